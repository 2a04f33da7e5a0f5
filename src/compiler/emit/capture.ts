// Blocks whose output is kept or treated before it is written: `set` blocks, `filter` and `autoescape`.

import type { AssignBlock, Autoescape, FilterBlock } from "../../parser/ast.js";
import { innerFrame } from "../analyze/analysis.js";
import { exposesData } from "../context/expressions.js";
import { bind } from "./assign.js";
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
function capture(node: AssignBlock | FilterBlock, place: Place): [code: string, value: string] {
  const { emitter, fn } = place;
  const { async } = emitter.settings;
  const buffer = { name: fn.local(), aside: async ? "" : fn.local() };
  const [inner, entry] = enter(place, innerFrame(place.frame, node), buffer);
  const { markdown } = inner;
  const start = async ? `${buffer.name}=new ${emitter.use("Sink")};` : `${buffer.name}=${buffer.aside}="";`;
  const code = start + entry + statements(node.body, inner);
  emitter.anchor(node.start);
  const text = async ? `${buffer.name}.text()` : `(${buffer.aside}+${buffer.name})`;
  // Markdown source is the author's own text: the values in it are protected already.
  let value = markdown ? `new ${emitter.use("Markup")}(${text})` : text;
  if (!markdown && node.filters.length > 0) value = runtime("rendered", [text, escapesAt(place)], node.start, place);
  for (const filter of node.filters) value = applied("filter", filter, value, inner);
  if (exposesData(node.filters)) value = runtime("keptAsText", [value, escapesAt(place)], node.start, place);
  return [code, value];
}

export function assignBlock(node: AssignBlock, place: Place): string {
  const [code, value] = capture(node, place);
  const marked = runtime(
    node.filters.length > 0 ? "filteredBlock" : "rendered",
    [value, "c.autoescape"],
    node.start,
    place,
  );
  return code + bind(node.target, marked, place);
}

export function filterBlock(node: FilterBlock, place: Place): string {
  const [code, value] = capture(node, place);
  return code + write(intoMarkdown(runtime("blockText", [value], node.start, place), place), place);
}

export function autoescape(node: Autoescape, place: Place): string {
  const { value } = node;
  const [inner, entry] = enter(place, innerFrame(place.frame, node));
  const saved = place.fn.local();
  const change = `${saved}=c.autoescape;c.autoescape=!!${condition(value, inner)};`;
  return `${entry}${change}try{${statements(node.body, inner)}}finally{c.autoescape=${saved}}\n`;
}
