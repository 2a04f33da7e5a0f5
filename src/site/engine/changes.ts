// Pages share their data. What one changes, as with `{% do tags.sort() %}`, is changed back before another can see it.

import { isDict } from "../../data/values.js";

/** Gives a function that puts back what a list, dict, set or date holds now. */
function snapshot(value: object): () => void {
  if (value instanceof Date) return value.setTime.bind(value, value.getTime());
  if (value instanceof Map || value instanceof Set) {
    const entries = [...value.entries()];
    return () => {
      value.clear();
      for (const [key, item] of entries) value instanceof Map ? value.set(key, item) : value.add(key);
    };
  }
  if (Array.isArray(value)) {
    const items = value.slice();
    return () => void Object.assign(value, items, { length: items.length });
  }
  const descriptors = Object.keys(value).map((key) => [key, Object.getOwnPropertyDescriptor(value, key)] as const);
  return () => {
    for (const key of Object.keys(value)) Reflect.deleteProperty(value, key);
    for (const [key, descriptor] of descriptors) Reflect.defineProperty(value, key, descriptor as PropertyDescriptor);
  };
}

/** What one piece of work has changed. */
export class Changes {
  readonly #restorers = new Map<object, () => void>();

  /** To be called before a value is changed. */
  add(value: object): void {
    if (!this.#restorers.has(value) && Object.isExtensible(value)) this.#restorers.set(value, snapshot(value));
  }

  /** Undoes the changes, or makes them again after they were undone. */
  toggle(): void {
    for (const [value, restore] of this.#restorers) {
      this.#restorers.set(value, snapshot(value));
      restore();
    }
  }
}

/**
 * Gives a function that wraps the lists and dicts which the user's JavaScript is handed, and tells `onChange` before
 * that changes one. A template's own changes are reported by the engine.
 */
export function watcherOf(onChange: (value: object) => void): <Value>(value: Value) => Value {
  const wrappers = new WeakMap<object, object>();
  const changing =
    <Rest extends unknown[]>(change: (target: object, ...rest: Rest) => boolean) =>
    (target: object, ...rest: Rest): boolean => {
      onChange(target);
      return change(target, ...rest);
    };
  const handler: ProxyHandler<object> = {
    get(target, key) {
      const value = Reflect.get(target, key);
      if (!(target instanceof Map) || typeof value !== "function" || key === "constructor") {
        return Object.isFrozen(target) ? value : watched(value);
      }
      return (...args: unknown[]) => {
        if (key === "set" || key === "delete" || key === "clear") onChange(target);
        return watched(value.apply(target, args));
      };
    },
    defineProperty: changing(Reflect.defineProperty),
    deleteProperty: changing(Reflect.deleteProperty),
  };

  function watched<Value>(value: Value): Value {
    if (!Array.isArray(value) && !isDict(value)) return value;
    if (!wrappers.has(value)) {
      const wrapper = new Proxy(value, handler);
      wrappers.set(value, wrapper).set(wrapper, wrapper);
    }
    return wrappers.get(value) as Value;
  }
  return watched;
}
