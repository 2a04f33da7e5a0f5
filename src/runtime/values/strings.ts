// Operations of Python's str on plain strings, shared by its methods and the filters.
import { checkItems, reserveText, spend, spendText } from "../state/limits.js";
import { charCodeAt, slice, toLowerCase, unitsOf } from "./string-methods.js";
import { characters, textLength } from "./text.js";

/** Python's whitespace, as the body of a character class. Unlike `\s` it has U+001C-1F and U+0085, and no U+FEFF. */
export const SPACE = "\\t-\\r\\x1c- \\x85\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000";

const ONE_SPACE = /* @__PURE__ */ new RegExp(`[${SPACE}]`);
const LONG_PATTERN = 64;

export function isSpace(code: number): boolean {
  if (code <= 32) return code >= 28 || (code >= 9 && code <= 13);
  return code >= 0x85 && ONE_SPACE.test(String.fromCodePoint(code));
}

function isAmong(chars: string): (code: number) => boolean {
  spend(chars.length);
  const codes = new Set<number | undefined>();
  for (const char of chars) codes.add(char.codePointAt(0));
  return (code) => codes.has(code);
}

export function stripSpace(text: string, left = true, right = true): string {
  const length = unitsOf(text);
  let start = 0;
  let end = length;
  while (left && start < end && isSpace(charCodeAt.call(text, start))) start++;
  while (right && start < end && isSpace(charCodeAt.call(text, end - 1))) end--;
  spendText(4 * (length - end + start));
  return end - start === length ? text : slice.call(text, start, end);
}

/** Removes whitespace, or any of `chars`, from both ends or from one. */
export function strip(text: string, chars?: string, side?: "left" | "right"): string {
  if (chars === undefined) return stripSpace(text, side !== "right", side !== "left");
  const unwanted = isAmong(chars);
  let start = 0;
  let end = text.length;
  while (side !== "right" && start < end) {
    const code = text.codePointAt(start) as number;
    if (!unwanted(code)) break;
    start += code > 0xffff ? 2 : 1;
  }
  while (side !== "left" && start < end) {
    const width = end > 1 && (text.codePointAt(end - 2) as number) > 0xffff ? 2 : 1;
    if (!unwanted(text.codePointAt(end - width) as number)) break;
    end -= width;
  }
  spendText(4 * (text.length - end + start));
  return text.slice(start, end);
}

function addPart(parts: string[], part: string): void {
  spend(1);
  checkItems(parts.push(part));
}

/** Splits at runs of whitespace, at most `most` times if that is not negative. */
export function splitWords(text: string, most = -1, fromRight = false): string[] {
  spendText(text.length);
  const words: string[] = [];
  const { length } = text;
  const spaceAt = (index: number): boolean => isSpace(text.charCodeAt(fromRight ? length - 1 - index : index));
  for (let start = 0; start < length; start++) {
    if (spaceAt(start)) continue;
    let end = words.length === most ? length : start;
    while (end < length && !spaceAt(end)) end++;
    addPart(words, fromRight ? text.slice(length - end, length - start) : text.slice(start, end));
    start = end;
  }
  return fromRight ? words.reverse() : words;
}

/** Splits at every line boundary that Python knows. A final one starts no new line. */
export function splitLines(text: string, keepEnds = false): string[] {
  spendText(text.length);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these end a line in Python
  const boundary = /\r\n|[\n-\r\x1c-\x1e\x85\u2028\u2029]/g;
  const lines: string[] = [];
  for (let start = 0; start < text.length; ) {
    const match = boundary.exec(text);
    const next = match ? boundary.lastIndex : text.length;
    addPart(lines, text.slice(start, match && !keepEnds ? match.index : next));
    start = next;
  }
  return lines;
}

/** `indexOf`, or `lastIndexOf` if `backward`, in linear time. The native ones are quadratic for a long `part`. */
export function findText(text: string, part: string, from: number, backward = false): number {
  if (part.length <= LONG_PATTERN) return backward ? text.lastIndexOf(part, from) : text.indexOf(part, from);
  const last = part.length - 1;
  const wanted = (index: number): number => part.charCodeAt(backward ? last - index : index);
  // Knuth-Morris-Pratt: for each prefix, the length of the longest shorter one that also ends it.
  const fallback = new Int32Array(part.length);
  const advance = (matched: number, code: number): number => {
    while (matched > 0 && wanted(matched) !== code) matched = fallback[matched - 1];
    return wanted(matched) === code ? matched + 1 : 0;
  };
  for (let index = 1; index <= last; index++) fallback[index] = advance(fallback[index - 1], wanted(index));
  let index = backward ? Math.min(from + last, text.length - 1) : from;
  for (let matched = 0; index >= 0 && index < text.length; index += backward ? -1 : 1) {
    matched = advance(matched, text.charCodeAt(index));
    if (matched > last) return backward ? index : index - last;
  }
  return -1;
}

/** Splits at a separator that is not empty, at most `most` times if that is not negative. */
export function splitAt(text: string, separator: string, most = -1, fromRight = false): string[] {
  spendText(text.length);
  const parts: string[] = [];
  let start = 0;
  let end = text.length;
  while (parts.length !== most && end - start >= separator.length) {
    const found = findText(text, separator, fromRight ? end - separator.length : start, fromRight);
    if (found < 0) break;
    addPart(parts, fromRight ? text.slice(found + separator.length, end) : text.slice(start, found));
    if (fromRight) end = found;
    else start = found + separator.length;
  }
  parts.push(text.slice(start, end));
  return fromRight ? parts.reverse() : parts;
}

/** Joins strings, checking the size of the result first. */
export function joinText(parts: readonly string[], separator: string): string {
  let length = separator.length * Math.max(0, parts.length - 1);
  for (const part of parts) length += unitsOf(part);
  reserveText(length);
  // V8 keeps a concatenation of 13 characters or more as a tree of pieces, which is slow to scan for escaping.
  if (length > 12 || parts.length > 12) return parts.join(separator);
  let text = parts[0] ?? "";
  for (let index = 1; index < parts.length; index++) text += separator + parts[index];
  return text;
}

/** Replaces the first `count` occurrences, or all if it is negative. An empty `old` matches around each character. */
export function replace(text: string, old: string, replacement: string, count: number): string {
  if (old !== "") return joinText(splitAt(text, old, count), replacement);
  const parts = ["", ...characters(text), ""];
  if (count >= 0 && count < parts.length) parts.push(parts.splice(count).join(""));
  return joinText(parts, replacement);
}

/** Whether the text has a character, and none that the pattern matches. */
export function lacks(text: string, pattern: RegExp): boolean {
  spendText(text.length);
  return text !== "" && !pattern.test(text);
}

/** Checks a text that was just made against the limits, and gives it back. */
export function counted(text: string): string {
  reserveText(unitsOf(text));
  return text;
}

export function isLower(text: string): boolean {
  return lacks(text, /[\p{Upper}\p{Lt}]/u) && /\p{Lower}/u.test(text);
}

export function isUpper(text: string): boolean {
  return lacks(text, /[\p{Lower}\p{Lt}]/u) && /\p{Upper}/u.test(text);
}

/** The title case of one character, for which JavaScript has no method. */
export function titleCase(char: string): string {
  const upper = char.toUpperCase();
  if (char < "\x80") return upper;
  if (!/\p{CWT}/u.test(char)) return char;
  // The title case of a digraph such as U+01C6 lies between its upper and its lower case.
  if (/[\u01c4-\u01cc\u01f1-\u01f3]/.test(char)) return String.fromCharCode(upper.charCodeAt(0) + 1);
  // A Greek iota subscript stays one.
  const title = upper.replace(/(?<=\p{Cased}.*)./gu, (next) => (next === "\u0399" ? "\u0345" : next.toLowerCase()));
  return title.length === 2 && title[1] === "\u0345" ? title.normalize() : title;
}

/** The first character in title case and the others in lower case. */
export function capitalize(text: string): string {
  reserveText(unitsOf(text));
  const code = text === "" ? 128 : charCodeAt.call(text, 0);
  if (code < 128)
    return String.fromCharCode(code >= 97 && code <= 122 ? code - 32 : code) + slice.call(toLowerCase.call(text), 1);
  const first = text.slice(0, (text.codePointAt(0) ?? 0) > 0xffff ? 2 : 1);
  // The whole text is lowered, because a final sigma depends on what stands before it.
  return titleCase(first) + text.toLowerCase().slice(first.toLowerCase().length);
}

/** Pads to `width` code points. `share` of the padding, rounded down, goes on the left. */
export function pad(text: string, width: number, fill: string, share: number): string {
  const missing = width > 0 ? width - textLength(text) : 0;
  if (missing <= 0) return text;
  reserveText(text.length + missing * fill.length);
  const left = Math.floor(missing * share);
  return fill.repeat(left) + text + fill.repeat(missing - left);
}

/** Like `str.center`, which puts an odd space on the left only if the width is odd. */
export function center(text: string, width: number, fill = " "): string {
  const length = textLength(text);
  return pad(length < width && width % 2 === 1 && length % 2 === 0 ? fill + text : text, width, fill, 0.5);
}
