// The operators of Nunjucks, from the loosest to the tightest.
// Nunjucks writes its operators into JavaScript without parentheses, so JavaScript's precedence has the last word:
// `not a == b` is `(not a) == b`, and `a ~ b - c` is `(a ~ b) - c`.
import type { Application, Arithmetic, Compare, Expression } from "../../parser/ast.js";
import type { Cursor } from "../../parser/cursor.js";
import { noArguments } from "../../parser/expressions.js";
import { identical, literal } from "./nodes.js";
import { isGrouped, operand } from "./operands.js";

type Reader = (cursor: Cursor) => Expression;

/** A whole expression, with inline `if`. Without an `else` that gives the empty string. */
export function expression(cursor: Cursor): Expression {
  const consequent = either(cursor);
  if (!cursor.at("if")) return consequent;
  const word = cursor.next();
  cursor.enter();
  const test = either(cursor);
  const alternate = cursor.accept("else") ? expression(cursor) : literal("", word);
  cursor.leave();
  return { type: "Conditional", test, consequent, alternate, start: consequent.start, end: cursor.lastEnd };
}

function logical(cursor: Cursor, operator: "and" | "or", read: Reader): Expression {
  const { start } = cursor.token;
  const operands = [read(cursor)];
  while (cursor.accept(operator)) operands.push(read(cursor));
  return operands.length > 1 ? { type: "Logical", operator, operands, start, end: cursor.lastEnd } : operands[0];
}

function either(cursor: Cursor): Expression {
  return logical(cursor, "or", both);
}

function both(cursor: Cursor): Expression {
  return logical(cursor, "and", negation);
}

/** Puts a `not` before the first operand of a comparison or a sum, and before the whole of anything else. */
function negated(node: Expression, start: number): Expression {
  if (!isGrouped(node)) {
    if (node.type === "Test" && /^[!=]==$/.test(node.name))
      return { ...node, value: negated(node.value, start), start };
    const isChain = node.type === "Arithmetic" || node.type === "Compare";
    if (isChain && !/^(\/\/|\*\*|in|not in)$/.test(node.rest[0].operator))
      return { ...node, first: negated(node.first, start), start };
  }
  return { type: "Unary", operator: "not", operand: node, start, end: node.end };
}

function negation(cursor: Cursor): Expression {
  if (!cursor.at("not")) return membership(cursor);
  cursor.enter();
  const { start } = cursor.next();
  const node = negated(negation(cursor), start);
  cursor.leave();
  return node;
}

/** Operators that take the result so far as their left side, so that `a < b < c` compares a boolean with `c`. */
function nested(
  cursor: Cursor,
  read: Reader,
  operators: readonly string[],
  join: (left: Expression, operator: string, right: Expression, at: number) => Expression,
): Expression {
  const outer = cursor.startChain();
  let node = read(cursor);
  while (operators.includes(cursor.token.word) && (!cursor.at("not") || cursor.peek().word === "in")) {
    cursor.link();
    const { word, start } = cursor.next();
    const operator = word === "not" && cursor.accept("in") ? "not in" : word;
    node = join(node, operator, read(cursor), start);
  }
  cursor.endChain(outer);
  return node;
}

function compared(first: Expression, operator: string, right: Expression, at: number): Expression {
  if (operator === "===" || operator === "!==") return identical(first, right, at, operator);
  const rest = [{ operator, operand: right, at }] as Compare["rest"];
  return { type: "Compare", first, rest, start: first.start, end: right.end };
}

function computed(first: Expression, operator: string, right: Expression, at: number): Expression {
  const rest = [{ operator, operand: right, at }] as Arithmetic["rest"];
  return { type: "Arithmetic", first, rest, start: first.start, end: right.end };
}

function membership(cursor: Cursor): Expression {
  return nested(cursor, tested, ["in", "not"], compared);
}

function dottedName(node: Expression): string | undefined {
  if (node.type !== "Attribute") return node.type === "Name" ? node.name : undefined;
  const owner = dottedName(node.object);
  return owner && `${owner}.${node.name}`;
}

/**
 * Nunjucks reads a whole comparison after `is`, and takes one without a name for the test `undefined`. Templates
 * that say `x is defined == false` work because of it.
 */
function testIn(node: Expression): Application {
  const at = node.start;
  if (node.type === "Literal") return { name: String(node.value), args: noArguments(), at };
  if (node.type === "Filter")
    return { name: node.name, args: { ...node.args, positional: [node.value, ...node.args.positional] }, at: node.at };
  const name = dottedName(node.type === "Call" ? node.callee : node);
  return { name: name ?? "undefined", args: name && node.type === "Call" ? node.args : noArguments(), at };
}

function tested(cursor: Cursor): Expression {
  const value = equality(cursor);
  if (!cursor.accept("is")) return value;
  const isNegated = cursor.accept("not");
  if (cursor.token.type !== "name" && cursor.token.type !== "string") cursor.unexpected("the name of a test");
  const { name, args, at } = testIn(equality(cursor));
  const span = { start: value.start, end: cursor.lastEnd };
  const test: Expression = { type: "Test", value, name, args, at, ...span };
  return isNegated ? { type: "Unary", operator: "not", operand: test, ...span } : test;
}

function equality(cursor: Cursor): Expression {
  return nested(cursor, order, ["==", "!=", "===", "!=="], compared);
}

function order(cursor: Cursor): Expression {
  return nested(cursor, sum, ["<", "<=", ">", ">="], compared);
}

/** Operators of one precedence as one flat node. `a ~ b` is `a + "" + b`. */
function flat(cursor: Cursor, read: Reader, operators: readonly string[]): Expression {
  const first = read(cursor);
  const rest: Arithmetic["rest"] = [];
  while (operators.includes(cursor.token.word)) {
    const token = cursor.next();
    const operator = (token.word === "~" ? "+" : token.word) as "+";
    if (token.word === "~") rest.push({ operator, operand: literal("", token), at: token.start });
    rest.push({ operator, operand: read(cursor), at: token.start });
  }
  return rest.length > 0 ? { type: "Arithmetic", first, rest, start: first.start, end: cursor.lastEnd } : first;
}

function sum(cursor: Cursor): Expression {
  return flat(cursor, product, ["+", "-", "~"]);
}

function isOpenRemainder(node: Expression): node is Arithmetic {
  return node.type === "Arithmetic" && node.rest[0].operator === "%" && !isGrouped(node);
}

/** `a * b % c` is read with the remainder as an operand, and is worked out from left to right. */
function product(cursor: Cursor): Expression {
  const node = flat(cursor, floored, ["*", "/"]);
  if (node.type !== "Arithmetic" || isGrouped(node) || !/^[*/]$/.test(node.rest[0].operator)) return node;
  const rest = node.rest.flatMap((link) =>
    isOpenRemainder(link.operand) ? [{ ...link, operand: link.operand.first }, ...link.operand.rest] : link,
  );
  return { ...node, rest };
}

/** `a // b % c` is `(a / b % c) // 1`: the floor is taken last. */
function floored(cursor: Cursor): Expression {
  return nested(cursor, remainder, ["//"], (left, operator, right, at) => {
    if (!isOpenRemainder(right)) return computed(left, operator, right, at);
    const quotient = computed(left, "/", right.first, at) as Arithmetic;
    const whole = { ...quotient, rest: [...quotient.rest, ...right.rest], end: right.end };
    return computed(whole, operator, literal(1, right), at);
  });
}

function remainder(cursor: Cursor): Expression {
  return flat(cursor, power, ["%"]);
}

function power(cursor: Cursor): Expression {
  return flat(cursor, operand, ["**"]);
}
