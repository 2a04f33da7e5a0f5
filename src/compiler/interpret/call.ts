// Calls, filters and tests.
import type { Application, Arguments, Call, Expression } from "../../parser/ast.js";
import type { KeywordNames } from "../../runtime/calls/callable.js";
import type { Context } from "../../runtime/calls/context.js";
import { contextNeeded } from "../common/operators.js";
import { type Activation, binary, type Code, constant, list, unary } from "./code.js";
import { expression } from "./expression.js";
import type { Place } from "./routine.js";
import { localVariables, settled } from "./variables.js";

type ContextOf = (run: Activation) => Context;
type Spread = [args: unknown[], names: KeywordNames];

/** The written arguments, keyword values last, and the names of the keywords. */
function written(args: Arguments, place: Place, caller?: Code): [values: Code[], names: KeywordNames] {
  const values = [...args.positional, ...args.keywords.map(({ value }) => value)].map((arg) => expression(arg, place));
  const names = args.keywords.map(({ name }) => name);
  if (caller) {
    values.push(caller);
    names.push("caller");
  }
  return [values, names.length > 0 ? names : undefined];
}

/** All the arguments of a call that has `*list` or `**dict`, or `undefined` for any other call. */
function spread(args: Arguments, values: Code[], names: KeywordNames, at: number, place: Place): Code | undefined {
  if (!args.spread && !args.keywordSpread) return undefined;
  const { interpreter } = place;
  const parts = list([
    list(values),
    args.spread ? settled(expression(args.spread, place), place) : constant(undefined),
    args.keywordSpread ? expression(args.keywordSpread, place) : constant(undefined),
  ]);
  return unary(parts, at, ([given, items, dict]: unknown[]) =>
    interpreter.runtime.spreadArguments(given as unknown[], names, items, dict),
  );
}

const ownContext: ContextOf = (run) => run.context;

function withLocals(place: Place): ContextOf {
  const locals = localVariables(place);
  return (run) => {
    const variables = locals(run);
    return variables ? run.context.derive(variables) : run.context;
  };
}

function contextFor(callee: Expression, place: Place): ContextOf {
  const { origin, settings } = place.interpreter;
  const needed = contextNeeded(callee, settings.known);
  if (needed !== "markdown") return needed === "locals" ? withLocals(place) : ownContext;
  const locals = localVariables(place, true);
  return (run) => run.context.derive(locals(run), origin.name, place.autoescape === true);
}

function calleeOf({ callee }: Call, place: Place): Code {
  place.routine.calls = true;
  const { interpreter } = place;
  const { component, getMethod } = interpreter.runtime;
  if (callee.type === "Name" && interpreter.settings.components) {
    const choose = (value: unknown, run: Activation): unknown => component(run.context, value, callee.name);
    return interpreter.wait(unary(expression(callee, place), interpreter.position(callee.start), choose));
  }
  if (callee.type !== "Attribute") return expression(callee, place);
  const [at, label] = [interpreter.position(callee.start), interpreter.label(callee)];
  return interpreter.wait(unary(expression(callee.object, place), at, (owner) => getMethod(owner, callee.name, label)));
}

/** `caller` makes the body of a call block into a macro. */
export function call(node: Call, place: Place, caller?: Code): Code {
  const { interpreter } = place;
  const invoke = interpreter.runtime.call;
  const [context, callee, at] = [
    contextFor(node.callee, place),
    calleeOf(node, place),
    interpreter.position(node.start),
  ];
  const [values, names] = written(node.args, place, caller);
  const all = spread(node.args, values, names, at, place);
  return interpreter.wait(
    all
      ? binary(callee, all, at, (called, args: Spread, run) => invoke(context(run), called, ...args))
      : binary(callee, list(values), at, (called, args: unknown[], run) => invoke(context(run), called, args, names)),
  );
}

/**
 * A call whose result is written at once, as `print(result)`. In sync code a macro's body is then called directly.
 * Gives `undefined` where the general form is needed.
 */
export function printedCall(
  node: Call,
  print: "toHtml" | "str" | "blockText",
  place: Place,
  caller?: Code,
): Code | undefined {
  const { interpreter } = place;
  const { runtime, settings } = interpreter;
  if (settings.async || node.args.spread || node.args.keywordSpread) return undefined;
  const [context, callee] = [contextFor(node.callee, place), calleeOf(node, place)];
  const [values, names] = written(node.args, place, caller);
  const site = new runtime.CallSite(values.length, names, runtime[print]);
  return binary(callee, list(values), interpreter.position(node.start), (called, args: unknown[], run) =>
    site.printer(context(run), called)(...args),
  );
}

/** A filter or test on the value of `input`. */
export function applied(kind: "filter" | "test", node: Application, input: Code, place: Place): Code {
  const { interpreter } = place;
  const { name } = node;
  const at = interpreter.position(node.at);
  const own = interpreter.settings.known.readsContext(kind, name) ? withLocals(place) : ownContext;
  // A parent that escapes runs in the context of its child, which may not.
  const escapes = name === "markdown" && place.autoescape === true;
  const context: ContextOf = escapes ? (run) => own(run).derive(undefined, undefined, true) : own;
  const [values, names] = written(node.args, place);
  const all = spread(node.args, values, names, at, place);
  const bound = interpreter.link[kind](name, values.length, names);
  let code: Code;
  if (all) {
    const { applySpread } = interpreter.runtime;
    code = binary(input, all, at, (value, args: Spread, run) => applySpread(context(run), kind, name, value, args));
  } else if (values.length === 0) code = unary(input, at, (value, run) => bound.call(context(run), value));
  else if (values.length === 1)
    code = binary(input, values[0], at, (value, arg, run) => bound.call(context(run), value, arg));
  else
    code = binary(input, list(values), at, (value, args: unknown[], run) => bound.call(context(run), value, ...args));
  return interpreter.wait(code);
}
