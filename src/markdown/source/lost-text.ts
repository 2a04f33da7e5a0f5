// Jinja runs before Markdown, and so takes a sample of a template or a shell's `${#list}` in code for its own.
import type { Syntax } from "../../lexer/syntax.js";
import { literally } from "../../support/literally.js";
import { type Range, rangeAt } from "../parse/ranges.js";

/** A place in a code span or a fence where Jinja takes text out. */
export interface LostText {
  readonly offset: number;
  readonly message: string;
  /** If set, text is lost only when the data lacks this variable. */
  readonly variable?: string;
}

const CURE = "To show code as written, set the Markdown option jinjaInCode to false, or put it in {% raw %}.";
const NAME = /[\p{ID_Start}_]\p{ID_Continue}*/gu;
const NO_VARIABLES = new Set([
  "true",
  "false",
  "none",
  "True",
  "False",
  "None",
  "not",
  "loop",
  "self",
  "super",
  "caller",
]);
/** An expression that allows for a missing variable. */
const HAS_FALLBACK = /\|\s*(?:default|d)\b|\b(?:or|else|defined|undefined)\b/;

/** The variable without which an output, a loop or a condition gives nothing. */
function neededVariable(inside: string, isOutput: boolean): string | undefined {
  const expression = isOutput ? inside : /^\s*(?:if|for\s[\w\s,()]*?\sin)\s([\s\S]*)/.exec(inside)?.[1];
  if (expression === undefined || HAS_FALLBACK.test(expression)) return undefined;
  const name = /^\s*([\p{ID_Start}_]\p{ID_Continue}*)/u.exec(expression)?.[1];
  return name && !NO_VARIABLES.has(name) ? name : undefined;
}

/** The names that a tag may give a value. Too many do no harm, as they only hold a warning back. */
function boundNames(inside: string): string[] {
  const targets = /^\s*(?:(?:set|for)\s([\s\S]*?)(?:=|\sin\s|$)|(?:macro|call|with|import|from)\b([\s\S]*))/.exec(
    inside,
  );
  return (targets?.[1] ?? targets?.[2])?.match(NAME) ?? [];
}

/** What Jinja would take out of the code of a source: comments, and whatever needs a variable that it does not set. */
export function findLostText(source: string, from: number, syntax: Syntax, code: readonly Range[]): LostText[] {
  const closers = new Map([
    [syntax.commentStartString, syntax.commentEndString],
    [syntax.variableStartString, syntax.variableEndString],
    [syntax.blockStartString, syntax.blockEndString],
  ]);
  const openers = new RegExp(
    [...closers.keys()]
      .sort((a, b) => b.length - a.length)
      .map(literally)
      .join("|"),
    "g",
  );
  const endOfRaw = new RegExp(`${literally(syntax.blockStartString)}[-+]?\\s*endraw`, "g");
  const lost: LostText[] = [];
  const bound = new Set<string>();
  openers.lastIndex = from;
  for (let match = openers.exec(source); match && code.length > 0; match = openers.exec(source)) {
    const { 0: opener, index: offset } = match;
    if (rangeAt(syntax.verbatim ?? [], offset)) continue;
    const closer = closers.get(opener) as string;
    const end = source.indexOf(closer, openers.lastIndex);
    if (end < 0) break;
    const inside = source.slice(openers.lastIndex, end).replace(/^[-+]/, "");
    openers.lastIndex = endOfRaw.lastIndex = end + closer.length;
    if (opener === syntax.blockStartString) {
      if (/^\s*raw\b/.test(inside)) openers.lastIndex = endOfRaw.test(source) ? endOfRaw.lastIndex : source.length;
      for (const name of boundNames(inside)) bound.add(name);
    }
    if (!rangeAt(code, offset)) continue;
    if (opener === syntax.commentStartString) {
      const message = `"${opener}" in code starts a Jinja comment, so the text up to the next "${closer}" is left out. ${CURE}`;
      lost.push({ offset, message });
      continue;
    }
    const variable = neededVariable(inside, opener === syntax.variableStartString);
    const message = `"${opener}" in code is read as Jinja, and gives nothing since "${variable}" is undefined. ${CURE}`;
    if (variable) lost.push({ offset, message, variable });
  }
  return lost.filter(({ variable }) => variable === undefined || !bound.has(variable));
}
