import { TemplateRuntimeError } from "../../errors/errors.js";
import { attributeGetters } from "../../runtime/calls/attribute-path.js";
import type { Builtin } from "../../runtime/calls/builtin.js";
import { checkText, reserveItems, spendText } from "../../runtime/state/limits.js";
import { intArgument } from "../../runtime/values/arguments.js";
import { equals, order, same, truthy } from "../../runtime/values/compare.js";
import { entriesOf } from "../../runtime/values/dict.js";
import { toList } from "../../runtime/values/iterate.js";
import { textOf } from "../../runtime/values/markup.js";
import { charCodeAt, unitsOf } from "../../runtime/values/string-methods.js";
import { Tuple } from "../../runtime/values/values.js";
import { sortByKeys, sortedPositions } from "../sorting.js";
import { requireMapping } from "./operands.js";

const FEW_WORDS = 12;
const SHORT_WORD = 64;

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

/** Like `caseFolder`, for keys that are all kept at once. It checks their total size, as each is a copy. */
export function heldCaseFolder(caseSensitive: unknown): (key: unknown) => unknown {
  if (truthy(caseSensitive)) return keepCase;
  let copied = 0;
  return (key) => {
    const folded = ignoreCase(key);
    if (typeof folded !== "string" || folded === key) return key;
    copied += folded.length;
    checkText(copied);
    return folded;
  };
}

/** Jinja's sort keys are lists, so equal keys need no order: two Nones can be sorted. */
function orderUnlessSame(a: unknown, b: unknown): number {
  return same(a, b) ? 0 : order(a, b);
}

/** Orders two strings as their lower case does, without making it. NaN if that takes more than ASCII to tell. */
function orderAsciiWords(a: string, b: string): number {
  const length = Math.min(unitsOf(a), unitsOf(b));
  if (length > SHORT_WORD) return Number.NaN;
  for (let index = 0; index < length; index++) {
    const left = charCodeAt.call(a, index);
    const right = charCodeAt.call(b, index);
    if ((left | right) > 127) return Number.NaN;
    const difference =
      (left >= 65 && left <= 90 ? left + 32 : left) - (right >= 65 && right <= 90 ? right + 32 : right);
    if (difference !== 0) return difference;
  }
  return unitsOf(a) - unitsOf(b);
}

/** An insertion sort for a few words, such as the tags of each row. Gives `undefined` for anything else. */
function sortFewWords(items: readonly unknown[]): string[] | undefined {
  if (items.length > FEW_WORDS) return undefined;
  const words = items.slice() as string[];
  for (let next = 0; next < words.length; next++) {
    const word = words[next];
    if (typeof word !== "string") return undefined;
    let at = next;
    for (; at > 0; at--) {
      const verdict = orderAsciiWords(word, words[at - 1]);
      if (verdict >= 0) break;
      if (Number.isNaN(verdict)) return undefined;
      words[at] = words[at - 1];
    }
    words[at] = word;
  }
  return words;
}

/**
 * Sorts items, by an attribute if one is given, or by several as in `"age,name"`.
 * @example {{ ["b", "C", "a"]|sort }} => ['a', 'b', 'C']
 */
export const sort: Builtin = {
  params: ["reverse", "case_sensitive", "attribute"],
  consumes: true,
  run(value: unknown, reverse: unknown = false, caseSensitive: unknown = false, attribute: unknown = null): unknown[] {
    const items = toList(value);
    const words = reverse === false && caseSensitive === false && attribute === null ? sortFewWords(items) : undefined;
    if (words) return words;
    const fold = heldCaseFolder(caseSensitive);
    const backwards = intArgument(reverse, "the reverse of sort") !== 0;
    if (attribute === null) return sortByKeys(items, items.map(fold), backwards, orderUnlessSame);
    const getters = attributeGetters(attribute);
    reserveItems(items.length * getters.length);
    const [get] = getters;
    const keys = items.map((item) => (getters.length === 1 ? fold(get(item)) : getters.map((one) => fold(one(item)))));
    const compare = getters.length === 1 ? orderUnlessSame : order;
    return sortedPositions(keys, backwards, compare, items).map((position) => items[position]);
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
    const fold = heldCaseFolder(caseSensitive);
    const keys = entries.map((entry) => fold(entry[side]));
    return sortByKeys(entries, keys, backwards).map((entry) => new Tuple(entry));
  },
};
