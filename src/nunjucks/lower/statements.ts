// Spells out the scope rules of Nunjucks, statement by statement, in nodes that the compiler knows.

import { namesOf } from "../../compiler/analyze/tree.js";
import type { Settings } from "../../compiler/common/settings.js";
import { isWritten } from "../../compiler/dialect.js";
import type { Origin } from "../../errors/report.js";
import type * as ast from "../../parser/ast.js";
import type { Expression, Statement } from "../../parser/ast.js";
import { FRAME } from "../runtime/frames.js";
import { assign, either, enclosed, evaluate, filtered, literal, output, variable, when } from "../syntax/nodes.js";
import { lowerBlock, lowerLoop, lowerMacro, lowerWith } from "./bodies.js";
import { nothing } from "./boxes.js";
import { argumentsWithNames, type Reader, withNames } from "./expressions.js";
import type { Scope } from "./scope.js";

/** The box in which a child keeps the name of its parent. */
export const PARENT = "%parent";
/** The local in which a block keeps what `super()` gives. */
export const SUPER = "%super";

const LONGEST_LABEL = 60;

/** What holds for the whole of one template. */
export interface Lowering {
  readonly origin: Origin;
  readonly settings: Settings;
  readonly isChild: boolean;
  /** Whether `markdown(...)` means the built-in function, as the template defines no such name. */
  readonly callsMarkdown: boolean;
  /** Whether `undefined` is the constant, as the template sets no such name. */
  readonly hasUndefined: boolean;
  newLocal(name: string): string;
}

/** Where a statement stands. */
export interface Place {
  readonly lowering: Lowering;
  readonly scope: Scope;
  readonly inBlock: boolean;
}

function reader({ lowering, scope, inBlock }: Place): Reader {
  return (node, role) => {
    const isCalled = role === "callee";
    // The compiler hands the variables to `markdown()` only if it sees that name.
    if (isCalled && node.name === "markdown" && lowering.callsMarkdown) return scope.bound(node.name, node) ?? node;
    if (node.name === "undefined" && lowering.hasUndefined && !isCalled)
      return scope.bound(node.name, node) ?? nothing(node);
    if (!isCalled) return scope.read(node.name, node, role === "owner" && lowering.settings.async);
    if (inBlock && node.name === "super") return variable(SUPER, node);
    const operation = lowering.settings.components ? "%component" : "%callee";
    return filtered(operation, [scope.read(node.name, node), literal(node.name, node)], node);
  };
}

export function lowerExpression(node: Expression, place: Place): Expression {
  return withNames(node, reader(place));
}

/** The filters that would turn an undefined value into empty text, and so hide it from the policy. */
const TEXT_FILTERS = /^(safe|escape|e|upper|lower|trim|title|capitalize|string|replace|join|urlencode)$/;

function print(value: Expression, span: ast.Span, { lowering }: Place): Statement {
  const { strict, judgesUndefined } = lowering.settings;
  const checked = (operation: string, node: Expression): Expression => {
    const written = lowering.origin.source.slice(node.start, Math.min(node.end, node.start + LONGEST_LABEL));
    return filtered(operation, [node, literal(written, node)], node);
  };
  const judged = (node: Expression): Expression => {
    if (node.type === "Filter" && TEXT_FILTERS.test(node.name)) return { ...node, value: judged(node.value) };
    if (node.type === "List") return { ...node, items: node.items.map(judged) };
    if (node.type !== "Arithmetic") return checked("%printed", node);
    const rest = node.rest.map((link) => ({ ...link, operand: judged(link.operand) }));
    return { ...node, first: judged(node.first), rest };
  };
  return output(strict ? checked("%required", value) : judgesUndefined ? judged(value) : value, span);
}

/** Renders a body into the local `%text`. A variable that is set inside lasts beyond it. */
function capture({ body, start, end }: ast.AssignBlock | ast.FilterBlock, place: Place): Statement {
  const target = variable("%text", { start, end });
  return { type: "AssignBlock", target, filters: [], body: lowerStatements(body, place), start, end };
}

function store(target: ast.Target, value: Expression, { scope }: Place): Statement[] {
  return namesOf(target).map((name) =>
    isWritten(name) ? scope.set(name, value, target) : assign(name, value, target),
  );
}

/** `%text` has a scope of its own, or one that is set in a branch would first be looked for in the data. */
function setBlock(node: ast.AssignBlock, place: Place): Statement | Statement[] {
  const body = [capture(node, place), ...store(node.target, variable("%text", node), place)];
  return namesOf(node.target).every(isWritten) ? enclosed(body, node) : body;
}

/** The result of a filter block is printed like any value, and so is escaped. That of Markdown is HTML. */
function filterBlock(node: ast.FilterBlock, place: Place): Statement[] {
  const filters = node.filters.map((each) => ({ ...each, args: argumentsWithNames(each.args, reader(place)) }));
  if (filters[0].name === "markdown" && !place.lowering.settings.known.isReplaced("markdown"))
    return [{ ...node, filters, body: lowerStatements(node.body, place) }];
  const value = filters.reduce<Expression>(
    (input, filter) => ({ type: "Filter", value: input, ...filter, start: filter.at, end: filter.at }),
    variable("%text", node),
  );
  return [enclosed([capture(node, place), print(value, node, place)], node)];
}

/** A name that is computed is checked and resolved when it is known. */
function templateName(node: Expression, place: Place): Expression {
  if (node.type === "Literal" && typeof node.value === "string") return node;
  const { name = null, filename = null } = place.lowering.origin;
  return filtered("%name", [lowerExpression(node, place), literal(name, node), literal(filename, node)], node);
}

function imported(node: ast.Import | ast.FromImport, place: Place): Statement {
  const { withContext, start, end } = node;
  const template = templateName(node.template, place);
  const load: Statement = { type: "Import", template, alias: "%module", withContext, start, end };
  const module = variable("%module", node);
  const take = (name: string): Expression => {
    const [loaded, checked] = ["%at", "%imported"].map((each) => filtered(each, [module, literal(name, node)], node));
    return name in Object.prototype ? checked : either(loaded, checked);
  };
  const definitions =
    node.type === "Import"
      ? [place.scope.define(node.alias, module, false, node)]
      : node.names.map(({ name, alias }) => place.scope.define(alias, take(name), false, node));
  return enclosed([load, ...definitions], node);
}

function macro(node: ast.MacroDefinition, place: Place): Statement {
  // The body of a custom tag is a macro only so that the tag can run it. It shares the scope around it.
  if (!isWritten(node.name)) return { ...node, body: lowerStatements(node.body, place) };
  const definition = lowerMacro(node, place);
  return enclosed([definition, place.scope.define(node.name, variable(node.name, node), true, node)], node);
}

/** Outside blocks, a block is skipped once the template has a parent, and when another is rendered alone. */
function block(node: ast.Block, place: Place): Statement {
  const lowered = lowerBlock(node, place);
  if (place.inBlock) return lowered;
  const parent = place.lowering.isChild ? [variable(PARENT, node)] : [];
  return when(filtered("%showsBlocks", [variable(FRAME, node), ...parent], node), [lowered]);
}

function lowerStatement(node: Statement, place: Place): Statement | Statement[] {
  const lower = (value: Expression): Expression => lowerExpression(value, place);
  switch (node.type) {
    case "Output":
      return print(lower(node.value), node, place);
    case "Do":
      return { ...node, value: lower(node.value) };
    case "If": {
      const branches = node.branches.map(({ test, body, at }) => ({
        test: lower(test),
        body: lowerStatements(body, place),
        at,
      }));
      return { ...node, branches, otherwise: lowerStatements(node.otherwise, place) };
    }
    case "For":
      return lowerLoop(node, place);
    case "With":
      return lowerWith(node, place);
    case "Assign":
      return store(node.target, lower(node.value), place);
    case "AssignBlock":
      return setBlock(node, place);
    case "FilterBlock":
      return filterBlock(node, place);
    case "Macro":
      return macro(node, place);
    case "CallBlock":
      return { ...lowerMacro(node, place), call: lower(node.call) as ast.Call };
    case "Block":
      return block(node, place);
    case "Extends":
      // In a block, it is left for the analysis to refuse.
      if (place.inBlock) return node;
      return evaluate(filtered("%box", [variable(PARENT, node), templateName(node.template, place)], node.template));
    case "Include":
      return { ...node, template: templateName(node.template, place) };
    case "Import":
    case "FromImport":
      return imported(node, place);
    default:
      return node;
  }
}

export function lowerStatements(body: readonly Statement[], place: Place): Statement[] {
  return body.flatMap((node) => lowerStatement(node, place));
}
