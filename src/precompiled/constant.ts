// Front matter as JavaScript text.
import { quote, quoteKey } from "../compiler/quote.js";
import { TemplateError } from "../errors.js";
import { entriesOf, isMapping } from "../runtime/dict.js";
import { typeName } from "../runtime/print.js";
import { Float, OffsetDate, PlainDate } from "../runtime/values.js";

function constant(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "bigint") return `${value}n`;
  if (value === null || value === undefined || typeof value === "number" || typeof value === "boolean")
    return String(value);
  if (value instanceof Float) return `runtime.float(${Object.is(value.valueOf(), -0) ? "-0" : value.valueOf()})`;
  if (value instanceof OffsetDate) return `new runtime.OffsetDate(${value.getTime()},${value.offsetMinutes()})`;
  if (value instanceof Date)
    return `new ${value instanceof PlainDate ? "runtime.PlainDate" : "Date"}(${value.getTime()})`;
  if (Array.isArray(value)) return `[${value.map(constant).join()}]`;
  if (isMapping(value)) return `runtime.makeDict(${constant(entriesOf(value).flat())})`;
  throw new TemplateError(`A variable of type ${typeName(value)} cannot be precompiled`);
}

/** The code for a function from the runtime to these variables. */
export function variablesCode(variables: Record<string, unknown>): string {
  return `(runtime)=>({${Object.entries(variables)
    .map(([name, value]) => `${quoteKey(name)}:${constant(value)}`)
    .join()}})`;
}
