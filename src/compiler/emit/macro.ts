// `macro` and `call`.
import type { CallBlock, Expression, MacroDefinition } from "../../parser/ast.js";
import { analyse, readFirst } from "../analyze/scope.js";
import { store } from "./assign.js";
import { call, printedCall } from "./call.js";
import { changed, type Place, runtime } from "./emitter.js";
import { expression } from "./expression.js";
import { JsFunction } from "./function.js";
import { intoMarkdown, toText, write } from "./output.js";
import { quote, quoteAll } from "./quote.js";
import { statements } from "./statement.js";
import { openFrame, variableAt } from "./variables.js";

/** In the order in which the body takes them, after its parameters. */
const SPECIAL = ["varargs", "kwargs", "caller"];

/** Gives each parameter that was left out its default. A default sees the parameters before it, and those given. */
function defaults(node: MacroDefinition | CallBlock, place: Place): string {
  const variables = node.params.map(({ name }) => variableAt(name, place));
  for (const variable of variables) variable.ready = false;
  return node.params
    .map(({ name, fallback }, index) => {
      const absent = `${place.emitter.use("missing")}(${quote(`parameter '${name}' was not provided`)})`;
      const value = fallback ? expression(fallback, place) : absent;
      variables[index].ready = true;
      return `if(${variables[index].code}===void 0)${variables[index].code}=${value};`;
    })
    .join("");
}

function special(name: string, place: Place): string {
  const { emitter } = place;
  const { code } = variableAt(name, place);
  if (name === "varargs") return `${code}=new ${emitter.use("Tuple")}(${code}??[]);`;
  return `${code}??=${name === "kwargs" ? `${emitter.use("makeDict")}([])` : `${emitter.use("missing")}("No caller defined")`};`;
}

/** The code that makes the macro, or the body of a call block as one. */
function define(node: MacroDefinition | CallBlock, place: Place): string {
  const { emitter } = place;
  const name = node.type === "Macro" ? node.name : null;
  const declared = node.params.map((param) => param.name);
  const used = readFirst(node.body, SPECIAL);
  if (used.includes("caller") && node.params.some((param) => param.name === "caller" && !param.fallback)) {
    emitter.fail('A parameter named "caller" needs a default, or must be left out', node.start);
  }
  const implied = SPECIAL.filter((each) => used.includes(each) && !declared.includes(each));
  const fallbacks = node.params.flatMap(({ fallback }): Expression[] => (fallback ? [fallback] : []));
  const frame = analyse(place.frame, [...declared, ...implied], [...fallbacks, ...node.body]);
  const fn = new JsFunction(emitter, "macro");
  const inner = changed(
    place,
    { fn, buffer: fn.buffer, markdown: false, yieldsToParent: false, loop: place.loop && "outer" },
    frame,
  );
  const params = [...declared, ...implied].map((each) => {
    const variable = variableAt(each, inner);
    variable.code = emitter.name("v");
    return variable.code;
  });
  const entry = openFrame(frame, inner) + implied.map((each) => special(each, inner)).join("") + defaults(node, inner);
  const via = quote(name === null ? "caller() called from" : `macro "${name}" called from`);
  const body = fn.code(params, entry + statements(node.body, inner), node.start, via);
  emitter.anchor(node.start);
  const flags = [...implied, ...(declared.includes("caller") && used.includes("caller") ? ["caller"] : [])];
  if (emitter.settings.async) flags.push("async");
  const shape = `{name:${name === null ? "null" : quote(name)},params:${quoteAll(declared)}${flags.map((flag) => `,${flag}:true`).join("")}}`;
  return `new ${emitter.use("Macro")}(${emitter.constant(shape)},${body})`;
}

export function macro(node: MacroDefinition, place: Place): string {
  return store(node.name, define(node, place), place);
}

/** As in Jinja the result is written as it is, unless an extension asked for it to be escaped. */
export function callBlock(node: CallBlock, place: Place): string {
  if (node.call.args.keywords.some(({ name }) => name === "caller")) {
    place.emitter.fail('A call block passes "caller" itself', node.start);
  }
  const caller = define(node, place);
  const text = node.escapeResult
    ? toText(call(node.call, place, caller), node.start, place)
    : (printedCall(node.call, "blockText", place, caller) ??
      runtime("blockText", [call(node.call, place, caller)], node.start, place));
  return write(intoMarkdown(text, place), place);
}
