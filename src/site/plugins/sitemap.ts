// sitemap.xml, and a robots.txt that names it. A site's own file of either name wins.
import type { Plugin, SitePage } from "../../project/config/plugin.js";
import { addressFor, lastChangeOf, pagesByLanguage, xml } from "./readers.js";

/** The later pages of a list are reached from its first. */
const LATER_PAGE = /\/page\/\d+\/$/;

export const sitemap: Plugin = {
  name: "sitemap",
  generate(site) {
    const address = addressFor(site, "sitemap");
    if (!address || site.sourceAt("/sitemap.xml")) return;
    const root = address.origin + address.path;
    const entryOf = (page: SitePage): string => {
      const day = lastChangeOf(page)?.toISOString().slice(0, 10) ?? page.last_commit;
      return `<url><loc>${xml(root + page.url.slice(1))}</loc>${day ? `<lastmod>${day}</lastmod>` : ""}</url>\n`;
    };
    const pages = [...pagesByLanguage(site, "sitemap").values()].flat().filter(({ url }) => !LATER_PAGE.test(url));
    const entries = pages.sort((a, b) => (a.url < b.url ? -1 : 1)).map(entryOf);
    site.emit(
      "sitemap.xml",
      `<?xml version="1.0" encoding="utf-8"?>\n<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${entries.join("")}</urlset>\n`,
    );
    // Crawlers look for this file only at the root of a host.
    if (address.path === "/" && !site.sourceAt("/robots.txt")) site.emit("robots.txt", `Sitemap: ${root}sitemap.xml\n`);
  },
};
