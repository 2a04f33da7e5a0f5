// The routines of a template and of its blocks, and the tags that run other templates.
import type { Block, Expression, Extends, FromImport, Import, Include } from "../../parser/ast.js";
import type { BlockFunction, Program, RootFunction } from "../../runtime/calls/program.js";
import type { Sink } from "../../runtime/state/sink.js";
import type { FixedName } from "../../runtime/templates/include.js";
import type { Module } from "../../runtime/templates/module.js";
import type { Frame } from "../analyze/analysis.js";
import { includeFlags } from "../common/bodies.js";
import { printingIn } from "../common/printing.js";
import { type Activation, type Code, constant, discard, keep, sequence, unary } from "./code.js";
import { expression } from "./expression.js";
import { unlessExtended } from "./output.js";
import { type Home, type Interpreter, OWN_SINK, type Place, Routine } from "./routine.js";
import { statements } from "./statement.js";
import { homeOf, localVariables, openFrame, settled, store } from "./variables.js";

type Delegated<Value> = (value: Value, run: Activation, sink: Sink | undefined) => unknown;

/** Runs another template's code. Sync code gives text to write; async code is handed the sink and writes there itself. */
function delegate<Value>(operand: Code, offset: number, place: Place, render: Delegated<Value>): Code {
  const { interpreter, sink } = place;
  const at = interpreter.position(offset);
  place.routine.calls = true;
  if (interpreter.settings.async)
    return discard(unary(operand, at, (value: Value, run) => render(value, run, run.slots[sink] as Sink)));
  return unary(operand, at, (value: Value, run) =>
    (run.slots[sink] as Sink).write(render(value, run, undefined) as string),
  );
}

/** The outermost place of a template or block, which sees nothing but the context. */
function outermost(frame: Frame, routine: Routine, interpreter: Interpreter): Place {
  return { interpreter, routine, frame, sink: OWN_SINK, ...printingIn(frame, undefined, interpreter.settings) };
}

/** Opens the frame of a template or block, and gives `self` its value. */
function open(place: Place): (Code | undefined)[] {
  const { TemplateReference } = place.interpreter.runtime;
  const entry = openFrame(place);
  if (!place.frame.special.includes("self")) return [entry];
  return [entry, keep(homeOf("self", place).slot, (run) => new TemplateReference(run.context))];
}

export function rootFunction(interpreter: Interpreter): RootFunction {
  const { root, tree } = interpreter.analysis;
  const routine = new Routine(interpreter, "root", tree.body[0]?.start ?? 0);
  const place = outermost(root, routine, interpreter);
  const steps = [...open(place), ...statements(tree.body, place)];
  const { parent, extendsAt, runtime } = interpreter;
  if (parent) {
    interpreter.anchor(extendsAt);
    const found: Code = (run) => run.slots[parent.slot];
    const render = delegate(found, extendsAt, place, (program: Program, run, sink) =>
      runtime.renderParent(run.context, program, sink),
    );
    steps.push((run) => (found(run) ? render(run) : undefined));
  }
  const start = routine.finish(sequence(steps));
  return (context, via, sink) => {
    const run = routine.activate(context);
    run.slots[OWN_SINK] = sink;
    return start(run, via);
  };
}

export function blockFunction(frame: Frame & { node: Block }, interpreter: Interpreter): BlockFunction {
  const { name, body, start: offset } = frame.node;
  const routine = new Routine(interpreter, "block", offset);
  const place = outermost(frame, routine, interpreter);
  const steps = [...open(place), ...statements(body, place)];
  const superSlot = frame.special.includes("super") ? homeOf("super", place).slot : undefined;
  const [start, via] = [routine.finish(sequence(steps)), `block "${name}" rendered from`];
  return (context, level, sink) => {
    const run = routine.activate(context);
    run.slots[OWN_SINK] = sink;
    if (superSlot !== undefined) run.slots[superSlot] = interpreter.runtime.superBlock(context, name, level);
    return start(run, via);
  };
}

/** Renders the block where it stands. At the top level of a child, the parent says where it goes instead. */
export function block({ name, scoped, required, start }: Block, place: Place): Code {
  const { renderBlock, requireBlock } = place.interpreter.runtime;
  const locals = scoped ? localVariables(place) : constant(undefined);
  const code = delegate(locals, start, place, (variables: Record<string, unknown> | undefined, { context }, sink) => {
    if (required) requireBlock(context, name);
    return renderBlock(scoped ? context.derive(variables) : context, name, 0, sink);
  });
  return place.frame.kind === "template" ? unlessExtended(code, place) : code;
}

export function extend({ template }: Extends, place: Place): Code {
  const { interpreter, routine, markdown } = place;
  interpreter.parent ??= { routine, slot: routine.slot() };
  interpreter.extendsAt = template.start;
  const { slot } = interpreter.parent as Home;
  const parent = unary(expression(template, place), interpreter.position(template.start), (name, { context, slots }) =>
    interpreter.runtime.extend(context, name, slots[slot] as Program | undefined, markdown),
  );
  return keep(slot, parent);
}

/** What remembers a template's name, if that is a literal. */
function fixedName(node: Expression, { interpreter }: Place): FixedName | undefined {
  if (node.type !== "Literal" || typeof node.value !== "string") return undefined;
  const name = interpreter.fixedNames.get(node.value) ?? new interpreter.runtime.FixedName(node.value);
  interpreter.fixedNames.set(node.value, name);
  return name;
}

export function include(node: Include, place: Place): Code {
  const { runtime } = place.interpreter;
  const [fixed, flags] = [fixedName(node.template, place), includeFlags(node, place)];
  const name = fixed ? constant(fixed) : settled(expression(node.template, place), place);
  const locals = node.withContext ? localVariables(place) : () => undefined;
  const render = fixed ? runtime.includeFixed : runtime.include;
  return delegate(name, node.template.start, place, (value: FixedName, run, sink) =>
    render(run.context, value, locals(run), flags, sink),
  );
}

function module({ template, withContext }: Import | FromImport, place: Place): Code {
  const { interpreter } = place;
  const { importFixed, importTemplate, importWithContext } = interpreter.runtime;
  const at = interpreter.position(template.start);
  place.routine.calls = true;
  const fixed = withContext ? undefined : fixedName(template, place);
  if (fixed) return unary(constant(fixed), at, (_, run) => importFixed(run.context, fixed));
  const name = expression(template, place);
  if (!withContext) return unary(name, at, (value, run) => importTemplate(run.context, value));
  const locals = localVariables(place);
  return unary(name, at, (value, run) => importWithContext(run.context, value, locals(run)));
}

export function importAs(node: Import, place: Place): Code {
  return store(node.alias, module(node, place), place, false);
}

export function fromImport(node: FromImport, place: Place): Code {
  const { origin, runtime } = place.interpreter;
  const held = place.routine.slot();
  const stores = node.names.map(({ name, alias }) =>
    store(alias, (run) => runtime.importName(run.slots[held] as Module, name, origin, node.start), place, false),
  );
  return sequence([keep(held, module(node, place)), ...stores]);
}
