// The tags of Nunjucks. Each function starts after the tag's name and stops before its last delimiter.

import type { Origin } from "../../errors/report.js";
import type { Token } from "../../lexer/token.js";
import type { Expression, FromImport, If, Name, Parameter, Statement, Target } from "../../parser/ast.js";
import { itemsUntil } from "../../parser/expressions.js";
import type { Language, Parser, TagGrammar } from "../../parser/parser.js";
import { contextClause } from "../../parser/statements.js";
import { assign, identical, variable } from "./nodes.js";
import { application, argumentList, isConstant, primary } from "./operands.js";
import { expression } from "./operators.js";

/** Gives the name to ask the loader for, when the template `from` names another. */
export type Resolver = (name: string, from: Pick<Origin, "name" | "filename">) => string;

const IF_ENDS = ["elif", "elseif", "else", "endif"];
const CASE_ENDS = ["case", "default", "endswitch"];
const ENDS: Language["ends"] = new Map([
  ["if", IF_ENDS],
  ["ifAsync", IF_ENDS],
  ["switch", CASE_ENDS],
  ["asyncEach", ["else", "endeach"]],
  ["asyncAll", ["else", "endall"]],
]);

function newName(parser: Parser, wanted?: string): Name {
  const token = parser.expectName(wanted);
  if (isConstant(token.word)) parser.fail(`Cannot assign to the constant "${token.word}"`, token.start);
  return variable(token.word, token);
}

function newNames(parser: Parser): Name[] {
  const names = [newName(parser)];
  while (parser.accept(",")) names.push(newName(parser));
  return names;
}

function ifTag(parser: Parser, tag: Token): Statement {
  const branches: If["branches"] = [];
  let part = tag;
  do {
    branches.push({ test: expression(parser), body: parser.section(tag, IF_ENDS), at: part.start });
    part = parser.next();
  } while (part.word === "elif" || part.word === "elseif");
  const otherwise = part.word === "else" ? parser.body(tag, "endif") : [];
  return { type: "If", branches, otherwise, start: tag.start, end: 0 };
}

/** Whether nothing but comments stands in a case that was just read. White space counts, even where a `-` trims it. */
function isBlankCase({ origin, syntax, token }: Parser, opened: number): boolean {
  const written = origin.source.slice(opened, origin.source.lastIndexOf(syntax.blockStartString, token.start));
  let rest = syntax.trimBlocks ? written.replace(/^\r?\n/, "") : written;
  if (syntax.lstripBlocks && rest !== written && /^[^\S\n]*$/.test(rest)) return true;
  while (rest.startsWith(syntax.commentStartString) && rest.includes(syntax.commentEndString))
    rest = rest.slice(rest.indexOf(syntax.commentEndString) + syntax.commentEndString.length);
  return rest === "";
}

/** As in JavaScript, cases are compared by `===`, and one with an empty body shares that of the next. */
function switchTag(parser: Parser, tag: Token): Statement[] {
  const subject = assign("%switch", expression(parser), tag);
  const branches: If["branches"] = [];
  let operands: Expression[] = [];
  parser.section(tag, CASE_ENDS);
  let part = parser.next();
  for (; part.word === "case"; part = parser.next()) {
    operands.push(identical(variable("%switch", part), expression(parser), part.start));
    const opened = parser.token.end;
    const body = parser.section(tag, CASE_ENDS);
    if (body.length === 0 && isBlankCase(parser, opened)) continue;
    const test: Expression = { type: "Logical", operator: "or", operands, start: part.start, end: part.end };
    branches.push({ test, body, at: part.start });
    operands = [];
  }
  const otherwise = part.word === "default" ? parser.body(tag, "endswitch") : [];
  if (branches.length === 0) return [subject, ...otherwise];
  return [subject, { type: "If", branches, otherwise, start: tag.start, end: parser.lastEnd }];
}

function loopTag(closer: string): TagGrammar {
  return (parser, tag) => {
    const targets = newNames(parser);
    const target: Target =
      targets.length > 1 ? { type: "Unpack", targets, start: targets[0].start, end: parser.lastEnd } : targets[0];
    parser.expect("in");
    const iterable = expression(parser);
    const body = parser.section(tag, ["else", closer]);
    const otherwise = parser.next().word === "else" ? parser.body(tag, closer) : [];
    return { type: "For", target, iterable, recursive: false, body, otherwise, start: tag.start, end: 0 };
  };
}

/** With several names, each gets the whole value. */
function setTag(parser: Parser, tag: Token): Statement | Statement[] {
  const names = newNames(parser);
  if (parser.at(".") || parser.at("["))
    parser.fail("Only a name can be set", undefined, "Nunjucks cannot assign to an attribute or an item.");
  const target = names.length > 1 ? variable("%value", tag) : names[0];
  const { start } = tag;
  const first: Statement = parser.accept("=")
    ? { type: "Assign", target, value: expression(parser), start, end: parser.lastEnd }
    : { type: "AssignBlock", target, filters: [], body: parser.body(tag, "endset"), start, end: parser.lastEnd };
  return names.length > 1 ? [first, ...names.map((each) => assign(each.name, target, each))] : first;
}

function filterTag(parser: Parser, tag: Token): Statement {
  const filters = [application(parser, "the name of a filter")];
  return { type: "FilterBlock", filters, body: parser.body(tag, "endfilter"), start: tag.start, end: 0 };
}

/** Those without a default come first, wherever they are written. */
function parameters(parser: Parser): Parameter[] {
  parser.expect("(");
  const params = itemsUntil(parser, ")", (): Parameter => {
    const { name, start } = newName(parser, "the name of a parameter");
    const fallback = parser.accept("=") ? expression(parser) : undefined;
    return { name, fallback, start, end: parser.lastEnd };
  });
  return params.sort((a, b) => Number(a.fallback !== undefined) - Number(b.fallback !== undefined));
}

function macroTag(parser: Parser, tag: Token): Statement {
  const { name } = newName(parser, "the name of the macro");
  const params = parameters(parser);
  return { type: "Macro", name, params, body: parser.body(tag, "endmacro"), start: tag.start, end: 0 };
}

function callTag(parser: Parser, tag: Token): Statement {
  const params = parser.at("(") ? parameters(parser) : [];
  const call = primary(parser);
  if (call.type !== "Call")
    parser.fail('The "call" tag needs a call', tag.start, `Write the parentheses too: ${parser.spell("call name()")}.`);
  const body = parser.body(tag, "endcall");
  return { type: "CallBlock", call, params, body, escapeResult: true, start: tag.start, end: 0 };
}

/** Every block sees the variables of the place where it stands. */
function blockTag(parser: Parser, tag: Token): Statement {
  const name = parser.expectName("the name of the block").word;
  if (parser.at("-")) parser.fail("The name of a block cannot hold a hyphen", undefined, "Use an underscore.");
  const body = parser.body(tag, "endblock");
  if (!parser.accept(name) && parser.token.type === "name")
    parser.fail(`The block open here is "${name}", from line ${parser.lineOf(tag.start)}, not "${parser.token.word}"`);
  return { type: "Block", name, scoped: true, required: false, body, start: tag.start, end: 0 };
}

/** `with context` may follow any of the names, and counts only after the last. */
function importedNames(parser: Parser): Pick<FromImport, "names" | "withContext"> {
  const names: FromImport["names"] = [];
  let withContext: boolean;
  do {
    const { name, start } = newName(parser, "a name to import");
    if (name.startsWith("_")) parser.fail(`"${name}" starts with an underscore, so it cannot be imported`, start);
    names.push({ name, alias: parser.accept("as") ? newName(parser).name : name });
    withContext = contextClause(parser) ?? false;
  } while (parser.accept(","));
  return { names, withContext };
}

/** The tags that name a template. A name that is written out is resolved here, so that every later phase can follow it. */
function referenceTags(resolve: Resolver): [string, TagGrammar][] {
  const resolved = (node: Expression, parser: Parser): Expression => {
    if (node.type === "Conditional" && node.alternate)
      return { ...node, consequent: resolved(node.consequent, parser), alternate: resolved(node.alternate, parser) };
    return node.type === "Literal" && typeof node.value === "string"
      ? { ...node, value: resolve(node.value, parser.origin) }
      : node;
  };
  const templateOf = (parser: Parser): Expression => resolved(expression(parser), parser);
  const include: TagGrammar = (parser, { start }) => {
    const template = templateOf(parser);
    const ignoreMissing = parser.acceptPair("ignore", "missing");
    return { type: "Include", template, ignoreMissing, withContext: true, start, end: 0 };
  };
  const importAs: TagGrammar = (parser, { start }) => {
    const template = templateOf(parser);
    parser.expect("as");
    const alias = newName(parser).name;
    return { type: "Import", template, alias, withContext: contextClause(parser) ?? false, start, end: 0 };
  };
  const from: TagGrammar = (parser, { start }) => {
    const template = templateOf(parser);
    parser.expect("import");
    return { type: "FromImport", template, ...importedNames(parser), start, end: 0 };
  };
  return [
    ["include", include],
    ["import", importAs],
    ["from", from],
    ["extends", (parser, { start }) => ({ type: "Extends", template: templateOf(parser), start, end: 0 })],
  ];
}

/** The grammar of Nunjucks. The tags of its extensions can be added to `tags`. */
export function nunjucksLanguage(resolve: Resolver): Language & { readonly tags: Map<string, TagGrammar> } {
  const tags = new Map<string, TagGrammar>([
    ["if", ifTag],
    ["ifAsync", ifTag],
    ["switch", switchTag],
    ["for", loopTag("endfor")],
    ["asyncEach", loopTag("endeach")],
    ["asyncAll", loopTag("endall")],
    ["set", setTag],
    ["filter", filterTag],
    ["macro", macroTag],
    ["call", callTag],
    ["block", blockTag],
    ...referenceTags(resolve),
  ]);
  return { tags, ends: ENDS, printed: expression, expression, argumentList };
}
