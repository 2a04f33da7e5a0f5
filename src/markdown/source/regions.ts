// Where a template's source is Markdown, and where that has code.
import type { Syntax } from "../../lexer/syntax.js";
import { type Code, findCode } from "../parse/code.js";
import type { Range } from "../parse/ranges.js";

/** A text as part of a regular expression. */
export function literally(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/** The bodies of the `markdown` tags. */
export function tagBodies(source: string, from: number, syntax: Syntax): Range[] {
  if (!source.includes("endmarkdown")) return [];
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

/** The code spans and fences of a stretch. With `isTagBody`, the indentation that its lines share does not count. */
export function codeIn(source: string, range: Range, isTagBody: boolean, parser: string | undefined): Code[] {
  const text = source.slice(range.start, range.end);
  if (!text.includes("`") && !text.includes("~~~")) return [];
  const [dedented, sourceOffset] = isTagBody ? withoutMargin(text) : [text, (offset: number) => offset];
  return findCode(dedented, parser)
    .filter(({ kind }) => kind !== "indented")
    .map(({ kind, start, end }) => ({
      kind,
      start: range.start + sourceOffset(start),
      end: range.start + sourceOffset(end),
    }));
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
