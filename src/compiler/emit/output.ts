// Text and printed values.

import type { Expression, Output, Text } from "../../parser/ast.js";
import { anchorOf, guardsFor, mergeRun, protects } from "../common/printing.js";
import type { GuardCall } from "../context/guards.js";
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

/** The value that `code` gives, once it has passed some guards. */
function guarded(code: string, guards: readonly GuardCall[], offset: number, place: Place): string {
  if (guards.length === 0) return code;
  const { emitter } = place;
  const passed = guards.reduce(
    (value, { name, around }) => {
      const entries = Object.entries(around).map(
        ([key, each]) => `${key}:${typeof each === "string" ? quote(each) : each}`,
      );
      return runtime(name, [value, emitter.constant(`{${entries.join()}}`), emitter.use("toHtml")], offset, place);
    },
    place.autoescape === true ? code : "t",
  );
  return place.autoescape === true ? passed : `(t=${code},c.autoescape?${passed}:t)`;
}

function printed(node: Expression, guards: readonly GuardCall[], place: Place): string {
  const { emitter, autoescape } = place;
  let code: string | undefined;
  if (emitter.settings.finalize) {
    code = wait(runtime("finalized", ["c", expression(node, place)], node.start, place), place);
  } else if (guards.length === 0) {
    const counted = loopAttribute(node, place);
    if (counted?.isInt) return `(""+${counted.code})`;
    if (node.type === "Concat" && autoescape === true) return intoMarkdown(escapedConcat(node, place), place);
    const direct = node.type === "Call" && autoescape !== "runtime";
    const text = direct ? printedCall(node, autoescape ? "toHtml" : "str", place) : undefined;
    if (text) return intoMarkdown(text, place);
  }
  const value = guarded(printable(code ?? expression(node, place), place), guards, node.start, place);
  return intoMarkdown(toText(value, node.start, place), place);
}

/** A run of text and printed values. Neighbouring constants are merged. */
export function output(nodes: readonly (Text | Output)[], place: Place): string {
  const { parent, settings } = place.emitter;
  if (place.frame.yieldsToParent && parent === "certain") return "";
  const { writer } = place.buffer;
  const pieces: string[] = [];
  const text = mergeRun(nodes, place, settings, (before, node) => {
    const { value } = node;
    const guards = guardsFor(node, place, place.emitter.analysis);
    if (before && !writer) pieces.push(quote(before));
    place.emitter.anchor(anchorOf(value));
    if (!writer) pieces.push(printed(value, guards, place));
    else
      pieces.push(
        flatValue(
          before,
          value,
          place,
          guards.length > 0 ? guarded(expression(value, place), guards, value.start, place) : undefined,
        ),
      );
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
