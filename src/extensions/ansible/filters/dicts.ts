import type { RenderContext } from "../../../runtime/state/public-types.js";
import { Tuple } from "../../../runtime/values/values.js";
import { toDict } from "../../to-dict.js";
import { type Declarations, Refusal } from "../signature.js";
import {
  type Entry,
  identityOf,
  isGiven,
  isSequence,
  itemOf,
  membership,
  requireEntries,
  wrongType,
} from "../values.js";
import { flatten } from "./lists.js";

const LIST_MERGES = ["replace", "keep", "append", "prepend", "append_rp", "prepend_rp"];

function dictOf(entries: Entry[]): unknown {
  return toDict(new Map(entries));
}

/** `_rp` stands for "remove present": the old items that the new list has too are dropped. */
function mergeLists(context: RenderContext, under: unknown[], over: unknown[], how: string): unknown[] {
  if (how === "replace" || how === "keep") return how === "keep" ? under : over;
  const isInOver = how.endsWith("_rp") ? membership(context, over) : () => false;
  const kept = under.filter((item) => !isInOver(item));
  context.reserve((kept.length + over.length) * 4);
  return how.startsWith("append") ? [...kept, ...over] : [...over, ...kept];
}

function mergeDicts(context: RenderContext, under: Entry[], over: Entry[], isDeep: boolean, how: string): Entry[] {
  // Ansible does not merge a dict with an equal one, so their lists are not doubled.
  if (/pend$/.test(how) && identityOf(context, new Map(under)) === identityOf(context, new Map(over))) return over;
  const merged = new Map(under);
  for (const [key, value] of over) {
    const old = merged.get(key);
    const [a, b] = isDeep ? [context.entries(old), context.entries(value)] : [];
    if (a && b) merged.set(key, dictOf(mergeDicts(context, a, b, true, how)));
    else merged.set(key, Array.isArray(old) && Array.isArray(value) ? mergeLists(context, old, value, how) : value);
  }
  return [...merged];
}

function combine(
  context: RenderContext,
  first: unknown,
  others: unknown[],
  recursive: unknown = false,
  listMerge: unknown = "replace",
): unknown {
  const how = context.str(listMerge);
  if (!LIST_MERGES.includes(how)) throw new Refusal(`has no list_merge "${how}"; use ${LIST_MERGES.join(", ")}`);
  const dicts = flatten(context, [first, ...others], 1).map((dict) => requireEntries(context, dict));
  const isDeep = context.truthy(recursive);
  return dictOf(dicts.reduceRight((over, under) => mergeDicts(context, under, over, isDeep, how), []));
}

function requireKey(context: RenderContext, dict: unknown, key: unknown): unknown {
  requireEntries(context, dict);
  const value = itemOf(context, dict, key);
  if (value === undefined)
    throw new Refusal(`needs the key ${context.repr(key)} in ${context.repr(dict).slice(0, 80)}`);
  return value;
}

/** The items of a list, or the values of a dict. */
function membersOf(context: RenderContext, value: unknown): unknown[] {
  return context.entries(value)?.map(([, member]) => member) ?? context.items(value);
}

export const DICT_FILTERS: Declarations = {
  "combine(*dicts, recursive?, list_merge?)": combine,
  "dict2items(key_name?, value_name?)": (context, dict, keyName = "key", valueName = "value") =>
    requireEntries(context, dict).map(([key, value]) => toDict(new Map().set(keyName, key).set(valueName, value))),
  "items2dict(key_name?, value_name?)": (context, items, keyName = "key", valueName = "value") => {
    if (!isSequence(context, items)) throw wrongType(context, items, "a list");
    const entryOf = (item: unknown): Entry => [
      requireKey(context, item, keyName),
      requireKey(context, item, valueName),
    ];
    return dictOf(context.items(items).map(entryOf));
  },
  "rekey_on_member(key, duplicates?)": (context, dicts, member, duplicates = "error") => {
    const rekeyed = new Map<unknown, unknown>();
    for (const dict of membersOf(context, dicts)) {
      const key = requireKey(context, dict, member);
      if (rekeyed.has(key) && duplicates !== "overwrite") throw new Refusal(`found ${context.repr(key)} twice`);
      rekeyed.set(key, dict);
    }
    return toDict(rekeyed);
  },
  "subelements(subelements, skip_missing?)": (context, dicts, path, skipMissing = false) => {
    const keys = isSequence(context, path) ? context.items(path) : context.str(path).split(".");
    const read = context.truthy(skipMissing) ? itemOf : requireKey;
    return membersOf(context, dicts).flatMap((dict) => {
      const list = keys.reduce((value, key) => read(context, value, key), dict);
      if (list !== undefined && !Array.isArray(list)) throw wrongType(context, list, `a list at ${context.repr(path)}`);
      return (list ?? []).map((item) => new Tuple([dict, item]));
    });
  },
  "extract(container, morekeys?)": (context, key, container, more) => {
    const keys = [key, ...(isGiven(more) ? [more].flat() : [])];
    return keys.reduce((value, next) => itemOf(context, value, next), container);
  },
};
