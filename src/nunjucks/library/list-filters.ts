// The filters of Nunjucks for arrays and objects.
import { TemplateRuntimeError, UndefinedError } from "../../errors/errors.js";
import type { Builtin } from "../../runtime/calls/builtin.js";
import { Context } from "../../runtime/calls/context.js";
import { reserveItems, spend } from "../../runtime/state/limits.js";
import { active } from "../../runtime/state/render.js";
import { now } from "../../runtime/state/task.js";
import { Dict } from "../../runtime/values/dict.js";
import { getItem } from "../runtime/access.js";
import { testNamed } from "../runtime/link.js";
import { indexed } from "../runtime/loops.js";
import { fromPairs, isObject, pairsOf, tagOf } from "../runtime/objects.js";
import { add, greater, less } from "../runtime/operators.js";
import { isSafe } from "../runtime/safe-string.js";
import { joinItems, toText } from "../runtime/text.js";
import { declare, declareNamed, needs, orEmpty, textFor, toNumber } from "./declare.js";
import { TESTS } from "./tests.js";

function present(filter: string, value: unknown): unknown {
  if (value === undefined || value === null) throw needs(filter, "an array", value);
  return value;
}

function arrayFor(filter: string, value: unknown): unknown[] {
  if (!Array.isArray(value)) throw needs(filter, "an array", value);
  spend(value.length);
  return value;
}

/** One attribute of each item, or without an `attribute` the array itself. */
function attributesOf(filter: string, value: unknown, attribute: unknown): unknown[] {
  return attribute ? indexed(value).map((item) => getItem(item, attribute)) : arrayFor(filter, value);
}

/** Reads a path such as "address.city" from an item. It finds only an object's own keys, and no getter of its class. */
function pathGetter(filter: string, path: unknown): (item: unknown) => unknown {
  const keys = !path ? [] : typeof path === "string" ? path.split(".") : [toText(path)];
  const step = (owner: unknown, key: string): unknown =>
    owner instanceof Dict || Object.hasOwn(Object(owner), key) ? getItem(owner, key) : undefined;
  return (item) => {
    spend(keys.length);
    const found = keys.reduce(step, item);
    if (found !== undefined || !path || !active.render.policy.undefinedKind.startsWith("strict")) return found;
    throw new UndefinedError(`${filter}: attribute "${toText(path)}" resolved to undefined`);
  };
}

/**
 * The first item of an array, or the first character of a text.
 * @example {{ [1, 2] | first }} => 1
 */
export const first = declare([], (value: unknown) => getItem(present("first", value), 0));

/**
 * The last item of an array, or the last character of a text.
 * @example {{ [1, 2] | last }} => 2
 */
export const last = declare([], (value: unknown) =>
  getItem(value, toNumber(getItem(present("last", value), "length")) - 1),
);

/**
 * One item, chosen by chance.
 * @example {{ ["a", "a"] | random }} => a
 */
export const random = declare([], (value: unknown) =>
  getItem(value, Math.floor(Math.random() * toNumber(getItem(present("random", value), "length")))),
);

/**
 * The number of items, characters or keys. A missing value has none.
 * @example {{ { a: 1, b: 2 } | length }} => 2
 */
export const length = declare([], (given: unknown) => {
  const value = orEmpty(given);
  if (typeof value === "string" || Array.isArray(value) || isSafe(value)) return value.length;
  if (isObject(value)) return pairsOf(value).length;
  return getItem(value, /^(Map|Set)$/.test(tagOf(value)) ? "size" : "length");
});

/**
 * An array. A text gives its characters, and an object gives a `{ key, value }` for each key.
 * @example {{ ({ a: 1 } | list)[0].key }} => a
 */
export const list = declare([], (value: unknown) => {
  if (Array.isArray(value)) return value;
  if (typeof value === "string") return indexed(value);
  if (!isObject(value)) throw needs("list", "a string, an array or an object", value);
  return pairsOf(value).map(([key, item]) => ({ key, value: item }));
});

/**
 * The items or characters from last to first.
 * @example {{ [1, 2, 3] | reverse }} => 3,2,1
 */
export const reverse = declare([], (value: unknown) => {
  const items = indexed(value).reverse();
  return typeof value === "string" ? items.join("") : items;
});

/**
 * The items as one text, or with `attribute` that key of each.
 * @example {{ ["a", "b"] | join(", ") }} => a, b
 */
export const join = declare(
  ["separator", "attribute"],
  (value: unknown, separator: unknown, attribute: unknown) =>
    joinItems(attributesOf("join", value, attribute), toText(separator || "")),
  true,
);

/**
 * The sum of the items, or with `attribute` of that key of each.
 * @example {{ [1, 2, 3] | sum }} => 6
 */
export const sum = declare(
  ["attribute", "start"],
  (value: unknown, attribute: unknown, start: unknown = 0) =>
    add(
      start,
      attributesOf("sum", value, attribute).reduce((a, b) => add(a, b), 0),
    ),
  true,
);

/**
 * Rows of `size` items. With `fill`, the last row is filled up.
 * @example {{ [1, 2, 3] | batch(2, "-") | join(" ") }} => 1,2 3,-
 */
export const batch = declare(["size", "fill"], (value: unknown, given: unknown, fill: unknown) => {
  const size = toNumber(given);
  const rows: unknown[][] = [];
  for (const [index, item] of indexed(present("batch", value)).entries()) {
    if (index === 0 || index % size === 0) rows.push([item]);
    else rows[rows.length - 1].push(item);
  }
  const row = fill ? rows.at(-1) : undefined;
  if (row && size > row.length) reserveItems(size);
  while (row && row.length < size) row.push(fill);
  return rows;
});

/**
 * The items in `count` columns. If they do not divide evenly, the first columns are one item longer.
 * @example {{ [1, 2, 3] | slice(2) | join(" ") }} => 1,2 3
 */
export const slice = declare(["count", "fill"], (value: unknown, given: unknown, fill: unknown) => {
  const count = toNumber(given);
  present("slice", value);
  if (!(count > 0)) return [];
  const whole = typeof value === "string" || isSafe(value) ? value.toString() : arrayFor("slice", value);
  const [size, longer] = [Math.floor(whole.length / count), whole.length % count];
  const edge = (column: number): number => column * size + Math.min(column, Math.ceil(longer));
  reserveItems(count);
  return Array.from({ length: Math.ceil(count) }, (_, column) => {
    const part = whole.slice(edge(column), edge(column + 1));
    return fill && column >= longer ? [...arrayFor("slice", part), fill] : part;
  });
});

function folded(value: unknown, fold: "toLowerCase" | "toUpperCase"): unknown {
  return typeof value === "string" ? value[fold]() : value;
}

/**
 * The items in order. `attribute` may be a path such as `"author.name"`. The arguments can be given by name.
 * @example {{ [1, 3, 2] | sort(reverse=true) }} => 3,2,1
 */
export const sort = declareNamed(
  ["reverse", "case_sensitive", "attribute"],
  (value: unknown, reversed: unknown, keepsCase: unknown, attribute: unknown) => {
    const items = indexed(value);
    if (items.length < 2) return items;
    const keyOf = pathGetter("sort", attribute);
    const direction = reversed ? -1 : 1;
    // `undefined` goes last without being looked at, as in JavaScript.
    const keyed = items
      .filter((item) => item !== undefined)
      .map((item) => {
        const key = keyOf(item);
        return {
          item,
          key,
          folded: keepsCase || typeof key !== "string" ? undefined : textFor("sort", key).toLowerCase(),
        };
      });
    keyed.sort((a, b) => {
      const isText = a.folded !== undefined && b.folded !== undefined;
      const x = isText ? a.folded : a.key;
      const y = isText ? b.folded : b.key;
      spend(1);
      return less(x, y) ? -direction : greater(x, y) ? direction : 0;
    });
    return items.map((_, index) => keyed[index]?.item);
  },
  true,
);

/**
 * The keys and values of an object as pairs. They are sorted by key, or by value if `by` is `"value"`.
 * @example {{ { b: 1, a: 2 } | dictsort | join(" ") }} => a,2 b,1
 */
export const dictsort = declare(["caseSensitive", "by"], (value: unknown, keepsCase: unknown, by: unknown = "key") => {
  if (!isObject(value)) throw needs("dictsort", "an object", value);
  if (by !== "key" && by !== "value") throw new TemplateRuntimeError('"dictsort" can sort only by "key" or by "value"');
  const keyOf = (pair: unknown[]): unknown => {
    const key = pair[by === "key" ? 0 : 1];
    return keepsCase ? key : folded(key, "toUpperCase");
  };
  return pairsOf(value, true).sort((a, b) => {
    const [x, y] = [keyOf(a), keyOf(b)];
    spend(1);
    return greater(x, y) ? 1 : x === y ? 0 : -1;
  });
});

/**
 * An object of arrays, in the order in which the keys first appear.
 * @example {{ ([{ n: "a" }, { n: "a" }] | groupby("n")).a.length }} => 2
 */
export const groupby = declare(
  ["attribute"],
  (value: unknown, attribute: unknown) => {
    const keyOf = typeof attribute === "function" ? attribute : pathGetter("groupby", attribute);
    const groups = new Map<string, unknown[]>();
    for (const [index, item] of indexed(present("groupby", value)).entries()) {
      const key = toText(keyOf(item, index));
      const group = groups.get(key);
      if (group) group.push(item);
      else groups.set(key, [item]);
    }
    return fromPairs(groups);
  },
  true,
);

/** Keeps the items for which a test gives exactly `wanted`. */
function byTest(filter: string, wanted: boolean): Builtin {
  function run(this: unknown, value: unknown, name: unknown = "truthy", argument?: unknown): unknown[] {
    // A user's filter can call this one outside a template, and then only the built-in tests are known.
    const context = this instanceof Context ? this : (active.render.context as Context | undefined);
    const test = context ? testNamed(context, toText(name)) : TESTS[toText(name)].run;
    return indexed(present(filter, value)).filter(
      (item) => now(test.call(context as Context, item, argument)) === wanted,
    );
  }
  return declare(["test", "argument"], run, true);
}

/**
 * The items that pass a test, or without one those that are truthy.
 * @example {{ [1, 2, 3] | select("odd") }} => 1,3
 */
export const select = byTest("select", true);
/**
 * The items that fail a test, or without one those that are falsy.
 * @example {{ [1, 2, 3] | reject("odd") }} => 2
 */
export const reject = byTest("reject", false);

/** Keeps the items by whether an attribute is truthy. A test after it is ignored, as in Nunjucks. */
function byAttribute(filter: string, wanted: boolean): Builtin {
  const run = (value: unknown, attribute: unknown): unknown[] =>
    arrayFor(filter, value).filter((item) => Boolean(getItem(item, attribute)) === wanted);
  return declare(["attribute"], run, true);
}

/**
 * The items whose attribute is truthy. It takes no test.
 * @example {{ [{ on: true }, { on: false }] | selectattr("on") | length }} => 1
 */
export const selectattr = byAttribute("selectattr", true);
/**
 * The items whose attribute is falsy. It takes no test.
 * @example {{ [{ on: true }, {}, {}] | rejectattr("on") | length }} => 2
 */
export const rejectattr = byAttribute("rejectattr", false);
