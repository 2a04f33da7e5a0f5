// Markdown's blocks in their everyday forms. Anything whose meaning takes the full grammar gives `undefined`.
import { restoreText } from "../protect.js";
import { escapeHtml } from "../spelling.js";
import { convertInline, type InlineContext } from "./inline.js";
import { findClosingFence, indentOf, isBlank, LIST_MARKER, openingFence, trimSpaces, trimSpacesEnd } from "./lines.js";
import { type Block, blockHtml, convertList } from "./list.js";
import { convertTable } from "./table.js";

const HEADING = /^(#{1,6}) /;
const RULE = /^(?:-{3,}|\*{3,}|_{3,})$/;
/** Lines that end a paragraph and start a block. */
const INTERRUPTION = /^(?:#{1,6} |>|```|~~~| {0,3}(?:[*+-]|1[.)]) +[^ \t])/;
/** Lines that may be something other than a paragraph's text, once their indentation is gone. */
const NOT_TEXT = /^(?:[\t<>|=:-]|#+(?:[ \t]|$)|```|~~~|(?:[*+]|\d+[.)])(?:[ \t]|$)|[*_][*_ \t]*$)/;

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
  if (HEADING.test(line)) return block(heading(line, context), start + 1);
  if (RULE.test(line)) return block("<hr />", start + 1);
  if (LIST_MARKER.test(line)) return convertList(lines, start, (item) => convertBlocks(item, context));
  const fence = openingFence(line);
  if (fence) return fencedCode(lines, start, fence);
  if (line.startsWith(">") || line.startsWith("|")) {
    let end = start;
    while (end < lines.length && !isBlank(lines[end] as string)) end++;
    return block((line.startsWith(">") ? quote : convertTable)(lines.slice(start, end), context), end);
  }
  return line.startsWith(" ") ? undefined : paragraph(lines, start, context);
}

function block(html: string | undefined, end: number): Block | undefined {
  return html === undefined ? undefined : { html, end };
}

function heading(line: string, context: InlineContext): string | undefined {
  const level = line.indexOf(" ");
  const text = trimSpaces(line.slice(level));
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
    if (end > start && (isBlank(line) || INTERRUPTION.test(line))) break;
    const content = line.slice(indentOf(line));
    if (NOT_TEXT.test(content)) return undefined;
    text += end > start ? `\n${content}` : content;
  }
  const html = convertInline(trimSpacesEnd(text), context);
  return html === undefined ? undefined : { html, end, isParagraph: true };
}
