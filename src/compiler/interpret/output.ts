// Text and printed values.
import type { Expression, Output, Text } from "../../parser/ast.js";
import type { Sink } from "../../runtime/state/sink.js";
import { anchorOf, mergeRun, protects } from "../common/printing.js";
import { printedCall } from "./call.js";
import { type Code, chain, sequence, unary } from "./code.js";
import { expression } from "./expression.js";
import { printable } from "./operators.js";
import type { Place } from "./routine.js";
import { load } from "./variables.js";

/** Writes rendered HTML. On its way into Markdown source, it keeps its entities apart from the author's. */
export function write(html: Code, place: Place): Code {
  const { sink } = place;
  const { protect } = place.interpreter.runtime;
  const text = protects(place) ? chain(html, (raw: string) => protect(raw)) : html;
  return chain(text, (piece: string, run) => (run.slots[sink] as Sink).write(piece));
}

function writeText(text: string, { interpreter, sink }: Place): Code {
  interpreter.size += text.length;
  return (run) => (run.slots[sink] as Sink).write(text);
}

/** The text for a value: escaped or not, as the place has it. */
export function toText(value: Code, offset: number, { interpreter, autoescape }: Place): Code {
  const { toHtml, str } = interpreter.runtime;
  const at = interpreter.position(offset);
  if (autoescape === "runtime") return unary(value, at, (each, run) => (run.context.autoescape ? toHtml : str)(each));
  return unary(value, at, autoescape ? (each) => toHtml(each) : (each) => str(each));
}

function printed(node: Expression, place: Place): Code {
  const { interpreter, autoescape } = place;
  const { settings, runtime } = interpreter;
  if (node.type === "Call" && !settings.finalize && autoescape !== "runtime") {
    const direct = printedCall(node, autoescape ? "toHtml" : "str", place);
    if (direct) return direct;
  }
  let value = expression(node, place);
  if (settings.finalize) {
    const at = interpreter.position(node.start);
    value = interpreter.wait(unary(value, at, (given, run) => runtime.finalized(run.context, given)));
  }
  return toText(printable(value, place), node.start, place);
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
  const last = mergeRun(nodes, place, interpreter.settings, (before, value) => {
    if (before) steps.push(writeText(before, place));
    interpreter.anchor(anchorOf(value));
    steps.push(write(printed(value, place), place));
  });
  if (last) steps.push(writeText(last, place));
  return place.frame.yieldsToParent && interpreter.parent ? [unlessExtended(sequence(steps), place)] : steps;
}
