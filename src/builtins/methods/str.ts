// The methods of str. Those of Markup are derived from them in runtime/calls/methods.ts.
import type { Builtin } from "../../runtime/calls/builtin.js";
import { patiently } from "../../runtime/execution/await-items.js";
import { formatBraces } from "../../runtime/operators/format/braces.js";
import { checkText } from "../../runtime/state/limits.js";
import { intArgument, refuse, textArgument } from "../../runtime/values/arguments.js";
import { toList } from "../../runtime/values/iterate.js";
import type { Markup } from "../../runtime/values/markup.js";
import {
  capitalize,
  center,
  counted,
  isLower,
  isUpper,
  joinText,
  lacks,
  pad,
  replace,
  splitLines,
  strip,
} from "../../runtime/values/strings.js";
import { characters, textLength } from "../../runtime/values/text.js";
import { encode } from "./bytes.js";
import { caseFold, isTitle, NOT_DIGIT, NOT_NUMERIC, swapCase, title } from "./letters.js";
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

export const str_upper: Builtin = { run: (text: string) => counted(text.toUpperCase()) };
export const str_lower: Builtin = { run: (text: string) => counted(text.toLowerCase()) };
export const str_capitalize: Builtin = { run: (text: string) => capitalize(text) };
export const str_title: Builtin = { run: (text: string) => title(text) };
export const str_swapcase: Builtin = { run: (text: string) => swapCase(text) };
export const str_casefold: Builtin = { run: (text: string) => caseFold(text) };
export const str_strip: Builtin = {
  params: CHARS,
  positionalOnly: true,
  run: (text: string, chars) => strip(text, charsOf(chars)),
};
export const str_lstrip: Builtin = {
  params: CHARS,
  positionalOnly: true,
  run: (text: string, chars) => strip(text, charsOf(chars), "left"),
};
export const str_rstrip: Builtin = {
  params: CHARS,
  positionalOnly: true,
  run: (text: string, chars) => strip(text, charsOf(chars), "right"),
};

export const str_removeprefix: Builtin = {
  params: ["prefix"],
  required: 1,
  positionalOnly: true,
  run: (text: string, prefix) =>
    hasAffix(text, textArgument(prefix, "a prefix"), undefined, undefined, false) ? text.slice(prefix.length) : text,
};

export const str_removesuffix: Builtin = {
  params: ["suffix"],
  required: 1,
  positionalOnly: true,
  run: (text: string, suffix) =>
    hasAffix(text, textArgument(suffix, "a suffix"), undefined, undefined, true)
      ? text.slice(0, text.length - suffix.length)
      : text,
};

export const str_startswith: Builtin = {
  params: SEARCH,
  required: 1,
  positionalOnly: true,
  run: (text: string, sub, start, end) => hasAffix(text, sub, start, end, false),
};

export const str_endswith: Builtin = {
  params: SEARCH,
  required: 1,
  positionalOnly: true,
  run: (text: string, sub, start, end) => hasAffix(text, sub, start, end, true),
};

export const str_find: Builtin = {
  params: SEARCH,
  required: 1,
  positionalOnly: true,
  run: (text: string, sub, start, end) => find(text, sub, start, end, false),
};

export const str_rfind: Builtin = {
  params: SEARCH,
  required: 1,
  positionalOnly: true,
  run: (text: string, sub, start, end) => find(text, sub, start, end, true),
};

export const str_index: Builtin = {
  params: SEARCH,
  required: 1,
  positionalOnly: true,
  run: (text: string, sub, start, end) => indexOf(text, sub, start, end, false),
};

export const str_rindex: Builtin = {
  params: SEARCH,
  required: 1,
  positionalOnly: true,
  run: (text: string, sub, start, end) => indexOf(text, sub, start, end, true),
};

export const str_count: Builtin = {
  params: SEARCH,
  required: 1,
  positionalOnly: true,
  run: (text: string, sub, start, end) => count(text, sub, start, end),
};

export const str_split: Builtin = { params: SPLIT, run: (text: string, sep, most) => split(text, sep, most, false) };
export const str_rsplit: Builtin = { params: SPLIT, run: (text: string, sep, most) => split(text, sep, most, true) };

export const str_partition: Builtin = {
  params: ["sep"],
  required: 1,
  positionalOnly: true,
  run: (text: string, sep) => partition(text, sep, false),
};

export const str_rpartition: Builtin = {
  params: ["sep"],
  required: 1,
  positionalOnly: true,
  run: (text: string, sep) => partition(text, sep, true),
};

export const str_splitlines: Builtin = {
  params: ["keepends"],
  run: (text: string, keep = false) => splitLines(text, intArgument(keep, "keepends") !== 0),
};

export const str_join: Builtin = {
  params: ["iterable"],
  required: 1,
  positionalOnly: true,
  consumes: true,
  run: (text: string, items) =>
    joinText(
      Array.from(toList(items), (item) => textArgument(item, "an item to join")),
      text,
    ),
};

export const str_replace: Builtin = {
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
};

export const str_format: Builtin = {
  varargs: true,
  kwargs: true,
  run: (format: string | Markup, args, kwargs) => patiently(formatBraces, format, args, kwargs),
};

export const str_format_map: Builtin = {
  params: ["mapping"],
  required: 1,
  positionalOnly: true,
  run: (format: string | Markup, mapping) => patiently(formatBraces, format, [], mapping),
};

export const str_center: Builtin = {
  params: PADDING,
  required: 1,
  positionalOnly: true,
  run: (text: string, width, fill) => center(text, widthOf(width), fillOf(fill)),
};

export const str_ljust: Builtin = {
  params: PADDING,
  required: 1,
  positionalOnly: true,
  run: (text: string, width, fill) => pad(text, widthOf(width), fillOf(fill), 0),
};

export const str_rjust: Builtin = {
  params: PADDING,
  required: 1,
  positionalOnly: true,
  run: (text: string, width, fill) => pad(text, widthOf(width), fillOf(fill), 1),
};

export const str_zfill: Builtin = {
  params: ["width"],
  required: 1,
  positionalOnly: true,
  run(text: string, width) {
    const sign = /^[-+]/.test(text) ? text[0] : "";
    return sign + pad(text.slice(sign.length), widthOf(width) - sign.length, "0", 1);
  },
};

export const str_expandtabs: Builtin = { params: ["tabsize"], run: expandTabs };

export const str_translate: Builtin = {
  params: ["table"],
  required: 1,
  positionalOnly: true,
  run: (text: string, table) => translate(text, table),
};

export const str_maketrans: Builtin = {
  params: ["x", "y", "z"],
  required: 1,
  positionalOnly: true,
  run: (_: string, from, to, removed) => makeTable(from, to, removed),
};

export const str_encode: Builtin = {
  params: ["encoding", "errors"],
  run: (text: string, encoding, errors) => encode(text, encoding, errors),
};
export const str_isalpha: Builtin = { run: (text: string) => lacks(text, /\P{L}/u) };
export const str_isalnum: Builtin = { run: (text: string) => lacks(text, /[^\p{L}\p{N}]/u) };
export const str_isdecimal: Builtin = { run: (text: string) => lacks(text, /\P{Nd}/u) };
export const str_isdigit: Builtin = { run: (text: string) => lacks(text, NOT_DIGIT) };
export const str_isnumeric: Builtin = { run: (text: string) => lacks(text, NOT_NUMERIC) };
export const str_isidentifier: Builtin = { run: (text: string) => lacks(text, /^[^\p{XIDS}_]|\P{XIDC}/u) };
export const str_isascii: Builtin = { run: (text: string) => text === "" || lacks(text, /\P{ASCII}/u) };
export const str_isprintable: Builtin = { run: (text: string) => text === "" || lacks(text, /(?! )[\p{C}\p{Z}]/u) };
export const str_isspace: Builtin = { run: (text: string) => text !== "" && strip(text) === "" };
export const str_islower: Builtin = { run: isLower };
export const str_isupper: Builtin = { run: isUpper };
export const str_istitle: Builtin = { run: (text: string) => isTitle(text) };
