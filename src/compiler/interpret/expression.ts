import type { Attribute, Expression, Item } from "../../parser/ast.js";
import { findVariable } from "../analyze/analysis.js";
import { directAccess } from "../common/operators.js";
import { isNoted } from "../common/printing.js";
import { applied, call } from "./call.js";
import { binary, type Code, chain, choice, constant, list, unary } from "./code.js";
import { arithmetic, compare, concat, condition, logical, prefixed } from "./operators.js";
import type { Place } from "./routine.js";
import { readVariable } from "./variables.js";

/** About how many characters of generated code a node makes, and how many more if it is a dot. */
export const NODE_SIZE = 15;
const FIELD_SIZE = 80;

type Fields = Record<string, unknown> | null | undefined;

/** A dot, or a subscript with a literal name. As in generated code, a plain load stands if it finds data. */
function field(node: Attribute | Item, name: string, place: Place): Code {
  const { interpreter } = place;
  const { getField, Loop } = interpreter.runtime;
  const get = interpreter.runtime[node.type === "Attribute" ? "getAttribute" : "getItem"];
  const label = interpreter.label(node);
  const { from, isMethod } = directAccess(name);
  const { object } = node;
  interpreter.size += FIELD_SIZE;
  let read = (owner: Fields): unknown => {
    const found = from === "any" || owner?.constructor === Object ? owner?.[name] : undefined;
    if (found !== undefined && typeof found !== "function") return found;
    return isMethod ? get(owner, name, label) : getField(found, get, owner, name, label);
  };
  if (from === "none") read = (owner) => get(owner, name, label);
  else if (object.type === "Name" && object.name === "loop" && findVariable(place.frame, "loop")?.frame.kind === "loop")
    read = (owner) => (owner instanceof Loop ? owner.attribute(name) : undefined) ?? get(owner, name, label);
  return interpreter.wait(unary(expression(object, place), interpreter.position(node.start), read));
}

function item(node: Item, place: Place): Code {
  const { interpreter } = place;
  const { object, key } = node;
  if (key.type === "Literal" && typeof key.value === "string") return field(node, key.value, place);
  const { getItem } = interpreter.runtime;
  const [at, label] = [interpreter.position(node.start), interpreter.label(node)];
  return interpreter.wait(
    binary(expression(object, place), expression(key, place), at, (owner, index) => getItem(owner, index, label)),
  );
}

function values(nodes: readonly (Expression | undefined)[], place: Place): Code {
  return list(nodes.map((node) => (node ? expression(node, place) : constant(null))));
}

export function expression(node: Expression, place: Place): Code {
  const { interpreter } = place;
  const { runtime } = interpreter;
  interpreter.size += NODE_SIZE;
  switch (node.type) {
    case "Literal":
      return isNoted(node, place) ? () => runtime.authored(node.value) : constant(node.value);
    case "Float":
      return constant(runtime.float(node.value));
    case "Name":
      return readVariable(node.name, node, place);
    case "List":
      return values(node.items, place);
    case "Tuple":
      return chain(values(node.items, place), (items: unknown[]) => new runtime.Tuple(items));
    case "Dict": {
      const pairs = node.entries.flatMap(({ key, value }) => [key, value]);
      return unary(values(pairs, place), interpreter.position(node.start), (all: unknown[]) => runtime.makeDict(all));
    }
    case "Attribute":
      return field(node, node.name, place);
    case "Item":
      return item(node, place);
    case "Slice": {
      const parts = values([node.object, node.lower, node.upper, node.step], place);
      return unary(parts, interpreter.position(node.start), ([a, b, c, d]: unknown[]) => runtime.slice(a, b, c, d));
    }
    case "Unary":
      return prefixed(node, place);
    case "Arithmetic":
      return arithmetic(node, place);
    case "Compare":
      return compare(node, place);
    case "Logical":
      return logical(node, place);
    case "Concat":
      return concat(node, place);
    case "Conditional": {
      const test = condition(node.test, place);
      const consequent = expression(node.consequent, place);
      const alternate = node.alternate ? expression(node.alternate, place) : () => runtime.noElse();
      return choice([{ test, taken: consequent }], alternate);
    }
    case "Call":
      return call(node, place);
    case "Filter":
    case "Test":
      return applied(node.type === "Filter" ? "filter" : "test", node, expression(node.value, place), place);
    case "Helper":
      return constant(interpreter.link.helper(node.name));
  }
}
