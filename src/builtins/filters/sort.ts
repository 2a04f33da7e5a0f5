import { TemplateRuntimeError } from "../../errors.js";
import { attributeGetters } from "../../runtime/attribute-path.js";
import type { Builtin } from "../../runtime/builtin.js";
import { equals, order, same, truthy } from "../../runtime/compare.js";
import { entriesOf } from "../../runtime/dict.js";
import { toList } from "../../runtime/iterate.js";
import { reserveItems, spendText } from "../../runtime/limits.js";
import { textOf } from "../../runtime/markup.js";
import { Tuple } from "../../runtime/values.js";
import { intArgument } from "../arguments.js";
import { sortByKeys } from "../sorting.js";
import { requireMapping } from "./operands.js";

function ignoreCase(key: unknown): unknown {
  const text = textOf(key);
  if (text === undefined) return key;
  spendText(text.length);
  return text.toLowerCase();
}

function keepCase(key: unknown): unknown {
  return key;
}

/** What a key goes through before it is compared. */
export function caseFolder(caseSensitive: unknown): (key: unknown) => unknown {
  return truthy(caseSensitive) ? keepCase : ignoreCase;
}

/** Jinja's sort keys are lists, so equal keys need no order: two Nones can be sorted. */
function orderUnlessSame(a: unknown, b: unknown): number {
  return same(a, b) ? 0 : order(a, b);
}

/**
 * Sorts items, by an attribute if one is given, or by several as in `"age,name"`.
 * @example {{ ["b", "C", "a"]|sort }} => ['a', 'b', 'C']
 */
export const sort: Builtin = {
  params: ["reverse", "case_sensitive", "attribute"],
  consumes: true,
  run(value: unknown, reverse: unknown = false, caseSensitive: unknown = false, attribute: unknown = null): unknown[] {
    const fold = caseFolder(caseSensitive);
    const items = toList(value);
    const backwards = intArgument(reverse, "the reverse of sort") !== 0;
    if (attribute === null) return sortByKeys(items, items.map(fold), backwards, orderUnlessSame);
    const getters = attributeGetters(attribute);
    reserveItems(items.length * getters.length);
    const [get] = getters;
    const keys = items.map((item) => (getters.length === 1 ? fold(get(item)) : getters.map((one) => fold(one(item)))));
    return sortByKeys(items, keys, backwards, getters.length === 1 ? orderUnlessSame : order);
  },
};

/**
 * Gives the pairs of a dict, sorted by `"key"` or by `"value"`.
 * @example {{ {"b": 1, "a": 2}|dictsort }} => [('a', 2), ('b', 1)]
 */
export const dictsort: Builtin = {
  params: ["case_sensitive", "by", "reverse"],
  run(value: unknown, caseSensitive: unknown = false, by: unknown = "key", reverse: unknown = false): unknown[] {
    const side = equals(by, "key") ? 0 : equals(by, "value") ? 1 : undefined;
    if (side === undefined) throw new TemplateRuntimeError('dictsort sorts by "key" or by "value"');
    const entries = entriesOf(requireMapping(value, "dictsort"));
    const backwards = intArgument(reverse, "the reverse of dictsort") !== 0;
    const fold = caseFolder(caseSensitive);
    const keys = entries.map((entry) => fold(entry[side]));
    return sortByKeys(entries, keys, backwards).map((entry) => new Tuple(entry));
  },
};
