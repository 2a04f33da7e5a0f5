// What is promised about data and links also holds with a user's `toHtml`. Nothing is known of that
// converter, so its input and output are treated as text.
import { PROTECTED } from "./protect.js";
import { isSafeUrl } from "./urls.js";

const AUTOLINK = /<(?:[a-z][a-z\d+.-]{1,31}:[^\s<>]*|[a-z\d][\w.+-]*@[a-z\d.-]+)>/gi;
const AUTOLINK_OR_BRACKET = /<(?:[a-z][a-z\d+.-]{1,31}:[^\s<>]*>|[a-z\d][\w.+-]*@[a-z\d.-]+>)?/gi;
const URL_TAG = /<(?:a|img)\s[^"'<>]*(?:(?:"[^"]*"|'[^']*')[^"'<>]*)*>/gi;
const ATTRIBUTE = /(\s[^\s"'=]+=)("[^"]*"|'[^']*'|[^\s>]*)/g;
const NAMED: Readonly<Record<string, string>> = { colon: ":", Tab: "\t", NewLine: "\n" };

/** Hides each `<` that could open a tag, which is every one but an autolink's. */
export function hideTags(text: string): string {
  return text.replace(AUTOLINK_OR_BRACKET, (match) => (match === "<" ? `${PROTECTED}60;` : match));
}

/** Escapes autolinks that a converter left as they were, since a browser would take them for tags. */
export function escapeAutolinks(html: string): string {
  return html.replace(AUTOLINK, (match) => `&lt;${match.slice(1, -1)}&gt;`);
}

/** Empties unsafe URLs in links and images, apart from the tags that stand in `authored` as they are. */
export function emptyUnsafeUrls(html: string, authored: string): string {
  const authoredTags = new Set(authored.match(URL_TAG));
  return html.replace(URL_TAG, (tag) => {
    const safe = tag.replace(ATTRIBUTE, (attribute, name: string, value: string) =>
      /^\s(?:href|src)=/i.test(name) && !isSafeUrl(decodeUrl(value)) ? `${name}""` : attribute,
    );
    return safe === tag || authoredTags.has(tag) ? tag : safe;
  });
}

/** Decodes as much of an attribute's value as can spell a scheme. */
function decodeUrl(value: string): string {
  return value
    .replace(/^["']/, "")
    .replace(/&(?:#(\d+);?|#[xX]([\da-fA-F]+);?|(colon|Tab|NewLine);)/g, (match, decimal, hex, name) => {
      if (name) return NAMED[name] as string;
      const code = decimal ? Number(decimal) : Number.parseInt(hex, 16);
      return code < 128 ? String.fromCharCode(code) : match;
    });
}
