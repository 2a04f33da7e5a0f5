// Generators: what `map`, `select` and their kin give. They run once, and only as far as they are read.

import { spend } from "../state/limits.js";
import { after, isAwaitable, pause, pauseDue, Task } from "../state/task.js";
import { DONE, type Source, sourceOf } from "./iterate.js";
import { EngineValue } from "./values.js";

/** What a `transform` step gives for an item that yields nothing. */
export const SKIP: unique symbol = Symbol("skip");

/** A Python generator or iterator. */
export class Lazy extends EngineValue implements Source {
  readonly #open: () => Source;
  #source: Source | undefined;

  /** `open` runs at the first read, so that its errors come then, as a generator's do. */
  constructor(open: () => Source) {
    super();
    this.#open = open;
  }

  pull(): unknown {
    this.#source ??= this.#open();
    return this.#source.pull();
  }

  override typeName(): string {
    return "generator";
  }

  override repr(): string {
    return "<generator object>";
  }

  override source(): Source {
    return this;
  }
}

/**
 * A source of `step(item)` for each item of an iterable, and then of `finish()`.
 * Both may give `SKIP`, and `step` may give an awaitable.
 */
export function transform(iterable: unknown, step: (item: unknown) => unknown, finish?: () => unknown): Source {
  const source = sourceOf(iterable);
  let held: unknown = SKIP;
  let ended = false;
  return {
    pull() {
      let result = held;
      held = SKIP;
      while (result === SKIP) {
        if (ended) return DONE;
        spend(1);
        if (pauseDue()) return new Task(pause());
        const item = source.pull();
        if (item instanceof Task) return item;
        ended = item === DONE;
        result = ended ? (finish ? finish() : SKIP) : step(item);
      }
      if (!isAwaitable(result)) return result;
      return after(result, (value) => {
        held = value;
      });
    },
  };
}
