// An Atom feed of the newest dated pages, for each language. A site's own feed.xml wins.
import type { Plugin, Site, SitePage } from "../../project/config/plugin.js";
import { htmlOf } from "../../runtime/values/markup.js";
import { rewriteLinks } from "../html/links.js";
import { textOfHtml } from "../html/text.js";
import { fromRoot, isAbsolute, parseBaseUrl } from "../html/urls.js";
import { addressFor, homeOf, lastChangeOf, pagesByLanguage, textAt, xml } from "./readers.js";

const MOST_ENTRIES = 20;
const FOOTNOTE_MARK = /<sup><a [^>]*data-footnote-ref.*?<\/sup>/g;

type Dated = SitePage & { readonly date: Date };

const feedUrlOf = (language: string): string => `${homeOf(language)}feed.xml`;
const element = (name: string, text: string | undefined): string => (text ? `<${name}>${xml(text)}</${name}>` : "");
const authorOf = (name: string | undefined): string => (name ? `<author>${element("name", name)}</author>` : "");
const stamp = (time: number): string => new Date(time).toISOString().replace(".000", "");
const changeOf = (page: Dated): number => (lastChangeOf(page) ?? page.date).getTime();

async function entryOf(site: Site, page: Dated, absolute: (url: string) => string): Promise<string> {
  const content = rewriteLinks((await site.document(page)).html, (url) => {
    const target = fromRoot(url, page.url);
    // The page may show smaller versions of a picture, and then only the feed has a use for the original.
    if (!isAbsolute(target)) site.link(target);
    return absolute(target);
  });
  const summary =
    textAt(page, "description") ??
    textAt(page, "summary") ??
    textOfHtml(htmlOf(page.summary)?.replace(FOOTNOTE_MARK, "") ?? "");
  const { tags = [] } = page.terms as { tags?: { name: string }[] };
  const parts = [
    element("title", String(page.title)),
    element("id", absolute(page.url)),
    `<link href="${xml(absolute(page.url))}"/>`,
    element("published", stamp(page.date.getTime())),
    element("updated", stamp(changeOf(page))),
    authorOf(textAt(page, "author")),
    ...tags.map(({ name }) => `<category term="${xml(String(name))}"/>`),
    element("summary", summary),
    `<content type="html">${xml(content)}</content>`,
  ];
  return `<entry>\n${parts.filter(Boolean).join("\n")}\n</entry>`;
}

async function feedOf(site: Site, language: string, pages: readonly SitePage[], root: string): Promise<string> {
  const absolute = (url: string): string => (isAbsolute(url) ? url : root + url.slice(1));
  const isSection = ({ url, path }: SitePage): boolean => url === homeOf(language) || /(?:^|\/)_index\./.test(path);
  const dated = pages.filter((page): page is Dated => page.date instanceof Date && !isSection(page));
  const newest = dated.sort((a, b) => b.date.getTime() - a.date.getTime()).slice(0, MOST_ENTRIES);
  const about = site.variable("site", language);
  const title = textAt(about, "title") ?? new URL(root).host;
  const home = absolute(homeOf(language));
  const parts = [
    '<?xml version="1.0" encoding="utf-8"?>',
    `<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="${xml(textAt(newest[0], "lang") ?? language)}">`,
    element("title", title),
    element("subtitle", textAt(about, "description")),
    element("id", home),
    `<link href="${xml(home)}"/>`,
    `<link href="${xml(absolute(feedUrlOf(language)))}" rel="self" type="application/atom+xml"/>`,
    element("updated", stamp(Math.max(0, ...newest.map(changeOf)))),
    authorOf(textAt(about, "author") ?? title),
  ];
  for (const page of newest) parts.push(await entryOf(site, page, absolute));
  return `${parts.filter(Boolean).join("\n")}\n</feed>\n`;
}

export const feed: Plugin = {
  name: "feed",
  variables: {
    feed_url: (site, language) => (parseBaseUrl(site.config.baseUrl).origin === "" ? null : feedUrlOf(language)),
  },
  async generate(site) {
    const address = addressFor(site, "feed");
    if (!address) return;
    for (const [language, pages] of pagesByLanguage(site, "feed")) {
      const url = feedUrlOf(language);
      if (!site.sourceAt(url))
        site.emit(url.slice(1), await feedOf(site, language, pages, address.origin + address.path));
    }
  },
};
