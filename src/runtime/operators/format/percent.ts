// The `%` operator on strings.

import { findItem } from "../../calls/access.js";
import { inFormat } from "../../guards/attribute.js";
import { checkText, spend, spendText } from "../../state/limits.js";
import { intArgument, refuse } from "../../values/arguments.js";
import { toAscii } from "../../values/bytes.js";
import { isMapping } from "../../values/dict.js";
import { escapeText, type Markup, markup, textOf, toHtml } from "../../values/markup.js";
import { repr, typeName, wrongType } from "../../values/print.js";
import { counted, strip } from "../../values/strings.js";
import { textLength } from "../../values/text.js";
import { defined, refuseUndefined } from "../../values/undefined.js";
import { integral, numeric, Tuple } from "../../values/values.js";
import { toFixed } from "./decimal.js";
import { character, formatFloat, formatInt, type Spec } from "./number.js";
import { convert, formatText } from "./spec.js";

/** What follows the `%` and its key: flags, width, precision and type. It matches anywhere. */
const DIRECTIVE = /([-+ #0]*)(\*|\d*)(?:\.(\*|\d*))?[hlL]?(.?)/sy;
const PRICE = /^%\.\df$/;

/** Python takes anything with items, other than a tuple or str, for a mapping whose values need not all be used. */
function hasItems(values: unknown): boolean {
  return isMapping(values) || Array.isArray(values) || /^(Undefined|range|bytes)$/.test(typeName(values));
}

/** Markup hands its values to `int()` and `float()`, so there a string of digits counts as a number. */
function numberOf(value: unknown, whole: boolean, escapes: boolean): number | bigint | undefined {
  refuseUndefined(value);
  const text = escapes ? textOf(value) : undefined;
  if (text === undefined) return numeric(value);
  const digits = strip(text).replace(/(?<=\d)_(?=\d)/g, "");
  if (whole) return /^[-+]?\d{1,4300}$/.test(digits) ? BigInt(digits) : undefined;
  if (/^[-+]?(inf(inity)?|nan)$/i.test(digits)) return Number(digits.replace(/i.*/i, "Infinity"));
  return /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(digits) ? Number(digits) : undefined;
}

function formatOne(value: unknown, spec: Spec, escapes: boolean): string {
  const { type } = spec;
  if (type === "s") return formatText(escapes ? toHtml(value) : convert(value, type), spec);
  if (type === "r" || type === "a") {
    const text = escapes ? escapeText(repr(value)) : repr(value);
    return formatText(type === "a" ? toAscii(text) : text, spec);
  }
  if ("eEfFgGdiu".includes(type)) {
    const whole = "diu".includes(type);
    const number = numberOf(value, whole, escapes);
    if (number !== undefined && !whole) return formatFloat(number, spec);
    if (typeof number === "bigint") return formatInt(number, spec);
    if (Number.isFinite(number)) return formatInt(Math.trunc(number as number), spec);
  } else if (!"oxXc".includes(type)) refuse(`Unknown type "%${type}" in a format string: write %% for a percent sign`);
  else if (!escapes) {
    const code = integral(value);
    if (code !== undefined && type !== "c") return formatInt(code, spec);
    const char = code === undefined ? textOf(value) : character(code);
    if (type === "c" && char && textLength(char) === 1) return formatText(char, { ...spec, precision: 1 });
  }
  throw wrongType(value, `cannot take the format "%${type}"`);
}

/** The offset of the parenthesis that closes the one at `start`. */
function keyEnd(format: string, start: number): number {
  for (let index = start, open = 0; index < format.length; index++) {
    if (format[index] === "(") open++;
    else if (format[index] === ")" && --open === 0) return index;
  }
  return refuse('Unclosed "(" in a format string');
}

/** The format of prices, such as "%.2f" alone. Gives `undefined` for any other, or for a value that is no number. */
function formatPrice(format: string, value: unknown): string | undefined {
  // JavaScript's -0 is the int 0, which has no sign.
  if (typeof value !== "number" || value === 0 || !PRICE.test(format)) return undefined;
  spend(1);
  return counted(toFixed(value, format.charCodeAt(2) - 48));
}

/** `format % values`. Markup escapes the values. */
export function formatPercent(format: string | Markup, values: unknown): string | Markup {
  const escapes = typeof format !== "string";
  let args = values instanceof Tuple ? values.items() : [values];
  const price = !escapes && args.length === 1 ? formatPrice(format, args[0]) : undefined;
  if (price !== undefined) return price;
  const source = format.toString();
  let used = 0;
  const next = (): unknown =>
    used < args.length ? defined(args[used++]) : refuse("Too few values for the format string");
  const starred = (): number => (escapes ? refuse('Markup takes no "*" in a format') : intArgument(next(), "a width"));
  let text = "";
  let copied = 0;
  for (let index = source.indexOf("%"); index >= 0; index = source.indexOf("%", copied)) {
    spend(1);
    const start = index;
    text += source.slice(copied, index++);
    if (source[index] === "%") {
      text += "%";
      copied = index + 1;
      continue;
    }
    if (source[index] === "(") {
      const end = keyEnd(source, index);
      const key = source.slice(index + 1, end);
      args = [findItem(values, key)];
      used = 0;
      if (args[0] === undefined) throw wrongType(values, `has no key ${repr(key)} for the format string`);
      index = end + 1;
    }
    DIRECTIVE.lastIndex = index;
    const [directive, flags, widthText, precisionText, type] = DIRECTIVE.exec(source) as RegExpExecArray;
    copied = index + directive.length;
    const width = widthText === "*" ? starred() : Number(widthText);
    const precision = precisionText === "*" ? Math.max(0, starred()) : Number(precisionText);
    if (type === "") refuse("The format string ends inside a directive: write %% for a percent sign");
    const left = width < 0 || flags.includes("-");
    const zeros = !left && flags.includes("0") && !"srac".includes(type);
    const spec: Spec = {
      fill: zeros ? "0" : " ",
      align: left ? "<" : zeros ? "=" : ">",
      sign: flags.includes("+") ? "+" : flags.includes(" ") ? " " : "",
      unsignedZero: false,
      alternate: flags.includes("#"),
      width: Math.abs(width),
      grouping: "",
      precision: precisionText === undefined ? undefined : precision,
      type,
    };
    const value = next();
    const piece = formatOne(value, spec, escapes);
    text += escapes ? inFormat(piece, value, source, start) : piece;
    checkText(text.length);
  }
  if (used < args.length && !hasItems(values)) refuse("Too many values for the format string");
  text += source.slice(copied);
  spendText(source.length + text.length);
  return escapes ? markup(text) : text;
}
