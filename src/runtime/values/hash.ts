// Keys that are equal in Python get the same JavaScript Map key.
import { TemplateRuntimeError } from "../../errors/errors.js";
import { reserveText, spend } from "../state/limits.js";
import { isMapping } from "./dict.js";
import { isSetLike } from "./dict-view.js";
import { Markup } from "./markup.js";
import { typeName } from "./print.js";
import { defined, isUndefined, type Undefined } from "./undefined.js";
import { EngineValue, numeric, Tuple } from "./values.js";

const identities = { known: /* @__PURE__ */ new WeakMap<object, number>(), count: 0 };

export function isHashable(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return true;
  if (value instanceof Tuple) {
    spend(1);
    return value.items().every(isHashable);
  }
  return !(Array.isArray(value) || isSetLike(value) || isMapping(value));
}

function spell(item: unknown): string {
  const hash = hashKey(item);
  if (typeof hash === "string") return `${hash.length}:${hash}`;
  if (Object(hash) !== hash) return String(hash);
  if (!identities.known.has(hash as object)) identities.known.set(hash as object, identities.count++);
  return `#${identities.known.get(hash as object)}`;
}

function spellTuple(items: readonly unknown[]): string {
  let text = "\0(";
  for (const item of items) {
    const part = spell(item);
    reserveText(text.length + part.length);
    text += `${part},`;
  }
  return text;
}

/**
 * A primitive or an identity to use as a Map key. Compound keys are spelled as strings that start with NUL,
 * and a real string that starts with NUL gets a second one. Lists and dicts are an error.
 */
export function hashKey(key: unknown): unknown {
  if (typeof key === "string") return key.charCodeAt(0) === 0 ? `\0${key}` : key;
  const number = numeric(key);
  if (typeof number === "number") return number;
  if (number !== undefined) {
    const close = Number(number);
    return Number.isFinite(close) && BigInt(close) === number ? close : number;
  }
  if (key instanceof Markup) return hashKey(key.toString());
  if (key instanceof Tuple) return spellTuple(key.items());
  if (key instanceof Date) return `\0date ${key.getTime()}`;
  const identity = key instanceof EngineValue ? key.identity() : undefined;
  if (identity !== undefined) return `\0${typeName(key)} ${identity}`;
  if (isUndefined(key)) {
    const absent = defined(key) as Undefined;
    absent.use();
    return `\0${absent.kind()}`;
  }
  if (!isHashable(key)) throw new TemplateRuntimeError(`A ${typeName(key)} is unhashable, so it cannot be a key`);
  return key;
}
