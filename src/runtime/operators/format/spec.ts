// Python's `format(value, spec)`: the part of a replacement field after the colon.

import { refuse } from "../../values/arguments.js";
import { toAscii } from "../../values/bytes.js";
import { offsetText } from "../../values/dates.js";
import { textOf } from "../../values/markup.js";
import { blankIfNone, repr, str, wrongType } from "../../values/print.js";
import { sliceText } from "../../values/text.js";
import { isFloat, numeric, OffsetDate } from "../../values/values.js";
import { strftime } from "../strftime.js";
import { align, character, formatFloat, formatInt, type Spec } from "./number.js";

const SPEC = /^(?:(.)?([<>=^]))?([-+ ]?)(z?)(#?)(0?)(?=(\d*))\7([,_]?)(?:\.(\d+))?(\D?)$/su;

/** Python's `str`, `repr` or `ascii`, by its first letter. */
export function convert(value: unknown, conversion: string): string {
  if (conversion === "s") return str(value);
  if (conversion === "r") return repr(value);
  return conversion === "a" ? toAscii(repr(value)) : refuse(`Unknown conversion "!${conversion}" in a format string`);
}

/** Text cut to the precision and padded to the width. */
export function formatText(text: string, spec: Spec): string {
  return align(spec.precision === undefined ? text : sliceText(text, 0, spec.precision), spec);
}

/** `strftime` in the offset that the date shows. */
export function formatDate(date: Date, format: string): string {
  return strftime(date, format, date instanceof OffsetDate ? offsetText(date) : undefined);
}

function parseSpec(source: string, isText: boolean): Spec {
  const match = SPEC.exec(source) ?? refuse(`Invalid format specifier ${repr(source)}`);
  // With a fill character, a leading zero is just a digit of the width.
  const zero = match[6] !== "" && match[1] === undefined;
  return {
    fill: match[1] ?? (zero ? "0" : " "),
    align: match[2] ?? (isText ? "<" : zero ? "=" : ">"),
    sign: match[3],
    unsignedZero: match[4] !== "",
    alternate: match[5] !== "",
    width: Number(match[7]),
    grouping: match[8],
    precision: match[9] === undefined ? undefined : Number(match[9]),
    type: match[10],
  };
}

/** The formatted number, or `undefined` if the parts of the specification do not go together. */
function formatNumber(number: number | bigint, whole: boolean, spec: Spec): string | undefined {
  const { type, grouping } = spec;
  if (grouping && (grouping === "," ? /[bcnoxX]/ : /[cn]/).test(type)) return undefined;
  if (!whole || !/^[bcdnoxX]?$/.test(type)) return /^[eEfFgGn%]?$/.test(type) ? formatFloat(number, spec) : undefined;
  if (spec.precision !== undefined || spec.unsignedZero) return undefined;
  if (type !== "c") return formatInt(number, spec);
  return spec.sign || spec.alternate ? undefined : align(character(number), spec);
}

export function formatValue(value: unknown, source: string): string {
  if (source === "") return str(value);
  if (value instanceof Date) return formatDate(value, source);
  const text = textOf(blankIfNone(value));
  const number = numeric(value);
  let result: string | undefined;
  if (number !== undefined) result = formatNumber(number, !isFloat(value), parseSpec(source, false));
  else if (text !== undefined) {
    const spec = parseSpec(source, true);
    const forNumbers = spec.sign || spec.unsignedZero || spec.alternate || spec.grouping || spec.align === "=";
    if (!forNumbers && (spec.type === "" || spec.type === "s")) result = formatText(text, spec);
  }
  if (result === undefined) throw wrongType(value, `cannot take the format ${repr(source)}`);
  return result;
}
