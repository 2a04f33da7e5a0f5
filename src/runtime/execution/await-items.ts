// Before sync code reads a whole collection in an async render, the collection is waited for.
import { TemplateError } from "../../errors/errors.js";
import { checkItems, spend } from "../state/limits.js";
import { after, CANNOT_WAIT, isPromise, pauseDue, type Steps, Task } from "../state/task.js";
import { contains, same } from "../values/compare.js";
import { Dict, entriesOf, isMapping } from "../values/dict.js";
import { arraySource, DONE, type Source, sourceOf } from "../values/iterate.js";
import { Lazy } from "../values/lazy.js";
import { itemsOf, Tuple } from "../values/values.js";

type Seen = Map<object, unknown>;

const MOST_EXPECTED = 300;

/**
 * Marks a promise as handled. The render may reach it only later, and a rejection before then would end the process.
 */
export function expectLater(value: unknown): void {
  if (value instanceof Promise) value.catch(() => {});
}

/** `expectLater` for the promises in some data, as far as they are near its top. It runs no getter. */
export function expectAll(data: object): void {
  const found = new Set([data]);
  let left = MOST_EXPECTED;
  for (const holder of found) {
    for (const value of heldBy(holder, holder === data)) {
      if (--left < 0 && holder !== data) return;
      expectLater(value);
      if (typeof value === "object" && value !== null) found.add(value);
    }
  }
}

function heldBy(holder: object, isTop: boolean): Iterable<unknown> {
  if (holder instanceof Map || Array.isArray(holder)) return holder.values();
  if (!isTop && !isMapping(holder)) return [];
  return Object.keys(holder).map((key) => Object.getOwnPropertyDescriptor(holder, key)?.value);
}

function isStream(value: object): boolean {
  return value instanceof Lazy || Symbol.asyncIterator in value || (Symbol.iterator in value && "next" in value);
}

/** Gives the very same array if no item had to be waited for. */
function* settleItems(items: readonly unknown[], seen: Seen | undefined): Steps<readonly unknown[]> {
  spend(items.length);
  items.forEach(expectLater);
  let copy: unknown[] | undefined;
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (typeof item !== "object" || item === null) continue;
    let value = isPromise(item) ? yield item : item;
    if (seen) value = yield* settleWithin(value, seen);
    if (value === item) continue;
    copy ??= [...items];
    copy[index] = value;
  }
  return copy ?? items;
}

function* settleContainer(value: object, seen: Seen | undefined): Steps {
  const items = itemsOf(value);
  if (items) {
    const settled = yield* settleItems(items, seen);
    return settled === items ? value : value instanceof Tuple ? new Tuple(settled, value.fields()) : settled;
  }
  if (!seen || !isMapping(value)) return value;
  const entries = entriesOf(value);
  const values = entries.map((entry) => entry[1]);
  const settled = yield* settleItems(values, seen);
  if (settled === values) return value;
  return entries.reduce((dict, [key], index) => dict.set(key, settled[index]), new Dict());
}

function* settleWithin(value: unknown, seen: Seen | undefined): Steps {
  if (typeof value !== "object" || value === null) return value;
  if (seen?.has(value)) return seen.get(value);
  seen?.set(value, value);
  const settled = yield* settleContainer(value, seen);
  seen?.set(value, settled);
  return settled;
}

/** A value whose items are all there. Generators and async iterables are read to their end. */
export function* settle(value: unknown, deep = false): Steps {
  if (typeof value !== "object" || value === null) return value;
  if (!isStream(value)) return yield* settleWithin(value, deep ? new Map() : undefined);
  const source = sourceOf(value);
  const items: unknown[] = [];
  for (let item = source.pull(); item !== DONE; item = source.pull()) {
    spend(1);
    if (pauseDue()) yield;
    if (item instanceof Task) yield item;
    else checkItems(items.push(item));
  }
  return new Lazy(() => arraySource(items));
}

function* settleChosen(args: readonly unknown[], choose: (arg: unknown) => boolean): Steps {
  const settled: unknown[] = [];
  for (const arg of args) settled.push(choose(arg) ? yield* settle(arg) : arg);
  return settled;
}

/** A task for the arguments of a call, each settled. */
export function settleEach(args: readonly unknown[], choose: (arg: unknown) => boolean = () => true): Task {
  return new Task(settleChosen(args, choose));
}

function* search(item: unknown, source: Source): Steps<boolean> {
  for (let other = source.pull(); other !== DONE; other = source.pull()) {
    spend(1);
    if (pauseDue()) yield;
    if (other instanceof Task) yield other;
    else if (same(other, item)) return true;
  }
  return false;
}

/** `item in container`, or a task for it. A generator is read only as far as the match. */
export function isInLater(item: unknown, container: unknown): unknown {
  if (typeof container === "object" && container !== null && isStream(container)) {
    return new Task(search(item, sourceOf(container)));
  }
  return after(withItems(container), (settled) => contains(settled, item));
}

/** For unpacking and `*list`: the value, or a task for it with its items there. */
export function withItems(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  return (itemsOf(value)?.some(isPromise) ?? isStream(value)) ? new Task(settle(value)) : value;
}

/** For printing: the value, or a task for it with all that it holds there. */
export function withContents(value: unknown): unknown {
  if (typeof value !== "object" || (!itemsOf(value) && !isMapping(value))) return value;
  return new Task(settle(value, true));
}

/**
 * Runs an operation that has no effects and may look into lists and dicts. If it meets a promise in an async render,
 * gives a task that runs it again with all that they hold there. Waiting first would walk every large value.
 */
export function patiently<Values extends unknown[]>(
  operation: (...values: Values) => unknown,
  ...values: Values
): unknown {
  try {
    return operation(...values);
  } catch (error) {
    if (!(error instanceof TemplateError && error.reason.endsWith(CANNOT_WAIT))) throw error;
    return after(withContents(values), (settled: Values) => operation(...settled));
  }
}
