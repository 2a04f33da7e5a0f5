// `str.format` and `format_map`: text with replacement fields in braces.

import { findAttribute, findItem } from "../../calls/access.js";
import { inFormat } from "../../guards/attribute.js";
import { checkText, spend, spendText } from "../../state/limits.js";
import { refuse } from "../../values/arguments.js";
import { escapeText, htmlOf, Markup, markup } from "../../values/markup.js";
import { repr, wrongType } from "../../values/print.js";
import { defined } from "../../values/undefined.js";
import { convert, formatValue } from "./spec.js";

interface Fields {
  readonly args: readonly unknown[];
  readonly named: unknown;
  /** Whether the format is markup, which escapes what it takes in. */
  readonly escapes: boolean;
  /** The number of the next `{}`, or -1 once a field has given its own number. */
  next: number;
  /** The markup that is all of the result. Python hands a string through a specifier that leaves it as it is. */
  whole?: Markup;
}

/** The name of a field, with anything in square brackets, its conversion, and what ends them. */
const FIELD = /([^{}:![]*(?:\[[^\]]*][^{}:![]*)*)(?:!(.))?([:}])/sy;
const STEP = /\.([^.[]+)|\[([^\]]+)]/y;
const OPEN = 123;
const CLOSE = 125;

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray {
  pattern.lastIndex = index;
  return pattern.exec(text) ?? refuse(`Invalid field in the format string ${repr(text.slice(0, 80))}`);
}

function isIndex(name: string): boolean {
  return /^\d+$/.test(name);
}

function argument(name: string, hasPath: boolean, fields: Fields): unknown {
  // Markup numbers only the fields that have no path.
  const unnumbered = fields.escapes && hasPath;
  if (name === "" ? unnumbered : !isIndex(name)) {
    const value = findItem(fields.named, name);
    return value === undefined ? refuse(`The format string needs the argument ${repr(name)}`) : value;
  }
  if (!unnumbered) {
    if (name === "" ? fields.next < 0 : fields.next > 0) refuse("A format string cannot mix {} with numbered fields");
    fields.next = name === "" ? fields.next + 1 : -1;
  }
  const index = name === "" ? fields.next - 1 : Number(name);
  return index < fields.args.length ? defined(fields.args[index]) : refuse(`The format string needs argument ${index}`);
}

function lookUp(path: string, fields: Fields): unknown {
  let index = path === "" ? 0 : path.search(/[.[]|$/);
  let value = argument(path.slice(0, index), index < path.length, fields);
  while (index < path.length) {
    const [step, name, key] = matchAt(STEP, path, index);
    const found = name ? findAttribute(value, name) : findItem(value, isIndex(key) ? Number(key) : key);
    if (found === undefined) throw wrongType(value, `has no ${name ? "attribute" : "item"} ${repr(name ?? key)}`);
    spend(1);
    value = found;
    index += step.length;
  }
  return value;
}

/** The offset of the brace that closes a field whose specification starts at `start`. */
function specEnd(format: string, start: number): number {
  for (let index = start, open = 1; index < format.length; index++) {
    const code = format.charCodeAt(index);
    if (code === OPEN) open++;
    else if (code === CLOSE && --open === 0) return index;
  }
  return refuse('Unclosed "{" in a format string');
}

function formatField(value: unknown, spec: string, escapes: boolean): string {
  if (!escapes) return formatValue(value, spec);
  const html = htmlOf(value);
  if (html === undefined) return escapeText(formatValue(value, spec));
  return spec === "" ? html : refuse("Markup takes no format specifier");
}

function expand(format: string, fields: Fields, nested: boolean): string {
  spendText(format.length);
  let text = "";
  let copied = 0;
  for (let index = 0; index < format.length; index++) {
    const code = format.charCodeAt(index);
    if (code !== OPEN && code !== CLOSE) continue;
    spend(1);
    const opening = index;
    text += format.slice(copied, index++);
    copied = index;
    if (format.charCodeAt(index) === code) continue;
    if (code === CLOSE) refuse('Single "}" in a format string');
    const [head, path, conversion, ending] = matchAt(FIELD, format, index);
    const start = index + head.length;
    index = ending === ":" ? specEnd(format, start) : start - 1;
    copied = index + 1;
    let value = lookUp(path, fields);
    if (conversion) value = convert(value, conversion);
    let spec = format.slice(start, index);
    if (spec.includes("{")) spec = nested ? refuse("Format fields nest too deeply") : expand(spec, fields, true);
    const field = formatField(value, spec, fields.escapes);
    const piece = fields.escapes ? inFormat(field, value, format, opening) : field;
    const isAll = !nested && text === "" && copied === format.length && piece !== "";
    if (isAll && spec !== "" && value instanceof Markup && piece === value.toString()) fields.whole = value;
    text += piece;
    checkText(text.length);
  }
  spendText(text.length);
  return text + format.slice(copied);
}

/** Fills the fields of a format from positional arguments and from the items of `named`. */
export function formatBraces(format: string | Markup, args: readonly unknown[], named: unknown): string | Markup {
  const escapes = typeof format !== "string";
  const fields: Fields = { args, named, escapes, next: 0 };
  const text = expand(format.toString(), fields, false);
  return escapes ? markup(text) : (fields.whole ?? text);
}
