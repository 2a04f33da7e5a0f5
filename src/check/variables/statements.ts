// Follows the data through statements.

import { innerFrame } from "../../compiler/analyze/analysis.js";
import { anyStatement } from "../../compiler/analyze/tree.js";
import type * as ast from "../../parser/ast.js";
import { Branch } from "./branches.js";
import { call, macroOf } from "./calls.js";
import { evaluate, evaluateArguments, test, use } from "./expressions.js";
import type { Site } from "./paths.js";
import { importTemplate, include, placeBlock } from "./templates.js";
import {
  eachOf,
  either,
  type Given,
  handOver,
  itemsOf,
  memberOf,
  note,
  pairsOf,
  UNKNOWN,
  under,
  union,
  type Value,
  valueAt,
} from "./values.js";
import { innerScope, isSetIn, lookUp, type Scope, setVariable, siteOf, type Walk } from "./walk.js";

function assign(target: ast.Target, value: Value, scope: Scope): void {
  const { walk } = scope;
  const site = siteOf(target, scope);
  if (target.type === "Name") setVariable(target.name, value, scope);
  else if (target.type === "Unpack") {
    for (const [index, part] of target.targets.entries()) assign(part, valueAt(value, index, site, walk), scope);
  } else {
    eachOf(lookUp(target.namespace, site, scope), walk, (each) => {
      if (each.kind !== "record") note([each], "use", walk);
      else {
        // The tag may stand in a loop or an `if`, so the old value stays possible.
        const [kept, set] = walk.branch.split();
        each.members.set(target.name, either(under(set, value), under(kept, each.members.get(target.name) ?? [])));
      }
      return UNKNOWN;
    });
  }
}

/** Walks one side of an `if`, takes back what it has set, and gives that. */
function side(body: readonly ast.Statement[], scope: Scope): Map<string, Value> {
  const outer = scope.replaced;
  const replaced = new Map<string, Value | undefined>();
  scope.replaced = replaced;
  run(body, scope);
  scope.replaced = outer;
  const set = new Map<string, Value>();
  for (const [name, before] of replaced) {
    set.set(name, scope.values.get(name) as Value);
    if (before) scope.values.set(name, before);
    else scope.values.delete(name);
  }
  return set;
}

function isJump({ type }: ast.Statement): boolean {
  return type === "Break" || type === "Continue";
}

function branch(node: ast.If, scope: Scope): void {
  const { walk } = scope;
  const outer = walk.branch;
  const sides: [Branch, Map<string, Value>][] = [];
  for (const { test: condition, body } of node.branches) {
    test(condition, scope);
    const [yes, no] = walk.branch.split();
    sides.push([yes, walk.within(yes, () => side(body, scope))]);
    walk.branch = no;
  }
  sides.push([walk.branch, side(node.otherwise, scope)]);
  walk.branch = outer;
  for (const name of new Set(sides.flatMap(([, set]) => [...set.keys()]))) {
    let before: Value | undefined;
    const unchanged = (): Value => (before ??= lookUp(name, siteOf(node, scope), scope));
    const hidesData = scope.frame.variables.get(name)?.start === "unset" && !scope.values.has(name);
    const values = sides.map(([taken, set]) => under(taken, set.get(name) ?? (hidesData ? UNKNOWN : unchanged())));
    setVariable(name, union(values), scope);
  }
  // The rest of a loop's body runs only if no `break` or `continue` was reached.
  if (scope.frame.kind !== "template" && anyStatement([node], isJump)) walk.branch = new Branch(outer);
}

/** What a loop with several names goes through. The data may hold a list of pairs, or an object. */
function pairsIn(iterable: Value, site: Site, walk: Walk): Value {
  return eachOf(iterable, walk, (each) => {
    if (each.kind !== "data") return itemsOf(each.kind === "record" ? pairsOf([each], site, walk) : [each], site, walk);
    note([each], "probe", walk);
    return UNKNOWN;
  });
}

/** With open scopes, what a loop sets lasts if the variable was there before. The loop may have had no turn. */
function keepChanges({ values, frame, walk }: Scope, outer: Scope): void {
  for (const [name, value] of values) {
    if (frame.variables.get(name)?.start === "parameter" || !isSetIn(outer, name)) continue;
    const [changed, kept] = walk.branch.split();
    const before = lookUp(name, siteOf(frame.node, outer), outer);
    setVariable(name, either(under(changed, value), under(kept, before)), outer);
  }
}

function loop(node: ast.For, iterable: Value, outer: Scope): void {
  const { walk } = outer;
  const { unpacksObjects, hasOpenScopes } = walk.surroundings.traits;
  const site = siteOf(node.iterable, outer);
  const items =
    unpacksObjects && node.target.type === "Unpack" ? pairsIn(iterable, site, walk) : itemsOf(iterable, site, walk);
  const again = ({ positional: [inner = UNKNOWN] }: Given): void => {
    if (node.recursive && !walk.enter(node, () => loop(node, inner, outer))) note(inner, "probe", walk);
  };
  const member = (name: string): Value =>
    name === "previtem" || name === "nextitem" ? under(new Branch(walk.branch), items) : UNKNOWN;
  if (node.test) {
    const scope = innerScope(outer, innerFrame(outer.frame, node.test));
    assign(node.target, items, scope);
    test(node.test, scope);
  }
  walk.within(node.test && new Branch(walk.branch), () => {
    const scope = innerScope(outer, innerFrame(outer.frame, node));
    scope.values.set("loop", [{ kind: "callable", call: again, member }]);
    assign(node.target, items, scope);
    run(node.body, scope);
    if (hasOpenScopes) keepChanges(scope, outer);
  });
  if (node.otherwise.length > 0)
    walk.perhaps(() => run(node.otherwise, innerScope(outer, innerFrame(outer.frame, node.otherwise))));
}

/** Walks a body that has a frame of its own, and the arguments of its filters. */
function nested(node: ast.With | ast.AssignBlock | ast.FilterBlock | ast.Autoescape, outer: Scope): void {
  const scope = innerScope(outer, innerFrame(outer.frame, node));
  if (node.type === "Autoescape") use(node.value, scope);
  if (node.type === "With")
    for (const { target, value } of node.bindings) assign(target, evaluate(value, outer), scope);
  run(node.body, scope);
  if (scope.frame.kind === "capture" && scope.walk.surroundings.traits.hasOpenScopes)
    for (const [name, value] of scope.values) setVariable(name, value, outer);
  for (const { args } of "filters" in node ? node.filters : []) {
    const { positional, keywords } = evaluateArguments(args, scope);
    handOver([...positional, ...keywords.values()], "use", scope.walk);
  }
}

/** Runs what prints. Once a template has extended a parent, what it prints outside its blocks is not evaluated. */
function print(scope: Scope, work: () => void): void {
  let top = scope;
  while (top.parent) top = top.parent;
  const parents = scope.frame.yieldsToParent ? (top.parents ?? []) : [];
  if (parents.length === 0) work();
  else if (scope.template.analysis.references.some(({ node, conditional }) => conditional && node.type === "Extends"))
    scope.walk.perhaps(work);
}

/** Gives its value to the name of a macro or an import. */
function define(name: string, value: Value, scope: Scope): void {
  setVariable(name, value, scope);
  if (scope.frame.kind === "block" && scope.walk.surroundings.traits.hasOpenScopes) scope.walk.defined.set(name, value);
}

function statement(node: ast.Statement, scope: Scope): void {
  const { walk } = scope;
  switch (node.type) {
    case "Output":
      print(scope, () => use(node.value, scope));
      break;
    case "Do":
      evaluate(node.value, scope);
      break;
    case "If":
      branch(node, scope);
      break;
    case "For": {
      const iterable = evaluate(node.iterable, scope);
      if (!node.recursive || !walk.enter(node, () => loop(node, iterable, scope))) loop(node, iterable, scope);
      break;
    }
    case "Assign":
      assign(node.target, evaluate(node.value, scope), scope);
      break;
    case "AssignBlock":
      nested(node, scope);
      assign(node.target, UNKNOWN, scope);
      break;
    case "With":
    case "FilterBlock":
    case "Autoescape":
      nested(node, scope);
      break;
    case "Macro":
      define(node.name, macroOf(node, scope), scope);
      break;
    case "CallBlock":
      call(node.call, scope, macroOf(node, scope));
      break;
    case "Block":
      if (scope.frame.kind === "template") print(scope, () => placeBlock(node, scope));
      else placeBlock(node, scope);
      break;
    case "Extends":
      scope.parents?.push({ name: use(node.template, scope), branch: walk.branch });
      break;
    case "Include":
      include(node, scope);
      break;
    case "Import":
      define(node.alias, importTemplate(node, scope), scope);
      break;
    case "FromImport": {
      const module = importTemplate(node, scope);
      for (const { name, alias } of node.names) define(alias, memberOf(module, name, siteOf(node, scope), walk), scope);
    }
  }
}

export function run(body: readonly ast.Statement[], scope: Scope): void {
  scope.walk.steps += body.length;
  for (const node of body) statement(node, scope);
}
