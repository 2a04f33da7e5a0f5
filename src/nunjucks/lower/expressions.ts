// Expressions stay as they are, except for the names in them and a check for promises.

import type { Settings } from "../../compiler/common/settings.js";
import { isWritten } from "../../compiler/dialect.js";
import type { Arguments, Expression } from "../../parser/ast.js";
import { filtered } from "../syntax/nodes.js";

/** What the expressions at one place are lowered with. */
export interface Reader {
  readonly settings: Settings;
  /** Gives the node for a read of a name. `isCalled` says whether the name is what a call calls. */
  name(node: Expression & { type: "Name" }, isCalled: boolean): Expression;
}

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

/** Lowers an expression whose value is used. Where async code would wait, sync code looks out for a promise. */
export function withNames(node: Expression, read: Reader): Expression {
  const { async, portable, known } = read.settings;
  const lowered = unchecked(node, read);
  const mayWait =
    node.type === "Filter" ? !known.neverWaits("filter", node.name) : /^(Name|Attribute|Item|Call)$/.test(node.type);
  return mayWait && !async && !portable ? filtered("%noticePromise", [lowered], node) : lowered;
}

/** Lowers an expression that is printed or looked into. Both refuse a promise by themselves. */
export function unchecked(written: Expression, read: Reader): Expression {
  const node = asFormatting(written);
  const inner = (child: Expression): Expression => withNames(child, read);
  const optional = (child: Expression | undefined): Expression | undefined => child && inner(child);
  switch (node.type) {
    case "Name":
      return isWritten(node.name) ? read.name(node, false) : node;
    case "List":
    case "Tuple":
      return { ...node, items: node.items.map(inner) };
    case "Dict":
      return { ...node, entries: node.entries.map(({ key, value }) => ({ key: inner(key), value: inner(value) })) };
    case "Attribute":
      return { ...node, object: unchecked(node.object, read) };
    case "Item":
      return { ...node, object: unchecked(node.object, read), key: inner(node.key) };
    case "Slice": {
      const [lower, upper, step] = [node.lower, node.upper, node.step].map(optional);
      return { ...node, object: unchecked(node.object, read), lower, upper, step };
    }
    case "Unary":
      return { ...node, operand: inner(node.operand) };
    case "Arithmetic":
    case "Compare": {
      const rest = node.rest.map((link) => ({ ...link, operand: inner(link.operand) }));
      return { ...node, first: inner(node.first), rest } as Expression;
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
    case "Call": {
      const callee = node.callee.type === "Name" ? read.name(node.callee, true) : unchecked(node.callee, read);
      return { ...node, callee, args: argumentsWithNames(node.args, read) };
    }
    case "Filter":
    case "Test":
      return { ...node, value: inner(node.value), args: argumentsWithNames(node.args, read) };
    default:
      return node;
  }
}

export function argumentsWithNames({ positional, keywords }: Arguments, read: Reader): Arguments {
  return {
    positional: positional.map((value) => withNames(value, read)),
    keywords: keywords.map(({ name, value }) => ({ name, value: withNames(value, read) })),
  };
}
