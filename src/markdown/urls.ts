// No link or image that Markdown makes may run a script.

import { INERT } from "./protect.js";
import { matchesAt } from "./search.js";

const URL_TAG = /<(?:a|img)\s[^"'<>]*(?:(?:"[^"]*"|'[^']*')[^"'<>]*)*>/gi;
const ATTRIBUTE = /(\s[^\s"'=]+=)("[^"]*"|'[^']*'|[^\s>]*)/g;
/** A URL that may have a scheme other than the web's. */
const DOUBTFUL_URL = /(?<=href|src)=(?!"(?:https?:|mailto:|[#/.]|[\w.-]*[/#?"]))/iy;
const NAMED: Readonly<Record<string, string>> = { colon: ":", Tab: "\t", NewLine: "\n" };

/** Whether a link or image may have this URL: no script, and no `data:` other than a raster image. */
export function isSafeUrl(url: string): boolean {
  // Browsers skip control characters and spaces in and around a scheme.
  const bare = url.replace(/[\p{Cc}\s\ufffd\ufdd9]+|%[01][\da-f]|%20|%EF%BF%BD/giu, "");
  if (/^data:/i.test(bare)) return /^data:image\/(?:a?png|gif|jpe?g|webp|avif|bmp|x-icon)[;,]/i.test(bare);
  return !/^(?:javascript|vbscript):/i.test(bare);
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

/** Empties unsafe URLs in links and images, apart from the tags that stand in the author's text as they are. */
export function emptyUnsafeUrls(html: string, authored: () => string): string {
  if (!matchesAt(html, "=", DOUBTFUL_URL)) return html;
  let authoredTags: Set<string> | undefined;
  return html.replace(URL_TAG, (tag) => {
    const safe = tag.replace(ATTRIBUTE, (attribute, name: string, value: string) =>
      /^\s(?:href|src)=/i.test(name) && !isSafeUrl(decodeUrl(value)) ? `${name}""` : attribute,
    );
    if (safe === tag) return tag;
    authoredTags ??= new Set(authored().replaceAll(INERT, "").match(URL_TAG));
    return authoredTags.has(tag.replaceAll(INERT, "")) ? tag : safe;
  });
}
