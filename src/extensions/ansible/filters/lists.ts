import type { RenderContext } from "../../../runtime/state/public-types.js";
import { Tuple } from "../../../runtime/values/values.js";
import type { Declarations } from "../signature.js";
import { identityOf, isGiven, isSequence, isText, itemOf, membership, requireNumber } from "../values.js";

/** A list may have a quarter as many items as a string may have characters. */
function reserveItems(context: RenderContext, count: number): void {
  context.reserve(count * 4);
}

/** Ansible takes the words "None" and "null" for nulls too. */
export function flatten(context: RenderContext, list: unknown, levels: number, skipsNulls = true): unknown[] {
  const flat = context.items(list).flatMap((item) => {
    context.spend(1);
    if (skipsNulls && (item === null || item === "None" || item === "null")) return [];
    return levels >= 1 && isSequence(context, item) ? flatten(context, item, levels - 1, skipsNulls) : [item];
  });
  reserveItems(context, flat.length);
  return flat;
}

/** The first of each group of equal items, in their order. */
function distinct(context: RenderContext, items: unknown[], keys: unknown[] = items): unknown[] {
  const seen = new Set<string>();
  return items.filter((_, index) => seen.size < seen.add(identityOf(context, keys[index])).size);
}

/** Jinja's filter of this name ignores case, and refuses lists and dicts. Ansible takes those, and then heeds case. */
function unique(context: RenderContext, list: unknown, caseSensitive: unknown = false, attribute?: unknown): unknown[] {
  const items = context.items(list);
  const path = isGiven(attribute) ? context.str(attribute).split(".") : [];
  const step = (value: unknown, key: string): unknown =>
    itemOf(context, value, /^\d+$/.test(key) ? Number(key) : key) ?? new Map(context.attributes(value)).get(key);
  const keys = items.map((item) => path.reduce(step, item));
  const heedsCase = context.truthy(caseSensitive) || keys.some((key) => ["list", "dict"].includes(context.type(key)));
  return distinct(
    context,
    items,
    heedsCase ? keys : keys.map((key) => (isText(key) ? String(key).toLowerCase() : key)),
  );
}

function difference(context: RenderContext, list: unknown, other: unknown): unknown[] {
  const isInOther = membership(context, context.items(other));
  return distinct(context, context.items(list)).filter((item) => !isInOther(item));
}

/** Tuples of the first items of some lists, then of the second items, and so on. */
function zip(context: RenderContext, lists: unknown[], lengthOf: typeof Math.min, fill?: unknown): Tuple[] {
  const columns = lists.map(context.items);
  const length = lengthOf(...columns.map((column) => column.length));
  return Array.from(
    { length },
    (_, row) => new Tuple(columns.map((items) => (row < items.length ? items[row] : fill))),
  );
}

/** Every tuple that takes one item from each column, where `fits` allows its index after the indices before it. */
function selections(
  context: RenderContext,
  columnAt: (place: number) => unknown[],
  size: number,
  fits: (index: number, before: number[]) => boolean,
): Tuple[] {
  let rows: number[][] = [[]];
  for (let place = 0; place < size && rows.length > 0; place++) {
    const indices = [...columnAt(place).keys()];
    reserveItems(context, rows.length * indices.length * (place + 1));
    rows = rows.flatMap((row) => indices.filter((index) => fits(index, row)).map((index) => [...row, index]));
  }
  return rows.map((row) => new Tuple(row.map((index, place) => columnAt(place)[index])));
}

export const LIST_FILTERS: Declarations = {
  "flatten(levels?, skip_nulls?)": (context, list, levels, skipNulls = true) =>
    flatten(context, list, isGiven(levels) ? Number(context.str(levels)) : Infinity, context.truthy(skipNulls)),
  "unique(case_sensitive?, attribute?)": unique,
  "union(b)": (context, a, b) => distinct(context, [...context.items(a), ...context.items(b)]),
  "intersect(b)": (context, a, b) => distinct(context, context.items(a)).filter(membership(context, context.items(b))),
  "difference(b)": difference,
  "symmetric_difference(b)": (context, a, b) => [...difference(context, a, b), ...difference(context, b, a)],
  "zip(*lists)": (context, first, others) => zip(context, [first, ...others], Math.min),
  "zip_longest(*lists, fillvalue?)": (context, first, others, fill = null) =>
    zip(context, [first, ...others], Math.max, fill),
  "product(*lists, repeat?)": (context, first, others, repeat = 1) => {
    const columns = [first, ...others].map(context.items);
    const size = columns.length * requireNumber(context, repeat);
    return selections(
      context,
      (place) => columns[place % columns.length],
      size,
      () => true,
    );
  },
  "permutations(r?)": (context, list, size) => {
    const items = context.items(list);
    const count = isGiven(size) ? requireNumber(context, size) : items.length;
    return selections(
      context,
      () => items,
      count,
      (index, before) => !before.includes(index),
    );
  },
  "combinations(r)": (context, list, size) => {
    const items = context.items(list);
    return selections(
      context,
      () => items,
      requireNumber(context, size),
      (index, before) => index > (before.at(-1) ?? -1),
    );
  },
};
