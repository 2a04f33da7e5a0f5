// The functions for a template and for each of its blocks, and `extends`.
import type { Block, Extends, Root, Statement } from "../../parser/ast.js";
import { analyse, anyStatement, readFirst } from "../analyze/scope.js";
import { type Emitter, type Place, runtime, wait } from "./emitter.js";
import { expression } from "./expression.js";
import { JsFunction } from "./function.js";
import { delegate } from "./import.js";
import { quote } from "./quote.js";
import { statements } from "./statement.js";
import { localVariables, openFrame, variableAt } from "./variables.js";

/** The outermost place of a root or block, which sees nothing but the context, and the code that enters it. */
function outermost(body: readonly Statement[], blockName: string | undefined, emitter: Emitter): [Place, string] {
  const isRoot = blockName === undefined;
  const candidates = (isRoot ? ["self"] : ["self", "super"]).filter((name) => emitter.mentions(name));
  const special = candidates.length > 0 ? readFirst(body, candidates) : [];
  const fn = new JsFunction(emitter, isRoot ? "root" : "block");
  const { escaping } = emitter.settings;
  const place: Place = {
    emitter,
    fn,
    frame: analyse(undefined, special, body),
    buffer: fn.buffer,
    autoescape: escaping !== "off",
    markdown: escaping === "markdown",
    topLevel: isRoot,
    conditional: false,
    yieldsToParent: isRoot,
    loop: undefined,
  };
  let code = openFrame(place.frame, place);
  for (const name of special) {
    const value =
      name === "self"
        ? `new ${emitter.use("TemplateReference")}(c)`
        : `${emitter.use("superBlock")}(c,${quote(blockName as string)},level)`;
    code += `${variableAt(name, place).code}=${value};`;
  }
  return [place, code];
}

function parameters(second: string, emitter: Emitter): string[] {
  return emitter.settings.async ? ["c", second, "o"] : ["c", second];
}

/** The template's own function. The functions of its blocks are left in `emitter.blocks`. */
export function root(node: Root, emitter: Emitter): string {
  emitter.inherits = anyStatement(node.body, ({ type }) => type === "Block" || type === "Extends");
  const [place, entry] = outermost(node.body, undefined, emitter);
  let code = entry + statements(node.body, place);
  if (emitter.parent !== "none") {
    emitter.anchor(emitter.extendsAt);
    code = `var parent;${code}if(parent){${delegate("renderParent", ["c", "parent"], emitter.extendsAt, place)}}`;
  }
  return place.fn.code(parameters("via", emitter), code, node.body[0]?.start ?? 0, "via");
}

export function extend(node: Extends, place: Place): string {
  const { emitter } = place;
  if (!place.topLevel)
    emitter.fail("extends can stand only at the top level of a template, or in an if there", node.start);
  const args = ["c", expression(node.template, place), "parent", String(place.markdown)];
  if (emitter.parent !== "certain") emitter.parent = place.conditional ? "maybe" : "certain";
  emitter.extendsAt = node.template.start;
  return `parent=${wait(runtime("extend", args, node.template.start, place), place)};\n`;
}

function defineBlock(node: Block, emitter: Emitter): void {
  if (emitter.blocks.has(node.name)) {
    emitter.fail(
      `The block "${node.name}" is defined twice`,
      node.start,
      `To print it again, write {{ self.${node.name}() }}.`,
    );
  }
  emitter.blocks.set(node.name, "");
  const [place, entry] = outermost(node.body, node.name, emitter);
  const via = quote(`block "${node.name}" rendered from`);
  emitter.blocks.set(
    node.name,
    place.fn.code(parameters("level", emitter), entry + statements(node.body, place), node.start, via),
  );
}

/** Renders the block where it stands. At the top level of a child, the parent says where it goes instead. */
export function block(node: Block, place: Place): string {
  const { emitter } = place;
  defineBlock(node, emitter);
  if (place.topLevel && emitter.parent === "certain") return "";
  emitter.anchor(node.start);
  const name = quote(node.name);
  const context = node.scoped ? `c.derive(${localVariables(place)})` : "c";
  const check = node.required ? `${runtime("requireBlock", ["c", name], node.start, place)};` : "";
  const code = check + delegate("renderBlock", [context, name, "0"], node.start, place);
  return place.topLevel && emitter.parent === "maybe" ? `if(!parent){${code}}` : code;
}
