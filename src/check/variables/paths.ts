// The paths into a render's data that a template reads, as a tree.
import type { Origin } from "../../errors/report.js";
import { type Branch, covers } from "./branches.js";

/**
 * How a path goes on from its parent.
 * - "key": `user.name`, and a variable of the data itself.
 * - "item": what a loop over the parent gives.
 * - "value": what a number or a computed key finds, or `values()` gives.
 * - "result": what a call of the parent gives.
 */
export type Step = "key" | "item" | "value" | "result";

/**
 * What a template does with a value.
 * - "guard": it asks whether there is one, as `is defined` does.
 * - "truth": it asks whether it is true, in an environment where that fails for a missing value.
 * - "probe": it takes a value of any kind, or none, as `is string` does.
 * - "use": it prints it, computes with it or hands it to a function.
 * - "loop": it goes through its items.
 * - "open": it reads a member of it, or calls it.
 */
export type Use = "guard" | "truth" | "probe" | "use" | "loop" | "open";

/** Where an expression stands. */
export interface Site {
  readonly origin: Origin;
  readonly start: number;
  readonly end: number;
}

export interface Read {
  readonly use: Use;
  readonly branch: Branch;
  readonly site: Site;
}

const NEEDS_VALUE: readonly Use[] = ["truth", "use", "loop", "open"];
/** The uses that show which members a value is there for. Asking whether it is there shows nothing. */
const TAKES_VALUE: readonly Use[] = ["probe", "use", "loop", "open"];

export class DataPath {
  /** The root, which is the data itself, has none. */
  readonly parent: DataPath | undefined;
  readonly step: Step;
  /** The name, for the step "key". */
  readonly key: string;
  readonly depth: number;
  /** About how many characters the path has when it is written out. */
  readonly length: number;
  /** Where the path is first written. */
  readonly site: Site;
  readonly children = new Map<string, DataPath>();
  readonly reads: Read[] = [];
  /** The Python types that have a method or property of this name, as "str" has `upper`. */
  builtinOf: readonly string[] = [];
  /** Whether it is called as such a method, and so is most likely no data. */
  isMethod = false;
  /** Whether a filter has dropped the items that lack it. */
  isFiltered = false;
  /** Whether the template adds keys to it. */
  isChanged = false;
  /** Whether a member of it can be read while it is missing, so that it is needed only where such a member is. */
  isChained = false;
  /** Whether an index picks it from a list or dict, as in `messages[0]`. */
  isPicked = false;
  #isRequired: boolean | undefined;

  constructor(site: Site, parent?: DataPath, step: Step = "key", key = "") {
    this.site = site;
    this.parent = parent;
    this.step = step;
    this.key = key;
    this.depth = parent ? parent.depth + 1 : 0;
    this.length = (parent?.length ?? 0) + key.length + 2;
  }

  child(step: Step, key: string, site: Site): DataPath {
    const id = step === "key" ? `.${key}` : step;
    if (!this.children.has(id)) this.children.set(id, new DataPath(site, this, step, key));
    return this.children.get(id) as DataPath;
  }

  branchesOf(uses: readonly Use[]): Set<Branch> {
    return new Set(this.reads.filter(({ use }) => uses.includes(use)).map(({ branch }) => branch));
  }

  /** Whether the value is put to one of these uses wherever it is used at all. */
  isAlways(...uses: Use[]): boolean {
    const branches = this.branchesOf(uses);
    return branches.size > 0 && covers(branches, this.branchesOf(TAKES_VALUE));
  }

  /**
   * Whether the parent must have this key: wherever the template uses the parent, it needs the key too.
   * In `{% if user %}{{ user.name }}{% endif %}`, `user` is not required, but its `name` is.
   */
  get isRequired(): boolean {
    const { parent } = this;
    if (!parent || this.step !== "key") return true;
    if (this.#isRequired === undefined) {
      const needed = this.#neededIn();
      const isExcused = needed.size === 0 || this.isFiltered || parent.isChanged;
      this.#isRequired = !isExcused && covers(needed, parent.#takenIn());
    }
    return this.#isRequired;
  }

  #neededIn(): Set<Branch> {
    if (!this.isChained || this.children.has("result")) return this.branchesOf(NEEDS_VALUE);
    const members = [...this.children.values()].filter(({ step }) => step !== "item");
    return new Set([...this.branchesOf(["use", "loop"]), ...members.flatMap((member) => [...member.#neededIn()])]);
  }

  #taken: Set<Branch> | undefined;

  #takenIn(): Set<Branch> {
    this.#taken ??= this.branchesOf(TAKES_VALUE);
    return this.#taken;
  }

  /** Whether a render can do without this path, or without one that leads to it. */
  get isOptional(): boolean {
    return !this.isRequired || (this.parent?.isOptional ?? false);
  }

  /** Whether it is, or lies in, an item that an index picks. The type of a list does not say what that item has. */
  get isInPicked(): boolean {
    return this.isPicked || (this.parent?.isInPicked ?? false);
  }

  /** The path as in `orders[].total`. */
  toString(): string {
    const { parent, step, key } = this;
    if (!parent) return "";
    if (step !== "key") return `${parent}${step === "result" ? "()" : "[]"}`;
    if (!parent.parent) return key;
    return /^[\p{ID_Start}_]\p{ID_Continue}*$/u.test(key) ? `${parent}.${key}` : `${parent}[${JSON.stringify(key)}]`;
  }

  /** Every path below this one, parents first. */
  *descendants(): Generator<DataPath> {
    for (const child of this.children.values()) {
      yield child;
      yield* child.descendants();
    }
  }
}
