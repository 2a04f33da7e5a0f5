// The methods of set that leave it as it is, and the one that dict views share.
import type { Builtin } from "../../runtime/calls/builtin.js";
import { checkItems } from "../../runtime/state/limits.js";
import { contains } from "../../runtime/values/compare.js";
import { Dict } from "../../runtime/values/dict.js";
import { toList } from "../../runtime/values/iterate.js";

/** The distinct items of some iterables, as keys, since a dict knows which values Python takes for equal. */
function distinct(...iterables: unknown[]): Dict {
  const found = new Dict();
  for (const iterable of iterables) for (const item of toList(iterable)) checkItems(found.set(item, true).size());
  return found;
}

function without(items: unknown, ...others: unknown[]): unknown[] {
  const unwanted = distinct(...others);
  return toList(items).filter((item) => !unwanted.get(item));
}

function ofMany(combine: (set: Set<unknown>, others: unknown[]) => readonly unknown[]): Builtin {
  return { varargs: true, consumes: true, run: (set, others) => new Set(combine(set, others)) };
}

function ofOne(run: (set: Set<unknown>, other: readonly unknown[]) => unknown): Builtin {
  return {
    params: ["other"],
    required: 1,
    positionalOnly: true,
    consumes: true,
    run: (set, other) => run(set, toList(other)),
  };
}

export const set_copy: Builtin = { run: (set: Set<unknown>) => new Set(toList(set)) };
export const set_union: Builtin = /* @__PURE__ */ ofMany((set, others) => distinct(set, ...others).keys());
export const set_difference: Builtin = /* @__PURE__ */ ofMany((set, others) => without(set, ...others));
export const set_intersection: Builtin = /* @__PURE__ */ ofMany((set, others) =>
  others.reduce((kept: readonly unknown[], other) => without(kept, without(kept, other)), toList(set)),
);
export const set_symmetric_difference: Builtin = /* @__PURE__ */ ofOne(
  (set, other) => new Set(distinct(without(set, other), without(other, set)).keys()),
);
export const set_issubset: Builtin = /* @__PURE__ */ ofOne((set, other) => without(set, other).length === 0);
export const set_issuperset: Builtin = /* @__PURE__ */ ofOne((set, other) => without(other, set).length === 0);
export const set_isdisjoint: Builtin = /* @__PURE__ */ ofOne(
  (set, other) => !other.some((item) => contains(set, item)),
);
export const view_isdisjoint: Builtin = set_isdisjoint;
