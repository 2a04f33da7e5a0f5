// `{% markdown %}`: the `markdown` filter on a body whose source is dedented, so that values cannot change its shape.
import { convertLines, isNewline, lineEnd, skipSpace } from "../lexer/chars.js";
import type { Token } from "../lexer/token.js";
import type { Node, Output, Statement, Text } from "./ast.js";
import type { Parser } from "./parser.js";
import { forEachChild } from "./walk.js";

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** The offsets at which something is printed: each output, and the first character of text on each line. */
function* contentOffsets(source: string, nodes: readonly (Text | Output)[]): Generator<number> {
  for (const { type, start, end } of nodes) {
    if (type === "Output") yield start;
    else {
      const text = source.slice(start, end);
      for (let at = skipSpace(text, 0); at < text.length; at = skipSpace(text, lineEnd(text, at))) yield start + at;
    }
  }
}

/**
 * The indentation common to the lines that print something. Blank lines, lines of tags alone, lines that continue
 * a tag and the line of the opening tag do not count.
 */
function commonIndent(parser: Parser, nodes: readonly (Text | Output)[], opened: number): string | undefined {
  const { source } = parser.origin;
  const { blockStartString, variableStartString, commentStartString } = parser.syntax;
  const openers = [blockStartString, variableStartString, commentStartString];
  let common: string | undefined;
  let seen = opened;
  for (const at of contentOffsets(source, nodes)) {
    let line = at;
    while (line > seen && !isNewline(source.charCodeAt(line - 1))) line--;
    const isNewLine = line > seen;
    seen = at;
    if (!isNewLine) continue;
    const first = skipSpace(source, line);
    if (first < at && !openers.some((opener) => source.startsWith(opener, first))) continue;
    const indent = /^[ \t]*/.exec(source.slice(line, first))?.[0] ?? "";
    common = indent.slice(0, sharedLength(indent, common ?? indent));
  }
  return common;
}

function dedent(parser: Parser, block: Statement, opened: number): void {
  const nodes: (Text | Output)[] = [];
  const collect = (node: Node): void => {
    if (node.type === "Text" || node.type === "Output") nodes.push(node);
    else if (!parser.dedented.has(node as Statement)) forEachChild(node, collect);
  };
  collect(block);
  parser.dedented.add(block);
  const common = commonIndent(parser, nodes, opened);
  for (const node of nodes) {
    if (node.type !== "Text") continue;
    const startsLine = isNewline(parser.origin.source.charCodeAt(node.start - 1));
    const indents = startsLine ? /(?<![^\r\n])[ \t]+/g : /(?<=[\r\n])[ \t]+/g;
    node.text = convertLines(node.text, (lines) =>
      lines.replace(indents, (indent) => indent.slice(sharedLength(indent, common ?? indent))),
    );
  }
}

/** Reads the tag, whose arguments go to the filter. */
export function markdownTag(parser: Parser, tag: Token): Statement {
  const { start } = tag;
  const parenthesized = parser.accept("(");
  const args = parser.language.argumentList(parser, start);
  if (parenthesized) parser.expect(")");
  const opened = parser.token.start;
  const body = parser.body(tag, "endmarkdown");
  const filters = [{ name: "markdown", args, at: start }];
  const block: Statement = { type: "FilterBlock", filters, body, start, end: 0 };
  dedent(parser, block, opened);
  return block;
}
