// The error for a tag that cannot stand where it does: misplaced, misspelled, or from another template language.

import { didYouMean } from "../errors/suggest.js";
import type { Token } from "../lexer/token.js";
import type { Parser } from "./parser.js";

/** Tags of Django, Nunjucks, Liquid, Twig and Jinja's extensions. Hints are in the default delimiters. */
const FOREIGN_TAGS: readonly (readonly [names: string, hint: string])[] = [
  ["elseif elsif elseIf", 'Write "elif".'],
  ["empty", 'Write {% else %} for what a "for" shows when there are no items.'],
  ["load", "There is nothing to load: filters, globals and extensions are added to the environment. Remove the tag."],
  ["comment", "Write a comment as {# ... #}."],
  ["url static", 'Register a function with addGlobal, and call it: {{ url("name") }}.'],
  ["csrf_token", "Pass the token in the data, and print it: {{ csrf_token }}."],
  ["ifequal", "Write {% if a == b %}."],
  ["ifnotequal", "Write {% if a != b %}."],
  ["ifchanged", "Write {% if loop.changed(value) %}."],
  ["unless", "Write {% if not test %}."],
  ["case switch when", "Write {% if %} with an {% elif %} for each case."],
  ["cycle", 'Write {{ loop.cycle("odd", "even") }}.'],
  ["firstof", "Write {{ a or b or c }}."],
  ["regroup", 'Write {% for key, items in list|groupby("attribute") %}.'],
  ["now", 'Pass a date in the data, and format it: {{ now.strftime("%Y") }}.'],
  ["widthratio", "Write {{ (value / most * width)|round|int }}."],
  ["lorem", "Write {{ lipsum() }}."],
  ["spaceless", 'Remove whitespace with "-" in a tag: {%- ... -%}.'],
  ["templatetag", 'Print the characters as a string: {{ "{%" }}.'],
  ["verbatim", "Write {% raw %} ... {% endraw %}."],
  ["raw", "A raw block opens with exactly {% raw %}, in delimiters and with no arguments."],
  ["asyncEach asyncAll", 'Write a plain "for": renderAsync awaits promises everywhere.'],
  ["each foreach while", "Write {% for item in items %}."],
  ["assign let var const", "Write {% set name = value %}."],
  ["capture", "Write {% set name %} ... {% endset %}."],
  ["increment decrement", "Count with loop.index, or with an attribute of a namespace()."],
  ["echo", "Write {{ value }}."],
  ["render partial embed", 'Write {% include "name" %}.'],
  ["layout", 'Write {% extends "name" %}.'],
  ["apply", "Write {% filter name %} ... {% endfilter %}."],
  ["blocktrans blocktranslate translate", "Write {% trans %} ... {% endtrans %}, with the i18n() extension."],
  ["trans", "This tag comes with an extension: new Environment({ extensions: [i18n()] }), or the flag --locale."],
  ["cache", "This tag comes with an extension: new Environment({ extensions: [fragmentCache()] })."],
  ["slot", "This tag comes with an extension: new Environment({ extensions: [components()] })."],
  ["debug", "This tag comes with an extension: new Environment({ extensions: [extras()] })."],
];

function listOf(names: readonly string[]): string {
  const quoted = names.map((name) => `"${name}"`);
  return quoted.length > 1 ? `${quoted.slice(0, -1).join(", ")} or ${quoted.at(-1)}` : quoted[0];
}

/** Throws the error for the tag `name`, which is none of those `known` and does not continue the open tag. */
export function unknownTag(parser: Parser, { word, start }: Token, known: readonly string[]): never {
  const inner = parser.open.at(-1);
  const opened = inner && `"${inner.name.word}" tag on line ${parser.lineOf(inner.name.start)}`;
  const expected = inner && `The ${opened} is still open, and expects ${listOf(inner.ends)}.`;
  if (inner && parser.open.some((tag) => tag.ends.includes(word))) {
    const hint = `Close it first, with ${parser.spell(inner.ends[inner.ends.length - 1])}.`;
    parser.fail(`Found "${word}", but the ${opened} is still open`, start, hint);
  }
  const closes = word.startsWith("end") ? word.slice(3) : undefined;
  if (word === "else" || word === "elif" || (closes && (closes === "raw" || known.includes(closes)))) {
    const reason = closes ? `Found "${word}", but no "${closes}" tag is open` : `"${word}" cannot stand here`;
    parser.fail(reason, start, expected ?? (closes ? undefined : 'It belongs inside an "if" tag.'));
  }
  const owner = [...(parser.language.ends ?? [])].find(([, ends]) => ends.includes(word))?.[0];
  if (owner) parser.fail(`"${word}" cannot stand here`, start, expected ?? `No "${owner}" tag is open.`);
  const foreign = FOREIGN_TAGS.find(([names]) => names.split(" ").includes(word))?.[1];
  const suggestion = didYouMean(word, [...(inner?.ends ?? []), ...known, "raw"]);
  // Only a word such as "endfro" or "fi" looks like an attempt to close the open tag.
  const mayClose = /end|^(fi|done)$/.test(word);
  return parser.fail(`Unknown tag "${word}"`, start, foreign ?? suggestion ?? (mayClose ? expected : undefined));
}
