// Template variables as slots of activations.
import type { Span, Target } from "../../parser/ast.js";
import { after, isAwaitable } from "../../runtime/state/task.js";
import { defineKey } from "../../runtime/values/dict.js";
import { type Frame, findVariable, isFromContext, type Variable } from "../analyze/analysis.js";
import { printingIn } from "../common/printing.js";
import { type Activation, binary, type Code, chain, keep, kept, sequence, unary } from "./code.js";
import type { Home, Place } from "./routine.js";

export function homeOf(name: string, { interpreter, frame }: Place): Home {
  return interpreter.homes.get(findVariable(frame, name) as Variable) as Home;
}

/** Finds the slots that hold a value, which may be those of a routine around this one. */
function slotsOf({ routine }: Home, place: Place): (run: Activation) => unknown[] {
  let hops = 0;
  for (let each = place.routine; each !== routine; each = each.outer as typeof each) hops++;
  return (run) => {
    let owner = run;
    for (let hop = 0; hop < hops; hop++) owner = owner.outer as Activation;
    return owner.slots;
  };
}

export function load(home: Home, place: Place): Code {
  const { routine, slot } = home;
  if (routine === place.routine) return kept(slot);
  const slots = slotsOf(home, place);
  return (run) => slots(run)[slot];
}

/** Gives the variables of a place's frame their slots. The result sets their first values, if any need that. */
export function openFrame(place: Place): Code | undefined {
  const { interpreter, routine, frame } = place;
  const steps: Code[] = [];
  for (const variable of frame.variables.values()) {
    const { name, start, assigned } = variable;
    const slot = assigned ? routine.slot() : routine.resolved(name);
    interpreter.homes.set(variable, { routine, slot });
    if (start === "unset" && frame.parent) steps.push(keep(slot, () => undefined));
    else if (start === "context" && assigned) steps.push(keep(slot, kept(routine.resolved(name))));
    else if (start === "outer")
      steps.push(keep(slot, load(homeOf(name, { ...place, frame: frame.parent as Frame }), place)));
  }
  return steps.length > 0 ? sequence(steps) : undefined;
}

/** A place in an inner frame, and the code that enters it. */
export function enter(place: Place, frame: Frame, sink = place.sink): [Place, Code | undefined] {
  const { interpreter, routine } = place;
  const inner = { interpreter, routine, frame, sink, ...printingIn(frame, place, interpreter.settings) };
  return [inner, openFrame(inner)];
}

export function readVariable(name: string, node: Span, place: Place): Code {
  const { interpreter, frame } = place;
  const { runtime, declared, analysis, settings } = interpreter;
  const home = homeOf(name, place);
  const value = load(home, place);
  if (analysis.earlyReads.has(node)) {
    return (run) => {
      const found = value(run);
      return found === undefined ? runtime.unset(run.context, name, declared) : found;
    };
  }
  if (!settings.async || !isFromContext(findVariable(frame, name))) return value;
  const [slots, at] = [slotsOf(home, place), interpreter.position(node.start)];
  const settle = (promise: unknown, run: Activation): unknown => {
    run.at = at;
    return after(promise, (settled) => {
      slots(run)[home.slot] = settled;
      return settled;
    });
  };
  return (run) => {
    const found = value(run);
    return isAwaitable(found) ? settle(found, run) : found;
  };
}

/** Gives an object of the variables that are handed on from a place, or `undefined` if there are none. */
export function localVariables(
  place: Place,
  withLoop = false,
): (run: Activation) => Record<string, unknown> | undefined {
  const { interpreter, frame } = place;
  const passed = interpreter.passedVariables(frame, withLoop);
  if (passed.length === 0) return () => undefined;
  const values = passed.map((variable) => load(interpreter.homes.get(variable) as Home, place));
  interpreter.size += 12 * passed.length;
  return (run) => {
    const locals = {};
    for (let index = 0; index < passed.length; index++) defineKey(locals, passed[index].name, values[index](run));
    return locals;
  };
}

/** At the top level a variable also goes into the context, where blocks and, if `exported`, importers see it. */
export function store(name: string, value: Code, place: Place, exported = !name.startsWith("_")): Code {
  const { slot } = homeOf(name, place);
  if (place.frame.kind !== "template") return keep(slot, value);
  return chain(value, (stored, run) => {
    run.slots[slot] = stored;
    run.context.assign(name, stored, exported);
  });
}

/** In async code, waits for the items of a collection that is about to be read whole. */
export function settled(value: Code, { interpreter }: Place): Code {
  const { withItems } = interpreter.runtime;
  return interpreter.settings.async ? interpreter.wait(chain(value, (items) => withItems(items))) : value;
}

/** Assigns to a target, unpacking as deep as it goes. */
export function bind(target: Target, value: Code, place: Place): Code {
  if (target.type === "Name") return store(target.name, value, place);
  const { asNamespace, defined, unpack } = place.interpreter.runtime;
  const at = place.interpreter.position(target.start);
  if (target.type === "NamespaceTarget") {
    const { namespace, name } = target;
    const owner = unary(readVariable(namespace, target, place), at, (found) => asNamespace(found, namespace));
    return binary(owner, value, at, (space: ReturnType<typeof asNamespace>, stored) => void space.assign(name, stored));
  }
  const { targets } = target;
  const items = place.routine.slot();
  return sequence([
    keep(
      items,
      unary(settled(value, place), at, (packed) => unpack(packed, targets.length)),
    ),
    ...targets.map((part, index) => bind(part, (run) => defined((run.slots[items] as unknown[])[index]), place)),
  ]);
}
