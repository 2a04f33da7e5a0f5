// Where a template's source is Markdown, and where that has code.
import type { Syntax } from "../../lexer/syntax.js";
import { literally } from "../../support/literally.js";
import { type Range, rangeAt } from "../parse/ranges.js";
import { type Code, findCode } from "../syntax/code.js";
import type { Extensions } from "../syntax/markers.js";

/** A list starts with an id, which may have an output in it. A `#}` later on the line would make it a comment's start. */
const NO_COMMENT =
  /\{#(?:(?<=\$..)|(?=(?:[^\s{}#]|\{\{[^{}\n]*\}\})(?:[^{}\n]|\{\{[^{}\n]*\}\})*(?<!#)\}(?!(?:(?!\{#).)*#\})))/g;

/** The bodies of the `markdown` tags. */
export function tagBodies(source: string, from: number, syntax: Syntax): Range[] {
  const tags = new RegExp(`${literally(syntax.blockStartString)}[-+]?\\s*(end)?markdown\\b`, "g");
  const bodies: Range[] = [];
  let start = -1;
  tags.lastIndex = from;
  for (let tag = tags.exec(source); tag; tag = tags.exec(source)) {
    if (tag[1] && start >= 0) bodies.push({ start, end: Math.max(start, tag.index) });
    if (tag[1]) start = -1;
    else if (start < 0) start = source.indexOf(syntax.blockEndString, tags.lastIndex) + syntax.blockEndString.length;
  }
  return bodies;
}

/**
 * Where Jinja's blocks make indentation no sign of code: on the first line of a branch or a loop, and anywhere in the
 * body of any other block, such as a macro, which is HTML rather than Markdown.
 */
function blockBodies(text: string, syntax: Syntax): { firstLines: Range[]; others: Range[] } {
  const tags = new RegExp(`${literally(syntax.blockStartString)}[-+]?\\s*(end)?(\\w+)`, "g");
  const [firstLines, others]: Range[][] = [[], []];
  const lastOpened = new Map<string, number>();
  for (let tag = tags.exec(text); tag; tag = tags.exec(text)) {
    const [, isEnd, name] = tag;
    const close = text.indexOf(syntax.blockEndString, tags.lastIndex);
    if (close < 0) break;
    const end = close + syntax.blockEndString.length;
    tags.lastIndex = end;
    if (/^(?:if|elif|else|for|with|autoescape|block|markdown)$/.test(name)) {
      const space = /\s*/y;
      space.lastIndex = end;
      if (!isEnd && space.test(text)) firstLines.push({ start: end, end: space.lastIndex + 1 });
    } else if (!isEnd) {
      if (name !== "set" || !text.slice(tag.index, end).includes("=")) lastOpened.set(name, end);
    } else if (lastOpened.has(name)) {
      const start = lastOpened.get(name) as number;
      while ((others.at(-1)?.start as number) >= start) others.pop();
      others.push({ start, end });
    }
  }
  return { firstLines, others };
}

/** The code of a stretch. With `isTagBody`, the indentation that its lines share does not count. */
export function codeIn(
  source: string,
  range: Range,
  isTagBody: boolean,
  syntax: Syntax,
  extensions: Extensions,
): Code[] {
  const written = source.slice(range.start, range.end);
  const [text, sourceOffset] = isTagBody ? withoutMargin(written) : [written, (offset: number) => offset];
  const { firstLines, others } = blockBodies(text, syntax);
  return findCode(text, extensions, ({ start }) => Boolean(rangeAt(firstLines, start) ?? rangeAt(others, start)))
    .filter(({ kind, start }) => kind !== "pre" || !rangeAt(others, start))
    .map(({ kind, start, end }) => ({
      kind,
      start: range.start + sourceOffset(start),
      end: range.start + sourceOffset(end),
    }));
}

/** The places of each `{#` that opens no comment: after a `$`, or as a list of attributes that ends on its line. */
export function falseComments(source: string, { start, end }: Range): Range[] {
  const text = source.slice(start, end);
  if (!text.includes("{#")) return [];
  return Array.from(text.matchAll(NO_COMMENT), ({ index }) => ({ start: start + index, end: start + index + 1 }));
}

/** The text without its margin, and a function that takes rising offsets in that back to the text. */
function withoutMargin(text: string): [string, (offset: number) => number] {
  const lines = text.split(/(?<=\n)/);
  const indents = lines.map((line) => line.search(/[^ \t]|$/));
  // As in the tag itself, the line of the opening tag and lines of tags alone do not count.
  const counts = (line: string, index: number): boolean => index > 0 && !/^\s*(?:\{[%#].*[%#]\}\s*)?$/.test(line);
  const margin = lines.reduce(
    (least, line, index) => (counts(line, index) ? Math.min(least, indents[index]) : least),
    Infinity,
  );
  const cut = indents.map((indent) => Math.min(indent, margin));
  let [index, lineStart, removed] = [0, 0, cut[0]];
  const sourceOffset = (offset: number): number => {
    while (index + 1 < lines.length && lineStart + lines[index].length - cut[index] <= offset) {
      lineStart += lines[index].length - cut[index];
      removed += cut[++index];
    }
    return offset + removed;
  };
  return [lines.map((line, at) => line.slice(cut[at])).join(""), sourceOffset];
}
