// Objects as Nunjucks tells them apart. The data of a site may also hold Burin's dicts, which count as objects.
import { reserveItems } from "../../runtime/state/limits.js";
import { Dict, defineKey, entriesOf } from "../../runtime/values/dict.js";
import { Markup } from "../../runtime/values/markup.js";
import { toText } from "./text.js";

export type Fields = Record<string, unknown>;

/** The name that JavaScript gives to the kind of a value, such as "Date". It holds for those of another realm too. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Whether a value is a plain object or an instance of a user's class. */
export function isObject(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && (value.constructor === Object || tagOf(value) === "Object");
}

/** The own keys and values of an object. With `inherited`, also those that `for...in` would find. */
export function pairsOf(value: object, inherited = false): [string, unknown][] {
  let pairs: [string, unknown][] = [];
  if (value instanceof Markup) pairs = Object.entries({ val: value.toString(), length: value.length });
  else if (value instanceof Dict) pairs = entriesOf(value).map(([key, item]) => [toText(key), item]);
  else if (!inherited) pairs = Object.entries(value);
  else for (const key in value) pairs.push([key, (value as Fields)[key]]);
  reserveItems(pairs.length);
  return pairs;
}

export function fromPairs(pairs: Iterable<readonly [string, unknown]>): Fields {
  const object: Fields = {};
  for (const [key, value] of pairs) defineKey(object, key, value);
  return object;
}
