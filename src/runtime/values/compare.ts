// Truth, equality, order and membership.

import { TemplateRuntimeError } from "../../errors/errors.js";
import { spend, spendText } from "../state/limits.js";
import { refusePromise } from "../state/task.js";
import { Bytes } from "./bytes.js";
import { Duration, TimeOfDay } from "./dates.js";
import { Dict, entriesOf, hasKey, isEmpty, isMapping, lookupKey, sizeOf } from "./dict.js";
import { DictView, isSetLike, isSubset, viewHas } from "./dict-view.js";
import { hashKey } from "./hash.js";
import { DONE, lengthOf, pullNow, tryLength, trySource } from "./iterate.js";
import { Markup, textOf } from "./markup.js";
import { typeName, wrongType } from "./print.js";
import { readProperty } from "./sandbox.js";
import { compareText } from "./text.js";
import { defined, isUndefined, refuseUndefined, type Undefined } from "./undefined.js";
import { EngineValue, Float, isPlainObject, itemsOf, numeric } from "./values.js";

function objectTruthy(value: object): boolean {
  if (value instanceof EngineValue) return value.truthy();
  if (value instanceof Markup) return value.length > 0;
  if (value instanceof Float) return value.valueOf() !== 0;
  if (value instanceof Dict) return value.size() > 0;
  refusePromise(value);
  return isPlainObject(value) ? !isEmpty(value) : tryLength(value) !== 0;
}

export function truthy(value: unknown): boolean {
  if (typeof value === "boolean") return value;
  if (typeof value === "string") return value !== "";
  if (typeof value === "number") return value !== 0;
  if (typeof value !== "object") return value === undefined ? truthy(defined(value)) : Boolean(value);
  if (value === null) return false;
  return Array.isArray(value) ? value.length > 0 : objectTruthy(value);
}

/** Equality of two items of containers, for which Python takes identity as enough. */
export function same(a: unknown, b: unknown): boolean {
  spend(1);
  return (typeof a === "object" && a === b) || equals(a, b);
}

function undefinedEquals(a: unknown, b: unknown): boolean {
  const [left, right] = [a, b].map((value) => {
    if (!isUndefined(value)) return undefined;
    const absent = defined(value) as Undefined;
    absent.use();
    return absent.kind();
  });
  return left === right;
}

function otherEquals(a: unknown, b: unknown): boolean {
  if (isUndefined(a) || isUndefined(b)) return undefinedEquals(a, b);
  refusePromise(a);
  refusePromise(b);
  const number = numeric(a);
  // biome-ignore lint/suspicious/noDoubleEquals: this compares a bigint with a number exactly
  if (number !== undefined) return number == numeric(b);
  const text = textOf(a);
  if (text !== undefined) return text === textOf(b);
  if (a === b) return true;
  const items = itemsOf(a);
  if (items) {
    const others = Array.isArray(a) === Array.isArray(b) ? itemsOf(b) : undefined;
    return others?.length === items.length && firstDifference(items, others) === items.length;
  }
  if (a instanceof Date) return b instanceof Date && a.getTime() === b.getTime();
  if (isSetLike(a)) return isSetLike(b) && lengthOf(a) === lengthOf(b) && isSubset(a, b);
  if (a instanceof EngineValue) return a.equals(b);
  if (!isMapping(a) || !isMapping(b) || sizeOf(a) !== sizeOf(b)) return false;
  return entriesOf(a).every(([key, value]) => hasKey(b, key) && same(value, lookupKey(b, key)));
}

export function equals(a: unknown, b: unknown): boolean {
  if (typeof a === "string" && typeof b === "string") {
    if (a.length > 64) spendText(a.length);
    return a === b;
  }
  return typeof a === "number" && typeof b === "number" ? a === b : otherEquals(a, b);
}

function firstDifference(a: readonly unknown[], b: readonly unknown[]): number {
  let index = 0;
  while (index < a.length && index < b.length && same(a[index], b[index])) index++;
  return index;
}

function orderNumbers(a: number | bigint, b: number | bigint): number {
  return a < b ? -1 : a > b ? 1 : a <= b ? 0 : Number.NaN;
}

/** Negative, zero or positive as `a` is below, equal to or above `b`, and NaN where it is none of them. */
export function order(a: unknown, b: unknown, operator = "<"): number {
  const [x, y] = [numeric(a), numeric(b)];
  if (x !== undefined && y !== undefined) return orderNumbers(x, y);
  const [left, right] = [textOf(a), textOf(b)];
  if (left !== undefined && right !== undefined) {
    spendText(left.length + right.length);
    return compareText(left, right);
  }
  const [items, others] = [itemsOf(a), itemsOf(b)];
  if (items && others && Array.isArray(a) === Array.isArray(b)) {
    const index = firstDifference(items, others);
    if (index < items.length && index < others.length) return order(items[index], others[index], operator);
    return items.length - others.length;
  }
  if ([Date, Duration, TimeOfDay].some((kind) => a instanceof kind && b instanceof kind)) {
    return orderNumbers(Number(a), Number(b));
  }
  if (a instanceof Bytes && b instanceof Bytes) return order(a.text(), b.text());
  if (isSetLike(a) && isSetLike(b)) {
    const [below, above] = [isSubset(a, b), isSubset(b, a)];
    return below ? (above ? 0 : -1) : above ? 1 : Number.NaN;
  }
  const [first, second] = [ownValue(a), ownValue(b)];
  if (first !== undefined && second !== undefined) return order(first, second, operator);
  throw unsupported(operator, a, b);
}

/** What a user's object is ordered by: its own `valueOf`, which stands for Python's `__lt__`. */
function ownValue(value: unknown): unknown {
  const isEngines = value instanceof EngineValue || value instanceof Float || value instanceof Markup;
  const read = typeof value === "object" && value !== null && !isEngines ? readProperty(value, "valueOf") : undefined;
  const result: unknown = typeof read === "function" ? read.call(value) : undefined;
  return typeof result === "object" ? undefined : result;
}

/** The error for an operator that does not take these two values. An undefined one throws its own instead. */
export function unsupported(operator: string, a: unknown, b: unknown): TemplateRuntimeError {
  for (const value of [a, b]) {
    refuseUndefined(value);
    refusePromise(value);
  }
  const mixed = (textOf(a) === undefined) !== (textOf(b) === undefined);
  const fix =
    operator === "+" ? "Join text with ~, or convert with |int or |float." : "Convert the text with |int or |float.";
  return new TemplateRuntimeError(`"${operator}" is not supported between ${typeName(a)} and ${typeName(b)}`, {
    hint: mixed && (numeric(a) ?? numeric(b)) !== undefined ? fix : undefined,
  });
}

export function less(a: unknown, b: unknown): boolean {
  return typeof a === "number" && typeof b === "number" ? a < b : order(a, b, "<") < 0;
}

export function lessOrEqual(a: unknown, b: unknown): boolean {
  return typeof a === "number" && typeof b === "number" ? a <= b : order(a, b, "<=") <= 0;
}

export function greater(a: unknown, b: unknown): boolean {
  return typeof a === "number" && typeof b === "number" ? a > b : order(a, b, ">") > 0;
}

export function greaterOrEqual(a: unknown, b: unknown): boolean {
  return typeof a === "number" && typeof b === "number" ? a >= b : order(a, b, ">=") >= 0;
}

/** Python's `item in container`. */
export function contains(container: unknown, item: unknown): boolean {
  const text = textOf(container);
  if (text !== undefined) {
    const part = textOf(item);
    if (part === undefined) throw wrongType(item, "cannot be looked for in a string");
    spendText(text.length);
    return text.includes(part);
  }
  const items = itemsOf(container);
  if (items) {
    for (const other of items) if (same(other, item)) return true;
    return false;
  }
  if (isMapping(container)) return hasKey(container, item);
  if (container instanceof DictView) return viewHas(container, item);
  const known = container instanceof EngineValue ? container.has(item) : undefined;
  if (known !== undefined) return known;
  if (container instanceof Set) {
    if (container.has(item) || container.has(hashKey(item))) return true;
    if (typeof item === "string") return false;
  }
  const source = trySource(container);
  if (!source) throw wrongType(container, 'cannot stand after "in"');
  for (let other = pullNow(source); other !== DONE; other = pullNow(source)) if (same(other, item)) return true;
  return false;
}
