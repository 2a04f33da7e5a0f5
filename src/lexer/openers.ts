// Finds the next place where template text gives way to a tag, an output or a comment.
import { INLINE_SPACE } from "./chars.js";
import type { Syntax } from "./syntax.js";

/** One way to leave template text, with its next occurrence in the source. */
export interface Opener {
  readonly kind: "output" | "lineStatement" | "lineComment" | "comment" | "tag";
  readonly delimiter: string;
  /** For a line prefix: the prefix together with the whitespace before it. */
  readonly pattern: RegExp | undefined;
  start: number;
  end: number;
}

function opener(kind: Opener["kind"], delimiter: string, lead?: string): Opener {
  const pattern = lead ? new RegExp(lead + delimiter.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "g") : undefined;
  return { kind, delimiter, pattern, start: -1, end: -1 };
}

/** The openers of a syntax, for one pass over one source. Of two that match alike, the earlier in the list wins. */
export function openersOf(syntax: Syntax): Opener[] {
  const { lineStatementPrefix, lineCommentPrefix } = syntax;
  const openers = [opener("output", syntax.variableStartString)];
  if (lineStatementPrefix) openers.push(opener("lineStatement", lineStatementPrefix, "(?<![^\\r\\n])[ \\t\\v]*"));
  if (lineCommentPrefix) openers.push(opener("lineComment", lineCommentPrefix, `(?<!${INLINE_SPACE})${INLINE_SPACE}*`));
  openers.push(opener("comment", syntax.commentStartString), opener("tag", syntax.blockStartString));
  return openers;
}

function seek(target: Opener, text: string, from: number): void {
  const { pattern, delimiter } = target;
  if (pattern) {
    pattern.lastIndex = from;
    target.start = pattern.exec(text)?.index ?? text.length;
    target.end = pattern.lastIndex;
  } else {
    const found = text.indexOf(delimiter, from);
    target.start = found < 0 ? text.length : found;
    target.end = found + delimiter.length;
  }
}

/**
 * The first opener from `from` on; of two at one place the longer, so that `<%=` beats `<%`.
 * Each remembers where it was found, so no part of the source is searched twice for it.
 */
export function nextOpener(openers: Opener[], text: string, from: number): Opener | undefined {
  let best = openers[0];
  for (let index = 0; index < openers.length; index++) {
    const each = openers[index];
    if (each.start < from) seek(each, text, from);
    if (each.start < best.start || (each.start === best.start && each.delimiter.length > best.delimiter.length)) {
      best = each;
    }
  }
  return best.start < text.length ? best : undefined;
}
