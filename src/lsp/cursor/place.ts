// What kind of name stands at the cursor, judged by the words before it.
import type { TemplateFile } from "../../check/file.js";
import { TAKES_NAME } from "../../compiler/analyze/references.js";
import type { Grammar } from "../../compiler/compile.js";
import type { Span } from "../../parser/ast.js";
import type { FunctionKind } from "../../runtime/calls/engine.js";
import { type Tag, tagsBefore, type Word } from "./tags.js";

export type Role =
  | { readonly kind: "tag" | "block" | "slot" | FunctionKind }
  /** The name of a file, in a tag, in a call of `markdown()` or as `layout` in front matter. */
  | { readonly kind: "template" | "markdown" | "layout" }
  /** A name in a `from` tag. */
  | { readonly kind: "import"; readonly template: string }
  /** A name in an expression. After a dot it has an `owner`. */
  | { readonly kind: "value"; readonly owner: Span | undefined };

/** A name, which may be empty, with the tag around it. */
export interface Place {
  readonly role: Role;
  readonly word: Word;
  readonly tag: Tag;
}

/** The innermost call whose brackets hold the cursor. */
export interface OpenCall {
  readonly callee: Place;
  /** The words of each argument up to the cursor, which is in the last. */
  readonly args: readonly (readonly Word[])[];
}

export interface Cursor {
  /** Absent where no name can stand, as in a plain string. */
  readonly place: Place | undefined;
  readonly call: OpenCall | undefined;
  /** The tags before the one that holds the cursor. */
  readonly earlier: readonly Tag[];
}

const NAMES_TEMPLATE = /^(extends|include|import|from)$/;
const OPERATOR_WORDS = /^(and|or|not|in|is|if|else|elif)$/;

function spelling(word: Word | undefined): string {
  return word && word.kind !== "string" ? word.text : "";
}

/** How a word changes the depth of brackets. */
function depthOf(word: Word): number {
  return Number(/^[([{]$/.test(spelling(word))) - Number(/^[)\]}]$/.test(spelling(word)));
}

/** The span of the chain such as `a.b[0].c()` with which some words end. */
function chainAtEnd(words: readonly Word[]): Span | undefined {
  let depth = 0;
  for (let index = words.length - 1; index >= 0; index--) {
    const [before, word] = [words[index - 1], words[index]];
    depth += depthOf(word);
    if (depth < 0 || spelling(word) === "." || spelling(before) === ".") continue;
    const isCallee = before?.end === word.start && (before.kind === "name" || depthOf(before) < 0);
    if (depthOf(word) > 0 && isCallee) continue;
    const quote = (each: Word): number => Number(each.kind === "string");
    const last = words[words.length - 1];
    return { start: word.start - quote(word), end: last.end + quote(last) };
  }
  return undefined;
}

function openCall(tag: Tag, before: readonly Word[]): OpenCall | undefined {
  let args: Word[][] = [[]];
  let depth = 0;
  for (let index = before.length - 1; index > 0; index--) {
    const word = before[index];
    depth += depthOf(word);
    if (depth <= 0) {
      if (depth === 0 && spelling(word) === ",") args.unshift([]);
      else args[0].unshift(word);
      continue;
    }
    const name = before[index - 1];
    const isCall = word.text === "(" && name.kind === "name" && !OPERATOR_WORDS.test(name.text);
    const callee = isCall ? placeOf(tag, before.slice(0, index - 1), name) : undefined;
    if (callee) return callee.role.kind === "tag" ? undefined : { callee, args };
    // The cursor is in a list or a dict, which is all one argument.
    args = [[word, ...args.flat()]];
    depth = 0;
  }
  return undefined;
}

function roleOfString(tag: Tag, before: readonly Word[]): Role | undefined {
  const call = openCall(tag, before);
  if (!call) {
    const isName = NAMES_TEMPLATE.test(spelling(before[0])) && !/^(==|!=|~)$/.test(spelling(before.at(-1)));
    return isName && !tag.isOutput ? { kind: "template" } : undefined;
  }
  const { role, word } = call.callee;
  if (call.args[call.args.length - 1].length > 0) return undefined;
  if (role.kind === "value" && word.text === "markdown" && call.args.length === 1) return { kind: "markdown" };
  const [kind, index] = role.kind === "filter" && Object.hasOwn(TAKES_NAME, word.text) ? TAKES_NAME[word.text] : [];
  return kind && index === call.args.length - 1 ? { kind } : undefined;
}

function roleOfName(tag: Tag, before: readonly Word[]): Role | undefined {
  const name = tag.isOutput ? undefined : spelling(before[0]);
  const [second, last] = [before.at(-2), before.at(-1)].map(spelling);
  if (name !== undefined && before.length === 0) return { kind: "tag" };
  if (name === "block" || name === "endblock") return before.length === 1 ? { kind: "block" } : undefined;
  if (name === "slot" && before.length === 1) return { kind: "slot" };
  if (name === "from" && before[1]?.kind === "string") {
    if (last === "as") return { kind: "value", owner: undefined };
    return last === "import" || last === "," ? { kind: "import", template: before[1].text } : undefined;
  }
  if (last === "|" || (name === "filter" && before.length === 1)) return { kind: "filter" };
  if (last === "is" || (second === "is" && last === "not")) return { kind: "test" };
  return { kind: "value", owner: last === "." ? chainAtEnd(before.slice(0, -1)) : undefined };
}

function placeOf(tag: Tag, before: readonly Word[], word: Word): Place | undefined {
  const role = word.kind === "string" ? roleOfString(tag, before) : roleOfName(tag, before);
  return role && { role, word, tag };
}

function inFrontMatter(source: string, offset: number): Place | undefined {
  const lineStart = source.lastIndexOf("\n", offset - 1) + 1;
  const [, key, text] = /^(layout[ \t]*[:=][ \t]*["']?)([^\s"']*)/.exec(source.slice(lineStart)) ?? [];
  const start = lineStart + (key?.length ?? 0);
  if (key === undefined || offset < start || offset > start + text.length) return undefined;
  const word = { kind: "string", text, start, end: start + text.length } as const;
  return { role: { kind: "layout" }, word, tag: { ...word, isOutput: false, inside: word, words: [word] } };
}

export function cursorAt(file: TemplateFile, offset: number, grammar: Grammar): Cursor {
  const { source, bodyStart = 0 } = file.origin;
  if (offset < bodyStart) return { place: inFrontMatter(source, offset), call: undefined, earlier: [] };
  const earlier = tagsBefore(file, offset, grammar);
  const tag = earlier.pop();
  if (!tag || offset < tag.inside.start || offset > tag.inside.end)
    return { place: undefined, call: undefined, earlier };
  const touched = tag.words.find(({ kind, start, end }) => kind !== "other" && start <= offset && offset <= end);
  const word = touched ?? { kind: "name", text: "", start: offset, end: offset };
  const before = tag.words.filter((each) => each !== word && each.end <= word.start);
  return { place: placeOf(tag, before, word), call: openCall(tag, before), earlier };
}
