// The `loop` variable, and loops over anything other than a plain array.
import { TemplateRuntimeError } from "../../errors/errors.js";
import { checkItems, spend } from "../state/limits.js";
import { after, now, Task } from "../state/task.js";
import { equals } from "../values/compare.js";
import { DONE, type Source, sourceOf, tryLength } from "../values/iterate.js";
import { Lazy, SKIP, transform } from "../values/lazy.js";
import { missing } from "../values/undefined.js";
import { int, Tuple } from "../values/values.js";
import type { Builtin } from "./builtin.js";
import { BuiltinFunction } from "./call.js";
import { Callable, type KeywordNames } from "./callable.js";
import type { Context } from "./context.js";

const NAMES = "index index0 revindex revindex0 first last length depth depth0 previtem nextitem cycle changed";

const cycle: Builtin = {
  varargs: true,
  run(loop: Loop, items: unknown[]): unknown {
    if (items.length === 0) throw new TemplateRuntimeError("loop.cycle() needs items to cycle through");
    return items[(loop.attribute("index0") as number) % items.length];
  },
};

const changed: Builtin = { varargs: true, run: (loop: Loop, items: unknown[]): boolean => loop.changed(items) };

type Recurse = (iterable: unknown, depth: number) => unknown;

/** The state of a simple loop: one whose body neither looks ahead nor passes `loop` on as a value. */
export class Iteration {
  readonly #source: Source;
  #item: unknown;

  constructor(iterable: unknown) {
    this.#source = sourceOf(iterable);
  }

  next(): boolean | Task {
    const item = this.#source.pull();
    if (item instanceof Task) return after(item, () => this.next());
    this.#item = item;
    return item !== DONE;
  }

  current(): unknown {
    return this.#item;
  }
}

export class Loop extends Callable {
  readonly #iterable: unknown;
  readonly #source: Source;
  readonly #depth: number;
  readonly #recurse: Recurse | undefined;
  /** Items read ahead for `last`, `nextitem` or `length`, from `#taken` on. */
  #ahead: unknown[] = [];
  #taken = 0;
  #ended = false;
  #index = -1;
  #length: number | bigint | undefined;
  #item: unknown;
  #previous: unknown;
  #lastChanged: Tuple | undefined;

  constructor(iterable: unknown, recurse?: Recurse, depth = 0) {
    super();
    this.#iterable = iterable;
    this.#source = sourceOf(iterable);
    this.#recurse = recurse;
    this.#depth = depth;
  }

  /** Moves to the next item, and says whether there is one. In an async render it may give a task for that. */
  next(): boolean | Task {
    let item: unknown = DONE;
    if (this.#taken < this.#ahead.length) {
      item = this.#ahead[this.#taken++];
      if (this.#taken === this.#ahead.length) [this.#ahead, this.#taken] = [[], 0];
    } else if (!this.#ended) item = this.#source.pull();
    if (item === DONE) return false;
    if (item instanceof Task) return after(item, () => this.next());
    this.#previous = this.#item;
    this.#item = item;
    this.#index++;
    return true;
  }

  current(): unknown {
    return this.#item;
  }

  /** Reads until `count` items wait or the source ends, and then gives `answer(waiting)`, or a task for it. */
  #lookAhead(count: number, answer: (waiting: number) => unknown): unknown {
    while (!this.#ended && this.#ahead.length - this.#taken < count) {
      spend(1);
      const item = this.#source.pull();
      if (item instanceof Task) return after(item, () => this.#lookAhead(count, answer));
      if (item === DONE) this.#ended = true;
      else checkItems(this.#ahead.push(item));
    }
    return answer(this.#ahead.length - this.#taken);
  }

  #lengthLess(count: number): unknown {
    this.#length ??= tryLength(this.#iterable);
    if (typeof this.#length === "bigint") return int(this.#length - BigInt(count));
    if (this.#length !== undefined) return this.#length - count;
    return this.#lookAhead(Infinity, (waiting) => {
      this.#length = this.#index + 1 + waiting;
      return this.#length - count;
    });
  }

  changed(values: unknown[]): boolean {
    const current = new Tuple(values);
    if (this.#lastChanged && equals(current, this.#lastChanged)) return false;
    this.#lastChanged = current;
    return true;
  }

  override attribute(name: string): unknown {
    const index = this.#index;
    switch (name) {
      case "index":
        return index + 1;
      case "index0":
        return index;
      case "first":
        return index === 0;
      case "last":
        return this.#lookAhead(1, (waiting) => waiting === 0);
      case "length":
        return this.#lengthLess(0);
      case "revindex":
        return this.#lengthLess(index);
      case "revindex0":
        return this.#lengthLess(index + 1);
      case "depth":
        return this.#depth + 1;
      case "depth0":
        return this.#depth;
      case "previtem":
        return index === 0 ? missing("there is no previous item") : this.#previous;
      case "nextitem":
        return this.#lookAhead(1, (waiting) => (waiting ? this.#ahead[this.#taken] : missing("there is no next item")));
      case "cycle":
        return new BuiltinFunction(cycle, name, this);
      case "changed":
        return new BuiltinFunction(changed, name, this);
      default:
        return undefined;
    }
  }

  override attributeNames(): string[] {
    return NAMES.split(" ");
  }

  override size(): number {
    return now(this.#lengthLess(0)) as number;
  }

  override typeName(): string {
    return "LoopContext";
  }

  override repr(): string {
    return `<LoopContext ${this.#index + 1}/${this.size()}>`;
  }

  override invoke(_context: Context, args: unknown[], names: KeywordNames): unknown {
    if (!this.#recurse) {
      throw new TemplateRuntimeError("This loop cannot be called", {
        hint: "Mark it: {% for item in items recursive %}.",
      });
    }
    if (args.length !== 1 || (names && names[0] !== "iterable")) {
      throw new TemplateRuntimeError("loop() takes one argument: the items to loop over");
    }
    return this.#recurse(args[0], this.#depth + 1);
  }
}

/** The items for which a loop's `if` holds, found as the loop asks for them. `test` gives `[item]` or `null`. */
export function filtered(iterable: unknown, test: (item: unknown) => unknown): Lazy {
  const step = (item: unknown): unknown => after(test(item), (kept: [unknown] | null) => (kept ? kept[0] : SKIP));
  return new Lazy(() => transform(iterable, step));
}
