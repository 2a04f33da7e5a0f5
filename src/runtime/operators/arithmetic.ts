// The arithmetic operators. Each starts with the case of two plain numbers, small enough for V8 to inline.

import { checkText, reserveItems, reserveText, spend } from "../state/limits.js";
import { Bytes, bytesOf } from "../values/bytes.js";
import { contains, unsupported } from "../values/compare.js";
import { Duration, scaleDuration, shiftDate } from "../values/dates.js";
import { DictView, isSetLike } from "../values/dict-view.js";
import { hashKey } from "../values/hash.js";
import { toList, tryLength } from "../values/iterate.js";
import { htmlOf, Markup, markup, textOf, toHtml } from "../values/markup.js";
import { calculate, type Operator } from "../values/numbers.js";
import { str, wrongType } from "../values/print.js";
import { refuseUndefined } from "../values/undefined.js";
import { float, int, integral, isFloat, itemsOf, numeric, PlainDate, Tuple } from "../values/values.js";
import { formatPercent } from "./format/percent.js";
import { raise } from "./power.js";

function numbers(operator: Operator, a: unknown, b: unknown): unknown {
  const result = calculate(operator, a, b) ?? scaleDuration(operator, a, b);
  if (result === undefined) throw unsupported(operator, a, b);
  return result;
}

/** Whether a sum, difference or product of two plain numbers is right as it is. */
function isPlainResult(result: number, a: number, b: number): boolean {
  if (Number.isSafeInteger(result)) return Number.isSafeInteger(a) && Number.isSafeInteger(b) && result !== 0;
  return Number.isFinite(result) && !Number.isInteger(result);
}

function checked(text: string): string {
  checkText(text.length);
  // V8 copies nothing until the string is read, so adding a piece counts as far less work than a copy would.
  if (text.length > 1024) spend(text.length >> 10);
  return text;
}

function addOthers(a: unknown, b: unknown): unknown {
  if (textOf(a) !== undefined && (textOf(b) !== undefined || (a instanceof Markup && htmlOf(b) !== undefined))) {
    return markup(checked(toHtml(a) + toHtml(b)));
  }
  const [items, others] = [itemsOf(a), itemsOf(b)];
  if (items && others && Array.isArray(a) === Array.isArray(b)) {
    reserveItems(items.length + others.length);
    const sum = [...items, ...others];
    return Array.isArray(a) ? sum : new Tuple(sum);
  }
  if (a instanceof Bytes && b instanceof Bytes) return bytesOf(checked(a.text() + b.text()));
  if (b instanceof Duration && a instanceof Date) return shiftDate(a, b.valueOf());
  if (b instanceof Duration && a instanceof Duration) return new Duration(a.valueOf() + b.valueOf());
  return a instanceof Duration && b instanceof Date ? add(b, a) : numbers("+", a, b);
}

export function add(a: unknown, b: unknown): unknown {
  if (typeof a === "number" && typeof b === "number") return isPlainResult(a + b, a, b) ? a + b : numbers("+", a, b);
  return typeof a === "string" && typeof b === "string" ? checked(a + b) : addOthers(a, b);
}

function subtractOthers(a: unknown, b: unknown): unknown {
  if (a instanceof Date && b instanceof Date) return new Duration(a.getTime() - b.getTime());
  // As in Python, a date ignores the hours of a timedelta, both when adding and when subtracting.
  if (b instanceof Duration && a instanceof PlainDate) return shiftDate(a, -b.wholeDays());
  if (b instanceof Duration && (a instanceof Date || a instanceof Duration)) return add(a, new Duration(-b.valueOf()));
  if ((isSetLike(a) && (a instanceof DictView || isSetLike(b))) || (b instanceof DictView && b.isSet())) {
    refuseUndefined(a);
    const removed = new Set(toList(b).map(hashKey));
    return new Set(toList(a).filter((item) => !removed.has(hashKey(item))));
  }
  return numbers("-", a, b);
}

export function subtract(a: unknown, b: unknown): unknown {
  return typeof a === "number" && typeof b === "number" && isPlainResult(a - b, a, b) ? a - b : subtractOthers(a, b);
}

function repeat(sequence: unknown, times: unknown): unknown {
  const whole = integral(times);
  if (whole === undefined) return undefined;
  const count = Math.max(0, Number(whole));
  // Python refuses a count that is no machine word, even where the result would be empty.
  if (whole < -(2 ** 63) || (whole >= 2 ** 63 && tryLength(sequence) === 0)) return undefined;
  const text = textOf(sequence);
  if (text !== undefined) {
    reserveText(text.length * count);
    const repeated = text === "" ? "" : text.repeat(count);
    return sequence instanceof Markup ? markup(repeated) : repeated;
  }
  if (sequence instanceof Bytes) return bytesOf(repeat(sequence.text(), times) as string);
  const items = itemsOf(sequence);
  if (!items) return undefined;
  const length = items.length === 0 ? 0 : items.length * count;
  reserveItems(length);
  const list = Array.from({ length }, (_, index) => items[index % items.length]);
  return Array.isArray(sequence) ? list : new Tuple(list);
}

export function multiply(a: unknown, b: unknown): unknown {
  if (typeof a === "number" && typeof b === "number") return isPlainResult(a * b, a, b) ? a * b : numbers("*", a, b);
  if (a instanceof Markup && integral(b) === undefined) throw wrongType(b, "cannot repeat text");
  return repeat(a, b) ?? repeat(b, a) ?? numbers("*", a, b);
}

export function divide(a: unknown, b: unknown): unknown {
  return numbers("/", a, b);
}

export function floorDivide(a: unknown, b: unknown): unknown {
  return numbers("//", a, b);
}

export function modulo(a: unknown, b: unknown): unknown {
  if (typeof a === "number" && typeof b === "number" && (a | 0) === a && (b | 0) === b && a >= 0 && b > 0) return a % b;
  return typeof a === "string" || a instanceof Markup ? formatPercent(a, b) : numbers("%", a, b);
}

export function power(a: unknown, b: unknown): unknown {
  const result = raise(a, b);
  if (result === undefined) throw unsupported("**", a, b);
  return result;
}

function signed(operator: string, value: unknown): number | bigint {
  const number = numeric(value);
  if (number !== undefined) return number;
  refuseUndefined(value);
  throw wrongType(value, `cannot take the sign "${operator}"`);
}

export function negate(value: unknown): unknown {
  if (value instanceof Duration) return new Duration(0 - value.valueOf());
  const number = signed("-", value);
  return typeof number === "bigint" ? int(-number) : isFloat(value) ? float(-number) : 0 - number;
}

export function plus(value: unknown): unknown {
  return isFloat(value) || value instanceof Duration ? value : signed("+", value);
}

/** `a ~ b` where autoescape is off. */
export function concat(parts: readonly unknown[]): string {
  let text = "";
  for (const part of parts) text = checked(text + str(part));
  return text;
}

/** `a ~ b` under autoescape: markup if any part is. */
export function concatMarkup(parts: readonly unknown[]): string | Markup {
  return parts.some((part) => part instanceof Markup) ? markup(concatHtml(parts)) : concat(parts);
}

/** The HTML of `a ~ b`. */
export function concatHtml(parts: readonly unknown[]): string {
  let text = "";
  // Jinja turns each part into text first, so only `Markup` itself is left unescaped.
  for (const part of parts) text = checked(text + toHtml(part instanceof Markup ? part : str(part)));
  return text;
}

/** `item in container`, with the operands in the template's order. */
export function isIn(item: unknown, container: unknown): boolean {
  return contains(container, item);
}
