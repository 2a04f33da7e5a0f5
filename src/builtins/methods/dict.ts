// The methods of dict, for the template's own dicts, plain objects and Maps.
import type { Builtin } from "../../runtime/calls/builtin.js";
import { refuse, writable } from "../../runtime/values/arguments.js";
import { truthy } from "../../runtime/values/compare.js";
import {
  Dict,
  deleteKey,
  entriesOf,
  hasKey,
  isMapping,
  keysOf,
  lookupKey,
  type Mapping,
  setKey,
} from "../../runtime/values/dict.js";
import { DictView } from "../../runtime/values/dict-view.js";
import { toList, unpack } from "../../runtime/values/iterate.js";
import { repr } from "../../runtime/values/print.js";
import { defined, refuseUndefined } from "../../runtime/values/undefined.js";
import { Tuple } from "../../runtime/values/values.js";

/** Adds the entries of a dict or an iterable of pairs, then the keyword arguments. `undefined` is no source. */
export function fillDict(target: Mapping, source: unknown, kwargs?: Dict): void {
  if (source !== undefined) {
    refuseUndefined(source);
    for (const pair of isMapping(source) ? entriesOf(source) : toList(source)) {
      const [key, value] = unpack(pair, 2);
      setKey(target, key, value);
    }
  }
  if (kwargs?.size()) fillDict(target, kwargs);
}

function take(dict: Mapping, key: unknown): unknown {
  const value = lookupKey(dict, key);
  deleteKey(writable(dict), key);
  return defined(value);
}

const KEY_AND_DEFAULT = ["key", "default"];

export const dict_items: Builtin = { run: (dict: Mapping) => new DictView(dict, "items") };
export const dict_keys: Builtin = { run: (dict: Mapping) => new DictView(dict, "keys") };
export const dict_values: Builtin = { run: (dict: Mapping) => new DictView(dict, "values") };

export const dict_get: Builtin = {
  params: KEY_AND_DEFAULT,
  required: 1,
  positionalOnly: true,
  run(dict: Mapping, key: unknown, fallback: unknown = null) {
    const value = lookupKey(dict, key);
    return value === undefined ? fallback : value;
  },
};

export const dict_setdefault: Builtin = {
  params: KEY_AND_DEFAULT,
  required: 1,
  positionalOnly: true,
  mutates: true,
  run(dict: Mapping, key: unknown, fallback: unknown = null) {
    const value = lookupKey(dict, key);
    if (value !== undefined) return value;
    setKey(writable(dict), key, fallback);
    return fallback;
  },
};

export const dict_pop: Builtin = {
  params: KEY_AND_DEFAULT,
  required: 1,
  positionalOnly: true,
  mutates: true,
  run(dict: Mapping, key: unknown, fallback: unknown) {
    // Python does not hash the key for an empty dict, so there a list is just a missing key.
    if ((typeof key !== "object" || truthy(dict)) && hasKey(dict, key)) return take(dict, key);
    return fallback === undefined ? refuse(`The dict has no key ${repr(key)}`) : fallback;
  },
};

export const dict_popitem: Builtin = {
  mutates: true,
  run(dict: Mapping) {
    const keys = keysOf(dict);
    return keys.length ? new Tuple([keys.at(-1), take(dict, keys.at(-1))]) : refuse("The dict is empty");
  },
};

export const dict_update: Builtin = {
  params: ["other"],
  positionalOnly: true,
  kwargs: true,
  mutates: true,
  consumes: true,
  run(dict: Mapping, other: unknown, kwargs: Dict) {
    fillDict(writable(dict), other, kwargs);
    return null;
  },
};

export const dict_clear: Builtin = {
  mutates: true,
  run(dict: Mapping) {
    for (const key of keysOf(dict)) take(dict, key);
    return null;
  },
};

export const dict_copy: Builtin = {
  run(dict: Mapping) {
    const copy = new Dict();
    fillDict(copy, dict);
    return copy;
  },
};

export const dict_fromkeys: Builtin = {
  params: ["iterable", "value"],
  required: 1,
  positionalOnly: true,
  consumes: true,
  run(_: Mapping, keys: unknown, value: unknown = null) {
    const dict = new Dict();
    for (const key of toList(keys)) dict.set(key, value);
    return dict;
  },
};
