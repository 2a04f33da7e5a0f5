// Data files and front matter are read into Jinja's values, which keep `2.0` a float and a key such as `404` in its
// place. A Nunjucks template expects what `JSON.parse` would give.
import { Dict, defineKey, entriesOf } from "../runtime/values/dict.js";
import { Float, isPlainObject, Tuple } from "../runtime/values/values.js";

/** What is frozen never changes, so it has one copy, and `==` finds a page equal to itself in any list. */
const frozenCopies = new WeakMap<object, object>();

function fill(copy: object, value: object, convert: (item: unknown) => unknown): void {
  if (Array.isArray(copy)) {
    for (const item of value instanceof Tuple ? value.items() : (value as unknown[])) copy.push(convert(item));
  } else if (value instanceof Map || value instanceof Dict) {
    for (const [key, item] of entriesOf(value)) defineKey(copy, String(key), convert(item));
  } else {
    for (const key of Reflect.ownKeys(value)) {
      const property = Object.getOwnPropertyDescriptor(value, key) as PropertyDescriptor;
      // A getter, such as that of a page's content, is run only when a template reads it.
      if (property.get) property.get = () => dataFrom(Reflect.get(value, key));
      else if (property.enumerable) property.value = convert(property.value);
      Object.defineProperty(copy, key, property);
    }
  }
}

function converted(value: unknown, copies: Map<object, object>): unknown {
  if (typeof value === "bigint" || value instanceof Float) return Number(value);
  const isList = Array.isArray(value) || value instanceof Tuple;
  // An object with no keys has nothing to convert, and may be a proxy that makes up its members.
  const isFilled = isPlainObject(value) && Object.keys(value).length > 0;
  if (!isList && !isFilled && !(value instanceof Map || value instanceof Dict)) return value;
  const known = frozenCopies.get(value) ?? copies.get(value);
  if (known) return known;
  const copy = isList ? [] : {};
  copies.set(value, copy);
  fill(copy, value, (item) => converted(item, copies));
  if (Object.isFrozen(value)) frozenCopies.set(value, Object.freeze(copy)).set(copy, copy);
  return copy;
}

/** A copy with plain numbers, arrays and objects. It is frozen where the original is. */
export function dataFrom<Value>(value: Value): Value {
  return converted(value, new Map()) as Value;
}
