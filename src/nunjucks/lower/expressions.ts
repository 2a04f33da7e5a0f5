// Expressions stay as they are, except for the names in them and a few forms that have a better spelling.

import { isWritten } from "../../compiler/dialect.js";
import type { Arguments, Expression, Name } from "../../parser/ast.js";
import { filtered } from "../syntax/nodes.js";

/** Gives the node for a read of a name, which may be what a call calls or what a dot reads a member of. */
export type Reader = (node: Name, role: "value" | "callee" | "owner") => Expression;

/** The `trans` tag fills in its message with Python's `%`, which Nunjucks would take for a remainder. */
function asFormatting(node: Expression): Expression {
  if (node.type !== "Arithmetic" || node.first.type !== "Call" || node.first.callee.type !== "Helper") return node;
  const [{ operator, operand, at }] = node.rest;
  if (operator !== "%" || operand.type !== "Dict") return node;
  const keywords = operand.entries.flatMap(({ key, value }) =>
    key.type === "Literal" ? { name: String(key.value), value } : [],
  );
  const { first: value, start, end } = node;
  return { type: "Filter", name: "%format", value, args: { positional: [], keywords }, at, start, end };
}

const LONGEST_SPELLED_LIST = 16;

/** `x in ["a", "b"]` needs no list. */
function withoutList(node: Expression): Expression {
  if (node.type !== "Compare" || node.rest.length > 1) return node;
  const [{ operator, operand }] = node.rest;
  const items = operator.endsWith("in") && operand.type === "List" ? operand.items : [];
  const isFixed = items.every(
    (item) => item.type === "Literal" || (item.type === "Filter" && item.name === "%nothing"),
  );
  if (!isFixed || items.length === 0 || items.length > LONGEST_SPELLED_LIST) return node;
  const among = filtered("%among", [node.first, ...items], node);
  return operator === "in"
    ? among
    : { type: "Unary", operator: "not", operand: among, start: node.start, end: node.end };
}

export function withNames(written: Expression, read: Reader): Expression {
  const node = asFormatting(written);
  const inner = (child: Expression): Expression => withNames(child, read);
  const optional = (child: Expression | undefined): Expression | undefined => child && inner(child);
  switch (node.type) {
    case "Name":
      return isWritten(node.name) ? read(node, "value") : node;
    case "List":
    case "Tuple":
      return { ...node, items: node.items.map(inner) };
    case "Dict":
      return { ...node, entries: node.entries.map(({ key, value }) => ({ key: inner(key), value: inner(value) })) };
    case "Attribute": {
      const { object } = node;
      return {
        ...node,
        object: object.type === "Name" && isWritten(object.name) ? read(object, "owner") : inner(object),
      };
    }
    case "Item":
      return { ...node, object: inner(node.object), key: inner(node.key) };
    case "Slice": {
      const [lower, upper, step] = [node.lower, node.upper, node.step].map(optional);
      return { ...node, object: inner(node.object), lower, upper, step };
    }
    case "Unary":
      return { ...node, operand: inner(node.operand) };
    case "Arithmetic":
    case "Compare": {
      const rest = node.rest.map((link) => ({ ...link, operand: inner(link.operand) }));
      return withoutList({ ...node, first: inner(node.first), rest } as Expression);
    }
    case "Logical":
    case "Concat":
      return { ...node, operands: node.operands.map(inner) };
    case "Conditional":
      return {
        ...node,
        test: inner(node.test),
        consequent: inner(node.consequent),
        alternate: optional(node.alternate),
      };
    case "Call":
      return { ...node, callee: calleeWithNames(node.callee, read), args: argumentsWithNames(node.args, read) };
    case "Filter":
    case "Test":
      return { ...node, value: inner(node.value), args: argumentsWithNames(node.args, read) };
    default:
      return node;
  }
}

function calleeWithNames(node: Expression, read: Reader): Expression {
  if (node.type === "Name") return read(node, "callee");
  return node.type === "Attribute" ? { ...node, object: withNames(node.object, read) } : withNames(node, read);
}

export function argumentsWithNames({ positional, keywords }: Arguments, read: Reader): Arguments {
  return {
    positional: positional.map((value) => withNames(value, read)),
    keywords: keywords.map(({ name, value }) => ({ name, value: withNames(value, read) })),
  };
}
