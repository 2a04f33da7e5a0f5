// `burin/nunjucks/runtime`: all that the generated code of a Nunjucks template calls. It is the ABI, with JavaScript's
// rules in the place of Python's. Precompiled modules import these by name, so none may change its meaning.
import { protect as protectJinja } from "../../markdown/protect.js";
import type { Context } from "../../runtime/calls/context.js";
import { reserveText } from "../../runtime/state/limits.js";
import { FRAME } from "./frames.js";

export * from "../../abi/abi.js";
export { library } from "../library/index.js";
export { getField, getItem, getItem as getAttribute, getMethod } from "./access.js";
export { CallSite, call } from "./calls.js";
export { link } from "./link.js";
export { Loop, Loop as Iteration, unpack, withItems, withItems as withContents } from "./loops.js";
export { Macro } from "./macros.js";
export {
  add,
  divide,
  equals,
  floorDivide,
  greater,
  greaterOrEqual,
  isIn,
  isInLater,
  less,
  lessOrEqual,
  makeDict,
  modulo,
  multiply,
  negate,
  plus,
  power,
  slice,
  subtract,
  truthy,
} from "./operators.js";
export { importFixed, importTemplate, importWithContext } from "./templates.js";
export { str, toHtml } from "./text.js";

// There is no undefined value but JavaScript's.

export function defined(value: unknown): unknown {
  return value;
}

export function missing(): undefined {
  return undefined;
}

export { defined as float, missing as unset };

/** The only variables that lowered code asks its context for are the frame and `markdown`. */
export function resolve(context: Context, name: string, _declared: unknown, walked: boolean): unknown {
  return walked && name === FRAME ? undefined : context.lookup(name);
}

/** A captured block is plain text, and is escaped again when it is printed. */
export function rendered(text: string): string {
  reserveText(text.length);
  return text;
}

/** Markdown knows a value's entities by Jinja's spelling. */
export function protect(html: string): string {
  return protectJinja(html.includes("&") ? html.replaceAll("&quot;", "&#34;").replaceAll("&#92;", "\\") : html);
}
