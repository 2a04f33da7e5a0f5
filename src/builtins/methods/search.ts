// The methods of str that look for a part of the text.
import { spend, spendText } from "../../runtime/state/limits.js";
import { boundArgument, intArgument, refuse, textArgument } from "../../runtime/values/arguments.js";
import { repr } from "../../runtime/values/print.js";
import { findText, splitAt, splitWords } from "../../runtime/values/strings.js";
import { sliceText, textLength } from "../../runtime/values/text.js";
import { Tuple } from "../../runtime/values/values.js";

/** The text between two bounds and where it starts. With the start past the end, not even "" is found. */
function between(text: string, start: unknown, end: unknown): [part: string | undefined, offset: number] {
  if (start === undefined) return [text, 0];
  const length = textLength(text);
  const from = boundArgument(start ?? 0, length);
  const to = Math.min(length, boundArgument(end ?? length, length));
  return [from > to ? undefined : sliceText(text, from, to), from];
}

export function find(text: string, sub: unknown, start: unknown, end: unknown, backward: boolean): number {
  const wanted = textArgument(sub, "the text to find");
  const [part, offset] = between(text, start, end);
  if (part === undefined) return -1;
  spendText(part.length);
  const found = findText(part, wanted, backward ? part.length : 0, backward);
  return found < 0 ? found : offset + textLength(part.slice(0, found));
}

export function indexOf(text: string, sub: unknown, start: unknown, end: unknown, backward: boolean): number {
  const found = find(text, sub, start, end, backward);
  return found < 0 ? refuse(`${repr(sub)} is not in the string`) : found;
}

export function count(text: string, sub: unknown, start: unknown, end: unknown): number {
  const wanted = textArgument(sub, "the text to count");
  const [part] = between(text, start, end);
  if (part === undefined) return 0;
  return wanted === "" ? textLength(part) + 1 : splitAt(part, wanted).length - 1;
}

/** Whether the text starts, or ends, with a string or with any in a tuple. */
export function hasAffix(text: string, affix: unknown, start: unknown, end: unknown, atEnd: boolean): boolean {
  const part = start === undefined ? text : between(text, start, end)[0];
  for (const candidate of affix instanceof Tuple ? affix.items() : [affix]) {
    const wanted = textArgument(candidate, atEnd ? "a suffix" : "a prefix");
    spend(1 + wanted.length / 16);
    if (atEnd ? part?.endsWith(wanted) : part?.startsWith(wanted)) return true;
  }
  return false;
}

function separatorOf(value: unknown): string {
  return textArgument(value, "the separator") || refuse("The separator is empty");
}

export function split(text: string, separator: unknown, maxsplit: unknown, fromRight: boolean): string[] {
  const most = maxsplit === undefined ? -1 : intArgument(maxsplit, "maxsplit");
  if (separator === undefined || separator === null) return splitWords(text, most, fromRight);
  return splitAt(text, separatorOf(separator), most, fromRight);
}

export function partition(text: string, separator: unknown, fromRight: boolean): Tuple {
  const middle = separatorOf(separator);
  const parts = splitAt(text, middle, 1, fromRight);
  return new Tuple(parts.length > 1 ? [parts[0], separator, parts[1]] : fromRight ? ["", "", text] : [text, "", ""]);
}
