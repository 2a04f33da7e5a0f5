import type { Expression, Literal } from "../../parser/ast.js";
import { isNoted } from "../common/printing.js";
import { attribute, item, slice } from "./access.js";
import { applied, call } from "./call.js";
import { inlined, type Place, runtime } from "./emitter.js";
import { arithmetic, compare, concat, conditional, logical, unary } from "./operators.js";
import { quote } from "./quote.js";
import { readVariable } from "./variables.js";

function literal({ value }: Literal): string {
  if (typeof value === "string") return quote(value);
  // Hexadecimal is written and read in linear time.
  if (typeof value === "bigint") return value < 0n ? `(-0x${(-value).toString(16)}n)` : `0x${value.toString(16)}n`;
  return typeof value === "number" ? `(${value})` : value === null ? "null" : value ? "true" : "false";
}

function list(items: readonly Expression[], place: Place): string {
  return `[${items.map((each) => expression(each, place)).join()}]`;
}

/** JavaScript for the value of an expression. It can stand as an argument or an operand without more brackets. */
export function expression(node: Expression, place: Place): string {
  const { emitter } = place;
  switch (node.type) {
    case "Literal":
      return isNoted(node, place) ? `${emitter.use("authored")}(${literal(node)})` : literal(node);
    case "Float":
      return Number.isInteger(node.value)
        ? emitter.constant(`${emitter.use("float")}(${node.value})`)
        : `(${Number(node.value)})`;
    case "Name":
      return readVariable(node.name, node, place);
    case "List":
      return list(node.items, place);
    case "Tuple":
      return `new ${emitter.use("Tuple")}(${list(node.items, place)})`;
    case "Dict": {
      const flat = node.entries.flatMap(({ key, value }) => [expression(key, place), expression(value, place)]);
      return inlined("makeDict", flat, place) ?? runtime("makeDict", [`[${flat.join()}]`], node.start, place);
    }
    case "Attribute":
      return attribute(node, place);
    case "Item":
      return item(node, place);
    case "Slice":
      return slice(node, place);
    case "Unary":
      return unary(node, place);
    case "Arithmetic":
      return arithmetic(node, place);
    case "Compare":
      return compare(node, place);
    case "Logical":
      return logical(node, place);
    case "Concat":
      return concat(node, place);
    case "Conditional":
      return conditional(node, place);
    case "Call":
      return call(node, place);
    case "Filter":
    case "Test":
      return applied(node.type === "Filter" ? "filter" : "test", node, expression(node.value, place), place);
    case "Helper":
      return emitter.constant(`link.helper(${quote(node.name)})`);
  }
}
