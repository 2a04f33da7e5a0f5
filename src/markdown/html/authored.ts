// The HTML in a source: an author's is prepared so that it passes through, and a stranger's so that it does not.

import { walk } from "../parse/node.js";
import { parseTree } from "../parse/parse.js";
import { hide, INERT, TAG_BREAKER } from "../protect.js";
import { matchesAt } from "../search.js";

/** A comment or an element that holds no tags, or else the bracket that starts a tag. */
const OUTSIDE_TAGS = /<!--[\s\S]*?(?:-->|$)|<(script|style|textarea)[\s>][\s\S]*?(?:<\/\1|$)|<(?=[a-z])/gi;
/** The end of a tag, or a quoted value, whose closing quote may be missing. */
const IN_TAG = />|=\s*(["'])[\s\S]*?(\1|$)/g;
const VALUE_OF_SEVERAL_LINES = /=\s*(?:"[^"\n]*|'[^'\n]*)\n/y;
/** The tags that the features look for in the parser's HTML. */
const FEATURE_TAG = /<(?:h[1-6]|pre|blockquote|p|li|t[dh])(?:\s(?:[^<>"]|"[^"<]*")*)?>/g;
const BARE_VALUE_WITH_SLASH = /=[^\s"'<>=/]*\/(?<=\s[\w:-]+=[^=]*)/y;
const OPENING_TAG = /<[a-z][a-z\d-]*(?:\s+[\w:-]+(?:=(?:[^\s"'=<>`]+|"[^"<]*"|'[^'<]*'))?)+\s*\/?>/gi;
const AUTOLINK =
  /[a-z][a-z\d+.-]{1,31}:[^\0- <>\x7f]*>|[a-z][\w#-'*+./=?^`{-~-]*@[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?(?:\.[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?)*>/;
const TAG_START = new RegExp(`<(?=[a-z/!?])(?!${AUTOLINK.source})`, "gi");

/** Keeps each `<` from starting a tag, but for an autolink's. Sätteri has no switch that turns HTML off. */
export function breakTags(text: string): string {
  return text.replace(TAG_START, `<${TAG_BREAKER}`);
}

/** Tells the author's headings, quotes and code from those that Markdown makes. */
export function markAuthorsTags(text: string): string {
  return !matchesAt(text, "<", /<(?:h\d|p|blockquote|li|t[dh])/y) ? text : text.replace(FEATURE_TAG, `$&${INERT}`);
}

/** CommonMark lets a value with no quotes have a `/`, as in `<a href=/x>`. Both parsers would take such a tag for text. */
export function hideSlashesInTags(text: string): string {
  if (!matchesAt(text, "=", BARE_VALUE_WITH_SLASH)) return text;
  return text.replace(OPENING_TAG, (tag) =>
    tag.replace(/"[^"]*"|'[^']*'|(=[^\s"'>]+)/g, (part, bare) => (bare ? hide(bare, /\//g) : part)),
  );
}

/** What closes the attribute and the tag in which some HTML ends, if it ends in one. */
function missingEnd(html: string): string {
  let isInTag = false;
  for (let at = 0; ; ) {
    const pattern: RegExp = isInTag ? IN_TAG : OUTSIDE_TAGS;
    pattern.lastIndex = at;
    const match = pattern.exec(html);
    if (!match) return "";
    at = pattern.lastIndex;
    if (!isInTag) isInTag = match[0] === "<";
    else if (!match[1]) isInTag = false;
    else if (!match[2]) return `${match[1]}>`;
  }
}

/** Whether a quoted value runs past its line in a tag. After many that are in no tag, it says yes to save time. */
function mayLeaveAttributeOpen(text: string): boolean {
  let count = 0;
  return matchesAt(text, "=", VALUE_OF_SEVERAL_LINES, () => {
    const end = VALUE_OF_SEVERAL_LINES.lastIndex;
    return ++count > 20 || missingEnd(text.slice(text.lastIndexOf("\n\n", end - 2) + 1, end));
  });
}

/**
 * A blank line in a value ends an HTML block, even inside an attribute. Left open, the attribute would be closed by the
 * next quote that Markdown writes, and the value's text after it would become attributes. Safety rests on this, so the
 * parser itself is asked where its blocks end.
 */
export function closeAttributes(text: string, parser: string | undefined): string {
  if (!mayLeaveAttributeOpen(text)) return text;
  let [closed, copied] = ["", 0];
  walk(parseTree(text, { needsRemark: parser === "remark" }), ({ type, value = "", position }) => {
    const ending = type === "html" && missingEnd(value);
    if (!ending || !position) return;
    closed += text.slice(copied, position.end.offset) + ending;
    copied = position.end.offset;
  });
  return closed + text.slice(copied);
}
