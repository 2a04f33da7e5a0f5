// Front matter as JavaScript text.
import { quote, quoteKey } from "../compiler/emit/quote.js";
import { TemplateError } from "../errors/errors.js";
import { entriesOf, isMapping } from "../runtime/values/dict.js";
import { typeName } from "../runtime/values/print.js";
import { Float, NaiveDate, OffsetDate, PlainDate } from "../runtime/values/values.js";

function constant(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "bigint") return `${value}n`;
  if (Object.is(value, -0)) return "-0";
  if (value === null || value === undefined || typeof value === "number" || typeof value === "boolean")
    return String(value);
  if (value instanceof Float) {
    const written = value.written() === undefined ? "" : `,"${value.written()}"`;
    return `float(${Object.is(value.valueOf(), -0) ? "-0" : value.valueOf()}${written})`;
  }
  if (value instanceof OffsetDate) return `new OffsetDate(${value.getTime()},${value.offsetMinutes()})`;
  if (value instanceof NaiveDate) return `new NaiveDate(${value.getTime()})`;
  if (value instanceof Date) return `new ${value instanceof PlainDate ? "PlainDate" : "Date"}(${value.getTime()})`;
  if (Array.isArray(value)) return `[${value.map(constant).join()}]`;
  if (isMapping(value)) return `makeDict(${constant(entriesOf(value).flat())})`;
  throw new TemplateError(`A variable of type ${typeName(value)} cannot be precompiled`);
}

/** What the code of variables may call. */
export const CONSTANT_HELPERS = ["float", "NaiveDate", "OffsetDate", "PlainDate", "makeDict"];

/** The code for a function that gives these variables. */
export function variablesCode(variables: Record<string, unknown>): string {
  return `()=>({${Object.entries(variables)
    .map(([name, value]) => `${quoteKey(name)}:${constant(value)}`)
    .join()}})`;
}
