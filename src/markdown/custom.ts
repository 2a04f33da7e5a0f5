// What is promised about data and links also holds with a user's `toHtml`. Nothing is known of that
// converter, so its input and output are treated as text.
import { TemplateRuntimeError } from "../errors/errors.js";
import { escapeAutolinks, hideTags } from "./autolinks.js";
import { isProtected, restoreHtml, restoreUrls } from "./protect.js";
import { isSafeUrl } from "./urls.js";

const URL_TAG = /<(?:a|img)\s[^"'<>]*(?:(?:"[^"]*"|'[^']*')[^"'<>]*)*>/gi;
const ATTRIBUTE = /(\s[^\s"'=]+=)("[^"]*"|'[^']*'|[^\s>]*)/g;
const NAMED: Readonly<Record<string, string>> = { colon: ":", Tab: "\t", NewLine: "\n" };

/** What the converter is given for a text. */
export function customInput(text: string, trusted: boolean): string {
  return trusted ? text : hideTags(text);
}

/** The HTML for what the converter made of a text. */
export function customOutput(html: unknown, text: string, trusted: boolean): string {
  if (typeof html !== "string") {
    throw new TemplateRuntimeError(`The option "markdown.toHtml" must return a string, not ${typeof html}`);
  }
  const restored = restoreHtml(isProtected(text) ? restoreUrls(html) : html);
  return trusted ? emptyUnsafeUrls(restored, restoreHtml(text)) : emptyUnsafeUrls(escapeAutolinks(restored), "");
}

/** Empties unsafe URLs in links and images, apart from the tags that stand in `authored` as they are. */
function emptyUnsafeUrls(html: string, authored: string): string {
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
