import { TemplateRuntimeError } from "../../errors/errors.js";
import type { Builtin } from "../../runtime/calls/builtin.js";
import { patiently } from "../../runtime/execution/await-items.js";
import { keptAsText } from "../../runtime/guards/block.js";
import { add, multiply, subtract } from "../../runtime/operators/arithmetic.js";
import { formatPercent } from "../../runtime/operators/format/percent.js";
import { slice } from "../../runtime/operators/slice.js";
import { spend, spendText } from "../../runtime/state/limits.js";
import { intArgument, textArgument } from "../../runtime/values/arguments.js";
import { greaterOrEqual, lessOrEqual, truthy } from "../../runtime/values/compare.js";
import type { Dict } from "../../runtime/values/dict.js";
import { lengthOf } from "../../runtime/values/iterate.js";
import { escapeText, htmlOf, Markup, markup, textOf, toHtml } from "../../runtime/values/markup.js";
import { blankIfNone, str } from "../../runtime/values/print.js";
import { center, findText, replace, strip, stripSpace } from "../../runtime/values/strings.js";
import { sliceText, textLength } from "../../runtime/values/text.js";
import { Tuple } from "../../runtime/values/values.js";
import { forEachLine, TextBuilder } from "../text-builder.js";
import { markedLike, requireText, softText, WORD } from "./operands.js";

const DEFAULT_LEEWAY = 5;

/**
 * Removes white space, or the given characters, from both ends.
 * @example {{ "--draft--"|trim("-") }} => draft
 */
export const trim: Builtin = {
  params: ["chars"],
  run(value: unknown, chars: unknown = null): unknown {
    if (typeof value === "string" && chars === null) return stripSpace(value);
    const text = str(value);
    return markedLike(value, strip(text, chars === null ? undefined : textArgument(chars, "the chars of trim")));
  },
};

/**
 * Centres text in a field of spaces.
 * @example [{{ "hi"|center(6) }}] => [  hi  ]
 */
export const centerFilter: Builtin = {
  params: ["width"],
  run(value: unknown, width: unknown = 80): unknown {
    return markedLike(value, center(str(value), intArgument(width, "the width of center")));
  },
};

/** Replaces without making a list of the parts, so the limit on a list's size does not bound the occurrences. */
function replaceAll(text: string, old: string, replacement: string): string {
  spendText(text.length);
  let at = findText(text, old, 0);
  if (at < 0) return text;
  const result = new TextBuilder();
  let copied = 0;
  for (; at >= 0; at = findText(text, old, copied)) {
    result.add(text.slice(copied, at) + replacement);
    copied = at + old.length;
  }
  result.add(text.slice(copied));
  return result.text();
}

/**
 * Replaces each occurrence of some text, or only the first `count`.
 * @example {{ "a-b-c"|replace("-", "+", 1) }} => a+b-c
 */
export const replaceFilter: Builtin = {
  params: ["old", "new", "count"],
  required: 2,
  run(value: unknown, old: unknown, replacement: unknown, count: unknown = null): unknown {
    if (
      typeof value === "string" &&
      typeof old === "string" &&
      typeof replacement === "string" &&
      count === null &&
      old !== ""
    ) {
      return replaceAll(value, old, replacement);
    }
    const asHtml =
      this.autoescape &&
      (value instanceof Markup ||
        htmlOf(old) !== undefined ||
        (htmlOf(replacement) !== undefined && htmlOf(value) === undefined));
    const text = asHtml ? toHtml(value) : str(value);
    const from = str(old);
    const to = asHtml ? toHtml(softText(replacement)) : str(replacement);
    const most = count === null ? -1 : intArgument(count, "the count of replace");
    const result = most < 0 && from !== "" ? replaceAll(text, from, to) : replace(text, from, to, most);
    return asHtml ? markup(result) : result;
  },
};

/**
 * Fills a printf-style format, as the `%` operator does.
 * @example {{ "%s costs %.2f"|format("Tea", 2.5) }} => Tea costs 2.50
 */
export const format: Builtin = {
  varargs: true,
  kwargs: true,
  run(value: unknown, args: unknown[], kwargs: Dict): unknown {
    if (kwargs.size() === 0) return patiently(formatPercent, softText(value), new Tuple(args));
    if (args.length > 0) throw new TemplateRuntimeError("format takes positional or keyword arguments, but not both");
    return patiently(formatPercent, softText(value), kwargs);
  },
};

/**
 * Indents each line after the first by `width`, a number of spaces or a string. Set `blank` to indent empty lines too.
 * @example {{ "a\nb"|indent("> ", first=true) }} => > a\n> b
 */
export const indent: Builtin = {
  params: ["width", "first", "blank"],
  run(value: unknown, width: unknown = 4, first: unknown = false, blank: unknown = false): unknown {
    const given = textOf(width) ?? str(multiply(" ", width));
    // Jinja takes a margin for markup if the value is.
    const margin =
      value instanceof Markup && typeof width === "string" ? (keptAsText(given, this.autoescape) as string) : given;
    const text = requireText(value, "indent");
    const everyLine = truthy(blank);
    // Plain text that is added to a margin of markup is escaped, as it is by `+`.
    const escapes = width instanceof Markup && !(value instanceof Markup);
    const lines = new TextBuilder();
    let started = false;
    forEachLine(`${text}\n`, (line) => {
      if (started) lines.add(line || everyLine ? `\n${margin}` : "\n");
      lines.add(escapes && (started || everyLine) ? escapeText(line) : line);
      started = true;
    });
    const body = escapes && everyLine ? markup(lines.text()) : markedLike(value, lines.text());
    return truthy(first) ? add(escapes ? width : markedLike(value, margin), body) : body;
  },
};

function withoutLastWord(text: string): string {
  const space = text.lastIndexOf(" ");
  return space < 0 ? text : text.slice(0, space);
}

/** Jinja checks no types here, so lists, markup and floats go wherever their operators take them. */
function truncateAny(value: unknown, length: unknown, killwords: unknown, end: unknown, leeway: unknown): unknown {
  const endLength = lengthOf(end);
  if (!greaterOrEqual(length, endLength)) {
    throw new TemplateRuntimeError(`The length of truncate must be at least ${endLength}, the length of its end`);
  }
  if (!greaterOrEqual(leeway, 0)) throw new TemplateRuntimeError("The leeway of truncate cannot be negative");
  if (lessOrEqual(lengthOf(value), add(length, leeway))) return value;
  const anywhere = truthy(killwords);
  const kept = slice(value, null, subtract(length, endLength), null);
  return add(anywhere ? kept : markedLike(kept, withoutLastWord(requireText(kept, "truncate"))), end);
}

function isCount(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 0;
}

/**
 * Cuts text to `length` at a space, or anywhere if `killwords`. Text within `leeway` (default 5) of that stays whole.
 * @example {{ "The quick brown fox jumps"|truncate(15) }} => The quick...
 */
export const truncate: Builtin = {
  params: ["length", "killwords", "end", "leeway"],
  run(
    value: unknown,
    length: unknown = 255,
    killwords: unknown = false,
    end: unknown = "...",
    leeway: unknown = null,
  ): unknown {
    const slack = leeway ?? DEFAULT_LEEWAY;
    if (
      typeof value !== "string" ||
      typeof end !== "string" ||
      !isCount(length) ||
      !isCount(slack) ||
      length < end.length
    ) {
      return truncateAny(blankIfNone(value), length, killwords, end, slack);
    }
    if (value.length <= length + slack || textLength(value) <= length + slack) return value;
    const kept = sliceText(value, 0, length - textLength(end));
    return (truthy(killwords) ? kept : withoutLastWord(kept)) + end;
  },
};

function countUnicodeWords(text: string): number {
  const starts = new RegExp(`(?<![${WORD}])[${WORD}]`, "gu");
  let count = 0;
  for (; starts.test(text); count++) spend(1);
  return count;
}

/**
 * Counts the runs of letters, digits and underscores.
 * @example {{ "One, two, three."|wordcount }} => 3
 */
export const wordcount: Builtin = {
  run(value: unknown): number {
    const text = str(value);
    spendText(text.length);
    let count = 0;
    let inWord = false;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code > 127) return countUnicodeWords(text);
      const isWord = ((code | 32) >= 97 && (code | 32) <= 122) || (code >= 48 && code <= 57) || code === 95;
      if (isWord && !inWord) count++;
      inWord = isWord;
    }
    return count;
  },
};
