// The methods of str. Those of Markup are derived from them in markup.ts.
import type { BuiltinTable } from "../../runtime/builtin.js";
import { toList } from "../../runtime/iterate.js";
import { checkText } from "../../runtime/limits.js";
import type { Markup } from "../../runtime/markup.js";
import { characters, textLength } from "../../runtime/text.js";
import { intArgument, refuse, textArgument } from "../arguments.js";
import { formatBraces } from "../format/braces.js";
import { capitalize, center, joinText, pad, replace, splitLines, strip } from "../strings.js";
import { encode } from "./bytes.js";
import { caseFold, counted, isTitle, lacks, NOT_DIGIT, NOT_NUMERIC, swapCase, title } from "./letters.js";
import { count, find, hasAffix, indexOf, partition, split } from "./search.js";
import { makeTable, translate } from "./translate.js";

function charsOf(chars: unknown): string | undefined {
  return chars === undefined || chars === null ? undefined : textArgument(chars, "the characters to strip");
}

function widthOf(width: unknown): number {
  return intArgument(width, "the width");
}

function fillOf(fill: unknown = " "): string {
  const char = textArgument(fill, "the fill character");
  return textLength(char) === 1 ? char : refuse("The fill must be one character");
}

function expandTabs(text: string, tabsize: unknown = 8): string {
  const size = intArgument(tabsize, "the tab size");
  let column = 0;
  let length = 0;
  const parts = characters(text).map((char) => {
    const width = char !== "\t" ? 1 : size > 0 ? size - (column % size) : 0;
    column = char === "\n" || char === "\r" ? 0 : column + width;
    length += width;
    checkText(length);
    return char === "\t" ? " ".repeat(width) : char;
  });
  return joinText(parts, "");
}

const CHARS = ["chars"];
const SEARCH = ["sub", "start", "end"];
const SPLIT = ["sep", "maxsplit"];
const PADDING = ["width", "fillchar"];

export const strMethods: BuiltinTable = {
  upper: { run: (text: string) => counted(text.toUpperCase()) },
  lower: { run: (text: string) => counted(text.toLowerCase()) },
  capitalize: { run: (text: string) => capitalize(text) },
  title: { run: (text: string) => title(text) },
  swapcase: { run: (text: string) => swapCase(text) },
  casefold: { run: (text: string) => caseFold(text) },
  strip: { params: CHARS, positionalOnly: true, run: (text: string, chars) => strip(text, charsOf(chars)) },
  lstrip: { params: CHARS, positionalOnly: true, run: (text: string, chars) => strip(text, charsOf(chars), "left") },
  rstrip: { params: CHARS, positionalOnly: true, run: (text: string, chars) => strip(text, charsOf(chars), "right") },
  removeprefix: {
    params: ["prefix"],
    required: 1,
    positionalOnly: true,
    run: (text: string, prefix) =>
      hasAffix(text, textArgument(prefix, "a prefix"), undefined, undefined, false) ? text.slice(prefix.length) : text,
  },
  removesuffix: {
    params: ["suffix"],
    required: 1,
    positionalOnly: true,
    run: (text: string, suffix) =>
      hasAffix(text, textArgument(suffix, "a suffix"), undefined, undefined, true)
        ? text.slice(0, text.length - suffix.length)
        : text,
  },
  startswith: {
    params: SEARCH,
    required: 1,
    positionalOnly: true,
    run: (text: string, sub, start, end) => hasAffix(text, sub, start, end, false),
  },
  endswith: {
    params: SEARCH,
    required: 1,
    positionalOnly: true,
    run: (text: string, sub, start, end) => hasAffix(text, sub, start, end, true),
  },
  find: {
    params: SEARCH,
    required: 1,
    positionalOnly: true,
    run: (text: string, sub, start, end) => find(text, sub, start, end, false),
  },
  rfind: {
    params: SEARCH,
    required: 1,
    positionalOnly: true,
    run: (text: string, sub, start, end) => find(text, sub, start, end, true),
  },
  index: {
    params: SEARCH,
    required: 1,
    positionalOnly: true,
    run: (text: string, sub, start, end) => indexOf(text, sub, start, end, false),
  },
  rindex: {
    params: SEARCH,
    required: 1,
    positionalOnly: true,
    run: (text: string, sub, start, end) => indexOf(text, sub, start, end, true),
  },
  count: {
    params: SEARCH,
    required: 1,
    positionalOnly: true,
    run: (text: string, sub, start, end) => count(text, sub, start, end),
  },
  split: { params: SPLIT, run: (text: string, sep, most) => split(text, sep, most, false) },
  rsplit: { params: SPLIT, run: (text: string, sep, most) => split(text, sep, most, true) },
  partition: {
    params: ["sep"],
    required: 1,
    positionalOnly: true,
    run: (text: string, sep) => partition(text, sep, false),
  },
  rpartition: {
    params: ["sep"],
    required: 1,
    positionalOnly: true,
    run: (text: string, sep) => partition(text, sep, true),
  },
  splitlines: {
    params: ["keepends"],
    run: (text: string, keep = false) => splitLines(text, intArgument(keep, "keepends") !== 0),
  },
  join: {
    params: ["iterable"],
    required: 1,
    positionalOnly: true,
    consumes: true,
    run: (text: string, items) =>
      joinText(
        Array.from(toList(items), (item) => textArgument(item, "an item to join")),
        text,
      ),
  },
  replace: {
    params: ["old", "new", "count"],
    required: 2,
    positionalOnly: true,
    run: (text: string, old, replacement, most = -1) =>
      replace(
        text,
        textArgument(old, "the old text"),
        textArgument(replacement, "the new text"),
        intArgument(most, "the count"),
      ),
  },
  format: {
    varargs: true,
    kwargs: true,
    run: (format: string | Markup, args, kwargs) => formatBraces(format, args, kwargs),
  },
  format_map: {
    params: ["mapping"],
    required: 1,
    positionalOnly: true,
    run: (format: string | Markup, mapping) => formatBraces(format, [], mapping),
  },
  center: {
    params: PADDING,
    required: 1,
    positionalOnly: true,
    run: (text: string, width, fill) => center(text, widthOf(width), fillOf(fill)),
  },
  ljust: {
    params: PADDING,
    required: 1,
    positionalOnly: true,
    run: (text: string, width, fill) => pad(text, widthOf(width), fillOf(fill), 0),
  },
  rjust: {
    params: PADDING,
    required: 1,
    positionalOnly: true,
    run: (text: string, width, fill) => pad(text, widthOf(width), fillOf(fill), 1),
  },
  zfill: {
    params: ["width"],
    required: 1,
    positionalOnly: true,
    run(text: string, width) {
      const sign = /^[-+]/.test(text) ? text[0] : "";
      return sign + pad(text.slice(sign.length), widthOf(width) - sign.length, "0", 1);
    },
  },
  expandtabs: { params: ["tabsize"], run: expandTabs },
  translate: {
    params: ["table"],
    required: 1,
    positionalOnly: true,
    run: (text: string, table) => translate(text, table),
  },
  maketrans: {
    params: ["x", "y", "z"],
    required: 1,
    positionalOnly: true,
    run: (_: string, from, to, removed) => makeTable(from, to, removed),
  },
  encode: { params: ["encoding", "errors"], run: (text: string, encoding, errors) => encode(text, encoding, errors) },
  isalpha: { run: (text: string) => lacks(text, /\P{L}/u) },
  isalnum: { run: (text: string) => lacks(text, /[^\p{L}\p{N}]/u) },
  isdecimal: { run: (text: string) => lacks(text, /\P{Nd}/u) },
  isdigit: { run: (text: string) => lacks(text, NOT_DIGIT) },
  isnumeric: { run: (text: string) => lacks(text, NOT_NUMERIC) },
  isidentifier: { run: (text: string) => lacks(text, /^[^\p{XIDS}_]|\P{XIDC}/u) },
  isascii: { run: (text: string) => text === "" || lacks(text, /\P{ASCII}/u) },
  isprintable: { run: (text: string) => text === "" || lacks(text, /(?! )[\p{C}\p{Z}]/u) },
  isspace: { run: (text: string) => text !== "" && strip(text) === "" },
  islower: { run: (text: string) => lacks(text, /[\p{Upper}\p{Lt}]/u) && /\p{Lower}/u.test(text) },
  isupper: { run: (text: string) => lacks(text, /[\p{Lower}\p{Lt}]/u) && /\p{Upper}/u.test(text) },
  istitle: { run: (text: string) => isTitle(text) },
};
