// Cuts a source into tags and their words. The lexer stops at a mistake, and a file being typed is mostly mistaken.
import type { TemplateFile } from "../../check/file.js";
import type { Grammar } from "../../compiler/compile.js";
import type { Syntax } from "../../lexer/syntax.js";
import { rangeAt } from "../../markdown/parse/ranges.js";
import type { Span } from "../../parser/ast.js";
import { literally } from "../../support/literally.js";

/** A word in a tag. The span and text of a string leave out its quotes. */
export interface Word extends Span {
  readonly kind: "name" | "string" | "other";
  readonly text: string;
}

/** A tag or an output. One that is not closed ends where the next one starts. */
export interface Tag extends Span {
  readonly isOutput: boolean;
  /** What lies between the delimiters. */
  readonly inside: Span;
  readonly words: readonly Word[];
}

const NAME = /[\p{ID_Start}_]\p{ID_Continue}*/uy;
const OTHER = /\d[\d_]*(?:\.\d+)?|[=!<>]=|\*\*|[\s\S]/uy;
const STRING = /"(?:[^"\\]|\\[\s\S])*"|'(?:[^'\\]|\\[\s\S])*'/y;

function matchAt(pattern: RegExp, source: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(source)?.[0];
}

/** The string that starts at an offset, and where the next word may start. */
function stringAt(source: string, at: number, closer: string): [Word, number] {
  const whole = matchAt(STRING, source, at);
  // A quote that finds its partner only beyond the tag and the line has none yet.
  const isClosed = whole !== undefined && !(whole.includes("\n") && whole.includes(closer));
  const text = isClosed ? whole.slice(1, -1) : (matchAt(/[\p{ID_Continue}./@-]*/uy, source, at + 1) ?? "");
  const end = at + 1 + text.length;
  return [{ kind: "string", text, start: at + 1, end }, isClosed ? end + 1 : end];
}

function readTag(source: string, start: number, opener: string, syntax: Syntax): Tag {
  const { blockStartString, blockEndString, variableStartString, variableEndString } = syntax;
  const isOutput = opener === variableStartString;
  const closer = isOutput ? variableEndString : opener === blockStartString ? blockEndString : "\n";
  const from = start + opener.length + Number(/[-+]/.test(source[start + opener.length] ?? ""));
  const words: Word[] = [];
  let braces = 0;
  let at = from;
  const closes = (): boolean => source.startsWith(closer, at) && !(braces > 0 && closer[0] === "}");
  while (at < source.length && !closes()) {
    if (source.startsWith(blockStartString, at) || source.startsWith(variableStartString, at)) break;
    if (source[at] === '"' || source[at] === "'") {
      const [word, next] = stringAt(source, at, closer);
      words.push(word);
      at = next;
      continue;
    }
    const name = matchAt(NAME, source, at);
    const text = name ?? (matchAt(OTHER, source, at) as string);
    if (text.trim()) words.push({ kind: name ? "name" : "other", text, start: at, end: at + text.length });
    braces += Number(text === "{") - Number(text === "}");
    at += text.length;
  }
  return { isOutput, start, end: closes() ? at + closer.length : at, inside: { start: from, end: at }, words };
}

/** The tags that start before an offset, in order. Comments, `raw` blocks and verbatim code hold none. */
export function tagsBefore({ source, origin }: TemplateFile, offset: number, grammar: Grammar): Tag[] {
  const syntax = grammar.markdown?.syntaxFor(origin) ?? grammar.syntax;
  const { blockStartString, variableStartString, commentStartString, commentEndString, lineStatementPrefix } = syntax;
  const delimiters = [blockStartString, variableStartString, commentStartString].sort((a, b) => b.length - a.length);
  const lineStart = lineStatementPrefix ? [`(?<=^[ \\t]*)${literally(lineStatementPrefix)}`] : [];
  const openers = new RegExp([...delimiters.map(literally), ...lineStart].join("|"), "gm");
  const endOfRaw = new RegExp(`${literally(blockStartString)}[-+]?\\s*end(?:raw|verbatim)|$`, "g");
  const tags: Tag[] = [];
  openers.lastIndex = origin.bodyStart ?? 0;
  for (let match = openers.exec(source); match && match.index < offset; match = openers.exec(source)) {
    if (rangeAt(syntax.verbatim ?? [], match.index)) continue;
    if (match[0] === commentStartString) {
      const end = source.indexOf(commentEndString, openers.lastIndex);
      openers.lastIndex = end < 0 ? source.length : end;
      continue;
    }
    const tag = readTag(source, match.index, match[0], syntax);
    tags.push(tag);
    endOfRaw.lastIndex = tag.end;
    const isRaw = !tag.isOutput && /^(raw|verbatim)$/.test(tag.words[0]?.text);
    openers.lastIndex = isRaw ? (endOfRaw.exec(source)?.index ?? source.length) : tag.end;
  }
  return tags;
}
