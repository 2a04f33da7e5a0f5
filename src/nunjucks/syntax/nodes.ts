// Makes the nodes that Nunjucks' extra grammar and its scope rules are spelled out in.
// A name that starts with `%` is the dialect's own. No template can write one.
import type { Expression, Name, Span, Statement } from "../../parser/ast.js";

export function literal(value: string | number | boolean | null, { start, end }: Span): Expression {
  return { type: "Literal", value, start, end };
}

export function variable(name: string, { start, end }: Span): Name {
  return { type: "Name", name, start, end };
}

export function list(items: Expression[], { start, end }: Span): Expression {
  return { type: "List", items, start, end };
}

/** `value|name(args)`. */
export function filtered(name: string, [value, ...positional]: Expression[], { start, end }: Span): Expression {
  return { type: "Filter", name, value, args: { positional, keywords: [] }, at: start, start, end };
}

/** `left === right`, as the test of that name. */
export function identical(left: Expression, right: Expression, at: number, name = "==="): Expression {
  const args = { positional: [right], keywords: [] };
  return { type: "Test", name, value: left, args, at, start: left.start, end: right.end };
}

/** `first or second`. */
export function either(first: Expression, second: Expression): Expression {
  return { type: "Logical", operator: "or", operands: [first, second], start: first.start, end: first.end };
}

export function assign(name: string, value: Expression, span: Span): Statement {
  return { type: "Assign", target: variable(name, span), value, start: span.start, end: span.end };
}

export function evaluate(value: Expression): Statement {
  return { type: "Do", value, start: value.start, end: value.end };
}

export function output(value: Expression, { start, end }: Span): Statement {
  return { type: "Output", value, start, end };
}

export function when(test: Expression, body: Statement[], otherwise: Statement[] = []): Statement {
  return { type: "If", branches: [{ test, body, at: test.start }], otherwise, start: test.start, end: test.end };
}

/** Statements whose variables end with them. */
export function enclosed(body: Statement[], { start, end }: Span): Statement {
  return { type: "With", bindings: [], body, start, end };
}
