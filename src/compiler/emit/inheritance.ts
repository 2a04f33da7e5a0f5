// The functions for a template and for each of its blocks, and `extends`.
import type { Block, Extends } from "../../parser/ast.js";
import type { Frame, Reference } from "../analyze/analysis.js";
import { printingIn } from "../common/printing.js";
import { type Emitter, type Place, runtime, wait } from "./emitter.js";
import { expression } from "./expression.js";
import { JsFunction } from "./function.js";
import { delegate } from "./import.js";
import { quote } from "./quote.js";
import { statements } from "./statement.js";
import { localOf, localVariables, openFrame } from "./variables.js";

/** The outermost place of a root or block, which sees nothing but the context, and the code that enters it. */
function outermost(frame: Frame, emitter: Emitter): [Place, string] {
  const fn = new JsFunction(emitter, frame.kind === "template" ? "root" : "block");
  const { autoescape, markdown } = printingIn(frame, undefined, emitter.settings);
  const place: Place = { emitter, fn, frame, buffer: fn.buffer, autoescape, markdown };
  let code = openFrame(place);
  for (const name of frame.special) {
    const value =
      name === "self"
        ? `new ${emitter.use("TemplateReference")}(c)`
        : `${emitter.use("superBlock")}(c,${quote((frame.node as Block).name)},level)`;
    code += `${localOf(name, place)}=${value};`;
  }
  return [place, code];
}

function parameters(second: string, emitter: Emitter): string[] {
  return emitter.settings.async ? ["c", second, "o"] : ["c", second];
}

/** The template's own function. The functions of its blocks are left in `emitter.blocks`. */
export function root(emitter: Emitter): string {
  const node = emitter.analysis.tree;
  const [place, entry] = outermost(emitter.analysis.root, emitter);
  let code = entry + statements(node.body, place);
  if (emitter.parent !== "none") {
    emitter.anchor(emitter.extendsAt);
    code = `var parent;${code}if(parent){${delegate("renderParent", ["c", "parent"], emitter.extendsAt, place)}}`;
  }
  return place.fn.code(parameters("via", emitter), code, node.body[0]?.start ?? 0, "via");
}

export function extend(node: Extends, place: Place): string {
  const { emitter } = place;
  const { conditional } = emitter.analysis.references.find((each) => each.node === node) as Reference;
  const args = ["c", expression(node.template, place), "parent", String(place.markdown)];
  if (emitter.parent !== "certain") emitter.parent = conditional ? "maybe" : "certain";
  emitter.extendsAt = node.template.start;
  return `parent=${wait(runtime("extend", args, node.template.start, place), place)};\n`;
}

function defineBlock(node: Block, emitter: Emitter): void {
  emitter.blocks.set(node.name, "");
  const [place, entry] = outermost(emitter.analysis.blocks.get(node.name) as Frame, emitter);
  const via = quote(`block "${node.name}" rendered from`);
  emitter.blocks.set(
    node.name,
    place.fn.code(parameters("level", emitter), entry + statements(node.body, place), node.start, via),
  );
}

/** Renders the block where it stands. At the top level of a child, the parent says where it goes instead. */
export function block(node: Block, place: Place): string {
  const { emitter } = place;
  const topLevel = place.frame.kind === "template";
  defineBlock(node, emitter);
  if (topLevel && emitter.parent === "certain") return "";
  emitter.anchor(node.start);
  const name = quote(node.name);
  const context = node.scoped ? `c.derive(${localVariables(place)})` : "c";
  const check = node.required ? `${runtime("requireBlock", ["c", name], node.start, place)};` : "";
  const code = check + delegate("renderBlock", [context, name, "0"], node.start, place);
  return topLevel && emitter.parent === "maybe" ? `if(!parent){${code}}` : code;
}
