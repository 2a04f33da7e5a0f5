// Pages share frozen data. A page that changes it, as with `{% do tags.sort() %}`, gets a copy of its own.

import { isDict } from "../../data/values.js";
import { TemplateError } from "../../errors/errors.js";
import { FrozenValueError } from "../../runtime/values/arguments.js";

/** Whether an error may come from changing frozen data. In a user's function, that is a `TypeError`. */
export function mayChangeFrozen(error: unknown): boolean {
  const cause = error instanceof TemplateError ? error.cause : error;
  return error instanceof FrozenValueError || cause instanceof FrozenValueError || cause instanceof TypeError;
}

/** The same keys and hidden getters, in an object that can be changed. */
function shallowCopy(object: object): object {
  const descriptors: Record<PropertyKey, PropertyDescriptor> = Object.getOwnPropertyDescriptors(object);
  for (const key of Reflect.ownKeys(descriptors)) {
    descriptors[key].configurable = true;
    if ("value" in descriptors[key]) descriptors[key].writable = true;
  }
  return Object.create(Object.getPrototypeOf(object), descriptors);
}

/**
 * A copy of a frozen list or dict that can be changed. What it holds is copied only when it is read, so a page pays
 * for the data that it uses, and not for the whole site. `copies` gives each value one copy, however it is reached.
 */
export function thaw(value: unknown, copies: Map<unknown, unknown>): unknown {
  if (!(Array.isArray(value) || isDict(value)) || !Object.isFrozen(value)) return value;
  if (copies.has(value)) return copies.get(value);
  if (value instanceof Map) {
    const copy = new Map();
    copies.set(value, copy);
    for (const [key, item] of value) copy.set(key, thaw(item, copies));
    return copy;
  }
  const copy = new Proxy(Array.isArray(value) ? [...value] : shallowCopy(value), {
    get: (target, key) => thaw(Reflect.get(target, key), copies),
  });
  copies.set(value, copy);
  return copy;
}
