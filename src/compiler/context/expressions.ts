// What the form of a printed expression says about its value.
import type { Application, Expression, Node } from "../../parser/ast.js";
import type { Surroundings } from "../../runtime/guards/guard.js";
import { forEachNode } from "../analyze/tree.js";

function hasPart(node: Expression, test: (part: Node) => boolean): boolean {
  let found = false;
  forEachNode(node, (each) => {
    found ||= test(each);
  });
  return found;
}

/** The filter may also be named in a string, as in `map("tojson")`. */
function makesJson(node: Node): boolean {
  return (node.type === "Filter" && node.name === "tojson") || (node.type === "Literal" && node.value === "tojson");
}

/** Every text that an expression can give, if all are literals: `"active" if current`. */
export function literalsOf(node: Expression | undefined): string[] | undefined {
  if (node === undefined) return [""];
  if (node.type === "Literal") return typeof node.value === "string" ? [node.value] : undefined;
  if (node.type !== "Conditional") return undefined;
  const consequent = literalsOf(node.consequent);
  const alternate = consequent && literalsOf(node.alternate);
  return alternate && [...(consequent as string[]), ...alternate];
}

/** The literal that a value starts with, as in `"/users/" ~ id`. */
export function literalStart(node: Expression): string | undefined {
  const first =
    node.type === "Concat"
      ? node.operands[0]
      : node.type === "Arithmetic" && node.rest[0].operator === "+"
        ? node.first
        : undefined;
  return first?.type === "Literal" && typeof first.value === "string" ? first.value : undefined;
}

export function isFilter(node: Expression, name: string): node is Expression & { type: "Filter" } {
  return node.type === "Filter" && node.name === name;
}

/** As in `replace("'", "\\'")`, or in a message that is written for a script. */
function escapesQuote(node: Expression): boolean {
  return node.type === "Literal" && typeof node.value === "string" && /\\["']/.test(node.value);
}

/** `variables` has the answer for each variable that has been set. */
export function madeBy(
  node: Expression,
  variables: ReadonlyMap<string, Surroundings["madeBy"]>,
): Surroundings["madeBy"] {
  if (node.type === "Name") return variables.get(node.name);
  if (node.type !== "Filter" && node.type !== "Call") return undefined;
  const isEscaper = node.type === "Filter" && /^(?:addslashes|escape_?(?:js|css)|(?:js|css)_?escape)/.test(node.name);
  if (isEscaper || node.args.positional.some(escapesQuote)) return "backslashes";
  if (node.type === "Call") return undefined;
  if (node.name === "tojson") return node.name;
  if (node.name === "join") return hasPart(node, makesJson) ? "tojson" : "join";
  if (/^(?:e|escape|forceescape)$/.test(node.name)) return "escape";
  const inner = madeBy(node.value, variables);
  return node.name === "safe" && inner !== "tojson" ? undefined : inner;
}

/** The variable or macro whose text is printed. */
export function sourceName(node: Expression): string | undefined {
  const source = node.type === "Call" ? node.callee : node;
  if (source.type === "Filter" && /^(?:trim|indent)$/.test(source.name)) return sourceName(source.value);
  return source.type === "Name" ? source.name : undefined;
}

/** Whether a value may be markup with quotes of its own. Text that is only joined or changed in case is not. */
export function mayHoldQuotes(node: Expression): boolean {
  if (node.type === "Attribute") return node.object.type !== "Name" || node.object.name !== "loop";
  const isEdit = node.type === "Filter" && /^(?:upper|lower|title|capitalize|join|replace)$/.test(node.name);
  if (!isEdit && node.type !== "Concat") return true;
  return hasPart(node, (each) => each.type === "Call" || makesJson(each));
}

function isData(node: Expression | undefined): boolean {
  return node !== undefined && node.type !== "Literal";
}

/** Whether the filters of a block may give data that is no longer escaped: they decode it, or copy in an argument. */
export function exposesData(filters: readonly Application[]): boolean {
  return filters.some(({ name, args: { positional, keywords, spread, keywordSpread } }) => {
    if (/^(?:striptags|b64decode|urldecode)$/.test(name)) return true;
    if (name === "wordwrap")
      return isData(positional[2]) || keywords.some((each) => each.name === "wrapstring" && isData(each.value));
    const args = [...positional, ...keywords.map(({ value }) => value), spread, keywordSpread];
    return /^(?:d|default|replace|format|join|truncate|indent)$/.test(name) && args.some(isData);
  });
}
