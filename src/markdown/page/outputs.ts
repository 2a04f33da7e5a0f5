// Acts on the marks that a template prints around its outputs (see source/marks.ts), so that a value stays in its
// table cell, and the HTML of a macro or an include stays whole where it was called.
import { rangeAt } from "../parse/ranges.js";
import { hide, MARGIN } from "../protect.js";
import { BLOCK_TAG } from "../syntax/blocks.js";
import { findBackticks } from "../syntax/code.js";
import { continuationOf } from "../syntax/line.js";
import type { Extensions } from "../syntax/markers.js";

// These are noncharacters, and never reach the parser. Precompiled modules hold them, so they can't change.
export const OUTPUT_START = "\ufdd5";
export const OUTPUT_END = "\ufdd6";
export const CELL_START = "\ufddc";
export const CELL_END = "\ufddd";
export const PARTIAL_START = "\ufdd8";
export const PARTIAL_END = "\ufddf";
/** Starts the body of a `markdown` tag. No escaped value can spell it. */
export const AUTHORS_TEXT = "<\ufdde";

/** Gives the placeholder for some HTML that the parser must not see. */
export type Conceal = (html: string, isBlock: boolean) => string;

/** A bar that is not escaped already, a line end, or a backslash that would escape the author's bar. */
const ENDS_CELL = /(?<!(?<!\\)\\)\||\n|\\$/g;
const STARTS_WITH_TAG = /^\s*<(?:[!?]|\/?[a-z][a-z\d-]*[\s/>])/i;
/** The markers and the indentation of the quotes, lists and footnotes that a line is in. */
const PREFIX = /^(?:[ \t>]|(?:[-+*:]|\d{1,9}[.)])(?=[ \t])|\[\^[^\]]+\]:)*/;
/** An element or a tag that a blank line must not cut, or else the blank lines between two parts of an output. */
const BLANK_LINES = /<(pre|script|style|textarea|svg|math)[\s>][\s\S]*?(?:<\/\1>|$)|<[a-z][^<>]*>|(\n(?:[ \t]*\n)+)/gi;
/** What Markdown would not take for one block of HTML: a first tag of several lines, or a blank line. */
const WOULD_BREAK = /^\s*<[^<>]*\n|\n[ \t]*\n/;

function partsOf(output: string): string[] {
  const parts: string[] = [];
  let start = 0;
  for (const { 2: gap, index } of output.matchAll(BLANK_LINES)) {
    if (!gap) continue;
    parts.push(output.slice(start, index));
    start = index + gap.length;
  }
  return [...parts, output.slice(start)];
}

/** In HTML, indentation makes no code. In other output, that holds only for the lines that start with a tag. */
function withMargins(output: string, isHtml: boolean): string {
  return output.replace(isHtml ? /^[ \t]+(?=\S)/gm : /^[ \t]+(?=<)/gm, `$&${MARGIN}`);
}

/** HTML in the midst of a line. In a list, a quote or a table, the line ends around it would end the item or the row. */
function placedInLine(output: string, keepsLineEnds: boolean, conceal: Conceal): string {
  const html = output.trim();
  const around = output.split(html).map((space) => (keepsLineEnds ? space : space && " "));
  return around.join(/[\n|]/.test(html) ? conceal(html, false) : html);
}

/** HTML that starts a line. After a blank line, text is Markdown again, which is how a call block's body is converted. */
function placedAsBlocks(html: string, prefix: string, conceal: Conceal): string {
  const parts = partsOf(html);
  const isHtml = (part: string): boolean => STARTS_WITH_TAG.test(part) && part.includes("\n");
  if (prefix !== "" && isHtml(html) && parts.every((part) => STARTS_WITH_TAG.test(part))) return conceal(html, true);
  const lineStart = `\n${continuationOf(prefix)}`;
  // The tags after a body are the macro's. Indented, they would become a part of the body's last list item.
  const lastText = parts.findLastIndex((part) => !STARTS_WITH_TAG.test(part));
  const placed = parts
    .map((part, index) => (index > lastText ? part.trimStart() : part))
    .map((part) =>
      isHtml(part) && (prefix !== "" || WOULD_BREAK.test(part))
        ? conceal(part, true)
        : withMargins(part, true).replaceAll("\n", lineStart),
    );
  return placed.join(lineStart + lineStart);
}

/** An output as Markdown is to read it, given the text before it and after it on its line. */
function placed(output: string, before: string, after: string, conceal: Conceal): string {
  if (!STARTS_WITH_TAG.test(output)) return withMargins(output, false);
  const html = output.trim();
  const prefix = PREFIX.exec(before)?.[0] ?? "";
  const isFree = prefix === "" && !(before + after).includes("|");
  const startsLine = prefix === before || (isFree && /^[ \t]*\n/.test(output));
  if (!startsLine || (after.trim() !== "" && !BLOCK_TAG.test(html))) return placedInLine(output, isFree, conceal);
  const blocks = MARGIN + placedAsBlocks(html, prefix, conceal);
  return prefix === "" ? output.split(html).join(blocks) : blocks;
}

/** Each outermost output, by its place in the text without the marks. */
function outputsOf(rendered: string): [text: string, outputs: [start: number, end: number][]] {
  const outputs: [number, number][] = [];
  let [depth, removed] = [0, 0];
  const text = rendered.replace(/[\ufdd5\ufdd6]/g, (mark, at: number) => {
    if (mark === OUTPUT_START && depth++ === 0) outputs.push([at - removed, at - removed]);
    else if (mark === OUTPUT_END && depth > 0 && --depth === 0) outputs[outputs.length - 1][1] = at - removed;
    removed++;
    return "";
  });
  return [text, outputs.filter(([start, end]) => text.slice(start, end).includes("<"))];
}

/** Keeps each line of an included Markdown file in the item, quote or admonition that its first line starts in. */
function placePartials(rendered: string): string {
  const lineStarts = ["\n"];
  const pieces = rendered.split(/([\ufdd8\ufddf])/).map((piece, index, all) => {
    const lineStart = lineStarts[lineStarts.length - 1];
    if (index % 2 === 0) return piece.replaceAll("\n", lineStart);
    if (piece === PARTIAL_START) {
      const before = all[index - 1].slice(all[index - 1].lastIndexOf("\n") + 1);
      lineStarts.push(lineStart + continuationOf(PREFIX.exec(before)?.[0] ?? ""));
    } else if (lineStarts.length > 1) lineStarts.pop();
    return "";
  });
  return pieces.join("");
}

/** The rendered text of a template without its marks. `conceal` takes the HTML that the parser would break. */
export function placeOutputs(marked: string, extensions: Extensions, conceal: Conceal): string {
  const rendered = marked.includes(PARTIAL_START) ? placePartials(marked) : marked;
  if (!rendered.includes(OUTPUT_START) && !rendered.includes(CELL_START)) return rendered;
  const inCells = rendered
    .replace(/\r\n?/g, "\n")
    .replace(/\ufddc([^\ufddc]*)\ufddd/g, (_, value: string) => hide(value, ENDS_CELL))
    .replace(/[\ufddc\ufddd]/g, "");
  const [text, outputs] = outputsOf(inCells);
  if (outputs.length === 0) return text;
  const code = findBackticks(text, extensions);
  let [result, copied] = ["", 0];
  for (const [start, end] of outputs) {
    // In code, the HTML is there to be shown.
    if (rangeAt(code, start)) continue;
    const before = text
      .slice(Math.max(0, start - 200), start)
      .split("\n")
      .pop() as string;
    const after = text.slice(end, end + 200).split("\n", 1)[0];
    result += text.slice(copied, start) + placed(text.slice(start, end), before.replaceAll(MARGIN, ""), after, conceal);
    copied = end;
  }
  return result + text.slice(copied);
}
