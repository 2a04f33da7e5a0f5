import type { AssignBlock, Autoescape, FilterBlock, If, Output, Statement, Text, With } from "../../parser/ast.js";
import type { Sink } from "../../runtime/state/sink.js";
import { innerFrame } from "../analyze/analysis.js";
import { mattersToBlocks, partsOf } from "../common/bodies.js";
import { exposesData } from "../context/expressions.js";
import { applied } from "./call.js";
import {
  type Activation,
  BREAK,
  CONTINUE,
  type Code,
  chain,
  choice,
  constant,
  discard,
  keep,
  sequence,
  unary,
  withCleanUp,
} from "./code.js";
import { expression, NODE_SIZE } from "./expression.js";
import { forLoop } from "./for.js";
import { callBlock, macro } from "./macro.js";
import { condition } from "./operators.js";
import { output, write } from "./output.js";
import type { Place } from "./routine.js";
import { block, extend, fromImport, importAs, include } from "./templates.js";
import { bind, enter } from "./variables.js";

function ifBlock({ branches, otherwise }: If, place: Place): Code {
  const written = branches.map(({ test, body, at }) => {
    place.interpreter.anchor(at);
    return { test: condition(test, place), taken: sequence(statements(body, place)) };
  });
  return choice(written, sequence(statements(otherwise, place)));
}

/** Each value is evaluated outside the block, so none sees the names before it. */
function withBlock(node: With, place: Place): Code {
  const [inner, entry] = enter(place, innerFrame(place.frame, node));
  const bindings = node.bindings.map(({ target, value }) => bind(target, expression(value, place), inner));
  return sequence([entry, ...bindings, ...statements(node.body, inner)]);
}

/** Whether rendered text is markup at a place. */
export function escapesAt({ autoescape }: Place): (run: Activation) => boolean {
  return (run) => (autoescape === "runtime" ? run.context.autoescape : autoescape);
}

/** A `set` or `filter` block runs its body into a sink of its own. */
function capture(node: AssignBlock | FilterBlock, place: Place): Code {
  const { interpreter } = place;
  const { runtime } = interpreter;
  const sink = place.routine.slot();
  const [inner, entry] = enter(place, innerFrame(place.frame, node), sink);
  const body = [keep(sink, () => new runtime.Sink()), entry, ...statements(node.body, inner)];
  interpreter.anchor(node.start);
  const [at, escapes] = [interpreter.position(node.start), escapesAt(place)];
  let value: Code = (run) => (run.slots[sink] as Sink).text();
  // Markdown source is the author's own text: the values in it are protected already.
  if (inner.markdown) value = chain(value, (text: string) => new runtime.Markup(text));
  else if (node.filters.length > 0)
    value = unary(value, at, (text: string, run) => runtime.rendered(text, escapes(run)));
  for (const filter of node.filters) value = applied("filter", filter, value, inner);
  if (exposesData(node.filters)) value = unary(value, at, (result, run) => runtime.keptAsText(result, escapes(run)));
  if (node.type === "FilterBlock") {
    const text = unary(value, at, (result) => runtime.blockText(result));
    return sequence([...body, write(text, place)]);
  }
  const mark = runtime[node.filters.length > 0 ? "filteredBlock" : "rendered"];
  const marked = unary(value, at, (result: string, run) => mark(result, run.context.autoescape));
  return sequence([...body, bind(node.target, marked, place)]);
}

function autoescape(node: Autoescape, place: Place): Code {
  const [inner, entry] = enter(place, innerFrame(place.frame, node));
  const saved = place.routine.slot();
  const change = chain(condition(node.value, inner), (holds: boolean, { context, slots }) => {
    slots[saved] = context.autoescape;
    context.autoescape = holds;
  });
  const restore: Code = ({ context, slots }) => {
    context.autoescape = slots[saved] as boolean;
  };
  return sequence([entry, change, withCleanUp(sequence(statements(node.body, inner)), restore)]);
}

function statement(node: Exclude<Statement, Text | Output>, place: Place): Code {
  place.interpreter.anchor(node.start);
  place.interpreter.size += NODE_SIZE;
  switch (node.type) {
    case "If":
      return ifBlock(node, place);
    case "For":
      return forLoop(node, place);
    case "Break":
      return constant(BREAK);
    case "Continue":
      return constant(CONTINUE);
    case "Assign":
      return bind(node.target, expression(node.value, place), place);
    case "AssignBlock":
    case "FilterBlock":
      return capture(node, place);
    case "With":
      return withBlock(node, place);
    case "Autoescape":
      return autoescape(node, place);
    case "Do":
      return discard(expression(node.value, place));
    case "Macro":
      return macro(node, place);
    case "CallBlock":
      return callBlock(node, place);
    case "Block":
      return block(node, place);
    case "Extends":
      return extend(node, place);
    case "Include":
      return include(node, place);
    case "Import":
      return importAs(node, place);
    case "FromImport":
      return fromImport(node, place);
  }
}

/** The steps of a body, for a `sequence`. */
export function statements(body: readonly Statement[], place: Place): Code[] {
  const skippable = place.frame.kind === "template" && place.interpreter.inherits;
  return partsOf(body).flatMap((part): Code[] => {
    const steps = Array.isArray(part) ? output(part, place) : [statement(part, place)];
    if (!skippable || mattersToBlocks(part)) return steps;
    const all = sequence(steps);
    return [(run) => (run.context.setupOnly ? undefined : all(run))];
  });
}
