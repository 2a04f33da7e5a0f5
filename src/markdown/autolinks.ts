// `<https://example.com>` and `<a@example.com>`: the only angle brackets of data that Markdown may act on.
import { NO_TAG, PROTECTED } from "./protect.js";

const TARGET = String.raw`(?:[a-z][a-z\d+.-]{1,31}:[^\s<>]*|[a-z\d][\w.+-]*@[a-z\d.-]+)`;
const AUTOLINK = new RegExp(`<${TARGET}>`, "gi");
const OTHER_BRACKET = new RegExp(`<(?!${TARGET}>)`, "gi");
const VALUE_AUTOLINK = new RegExp(`<${NO_TAG}(?=${TARGET}>)`, "gi");

/** Hides each `<` that could open a tag, which is every one but an autolink's. */
export function hideTags(text: string): string {
  return text.replace(OTHER_BRACKET, `${PROTECTED}60;`);
}

/** Lets a value in the author's angle brackets be a link, if it is a URL or an address. */
export function allowAutolinks(text: string): string {
  return text.replace(VALUE_AUTOLINK, "<");
}

/** Escapes autolinks that a converter left as they were, since a browser would take them for tags. */
export function escapeAutolinks(html: string): string {
  return html.replace(AUTOLINK, (match) => `&lt;${match.slice(1, -1)}&gt;`);
}
