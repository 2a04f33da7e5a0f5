// `macro` and `call`.
import type { CallBlock, MacroDefinition } from "../../parser/ast.js";
import { innerFrame } from "../analyze/analysis.js";
import { planMacro } from "../common/bodies.js";
import { store } from "./assign.js";
import { call, printedCall } from "./call.js";
import { changed, type Place, runtime } from "./emitter.js";
import { expression } from "./expression.js";
import { JsFunction } from "./function.js";
import { intoMarkdown, toText, write } from "./output.js";
import { quote, quoteAll } from "./quote.js";
import { statements } from "./statement.js";
import { localOf, openFrame } from "./variables.js";

/** Gives each parameter that was left out its default. A default sees the parameters before it, and those given. */
function defaults(node: MacroDefinition | CallBlock, place: Place): string {
  return node.params
    .map(({ name, fallback }) => {
      const absent = `${place.emitter.use("missing")}(${quote(`parameter '${name}' was not provided`)})`;
      const local = localOf(name, place);
      return `if(${local}===void 0)${local}=${fallback ? expression(fallback, place) : absent};`;
    })
    .join("");
}

function special(name: string, place: Place): string {
  const { emitter } = place;
  const code = localOf(name, place);
  if (name === "varargs") return `${code}=new ${emitter.use("Tuple")}(${code}??[]);`;
  return `${code}??=${name === "kwargs" ? `${emitter.use("makeDict")}([])` : `${emitter.use("missing")}("No caller defined")`};`;
}

/** The code that makes the macro, or the body of a call block as one. */
function define(node: MacroDefinition | CallBlock, place: Place): string {
  const { emitter } = place;
  const frame = innerFrame(place.frame, node);
  const plan = planMacro(node, frame, emitter.settings.async);
  const fn = new JsFunction(emitter, "macro");
  const inner = changed(place, { fn, buffer: fn.buffer, frame });
  const entry = openFrame(inner) + plan.implied.map((each) => special(each, inner)).join("") + defaults(node, inner);
  const { name, params, ...flags } = plan.shape;
  const locals = [...params, ...plan.implied].map((each) => localOf(each, inner));
  const body = fn.code(locals, entry + statements(node.body, inner), node.start, quote(plan.via));
  emitter.anchor(node.start);
  const fields = Object.keys(flags).map((flag) => `,${flag}:true`);
  const shape = `{name:${name === null ? "null" : quote(name)},params:${quoteAll(params)}${fields.join("")}}`;
  return `new ${emitter.use("Macro")}(${emitter.constant(shape)},${body})`;
}

export function macro(node: MacroDefinition, place: Place): string {
  return store(node.name, define(node, place), place);
}

/** As in Jinja the result is written as it is, unless an extension asked for it to be escaped. */
export function callBlock(node: CallBlock, place: Place): string {
  const caller = define(node, place);
  const text = node.escapeResult
    ? toText(call(node.call, place, caller), node.start, place)
    : (printedCall(node.call, "blockText", place, caller) ??
      runtime("blockText", [call(node.call, place, caller)], node.start, place));
  return write(intoMarkdown(text, place), place);
}
