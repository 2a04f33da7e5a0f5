// Where a text has code.
import { checkSize } from "../parse/cost.js";
import type { Range } from "../parse/ranges.js";
import { type HasMargin, type Leaf, leavesOf, scanBlocks } from "./blocks.js";
import { spansOf } from "./inline.js";
import type { Extensions } from "./markers.js";

/** A stretch that Markdown shows as it is written. */
export interface Code extends Range {
  readonly kind: "span" | "fence" | "indented" | "pre" | "math";
}

const PRE = /<pre[\s>][\s\S]*?(?:<\/pre>|$)/gi;

function codeOf({ type, lines }: Leaf, text: string, { math }: Extensions, lastEndTag: number): Code[] {
  const [start, end] = [lines[0].start, lines[lines.length - 1].end];
  if (type === "fence" || type === "math") return [{ kind: type, start, end }];
  if (type === "code") return [{ kind: "indented", start, end }];
  const written = text.slice(start, end);
  if (type === "html") {
    return Array.from(written.matchAll(PRE), ({ 0: element, index }) => {
      // The tag's own attributes are not code. An element that a blank line has cut short goes on.
      const from = start + index + element.indexOf(">") + 1;
      return { kind: "pre", start: from, end: from > lastEndTag ? end : text.indexOf("</pre>", from) };
    });
  }
  return spansOf(written, math).map((span) => ({
    kind: span.kind === "code" ? "span" : "math",
    start: start + span.start,
    end: start + span.end,
  }));
}

/** The code in a text, in order. */
export function findCode(text: string, extensions: Extensions, hasMargin?: HasMargin): Code[] {
  checkSize(text);
  // Both replacements keep every offset.
  const source = text.replace(/^\ufeff/, "\n").replace(/\r\n?/g, (end) => (end === "\r" ? "\n" : " \n"));
  const root = scanBlocks(source, extensions, hasMargin);
  const lastEndTag = source.lastIndexOf("</pre>");
  let covered = 0;
  return leavesOf(root).flatMap((leaf) => {
    if (leaf.type === "blank" || leaf.lines[leaf.lines.length - 1].end <= covered) return [];
    const code = codeOf(leaf, source, extensions, lastEndTag).filter(({ start }) => start >= covered);
    covered = code.at(-1)?.end ?? covered;
    return code;
  });
}

/** The code spans and fences of a text. */
export function findBackticks(text: string, extensions: Extensions): Code[] {
  return /`|~~~/.test(text) ? findCode(text, extensions).filter(({ kind }) => kind === "span" || kind === "fence") : [];
}
