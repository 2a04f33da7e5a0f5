// A page's content, read once: its HTML with the links that work, and what lists and layouts take from it.
import { type TocEntry, tableOfContents } from "../../markdown/features/toc.js";
import type { PageDocument } from "../../project/config/plugin.js";
import { Markup } from "../../runtime/values/markup.js";
import { readTags, rewriteLinks } from "../html/links.js";
import { TagFinder, withChanges } from "../html/tags.js";
import { countWords, summaryOf } from "../html/text.js";
import { fromRoot, isAbsolute } from "../html/urls.js";

/** What the ledger keeps of a page's content. */
export interface Document extends PageDocument {
  /** The HTML of its headings alone. */
  readonly headings: string;
}

const finder = new TagFinder(["h1", "h2", "h3", "h4", "h5", "h6"], "");
const END_OF_HEADING = /<\/?h[1-6][\s>]|$/gi;

/** Reads some HTML, and has `resolve` say where each link leads. */
export function readDocument(html: string, resolve: (url: string) => string): Document {
  const tags = finder.find(html);
  let known: Set<string> | undefined;
  /** On GitHub, `#Install` leads to the heading whose id is `install`. */
  const isMiscased = (url: string): boolean => {
    if (!/^#.*[A-Z]/.test(url)) return false;
    known ??= new Set(tags.map((tag) => `#${tag.get("id") ?? tag.get("name")}`));
    return !known.has(url) && known.has(url.toLowerCase());
  };
  const { links, ids } = readTags(tags, (url) => (isMiscased(url) ? url.toLowerCase() : resolve(url)));
  let headings = "";
  for (const { name, start, end } of tags) {
    if (name.length !== 2 || !/h[1-6]/.test(name)) continue;
    END_OF_HEADING.lastIndex = end;
    headings += `${html.slice(start, END_OF_HEADING.exec(html)?.index)}</${name}>`;
  }
  return { html: withChanges(html, tags), links: links.filter((url) => !isAbsolute(url)), ids, headings };
}

/** A text that is no HTML, such as a feed. */
export function plainDocument(html: string): Document {
  return { html, links: [], ids: [], headings: "" };
}

const derived = new WeakMap<Document, Map<string, unknown>>();

function once<Value>(document: Document, key: string, work: () => Value): Value {
  const known = derived.get(document) ?? new Map<string, unknown>();
  derived.set(document, known);
  if (!known.has(key)) known.set(key, work());
  return known.get(key) as Value;
}

/** Shown on another page, `photo.jpg` and `#notes` must still lead to those of the page at `home`. */
function shown(document: Document, html: string, home: string | undefined): Markup {
  const isMoved = home !== undefined && document.links.some((url) => fromRoot(url, home) !== url);
  return new Markup(isMoved ? rewriteLinks(html, (url) => fromRoot(url, home)) : html);
}

/** The properties of a page that come from its document. `home` is the page's URL, where another page reads them. */
export const DERIVED = {
  content: (document: Document, home?: string): Markup =>
    once(document, `content ${home}`, () => shown(document, document.html, home)),
  summary: (document: Document, home?: string): Markup =>
    once(document, `summary ${home}`, () => shown(document, summaryOf(document.html), home)),
  toc: (document: Document): TocEntry[] => once(document, "toc", () => tableOfContents(document.headings)),
  word_count: (document: Document): number => once(document, "words", () => countWords(document.html)),
  ids: (document: Document): readonly string[] => document.ids,
};
