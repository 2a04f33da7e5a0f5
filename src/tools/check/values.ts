// The values that an expression can have, as a list. `undefined` stands for values that are not known.
// A list is the same object each time that it is asked for, so a thousand pages that loop over `pages` share the work.
import { findItemOrAttribute, memberNames } from "../../runtime/calls/access.js";
import { isPlainObject } from "../../runtime/values/values.js";

export type Values = readonly unknown[];

const membersOfValues = new WeakMap<Values, Map<string, Values | undefined>>();
const itemsOfValues = new WeakMap<Values, Values | undefined>();
const valuesOfDicts = new WeakMap<Values, Values | undefined>();

/** Whether all that a value holds can be seen. A function, a promise or an instance of a user's class may have more. */
function isData(value: unknown): boolean {
  if (typeof value !== "object") return typeof value !== "function";
  return isPlainObject(value) || Array.isArray(value) || value instanceof Map || value instanceof Date;
}

function findMembers(owners: Values, key: string): Values | undefined {
  const present = owners.filter((owner) => owner !== null);
  // A getter is not run: that of a page's `content` would render the page.
  const isComputed = (owner: unknown): boolean => Object.getOwnPropertyDescriptor(owner, key)?.get !== undefined;
  if (present.length === 0 || !present.every(isData) || present.some(isComputed)) return undefined;
  return [...new Set(present.map((owner) => findItemOrAttribute(owner, key)))].filter((value) => value !== undefined);
}

/** The values of `owner.key`. The list is empty if no owner has the key. */
export function membersOf(owners: Values, key: string): Values | undefined {
  const known = membersOfValues.get(owners) ?? new Map<string, Values | undefined>();
  if (!known.has(key)) membersOfValues.set(owners, known.set(key, findMembers(owners, key)));
  return known.get(key);
}

/** The values that a loop over lists gives its variable. */
export function itemsOf(lists: Values): Values | undefined {
  if (!itemsOfValues.has(lists)) {
    const items = lists.every(Array.isArray) ? [...new Set(lists.flat())] : [];
    itemsOfValues.set(lists, items.length > 0 ? items : undefined);
  }
  return itemsOfValues.get(lists);
}

/** The values that `values()` gives of dicts. */
export function valuesIn(dicts: Values): Values | undefined {
  if (!valuesOfDicts.has(dicts)) {
    const values = dicts.every(isPlainObject) ? dicts.flatMap((dict) => Object.values(dict as object)) : [];
    valuesOfDicts.set(dicts, values.length > 0 ? values : undefined);
  }
  return valuesOfDicts.get(dicts);
}

/** The keys that any of the values has. */
export function keysOf(owners: Values): string[] {
  const own = (owner: unknown): string[] =>
    isPlainObject(owner) ? Object.getOwnPropertyNames(owner) : owner instanceof Map ? memberNames(owner) : [];
  return [...new Set(owners.flatMap(own))];
}
