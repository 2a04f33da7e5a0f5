// Finds the methods that Python gives each type of value.

import { isMapping } from "../values/dict.js";
import { toList } from "../values/iterate.js";
import { Markup, markup, toHtml } from "../values/markup.js";
import { EngineValue, isFloat, numeric, PlainDate, Tuple } from "../values/values.js";
import type { Builtin, BuiltinTable } from "./builtin.js";

type Methods = Map<string, Builtin>;

/**
 * By Python type. Environments add to these, and a precompiled module brings only what its templates can reach.
 * They are shared, because a macro or template of one environment can be handed to a render of another.
 */
export const METHODS: Readonly<Record<string, Methods>> = {
  str: new Map(),
  list: new Map(),
  dict: new Map(),
  int: new Map(),
  float: new Map(),
  markup: new Map(),
  tuple: new Map(),
  date: new Map(),
  datetime: new Map(),
  time: new Map(),
  range: new Map(),
  timedelta: new Map(),
  bytes: new Map(),
  view: new Map(),
  set: new Map(),
};

function tableOf(owner: unknown): Methods | undefined {
  if (typeof owner === "string") return METHODS.str;
  if (Array.isArray(owner)) return METHODS.list;
  if (isMapping(owner)) return METHODS.dict;
  if (numeric(owner) !== undefined) return isFloat(owner) ? METHODS.float : METHODS.int;
  if (owner instanceof Markup) return METHODS.markup;
  if (owner instanceof Tuple) return METHODS.tuple;
  if (owner instanceof Set) return METHODS.set;
  if (owner instanceof Date) return owner instanceof PlainDate ? METHODS.date : METHODS.datetime;
  // Types are told by name, not by class, so that a bundle includes `Range` or `Bytes` only if it can make one.
  const type = owner instanceof EngineValue ? owner.typeName() : "";
  if (type === "dict_keys" || type === "dict_items") return METHODS.view;
  return Object.hasOwn(METHODS, type) ? METHODS[type] : undefined;
}

function marked(result: unknown): unknown {
  if (typeof result === "string") return markup(result);
  if (result instanceof Tuple) return new Tuple(result.items().map(marked));
  return Array.isArray(result) ? result.map(marked) : result;
}

/** Markup's variant of a method of str, which escapes the text that it takes in and gives markup back. */
function forMarkup(name: string, method: Builtin): Builtin {
  if (name === "format" || name === "format_map") return method;
  return {
    ...method,
    run(owner: Markup, first: unknown, second: unknown, third: unknown) {
      const inserts = second !== undefined && /^(replace|center|.just)$/.test(name);
      const items = name === "join" ? Array.from(toList(first), toHtml) : first;
      return marked(method.run.call(this, owner.toString(), items, inserts ? toHtml(second) : second, third));
    },
  };
}

/** Makes methods known, from exports of all.ts. Markup inherits from str, and datetime from date. */
export function provideMethods(exports: BuiltinTable): void {
  for (const [key, method] of Object.entries(exports)) {
    const [, type, name] = /^([a-z]+)_(\w+)$/.exec(key) ?? [];
    if (!name) continue;
    METHODS[type].set(name, method);
    if (type === "str") METHODS.markup.set(name, forMarkup(name, method));
    else if (type === "date" && !METHODS.datetime.has(name)) METHODS.datetime.set(name, method);
  }
}

/** The method or property that the Python type of `owner` has under this name. */
export function findMethod(owner: unknown, name: string): Builtin | undefined {
  return tableOf(owner)?.get(name);
}

/** Every name that `findMethod` knows for `owner`. */
export function methodNames(owner: unknown): string[] {
  return [...(tableOf(owner)?.keys() ?? [])];
}
