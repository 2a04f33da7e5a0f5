// Blocks whose output is kept or treated before it is written: `set` blocks, `filter` and `autoescape`.
import type { AssignBlock, Autoescape, FilterBlock, Node } from "../../parser/ast.js";
import { forEachChild } from "../../parser/walk.js";
import { assign } from "./assign.js";
import { applied } from "./call.js";
import { type Place, runtime } from "./emitter.js";
import { condition } from "./operators.js";
import { intoMarkdown, write } from "./output.js";
import { statements } from "./statement.js";
import { enter } from "./variables.js";

/** The code for whether rendered text is markup at a place. */
export function escapesAt(place: Place): string {
  return place.autoescape === "runtime" ? "c.autoescape" : String(place.autoescape);
}

/** Runs a body into a buffer of its own. Gives that code, and the expression for the text after the filters. */
function capture(
  node: AssignBlock | FilterBlock,
  place: Place,
  yieldsToParent: boolean,
): [code: string, value: string] {
  const { emitter, fn } = place;
  const { async } = emitter.settings;
  const nodes: Node[] = [...node.body];
  forEachChild({ ...node, type: "FilterBlock", body: [] }, (argument) => nodes.push(argument));
  const buffer = { name: fn.local(), aside: async ? "" : fn.local() };
  const markdown = node.filters[0]?.name === "markdown" && !emitter.settings.known.isReplaced("markdown");
  const [inner, entry] = enter(place, [], nodes, { buffer, markdown, yieldsToParent });
  const start = async ? `${buffer.name}=new ${emitter.use("Sink")};` : `${buffer.name}=${buffer.aside}="";`;
  const code = start + entry + statements(node.body, inner);
  emitter.anchor(node.start);
  const text = async ? `${buffer.name}.text()` : `(${buffer.aside}+${buffer.name})`;
  // Markdown source is the author's own text: the values in it are protected already.
  let value = markdown ? `new ${emitter.use("Markup")}(${text})` : text;
  if (!markdown && node.filters.length > 0) value = runtime("rendered", [text, escapesAt(place)], node.start, place);
  for (const filter of node.filters) value = applied("filter", filter, value, inner);
  return [code, value];
}

export function assignBlock(node: AssignBlock, place: Place): string {
  const [code, value] = capture(node, place, false);
  const marked = runtime(
    node.filters.length > 0 ? "filteredBlock" : "rendered",
    [value, "c.autoescape"],
    node.start,
    place,
  );
  return code + assign(node.target, marked, place);
}

export function filterBlock(node: FilterBlock, place: Place): string {
  const [code, value] = capture(node, place, place.yieldsToParent);
  return code + write(intoMarkdown(runtime("blockText", [value], node.start, place), place), place);
}

export function autoescape(node: Autoescape, place: Place): string {
  const { value } = node;
  const fixed = value.type === "Literal" && place.autoescape !== "runtime";
  const [inner, entry] = enter(place, [], [value, ...node.body], {
    autoescape: fixed ? Boolean(value.value) : "runtime",
  });
  const saved = place.fn.local();
  const change = `${saved}=c.autoescape;c.autoescape=!!${condition(value, inner)};`;
  return `${entry}${change}try{${statements(node.body, inner)}}finally{c.autoescape=${saved}}\n`;
}
