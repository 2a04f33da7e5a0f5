// Template variables as JavaScript locals.

import type { Span } from "../../parser/ast.js";
import { type Frame, findVariable, isFromContext, type Variable } from "../analyze/analysis.js";
import { isWritten } from "../analyze/tree.js";
import { changed, type Place, RESUMED } from "./emitter.js";
import { quote, quoteKey } from "./quote.js";

/** Names the variables of a place's frame, and gives the code that sets their first values. */
export function openFrame({ frame, fn, emitter }: Place): string {
  let code = "";
  for (const variable of frame.variables.values()) {
    const { name, start, assigned } = variable;
    const isArgument = start === "parameter" && frame.kind === "macro";
    const local = isArgument ? emitter.name("v") : assigned ? fn.local() : fn.resolved(name);
    emitter.locals.set(variable, local);
    if (start === "unset") code += frame.parent ? `${local}=void 0;` : "";
    else if (start === "context" && assigned) code += `${local}=${fn.resolved(name)};`;
    else if (start === "outer") code += `${local}=${use(findVariable(frame.parent, name) as Variable, emitter)};`;
  }
  return code;
}

/** A place in an inner frame, and the code that enters it. */
export function enter(place: Place, frame: Frame, buffer = place.buffer): [Place, string] {
  const inner = changed(place, { frame, buffer });
  return [inner, openFrame(inner)];
}

/** The local of a variable. Using `loop` as a value means that the loop needs its object. */
function use(variable: Variable, emitter: Place["emitter"]): string {
  const loop = variable.name === "loop" ? emitter.loops.get(variable) : undefined;
  if (loop) loop.escapes = true;
  return emitter.locals.get(variable) as string;
}

export function variableAt(name: string, place: Place): Variable {
  return findVariable(place.frame, name) as Variable;
}

export function localOf(name: string, place: Place): string {
  return place.emitter.locals.get(variableAt(name, place)) as string;
}

export function readVariable(name: string, node: Span, place: Place): string {
  const { emitter } = place;
  const variable = variableAt(name, place);
  const local = use(variable, emitter);
  if (emitter.analysis.earlyReads.has(node))
    return `(${local}!==void 0?${local}:${emitter.use("unset")}(c,${quote(name)},declared))`;
  if (!emitter.settings.async || !isFromContext(variable) || !isWritten(name)) return local;
  // As at a dot, a load of the site's own is quicker than the shared one.
  const isPending = `typeof ${local}=="object"&&(typeof ${local}?.then=="function"||${local} instanceof ${emitter.use("Task")})`;
  return `(${isPending}?${local}=(${emitter.at(node.start)},t=${local},${RESUMED}):${local})`;
}

function objectOf(variables: readonly Variable[], { emitter }: Place): string {
  const entries = variables.map((each) => `${quoteKey(each.name)}:${use(each, emitter)}`);
  return entries.length > 0 ? `{${entries.join()}}` : "void 0";
}

/** The code for an object of the variables that are handed on from a place. */
export function localVariables(place: Place, withLoop = false): string {
  return objectOf(place.emitter.passedVariables(place.frame, withLoop), place);
}

/** The same for an include, which in a dialect may need only one of them. */
export function includedVariables(place: Place): string {
  const { carrier } = place.emitter.settings.known;
  const passed = place.emitter.passedVariables(place.frame, false);
  return objectOf(carrier === undefined ? passed : passed.filter(({ name }) => name === carrier), place);
}
