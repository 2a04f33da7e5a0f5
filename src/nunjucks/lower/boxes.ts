// A box is a list of one item. It holds a local variable whose changes must outlast a loop or another inner body.
import type { Expression, Span, Statement } from "../../parser/ast.js";
import { assign, filtered, identical, list, literal, variable } from "../syntax/nodes.js";

export function nothing(span: Span): Expression {
  return filtered("%nothing", [literal(null, span)], span);
}

export function newBox(local: string, span: Span, value = nothing(span)): Statement {
  return assign(local, list([value], span), span);
}

export function unboxed(local: string, span: Span): Expression {
  return filtered("%unbox", [variable(local, span)], span);
}

/** What `take` makes of the first box that does not hold `undefined`, or else `otherwise`. */
export function firstFilled(
  locals: readonly string[],
  take: (local: string, span: Span) => Expression,
  otherwise: Expression,
): Expression {
  const span = { start: otherwise.start, end: otherwise.end };
  return locals.reduceRight<Expression>((alternate, local) => {
    const test = identical(nothing(span), unboxed(local, span), span.start, "!==");
    return { type: "Conditional", test, consequent: take(local, span), alternate, ...span };
  }, otherwise);
}
