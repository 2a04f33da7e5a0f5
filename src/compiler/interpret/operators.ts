import type { Arithmetic, Compare, Concat, Expression, Logical, Unary } from "../../parser/ast.js";
import { ARITHMETIC, COMPARISONS, LONGEST_NESTED_CHAIN, waitingFor } from "../common/operators.js";
import { binary, type Code, chain, keep, kept, list, sequence, unary } from "./code.js";
import { expression } from "./expression.js";
import type { Place } from "./routine.js";

/** Whether an expression is true, as a boolean. */
export function condition(node: Expression, place: Place): Code {
  if (node.type === "Compare" || (node.type === "Unary" && node.operator === "not")) return expression(node, place);
  if (node.type !== "Logical") {
    const { truthy } = place.interpreter.runtime;
    const at = place.interpreter.position(node.start);
    return unary(expression(node, place), at, (value) => value === true || (value !== false && truthy(value)));
  }
  const tests = node.operands.map((operand) => condition(operand, place));
  return untilFirst(node.operator === "or", tests);
}

/** Runs tests until one gives `decisive`. The result is that, or the opposite if none does. */
function untilFirst(decisive: boolean, tests: readonly Code[]): Code {
  const steps = tests.map((test) => chain(test, (holds) => (holds === decisive ? decisive : undefined)));
  return sequence([...steps, () => !decisive]);
}

/** In async code, waits for all that a list or dict holds before it is turned into text. */
export function printable(value: Code, { interpreter }: Place): Code {
  const { withContents } = interpreter.runtime;
  return interpreter.settings.async ? interpreter.wait(chain(value, (whole) => withContents(whole))) : value;
}

export function prefixed({ operator, operand, start }: Unary, place: Place): Code {
  if (operator === "not") return chain(condition(operand, place), (holds) => !holds);
  const operate = place.interpreter.runtime[operator === "-" ? "negate" : "plus"];
  return unary(expression(operand, place), place.interpreter.position(start), (value) => operate(value));
}

export function arithmetic({ first, rest }: Arithmetic, place: Place): Code {
  const { interpreter } = place;
  const step = (left: Code, { operator, operand, at }: Arithmetic["rest"][number]): Code => {
    const operate = interpreter.runtime[ARITHMETIC[operator]];
    const right = expression(operand, place);
    const waited = operator === "%" ? printable(right, place) : right;
    return binary(left, waited, interpreter.position(at), operate);
  };
  const start = expression(first, place);
  if (rest.length <= LONGEST_NESTED_CHAIN) return rest.reduce(step, start);
  const sum = place.routine.slot();
  const steps = rest.map((link) => keep(sum, step(kept(sum), link)));
  return chain(sequence([keep(sum, start), ...steps]), (_, run) => run.slots[sum]);
}

function comparison(node: Compare, index: number, left: Code, right: Code, { interpreter }: Place): Code {
  const { operator, at } = node.rest[index];
  const { runtime, settings } = interpreter;
  const holds = runtime[COMPARISONS[operator]];
  const waiting = settings.async ? waitingFor(node, index) : undefined;
  let operate: (a: unknown, b: unknown) => unknown = holds;
  if (waiting === "isInLater") operate = (a, b) => runtime.isInLater(a, b);
  else if (waiting) operate = (a, b) => runtime.patiently(holds, a, b);
  const test = interpreter.wait(binary(left, right, interpreter.position(at), operate));
  return operator === "!=" || operator === "not in" ? chain(test, (result) => !result) : test;
}

export function compare(node: Compare, place: Place): Code {
  const first = expression(node.first, place);
  const operands = node.rest.map(({ operand }) => expression(operand, place));
  if (operands.length === 1) return comparison(node, 0, first, operands[0], place);
  const held = place.routine.slot();
  const holding = (operand: Code): Code => chain(keep(held, operand), (_, run) => run.slots[held]);
  const tests = operands.map((operand, index) =>
    comparison(node, index, index === 0 ? first : kept(held), holding(operand), place),
  );
  return untilFirst(false, tests);
}

/** `and` and `or` give the operand that decided. */
export function logical({ operator, operands }: Logical, place: Place): Code {
  const { truthy } = place.interpreter.runtime;
  const [decisive, latest] = [operator === "or", place.routine.slot()];
  const steps = operands.map((operand, index) => {
    if (index === operands.length - 1) return keep(latest, expression(operand, place));
    return unary(expression(operand, place), place.interpreter.position(operand.start), (value, run) => {
      run.slots[latest] = value;
      return truthy(value) === decisive || undefined;
    });
  });
  return chain(sequence(steps), (_, run) => run.slots[latest]);
}

export function concat({ operands, start }: Concat, place: Place): Code {
  const join = place.interpreter.runtime[place.autoescape === true ? "concatMarkup" : "concat"];
  const parts = list(operands.map((operand) => printable(expression(operand, place), place)));
  return unary(parts, place.interpreter.position(start), (values: unknown[]) => join(values));
}
