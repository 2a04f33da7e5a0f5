// The byte buffer that flat loops write their output to, as Latin-1. See writer.ts for what a flat loop is.
// Each `put` function takes the offset to start at, and gives the offset after what it wrote.
// It may overwrite up to 16 bytes beyond that offset.
import { charCodeAt, unitsOf } from "../../runtime/values/string-methods.js";

/** At any offset below this one, there is still room for one literal and one value. */
export const FULL = 16384;
/** A longer text of the template is cheaper to concatenate than to copy twice. */
const LONGEST_LITERAL = 200;
/** For a longer value, searching and concatenating beat reading each character. */
export const LONGEST_VALUE = 56;
/** What a `put` function gives when the value is too long, or has a character that the buffer cannot take. */
export const UNFIT = -1;

const memory = /* @__PURE__ */ new ArrayBuffer(FULL + LONGEST_LITERAL + 5 * LONGEST_VALUE + 16);
export const bytes = /* @__PURE__ */ new Uint8Array(memory);
export const view = /* @__PURE__ */ new DataView(memory);

interface Reader {
  latin1Slice?(start: number, end: number): string;
}

/** Node's `Buffer` makes a string of the bytes in one copy. A browser has nothing that does. */
function findReader(): Required<Reader> | undefined {
  const found = (globalThis as { Buffer?: { from(memory: ArrayBuffer): Reader } }).Buffer?.from(memory);
  return found?.latin1Slice ? (found as Required<Reader>) : undefined;
}

export const reader = /* @__PURE__ */ findReader();

/** The text before `end`. Only code that was compiled with a reader asks for it. */
export function textUpTo(end: number): string {
  return (reader as Required<Reader>).latin1Slice(0, end);
}

/**
 * Whether a template's own text can go into the buffer. It is copied eight bytes at a time, as floats. The bytes
 * 7F and FF could make such a float a NaN, whose bits JavaScript need not keep.
 */
export function fitsAsLiteral(text: string): boolean {
  return text.length <= LONGEST_LITERAL && !/[\x7f\xff-\uffff]/.test(text);
}

/** A template's own text. It is packed when it is first put into the buffer. */
export class Literal {
  declare readonly text: string;
  /** The length once the text is packed, and more than that until then. */
  declare size: number;
  /** The first and the next eight characters, which are all that most have. */
  declare first: number;
  declare next: number;
  /** All the characters of a longer text. */
  declare words: Float64Array | undefined;

  constructor(text: string) {
    this.text = text;
    this.size = FULL;
    this.first = 0.5;
    this.next = 0.5;
    this.words = undefined;
  }
}

/** Puts a literal for the first time, and keeps what that gave. */
function putAndPack(literal: Literal, at: number): number {
  const { text } = literal;
  const size = text.length;
  bytes.fill(32, at + size, at + size + 16);
  for (let index = 0; index < size; index++) bytes[at + index] = text.charCodeAt(index);
  const wordAt = (index: number): number => view.getFloat64(at + index * 8, true);
  literal.size = size;
  literal.first = wordAt(0);
  literal.next = wordAt(1);
  if (size > 16) literal.words = new Float64Array(Math.ceil(size / 8)).map((_, index) => wordAt(index));
  return at + size;
}

function putLonger(literal: Literal, at: number): number {
  const { words } = literal;
  if (words === undefined) return putAndPack(literal, at);
  for (let index = 0; index < words.length; index++) view.setFloat64(at + index * 8, words[index], true);
  return at + literal.size;
}

export function putLiteral(literal: Literal, at: number): number {
  const { size } = literal;
  if (size > 16) return putLonger(literal, at);
  view.setFloat64(at, literal.first, true);
  view.setFloat64(at + 8, literal.next, true);
  return at + size;
}

/** Puts a 32-bit int. */
export function putInt(value: number, start: number): number {
  let at = start;
  if (value < 0) bytes[at++] = 45;
  let rest = Math.abs(value) >>> 0;
  let end = at + 1;
  for (let left = rest; left >= 10; left = (left / 10) >>> 0) end++;
  for (let place = end - 1; place >= at; place--) {
    const tens = (rest / 10) >>> 0;
    bytes[place] = 48 + rest - tens * 10;
    rest = tens;
  }
  return end;
}

/** Whether one of four characters is `"`, `#`, `&`, `'`, `<` or `>`. The masks make the bytes of each group equal. */
function mayBeSpecial(word: number): boolean {
  const quotes = (word | 0x05050505) ^ 0x27272727;
  const angles = (word | 0x02020202) ^ 0x3e3e3e3e;
  return ((((quotes - 0x01010101) & ~quotes) | ((angles - 0x01010101) & ~angles)) & 0x80808080) !== 0;
}

/** Four characters as one number, the first in the highest byte. */
function wordOf(text: string): number {
  return [...text].reduce((word, char) => (word << 8) | char.charCodeAt(0), 0);
}

const LESS = /* @__PURE__ */ wordOf("&lt;");
const GREATER = /* @__PURE__ */ wordOf("&gt;");
const AMPERSAND = /* @__PURE__ */ wordOf("&amp");
const QUOTE = /* @__PURE__ */ wordOf("&#34");
const APOSTROPHE = /* @__PURE__ */ wordOf("&#39");

/** Puts the first `count` characters of a word, escaped. */
function putEntities(word: number, count: number, start: number): number {
  let at = start;
  for (let index = 0; index < count; index++) {
    const code = (word >> (index * 8)) & 255;
    if (code === 60 || code === 62) {
      view.setInt32(at, code === 60 ? LESS : GREATER);
      at += 4;
    } else if (code === 34 || code === 38 || code === 39) {
      view.setInt32(at, code === 38 ? AMPERSAND : code === 34 ? QUOTE : APOSTROPHE);
      bytes[at + 4] = 59;
      at += 5;
    } else bytes[at++] = code;
  }
  return at;
}

/** What {@link putPart} does about the characters that are special in HTML. */
export const ESCAPED = 0;
export const AS_IT_IS = 1;
/** Refuse the value if it has one of them, or anything that is not ASCII. */
export const PLAIN = 2;

/** Puts the characters of a value from `from` up to `to`, four at a time. Each `| 0` spares a check for overflow. */
export function putPart(text: string, from: number, to: number, start: number, mode: number): number {
  if (to - from > LONGEST_VALUE) return UNFIT;
  const highest = mode === PLAIN ? 127 : 255;
  let at = start;
  for (let index = from; index < to; index += 4) {
    const left = (to - index) | 0;
    let word = charCodeAt.call(text, index);
    let all = word;
    if (left > 1) {
      const b = charCodeAt.call(text, (index + 1) | 0);
      const c = left > 2 ? charCodeAt.call(text, (index + 2) | 0) : 0;
      const d = left > 3 ? charCodeAt.call(text, (index + 3) | 0) : 0;
      all |= b | c | d;
      word |= (b << 8) | (c << 16) | (d << 24);
    }
    if (all > highest) return UNFIT;
    const count = Math.min(left, 4);
    if (mode === AS_IT_IS || !mayBeSpecial(word)) {
      view.setInt32(at, word, true);
      at = (at + count) | 0;
    } else if (mode === PLAIN) return UNFIT;
    else at = putEntities(word, count, at) | 0;
  }
  return at;
}

export function putText(text: string, start: number, mode: number): number {
  return putPart(text, 0, unitsOf(text), start, mode);
}
