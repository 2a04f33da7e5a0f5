// Follows the data through expressions.

import { findVariable } from "../../compiler/analyze/analysis.js";
import type * as ast from "../../parser/ast.js";
import { forEachChild } from "../../parser/walk.js";
import { Branch } from "./branches.js";
import { call } from "./calls.js";
import { applyFilter } from "./filters.js";
import {
  ANY_KEY,
  constantOf,
  either,
  type Given,
  handOver,
  memberOf,
  note,
  noteTruth,
  sequenceOf,
  UNKNOWN,
  under,
  union,
  type Value,
  valueAt,
} from "./values.js";
import { isSetIn, lookUp, type Scope, siteOf } from "./walk.js";

/** The tests that ask whether there is a value. */
export const PRESENCE_TESTS = /^(defined|undefined|none|null|truthy|falsy)$/;
/** The tests that tell kinds of value apart, and so take a missing one too. */
export const KIND_TESTS =
  /^(string|number|integer|float|boolean|true|false|mapping|iterable|sequence|callable|sameas|escaped|[=!]==)$/;

const LONGEST_NAME = 1000;

/** Evaluates an expression whose value is printed or computed with. */
export function use(node: ast.Expression, scope: Scope): Value {
  const value = evaluate(node, scope);
  note(value, "use", scope.walk);
  return value;
}

/** Evaluates an expression that may be undefined. Where undefined is chainable, so may each step towards it. */
export function evaluateGuarded(node: ast.Expression, scope: Scope): Value {
  const { walk } = scope;
  const isChain = walk.surroundings.isChainable && "object" in node;
  return isChain ? walk.perhaps(() => evaluate(node, scope)) : evaluate(node, scope);
}

/** Evaluates a condition. */
export function test(node: ast.Expression, scope: Scope): Value {
  const value = evaluateGuarded(node, scope);
  noteTruth(value, scope.walk);
  return value;
}

export function evaluateArguments(args: ast.Arguments, scope: Scope): Given {
  const positional = args.positional.map((each) => evaluate(each, scope));
  const keywords = new Map(args.keywords.map(({ name, value }) => [name, evaluate(value, scope)]));
  for (const spread of [args.spread, args.keywordSpread]) if (spread) use(spread, scope);
  return { positional, keywords, hasSpread: Boolean(args.spread ?? args.keywordSpread) };
}

function variable(node: ast.Name, scope: Scope): Value {
  const { name } = node;
  const found = findVariable(scope.frame, name);
  const { hasUndefinedConstant, hasOpenScopes } = scope.walk.surroundings.traits;
  if (hasUndefinedConstant && name === "undefined") return [{ kind: "constant", value: undefined }];
  if (hasOpenScopes) {
    const value = lookUp(name, siteOf(node, scope), scope);
    // An earlier turn of the loop may have set it.
    const isCarried = found?.frame.kind === "loop" && found.assigned && found.start === "context";
    return isCarried && !isSetIn(scope, name) ? either(under(new Branch(scope.walk.branch), value), UNKNOWN) : value;
  }
  if (found?.start === "unset") {
    // The frame sets this name later, and that hides the data's.
    let holder: Scope | undefined = scope;
    while (holder && holder.frame !== found.frame) holder = holder.parent;
    if (!holder?.values.has(name)) return UNKNOWN;
  }
  return lookUp(name, siteOf(node, scope), scope);
}

function subscript(node: ast.Item, scope: Scope): Value {
  const owner = evaluate(node.object, scope);
  const key = constantOf(use(node.key, scope));
  const site = siteOf(node, scope);
  if (typeof key === "string") return memberOf(owner, key, site, scope.walk);
  const picked = valueAt(owner, typeof key === "number" ? key : undefined, site, scope.walk);
  for (const each of picked) if (each.kind === "data" && each.path.step === "value") each.path.isPicked = true;
  return picked;
}

function dict(node: ast.DictLiteral, scope: Scope): Value {
  const members = new Map<string, Value>();
  for (const { key, value } of node.entries) {
    const name = constantOf(use(key, scope));
    const id = typeof name === "string" ? name : ANY_KEY;
    members.set(id, either(members.get(id) ?? [], evaluate(value, scope)));
  }
  return [{ kind: "record", members }];
}

/** Each operand but the last is a condition for those after it. */
function logical({ operator, operands }: ast.Logical, scope: Scope): Value {
  const { walk } = scope;
  const outer = walk.branch;
  const results = operands.map((operand, index) => {
    if (index === operands.length - 1) return under(walk.branch, evaluateGuarded(operand, scope));
    const value = test(operand, scope);
    const [stops, goesOn] = walk.branch.split();
    walk.branch = goesOn;
    return operator === "or" ? under(stops, value) : UNKNOWN;
  });
  walk.branch = outer;
  return union(results);
}

function conditional({ test: condition, consequent, alternate }: ast.Conditional, scope: Scope): Value {
  const { walk } = scope;
  test(condition, scope);
  const sides = walk.branch.split().map((branch, index) => {
    const node = index === 0 ? consequent : alternate;
    return under(branch, node ? walk.within(branch, () => evaluate(node, scope)) : UNKNOWN);
  });
  return union(sides);
}

function compare({ first, rest }: ast.Compare, scope: Scope): void {
  const [{ operator, operand }] = rest;
  const { hasUndefinedConstant, toleratesMissing } = scope.walk.surroundings.traits;
  const isNone = (node: ast.Expression): boolean =>
    node.type === "Literal"
      ? node.value === null
      : node.type === "Name" && node.name === "undefined" && hasUndefinedConstant;
  const asksForNone = /^[=!]=$/.test(operator)
    ? isNone(operand)
    : toleratesMissing && operand.type === "List" && operand.items.some(isNone);
  if (asksForNone) test(first, scope);
  else if (toleratesMissing && /^[=!]=$/.test(operator)) note(evaluate(first, scope), "probe", scope.walk);
  else use(first, scope);
  for (const each of rest) use(each.operand, scope);
}

function applyTest(node: ast.Applied, scope: Scope): void {
  const how = PRESENCE_TESTS.test(node.name) ? "guard" : KIND_TESTS.test(node.name) ? "probe" : "use";
  note(how === "use" ? evaluate(node.value, scope) : evaluateGuarded(node.value, scope), how, scope.walk);
  const { positional, keywords } = evaluateArguments(node.args, scope);
  handOver([...positional, ...keywords.values()], "use", scope.walk);
}

/** `a ~ b` and `a + b`. Text that is known may name a template, and the sum of two lists has the items of both. */
function sum(nodes: readonly ast.Expression[], addsLists: boolean, scope: Scope): Value {
  const values = nodes.map((node) => use(node, scope));
  const texts = values.map(constantOf);
  if (texts.every((text) => typeof text === "string")) {
    const text = texts.join("");
    return text.length > LONGEST_NAME ? UNKNOWN : [{ kind: "constant", value: text }];
  }
  if (!addsLists || texts.some((text) => text !== undefined)) return UNKNOWN;
  return sequenceOf(union(values));
}

function slice(node: ast.Slice, scope: Scope): Value {
  const whole = use(node.object, scope);
  for (const bound of [node.lower, node.upper, node.step]) if (bound) use(bound, scope);
  return sequenceOf(whole);
}

function possibilities(node: ast.Expression, scope: Scope): Value {
  switch (node.type) {
    case "Literal":
      return [{ kind: "constant", value: node.value }];
    case "Name":
      return variable(node, scope);
    case "Attribute":
      return memberOf(evaluate(node.object, scope), node.name, siteOf(node, scope), scope.walk);
    case "Item":
      return subscript(node, scope);
    case "Slice":
      return slice(node, scope);
    case "List":
    case "Tuple":
      return [{ kind: "tuple", items: node.items.map((item) => evaluate(item, scope)) }];
    case "Dict":
      return dict(node, scope);
    case "Logical":
      return logical(node, scope);
    case "Conditional":
      return conditional(node, scope);
    case "Call":
      return call(node, scope);
    case "Filter":
      return applyFilter(node, scope);
    case "Concat":
      return sum(node.operands, false, scope);
    case "Test":
      applyTest(node, scope);
      return UNKNOWN;
    case "Compare":
      compare(node, scope);
      return UNKNOWN;
  }
  if (node.type === "Arithmetic" && node.rest.every(({ operator }) => operator === "+"))
    return sum([node.first, ...node.rest.map(({ operand }) => operand)], true, scope);
  if (node.type === "Unary" && node.operator === "not") test(node.operand, scope);
  else forEachChild(node, (child) => use(child as ast.Expression, scope));
  return UNKNOWN;
}

/** What an expression may be. The value counts as used only once something is done with it. */
export function evaluate(node: ast.Expression, scope: Scope): Value {
  const value = possibilities(node, scope);
  scope.walk.steps++;
  scope.walk.surroundings.observe?.(node, value, scope.template);
  return value;
}
