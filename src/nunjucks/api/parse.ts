// `nunjucks.parser`. Eleventy parses the templates of computed data, to find the variables that each one reads.
import { parseSource } from "../../compiler/compile.js";
import { isWritten } from "../../compiler/dialect.js";
import { COMPILER } from "../../environment/rendering-environment.js";
import type { Node } from "../../parser/ast.js";
import { forEachChild } from "../../parser/walk.js";
import { BACKEND, Environment } from "./environment.js";
import { atOnce } from "./errors.js";
import { nodes } from "./nodes.js";
import { positionIn } from "./positions.js";
import type { ConfigureOptions, Extension } from "./types.js";
import { orUnsupported } from "./unsupported.js";

function parse(source: string, extensions: readonly Extension[] = [], options?: ConfigureOptions): object {
  const env = new Environment([], options);
  Object.assign(env.extensions, extensions);
  env[BACKEND].noteExtensions();
  const origin = { name: undefined, source };
  const values: object[] = [];
  const add = (kind: "Symbol" | "Literal" | "TemplateData", value: unknown, offset: number): void => {
    const { lineno, colno } = positionIn(origin, offset);
    values.push(new nodes[kind](lineno, colno, value));
  };
  const visit = (node: Node): void => {
    if (node.type === "Filter" && isWritten(node.name)) add("Symbol", node.name, node.at);
    forEachChild(node, visit);
    if (node.type === "Name" && isWritten(node.name)) add("Symbol", node.name, node.start);
    else if (node.type === "Attribute") add("Literal", node.name, node.end - node.name.length);
    else if (node.type === "Literal") add("Literal", node.value, node.start);
    else if (node.type === "Text") add("TemplateData", node.text, node.start);
  };
  visit(atOnce(() => parseSource(origin, env[BACKEND].environment[COMPILER].grammar)));
  return orUnsupported("The tree of parser.parse", {
    findAll: (kind: new () => object) => values.filter((value) => value instanceof kind),
  });
}

/** Its `parse` gives a tree whose `findAll` finds the symbols and literals of a template. Any other member is an error. */
export const parser: {
  // biome-ignore lint/suspicious/noExplicitAny: Nunjucks' own types leave the nodes open
  parse(source: string, extensions?: readonly Extension[], options?: ConfigureOptions): any;
} = orUnsupported("parser", { parse });
