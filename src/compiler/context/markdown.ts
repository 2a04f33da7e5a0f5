// In Markdown, code is text whatever it holds, and so is a `<` that starts no tag.
import { find, type Position } from "./position.js";

const MARK =
  /\\[\s\S]|^[ \t>]*(?:`{3,}(?![^\n]*`)|~{3,})|`+|(?<=\n\n)(?: {4}|\t)(?=\s*<(?:script|style))|<(?=\/?(?:[a-z][a-z\d-]*(?![^\s/>])|(?![\s\S]))|!--)/gim;

/** The offset of the next `<` that may start a tag, or of the end of a mark that opens code. */
export function nextInMarkdown(position: Position, text: string, from: number): number {
  for (let match = find(MARK, text, from); match; match = MARK.exec(text)) {
    const [mark] = match;
    if (mark === "<") return match.index;
    if (mark[0] === "\\") continue;
    position.mode = "markdownCode";
    position.quote = mark.replace(/^[ \t>]+/, "");
    // A fence is told from a span by the line break before its mark.
    if (/^(?:```|~~~)/.test(position.quote) && (match.index === 0 || text[match.index - 1] === "\n"))
      position.quote = `\n${position.quote}`;
    return match.index + mark.length;
  }
  return text.length;
}

/** What ends the code that a mark opened. Indented code has no mark. */
export function endOfCode(mark: string): RegExp {
  if (mark === "") return /\n(?=\S)/g;
  return new RegExp(
    mark[0] === "\n" ? `\\n[ \\t>]*${mark.slice(1)}+[ \\t]*(?=\\r?\\n|$)` : `(?<!\`)${mark}(?!\`)|\\n[ \\t]*\\r?\\n`,
    "g",
  );
}

/** A tag cannot hold a blank line. */
export const BLANK_LINE = /\n[ \t]*\r?\n/g;
