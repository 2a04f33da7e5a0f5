import { restoreHtml } from "./protect.js";

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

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
  const tag = html.slice(html.lastIndexOf("<"));
  if (!/^<[a-z]/i.test(tag)) return html;
  for (const [, quote, closed] of tag.matchAll(/>|=\s*(["'])[\s\S]*?(\1|$)/g)) {
    if (!quote) break;
    if (!closed) return `${html}${quote}>`;
  }
  return html;
}
