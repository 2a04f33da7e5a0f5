import type { Arithmetic, Compare, Concat, Conditional, Expression, Logical, Unary } from "../../parser/ast.js";
import { ARITHMETIC, COMPARISONS, LONGEST_NESTED_CHAIN, waitingFor } from "../common/operators.js";
import { inlined, type Place, runtime, wait, waitWithin } from "./emitter.js";
import { expression } from "./expression.js";
import { loopAttribute } from "./loop-variable.js";

/** JavaScript for whether an expression is true. */
export function condition(node: Expression, place: Place): string {
  if (node.type === "Logical") {
    return `(${node.operands.map((operand) => condition(operand, place)).join(node.operator === "and" ? "&&" : "||")})`;
  }
  if (node.type === "Compare" || (node.type === "Unary" && node.operator === "not")) return expression(node, place);
  const ofLoop = loopAttribute(node, place);
  if (ofLoop) return ofLoop.code;
  return truth(expression(node, place), node.start, place);
}

function truth(code: string, offset: number, place: Place): string {
  const own = inlined("truthy", [code], place);
  if (own) return own;
  if (place.emitter.compact) return runtime("truthy", [code], offset, place);
  return `((t=${code})===true||t!==false&&${runtime("truthy", ["t"], offset, place)})`;
}

export function unary(node: Unary, place: Place): string {
  if (node.operator === "not") return `(!${condition(node.operand, place)})`;
  const { operand } = node;
  if (node.operator === "-" && operand.type === "Literal" && typeof operand.value === "number")
    return `(${0 - operand.value})`;
  return runtime(node.operator === "-" ? "negate" : "plus", [expression(operand, place)], node.start, place);
}

export function arithmetic(node: Arithmetic, place: Place): string {
  let code = expression(node.first, place);
  const sum = node.rest.length > LONGEST_NESTED_CHAIN ? place.fn.local() : undefined;
  if (sum) code = `${sum}=${code}`;
  for (const { operator, operand, at } of node.rest) {
    let right = expression(operand, place);
    if (operator === "%") right = printable(right, place);
    const step = runtime(ARITHMETIC[operator], [sum ?? code, right], at, place);
    code = sum ? `${code},${sum}=${step}` : step;
  }
  return sum ? `(${code})` : code;
}

/** In async code, waits for the items of a collection that is about to be read whole. */
export function settled(code: string, place: Place): string {
  return waitWithin("withItems", code, place);
}

/** In async code, waits for all that a list or dict holds before it is turned into text. */
export function printable(code: string, place: Place): string {
  return waitWithin("withContents", code, place);
}

function comparison(node: Compare, index: number, args: string[], place: Place): string {
  const { emitter } = place;
  const { operator, at } = node.rest[index];
  const waiting = emitter.settings.async ? waitingFor(node, index) : undefined;
  if (!waiting) return runtime(COMPARISONS[operator], args, at, place);
  const all = waiting === "patiently" ? [emitter.use(COMPARISONS[operator]), ...args] : args;
  return wait(runtime(waiting, all, at, place), place);
}

export function compare(node: Compare, place: Place): string {
  const held = node.rest.length > 1 ? place.fn.local() : undefined;
  let left = expression(node.first, place);
  const tests = node.rest.map(({ operator, operand }, index) => {
    const right = expression(operand, place);
    const args = [left, held ? `${held}=${right}` : right];
    const test = comparison(node, index, args, place);
    left = held ?? left;
    return operator === "!=" || operator === "not in" ? `!${test}` : test;
  });
  return `(${tests.join("&&")})`;
}

/** `and` and `or` give the operand that decided. `t` still holds it when the chain stops. */
export function logical(node: Logical, place: Place): string {
  const steps = node.operands.map((operand, index) => {
    const code = `t=${expression(operand, place)}`;
    if (index === node.operands.length - 1) return `(${code})`;
    return inlined("truthy", [code], place) ?? runtime("truthy", [code], operand.start, place);
  });
  return `(${steps.join(node.operator === "and" ? "&&" : "||")},t)`;
}

function partsOf(node: Concat, place: Place): string {
  return `[${node.operands.map((operand) => printable(expression(operand, place), place)).join()}]`;
}

/** The HTML of a printed `a ~ b`. Escaping the parts is cheaper than flattening their sum to scan it. */
export function escapedConcat(node: Concat, place: Place): string {
  return runtime("concatHtml", [partsOf(node, place)], node.start, place);
}

export function concat(node: Concat, place: Place): string {
  const parts = partsOf(node, place);
  // Where the mode is known only at run time Jinja joins plain text, and the result is escaped as a whole.
  return runtime(place.autoescape === true ? "concatMarkup" : "concat", [parts], node.start, place);
}

export function conditional(node: Conditional, place: Place): string {
  const test = condition(node.test, place);
  const consequent = expression(node.consequent, place);
  return `(${test}?${consequent}:${node.alternate ? expression(node.alternate, place) : `${place.emitter.use("noElse")}()`})`;
}
