// What the plugins that list pages for readers share: the sidebar, search, the feed and the sitemap.
import { parseDateField } from "../../data/dates.js";
import type { Site, SitePage } from "../../project/config/plugin.js";
import { type BaseUrl, parseBaseUrl } from "../html/urls.js";

/** The URL of a language's home page. The root's language is `""`. */
export const homeOf = (language: string): string => (language === "" ? "/" : `/${language}/`);

/** Whether a page is one to lead readers to, as that for a missing address is not. */
export const isForReaders = ({ url }: SitePage): boolean => !/(?:^|\/)404(?:\.html|\/)$/.test(url);

/** The pages of each language that have not said `KEY: false`. Every language is there, even with no such page. */
export function pagesByLanguage(site: Site, key: string): Map<string, SitePage[]> {
  const lists = new Map<string, SitePage[]>([["", []]]);
  for (const page of site.pages) {
    const { language } = site.origin(page);
    if (!lists.has(language)) lists.set(language, []);
    if (isForReaders(page) && page[key] !== false) lists.get(language)?.push(page);
  }
  return lists;
}

/** A key of front matter or data, if it holds text. */
export function textAt(data: unknown, key: string): string | undefined {
  const value = (data as Record<string, unknown> | undefined)?.[key];
  return (typeof value === "string" || typeof value === "number") && value !== "" ? String(value) : undefined;
}

/** When a page last changed, by its front matter. */
export function lastChangeOf({ updated, lastmod, date }: SitePage): Date | undefined {
  const dates = [updated, lastmod, date].map((value) => (typeof value === "string" ? parseDateField(value) : value));
  return dates.find((value) => value instanceof Date);
}

/** The site's address, if it has a host. A theme turns the switch on for sites that have none yet, so that is no mistake. */
export function addressFor(site: Site, option: string): BaseUrl | undefined {
  const address = parseBaseUrl(site.config.baseUrl);
  if (address.origin !== "") return address;
  if (!site.config.theme)
    site.warn(`"${option}" needs the site's address: set "baseUrl", such as "https://example.com/"`);
  return undefined;
}

/** Text for XML, which has no way to write most control characters. */
export function xml(text: string): string {
  return text.replace(
    /[&<>"]|[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu,
    (found) => ENTITIES[found] ?? "",
  );
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
