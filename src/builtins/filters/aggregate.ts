import { TemplateRuntimeError } from "../../errors/errors.js";
import { attributeGetter, lazyGetter } from "../../runtime/calls/attribute-path.js";
import type { Builtin } from "../../runtime/calls/builtin.js";
import { whileComparing } from "../../runtime/calls/item-names.js";
import { add } from "../../runtime/operators/arithmetic.js";
import { checkItems, spend } from "../../runtime/state/limits.js";
import { after, isAwaitable } from "../../runtime/state/task.js";
import { greater, less, order, same } from "../../runtime/values/compare.js";
import { hashKey } from "../../runtime/values/hash.js";
import { DONE, pullNow, sourceOf, toList } from "../../runtime/values/iterate.js";
import { Lazy, SKIP, transform } from "../../runtime/values/lazy.js";
import { textOf } from "../../runtime/values/markup.js";
import { defined, missing } from "../../runtime/values/undefined.js";
import { itemsOf, Tuple } from "../../runtime/values/values.js";
import { sortedPositions } from "../sorting.js";
import { caseFolder, heldCaseFolder } from "./sort.js";

const GROUP_FIELDS = ["grouper", "list"];

/** Visits each item without holding them all, as a long range or generator may not fit in a list. */
function forEachItem(iterable: unknown, visit: (item: unknown) => void): void {
  if (Array.isArray(iterable)) {
    spend(iterable.length);
    for (let index = 0; index < iterable.length; index++) visit(iterable[index]);
    return;
  }
  const source = sourceOf(iterable);
  // The limit on a list's size still holds, so that an endless iterable is an error and not a hang.
  for (let count = 1, item = pullNow(source); item !== DONE; item = pullNow(source)) {
    checkItems(count++);
    visit(item);
  }
}

function extreme(value: unknown, caseSensitive: unknown, attribute: unknown, beats: typeof less): unknown {
  const fold = caseFolder(caseSensitive);
  const get = attribute === null ? undefined : attributeGetter(attribute);
  let best: unknown = DONE;
  let bestKey: unknown;
  let bestIndex = 0;
  let index = -1;
  forEachItem(value, (item) => {
    const key = fold(get ? get(item) : item);
    index++;
    try {
      if (best !== DONE && !beats(key, bestKey)) return;
    } catch (error) {
      throw get ? whileComparing(error, [item, index], [best, bestIndex]) : error;
    }
    bestIndex = index;
    best = item;
    bestKey = key;
  });
  return best === DONE ? missing("No aggregated item, sequence was empty.") : defined(best);
}

/**
 * Gives the smallest item, or the item with the smallest attribute.
 * @example {{ [3, 1, 2]|min }} => 1
 */
export const min: Builtin = {
  params: ["case_sensitive", "attribute"],
  consumes: true,
  run(value: unknown, caseSensitive: unknown = false, attribute: unknown = null): unknown {
    return extreme(value, caseSensitive, attribute, less);
  },
};

/**
 * Gives the largest item, or the item with the largest attribute.
 * @example {{ [{"n": 1}, {"n": 5}]|max(attribute="n") }} => {'n': 5}
 */
export const max: Builtin = {
  params: ["case_sensitive", "attribute"],
  consumes: true,
  run(value: unknown, caseSensitive: unknown = false, attribute: unknown = null): unknown {
    return extreme(value, caseSensitive, attribute, greater);
  },
};

/** Sums lists or tuples into one array, where `+` would copy all that came before at each step. */
function concatenate(value: unknown, get: (item: unknown) => unknown, start: unknown[] | Tuple): unknown {
  const isList = Array.isArray(start);
  const all: unknown[] = [];
  const append = (part: unknown): void => {
    // Adding a value of another kind throws the operator's own error.
    const items = Array.isArray(part) === isList ? itemsOf(part) : undefined;
    if (!items) return void add(start, part);
    checkItems(all.length + items.length);
    spend(items.length);
    for (const item of items) all.push(item);
  };
  append(start);
  forEachItem(value, (item) => append(get(item)));
  return isList ? all : new Tuple(all);
}

/**
 * Adds the items, or an attribute of each, to `start`.
 * @example {{ [{"price": 3}, {"price": 4.5}]|sum("price") }} => 7.5
 */
export const sum: Builtin = {
  params: ["attribute", "start"],
  consumes: true,
  run(value: unknown, attribute: unknown = null, start: unknown = 0): unknown {
    const get = attribute === null ? defined : attributeGetter(attribute);
    if (Array.isArray(start) || start instanceof Tuple) return concatenate(value, get, start);
    if (textOf(start) !== undefined) {
      sourceOf(value);
      throw new TemplateRuntimeError("sum cannot add text", { hint: "Use |join." });
    }
    let total = start;
    forEachItem(value, (item) => {
      total = add(total, get(item));
    });
    return total;
  },
};

/**
 * Yields each item the first time that it, or its attribute, appears.
 * @example {{ ["a", "b", "A"]|unique|list }} => ['a', 'b']
 */
export const unique: Builtin = {
  params: ["case_sensitive", "attribute"],
  run(value: unknown, caseSensitive: unknown = false, attribute: unknown = null): Lazy {
    return new Lazy(() => {
      const fold = caseFolder(caseSensitive);
      const get = lazyGetter(attribute);
      const seen = new Set<unknown>();
      const keepIfNew = (item: unknown, key: unknown): unknown => {
        const known = seen.size;
        checkItems(seen.add(hashKey(fold(key))).size);
        return seen.size > known ? item : SKIP;
      };
      return transform(value, (item) => {
        const key = get(item);
        return isAwaitable(key) ? after(key, (settled) => keepIfNew(item, settled)) : keepIfNew(item, key);
      });
    });
  },
};

/**
 * Sorts items by an attribute and gives `(grouper, list)` pairs. `default` stands in for a missing attribute.
 * @example {% for n, words in ["ox", "ant", "owl"]|groupby(0) %}{{ n }}={{ words|join("+") }};{% endfor %} => a=ant;o=ox+owl;
 */
export const groupby: Builtin = {
  params: ["attribute", "default", "case_sensitive"],
  required: 1,
  consumes: true,
  run(value: unknown, attribute: unknown, fallback: unknown = null, caseSensitive: unknown = false): Tuple[] {
    const fold = heldCaseFolder(caseSensitive);
    const get = attributeGetter(attribute, fallback);
    const items = toList(value);
    const groupers = items.map((item) => get(item));
    const keys = groupers.map(fold);
    const groups: Tuple[] = [];
    let members: unknown[] = [];
    let leader = -1;
    for (const position of sortedPositions(keys, false, order, items)) {
      if (leader < 0 || !same(keys[leader], keys[position])) {
        leader = position;
        members = [];
        groups.push(new Tuple([groupers[position], members], GROUP_FIELDS));
      }
      members.push(items[position]);
    }
    return groups;
  },
};
