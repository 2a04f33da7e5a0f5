// Follows the data through the filters that hand on their value, its items or their attributes.
import type { Applied } from "../../parser/ast.js";
import { Branch } from "./branches.js";
import { evaluate, evaluateArguments, evaluateGuarded, KIND_TESTS, PRESENCE_TESTS } from "./expressions.js";
import type { Site } from "./paths.js";
import {
  constantOf,
  either,
  type Given,
  handOver,
  itemsOf,
  listOf,
  memberOf,
  note,
  noteTruth,
  pairsOf,
  UNKNOWN,
  under,
  type Value,
  valueAt,
} from "./values.js";
import { type Scope, siteOf, type Walk } from "./walk.js";

/** One application of a filter. */
class Filtering {
  readonly value: Value;
  readonly given: Given;
  readonly site: Site;
  readonly walk: Walk;

  constructor(value: Value, given: Given, site: Site, walk: Walk) {
    this.value = value;
    this.given = given;
    this.site = site;
    this.walk = walk;
  }

  argument(index: number, name: string): Value | undefined {
    return this.given.positional[index] ?? this.given.keywords.get(name);
  }

  items(): Value {
    return itemsOf(this.value, this.site, this.walk);
  }

  /** What an argument such as "address.city" or "tags.0" finds in an item. */
  follow(item: Value, attribute: unknown): Value {
    if (typeof attribute !== "string" && typeof attribute !== "number") return UNKNOWN;
    const { site, walk } = this;
    const step = (owner: Value, part: string): Value =>
      /^\d+$/.test(part) ? valueAt(owner, Number(part), site, walk) : memberOf(owner, part, site, walk);
    return String(attribute).split(".").reduce(step, item);
  }

  /** The items, once the argument `attribute` at this position has been read from each. */
  itemsBy(index: number): Value {
    const items = this.items();
    const attribute = constantOf(this.argument(index, "attribute"));
    for (const path of typeof attribute === "string" ? attribute.split(",") : [attribute])
      note(this.follow(items, path), "use", this.walk);
    return items;
  }

  /** The attribute of each item, for `map` and `groupby`. With a default, any step of it may be missing. */
  attributeOf(items: Value, attribute: Value | undefined, fallback: Value | undefined): Value {
    if (!fallback) return this.follow(items, constantOf(attribute));
    const found = this.follow(under(new Branch(this.walk.branch), items), constantOf(attribute));
    note(items, "probe", this.walk);
    note(found, "guard", this.walk);
    return found;
  }
}

function select(filtering: Filtering): Value {
  return listOf(under(new Branch(filtering.walk.branch), filtering.items()));
}

function selectByAttribute(filtering: Filtering): Value {
  const { walk, given } = filtering;
  const kept = under(new Branch(walk.branch), filtering.items());
  const tested = filtering.follow(kept, constantOf(given.positional[0]));
  const test = given.positional.length > 1 ? String(constantOf(given.positional[1])) : undefined;
  const isGuard = test === undefined || PRESENCE_TESTS.test(test) || KIND_TESTS.test(test);
  if (test === undefined) noteTruth(tested, walk);
  else note(tested, isGuard ? "guard" : "use", walk);
  for (const each of tested) if (isGuard && each.kind === "data") each.path.isFiltered = true;
  return listOf(kept);
}

function map(filtering: Filtering): Value {
  const { given, site, walk } = filtering;
  const items = filtering.items();
  const [name, ...positional] = given.positional;
  if (name) return listOf(filter(String(constantOf(name)), new Filtering(items, { ...given, positional }, site, walk)));
  return listOf(filtering.attributeOf(items, given.keywords.get("attribute"), given.keywords.get("default")));
}

function groupBy(filtering: Filtering): Value {
  const items = filtering.items();
  const grouper = filtering.attributeOf(items, filtering.argument(0, "attribute"), filtering.argument(1, "default"));
  note(grouper, "use", filtering.walk);
  return listOf([{ kind: "tuple", items: [grouper, listOf(items)], names: ["grouper", "list"] }]);
}

function orDefault({ value, given, walk }: Filtering): Value {
  note(value, "guard", walk);
  const [found, missing] = walk.branch.split();
  const fallback = given.positional[0] ?? given.keywords.get("default_value") ?? UNKNOWN;
  return either(under(found, value), under(missing, fallback));
}

function reduceBy(index: number): (filtering: Filtering) => Value {
  return (filtering) => {
    const items = filtering.itemsBy(index);
    if (!filtering.argument(index, "attribute")) note(items, "use", filtering.walk);
    return UNKNOWN;
  };
}

function attribute(filtering: Filtering): Value {
  const { value, site, walk } = filtering;
  const name = constantOf(filtering.argument(0, "name"));
  if (typeof name === "string") return memberOf(value, name, site, walk);
  note(value, "use", walk);
  return UNKNOWN;
}

const oneItem = (filtering: Filtering): Value => filtering.items();
const sameItems = (filtering: Filtering): Value => listOf(filtering.items());
const rows = (filtering: Filtering): Value => listOf(sameItems(filtering));
const pairs = ({ value, site, walk }: Filtering): Value => pairsOf(value, site, walk);

const FILTERS: Readonly<Record<string, (filtering: Filtering) => Value>> = {
  attr: attribute,
  batch: rows,
  d: orDefault,
  default: orDefault,
  dictsort: pairs,
  first: oneItem,
  groupby: groupBy,
  // Unlike the method, this filter takes an undefined value.
  items: ({ value, site, walk }) => pairsOf(under(new Branch(walk.branch), value), site, walk),
  join: reduceBy(1),
  last: oneItem,
  list: sameItems,
  map,
  max: (filtering) => filtering.itemsBy(1),
  min: (filtering) => filtering.itemsBy(1),
  random: oneItem,
  reject: select,
  rejectattr: selectByAttribute,
  reverse: sameItems,
  select,
  selectattr: selectByAttribute,
  slice: rows,
  sort: (filtering) => listOf(filtering.itemsBy(2)),
  sum: reduceBy(0),
  unique: (filtering) => listOf(filtering.itemsBy(1)),
};

function isDefault(name: string): boolean {
  return name === "default" || name === "d";
}

function filter(name: string, filtering: Filtering): Value {
  if (Object.hasOwn(FILTERS, name) && filtering.walk.surroundings.isBuiltinFilter(name))
    return FILTERS[name](filtering);
  const isProbe = name === "length" && filtering.walk.surroundings.traits.toleratesMissing;
  handOver([filtering.value], isProbe ? "probe" : "use", filtering.walk);
  return UNKNOWN;
}

export function applyFilter(node: Applied, scope: Scope): Value {
  const { name } = node;
  const value = isDefault(name) ? evaluateGuarded(node.value, scope) : evaluate(node.value, scope);
  const given = evaluateArguments(node.args, scope);
  if (!isDefault(name)) handOver([...given.positional, ...given.keywords.values()], "use", scope.walk);
  return filter(name, new Filtering(value, given, siteOf(node, scope), scope.walk));
}
