// The grammar of the built-in tags. Each function starts after the tag's name and stops before its last delimiter.
import { skipSpace } from "../lexer/chars.js";
import type { Token } from "../lexer/token.js";
import type * as ast from "./ast.js";
import type { Statement } from "./ast.js";
import { argumentList, condition, expression, filter, tuple } from "./expressions.js";
import type { Language, Parser, TagGrammar } from "./parser.js";
import { newName, parameters, target } from "./targets.js";

const IF_ENDS = ["elif", "else", "endif"];
const FOR_ENDS = ["else", "endfor"];

function ifTag(parser: Parser, tag: Token): Statement {
  const branches: ast.If["branches"] = [];
  let part = tag;
  do {
    branches.push({ test: tuple(parser, condition), body: parser.section(tag, IF_ENDS), at: part.start });
    part = parser.next();
  } while (part.word === "elif");
  const otherwise = part.word === "else" ? parser.body(tag, "endif") : [];
  return { type: "If", branches, otherwise, start: tag.start, end: 0 };
}

function forTag(parser: Parser, tag: Token): Statement {
  const item = target(parser);
  parser.expect("in");
  const iterable = tuple(parser, condition);
  const test = parser.accept("if") ? expression(parser) : undefined;
  const recursive = parser.accept("recursive");
  const body = parser.section(tag, FOR_ENDS);
  const otherwise = parser.next().word === "else" ? parser.body(tag, "endfor") : [];
  return { type: "For", target: item, iterable, test, recursive, body, otherwise, start: tag.start, end: 0 };
}

function moreFilters(parser: Parser, filters: ast.Application[]): ast.Application[] {
  // Each filter wraps those before it, so these count as a chain too.
  const outer = parser.startChain();
  while (parser.accept("|")) {
    parser.link();
    filters.push(filter(parser));
  }
  parser.endChain(outer);
  return filters;
}

function setTag(parser: Parser, tag: Token): Statement {
  const { start } = tag;
  const assigned = target(parser, true);
  if (parser.accept("=")) return { type: "Assign", target: assigned, value: tuple(parser), start, end: 0 };
  const filters = moreFilters(parser, []);
  return { type: "AssignBlock", target: assigned, filters, body: parser.body(tag, "endset"), start, end: 0 };
}

function filterTag(parser: Parser, tag: Token): Statement {
  const filters = moreFilters(parser, [filter(parser)]);
  return { type: "FilterBlock", filters, body: parser.body(tag, "endfilter"), start: tag.start, end: 0 };
}

/** Items with commas between them, up to the end of the tag. */
function commaList<Item>(parser: Parser, item: () => Item): Item[] {
  const items: Item[] = [];
  while (parser.token.type !== "tagEnd") {
    if (items.length > 0) parser.expect(",", '"," or the end of the tag');
    items.push(item());
  }
  return items;
}

function withTag(parser: Parser, tag: Token): Statement {
  const bindings = commaList(parser, () => {
    const assigned = target(parser);
    parser.expect("=");
    return { target: assigned, value: expression(parser) };
  });
  return { type: "With", bindings, body: parser.body(tag, "endwith"), start: tag.start, end: 0 };
}

function printTag(parser: Parser): Statement[] {
  return commaList(parser, () => {
    const value = expression(parser);
    return { type: "Output", value, start: value.start, end: value.end };
  });
}

function autoescapeTag(parser: Parser, tag: Token): Statement {
  const value = expression(parser);
  return { type: "Autoescape", value, body: parser.body(tag, "endautoescape"), start: tag.start, end: 0 };
}

function macroTag(parser: Parser, tag: Token): Statement {
  const name = newName(parser, "the name of the macro");
  const params = parameters(parser);
  return { type: "Macro", name, params, body: parser.body(tag, "endmacro"), start: tag.start, end: 0 };
}

function callTag(parser: Parser, tag: Token): Statement {
  const params = parser.at("(") ? parameters(parser) : [];
  const call = expression(parser);
  if (call.type !== "Call") {
    parser.fail('The "call" tag needs a call', tag.start, `Write the parentheses too: ${parser.spell("call name()")}.`);
  }
  return { type: "CallBlock", call, params, body: parser.body(tag, "endcall"), start: tag.start, end: 0 };
}

function isBlank(node: Statement): boolean {
  return node.type === "Text" && skipSpace(node.text, 0) === node.text.length;
}

function blockTag(parser: Parser, tag: Token): Statement {
  const name = parser.expectName("the name of the block").word;
  const scoped = parser.accept("scoped");
  const required = parser.accept("required");
  if (parser.at("-")) parser.fail("The name of a block cannot hold a hyphen", undefined, "Use an underscore.");
  const body = parser.body(tag, "endblock");
  if (required && !body.every(isBlank)) {
    parser.fail(`The block "${name}" is required, so it can hold only whitespace and comments`);
  }
  if (!parser.accept(name) && parser.token.type === "name") {
    parser.fail(`The block open here is "${name}", from line ${parser.lineOf(tag.start)}, not "${parser.token.word}"`);
  }
  return { type: "Block", name, scoped, required, body, start: tag.start, end: 0 };
}

/** `with context` or `without context`, if either is there. */
export function contextClause(parser: Parser): boolean | undefined {
  if (parser.acceptPair("with", "context")) return true;
  return parser.acceptPair("without", "context") ? false : undefined;
}

function includeTag(parser: Parser, { start }: Token): Statement {
  const template = expression(parser);
  const ignoreMissing = parser.acceptPair("ignore", "missing");
  return { type: "Include", template, ignoreMissing, withContext: contextClause(parser) ?? true, start, end: 0 };
}

function importTag(parser: Parser, { start }: Token): Statement {
  const template = expression(parser);
  parser.expect("as");
  const alias = newName(parser);
  return { type: "Import", template, alias, withContext: contextClause(parser) ?? false, start, end: 0 };
}

function fromTag(parser: Parser, { start }: Token): Statement {
  const template = expression(parser);
  parser.expect("import");
  const names: ast.FromImport["names"] = [];
  let withContext: boolean | undefined;
  do {
    withContext = contextClause(parser);
    if (withContext !== undefined) break;
    const at = parser.token.start;
    const name = newName(parser, "a name to import");
    if (name.startsWith("_")) parser.fail(`"${name}" starts with an underscore, so it cannot be imported`, at);
    names.push({ name, alias: parser.accept("as") ? newName(parser) : name });
    withContext = contextClause(parser);
  } while (withContext === undefined && parser.accept(","));
  return { type: "FromImport", template, names, withContext: withContext ?? false, start, end: 0 };
}

/** `raw` is not among them, as it belongs to the lexer. */
const TAGS: ReadonlyMap<string, TagGrammar> = /* @__PURE__ */ new Map<string, TagGrammar>([
  ["if", ifTag],
  ["for", forTag],
  ["set", setTag],
  ["with", withTag],
  ["filter", filterTag],
  ["print", printTag],
  ["autoescape", autoescapeTag],
  ["macro", macroTag],
  ["call", callTag],
  ["block", blockTag],
  ["include", includeTag],
  ["import", importTag],
  ["from", fromTag],
  ["extends", (parser, { start }) => ({ type: "Extends", template: expression(parser), start, end: 0 })],
  ["do", (parser, { start }) => ({ type: "Do", value: tuple(parser), start, end: 0 })],
  ["break", (_, { start }) => ({ type: "Break", start, end: 0 })],
  ["continue", (_, { start }) => ({ type: "Continue", start, end: 0 })],
]);

export const JINJA: Language = { tags: TAGS, printed: tuple, expression, argumentList };
