// Python's `str` and `repr`.

import { TemplateRuntimeError } from "../../errors/errors.js";
import { checkText, reserveText, spend } from "../state/limits.js";
import { active } from "../state/render.js";
import { cannotWait, isAwaitable, refusePromise } from "../state/task.js";
import { dateRepr, isoformat } from "./dates.js";
import { entriesOf, isMapping } from "./dict.js";
import { DictView } from "./dict-view.js";
import { Markup } from "./markup.js";
import { ownToString } from "./sandbox.js";
import { defined } from "./undefined.js";
import { EngineValue, Float, PlainDate, Tuple } from "./values.js";

const MOST_DIGITS = 4300;

/** The name of a value's Python type, or of its JavaScript class. */
export function typeName(value: unknown): string {
  if (value === null) return "NoneType";
  if (typeof value === "string") return "str";
  if (typeof value === "boolean") return "bool";
  if (typeof value === "bigint" || Number.isInteger(value)) return "int";
  if (typeof value === "number" || value instanceof Float) return "float";
  if (value === undefined) return "Undefined";
  if (typeof value !== "object") return typeof value;
  if (value instanceof EngineValue) return value.typeName();
  if (value instanceof Markup) return "Markup";
  if (Array.isArray(value)) return "list";
  if (value instanceof Tuple) return "tuple";
  if (value instanceof Set) return "set";
  if (value instanceof Date) return value instanceof PlainDate ? "date" : "datetime";
  if (isMapping(value)) return "dict";
  const name: unknown = Object.getPrototypeOf(value)?.constructor?.name;
  return typeof name === "string" && name ? name : Symbol.iterator in value ? "generator" : "object";
}

/** The error for a value of the wrong type: "A value of type int `problem`". */
export function wrongType(value: unknown, problem: string, hint?: string): TemplateRuntimeError {
  if (isAwaitable(value)) return cannotWait(value);
  if ((value instanceof EngineValue && value.isCallable()) || typeof value === "function") {
    return new TemplateRuntimeError(`A ${typeName(value)} ${problem}`, {
      hint: "Call it, with parentheses: d.items() rather than d.items.",
    });
  }
  return new TemplateRuntimeError(`${value === null ? "None" : `A value of type ${typeName(value)}`} ${problem}`, {
    hint,
  });
}

/** The shortest text that reads back as the same float, laid out as Python does. */
export function floatRepr(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e-4 && size < 1e16) return Number.isInteger(value) ? `${value}.0` : `${value}`;
  if (size === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
  return value.toExponential().replace(/e([+-])(\d)$/, "e$10$2");
}

/** The decimal digits of an int. Like Python, it refuses more than 4,300, as they take quadratic time. */
export function intText(value: number | bigint): string {
  if (Number.isSafeInteger(value)) return `${value}`;
  const big = BigInt(value);
  const text = BigInt.asIntN(MOST_DIGITS * 4, big) === big ? big.toString() : undefined;
  if (text === undefined || text.length - (big < 0 ? 1 : 0) > MOST_DIGITS) {
    throw new TemplateRuntimeError(`An integer of more than ${MOST_DIGITS} digits cannot be printed`);
  }
  spend(text.length);
  return text;
}

/** A code point as `\xe9`, `\u20ac` or `\U0001f600`. */
export function backslashEscape(char: string): string {
  const hex = (char.codePointAt(0) as number).toString(16);
  return hex.length <= 2
    ? `\\x${hex.padStart(2, "0")}`
    : hex.length <= 4
      ? `\\u${hex.padStart(4, "0")}`
      : `\\U${hex.padStart(8, "0")}`;
}

const SHORT_ESCAPES: Record<string, string> = { "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };

function stringRepr(text: string): string {
  reserveText(text.length);
  const quote = text.includes("'") && !text.includes('"') ? '"' : "'";
  let length = text.length;
  const body = text.replace(/['\\]|(?! )[\p{C}\p{Z}]/gu, (char) => {
    const escaped = char === "'" ? (quote === char ? "\\'" : char) : (SHORT_ESCAPES[char] ?? backslashEscape(char));
    length += escaped.length - char.length;
    checkText(length);
    spend(1);
    return escaped;
  });
  return quote + body + quote;
}

function joined<T>(items: Iterable<T>, show: (item: T) => string): string {
  const parts: string[] = [];
  let length = 0;
  for (const item of items) {
    const part = show(item);
    length += part.length + 2;
    checkText(length);
    spend(1);
    parts.push(part);
  }
  return parts.join(", ");
}

function containerRepr(value: object, open: Set<object>): string | undefined {
  const show = (item: unknown): string => reprWithin(item, open);
  if (Array.isArray(value)) return `[${joined(value, show)}]`;
  if (value instanceof Tuple) return `(${joined(value.items(), show)}${value.items().length === 1 ? "," : ""})`;
  if (value instanceof Set) return value.size ? `{${joined(value, show)}}` : "set()";
  if (value instanceof DictView) return `${value.typeName()}([${joined(value.snapshot(), show)}])`;
  if (isMapping(value)) return `{${joined(entriesOf(value), ([key, item]) => `${show(key)}: ${show(item)}`)}}`;
  return undefined;
}

function reprWithin(value: unknown, open: Set<object> | undefined): string {
  if (typeof value === "string") return stringRepr(value);
  if (value === undefined) return "Undefined";
  if (value === null) return "None";
  if (typeof value !== "object" || value instanceof Float) return str(value);
  if (value instanceof Markup) return `Markup(${stringRepr(value.toString())})`;
  if (value instanceof Date) return dateRepr(value);
  refusePromise(value);
  if (open?.has(value)) return Array.isArray(value) ? "[...]" : value instanceof Tuple ? "(...)" : "{...}";
  const within = (open ?? new Set<object>()).add(value);
  const text = containerRepr(value, within);
  within.delete(value);
  return text ?? (value instanceof EngineValue ? value.repr() : (ownToString(value) ?? `<${typeName(value)} object>`));
}

export function repr(value: unknown): string {
  return reprWithin(value, undefined);
}

/** The empty string for `null` under the option `none: "empty"`, and else the value. For what takes only text. */
export function blankIfNone(value: unknown): unknown {
  return value === null && active.render.policy.emptyNone ? "" : value;
}

export function str(value: unknown): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return Number.isInteger(value) ? intText(value) : floatRepr(value);
  if (typeof value === "boolean") return value ? "True" : "False";
  if (value === null) return active.render.policy.emptyNone ? "" : "None";
  if (typeof value === "bigint") return intText(value);
  // A function's source is not the template's to see.
  if (typeof value === "function" || typeof value === "symbol") return `<${typeof value}>`;
  if (value instanceof Markup) return value.toString();
  if (value instanceof Float) return value.written() ?? floatRepr(value.valueOf());
  if (value instanceof DictView) return repr(value);
  if (value instanceof EngineValue || value === undefined) return (defined(value) as EngineValue).str();
  return value instanceof Date ? isoformat(value, " ") : repr(value);
}
