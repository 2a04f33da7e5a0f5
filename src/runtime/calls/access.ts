// The one accessor. Dots, subscripts, `attr`, attribute arguments and format fields all come through here.

import { active } from "../state/render.js";
import { isPromise, refusePromise } from "../state/task.js";
import { Dict, isMapping, keysOf, lookupKey, type Mapping } from "../values/dict.js";
import { isHashable } from "../values/hash.js";
import { Markup, markup, textOf } from "../values/markup.js";
import { propertyNames, readProperty } from "../values/sandbox.js";
import { sliceText, textLength } from "../values/text.js";
import { defined, refused, Undefined } from "../values/undefined.js";
import { EngineValue, Float, integral, isPlainObject, itemsOf, Tuple } from "../values/values.js";
import type { Builtin } from "./builtin.js";
import { BuiltinFunction, HostFunction } from "./call.js";
import { findMethod, methodNames } from "./methods.js";

/** A function that was read from an object keeps that object as its `this`. */
export function withOwner(value: unknown, owner: unknown): unknown {
  return typeof value === "function" ? new HostFunction({ run: value as () => unknown }, owner) : value;
}

function isForeign(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return typeof value === "function";
  return !(value instanceof Markup || value instanceof Float || value instanceof Tuple || value instanceof Dict);
}

/** A typed array, or a collection of the user's that keeps its items under their indices. */
function isArrayLike(value: unknown): value is ArrayLike<unknown> {
  return isForeign(value) && Symbol.iterator in value && "length" in value;
}

function memberFor(method: Builtin, name: string, owner: unknown): unknown {
  if (method.mutates && active.render.policy.immutable) return refused(name);
  return method.property ? Reflect.apply(method.run, undefined, [owner]) : new BuiltinFunction(method, name, owner);
}

function builtinMember(owner: unknown, name: string): unknown {
  const method = findMethod(owner, name);
  return method && memberFor(method, name, owner);
}

function entry(mapping: Mapping, key: unknown): unknown {
  return withOwner(lookupKey(mapping, key), mapping);
}

/** Python's `getattr`: never a dict's key. Gives JavaScript's `undefined` where there is nothing. */
export function findAttribute(owner: unknown, name: string): unknown {
  let value: unknown;
  if (owner instanceof EngineValue || owner === undefined) value = (defined(owner) as EngineValue).attribute(name);
  else if (owner instanceof Tuple) value = owner.items()[owner.fields()?.indexOf(name) ?? -1];
  else if (isForeign(owner)) {
    refusePromise(owner);
    // The engine's subclasses of Date have methods that are not for templates.
    const hidden = isPlainObject(owner) || (owner instanceof Date && name === "offsetMinutes");
    if (!hidden) value = withOwner(readProperty(owner, name), owner);
  }
  return value === undefined ? builtinMember(owner, name) : value;
}

/** Python's `owner[key]`: never an attribute. Gives JavaScript's `undefined` where there is nothing. */
export function findItem(owner: unknown, key: unknown): unknown {
  if (owner instanceof Undefined || owner === undefined) return findAttribute(owner, "");
  if (isMapping(owner)) return isHashable(key) ? entry(owner, key) : undefined;
  refusePromise(owner);
  refusePromise(key);
  const index = integral(key);
  if (index === undefined) return undefined;
  if (owner instanceof EngineValue) return owner.item(index);
  const at = Number(index);
  const items = itemsOf(owner) ?? (isArrayLike(owner) ? owner : undefined);
  if (items) return at < -items.length ? undefined : items[at < 0 ? at + items.length : at];
  const text = textOf(owner);
  if (text === undefined) return undefined;
  const length = textLength(text);
  if (at >= length || at < -length) return undefined;
  const from = at < 0 ? at + length : at;
  const char = sliceText(text, from, from + 1);
  return owner instanceof Markup ? markup(char) : char;
}

function orUndefined(value: unknown, owner: unknown, key: unknown, label: string | undefined): unknown {
  return value === undefined ? new Undefined({ owner, key, label }) : value;
}

/** `owner.name`. A dict's key comes before its method, so `order.items` is the data. `label` is for errors. */
export function getAttribute(owner: unknown, name: string, label?: string): unknown {
  const plain = owner instanceof Dict || isPlainObject(owner);
  let value = plain ? entry(owner, name) : undefined;
  if (!plain && owner instanceof Map) {
    value = withOwner(readProperty(owner, name), owner);
    if (value === undefined) value = entry(owner, name);
  }
  return orUndefined(value === undefined ? findAttribute(owner, name) : value, owner, name, label);
}

/**
 * `owner.name` or `owner["name"]`, for a name that is no method of dict, after an inline load gave `loaded`.
 * Asking for a key that is not there is everyday use, and so skips the accessor.
 */
export function getField(
  loaded: unknown,
  get: typeof getAttribute,
  owner: unknown,
  name: string,
  label: string,
): unknown {
  const absent = loaded === undefined && (owner as object | null)?.constructor === Object && !isPromise(owner);
  return absent ? new Undefined({ owner, key: name, label }) : get(owner, name, label);
}

/** `owner.name` where it is called. A dict's method comes before its key, unless that holds a JavaScript function. */
export function getMethod(owner: unknown, name: string, label?: string): unknown {
  const method = findMethod(owner, name);
  if (!method || method.property) return getAttribute(owner, name, label);
  if (isForeign(owner) && !(owner instanceof EngineValue)) {
    const own = isPlainObject(owner) ? lookupKey(owner, name) : readProperty(owner, name);
    if (typeof own === "function") return withOwner(own, owner);
  }
  return memberFor(method, name, owner);
}

/** A str key that finds no item is tried as an attribute. Gives JavaScript's `undefined` where there is nothing. */
export function findItemOrAttribute(owner: unknown, key: unknown): unknown {
  if (typeof key === "number" && Array.isArray(owner) && key >= 0) return owner[key];
  const value = findItem(owner, key);
  const name = value === undefined ? textOf(key) : undefined;
  return name === undefined ? value : findAttribute(owner, name);
}

/** `owner[key]`. */
export function getItem(owner: unknown, key: unknown, label?: string): unknown {
  return orUndefined(findItemOrAttribute(owner, key), owner, key, label);
}

/** The keys or attributes that a value has of its own. */
export function memberNames(owner: unknown): string[] {
  if (isMapping(owner)) return keysOf(owner).filter((key) => typeof key === "string");
  if (owner instanceof EngineValue) return [...owner.attributeNames()];
  if (owner instanceof Tuple) return [...(owner.fields() ?? [])];
  return isForeign(owner) && !(owner instanceof Date) ? propertyNames(owner) : [];
}

/** Every name that may follow a dot, the methods of the value's Python type included. */
export function attributeNames(owner: unknown): string[] {
  return [...memberNames(owner), ...methodNames(owner)];
}
