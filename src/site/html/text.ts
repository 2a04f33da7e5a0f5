// What a reader sees of some HTML: its text, its words, and how it begins.
import { ATTRIBUTES, decodeEntities } from "./tags.js";

/** A comment, an element that nobody reads, or a tag. The groups are the first's text, and the tag's slash and name. */
const MARKUP = RegExp(
  String.raw`<(?:!--([\s\S]*?)(?:-->|$)|(head|script|style|template|annotation)[\s>][\s\S]*?(?:</\2\s*>|$)|(/?)([a-z!][^\s/>]*)${ATTRIBUTES}(?:>|$))`,
  "gi",
);
/** Most tags of a page with code are these, and they are taken out with no call for each. */
const HIGHLIGHTING = /<span class="[\w -]*">|<\/span>/g;
/** Elements that can stand inside a word. */
const INLINE = new Set("a abbr b code del em i ins kbd mark s small span strong sub sup u wbr".split(" "));
const VOID = new Set("area base br col embed hr img input link meta source track wbr !doctype".split(" "));
/** A paragraph inside one of these is not how the page's text begins. */
const ASIDE = new Set(["blockquote", "li", "td", "nav", "header", "footer", "aside", "figure", "details"]);
const ENDS_PARAGRAPH = /^(?:p|div|h[1-6]|[ou]l|pre|table|blockquote|section|hr|figure)$/;
const WITHOUT_SPACES =
  /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}ー\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\p{sc=Tibetan}]{1,2000}/gu;
const WORD = /[\p{L}\p{N}]\S*/gu;

function withoutMarkup(html: string): string {
  return decodeEntities(
    html
      .replace(HIGHLIGHTING, "")
      .replace(MARKUP, (_all, _comment, _unread, _slash, name = "b") => (INLINE.has(name.toLowerCase()) ? "" : " ")),
  );
}

/** The text of some HTML, on one line. */
export function textOfHtml(html: string): string {
  return withoutMarkup(html)
    .replace(/[ \t\r\n]+/g, " ")
    .trim();
}

let segmenter: Intl.Segmenter | undefined;

/** The number of words that a reader sees. */
export function countWords(html: string): number {
  let count = 0;
  const text = withoutMarkup(html).replace(WITHOUT_SPACES, (run) => {
    segmenter ??= new Intl.Segmenter(undefined, { granularity: "word" });
    for (const { isWordLike } of segmenter.segment(run)) if (isWordLike) count++;
    return " ";
  });
  while (WORD.test(text)) count++;
  return count;
}

interface OpenElement {
  readonly name: string;
  readonly start: number;
  readonly isAside: boolean;
}

/** Follows which elements are open. `onClose` and `onComment` end the walk by giving something. */
function walk(
  html: string,
  onClose: (element: OpenElement, end: number, isImplied: boolean) => string | undefined,
  onComment?: (text: string, start: number, open: readonly OpenElement[]) => string | undefined,
): string | undefined {
  const open: OpenElement[] = [];
  for (const { 0: tag, 1: comment, 3: slash, 4: written, index } of html.matchAll(MARKUP)) {
    const name = written?.toLowerCase();
    let found = comment === undefined ? undefined : onComment?.(comment, index, open);
    const isInParagraph = !slash && open.at(-1)?.name === "p" && ENDS_PARAGRAPH.test(name ?? "");
    const depth = slash ? open.findLastIndex((element) => element.name === name) : isInParagraph ? open.length - 1 : -1;
    for (const element of depth < 0 ? [] : open.splice(depth).reverse()) {
      const isImplied = !slash || element.name !== name;
      found ??= onClose(element, isImplied ? index : index + tag.length, isImplied);
    }
    if (found !== undefined) return found;
    if (!name || slash || VOID.has(name) || tag.endsWith("/>")) continue;
    open.push({
      name,
      start: index,
      isAside: open.at(-1)?.isAside || ASIDE.has(name) || /\bmarkdown-(?:alert|tabs)\b/.test(tag),
    });
  }
  return open.reduceRight<string | undefined>(
    (found, element) => found ?? onClose(element, html.length, true),
    undefined,
  );
}

/** The HTML before `<!--more-->`, with the elements that are open there closed. */
function upToMarker(html: string): string | undefined {
  const closed = (start: number, open: readonly OpenElement[]): string =>
    open.reduceRight((text, { name }) => `${text}</${name}>`, html.slice(0, start).trimEnd());
  return walk(
    html,
    () => undefined,
    (text, start, open) => (/^\s*more\s*$/i.test(text) ? closed(start, open) : undefined),
  );
}

/** The first paragraph that has text, and so is more than a picture or a row of badges. */
function firstParagraph(html: string): string {
  let aside: string | undefined;
  const main = walk(html, ({ name, start, isAside }, end, isImplied) => {
    const paragraph = name === "p" ? html.slice(start, end) + (isImplied ? "</p>" : "") : "";
    if (paragraph === "" || textOfHtml(paragraph) === "") return undefined;
    aside ??= paragraph;
    return isAside ? undefined : paragraph;
  });
  return main ?? aside ?? "";
}

/** The start of a page, for a list of pages. */
export function summaryOf(html: string): string {
  return (/<!--\s*more\s*-->/i.test(html) ? upToMarker(html) : undefined) ?? firstParagraph(html);
}
