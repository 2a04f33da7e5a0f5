// Finds the comments that a template's author wrote for translators, and the message that each belongs to.

import type { Origin } from "../../errors/report.js";
import { lexerFor } from "../../lexer/lexer.js";
import type { Syntax } from "../../lexer/syntax.js";
import { literally } from "../../support/literally.js";

interface Comment {
  readonly start: number;
  readonly text: string;
}

/** The lexer gives no token for a comment, so comments are looked for in the gaps between its tokens. */
function commentsIn(origin: Origin, syntax: Syntax, bodyStart: number): Comment[] {
  const { commentStartString, commentEndString, lineCommentPrefix } = syntax;
  const block = `${literally(commentStartString)}[-+]?([^]*?)[-+]?${literally(commentEndString)}`;
  const pattern = new RegExp(lineCommentPrefix ? `${block}|${literally(lineCommentPrefix)}(.*)` : block, "g");
  const comments: Comment[] = [];
  const lexer = lexerFor(origin, syntax, bodyStart);
  for (let from = bodyStart, isLast = false; !isLast; ) {
    const token = lexer.next();
    isLast = token.type === "end";
    for (const match of origin.source.slice(from, isLast ? undefined : token.start).matchAll(pattern)) {
      const text = (match[1] ?? match[2]).trim().replace(/\s*\n\s*/g, "\n");
      comments.push({ start: from + match.index, text });
    }
    from = token.end;
  }
  return comments;
}

/**
 * For each message, given by its offset, the comments that start with one of the tags. A comment belongs to the next
 * message, unless it stands after the last message of its line.
 */
export function commentsFor(
  offsets: readonly number[],
  origin: Origin & { readonly bodyStart?: number | undefined },
  syntax: Syntax,
  tags: readonly string[],
): string[][] {
  const found = offsets.map((): string[] => []);
  const onOneLine = (from: number | undefined, to: number | undefined): boolean =>
    from !== undefined && to !== undefined && !origin.source.slice(from, to).includes("\n");
  let next = 0;
  for (const { start, text } of commentsIn(origin, syntax, origin.bodyStart ?? 0)) {
    if (!tags.some((tag) => text.toLowerCase().startsWith(tag.toLowerCase()))) continue;
    while (offsets[next] < start) next++;
    const trails = onOneLine(offsets[next - 1], start) && !onOneLine(start, offsets[next]);
    found[trails ? next - 1 : next]?.push(text);
  }
  return found;
}
