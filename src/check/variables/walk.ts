// The state of one walk through a template and all that it reaches, in the order of a render.

import type { Analysis, Frame } from "../../compiler/analyze/analysis.js";
import type { Traits } from "../../compiler/traits.js";
import { LimitError } from "../../errors/errors.js";
import { locate, type Origin } from "../../errors/report.js";
import type { Expression, Span } from "../../parser/ast.js";
import { Branch } from "./branches.js";
import { DataPath, type Site } from "./paths.js";
import type { Value } from "./values.js";

/** A template, analysed. */
export interface Analysed {
  readonly origin: Origin & { readonly variables?: Record<string, unknown> | undefined };
  readonly analysis: Analysis;
}

/** What a walk needs to know of the environment. */
export interface Surroundings {
  /**
   * The template of this name, if there is one. It must give the same object each time.
   * `jinjaInCode` is the argument of the `markdown()` call that asks for it.
   */
  load(name: string, jinjaInCode?: boolean): Analysed | undefined;
  /** The template that defines the component of this name. */
  component(name: string): Analysed | undefined;
  /** Whether a name has a value without the data. */
  isGlobal(name: string): boolean;
  /** Whether the environment leaves this filter as it is built in. */
  isBuiltinFilter(name: string): boolean;
  /** The types, by their Python names, that have a method of this name if it is `called`, and otherwise a property. */
  builtinOwners(name: string, called: boolean): readonly string[];
  /** Whether it is an error to print a missing value, or to ask whether it is true. */
  readonly isStrict: boolean;
  /** Whether a member of a missing value is just missing too. */
  readonly isChainable: boolean;
  readonly traits: Traits;
  /** Told what each expression may be, each time that it is reached. */
  observe?(node: Expression, value: Value, template: Analysed): void;
}

/** What a template shares with its parents and blocks. */
export interface Context {
  /** The template, and then its parents. */
  readonly chain: readonly Analysed[];
  /** What the top levels of the chain have set. */
  readonly variables: Map<string, Value>;
  /** Finds any other name. */
  readonly outer: (name: string, site: Site) => Value;
}

/** The macros, blocks and templates that have been entered and not left, the innermost first. */
export interface Calls {
  readonly node: object;
  readonly outer: Calls | undefined;
  readonly depth: number;
}

/** The variables of one frame, in one run of it. */
export interface Scope {
  readonly walk: Walk;
  readonly template: Analysed;
  readonly context: Context;
  readonly frame: Frame;
  readonly parent: Scope | undefined;
  readonly values: Map<string, Value>;
  /** Inside an `if`, what each variable that it has set held before. */
  replaced?: Map<string, Value | undefined> | undefined;
  /** At the top level, the `extends` tags that were passed. */
  readonly parents?: { readonly name: Value; readonly branch: Branch }[];
}

/** Macros that call each other can make work that is exponential in their number. After this much, none is repeated. */
const MOST_STEPS = 200_000;
const DEEPEST_CALL = 100;
/** A short template can read millions of paths, or the same ones millions of times. */
const MOST_BYTES = 128 * 2 ** 20;

export class Walk {
  readonly surroundings: Surroundings;
  /** The branch that every render runs. */
  readonly always = new Branch();
  /** The root of the paths. */
  readonly data: DataPath;
  /** The blocks that were seen in the template and its parents. */
  readonly blocks = new Set<string>();
  /** With open scopes, the macros and imports of blocks, which are there for all that runs later. */
  readonly defined = new Map<string, Value>();
  /** What the files of components export. */
  readonly components = new Map<Analysed, ReadonlyMap<string, Value>>();
  /** The templates that were run, each once. */
  readonly templates = new Set<Analysed>();
  /** Whether a template was named that could not be followed, or the walk was cut short. */
  isPartial = false;
  /** Whether the template has a parent that could not be followed. */
  hasUnknownParent = false;
  branch = this.always;
  calls: Calls | undefined;
  /** Whether the walk is in the second round of a recursion. */
  isRepeating = false;
  steps = 0;
  #bytes = 0;
  readonly #entered = new Set<object>();

  constructor(surroundings: Surroundings, origin: Origin) {
    this.surroundings = surroundings;
    const site = { origin, start: 0, end: 0 };
    this.data = new DataPath(site);
    this.data.reads.push({ use: "open", branch: this.always, site });
  }

  /** What a name stands for where no template has set it. */
  readonly fromData = (name: string, site: Site): Value =>
    this.defined.get(name) ??
    (this.surroundings.isGlobal(name)
      ? [{ kind: "global", name }]
      : [{ kind: "data", path: this.data.child("key", name, site), site }]);

  /** Counts memory that the walk keeps, and fails before the heap is full. */
  keep(bytes: number, { origin, start }: Site): void {
    this.#bytes += bytes;
    if (this.#bytes <= MOST_BYTES) return;
    throw locate(new LimitError("The template reads its data in too many ways to follow them all"), origin, start);
  }

  within<T>(branch: Branch | undefined, work: () => T): T {
    const outer = this.branch;
    this.branch = outer.and(branch);
    const result = work();
    this.branch = outer;
    return result;
  }

  /** Walks what a render may or may not run. */
  perhaps<T>(work: () => T): T {
    return this.within(new Branch(this.branch), work);
  }

  /** Walks the body of a macro, block or template, unless that would go on for too long. Recursion gets two rounds. */
  enter(node: object, work: () => void, from = this.calls): boolean {
    const { calls, isRepeating, branch } = this;
    const depth = (calls?.depth ?? 0) + 1;
    let rounds = 0;
    for (let call = from; call; call = call.outer) if (call.node === node) rounds++;
    if (rounds > 1) return false;
    if (depth > DEEPEST_CALL || (this.steps > MOST_STEPS && this.#entered.has(node))) {
      this.isPartial = true;
      return false;
    }
    this.#entered.add(node);
    this.calls = { node, outer: from, depth };
    this.isRepeating ||= rounds > 0;
    work();
    [this.calls, this.isRepeating, this.branch] = [calls, isRepeating, branch];
    return true;
  }
}

export function siteOf({ start, end }: Span, { template }: Scope): Site {
  return { origin: template.origin, start, end };
}

export function innerScope(parent: Scope, frame: Frame): Scope {
  const { walk, template, context } = parent;
  return { walk, template, context, frame, parent, values: new Map() };
}

/** What a name stands for in a scope, or in a template that is included there. */
export function lookUp(name: string, site: Site, scope: Scope): Value {
  for (let each: Scope | undefined = scope; each; each = each.parent) {
    const value = each.values.get(name);
    if (value) return value;
  }
  return scope.context.variables.get(name) ?? scope.context.outer(name, site);
}

/** Whether a scope, or one around it, has given a name a value. */
export function isSetIn(scope: Scope | undefined, name: string): boolean {
  return scope !== undefined && (scope.values.has(name) || isSetIn(scope.parent, name));
}

export function setVariable(name: string, value: Value, { values, replaced }: Scope): void {
  if (replaced && !replaced.has(name)) replaced.set(name, values.get(name));
  values.set(name, value);
}
