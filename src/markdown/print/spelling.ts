// How text and attributes are spelled in the output: as in the examples of the CommonMark specification.
import type { TreeNode } from "../parse/node.js";
import { NO_TAG, restoreHtml } from "../protect.js";

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
/** A comment or an element that holds no tags, or else the bracket that starts a tag. */
const OUTSIDE_TAGS = /<!--[\s\S]*?(?:-->|$)|<(script|style|textarea)[\s>][\s\S]*?(?:<\/\1|$)|<(?=[a-z])/gi;
/** The end of a tag, or a quoted value, whose closing quote may be missing. */
const IN_TAG = />|=\s*(["'])[\s\S]*?(\1|$)/g;
const RAW_TEXT_ELEMENTS = /^(?:iframe|noembed|noframes|plaintext|script|style|xmp)$/;
const SPECIAL = /[&<>"]/g;
/** What a URL can't hold as it is: a `%` that starts no escape, and any character outside this set. */
const NOT_IN_URL = /%(?![a-zA-Z\d]{2})|[^!#-;=?-Z_a-z~]/gu;

/** Escapes text with the entities that the CommonMark specification prints. */
export function escapeHtml(text: string): string {
  let html = "";
  let copied = 0;
  for (SPECIAL.lastIndex = 0; SPECIAL.test(text); copied = SPECIAL.lastIndex) {
    const at = SPECIAL.lastIndex - 1;
    html += text.slice(copied, at) + ENTITIES[text[at]];
  }
  return copied === 0 ? text : html + text.slice(copied);
}

/** A URL as the value of an attribute. Escapes that it has already are kept. */
export function escapeUrl(url: string): string {
  if (!/[^!#$'-;=?-Z_a-z~]/.test(url)) return url;
  const encoded = url.replace(NOT_IN_URL, (character) => encodeURIComponent(character.replace(/\p{Cs}/u, "\ufffd")));
  return encoded.replaceAll("&", "&amp;");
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

/** Has text and attributes escaped as CommonMark spells them: rehype would leave `>` and `"`, and `<` in attributes. */
export function spellHtml(node: TreeNode): void {
  if (node.type === "text") {
    node.type = "raw";
    node.value = escapeHtml(node.value as string);
    return;
  }
  for (const name in node.properties) node.properties[name] = hideBrackets(node.properties[name]);
  if (node.children && !RAW_TEXT_ELEMENTS.test(node.tagName ?? "")) node.children.forEach(spellHtml);
}

/** Attributes can't be raw, so their brackets pass through rehype as stand-ins, which no input is left with. */
function hideBrackets(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(hideBrackets);
  return typeof value === "string" ? value.replaceAll("<", `${NO_TAG}lt;`).replaceAll(">", `${NO_TAG}gt;`) : value;
}

/** Turns the stand-ins for brackets in attributes into entities. */
export function showBrackets(html: string): string {
  return html.replaceAll(NO_TAG, "&");
}
