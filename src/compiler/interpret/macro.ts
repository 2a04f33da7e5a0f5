// `macro` and `call`.
import type { CallBlock, MacroDefinition } from "../../parser/ast.js";
import { innerFrame } from "../analyze/analysis.js";
import { planMacro } from "../common/bodies.js";
import { call, printedCall } from "./call.js";
import { type Activation, type Code, keep, sequence, unary } from "./code.js";
import { expression } from "./expression.js";
import { printerAt, write } from "./output.js";
import { OWN_SINK, type Place, Routine } from "./routine.js";
import { statements } from "./statement.js";
import { enter, homeOf, store } from "./variables.js";

/** Gives a parameter a value if the call left it out. */
function fallBack(name: string, value: Code, place: Place): Code {
  const { slot } = homeOf(name, place);
  const set = keep(slot, value);
  return (run) => (run.slots[slot] === undefined ? set(run) : undefined);
}

function special(name: string, place: Place): Code {
  const { Tuple, makeDict, missing } = place.interpreter.runtime;
  const { slot } = homeOf(name, place);
  if (name === "varargs") return keep(slot, (run) => new Tuple((run.slots[slot] as unknown[] | undefined) ?? []));
  return keep(slot, (run) => run.slots[slot] ?? (name === "kwargs" ? makeDict([]) : missing("No caller defined")));
}

/** Makes the macro, or the body of a call block as one. */
function define(node: MacroDefinition | CallBlock, place: Place): Code {
  const { interpreter } = place;
  const { Macro, missing } = interpreter.runtime;
  const frame = innerFrame(place.frame, node);
  const { shape, implied, via } = planMacro(node, frame, interpreter.settings.async);
  const routine = new Routine(interpreter, "macro", node.start, place.routine);
  const [inner, entry] = enter({ ...place, routine }, frame, OWN_SINK);
  const defaults = node.params.map(({ name, fallback }) => {
    const value = fallback ? expression(fallback, inner) : () => missing(`parameter '${name}' was not provided`);
    return fallBack(name, value, inner);
  });
  const specials = implied.map((name) => special(name, inner));
  const start = routine.finish(sequence([entry, ...specials, ...defaults, ...statements(node.body, inner)]));
  const slots = [...shape.params, ...implied].map((name) => homeOf(name, inner).slot);
  interpreter.anchor(node.start);
  return (outer) =>
    new Macro(shape, (...args) => {
      const run = routine.activate(outer.context, outer);
      for (let index = 0; index < slots.length; index++) run.slots[slots[index]] = args[index];
      return start(run, via);
    });
}

export function macro(node: MacroDefinition, place: Place): Code {
  return store(node.name, define(node, place), place);
}

/** As in Jinja the result is written as it is, unless an extension asked for it to be escaped. */
export function callBlock(node: CallBlock, place: Place): Code {
  const { interpreter } = place;
  const caller = define(node, place);
  const converted = (convert: (value: unknown, run: Activation) => string): Code =>
    unary(call(node.call, place, caller), interpreter.position(node.start), convert);
  if (node.escapeResult) return write(converted(printerAt(place)), place);
  return write(printedCall(node.call, "blockText", place, caller) ?? converted(interpreter.runtime.blockText), place);
}
