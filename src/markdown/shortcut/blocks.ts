// Markdown's blocks in their everyday forms. Anything whose meaning takes the full grammar gives `undefined`.
import { restoreText } from "../protect.js";
import { authoredHtml, escapeHtml } from "../spelling.js";
import { convertInline, type InlineContext, TAG } from "./inline.js";
import { findClosingFence, indentOf, isBlank, LIST_MARKER, openingFence, trimSpaces, trimSpacesEnd } from "./lines.js";
import { type Block, blockHtml, convertList } from "./list.js";
import { convertTable } from "./table.js";

const HEADING = /^(#{1,6}) /;
const UNDERLINE = /^(?:={2,}|-{2,})$/;
/** The commonest of the elements that start an HTML block whatever follows them on the line. */
const BLOCK_TAG = /^<\/?(?:article|aside|details|div|figure|h[1-6]|hr|iframe|ol|p|section|summary|table|ul)[ >]/;
const LONE_TAG = /^<(?!https?:)[^<>]*> *$/;
const RULE = /^(?:-{3,}|\*{3,}|_{3,})$/;
/** Lines that end a paragraph and start a block. */
const INTERRUPTION = /^(?:#{1,6} |>|```|~~~| {0,3}(?:[*+-]|1[.)]) +[^ \t])/;
/** When such a line interrupts a paragraph, remark takes the number for text, unless it is 1. */
const NESTED_NUMBER = /^(?: *(?:>|[*+-] |1[.)] ))+ *\d+[.)]/;
/** Lines that may be something other than a paragraph's text, once their indentation is gone. */
const NOT_TEXT =
  /^(?:[\t>|=:-]|<(?!https?:|\/?(?:a|b|code|em|i|img|kbd|small|span|strong)[ >])|#+(?:[ \t]|$)|```|~~~|(?:[*+]|\d+[.)])(?:[ \t]|$)|[*_][*_ \t]*$)/;

/** Converts whole blocks, exactly as the unified pipeline would, or gives `undefined` to leave them to it. */
export function convertSimple(lines: readonly string[], context: InlineContext): string | undefined {
  return convertBlocks(lines, context)?.map(blockHtml).join("\n");
}

function convertBlocks(lines: readonly string[], context: InlineContext): Block[] | undefined {
  const blocks: Block[] = [];
  for (let index = 0; index < lines.length; ) {
    if (isBlank(lines[index] as string)) {
      index++;
      continue;
    }
    const block = convertBlock(lines, index, context);
    if (!block) return undefined;
    blocks.push(block);
    index = block.end;
  }
  return blocks;
}

function convertBlock(lines: readonly string[], start: number, context: InlineContext): Block | undefined {
  const line = lines[start] as string;
  const [, hashes] = HEADING.exec(line) ?? [];
  if (hashes) return block(heading(hashes.length, line.slice(hashes.length), context), start + 1);
  if (RULE.test(line)) return block("<hr />", start + 1);
  if (LIST_MARKER.test(line)) return convertList(lines, start, (item) => convertBlocks(item, context));
  const fence = openingFence(line);
  if (fence) return fencedCode(lines, start, fence);
  const convert = converterUpToBlank(line, context);
  if (convert) {
    let end = start;
    while (end < lines.length && !isBlank(lines[end] as string)) end++;
    return block(convert(lines.slice(start, end), context), end);
  }
  return line.startsWith(" ") ? undefined : paragraph(lines, start, context);
}

/** The converter for a line that starts a block which only a blank line ends. */
function converterUpToBlank(line: string, context: InlineContext): typeof convertSimple | undefined {
  if (line.startsWith(">")) return quote;
  if (line.startsWith("|")) return convertTable;
  if (!line.startsWith("<") || !context.trusted) return undefined;
  TAG.lastIndex = 0;
  const isLoneTag = TAG.exec(line)?.[0] === line && !/^<\/?(?:pre|script|style|textarea)/.test(line);
  return isLoneTag || BLOCK_TAG.test(line) ? (lines) => authoredHtml(lines.join("\n")) : undefined;
}

function block(html: string | undefined, end: number): Block | undefined {
  return html === undefined ? undefined : { html, end };
}

function heading(level: number, content: string, context: InlineContext): string | undefined {
  const text = trimSpaces(content);
  const html = text.endsWith("#") ? undefined : convertInline(text, context);
  return html === undefined ? undefined : `<h${level}>${html}</h${level}>`;
}

function fencedCode(lines: readonly string[], start: number, fence: string): Block | undefined {
  const end = findClosingFence(lines, start, fence);
  const language = /^[\w#+.-]*(?= |$)/.exec(trimSpaces((lines[start] as string).slice(fence.length)))?.[0];
  const code = lines.slice(start + 1, end).join("\n");
  if (end < 0 || language === undefined || code === "") return undefined;
  const attribute = language && ` class="language-${language}"`;
  return block(`<pre><code${attribute}>${escapeHtml(restoreText(code))}\n</code></pre>`, end + 1);
}

function quote(lines: readonly string[], context: InlineContext): string | undefined {
  if (!lines.every((line) => line.startsWith(">") && !line.includes("\t"))) return undefined;
  const inner = lines.map((line) => line.slice(line[1] === " " ? 2 : 1));
  // remark has rules of its own for whether blank lines in a quote make a list loose.
  const listAt = inner.findIndex((line) => LIST_MARKER.test(line));
  if (listAt >= 0 && inner.slice(listAt).some((line) => !/[^ >]/.test(line))) return undefined;
  const html = isBlank(inner.at(-1) as string) ? undefined : convertSimple(inner, context);
  return html && `<blockquote>\n${html}\n</blockquote>`;
}

function paragraph(lines: readonly string[], start: number, context: InlineContext): Block | undefined {
  let text = "";
  let end = start;
  for (; end < lines.length; end++) {
    const line = lines[end] as string;
    if (end > start && NESTED_NUMBER.test(line)) return undefined;
    if (end > start && (isBlank(line) || INTERRUPTION.test(line))) break;
    if (end === start + 1 && UNDERLINE.test(line))
      return block(heading(line[0] === "=" ? 1 : 2, text, context), end + 1);
    const content = line.slice(indentOf(line));
    if (NOT_TEXT.test(content) || LONE_TAG.test(content)) return undefined;
    text += end > start ? `\n${content}` : content;
  }
  const html = convertInline(trimSpacesEnd(text), context);
  return html === undefined ? undefined : { html, end, isParagraph: true };
}
