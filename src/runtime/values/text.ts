// Strings as Python sees them: sequences of code points.
import { reserveItems, spendText } from "../state/limits.js";

const SURROGATE = /[\ud800-\udfff]/;

/** Whether UTF-16 offsets in the text can differ from code point offsets. */
export function hasSurrogates(text: string): boolean {
  return SURROGATE.test(text);
}

/** The number of code points. */
export function textLength(text: string): number {
  spendText(text.length);
  if (!hasSurrogates(text)) return text.length;
  let length = 0;
  for (let index = 0; index < text.length; length++) index += (text.codePointAt(index) as number) > 0xffff ? 2 : 1;
  return length;
}

/** The UTF-16 offset that lies `count` code points after `from`, or the end of the text. */
export function offsetOf(text: string, count: number, from = 0): number {
  if (!hasSurrogates(text)) return Math.min(text.length, from + count);
  let index = from;
  for (let left = count; left > 0 && index < text.length; left--) {
    index += (text.codePointAt(index) as number) > 0xffff ? 2 : 1;
  }
  return index;
}

/** The code points from `start` up to `end`, neither of them negative. */
export function sliceText(text: string, start: number, end = Infinity): string {
  const from = offsetOf(text, start);
  return end <= start ? "" : text.slice(from, offsetOf(text, end - start, from));
}

/** Each code point as a string. */
export function characters(text: string): string[] {
  reserveItems(text.length);
  return hasSurrogates(text) ? [...text] : text.split("");
}

/** Orders by code point, where JavaScript's `<` puts surrogates before U+E000. Negative, zero or positive. */
export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  if (!hasSurrogates(a) && !hasSurrogates(b)) return a < b ? -1 : 1;
  let index = 0;
  while (a.charCodeAt(index) === b.charCodeAt(index)) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}
