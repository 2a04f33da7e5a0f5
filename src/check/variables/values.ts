// What an expression may be, as far as that tells where in the data it comes from.
import type { Branch } from "./branches.js";
import type { DataPath, Site, Step, Use } from "./paths.js";
import type { Walk } from "./walk.js";

/** The arguments of a call. With `*list` or `**dict` there may be more. */
export interface Given {
  readonly positional: readonly Value[];
  readonly keywords: ReadonlyMap<string, Value>;
  readonly hasSpread?: boolean;
}

/** One thing that a value may be. With a `branch`, it is that only under the branch's conditions. */
export type Possibility = { readonly branch?: Branch | undefined } & (
  | { readonly kind: "data"; readonly path: DataPath; readonly site: Site }
  | { readonly kind: "constant"; readonly value: unknown }
  | { readonly kind: "global"; readonly name: string }
  /** A list whose items are alike. The template may add to them. */
  | { readonly kind: "list"; readonly content: { items: Value } }
  /** A list that is written out, or a tuple, whose items may have names. */
  | { readonly kind: "tuple"; readonly items: Value[]; readonly names?: readonly string[] }
  /** A slice or a sum. It may be text or a number, but if it has items, they are those of `of`. */
  | { readonly kind: "sequence"; readonly of: Value }
  /** A dict, a namespace or an imported template. */
  | { readonly kind: "record"; readonly members: Map<string, Value> }
  /** A macro, a block or `loop`. */
  | { readonly kind: "callable"; readonly call: (given: Given) => void; readonly member?: (name: string) => Value }
  | { readonly kind: "unknown" }
);

export type Value = readonly Possibility[];

/** A value that holds nothing of the data that can be followed. */
export const UNKNOWN: Value = [{ kind: "unknown" }];
export const NO_ARGUMENTS: Given = { positional: [], keywords: new Map() };
/** The key under which a record keeps the members whose keys are computed. */
export const ANY_KEY = "\0";

/** Each `if` can double the possibilities of a variable. Those past this number are not followed. */
const MOST_POSSIBILITIES = 64;
const LONGEST_PATH = 32;
/** About how much memory a walk keeps for each path, and for each read of one. */
const BYTES_OF_PATH = 800;
const BYTES_OF_READ = 150;

export function either(...values: Value[]): Value {
  return union(values);
}

export function union(values: Iterable<Value>): Value {
  const all = [...new Set([...values].flat())];
  if (all.length <= MOST_POSSIBILITIES) return all;
  const followed = all.filter(({ kind }) => kind !== "constant" && kind !== "unknown");
  return [...followed.slice(0, MOST_POSSIBILITIES - 1), ...UNKNOWN];
}

/** The value, where it is chosen under the conditions of a branch. */
export function under(branch: Branch | undefined, value: Value): Value {
  return branch ? value.map((each) => ({ ...each, branch: branch.and(each.branch) })) : value;
}

/** Applies an operation to each possibility, under that possibility's conditions. */
export function eachOf(value: Value, walk: Walk, work: (each: Possibility) => Value): Value {
  walk.steps += value.length;
  return union(
    value.map((each) =>
      under(
        each.branch,
        walk.within(each.branch, () => work(each)),
      ),
    ),
  );
}

export function listOf(items: Value): Value {
  return [{ kind: "list", content: { items } }];
}

export function sequenceOf(value: Value): Value {
  const of = union(value.map((each) => (each.kind === "sequence" ? under(each.branch, each.of) : [each])));
  return [{ kind: "sequence", of }];
}

export function constantOf(value: Value | undefined): unknown {
  return value?.length === 1 && value[0].kind === "constant" ? value[0].value : undefined;
}

function partsOf(each: Possibility): Iterable<Value> {
  if (each.kind === "list") return [each.content.items];
  return each.kind === "tuple" ? each.items : each.kind === "record" ? each.members.values() : [];
}

/** Notes a use of a value. To use a list or dict as a whole is to use all that it holds. */
export function note(value: Value, use: Use, walk: Walk, seen?: Set<Value>): void {
  walk.steps += value.length;
  for (const each of value) {
    if (each.kind === "data") {
      walk.keep(BYTES_OF_READ, each.site);
      each.path.reads.push({ use, branch: walk.branch.and(each.branch), site: each.site });
    } else if (use === "use" || use === "probe") {
      for (const part of partsOf(each)) {
        seen ??= new Set();
        if (seen.has(part)) continue;
        seen.add(part);
        // A list may hold an undefined value, and only what gets the list can tell whether that matters.
        walk.within(each.branch, () => note(part, each.kind === "record" ? "probe" : use, walk, seen));
      }
    }
  }
}

/** Notes that a value is asked whether it is true. A strict environment allows that only for one that exists. */
export function noteTruth(value: Value, walk: Walk): void {
  note(value, walk.surroundings.isStrict ? "truth" : "guard", walk);
}

/** Hands values to a function that cannot be followed. It may call the macros among them. */
export function handOver(values: Iterable<Value>, use: Use, walk: Walk): void {
  for (const value of values) {
    note(value, use, walk);
    for (const each of value) {
      if (each.kind === "callable" && !each.member) walk.perhaps(() => each.call({ ...NO_ARGUMENTS, hasSpread: true }));
    }
  }
}

/** Goes one step further into the data. */
export function stepInto(each: Possibility & { kind: "data" }, step: Step, key: string, site: Site, walk: Walk): Value {
  // At the ends of a tree, the list of children is often left out.
  note([each], step !== "item" ? "open" : walk.isRepeating ? "probe" : "loop", walk);
  each.path.isChained = walk.surroundings.traits.toleratesMissing;
  if (each.path.depth >= LONGEST_PATH) return UNKNOWN;
  const { size } = each.path.children;
  const path = each.path.child(step, key, site);
  if (each.path.children.size > size) walk.keep(BYTES_OF_PATH + path.length, site);
  return [{ kind: "data", path, site }];
}

/** `value.name`. */
export function memberOf(value: Value, name: string, site: Site, walk: Walk): Value {
  return eachOf(value, walk, (each) => {
    switch (each.kind) {
      case "data": {
        const member = stepInto(each, "key", name, site, walk);
        const [found] = member;
        if (found.kind === "data" && !found.path.isMethod)
          found.path.builtinOf = walk.surroundings.builtinOwners(name, false);
        return member;
      }
      case "record":
        return each.members.get(name) ?? each.members.get(ANY_KEY) ?? UNKNOWN;
      case "tuple":
        return each.items[each.names?.indexOf(name) ?? -1] ?? UNKNOWN;
      case "callable":
        return each.member?.(name) ?? UNKNOWN;
      default:
        return UNKNOWN;
    }
  });
}

/** `value[index]`, or without an index any of the values of a list or dict. */
export function valueAt(value: Value, index: number | undefined, site: Site, walk: Walk): Value {
  return eachOf(value, walk, (each) => {
    if (each.kind === "data") return stepInto(each, "value", "", site, walk);
    if (each.kind === "sequence") return valueAt(each.of, undefined, site, walk);
    if (each.kind === "tuple" && index !== undefined) return each.items.at(index) ?? UNKNOWN;
    return oneOf(partsOf(each), walk);
  });
}

/** Any one of some values. What is done with it need not be done with each of them. */
function oneOf(values: Iterable<Value>, walk: Walk): Value {
  const all = [...values];
  if (all.length < 2) return all[0] ?? UNKNOWN;
  return under(walk.branch.split()[0], union(all));
}

/** What a loop over the value gives. */
export function itemsOf(value: Value, site: Site, walk: Walk): Value {
  return eachOf(value, walk, (each) => {
    if (each.kind === "data") return stepInto(each, "item", "", site, walk);
    if (each.kind === "sequence") return itemsOf(each.of, site, walk);
    return each.kind === "record" ? UNKNOWN : union(partsOf(each));
  });
}

/** The list that `items()` gives for a dict. */
export function pairsOf(value: Value, site: Site, walk: Walk): Value {
  return listOf([{ kind: "tuple", items: [UNKNOWN, valueAt(value, undefined, site, walk)] }]);
}
