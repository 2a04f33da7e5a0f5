// Dicts: the template's own, and the plain objects and Maps that users pass in.

import { TemplateRuntimeError } from "../../errors/errors.js";
import { checkItems, spend } from "../state/limits.js";
import { active } from "../state/render.js";
import { hashKey, isHashable } from "./hash.js";
import { typeName } from "./print.js";
import { defined } from "./undefined.js";
import { isPlainObject } from "./values.js";

/** A dict made in a template. It keeps insertion order and takes any hashable key. */
export class Dict {
  readonly #values = new Map<unknown, unknown>();
  /** The keys that differ from their hash, such as `1.0`, `True` and tuples. */
  #keys: Map<unknown, unknown> | undefined;

  size(): number {
    return this.#values.size;
  }

  get(key: unknown): unknown {
    return this.#values.get(hashKey(key));
  }

  set(key: unknown, value: unknown): this {
    const hash = hashKey(key);
    if (hash !== key && !this.#values.has(hash)) {
      this.#keys ??= new Map();
      this.#keys.set(hash, key);
    }
    this.#values.set(hash, defined(value));
    return this;
  }

  delete(key: unknown): void {
    const hash = hashKey(key);
    this.#keys?.delete(hash);
    this.#values.delete(hash);
  }

  keys(): unknown[] {
    const hashes = [...this.#values.keys()];
    const originals = this.#keys;
    return originals ? hashes.map((hash) => (originals.has(hash) ? originals.get(hash) : hash)) : hashes;
  }

  values(): unknown[] {
    return [...this.#values.values()];
  }
}

/** Anything that a template sees as a dict. Use the functions below rather than telling the three apart. */
export type Mapping = Dict | Map<unknown, unknown> | Record<string, unknown>;

export function isMapping(value: unknown): value is Mapping {
  return value instanceof Dict || value instanceof Map || isPlainObject(value);
}

/** A dict from alternating keys and values. */
export function makeDict(flat: readonly unknown[]): Dict {
  const dict = new Dict();
  for (let index = 0; index < flat.length; index += 2) dict.set(flat[index], flat[index + 1]);
  return dict;
}

/** The key under which a user's Map holds what Python would take for this key. */
function mapKey(map: Map<unknown, unknown>, key: unknown): unknown {
  if (map.has(key)) return key;
  const hash = hashKey(key);
  if (typeof key === "string") return key;
  if (map.has(hash)) return hash;
  if (Number.isInteger(hash)) {
    const spellings = [BigInt(hash as number), hash === 1 ? true : hash === 0 ? false : hash];
    return spellings.find((other) => map.has(other)) ?? hash;
  }
  if (typeof hash !== "string") return hash;
  spend(map.size);
  for (const other of map.keys()) if (isHashable(other) && hashKey(other) === hash) return other;
  return typeName(key) === "Markup" ? hash : key;
}

function objectKey(key: unknown): string | undefined {
  if (typeof key === "string") return key;
  hashKey(key);
  return typeName(key) === "Markup" ? String(key) : undefined;
}

/** The value for a key, or JavaScript's `undefined`. An unhashable key is an error. */
export function lookupKey(mapping: Mapping, key: unknown): unknown {
  if (mapping instanceof Dict) return mapping.get(key);
  if (mapping instanceof Map) return mapping.get(mapKey(mapping, key));
  const name = objectKey(key);
  if (name === undefined) return undefined;
  // A proxy may answer for keys that it does not list.
  return !(name in Object.prototype) || Object.hasOwn(mapping, name) ? mapping[name] : undefined;
}

export function hasKey(mapping: Mapping, key: unknown): boolean {
  if (mapping instanceof Dict) return mapping.get(key) !== undefined;
  if (mapping instanceof Map) return mapping.has(mapKey(mapping, key));
  const name = objectKey(key);
  return name !== undefined && Object.hasOwn(mapping, name);
}

/** Defines an own property, so that `__proto__` is a key like any other. */
export function defineKey(object: object, name: string, value: unknown): void {
  if (name in Object.prototype) {
    Object.defineProperty(object, name, { value, writable: true, enumerable: true, configurable: true });
  } else (object as Record<string, unknown>)[name] = value;
}

const edits = /* @__PURE__ */ new WeakMap<Mapping, number>();

/** How often templates have added or deleted a key, so that a loop need not count the keys in each turn. */
export function editsOf(mapping: Mapping): number {
  return edits.get(mapping) ?? 0;
}

/** Records that a template adds (+1) or deletes (-1) a key. */
function noteEdit(mapping: Mapping, change: number): void {
  edits.set(mapping, editsOf(mapping) + 1);
  const { sizes } = active.render;
  const size = sizes?.get(mapping);
  if (size !== undefined) sizes?.set(mapping, size + change);
}

export function setKey(mapping: Mapping, key: unknown, value: unknown): void {
  if (!hasKey(mapping, key)) noteEdit(mapping, 1);
  if (mapping instanceof Dict) checkItems(mapping.set(key, value).size());
  else if (mapping instanceof Map) checkItems(mapping.set(mapKey(mapping, key), value).size);
  else {
    const name = objectKey(key);
    if (name === undefined) {
      throw new TemplateRuntimeError(`A JavaScript object takes only str keys, not ${typeName(key)}`, {
        hint: "Work on a copy made with dict(value), or pass a Map.",
      });
    }
    defineKey(mapping, name, value);
  }
}

export function deleteKey(mapping: Mapping, key: unknown): void {
  if (hasKey(mapping, key)) noteEdit(mapping, -1);
  if (mapping instanceof Dict) mapping.delete(key);
  else if (mapping instanceof Map) mapping.delete(mapKey(mapping, key));
  else {
    const name = objectKey(key);
    if (name !== undefined) delete mapping[name];
  }
}

function counted(items: unknown[]): unknown[] {
  spend(items.length);
  return items;
}

/** The keys, in a new array. */
export function keysOf(mapping: Mapping): unknown[] {
  if (mapping instanceof Dict) return counted(mapping.keys());
  return counted(mapping instanceof Map ? [...mapping.keys()] : Object.keys(mapping));
}

/** The values, in a new array, in the order of `keysOf`. */
export function valuesOf(mapping: Mapping): unknown[] {
  if (mapping instanceof Dict) return counted(mapping.values());
  return counted(mapping instanceof Map ? [...mapping.values()] : Object.values(mapping));
}

export function entriesOf(mapping: Mapping): [key: unknown, value: unknown][] {
  const values = valuesOf(mapping);
  return keysOf(mapping).map((key, index) => [key, values[index]]);
}

/**
 * JavaScript cannot tell how many keys an object has, or whether it has any, without listing them all.
 * For an object with more keys than this, the answer is remembered.
 */
const MANY_KEYS = 32;

export function sizeOf(mapping: Mapping): number {
  if (mapping instanceof Dict) return mapping.size();
  if (mapping instanceof Map) return mapping.size;
  const { render } = active;
  const known = render.sizes?.get(mapping);
  if (known !== undefined) return known;
  const size = keysOf(mapping).length;
  if (size > MANY_KEYS) render.sizes = (render.sizes ?? new WeakMap()).set(mapping, size);
  return size;
}

/** Keys that a large object once had. While it still has one of them, it is not empty. */
const knownKeys = /* @__PURE__ */ new WeakMap<object, string[]>();

export function isEmpty(mapping: Mapping): boolean {
  if (mapping instanceof Dict || mapping instanceof Map) return sizeOf(mapping) === 0;
  for (const known = knownKeys.get(mapping); known?.length; known.pop()) {
    if (Object.hasOwn(mapping, known[known.length - 1])) return false;
  }
  let count = 0;
  for (const _ in mapping) if (++count > MANY_KEYS) break;
  if (count > MANY_KEYS) knownKeys.set(mapping, Object.keys(mapping));
  return count === 0;
}
