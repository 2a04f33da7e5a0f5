// JavaScript's own conversions to text, within the limits. A list that holds itself many times over has an enormous
// text, and a function's source is not the template's to see, so neither is left to the language.
import { checkText, reserveText, spend, spendText } from "../../runtime/state/limits.js";
import { refusePromise } from "../../runtime/state/task.js";
import { Markup } from "../../runtime/values/markup.js";
import { ownToString } from "../../runtime/values/sandbox.js";
import { EngineValue, Float } from "../../runtime/values/values.js";
import { isSafe } from "./safe-string.js";

/** `items.join(separator)`. */
export function joinItems(items: ArrayLike<unknown>, separator: string, open?: Set<unknown>): string {
  let text = "";
  spend(items.length);
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (index > 0) text += separator;
    if (typeof item === "string") text += item;
    else if (Array.isArray(item) && ownToString(item) === undefined) text += innerText(item, open ?? new Set([items]));
    else if (item !== null && item !== undefined) text += toText(item);
    checkText(text.length);
  }
  spendText(text.length);
  return text;
}

function innerText(items: readonly unknown[], open: Set<unknown>): string {
  if (open.has(items)) return "";
  const text = joinItems(items, ",", open.add(items));
  open.delete(items);
  return text;
}

/** `String(value)`. */
export function toText(value: unknown): string {
  if (typeof value === "string") return value;
  if (typeof value === "function") return "[function]";
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof Markup) return value.toString();
  if (Array.isArray(value)) return ownToString(value) ?? joinItems(value, ",");
  if (value instanceof EngineValue) return value.str();
  if (value instanceof Float) return String(value.valueOf());
  refusePromise(value);
  return typeof value.toString === "function" ? String(value) : "[object Object]";
}

/** A value that JavaScript's operators and methods can safely be left to convert. */
// biome-ignore lint/suspicious/noExplicitAny: the operators take anything
export function operand(value: unknown): any {
  if (typeof value === "function") return toText(value);
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Markup || value instanceof EngineValue || Array.isArray(value)) return toText(value);
  refusePromise(value);
  return value;
}

/** A value as it is printed without escaping. As with `+`, an object's `valueOf` comes first. */
export function str(value: unknown): string {
  if (typeof value === "string") return value;
  if (value === undefined || value === null) return "";
  const plain = operand(value);
  // biome-ignore lint/style/useTemplate: a template literal would ask for `toString` first
  return typeof plain?.valueOf === "function" && typeof plain !== "symbol" ? "" + plain : toText(plain);
}

// These are not taken from runtime/values/string-methods.ts, which says why.
const { charCodeAt, slice } = String.prototype;

const SPECIAL = /["&'<>\\]/g;
const LONG_TEXT = 4096;

function entityOf(code: number): string | undefined {
  if (code > 62) return code === 92 ? "&#92;" : undefined;
  if (code === 38) return "&amp;";
  return code === 60 ? "&lt;" : code === 62 ? "&gt;" : code === 34 ? "&quot;" : code === 39 ? "&#39;" : undefined;
}

/** Works in pieces, each joined at once, so that memory stays near the size of the result. */
function escapeLong(text: string): string {
  let result = "";
  for (let start = 0; start < text.length; start += LONG_TEXT) {
    const piece = escapeText(text.slice(start, start + LONG_TEXT));
    Number(piece[0]);
    result += piece;
    reserveText(piece.length);
    if (result.length > text.length) checkText(result.length);
  }
  return result;
}

export function escapeText(text: string): string {
  const { length } = text;
  if (length > LONG_TEXT) return escapeLong(text);
  SPECIAL.lastIndex = 0;
  if (!SPECIAL.test(text)) return text;
  let result = "";
  let copied = 0;
  for (let index = SPECIAL.lastIndex - 1; index < length; index++) {
    const entity = entityOf(charCodeAt.call(text, index));
    if (entity === undefined) continue;
    result += slice.call(text, copied, index) + entity;
    copied = index + 1;
  }
  return result + slice.call(text, copied);
}

/** A value as it is printed under autoescape. */
export function toHtml(value: unknown): string {
  if (typeof value === "string") return escapeText(value);
  if (typeof value === "number") return `${value}`;
  if (value === undefined || value === null) return "";
  if (isSafe(value)) return `${value.toString()}`;
  return (value instanceof EngineValue ? value.html() : undefined) ?? escapeText(toText(value));
}

/** What kind of value something is, for an error. */
export function kindOf(value: unknown): string {
  if (value === undefined || value === null) return String(value);
  if (Array.isArray(value)) return "an array";
  return isSafe(value) ? "a safe string" : typeof value === "object" ? "an object" : `a ${typeof value}`;
}
