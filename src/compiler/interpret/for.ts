import type { Expression, For, Target } from "../../parser/ast.js";
import type { Loop } from "../../runtime/calls/loop.js";
import type { Sink } from "../../runtime/state/sink.js";
import { pause, type Steps, Task } from "../../runtime/state/task.js";
import { innerFrame } from "../analyze/analysis.js";
import { stepsFor } from "../common/translation.js";
import { type Activation, BREAK, type Code, chain, keep, kept, list, repeat, resume, sequence, unary } from "./code.js";
import { expression } from "./expression.js";
import { condition } from "./operators.js";
import { write } from "./output.js";
import { OWN_SINK, type Place, Routine } from "./routine.js";
import { escapesAt, statements } from "./statement.js";
import { bind, enter, homeOf } from "./variables.js";

/** Renders a recursive loop again, for other items. */
type Recurse = (items: unknown, depth: number) => unknown;

/** An item that was unpacked for the loop's `if` goes on as a tuple, as in Jinja. */
function repacked(target: Target, place: Place): Code {
  if (target.type !== "Unpack") return kept(homeOf(target.name, place).slot);
  const { Tuple } = place.interpreter.runtime;
  return chain(list(target.targets.map((part) => repacked(part, place))), (items: unknown[]) => new Tuple(items));
}

/** The items that pass the loop's `if`. The test is a routine, since it runs whenever the loop looks ahead. */
function filtered(node: For, test: Expression, items: Code, place: Place): Code {
  const { interpreter } = place;
  const routine = new Routine(interpreter, "test", node.start, place.routine);
  const item = routine.slot();
  const [inner, entry] = enter({ ...place, routine }, innerFrame(place.frame, test));
  interpreter.anchor(test.start);
  const passed = list([repacked(node.target, inner)]);
  const verdict = chain(condition(test, inner), (holds, run) => (holds ? passed(run) : null));
  const start = routine.finish(sequence([entry, bind(node.target, kept(item), inner), verdict]));
  place.routine.calls ||= routine.calls;
  return chain(items, (iterable, outer) =>
    interpreter.runtime.filtered(iterable, (each) => {
      const run = routine.activate(outer.context, outer);
      run.slots[item] = each;
      return interpreter.settings.async ? new Task(start(run, null) as Steps) : start(run, null);
    }),
  );
}

/** `open` makes the `loop` variable from the items. */
function loop(node: For, items: Code, open: (items: unknown, run: Activation) => Loop, place: Place): Code {
  const { interpreter, routine, sink } = place;
  const { async, metered } = interpreter.settings;
  const [inner, entry] = enter(place, innerFrame(place.frame, node));
  const { slot } = homeOf("loop", inner);
  const sizeBefore = interpreter.size;
  const body = statements(node.body, inner);
  const size = interpreter.size - sizeBefore;
  const cost = metered ? stepsFor(size) : 0;
  const source = node.test ? filtered(node, node.test, items, place) : items;

  interpreter.anchor(node.start);
  const at = interpreter.position(node.iterable.start);
  const { spend } = interpreter.runtime;
  const { target } = node;
  const item = target.type === "Name" ? homeOf(target.name, inner).slot : routine.slot();
  const arrive = (more: boolean, run: Activation): unknown => {
    if (!more) return BREAK;
    interpreter.sizeRun += size;
    if (cost) spend(cost);
    run.slots[item] = (run.slots[slot] as Loop).current();
    // Here the size of the output is checked, and a stream or a signal gets its turn.
    return (run.slots[sink] as Sink).due() && async ? new Task(pause()) : undefined;
  };
  const advance: Code = (run) => {
    run.at = at;
    const more = (run.slots[slot] as Loop).next();
    return typeof more === "boolean" ? arrive(more, run) : resume(more, arrive, run);
  };
  const turn = [advance, entry, target.type !== "Name" && bind(target, kept(item), inner), ...body];
  const start = keep(slot, unary(source, at, open));
  if (node.otherwise.length === 0) return sequence([start, repeat(sequence(turn))]);

  // As in Jinja, `else` runs unless a turn reaches the end of the body: one left by `break` does not count.
  const untouched = routine.slot();
  const turns = repeat(sequence([...turn, keep(untouched, () => false)]));
  const [elsewhere, elseEntry] = enter(place, innerFrame(place.frame, node.otherwise));
  const otherwise = sequence([elseEntry, ...statements(node.otherwise, elsewhere)]);
  return sequence([
    start,
    keep(untouched, () => true),
    turns,
    (run) => (run.slots[untouched] ? otherwise(run) : undefined),
  ]);
}

/** A recursive loop is a routine, which `loop(items)` calls again. */
function recursiveLoop(node: For, iterable: Code, place: Place): Code {
  const { interpreter } = place;
  const { Loop, renderedLater } = interpreter.runtime;
  const routine = new Routine(interpreter, "macro", node.start, place.routine);
  const [items, depth] = [routine.slot(), routine.slot()];
  const escapes = escapesAt(place);
  place.routine.calls = true;
  const render = (outer: Activation, given: unknown, level: number): unknown => {
    const run = routine.activate(outer.context, outer);
    run.slots[items] = given;
    run.slots[depth] = level;
    const result = start(run, "loop() called from");
    return interpreter.settings.async ? new Task(result as Steps) : result;
  };
  const open = (given: unknown, { outer, slots }: Activation): Loop => {
    const caller = outer as Activation;
    const recurse: Recurse = (more, level) => renderedLater(render(caller, more, level), escapes(caller));
    return new Loop(given, recurse, slots[depth] as number);
  };
  const start = routine.finish(loop(node, kept(items), open, { ...place, routine, sink: OWN_SINK }));
  interpreter.anchor(node.start);
  return write(
    unary(iterable, interpreter.position(node.start), (given, run) => render(run, given, 0)),
    place,
  );
}

export function forLoop(node: For, place: Place): Code {
  const { Loop } = place.interpreter.runtime;
  const iterable = expression(node.iterable, place);
  return node.recursive
    ? recursiveLoop(node, iterable, place)
    : loop(node, iterable, (items) => new Loop(items), place);
}
