// Listings of what a template can see. They are plain text, so autoescape applies to them as to any other.
import { TemplateError } from "../../errors/errors.js";
import type { RenderContext } from "../../runtime/state/public-types.js";
import { Markup } from "../../runtime/values/markup.js";

const WIDEST_VALUE = 200;

/** The name of a value's type. The template's own kinds are opaque, but each prints in its own way. */
function typeOf(value: unknown, shown: string): string {
  if (value === null) return "None";
  if (typeof value === "string") return "str";
  if (typeof value === "boolean") return "bool";
  if (typeof value === "function") return "function";
  if (typeof value === "bigint" || Number.isInteger(value)) return "int";
  if (typeof value === "number") return "float";
  if (value instanceof Markup) return "Markup";
  if (Array.isArray(value)) return "list";
  if (value instanceof Set) return "set";
  if (value instanceof Map || shown.startsWith("{")) return "dict";
  if (shown.startsWith("(")) return "tuple";
  if (/^-?\d+(\.0|(\.\d+)?e\+\d+)$/.test(shown)) return "float";
  const named = /^(?:<|datetime\.)(\w+)|^(Undefined$|range(?=\()|dict_\w+(?=\())/.exec(shown);
  return named?.[1] ?? named?.[2] ?? (Object.getPrototypeOf(value)?.constructor?.name || "object");
}

/** A listing does not wait for promises. */
function show(context: RenderContext, value: unknown): string {
  try {
    return context.repr(value);
  } catch (error) {
    if (!(error instanceof TemplateError && error.reason.startsWith("A promise "))) throw error;
    return value instanceof Promise ? "…" : "… holds a promise";
  }
}

function describe(context: RenderContext, value: unknown): string {
  const shown = show(context, value);
  return `${typeOf(value, shown)} = ${shown.length > WIDEST_VALUE ? `${[...shown.slice(0, WIDEST_VALUE)].slice(0, -1).join("")}…` : shown}`;
}

function listing(context: RenderContext, entries: [string, unknown][], indent: string): string[] {
  context.spend(entries.length);
  context.reserve(entries.reduce((size, [name]) => size + name.length + 20, 0));
  return entries.map(([name, value]) => `${indent}${name}: ${describe(context, value)}`);
}

/** A value's type and content, then each attribute with its own. */
export function debugFilter(context: RenderContext, value: unknown): string {
  return [describe(context, value), ...listing(context, context.attributes(value), "  ")].join("\n");
}

/** Every variable and global in reach, with its type and value. */
export function debugVariables(context: RenderContext): string {
  // A name that starts with "%" is one that a dialect has made up.
  const names = context
    .names()
    .filter((name) => !name.startsWith("%"))
    .sort();
  return listing(
    context,
    names.map((name) => [name, context.get(name)]),
    "",
  ).join("\n");
}
