// Template values as ordinary JavaScript, for users' functions.

import { reenter } from "../execution/scheduler.js";
import { spend } from "../state/limits.js";
import { active } from "../state/render.js";
import { after } from "../state/task.js";
import { Dict, defineKey, entriesOf } from "../values/dict.js";
import { toList } from "../values/iterate.js";
import { textOf } from "../values/markup.js";
import { defined, Undefined } from "../values/undefined.js";
import { EngineValue, Float, Tuple } from "../values/values.js";
import { CALLABLE, HostFunction } from "./call.js";
import { Callable } from "./callable.js";
import type { Context } from "./context.js";

type Seen = Map<object, unknown>;

/** A macro, or anything else that a template can call, as a JavaScript function. */
export interface TemplateFunction {
  /** Calls it with positional arguments. */
  (...args: unknown[]): unknown;
  /** Calls it with keyword arguments as well. */
  withKeywords(keywords: Record<string, unknown>, ...args: unknown[]): unknown;
}

function needsConversion(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return value instanceof EngineValue || value instanceof Dict || value instanceof Tuple || value instanceof Float;
}

/** Whether a list holds a template value at any depth of lists. Users' own arrays are passed on untouched. */
function holdsTemplateValue(list: readonly unknown[], visited?: Set<unknown>): boolean {
  let nested = visited;
  spend(list.length);
  for (const item of list) {
    if (needsConversion(item)) return true;
    if (!Array.isArray(item) || nested?.has(item)) continue;
    nested = (nested ?? new Set()).add(item);
    if (holdsTemplateValue(item, nested)) return true;
  }
  return false;
}

/** Splits a record into the values and names that end an argument list. */
export function withKeywords(
  args: readonly unknown[],
  keywords: Record<string, unknown> = {},
): [unknown[], string[] | undefined] {
  const names = Object.keys(keywords);
  return [[...args, ...Object.values(keywords)].map(defined), names.length > 0 ? names : undefined];
}

function toFunction(callable: Callable, context: Context): TemplateFunction {
  const { render } = active;
  const run = (keywords: Record<string, unknown>, ...args: unknown[]): unknown =>
    reenter(render, () => {
      const [values, names] = withKeywords(args, keywords);
      // As in JavaScript, passing `undefined` asks for the default.
      for (const [index, arg] of args.entries()) if (arg === undefined) values[index] = undefined;
      return after(callable.invoke(context, values, names), (result) => toHost(result, context));
    });
  return Object.assign((...args: unknown[]) => run({}, ...args), { withKeywords: run, [CALLABLE]: callable });
}

function convertDict(dict: Dict, context: Context, seen: Seen): unknown {
  const entries = entriesOf(dict);
  const result = entries.every(([key]) => textOf(key) !== undefined) ? {} : new Map();
  seen.set(dict, result);
  for (const [key, value] of entries) {
    if (result instanceof Map) result.set(textOf(key) ?? convert(key, context, seen), convert(value, context, seen));
    else defineKey(result, String(key), convert(value, context, seen));
  }
  return result;
}

/** Namespaces, modules and loops: attributes are read when asked for, as reading `loop.length` has a cost. */
function convertObject(value: EngineValue, context: Context): object {
  const { render } = active;
  const result = Object.defineProperty({}, "toString", { value: () => value.str(), configurable: true });
  for (const name of value.attributeNames()) {
    const get = (): unknown => reenter(render, () => after(value.attribute(name), (found) => toHost(found, context)));
    Object.defineProperty(result, name, { get, enumerable: true });
  }
  return result;
}

function convert(value: unknown, context: Context, seen: Seen): unknown {
  if (Array.isArray(value) ? !holdsTemplateValue(value) : !needsConversion(value)) return value;
  if (value instanceof Float) return value.valueOf();
  if (value instanceof Undefined) return undefined;
  if (value instanceof HostFunction && value.isPlain()) return value.unwrap();
  if (seen.has(value as object)) return seen.get(value as object);
  if (value instanceof Dict) return convertDict(value, context, seen);
  if (value instanceof EngineValue && !value.source()) {
    const hasMembers = value.typeName() === "LoopContext" || !(value instanceof Callable);
    return hasMembers ? convertObject(value, context) : toFunction(value, context);
  }
  const list: unknown[] = [];
  seen.set(value as object, list);
  for (const item of toList(value)) list.push(convert(item, context, seen));
  return list;
}

/** Numbers, arrays, plain objects for string-keyed dicts, functions and `undefined`. Markup stays Markup. */
export function toHost(value: unknown, context: Context): unknown {
  return Array.isArray(value) || needsConversion(value) ? convert(value, context, new Map()) : value;
}
