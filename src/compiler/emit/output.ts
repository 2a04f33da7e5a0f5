// Text and printed values.

import type { Expression, Output, Text } from "../../parser/ast.js";
import { anchorOf, mergeRun, protects } from "../common/printing.js";
import { printedCall } from "./call.js";
import { type Place, runtime, wait } from "./emitter.js";
import { expression } from "./expression.js";
import { flatText, flatValue } from "./flat-loops/output.js";
import { loopAttribute } from "./loop-variable.js";
import { escapedConcat, printable } from "./operators.js";
import { quote } from "./quote.js";

/** More pieces than this are split over several statements. */
const LONGEST_RUN = 64;

/** Writes the string that `code` gives. */
export function write(code: string, { buffer, emitter }: Place): string {
  return emitter.settings.async ? `${buffer.name}.write(${code});\n` : `${buffer.name}+=${code};\n`;
}

/** HTML on its way into Markdown source keeps its entities apart from those that the author wrote. */
export function intoMarkdown(html: string, place: Place): string {
  return protects(place) ? `${place.emitter.use("protect")}(${html})` : html;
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
    const text = direct ? printedCall(node, autoescape ? "toHtml" : "str", place) : undefined;
    if (text) return intoMarkdown(text, place);
  }
  return intoMarkdown(toText(printable(code ?? expression(node, place), place), node.start, place), place);
}

/** A run of text and printed values. Neighbouring constants are merged. */
export function output(nodes: readonly (Text | Output)[], place: Place): string {
  const { parent, settings } = place.emitter;
  if (place.frame.yieldsToParent && parent === "certain") return "";
  const { writer } = place.buffer;
  const pieces: string[] = [];
  const text = mergeRun(nodes, place, settings, (before, value) => {
    if (before && !writer) pieces.push(quote(before));
    place.emitter.anchor(anchorOf(value));
    pieces.push(writer ? flatValue(before, value, place) : printed(value, place));
  });
  if (writer) return pieces.join("") + (text && flatText(text, place));
  if (text) pieces.push(quote(text));
  // Async code writes piece by piece, so that a stream can send what stands before a slow value.
  const size = settings.async ? 1 : LONGEST_RUN;
  let code = "";
  for (let index = 0; index < pieces.length; index += size)
    code += write(pieces.slice(index, index + size).join("+"), place);
  return place.frame.yieldsToParent && parent === "maybe" ? `if(!parent){${code}}` : code;
}
