// What a loop goes through, and the `loop` variable. A lowered loop always runs over an array.
import { TemplateRuntimeError } from "../../errors/errors.js";
import { withItems as settleItems } from "../../runtime/execution/await-items.js";
import { checkItems, reserveItems, spend } from "../../runtime/state/limits.js";
import { active } from "../../runtime/state/render.js";
import { after, cannotWait, isPromise } from "../../runtime/state/task.js";
import { toList } from "../../runtime/values/iterate.js";
import { EngineValue, Tuple } from "../../runtime/values/values.js";
import { getItem } from "./access.js";
import { pairsOf } from "./objects.js";
import { isSafe } from "./safe-string.js";
import { operand } from "./text.js";

/** The items under the indices of anything with a `length`. */
export function indexed(value: unknown): unknown[] {
  if (Array.isArray(value)) {
    reserveItems(value.length);
    return [...value];
  }
  const length = Math.ceil(Number(operand(getItem(value, "length"))));
  if (!(length > 0)) return [];
  reserveItems(length);
  return Array.from({ length }, (_, index) => getItem(value, index));
}

function collected(iterable: Iterable<unknown>): unknown[] {
  const items: unknown[] = [];
  for (const item of iterable) {
    spend(1);
    checkItems(items.push(item));
  }
  return items;
}

/** The items for a loop with so many names, or a task for them. With one name, a plain object has none. */
function itemsOf(value: unknown, names: number): unknown {
  if (Array.isArray(value)) return value;
  if (!value) return [];
  if (typeof value === "object") {
    if (isPromise(value)) throw cannotWait(value);
    if (value instanceof EngineValue || value instanceof Tuple) return toList(value);
    if (isSafe(value)) return collected(value.toString());
    if (Symbol.iterator in value) return collected(value as Iterable<unknown>);
    if (Symbol.asyncIterator in value) return active.render.async ? after(settleItems(value), toList) : toList(value);
  }
  return names > 1 ? pairsOf(Object(value), true) : indexed(value);
}

/** In an async render, an array with its promises settled. */
export function withItems(value: unknown): unknown {
  return Array.isArray(value) ? settleItems(value) : value;
}

export function unpack(item: unknown, count: number): readonly unknown[] {
  if (Array.isArray(item)) return item;
  if (item === undefined || item === null)
    throw new TemplateRuntimeError(`An item that is ${item} cannot be unpacked into ${count} names`);
  return Array.from({ length: count }, (_, index) => getItem(item, index));
}

/** Goes through an array where generated code does not index it by itself. */
export class Loop {
  readonly #items: readonly unknown[];
  #index = 0;
  #item: unknown;

  constructor(items: readonly unknown[]) {
    this.#items = items;
  }

  next(): unknown {
    if (this.#index >= this.#items.length) return false;
    this.#item = this.#items[this.#index++];
    return active.render.async && isPromise(this.#item) ? after(this.#item, (item) => this.#settle(item)) : true;
  }

  #settle(item: unknown): boolean {
    this.#item = item;
    return true;
  }

  current(): unknown {
    return this.#item;
  }
}

interface Counter {
  index: number;
  index0: number;
  revindex: number;
  revindex0: number;
  first: boolean;
  last: boolean;
  length: number;
}

/** What lowered templates call, as filters. */
export const LOOP_OPERATIONS = {
  "%items": itemsOf,
  "%counter": ({ length }: readonly unknown[]): Counter => ({
    index: 0,
    index0: -1,
    revindex: length + 1,
    revindex0: length,
    first: false,
    last: false,
    length,
  }),
  /** All the turns of a loop share one `loop`. */
  "%count"(loop: Counter): Counter {
    loop.index0 = loop.index++;
    loop.revindex = loop.revindex0--;
    loop.first = loop.index === 1;
    loop.last = loop.revindex0 === 0;
    return loop;
  },
};
