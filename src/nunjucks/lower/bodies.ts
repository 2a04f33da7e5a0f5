// The statements whose bodies have scopes of their own: loops, macros, call blocks and blocks.
import { namesOf } from "../../compiler/analyze/tree.js";
import type * as ast from "../../parser/ast.js";
import type { Expression, Span, Statement } from "../../parser/ast.js";
import { builderAt } from "../../parser/builder.js";
import { FRAME } from "../runtime/frames.js";
import { CALLER, KWARGS, parameterName } from "../runtime/macros.js";
import { assign, enclosed, evaluate, filtered, literal, variable } from "../syntax/nodes.js";
import { Scope, type Survey, survey } from "./scope.js";
import { lowerExpression, lowerStatements, type Place, SUPER } from "./statements.js";

/** Replaces the frame by a new one, which one of the operations of runtime/frames.ts makes from it. */
function newFrame(operation: string, span: Span): Statement {
  return assign(FRAME, filtered(operation, [variable(FRAME, span)], span), span);
}

function declare(name: string, value: Expression, span: Span): Statement {
  return evaluate(filtered("%declare", [variable(FRAME, span), literal(name, span), value], span));
}

/** Binds a name to a local. Where there is a frame it gets the value too, for includes and blocks to find. */
function introduce(name: string, local: string, scope: Scope, found: Survey, span: Span): Statement[] {
  const declared = found.needsFrame ? [declare(name, variable(local, span), span)] : [];
  return [...declared, ...scope.bind(name, local, found, span)];
}

/** One frame serves all the turns of a loop and its `else`, so what one turn sets is there in the next. */
export function lowerLoop(node: ast.For, place: Place): Statement {
  const { newLocal } = place.lowering;
  const names = namesOf(node.target);
  const found = survey([...node.body, ...node.otherwise]);
  const items = variable(newLocal("items"), node.iterable);
  const iterable = lowerExpression(node.iterable, place);
  const before = [assign(items.name, filtered("%items", [iterable, literal(names.length, items)], items), items)];
  if (found.needsFrame) before.push(newFrame("%loopFrame", node));

  const scope = new Scope(newLocal, place.scope);
  before.push(...scope.open(node.body, node));
  const turn: Statement[] = [];
  if (found.needsFrame || found.read.has("loop")) {
    const [counter, local] = [newLocal("counter"), newLocal("loop")];
    before.push(assign(counter, filtered("%counter", [items], node), node));
    turn.push(assign(local, filtered("%count", [variable(counter, node)], node), node));
    turn.push(...introduce("loop", local, scope, found, node));
  }
  const targets = names.map((name) => variable(newLocal(name), node.target));
  turn.push(...names.flatMap((name, index) => introduce(name, targets[index].name, scope, found, node)));
  const body = [...turn, ...lowerStatements(node.body, { ...place, scope })];
  const target: ast.Target = node.target.type === "Unpack" ? { ...node.target, targets } : targets[0];
  return enclosed(
    [...before, { ...node, target, iterable: items, body, otherwise: lowerElse(node, found, place) }],
    node,
  );
}

/** In the `else` of a loop, the names of its items are undefined, whatever they mean outside. */
function lowerElse(node: ast.For, found: Survey, place: Place): Statement[] {
  if (node.otherwise.length === 0) return [];
  const scope = new Scope(place.lowering.newLocal, place.scope);
  const entry = namesOf(node.target).flatMap((name) => {
    const local = place.lowering.newLocal(name);
    return [
      assign(local, filtered("%nothing", [literal(null, node)], node), node),
      ...scope.bind(name, local, found, node),
    ];
  });
  return [...entry, ...scope.open(node.otherwise, node), ...lowerStatements(node.otherwise, { ...place, scope })];
}

/** Nunjucks has no `with`, but the tag of an extension that was written for Jinja may build one. */
export function lowerWith(node: ast.With, place: Place): Statement {
  const found = survey(node.body);
  const scope = new Scope(place.lowering.newLocal, place.scope);
  const entry = node.bindings.flatMap(({ target, value }) => {
    const [name] = namesOf(target);
    const local = place.lowering.newLocal(name);
    return [assign(local, lowerExpression(value, place), node), ...introduce(name, local, scope, found, node)];
  });
  const frame = found.needsFrame ? [newFrame("%innerFrame", node)] : [];
  const body = [...frame, ...entry, ...scope.open(node.body, node), ...lowerStatements(node.body, { ...place, scope })];
  return enclosed(body, node);
}

/**
 * A macro sees its arguments and the variables of its template. The body of a call block also sees all that stands
 * around it. An argument for a parameter with a default arrives boxed, as `undefined` does not ask for the default.
 */
export function lowerMacro<Node extends ast.MacroDefinition | ast.CallBlock>(node: Node, place: Place): Node {
  const { newLocal } = place.lowering;
  const isMacro = node.type === "Macro";
  const defaults = node.params.flatMap(({ fallback }) => fallback ?? []);
  const found = survey([...defaults, ...node.body]);
  found.needsFrame ||= defaults.length > 0 || (isMacro && found.read.has("caller"));
  const isBare = !found.needsFrame && (isMacro || place.scope.isBare);
  const scope = new Scope(newLocal, isMacro ? undefined : place.scope, isBare);
  const inner = { ...place, scope };
  const entry: Statement[] = [];
  if (found.needsFrame) {
    entry.push(newFrame(isMacro || place.scope.isBare ? "%macroFrame" : "%innerFrame", node));
    entry.push(declare("caller", variable(CALLER, node), node));
  }
  const hidden = [CALLER];
  if (isMacro && place.lowering.settings.components && found.read.has("kwargs")) {
    const [given, none] = [variable(KWARGS, node), builderAt(node).dict([])];
    entry.push(
      assign(
        KWARGS,
        { type: "Logical", operator: "or", operands: [given, none], start: node.start, end: node.start },
        node,
      ),
    );
    entry.push(...introduce("kwargs", KWARGS, scope, found, node));
    hidden.push(KWARGS);
  }
  const params = node.params.map(({ name, fallback, start, end }) => {
    const span = { start, end };
    const local = variable(parameterName(newLocal(name), name, fallback !== undefined), span);
    if (fallback) {
      const [consequent, alternate] = [filtered("%unbox", [local], span), lowerExpression(fallback, inner)];
      entry.push(declare(name, { type: "Conditional", test: local, consequent, alternate, ...span }, span));
    } else entry.push(...introduce(name, local.name, scope, found, span));
    return { name: local.name, ...span };
  });
  const body = [...entry, ...scope.open(node.body, node), ...lowerStatements(node.body, inner)];
  return {
    ...node,
    params: [...params, ...hidden.map((name) => ({ name, start: node.start, end: node.start }))],
    body,
  };
}

/** A block that calls `super()` renders its parent's block first, and once. */
export function lowerBlock(node: ast.Block, place: Place): Statement {
  const found = survey(node.body);
  const scope = new Scope(place.lowering.newLocal, undefined);
  const entry: Statement[] = [];
  if (found.read.has("super")) entry.push(assign(SUPER, filtered("%super", [variable("super", node)], node), node));
  if (found.needsFrame) entry.push(newFrame("%innerFrame", node));
  entry.push(...scope.open(node.body, node));
  return { ...node, body: [...entry, ...lowerStatements(node.body, { ...place, scope, inBlock: true })] };
}
