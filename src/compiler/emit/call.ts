// Calls, filters and tests.

import type { Application, Arguments, Call, Expression } from "../../parser/ast.js";
import { inlineAccess } from "../../runtime/values/sandbox.js";
import { contextNeeded } from "../common/operators.js";
import { label } from "./access.js";
import { inlined, type Place, runtime, wait } from "./emitter.js";
import { expression } from "./expression.js";
import { loopCycle } from "./loop-variable.js";
import { settled } from "./operators.js";
import { quote, quoteAll } from "./quote.js";
import { localVariables } from "./variables.js";

/** The written arguments as code, keyword values last, and the code for the keywords' names. */
interface Written {
  values: string[];
  names: string;
}

function written(args: Arguments, place: Place, caller?: string): Written {
  const values = [...args.positional, ...args.keywords.map(({ value }) => value)].map((arg) => expression(arg, place));
  const names = args.keywords.map(({ name }) => name);
  if (caller) {
    values.push(caller);
    names.push("caller");
  }
  return { values, names: names.length > 0 ? place.emitter.constant(quoteAll(names)) : "void 0" };
}

function spread(args: Arguments, { values, names }: Written, offset: number, place: Place): string | undefined {
  if (!args.spread && !args.keywordSpread) return undefined;
  const list = args.spread ? settled(expression(args.spread, place), place) : "void 0";
  const dict = args.keywordSpread ? expression(args.keywordSpread, place) : "void 0";
  return wait(runtime("spreadArguments", [`[${values.join()}]`, names, list, dict], offset, place), place);
}

/** A local or a plain name in quotes, which stores no position of its own. */
const IS_SIMPLE = /^(?:v\d+|"\w*")$/;

/** Arguments of which the last stores the position, for callees that would notice a spare one. */
function positioned(values: readonly string[], offset: number, place: Place): string {
  const at = place.emitter.at(offset);
  const last = (value: string): string => (IS_SIMPLE.test(value) ? `(${at},${value})` : `(t=${value},${at},t)`);
  return values.map((value, index) => (index === values.length - 1 ? last(value) : value)).join();
}

function withLocals(place: Place): string {
  const locals = localVariables(place);
  return locals === "void 0" ? "c" : `c.derive(${locals})`;
}

/** The context to call with. It has the local variables only for a callee that is known to read them. */
function contextFor(callee: Expression, place: Place): string {
  const { origin, settings } = place.emitter;
  const needed = contextNeeded(callee, settings.known);
  if (needed !== "markdown") return needed === "locals" ? withLocals(place) : "c";
  const holder = origin.name === undefined ? "void 0" : "origin.name";
  return `c.derive(${localVariables(place, true)},${holder},${place.autoescape === true})`;
}

function calleeOf({ callee }: Call, place: Place): string {
  place.fn.calls = true;
  if (callee.type === "Name") place.emitter.called.add(callee.name);
  const { emitter } = place;
  if (callee.type === "Name" && emitter.settings.components)
    return wait(runtime("component", ["c", expression(callee, place), quote(callee.name)], callee.start, place), place);
  if (callee.type !== "Attribute") return expression(callee, place);
  const [object, key] = [expression(callee.object, place), quote(callee.name)];
  const method = runtime("getMethod", [object, key, label(callee, place)], callee.start, place);
  const isImport = callee.object.type === "Name" && emitter.modules.has(callee.object.name) && /^v\d+$/.test(object);
  if (!isImport || emitter.compact || inlineAccess(callee.name) === "none") return wait(method, place);
  // As at a dot, a load of the site's own is quicker than the shared one.
  return wait(`(${object} instanceof ${emitter.use("Module")}&&${object}.record()[${key}]||${method})`, place);
}

/** `caller` is the code for the body of a call block. */
export function call(node: Call, place: Place, caller?: string): string {
  const cycled = caller ? undefined : loopCycle(node, place);
  if (cycled) return cycled;
  const head = [contextFor(node.callee, place), calleeOf(node, place)];
  const args = written(node.args, place, caller);
  const all = spread(node.args, args, node.start, place);
  return wait(
    runtime("call", [...head, ...(all ? [`...${all}`] : [`[${args.values.join()}]`, args.names])], node.start, place),
    place,
  );
}

/**
 * A call whose result is written at once, as `print(result)`. A macro's body is then called directly.
 * Gives `undefined` where the general form is needed.
 */
export function printedCall(
  node: Call,
  print: "toHtml" | "str" | "blockText",
  place: Place,
  caller?: string,
): string | undefined {
  const { emitter } = place;
  if (node.args.spread || node.args.keywordSpread) return undefined;
  if (node.callee.type === "Attribute" && node.callee.name === "cycle") return undefined;
  const head = `${contextFor(node.callee, place)},${calleeOf(node, place)},${emitter.at(node.start)}`;
  const { values, names } = written(node.args, place, caller);
  // A site remembers its last callee, so it is not shared with others of its shape.
  const unique = emitter.compact ? "" : `/*${emitter.name("")}*/`;
  const { async } = emitter.settings;
  const site = emitter.constant(
    `new ${emitter.use("CallSite")}(${values.length},${names},${emitter.use(print)}${async ? ",true" : ""})${unique}`,
  );
  const code = `${site}.printer(${head})(${positioned(values, node.start, place)})`;
  return async ? wait(`${emitter.use("startCall")}(${code})`, place) : code;
}

/** A filter or test on the value that `input` is the code for. */
export function applied(kind: "filter" | "test", node: Application, input: string, place: Place): string {
  const { emitter } = place;
  const { known } = emitter.settings;
  let context = known.readsContext(kind, node.name) ? withLocals(place) : "c";
  // A parent that escapes runs in the context of its child, which may not.
  if (node.name === "markdown" && place.autoescape === true) context = `${context}.derive(void 0,void 0,true)`;
  const args = written(node.args, place);
  const all = spread(node.args, args, node.at, place);
  if (all)
    return wait(runtime("applySpread", [context, quote(kind), quote(node.name), input, all], node.at, place), place);
  const own = inlined(`${kind} ${node.name}`, [input, ...args.values], place);
  if (own) return own;
  const bound = emitter.constant(`link.${kind}(${quote(node.name)},${args.values.length},${args.names})`);
  const values = positioned([input, ...args.values], node.at, place);
  const code = known.ignoresContext?.(kind, node.name) ? `${bound}(${values})` : `${bound}.call(${context},${values})`;
  return emitter.settings.async && known.neverWaits(kind, node.name) ? code : wait(code, place);
}
