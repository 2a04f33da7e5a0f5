// The built-in search. It publishes each language's text and MiniSearch, and the reader's browser makes the index.
// An index would be larger than the text, which the results need anyway, and would take longer than the rest of a build.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { PageDocument, Plugin, SitePage } from "../../project/config/plugin.js";
import { burinFolder, packageFolder } from "../../project/packages.js";
import { ATTRIBUTES, Tag } from "../html/tags.js";
import { textOfHtml } from "../html/text.js";
import { parseBaseUrl } from "../html/urls.js";
import { pagesByLanguage, textAt } from "./readers.js";

const LIBRARY = "search/minisearch.js";
const HEADING = RegExp(String.raw`<h([1-6])(?=[\s>])(${ATTRIBUTES})>([\s\S]*?)</h\1\s*>`, "gi");
/** What readers never see as words: comments, scripts, the source of diagrams, and the marks of footnotes. */
const UNSEEN =
  /<!--[\s\S]*?-->|<(script|style|template|svg)[\s>][\s\S]*?<\/\1>|<pre class="mermaid">[^<]*|<a [^>]*data-footnote-[^>]*>.*?<\/a>/g;
/** An HTML heading that opens a page is its title, or the project's name. */
const BANNER = /^\s*<h1(?![^>]*\sid=)[^>]*>[^<]*<\/h1>/;

/** The part of a page below one heading. That at the top of the page has no id and no heading. */
type Section = [id: string, heading: string, text: string];

const textFileOf = (language: string): string => `search/text${language && "."}${language}.json`;

function sectionsOf(whole: string, title: string): Section[] {
  const html = whole.replace(UNSEEN, " ").replace(BANNER, "");
  const starts = [{ id: "", heading: "", from: 0, to: html.length }];
  for (const { 0: element, 2: attributes, 3: inside, index } of html.matchAll(HEADING)) {
    const [id, heading] = [new Tag("h", attributes, 0, "").get("id"), textOfHtml(inside)];
    const last = starts[starts.length - 1];
    if (starts.length === 1 && heading === title && textOfHtml(html.slice(0, index)) === "")
      last.from = index + element.length;
    else if (id && heading && id !== "footnote-label") {
      last.to = index;
      starts.push({ id, heading, from: index + element.length, to: html.length });
    }
  }
  return starts.map(({ id, heading, from, to }) => [id, heading, textOfHtml(html.slice(from, to))]);
}

/** So that an edit to one page does not have all the others read again. */
const known = new WeakMap<PageDocument, { title: string; sections: Section[] }>();

function entryOf(page: SitePage, document: PageDocument, base: string) {
  const title = textAt(page, "title") ?? page.url;
  if (known.get(document)?.title !== title) known.set(document, { title, sections: sectionsOf(document.html, title) });
  return { url: base + page.url.slice(1), ...known.get(document) };
}

/** MiniSearch with its licence, and without the comments that are two thirds of it. */
function library(): string {
  const read = (name: string): string =>
    readFileSync(join(packageFolder("minisearch", burinFolder()) as string, name), "utf8");
  return `/*! MiniSearch\n${read("LICENSE.txt")}*/\n${read("dist/es/index.js").replace(/^ *\/\*\*[\s\S]*?\*\/\n|^\/\/# source.*/gm, "")}`;
}

export const builtInSearch: Plugin = {
  name: "search",
  variables: { search_files: (_site, language) => ({ text: `/${textFileOf(language)}`, library: `/${LIBRARY}` }) },
  async generate(site) {
    const base = parseBaseUrl(site.config.baseUrl).path;
    for (const [language, pages] of pagesByLanguage(site, "search")) {
      const entries = [];
      for (const page of pages) {
        const isLeftOut = site.origin(page).isFromTheme || (page.search as { exclude?: boolean } | undefined)?.exclude;
        if (!isLeftOut && site.published(page)) entries.push(entryOf(page, await site.document(page), base));
      }
      site.emit(textFileOf(language), JSON.stringify(entries));
    }
    site.emit(LIBRARY, library());
  },
};
