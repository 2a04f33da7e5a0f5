// Text and printed values.
import { NO_TAG, protect } from "../../markdown/protect.js";
import type { Expression, Output, Text } from "../../parser/ast.js";
import { escapeText } from "../../runtime/values/markup.js";
import { printedCall, printedJoin } from "./call.js";
import { type Place, runtime, wait } from "./emitter.js";
import { expression } from "./expression.js";
import { flatText, flatValue } from "./flat-loops/output.js";
import { loopAttribute } from "./loop-variable.js";
import { escapedConcat, printable } from "./operators.js";

/** More pieces than this are split over several statements. */
const LONGEST_RUN = 64;

/** Writes the string that `code` gives. */
export function write(code: string, { buffer, emitter }: Place): string {
  return emitter.settings.async ? `${buffer.name}.write(${code});\n` : `${buffer.name}+=${code};\n`;
}

/** HTML on its way into Markdown source keeps its entities apart from those that the author wrote. */
export function intoMarkdown(html: string, place: Place): string {
  return place.markdown && place.autoescape ? `${place.emitter.use("protect")}(${html})` : html;
}

/** The offset on whose line Jinja reports an error in a printed expression: that of its last operation. */
function anchorOf(node: Expression): number {
  if (node.type === "Filter" || node.type === "Test" || node.type === "Attribute") return node.at;
  if (node.type === "Call") return node.callee.type === "Attribute" ? node.callee.at : node.start;
  return node.type === "Arithmetic" && node.rest.length > 1 ? (node.rest.at(-1)?.at as number) : node.start;
}

/** The text of a printed literal, where it is known while compiling. */
function constantText(node: Expression, place: Place): string | undefined {
  if (node.type !== "Literal" || place.emitter.settings.finalize || place.autoescape === "runtime") return undefined;
  if (typeof node.value === "number") return String(node.value);
  if (typeof node.value !== "string") return undefined;
  const text = place.autoescape ? escapeText(node.value) : node.value;
  return place.markdown && place.autoescape ? protect(text) : text;
}

/** The text for a value: escaped or not, as the place has it. */
export function toText(code: string, offset: number, place: Place): string {
  const { emitter, autoescape } = place;
  if (autoescape !== "runtime") return runtime(autoescape ? "toHtml" : "str", [code], offset, place);
  return `(c.autoescape?${emitter.use("toHtml")}:${emitter.use("str")})(${code},${emitter.at(offset)})`;
}

function printed(node: Expression, place: Place): string {
  const { emitter, autoescape } = place;
  let code: string | undefined;
  if (emitter.settings.finalize) {
    code = wait(runtime("finalized", ["c", expression(node, place)], node.start, place), place);
  } else {
    const counted = loopAttribute(node, place);
    if (counted?.isInt) return `(""+${counted.code})`;
    if (node.type === "Concat" && autoescape === true) return intoMarkdown(escapedConcat(node, place), place);
    const direct = node.type === "Call" && autoescape !== "runtime";
    let text = direct ? printedCall(node, autoescape ? "toHtml" : "str", place) : undefined;
    if (node.type === "Filter" && autoescape === true) text = printedJoin(node, place);
    if (text) return intoMarkdown(text, place);
  }
  return intoMarkdown(toText(printable(code ?? expression(node, place), place), node.start, place), place);
}

/** Whether data is printed into Markdown where it would name a tag, as in `<{{ url }}>`. */
function namesTag(before: string, node: Text | Output, place: Place): boolean {
  if (!place.markdown || !place.autoescape || node.type !== "Output") return false;
  const isMarked = node.value.type === "Filter" && node.value.name === "safe";
  return !isMarked && (before.endsWith("<") || before.endsWith("</"));
}

/** A run of text and printed values. Neighbouring constants are merged. */
export function output(nodes: readonly (Text | Output)[], place: Place): string {
  const { parent, settings } = place.emitter;
  if (place.yieldsToParent && parent === "certain") return "";
  const { writer } = place.buffer;
  const pieces: string[] = [];
  let text = "";
  for (const node of nodes) {
    if (namesTag(text, node, place)) text += NO_TAG;
    const constant = node.type === "Text" ? node.text : constantText(node.value, place);
    if (constant !== undefined) text += constant;
    else if (node.type === "Output") {
      if (text && !writer) pieces.push(place.emitter.datum(text));
      place.emitter.anchor(anchorOf(node.value));
      pieces.push(writer ? flatValue(text, node.value, place) : printed(node.value, place));
      text = "";
    }
  }
  if (writer) return pieces.join("") + (text && flatText(text, place));
  if (text) pieces.push(place.emitter.datum(text));
  // Async code writes piece by piece, so that a stream can send what stands before a slow value.
  const size = settings.async ? 1 : LONGEST_RUN;
  let code = "";
  for (let index = 0; index < pieces.length; index += size)
    code += write(pieces.slice(index, index + size).join("+"), place);
  return place.yieldsToParent && parent === "maybe" ? `if(!parent){${code}}` : code;
}
