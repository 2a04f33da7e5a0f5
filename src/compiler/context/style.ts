// Follows CSS far enough to find its strings, comments and URLs.
import { find, type InStyle } from "./position.js";

export const STYLE_START: InStyle = { language: "style", opener: "", atStart: true };

const OUTSIDE = /["']|\/\*|url\((?!\s*["'])/gi;

const INSIDE: Readonly<Record<string, RegExp>> = {
  '"': /\\[\s\S]|["\n]/g,
  "'": /\\[\s\S]|['\n]/g,
  "/*": /\*\//g,
  "url(": /\\[\s\S]|\)/g,
};

export function styleAfter({ opener, atStart }: InStyle, text: string): InStyle {
  for (let at = 0; at < text.length; ) {
    const match = find(opener ? INSIDE[opener] : OUTSIDE, text, at);
    const last = opener ? undefined : text.slice(at, match?.index).trimEnd().at(-1);
    if (last) atStart = "{};".includes(last);
    if (!match) break;
    const mark = match[0].toLowerCase();
    at = match.index + mark.length;
    if (mark[0] === "\\") continue;
    opener = opener ? "" : mark;
    if (opener && opener !== "/*") atStart = false;
  }
  return { language: "style", opener, atStart };
}
