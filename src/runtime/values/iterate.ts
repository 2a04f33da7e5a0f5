// Iteration. One pull protocol serves sync and async renders, so lazy filters are written once.
import { TemplateRuntimeError } from "../../errors/errors.js";
import { checkItems, reserveItems, spend } from "../state/limits.js";
import { active } from "../state/render.js";
import { after, cannotWait, isAwaitable, isPromise, now, Task } from "../state/task.js";
import { isMapping, keysOf, sizeOf } from "./dict.js";
import { DictView } from "./dict-view.js";
import { textOf } from "./markup.js";
import { wrongType } from "./print.js";
import { characters, textLength } from "./text.js";
import { defined } from "./undefined.js";
import { EngineValue, itemsOf } from "./values.js";

/** What `pull` gives at the end. */
export const DONE: unique symbol = Symbol("done");

/** An iteration in progress. */
export interface Source {
  /** The next item, or `DONE`. In an async render it may give a `Task` instead: run it, then pull again. */
  pull(): unknown;
}

/** A source over `next`, whose results may have to be waited for. */
export function awaiting(next: () => unknown): Source {
  let held: [unknown] | undefined;
  return {
    pull() {
      if (held) {
        const [item] = held;
        held = undefined;
        return item;
      }
      const item = next();
      if (!isAwaitable(item)) return item;
      return after(item, (value) => {
        held = [value];
      });
    },
  };
}

/** Reads the array as it goes, so that items appended on the way are seen, as in Python. */
export function arraySource(items: readonly unknown[]): Source {
  let index = 0;
  const next = (): unknown => (index < items.length ? defined(items[index++]) : DONE);
  return active.render.async ? awaiting(next) : { pull: next };
}

function hostSource(iterator: Iterator<unknown> | AsyncIterator<unknown>): Source {
  const render = active.render;
  if (iterator.return) {
    render.open ??= new Set();
    render.open.add(iterator);
  }
  const take = (step: IteratorResult<unknown>): unknown => {
    render.sizes = undefined;
    if (!step.done) return defined(step.value);
    render.open?.delete(iterator);
    return DONE;
  };
  return awaiting(() => after(iterator.next(), take));
}

/** A fresh iteration over a value, or `undefined` if it is not iterable. */
export function trySource(value: unknown): Source | undefined {
  const items = itemsOf(value);
  if (items) return arraySource(items);
  if (value instanceof EngineValue || value === undefined) return (defined(value) as EngineValue).source();
  const text = textOf(value);
  if (text !== undefined) {
    const points = text[Symbol.iterator]();
    return { pull: () => points.next().value ?? DONE };
  }
  if (typeof value !== "object" || value === null || isPromise(value)) return undefined;
  if (isMapping(value)) return new DictView(value, "keys").source();
  if (Symbol.iterator in value) return hostSource((value as Iterable<unknown>)[Symbol.iterator]());
  if (!(Symbol.asyncIterator in value)) return undefined;
  if (!active.render.async) throw cannotWait(value);
  return hostSource((value as AsyncIterable<unknown>)[Symbol.asyncIterator]());
}

/** A fresh iteration over a value. */
export function sourceOf(value: unknown): Source {
  const source = trySource(value);
  if (source) return source;
  throw wrongType(value, "is not iterable");
}

/** The next item or `DONE`, for code that cannot wait. */
export function pullNow(source: Source): unknown {
  spend(1);
  let item = source.pull();
  for (; item instanceof Task; item = source.pull()) now(item);
  return item;
}

/** The next item or `DONE`, or a task for it. */
export function pullLater(source: Source): unknown {
  const item = source.pull();
  return item instanceof Task ? after(item, () => pullLater(source)) : item;
}

/** All items of an iterable. A list or tuple is not copied, so do not change the result. */
export function toList(value: unknown): readonly unknown[] {
  const items = itemsOf(value);
  if (items) {
    spend(items.length);
    return items;
  }
  const text = textOf(value);
  if (text !== undefined) return characters(text);
  if (value instanceof DictView) return value.snapshot();
  if (isMapping(value)) return keysOf(value);
  if (value instanceof EngineValue) checkItems(Number(value.size() ?? 0));
  const source = sourceOf(value);
  const list: unknown[] = [];
  for (let item = pullNow(source); item !== DONE; item = pullNow(source)) checkItems(list.push(item));
  return list;
}

/** All items of an iterable, in an array that the caller may change. */
export function copyList(value: unknown): unknown[] {
  const items = itemsOf(value);
  if (!items) return toList(value) as unknown[];
  reserveItems(items.length);
  return [...items];
}

/** Python's `len`, or `undefined` for a value that has none. */
export function tryLength(value: unknown): number | bigint | undefined {
  const text = textOf(value);
  if (text !== undefined) return textLength(text);
  const items = itemsOf(value);
  if (items) return items.length;
  if (value instanceof EngineValue || value === undefined) return (defined(value) as EngineValue).size();
  if (isMapping(value)) return sizeOf(value);
  if (typeof value !== "object" || value === null || !(Symbol.iterator in value)) return undefined;
  const { size, length } = value as { size?: unknown; length?: unknown };
  return typeof size === "number" ? size : typeof length === "number" ? length : undefined;
}

export function lengthOf(value: unknown): number | bigint {
  const length = tryLength(value);
  if (length !== undefined) return length;
  const lazy =
    typeof value === "object" && value !== null && (value instanceof EngineValue || Symbol.iterator in value);
  throw wrongType(
    value,
    "has no length",
    lazy ? "If it is a generator, make it a list first: value|list|length." : undefined,
  );
}

/** The items of a value that is assigned to exactly `count` names. */
export function unpack(value: unknown, count: number): readonly unknown[] {
  let items = itemsOf(value);
  if (!items) {
    const source = trySource(value);
    if (!source) throw wrongType(value, `cannot be unpacked into ${count} names`);
    const taken: unknown[] = [];
    for (let item = pullNow(source); item !== DONE && taken.push(item) <= count; ) item = pullNow(source);
    items = taken;
  }
  if (items.length === count) return items;
  const found = items.length > count ? "more" : items.length;
  throw new TemplateRuntimeError(`Expected ${count} values to unpack, but got ${found}`, {
    hint: typeof value === "string" ? "To loop over the keys and values of a dict, call .items() on it." : undefined,
  });
}
