// Text and printed values.
import type { Expression, Output, Text } from "../../parser/ast.js";
import type { Sink } from "../../runtime/state/sink.js";
import { Task } from "../../runtime/state/task.js";
import { anchorOf, guardsFor, mergeRun, protects } from "../common/printing.js";
import type { GuardCall } from "../context/guards.js";
import { printedCall } from "./call.js";
import { type Activation, type Code, chain, resume, sequence, unary } from "./code.js";
import { expression, NODE_SIZE } from "./expression.js";
import { printable } from "./operators.js";
import type { Place } from "./routine.js";
import { escapesAt } from "./statement.js";
import { load } from "./variables.js";

/** Writes rendered HTML. On its way into Markdown source, it keeps its entities apart from the author's. */
export function write(html: Code, place: Place): Code {
  const { sink } = place;
  const { protect } = place.interpreter.runtime;
  const text = protects(place) ? chain(html, (raw: string) => protect(raw)) : html;
  return chain(text, (piece: string, run) => (run.slots[sink] as Sink).write(piece));
}

function writeText(text: string, { sink }: Place): Code {
  return (run) => (run.slots[sink] as Sink).write(text);
}

/** What makes the text for a value: escaped or not, as the place has it. */
export function printerAt({ interpreter, autoescape }: Place): (value: unknown, run: Activation) => string {
  const { toHtml, str } = interpreter.runtime;
  if (autoescape === "runtime") return (value, run) => (run.context.autoescape ? toHtml : str)(value);
  return autoescape ? toHtml : str;
}

/** `printerAt`, for a value that passes some guards first. */
function guardedPrinter(guards: readonly GuardCall[], place: Place): ReturnType<typeof printerAt> {
  const { runtime } = place.interpreter;
  const printer = printerAt(place);
  if (guards.length === 0) return printer;
  const steps = guards.map(({ name, around }) => [runtime[name], around] as const);
  const escapes = escapesAt(place);
  return (given, run) => {
    let value = given;
    if (escapes(run)) for (const [guard, around] of steps) value = guard(value, around, runtime.toHtml);
    return printer(value, run);
  };
}

/** Writes some text, and then a value. One closure does it all, as most of a render is spent here. */
function print(before: string, printed: Output, place: Place): Code {
  const node = printed.value;
  const guards = guardsFor(printed, place, place.interpreter.analysis);
  const { interpreter, autoescape, sink } = place;
  const { settings, runtime } = interpreter;
  const isDirect = node.type === "Call" && !settings.finalize && autoescape !== "runtime" && guards.length === 0;
  const text = isDirect ? printedCall(node, autoescape ? "toHtml" : "str", place) : undefined;
  const value = text ?? printable(finalized(node, place), place);
  const [at, toText, isProtected] = [
    interpreter.position(node.start),
    text ? runtime.str : guardedPrinter(guards, place),
    protects(place),
  ];
  const writeValue = (given: unknown, run: Activation): void => {
    run.at = at;
    const html = toText(given, run);
    (run.slots[sink] as Sink).write(isProtected ? runtime.protect(html) : html);
  };
  return (run) => {
    if (before !== "") (run.slots[sink] as Sink).write(before);
    const given = value(run);
    return given instanceof Task ? resume(given, writeValue, run) : writeValue(given, run);
  };
}

function finalized(node: Expression, place: Place): Code {
  const { interpreter } = place;
  const value = expression(node, place);
  if (!interpreter.settings.finalize) return value;
  const at = interpreter.position(node.start);
  return interpreter.wait(unary(value, at, (given, run) => interpreter.runtime.finalized(run.context, given)));
}

/** Skips some code once the template has extended a parent. */
export function unlessExtended(code: Code, place: Place): Code {
  const { parent } = place.interpreter;
  if (!parent) return code;
  const found = load(parent, place);
  return (run) => (found(run) ? undefined : code(run));
}

/** The steps that write a run of text and printed values. */
export function output(nodes: readonly (Text | Output)[], place: Place): Code[] {
  const { interpreter } = place;
  const steps: Code[] = [];
  const last = mergeRun(nodes, place, interpreter.settings, (before, node) => {
    interpreter.size += before.length + NODE_SIZE;
    interpreter.anchor(anchorOf(node.value));
    steps.push(print(before, node, place));
  });
  interpreter.size += last.length;
  if (last) steps.push(writeText(last, place));
  return place.frame.yieldsToParent && interpreter.parent ? [unlessExtended(sequence(steps), place)] : steps;
}
