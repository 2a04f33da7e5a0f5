// The global functions of Nunjucks.
import { checkItems, spend } from "../../runtime/state/limits.js";
import { add, greater, less } from "../runtime/operators.js";

/**
 * The numbers from 0 up to `first`, or from `first` up to `second`, in steps of `stride`. The end is left out.
 * @example {{ range(3) }} => 0,1,2
 */
function range(first: unknown, second?: unknown, stride?: unknown): unknown[] {
  const [start, stop, step] = second === undefined ? [0, first, 1] : [first, second, stride || 1];
  const isBefore = greater(step, 0) ? less : greater;
  const items: unknown[] = [];
  for (let item = start; isBefore(item, stop); item = add(item, step)) {
    spend(1);
    checkItems(items.push(item));
  }
  return items;
}

/**
 * An object whose `next()` gives the items in turn. It also has `current` and `reset()`.
 * @example {% set c = cycler("a", "b") %}{{ c.next() }}{{ c.next() }}{{ c.next() }} => aba
 */
function cycler(...items: unknown[]): object {
  let turns = 0;
  const state = {
    current: null as unknown,
    reset(): void {
      turns = 0;
      state.current = null;
    },
    next(): unknown {
      state.current = items[turns++ % items.length];
      return state.current;
    },
  };
  return state;
}

/**
 * A function that gives nothing at first, and then the separator, by default a comma.
 * @example {% set comma = joiner() %}{% for n in [1, 2] %}{{ comma() }}{{ n }}{% endfor %} => 1,2
 */
function joiner(separator?: unknown): () => unknown {
  let calls = 0;
  return () => (calls++ > 0 ? separator || "," : "");
}

export const GLOBALS = { range, cycler, joiner };
