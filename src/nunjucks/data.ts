// Data files and front matter are read into Jinja's values, which keep `2.0` a float and a key such as `404` in its
// place. A Nunjucks template expects what `JSON.parse` would give.
import { Dict, defineKey, entriesOf } from "../runtime/values/dict.js";
import { Float, isPlainObject, Tuple } from "../runtime/values/values.js";

/** Each value has one copy, so that `==` finds a page equal to itself in any list. */
const copies = new WeakMap<object, object>();

function fill(copy: object, value: object): void {
  if (Array.isArray(copy)) {
    for (const item of value instanceof Tuple ? value.items() : (value as unknown[])) copy.push(dataFrom(item));
  } else if (value instanceof Map || value instanceof Dict) {
    for (const [key, item] of entriesOf(value)) defineKey(copy, String(key), dataFrom(item));
  } else {
    for (const key of Reflect.ownKeys(value)) {
      const property = Object.getOwnPropertyDescriptor(value, key) as PropertyDescriptor;
      // A getter, such as that of a page's content, is run only when a template reads it.
      if (property.get) property.get = () => dataFrom(Reflect.get(value, key));
      else if (property.enumerable) property.value = dataFrom(property.value);
      Object.defineProperty(copy, key, property);
    }
  }
}

/** A copy with plain numbers, arrays and objects. */
export function dataFrom<Value>(value: Value): Value {
  if (typeof value === "bigint" || value instanceof Float) return Number(value) as Value;
  const isList = Array.isArray(value) || value instanceof Tuple;
  // An object with no keys has nothing to convert, and may be a proxy that makes up its members.
  const isFilled = isPlainObject(value) && Object.keys(value).length > 0;
  if (!isList && !isFilled && !(value instanceof Map || value instanceof Dict)) return value;
  const known = copies.get(value);
  if (known) return known as Value;
  const copy = isList ? [] : {};
  copies.set(value, copy).set(copy, copy);
  fill(copy, value);
  return copy as Value;
}
