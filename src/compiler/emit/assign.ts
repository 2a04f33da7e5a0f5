// `set` and `with`, and assignment for the other constructs.
import type { Target, With } from "../../parser/ast.js";
import { inlineAccess } from "../../runtime/values/sandbox.js";
import { innerFrame } from "../analyze/analysis.js";
import { type Place, runtime } from "./emitter.js";
import { expression } from "./expression.js";
import { settled } from "./operators.js";
import { quote } from "./quote.js";
import { statements } from "./statement.js";
import { enter, localOf, readVariable } from "./variables.js";

/** Sets the local of a variable, and leaves the context alone. */
export function storeLocal(name: string, value: string, place: Place): string {
  return `${localOf(name, place)}=${value};`;
}

/** At the top level a variable also goes into the context, where blocks and, if `exported`, importers see it. */
export function store(name: string, value: string, place: Place, exported = !name.startsWith("_")): string {
  const code = storeLocal(name, value, place);
  if (place.frame.kind !== "template") return code;
  place.emitter.setsContext = true;
  const local = localOf(name, place);
  const key = quote(name);
  if (inlineAccess(name) === "none") return `${code}c.assign(${key},${local},${exported});\n`;
  return `${code}c.holderFor(${key},${exported})[${key}]=${local};\n`;
}

/** Assigns to a target, unpacking as deep as it goes. */
export function bind(target: Target, value: string, place: Place): string {
  const { emitter } = place;
  if (target.type === "Name") return store(target.name, value, place);
  if (target.type === "NamespaceTarget") {
    const args = [readVariable(target.namespace, target, place), quote(target.namespace)];
    return `${runtime("asNamespace", args, target.start, place)}.assign(${quote(target.name)},${value});\n`;
  }
  const items = place.fn.local();
  const parts = target.targets.map((part, index) => bind(part, `${emitter.use("defined")}(${items}[${index}])`, place));
  return `${items}=${runtime("unpack", [settled(value, place), String(parts.length)], target.start, place)};${parts.join("")}`;
}

/** Each value is evaluated outside the block, so none sees the names before it. */
export function withBlock(node: With, place: Place): string {
  const [inner, entry] = enter(place, innerFrame(place.frame, node));
  const bindings = node.bindings.map(({ target, value }) => bind(target, expression(value, place), inner));
  return entry + bindings.join("") + statements(node.body, inner);
}
