// Text and printed values in a flat loop. abi/flat-loops/writer.ts says what that is.

import { fitsAsLiteral } from "../../../abi/flat-loops/buffer.js";
import type { Applied, Expression } from "../../../parser/ast.js";
import { escapeText } from "../../../runtime/values/markup.js";
import { applied } from "../call.js";
import type { Place } from "../emitter.js";
import { expression } from "../expression.js";
import { escapedConcat } from "../operators.js";
import { quote } from "../quote.js";

const CASE_FILTERS = new Map([
  ["upper", "upperInPlace"],
  ["lower", "lowerInPlace"],
  ["capitalize", "capitalizeInPlace"],
  ["title", "titleInPlace"],
] as const);

function literal(text: string, { emitter }: Place): string {
  return emitter.constant(`new ${emitter.use("Literal")}(${quote(text)})`);
}

/** The arguments of a built-in filter, if they are all string literals. */
function textArguments({ name, args }: Applied, { emitter }: Place): string[] | undefined {
  if (args.keywords.length > 0 || args.spread || args.keywordSpread) return undefined;
  if (emitter.settings.known.isReplaced(name)) return undefined;
  const texts = args.positional.map((arg) => (arg.type === "Literal" ? arg.value : undefined));
  return texts.every((text) => typeof text === "string") ? texts : undefined;
}

function isPlainCharacter(text: string): boolean {
  return /^[ -~]$/.test(text) && escapeText(text) === text;
}

/** The code that does a filter's work on the plain text just written, for a filter that has such a form. */
function edit(node: Applied, place: Place): string | undefined {
  const { emitter, buffer } = place;
  const changeCase = CASE_FILTERS.get(node.name as "upper");
  const args = textArguments(node, place);
  if (changeCase && args?.length === 0) return `${emitter.use(changeCase)}(${buffer.writer});`;
  if (node.name !== "replace" || args?.length !== 2 || !args.every(isPlainCharacter)) return undefined;
  return `${emitter.use("replaceInPlace")}(${buffer.writer},${args.map((text) => text.charCodeAt(0)).join()});`;
}

/** Writes some text and then `html`. If the run has a writer, its `method` is given the text and `t` instead. */
function write(text: string, html: string, method: "print" | "html", place: Place): string {
  const { name, writer } = place.buffer;
  const before = literal(text, place);
  return `${writer}===null?${name}=${name}+${text && `${before}.text+`}${html}:${writer}.${method}(${before},t);\n`;
}

function print(before: string, value: string, node: Expression, place: Place): string {
  const { emitter } = place;
  return `t=${value};${emitter.at(node.start)};${write(before, `${emitter.use("toHtml")}(t)`, "print", place)}`;
}

function printHtml(before: string, html: string, place: Place): string {
  return `t=${html};${write(before, "t", "html", place)}`;
}

/** Code that keeps a value, gives the writer a try at it, and writes it the usual way if that came to nothing. */
function attempt(input: Expression, place: Place, parts: (held: string) => [test: string, otherwise: string]): string {
  const held = place.fn.local();
  const value = expression(input, place);
  const [test, otherwise] = parts(held);
  return `${held}=${value};if(${place.buffer.writer}===null||!${test}){${otherwise}}`;
}

/** The last filters of a value edit it in the buffer. */
function edited(before: string, node: Applied, place: Place): string | undefined {
  const filters: Applied[] = [];
  let edits = "";
  let input: Expression = node;
  for (; input.type === "Filter"; input = input.value) {
    const code = edit(input, place);
    if (!code) break;
    filters.unshift(input);
    edits = code + edits;
  }
  if (!edits) return undefined;
  const code = attempt(input, place, (held) => {
    const called = filters.reduce((value, filter) => applied("filter", filter, value, place), held);
    return [`${place.buffer.writer}.plain(${literal(before, place)},${held})`, print(before, called, node, place)];
  });
  return `${code}else{${edits}}`;
}

function trimmed(before: string, node: Applied, place: Place): string | undefined {
  if (textArguments(node, place)?.length !== 0) return undefined;
  return attempt(node.value, place, (held) => [
    `${place.emitter.use("trimInPlace")}(${place.buffer.writer},${literal(before, place)},${held})`,
    print(before, applied("filter", node, held, place), node, place),
  ]);
}

function joined(before: string, node: Applied, place: Place): string | undefined {
  const args = textArguments(node, place);
  if (args?.length !== 1 || !fitsAsLiteral(escapeText(args[0]))) return undefined;
  const between = literal(escapeText(args[0]), place);
  return attempt(node.value, place, (held) => [
    `${place.emitter.use("joinInPlace")}(${place.buffer.writer},${literal(before, place)},${held},${between})`,
    print(before, applied("filter", node, held, place), node, place),
  ]);
}

export function flatText(text: string, place: Place): string {
  if (!fitsAsLiteral(text)) return printHtml("", quote(text), place);
  const { name, writer } = place.buffer;
  const constant = literal(text, place);
  return `${writer}===null?${name}+=${constant}.text:${writer}.text(${constant});\n`;
}

/** Writes some text and the value after it. `guarded` is the code for the value, if it has guards to pass. */
export function flatValue(before: string, node: Expression, place: Place, guarded?: string): string {
  if (!fitsAsLiteral(before)) return flatText(before, place) + flatValue("", node, place, guarded);
  if (guarded) return print(before, guarded, node, place);
  if (node.type === "Concat") return printHtml(before, escapedConcat(node, place), place);
  let code: string | undefined;
  if (node.type === "Filter")
    code = (node.name === "trim" ? trimmed : node.name === "join" ? joined : edited)(before, node, place);
  return code ?? print(before, expression(node, place), node, place);
}
