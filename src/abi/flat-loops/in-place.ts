// Second forms of the commonest text filters, for values that are printed in a flat loop. They edit the ASCII text
// that a writer has just put into its buffer, and so make no strings. Any other value takes the ordinary filter.

import { startsWord } from "../../builtins/filters/case.js";
import { charCodeAt, unitsOf } from "../../runtime/values/string-methods.js";
import { isSpace } from "../../runtime/values/strings.js";
import {
  bytes,
  ESCAPED,
  FULL,
  type Literal,
  LONGEST_VALUE,
  putLiteral,
  putPart,
  putText,
  UNFIT,
  view,
} from "./buffer.js";
import type { Writer } from "./writer.js";

/** For four characters, the bit that tells the cases apart in each one that is a letter. */
function caseBits(word: number): number {
  const small = (word & 0x7f7f7f7f) | 0x20202020;
  return (((small + 0x1f1f1f1f) & ~(small + 0x05050505)) >> 2) & 0x20202020;
}

export function upperInPlace({ start, at: end }: Writer): void {
  for (let at = start; at < end; at += 4) {
    const word = view.getInt32(at, true);
    view.setInt32(at, word & ~caseBits(word), true);
  }
}

export function lowerInPlace({ start, at: end }: Writer): void {
  for (let at = start; at < end; at += 4) {
    const word = view.getInt32(at, true);
    view.setInt32(at, word | caseBits(word), true);
  }
}

function raise(at: number): void {
  const code = bytes[at];
  if (code >= 97 && code <= 122) bytes[at] = code - 32;
}

export function capitalizeInPlace(writer: Writer): void {
  lowerInPlace(writer);
  raise(writer.start);
}

export function titleInPlace(writer: Writer): void {
  capitalizeInPlace(writer);
  for (let at = writer.start, end = writer.at; at < end; at++) if (startsWord(bytes[at])) raise(at + 1);
}

/** `replace` of one character by another. */
export function replaceInPlace({ start, at: end }: Writer, old: number, replacement: number): void {
  for (let at = start; at < end; at++) if (bytes[at] === old) bytes[at] = replacement;
}

/** Writes a literal and then `value|trim`, if all of it goes into the buffer. */
export function trimInPlace(writer: Writer, before: Literal, value: unknown): boolean {
  if (writer.at >= FULL || typeof value !== "string") return false;
  let from = 0;
  let end = unitsOf(value);
  if (end > LONGEST_VALUE) return false;
  while (from < end && isSpace(charCodeAt.call(value, from))) from++;
  while (from < end && isSpace(charCodeAt.call(value, end - 1))) end--;
  const start = putLiteral(before, writer.at);
  return writer.keep(start, putPart(value, from, end, start, ESCAPED));
}

/** Writes a literal and then `parts|join(between)`, if all of it goes into the buffer. */
export function joinInPlace(writer: Writer, before: Literal, parts: unknown, between: Literal): boolean {
  const start = writer.at;
  if (start >= FULL || !Array.isArray(parts)) return false;
  let at = putLiteral(before, start);
  let last = at;
  for (let index = 0; index < parts.length; index++) {
    const part: unknown = parts[index];
    if (typeof part !== "string" || at >= FULL) return false;
    last = index === 0 ? at : putLiteral(between, at);
    at = putText(part, last, ESCAPED);
    if (at === UNFIT) return false;
  }
  // A getter of the list may have rendered a loop of its own.
  return writer.at === start && writer.keep(last, at);
}
