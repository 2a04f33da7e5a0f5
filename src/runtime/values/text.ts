// Strings as Python sees them: sequences of code points. JavaScript counts UTF-16 units instead.
import { reserveItems, spendText } from "../state/limits.js";
import { active, type TextIndex } from "../state/render.js";

const SURROGATE = /[\ud800-\udfff]/;
/** A text of this length is measured once in a render, as a loop may slice it many times. */
const LONG_TEXT = 256;
const MOST_INDEXES = 8;
/** An index holds the offset of one code point in so many. */
const STRIDE = 32;

/** Whether UTF-16 offsets in the text can differ from code point offsets. */
export function hasSurrogates(text: string): boolean {
  return SURROGATE.test(text);
}

/** The UTF-16 offset that lies `count` code points after `from`, or the end of the text. */
function advance(text: string, from: number, count: number): number {
  let offset = from;
  for (let left = count; left > 0 && offset < text.length; left--) {
    offset += (text.codePointAt(offset) as number) > 0xffff ? 2 : 1;
  }
  return offset;
}

function measure(text: string): TextIndex {
  spendText(text.length);
  if (!hasSurrogates(text)) return { text, length: text.length, offsets: undefined };
  const offsets: number[] = [];
  let length = 0;
  for (let offset = 0; offset < text.length; offset = advance(text, offset, 1)) {
    if (length++ % STRIDE === 0) offsets.push(offset);
  }
  return { text, length, offsets };
}

/** The render keeps the indexes of the long texts that it used last, the latest first. */
function indexOf(text: string): TextIndex {
  if (text.length < LONG_TEXT) return measure(text);
  const { render } = active;
  render.texts ??= [];
  const { texts } = render;
  const place = texts.findIndex((index) => index.text === text);
  if (place !== 0 && texts.unshift(place < 0 ? measure(text) : texts.splice(place, 1)[0]) > MOST_INDEXES) texts.pop();
  return texts[0];
}

/** The UTF-16 offset of a code point, or the end of the text. */
function offsetOf({ text, length, offsets }: TextIndex, point: number): number {
  if (point >= length) return text.length;
  return offsets ? advance(text, offsets[Math.floor(point / STRIDE)], point % STRIDE) : point;
}

/** The number of code points. */
export function textLength(text: string): number {
  return indexOf(text).length;
}

/** The code points from `start` up to `end`, neither of them negative. */
export function sliceText(text: string, start: number, end = Infinity): string {
  if (end <= start) return "";
  const index = indexOf(text);
  const part = text.slice(offsetOf(index, start), offsetOf(index, end));
  spendText(part.length);
  return part;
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
