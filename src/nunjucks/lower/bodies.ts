// The statements whose bodies have scopes of their own: loops, macros, call blocks and blocks.

import { namesOf } from "../../compiler/analyze/tree.js";
import type * as ast from "../../parser/ast.js";
import type { Span, Statement } from "../../parser/ast.js";
import { builderAt } from "../../parser/builder.js";
import { FRAME } from "../runtime/frames.js";
import { CALLER, KWARGS, parameterName } from "../runtime/macros.js";
import { assign, either, enclosed, filtered, literal, variable } from "../syntax/nodes.js";
import { nothing } from "./boxes.js";
import { Scope, type Survey, survey } from "./scope.js";
import { lowerExpression, lowerStatements, type Place, SUPER } from "./statements.js";

/** Replaces the frame by a new one, which one of the operations of runtime/frames.ts makes from it. */
function newFrame(operation: string, span: Span): Statement {
  return assign(FRAME, filtered(operation, [variable(FRAME, span)], span), span);
}

/** Binds a name to a local. Where there is a frame it gets the value too, for includes and blocks to find. */
function introduce(name: string, local: string, scope: Scope, found: Survey, span: Span): Statement[] {
  const declared = found.needsFrame && !scope.isClosed ? [scope.declare(name, variable(local, span), span)] : [];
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
  found.needsFrame &&= !place.scope.isClosed;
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
    return [assign(local, nothing(node), node), ...scope.bind(name, local, found, node)];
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
  // A `set` of a loop's item reaches a variable further out if the item is undefined, which only frames see to.
  const isClosed = isMacro && !found.sharesFrame && ![...found.looped].some((name) => found.assigned.has(name));
  const isBare = !found.needsFrame && (isMacro || place.scope.isBare);
  const scope = new Scope(
    newLocal,
    isMacro ? undefined : place.scope,
    isClosed ? "closed" : isBare ? "bare" : "framed",
  );
  const inner = { ...place, scope };
  const entry: Statement[] = [];
  if (!scope.isBare) entry.push(newFrame(isMacro || place.scope.isBare ? "%macroFrame" : "%innerFrame", node));
  if (isClosed ? found.read.has("caller") : !isBare) entry.push(scope.declare("caller", variable(CALLER, node), node));
  const hidden = [CALLER];
  if (isMacro && place.lowering.settings.components && found.read.has("kwargs")) {
    const [given, none] = [variable(KWARGS, node), builderAt(node).dict([])];
    entry.push(assign(KWARGS, either(given, none), node));
    entry.push(...introduce("kwargs", KWARGS, scope, found, node));
    hidden.push(KWARGS);
  }
  const params = node.params.map(({ name, fallback, start, end }) => {
    const span = { start, end };
    const local = variable(parameterName(newLocal(name), name, fallback !== undefined), span);
    if (fallback) {
      const [consequent, alternate] = [filtered("%unbox", [local], span), lowerExpression(fallback, inner)];
      entry.push(scope.declare(name, { type: "Conditional", test: local, consequent, alternate, ...span }, span));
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
