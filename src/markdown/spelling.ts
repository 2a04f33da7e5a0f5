import { restoreHtml } from "./protect.js";

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
/** A comment or an element that holds no tags, or else the bracket that starts a tag. */
const OUTSIDE_TAGS = /<!--[\s\S]*?(?:-->|$)|<(script|style|textarea)[\s>][\s\S]*?(?:<\/\1|$)|<(?=[a-z])/gi;
/** The end of a tag, or a quoted value, whose closing quote may be missing. */
const IN_TAG = />|=\s*(["'])[\s\S]*?(\1|$)/g;

/** Escapes text with the entities that the CommonMark specification prints. */
export function escapeHtml(text: string): string {
  return /[&<>"]/.test(text) ? text.replace(/[&<>"]/g, (character) => ENTITIES[character] as string) : text;
}

/** The output for a piece of the author's HTML, with the values that were printed into it. */
export function authoredHtml(source: string): string {
  return closeAttribute(restoreHtml(source));
}

/**
 * A blank line in a value ends an HTML block, even inside an attribute. Left open, the attribute would be
 * closed by the next quote that Markdown writes, and the value's text after it would become attributes.
 */
function closeAttribute(html: string): string {
  let isInTag = false;
  for (let at = 0; ; ) {
    const pattern: RegExp = isInTag ? IN_TAG : OUTSIDE_TAGS;
    pattern.lastIndex = at;
    const match = pattern.exec(html);
    if (!match) return html;
    at = pattern.lastIndex;
    if (!isInTag) isInTag = match[0] === "<";
    else if (!match[1]) isInTag = false;
    else if (!match[2]) return `${html}${match[1]}>`;
  }
}
