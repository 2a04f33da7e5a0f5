// Python's methods of lists and dicts, as `installJinjaCompat` adds them.
import { TemplateRuntimeError } from "../../errors/errors.js";
import { checkItems, spend } from "../../runtime/state/limits.js";
import { defineKey } from "../../runtime/values/dict.js";
import { getItem } from "../runtime/access.js";
import { type Fields, isObject, pairsOf } from "../runtime/objects.js";
import { toText } from "../runtime/text.js";
import { toNumber } from "./declare.js";
import { type Method, mutating } from "./methods.js";

function placeOf(items: readonly unknown[], item: unknown): number {
  spend(items.length);
  const index = items.indexOf(item);
  if (index < 0) throw new TemplateRuntimeError("ValueError: the item is not in the list");
  return index;
}

function spliced(items: unknown[], index: number, count: number, ...added: unknown[]): unknown[] {
  spend(items.length);
  checkItems(items.length + added.length);
  return items.splice(index, count, ...added);
}

/** Unlike Python's, `pop(index)` and `remove` give an array with the item. */
function listMethods(): Record<string, Method> {
  return {
    append: mutating((items: unknown[], [item]) => {
      checkItems(items.length + 1);
      return items.push(item);
    }),
    insert: mutating((items: unknown[], [index, item]) => spliced(items, toNumber(index), 0, item)),
    remove: mutating((items: unknown[], [item]) => spliced(items, placeOf(items, item), 1)),
    pop: mutating((items: unknown[], [given]) => {
      if (given === undefined) return items.pop();
      const index = toNumber(given);
      if (index < 0 || index >= items.length) throw new TemplateRuntimeError("KeyError: the list has no such index");
      return spliced(items, index, 1);
    }),
    index: (items: unknown[], [item]) => placeOf(items, item),
    find: (items: unknown[], [item]) => {
      spend(items.length);
      return items.indexOf(item);
    },
    count: (items: unknown[], [item]) => {
      spend(items.length);
      return items.filter((each) => each === item).length;
    },
  };
}

function store(object: Fields, key: string, value: unknown): void {
  // An async render would take the object for a promise, and wait for ever.
  if (key === "then" && typeof value === "function")
    throw new TemplateRuntimeError('The key "then" cannot hold a function');
  defineKey(object, key, value);
}

function dictMethods(): Record<string, Method> {
  const items: Method = (object: Fields) => pairsOf(object);
  const keys: Method = (object: Fields) => pairsOf(object).map(([key]) => key);
  const values: Method = (object: Fields) => pairsOf(object).map(([, value]) => value);
  return {
    items,
    keys,
    values,
    iteritems: items,
    iterkeys: keys,
    itervalues: values,
    has_key: (object: Fields, [key]) => Object.hasOwn(object, toText(key)),
    get: (object: Fields, [key, fallback]) => {
      const value = Object.hasOwn(object, toText(key)) ? getItem(object, key) : undefined;
      return value === undefined ? fallback : value;
    },
    pop: mutating((object: Fields, [given, fallback]) => {
      const key = toText(given);
      const value = Object.hasOwn(object, key) ? object[key] : undefined;
      if (value === undefined && fallback === undefined)
        throw new TemplateRuntimeError(`KeyError: the dict has no key "${key}"`);
      delete object[key];
      return value === undefined ? fallback : value;
    }),
    popitem: mutating((object: Fields) => {
      const [pair] = pairsOf(object);
      if (!pair) throw new TemplateRuntimeError("KeyError: the dict is empty");
      delete object[pair[0]];
      return pair;
    }),
    setdefault: mutating((object: Fields, [given, fallback = null]) => {
      const key = toText(given);
      if (!Object.hasOwn(object, key)) store(object, key, fallback);
      return getItem(object, key);
    }),
    update: mutating((object: Fields, [more]) => {
      for (const [key, value] of pairsOf(Object(more))) store(object, key, value);
      return null;
    }),
  };
}

let tables: { list: Record<string, Method>; dict: Record<string, Method> } | undefined;

/** A method, bound to its owner. Only plain objects count as dicts, so that no template changes an instance of a class. */
export function pythonMethod(given: unknown, name: string): unknown {
  // Whatever is falsy stands for an empty dict, so that `missing.items()` gives no items.
  const owner = given || {};
  tables ??= { list: listMethods(), dict: dictMethods() };
  const isDict = isObject(owner) && Object.getPrototypeOf(Object.getPrototypeOf(owner) ?? Object.prototype) === null;
  const table = Array.isArray(owner) ? tables.list : isDict ? tables.dict : undefined;
  return table && Object.hasOwn(table, name) ? (...args: unknown[]) => table[name](owner, args) : undefined;
}
