// What filters of several topics ask of the value that they are given.
import { isMapping, type Mapping } from "../../runtime/values/dict.js";
import { Markup, markup, textOf } from "../../runtime/values/markup.js";
import { blankIfNone, str, wrongType } from "../../runtime/values/print.js";
import { defined, refuseUndefined } from "../../runtime/values/undefined.js";
import { EngineValue, Tuple } from "../../runtime/values/values.js";

/** Python's `\w`, as the body of a character class under the `u` flag. */
export const WORD = "\\p{L}\\p{N}_";

/** Markup as it is, and anything else printed. */
export function softText(value: unknown): string | Markup {
  return typeof value === "string" || value instanceof Markup ? value : str(value);
}

/** The text, marked as safe if the value that it was made from is. */
export function markedLike(original: unknown, text: string): string | Markup {
  return typeof original !== "string" && original instanceof Markup ? markup(text) : text;
}

/** The text of a value that the filter does not convert by itself. */
export function requireText(value: unknown, filter: string): string {
  const text = textOf(blankIfNone(value));
  if (text !== undefined) return text;
  refuseUndefined(value);
  throw wrongType(value, `is not the text that ${filter} needs`, "Convert it with |string first.");
}

export function requireMapping(value: unknown, filter: string): Mapping {
  if (isMapping(value)) return value;
  refuseUndefined(value);
  throw wrongType(value, `is not the dict that ${filter} needs`);
}

/** Whether a loop could run over the value. A user's iterator is not started to find out. */
export function isIterable(value: unknown): boolean {
  if (value instanceof EngineValue || value === undefined)
    return (defined(value) as EngineValue).source() !== undefined;
  if (typeof value !== "object" || value === null) return typeof value === "string";
  return Symbol.iterator in value || Symbol.asyncIterator in value || value instanceof Tuple || isMapping(value);
}
