// Template variables as JavaScript locals.
import type { Node } from "../../parser/ast.js";
import { analyse, type Frame, type Variable } from "../analyze/scope.js";
import { type Changes, changed, type Place } from "./emitter.js";
import { quote, quoteKey } from "./quote.js";

/** Names the variables of a frame, and gives the code that sets their first values. */
export function openFrame(frame: Frame, { fn, emitter }: Pick<Place, "fn" | "emitter">): string {
  let code = "";
  for (const variable of frame.variables.values()) {
    const { name, start } = variable;
    if (variable.assigned) emitter.declared.add(name);
    variable.code ||= variable.assigned ? fn.local() : fn.resolved(name);
    variable.ready = start !== "unset";
    if (start === "unset") code += frame.parent ? `${variable.code}=void 0;` : "";
    else if (start === "context" && variable.assigned) code += `${variable.code}=${fn.resolved(name)};`;
    else if (start === "outer") {
      const outer = frame.parent?.find(name) as Variable;
      code += `${variable.code}=${use(outer, emitter)};`;
      variable.ready = outer.ready;
    }
  }
  return code;
}

/** A place in a new frame for `nodes`, and the code that enters it. */
export function enter(
  place: Place,
  parameters: readonly string[],
  nodes: readonly Node[],
  changes: Changes = {},
): [Place, string] {
  const frame = analyse(place.frame, parameters, nodes);
  const inner = changed(place, changes, frame);
  return [inner, openFrame(frame, inner)];
}

/** The local of a variable. Using `loop` as a value means that the loop needs its object. */
function use(variable: Variable, emitter: Place["emitter"]): string {
  const loop = variable.name === "loop" ? emitter.loops.get(variable) : undefined;
  if (loop) loop.escapes = true;
  return variable.code;
}

export function variableAt(name: string, place: Place): Variable {
  return place.frame.find(name) as Variable;
}

/** Whether the value may be one from the caller's data, which async code has to wait for. */
function isFromContext(variable: Variable | undefined): boolean {
  if (variable?.start === "outer") return isFromContext(variable.frame.parent?.find(variable.name));
  return variable?.start === "context";
}

export function readVariable(name: string, offset: number, place: Place): string {
  const { emitter } = place;
  const variable = variableAt(name, place);
  const local = use(variable, emitter);
  if (!variable.ready) return `(${local}!==void 0?${local}:${emitter.use("unset")}(c,${quote(name)},declared))`;
  if (!emitter.settings.async || !isFromContext(variable)) return local;
  return `(${emitter.use("isAwaitable")}(${local})?${local}=yield(${emitter.at(offset)},${local}):${local})`;
}

/**
 * An object of the variables assigned around a place, for includes, scoped blocks and functions that read the
 * context. Jinja hands on `loop` only from a loop that mentions it; `withLoop` hands it on in any case.
 */
export function localVariables(place: Place, withLoop = false): string {
  const { emitter, fn } = place;
  const entries = new Map<string, string>();
  for (let frame: Frame | undefined = place.frame; frame; frame = frame.parent) {
    // The root's own variables are in the context by now.
    if (!frame.parent && fn.role === "root") break;
    emitter.countPassed(frame.variables.size);
    for (const variable of frame.variables.values()) {
      if (!variable.assigned || entries.has(variable.name)) continue;
      if (!withLoop && emitter.loops.get(variable)?.isVisible() === false) continue;
      entries.set(variable.name, `${quoteKey(variable.name)}:${use(variable, emitter)}`);
    }
  }
  return entries.size > 0 ? `{${[...entries.values()].join()}}` : "void 0";
}
