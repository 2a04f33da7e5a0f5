// The filters of Nunjucks for text.
import { reserveText, spend } from "../../runtime/state/limits.js";
import { getItem } from "../runtime/access.js";
import { less, lessOrEqual } from "../runtime/operators.js";
import { isSafe, likeSafeness } from "../runtime/safe-string.js";
import { operand, toText } from "../runtime/text.js";
import { declare, needs, orEmpty, textFor, toNumber } from "./declare.js";
import { isPattern, replaceMatches } from "./patterns.js";

function capitalized(text: string): string {
  const lower = text.toLowerCase();
  return lower.charAt(0).toUpperCase() + lower.slice(1);
}

function spaces(count: number): string {
  const length = count > 0 ? Math.ceil(count) : 0;
  reserveText(length);
  return " ".repeat(length);
}

/**
 * The text in lower case, with a capital first letter.
 * @example {{ "hello WORLD" | capitalize }} => Hello world
 */
export const capitalize = declare([], (value: unknown) =>
  likeSafeness(value, capitalized(textFor("capitalize", orEmpty(value)))),
);

/**
 * The text with a capital first letter in each word.
 * @example {{ "hello WORLD" | title }} => Hello World
 */
export const title = declare([], (value: unknown) =>
  likeSafeness(value, textFor("title", orEmpty(value)).split(" ").map(capitalized).join(" ")),
);

/**
 * The text in lower case.
 * @example {{ "Ada" | lower }} => ada
 */
export const lower = declare([], (value: unknown) => textFor("lower", orEmpty(value)).toLowerCase());

/**
 * The text in upper case.
 * @example {{ "Ada" | upper }} => ADA
 */
export const upper = declare([], (value: unknown) => textFor("upper", orEmpty(value)).toUpperCase());

/**
 * The text without the white space at its ends.
 * @example {{ "  a " | trim }} => a
 */
export const trim = declare([], (value: unknown) => likeSafeness(value, textFor("trim", value).trim()));

/**
 * The text in the middle of `width` characters, by default 80. An odd space goes to the right.
 * @example {{ "[" + "a" | center(5) + "]" }} => [  a  ]
 */
export const center = declare(["width"], (given: unknown, width: unknown) => {
  const value = orEmpty(given);
  const length = getItem(value, "length");
  if (lessOrEqual(width || 80, length)) return value;
  const room = toNumber(width || 80) - toNumber(length);
  return likeSafeness(value, spaces(room / 2 - (room % 2)) + operand(value) + spaces(room / 2));
});

/**
 * The text with `width` spaces, by default 4, before each line but the first. Blank lines are indented too.
 * @example {{ "a\nb" | indent(2) }} => a\n  b
 */
export const indent = declare(["width", "first"], (value: unknown, width: unknown, first: unknown) => {
  if (orEmpty(value) === "") return "";
  const text = textFor("indent", value);
  const padding = spaces(toNumber(width || 4));
  let result = first ? padding : "";
  let start = 0;
  for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", start)) {
    result += text.slice(start, end + 1) + padding;
    start = end + 1;
    if (result.length > 2 * text.length) reserveText(result.length);
  }
  return likeSafeness(value, result + text.slice(start));
});

/**
 * The text cut at a space to at most `length` characters, by default 255, and then `end`.
 * @example {{ "one two three" | truncate(9) }} => one two...
 */
export const truncate = declare(
  ["length", "killwords", "end"],
  (given: unknown, length: unknown, killwords: unknown, end: unknown) => {
    const value = orEmpty(given);
    if (lessOrEqual(getItem(value, "length"), length || 255)) return value;
    const [text, most] = [textFor("truncate", value), toNumber(length || 255)];
    const space = killwords ? -1 : text.lastIndexOf(" ", most);
    const result = text.substring(0, space < 0 ? most : space) + operand(end ?? "...");
    reserveText(result.length);
    return likeSafeness(value, result);
  },
);

/**
 * The number of words, or `null` if there are none.
 * @example {{ "one two" | wordcount }} => 2
 */
export const wordcount = declare([], (value: unknown) => {
  if (!value) return null;
  const word = /\w+/g;
  let count = 0;
  for (const text = textFor("wordcount", value); word.test(text); ) count++;
  return count || null;
});

function replaceText(text: string, old: string, replacement: string, most: unknown): string {
  let result = "";
  let start = 0;
  for (let count = 0, at = text.indexOf(old); at >= 0 && (most === -1 || less(count, most)); count++) {
    result += text.slice(start, at) + replacement;
    start = at + old.length;
    at = text.indexOf(old, start);
    spend(1);
    if (result.length > 2 * text.length) reserveText(result.length);
  }
  return result + text.slice(start);
}

/**
 * The text with `old` replaced, at most `count` times. With a regular expression it is JavaScript's `replace`.
 * @example {{ "a1b22" | replace(r/\d+/g, "-") }} => a-b-
 */
export const replace = declare(
  ["old", "new", "count"],
  (value: unknown, old: unknown, given: unknown, most: unknown = -1) => {
    if (isPattern(old)) return replaceMatches(textFor("replace", value), old, given);
    if (typeof old !== "string" && typeof old !== "number") return value;
    if (typeof value !== "string" && typeof value !== "number" && !isSafe(value)) return value;
    const text = textFor("replace", toText(value));
    // biome-ignore lint/style/useTemplate: a template literal would ask for `toString` first
    const replacement = "" + operand(given);
    if (old !== "") return likeSafeness(value, replaceText(text, String(old), replacement, most));
    const between = given === undefined ? "," : toText(given);
    reserveText(text.length * (between.length + 1) + 2 * replacement.length);
    return likeSafeness(value, replacement + text.split("").join(between) + replacement);
  },
);

/**
 * The value as text.
 * @example {{ (1 | string) + 1 }} => 11
 */
export const string = declare([], (value: unknown) => {
  if (value === undefined || value === null) throw needs("string", "a value", value);
  return isSafe(value) ? value : toText(value);
});
