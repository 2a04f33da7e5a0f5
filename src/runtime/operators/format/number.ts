// Numbers laid out by a format specification. `%` and `str.format` both end here.
import { reserveText } from "../../state/limits.js";
import { refuse } from "../../values/arguments.js";
import { toDouble } from "../../values/numbers.js";
import { floatRepr, intText } from "../../values/print.js";
import { pad } from "../../values/strings.js";
import { isNegative, toFixed, toScientific } from "./decimal.js";

/** A format specification. A part that was left out is empty. */
export interface Spec {
  fill: string;
  align: string;
  sign: string;
  /** `z`: what rounds to zero has no minus sign. */
  unsignedZero: boolean;
  /** `#`: a prefix such as `0x`, or a point that is always there. */
  alternate: boolean;
  width: number;
  grouping: string;
  precision: number | undefined;
  type: string;
}

/** More significant digits than any float has. */
const MOST_DIGITS = 800;

export function align(text: string, spec: Spec): string {
  return pad(text, spec.width, spec.fill, spec.align === "<" ? 0 : spec.align === "^" ? 0.5 : 1);
}

/** The character that `%c` and `{:c}` give. */
export function character(code: number | bigint): string {
  return code >= 0 && code <= 0x10ffff ? String.fromCodePoint(Number(code)) : refuse("No character has this code");
}

function grouped(digits: string, separator: string, size: number): string {
  let end = digits.length % size || size;
  let text = digits.slice(0, end);
  if (digits.length > MOST_DIGITS)
    return text + digits.slice(end).replace(size > 3 ? /..../g : /.../g, `${separator}$&`);
  for (; end < digits.length; end += size) text += separator + digits.slice(end, end + size);
  return text;
}

/** Lays out the sign, a prefix such as `0x`, the digits before the point and whatever follows them. */
function layOut(negative: boolean, prefix: string, digits: string, rest: string, spec: Spec): string {
  const start = (negative ? "-" : spec.sign === "-" ? "" : spec.sign) + prefix;
  let whole = digits;
  if (spec.grouping && digits) {
    const size = /[box]/i.test(spec.type) ? 4 : 3;
    // Zeros that fill the width are grouped too.
    const room = spec.fill === "0" && spec.align === "=" ? spec.width - start.length - rest.length : 0;
    reserveText(Math.max(room, 0));
    whole = grouped(digits.padStart(room - Math.floor((room - 1) / (size + 1)), "0"), spec.grouping, size);
  }
  if (spec.align === "=") return start + pad(whole + rest, spec.width - start.length, spec.fill, 1);
  return align(start + whole + rest, spec);
}

/** An int in the base that the type names. The precision, which only `%` allows, is the least number of digits. */
export function formatInt(value: number | bigint, spec: Spec): string {
  const { type } = spec;
  const size = value < 0 ? -value : value;
  const base = type === "b" ? 2 : type === "o" ? 8 : type === "x" || type === "X" ? 16 : 10;
  const digits = pad(base === 10 ? intText(size) : BigInt(size).toString(base), spec.precision ?? 0, "0", 1);
  reserveText(digits.length);
  const prefix = spec.alternate && base !== 10 ? `0${type}` : "";
  return layOut(value < 0, prefix, type === "X" ? digits.toUpperCase() : digits, "", spec);
}

function exponentText(exponent: number): string {
  return (exponent < 0 ? "e-" : "e+") + `${Math.abs(exponent)}`.padStart(2, "0");
}

function floatText(size: number, type: string, { precision, alternate }: Spec): string {
  if (!Number.isFinite(size) || (type === "" && precision === undefined)) return floatRepr(size);
  const places = precision ?? 6;
  if (type === "f" || type === "%") return toFixed(size, places);
  const digits = type === "e" ? places + 1 : Math.min(places || 1, alternate ? Infinity : MOST_DIGITS);
  const [mantissa, exponent] = toScientific(size, digits - 1);
  // With no type, there must be room for a digit after the point.
  const fixed = type !== "e" && exponent >= -4 && exponent < (type ? digits : digits - 1);
  let text = fixed ? toFixed(size, digits - 1 - exponent) : mantissa;
  if (type !== "e" && !alternate) text = text.replace(/(\.\d*[1-9])0*$|\.0*$/, "$1");
  return fixed ? (type || text.includes(".") ? text : `${text}.0`) : text + exponentText(exponent);
}

export function formatFloat(number: number | bigint, spec: Spec): string {
  const value = toDouble(number) * (spec.type === "%" ? 100 : 1);
  const type = spec.type.toLowerCase();
  let text = floatText(Math.abs(value), type, spec);
  if (spec.alternate) text = text.replace(/^\d+(?![\d.])/, "$&.");
  if (type !== spec.type) text = text.toUpperCase();
  if (type === "%") text += type;
  const negative = isNegative(value) && !(spec.unsignedZero && Number.parseFloat(text) === 0);
  if (!spec.grouping) return layOut(negative, "", "", text, spec);
  const point = text.search(/\D|$/);
  return layOut(negative, "", text.slice(0, point), text.slice(point), spec);
}
