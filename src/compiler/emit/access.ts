// Dots, subscripts and slices.

import type { Attribute, Expression, Item, Slice } from "../../parser/ast.js";
import { directAccess } from "../common/operators.js";
import { type Place, runtime, wait } from "./emitter.js";
import { expression } from "./expression.js";
import { loopAttribute } from "./loop-variable.js";
import { quote } from "./quote.js";

export function label(node: Expression, { emitter }: Place): string {
  return quote(emitter.label(node));
}

/** Each site has a load of its own, so that V8 sees one shape there. */
function load(accessor: "getAttribute" | "getItem", node: Attribute | Item, name: string, place: Place): string {
  const { emitter } = place;
  const object = expression(node.object, place);
  const key = quote(name);
  const { from, isMethod } = directAccess(name);
  if (emitter.compact || from === "none")
    return wait(runtime(accessor, [object, key, label(node, place)], node.start, place), place);
  const [held, hold] = /^v\d+$/.test(object) ? [object, ""] : ["u", `u=${object},`];
  const found = from === "any" ? `(t=${held}?.[${key}])` : `${held}?.constructor===Object&&(t=${held}[${key}])`;
  const args = `${held},${key},${label(node, place)}`;
  const get = emitter.use(accessor);
  const slow = isMethod ? `${get}(${args})` : `${emitter.use("getField")}(t,${get},${args})`;
  return wait(`(${hold}${emitter.at(node.start)},${found}!==void 0&&typeof t!="function"?t:${slow})`, place);
}

export function attribute(node: Attribute, place: Place): string {
  return loopAttribute(node, place)?.code ?? load("getAttribute", node, node.name, place);
}

export function item(node: Item, place: Place): string {
  const { key } = node;
  if (key.type === "Literal" && typeof key.value === "string") return load("getItem", node, key.value, place);
  const args = [expression(node.object, place), expression(key, place), label(node, place)];
  return wait(runtime("getItem", args, node.start, place), place);
}

export function slice(node: Slice, place: Place): string {
  const parts = [node.object, node.lower, node.upper, node.step].map((part) =>
    part ? expression(part, place) : "null",
  );
  return runtime("slice", parts, node.start, place);
}
