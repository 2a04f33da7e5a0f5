// What an unquoted scalar means: what YAML 1.2 says, unless that would change how it is written.
import { floatRepr } from "../runtime/values/print.js";
import { float, int } from "../runtime/values/values.js";
import { parseDate } from "./dates.js";

const WORDS = new Map<string, unknown>([
  ...["", "~", "null", "Null", "NULL"].map((word) => [word, null] as const),
  ...["true", "True", "TRUE"].map((word) => [word, true] as const),
  ...["false", "False", "FALSE"].map((word) => [word, false] as const),
]);

/** Without a plus sign or a zero in front, as a phone number, a postal code or `0xAB` has. Those stay text. */
const INT = /^(?:0|-?[1-9]\d*)$/;
const FLOAT = /^[-+]?(?=.*[.e])(?:\.\d+|(?:0|[1-9]\d*)(?:\.\d*)?)(?:e[-+]?\d+)?$/i;
const NOT_FINITE = /^(?:[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))$/;

/** The value of an unquoted scalar. A day that does not exist is an invalid `Date`. */
export function resolveScalar(text: string): unknown {
  if (WORDS.has(text)) return WORDS.get(text);
  if (!/^[-+.\d]/.test(text)) return text;
  if (INT.test(text)) return int(BigInt(text));
  if (FLOAT.test(text) || NOT_FINITE.test(text)) {
    const number = Number(text.replace(/\.inf/i, "Infinity"));
    return float(number, floatRepr(number) === text ? undefined : text);
  }
  const date = parseDate(text);
  return date === null ? new Date(Number.NaN) : (date ?? text);
}
