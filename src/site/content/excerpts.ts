// `summary` and `word_count`, which are both taken from a page's HTML.
import type { Parser } from "htmlparser2";
import { htmlParser } from "../links/html.js";

const UNREAD = new Set(["head", "script", "style", "template"]);
/** A paragraph inside one of these is not how the page's text begins. */
const ASIDE = new Set(["blockquote", "li", "td", "nav", "header", "footer", "aside", "figure", "details"]);
/** Elements that can stand inside a word. */
const INLINE = /^(?:a|abbr|b|code|del|em|i|ins|kbd|mark|s|small|span|strong|sub|sup|u|wbr)$/;
/** Chinese and Japanese have no spaces, so each of their characters counts as a word. */
const WORD = /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]|[\p{L}\p{N}][^\s\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]*/gu;

/** The HTML before `<!--more-->`, with the elements that are open there closed. */
function upToMarker(html: string): string | undefined {
  const open: string[] = [];
  let summary: string | undefined;
  const parser: Parser = new (htmlParser().Parser)({
    onopentagname: (name) => open.unshift(name),
    onclosetag: () => open.shift(),
    oncomment(text) {
      if (text.trim().toLowerCase() !== "more") return;
      summary ??= html.slice(0, parser.startIndex).trimEnd() + open.map((name) => `</${name}>`).join("");
      parser.pause();
    },
  });
  parser.write(html);
  return summary;
}

/** The first paragraph that has text, and so is more than a picture or a row of badges. */
function firstParagraph(html: string): string {
  const asides: boolean[] = [];
  let [start, hasText] = [0, false];
  let first: string | undefined;
  const parser: Parser = new (htmlParser().Parser)({
    onopentag(name, attributes) {
      asides.push(ASIDE.has(name) || /\bmarkdown-alert\b/.test(attributes.class ?? ""));
      if (name === "p") [start, hasText] = [parser.startIndex, false];
    },
    ontext(text) {
      hasText ||= /\S/.test(text);
    },
    onclosetag(name, isImplied) {
      asides.pop();
      if (name !== "p" || !hasText) return;
      const paragraph = isImplied
        ? `${html.slice(start, parser.startIndex)}</p>`
        : html.slice(start, parser.endIndex + 1);
      const isMain = !asides.includes(true);
      if (isMain || first === undefined) first = paragraph;
      if (isMain) parser.pause();
    },
  });
  parser.end(html);
  return first ?? "";
}

/** The start of a page, for a list of pages. */
export function summaryOf(html: string): string {
  return (/<!--\s*more\s*-->/i.test(html) ? upToMarker(html) : undefined) ?? firstParagraph(html);
}

/** The number of words that a reader sees. */
export function countWords(html: string): number {
  let [text, unread] = ["", 0];
  const onTag = (step: number) => (name: string) => {
    if (UNREAD.has(name)) unread += step;
    if (!INLINE.test(name)) text += " ";
  };
  const ontext = (piece: string): void => {
    if (unread === 0) text += piece;
  };
  new (htmlParser().Parser)({ onopentagname: onTag(1), onclosetag: onTag(-1), ontext }).end(html);
  return text.match(WORD)?.length ?? 0;
}
