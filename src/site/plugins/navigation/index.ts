// `page.site_nav`: the sidebar of a manual, the sections around a page, and the pages before and after it.
import type { Plugin, Site, SitePage } from "../../../project/config/plugin.js";
import { homeOf, isForReaders, textAt } from "../readers.js";
import { outlineOfFolders } from "./folders.js";
import { outlineOfList, outlineOfSummary } from "./listed.js";
import { placesInOtherSidebar } from "./other-sidebars.js";
import type { Branch, ListedPage } from "./outline.js";
import { type View, viewsOf } from "./view.js";

/** Ours, and those of Docusaurus, Just the Docs and others. */
const WEIGHT_KEYS = ["weight", "sidebar_position", "nav_order", "order"];

function listed(site: Site, data: SitePage): ListedPage {
  const page = site.origin(data);
  const shortTitle = textAt(data, "sidebar_title") ?? textAt(data, "sidebar_label");
  const weight = WEIGHT_KEYS.map((key) => Number(data[key] ?? Number.NaN)).find(Number.isFinite);
  return {
    path: page.name.normalize(),
    url: data.url,
    title: shortTitle ?? String(data.title),
    description: textAt(data, "description"),
    weight,
    time: data.date instanceof Date ? data.date.getTime() : undefined,
    namesFolder: shortTitle !== undefined || page.language !== "",
    content() {
      try {
        const document = site.document(data);
        if (!(document instanceof Promise)) return document.html;
        document.catch(() => {});
      } catch {
        // That page reports its own error, and the others must still be built.
      }
      return "";
    },
  };
}

/** The pages of a language by their paths. Each goes by its source, and by the name that it is published under. */
function pagesOf(site: Site, language: string): Map<string, ListedPage> {
  const pages = new Map<string, ListedPage>();
  const formerPlaceOf = placesInOtherSidebar(site);
  for (const data of site.pages) {
    const page = site.origin(data);
    if (page.language !== language || !isForReaders(data) || page.isPaginated) continue;
    const entry = { ...listed(site, data), formerPlace: formerPlaceOf(page.name) };
    pages.set(entry.path, entry).set(data.path.normalize(), entry);
  }
  return pages;
}

function outlineOf(
  site: Site,
  language: string,
  own: Map<string, ListedPage>,
  warn: (problem: string) => void,
): Branch[] {
  const pages = [...new Set(own.values())];
  const settings = (site.variable("site", language) ?? {}) as { sidebar?: unknown };
  // A plugin that reads another tool's config can give this variable.
  const sidebar = settings.sidebar ?? site.variable("default_sidebar", language);
  if (sidebar != null) {
    const originals = language === "" ? own : pagesOf(site, "");
    const find = (path: string): ListedPage | undefined => own.get(path) ?? originals.get(path);
    const isHeldBack = (path: string): boolean => site.heldBack.some((each) => `${each}/`.startsWith(`${path}/`));
    return outlineOfList(sidebar, { pages, find, isHeldBack, warn });
  }
  const summary = outlineOfSummary(own.get("SUMMARY.md")?.content() ?? "", pages);
  return summary.length > 0 ? summary : outlineOfFolders(pages);
}

/** The views of each language, for as long as the site has these pages. */
const known = new WeakMap<object, Map<string, (url: string) => View>>();

function viewOf(site: Site, data: SitePage): View {
  const { language } = site.origin(data);
  const views = known.get(site.pages) ?? new Map();
  known.set(site.pages, views);
  if (!views.has(language)) {
    const own = pagesOf(site, language);
    views.set(
      language,
      viewsOf(
        outlineOf(site, language, own, () => {}),
        homeOf(language),
        new Set(own.values()),
      ),
    );
  }
  return views.get(language)(data.url);
}

export const navigation: Plugin = {
  name: "navigation",
  properties: { site_nav: viewOf },
  // A mistake in the list is told here, and so once for the site.
  generate(site) {
    const problems = new Set<string>();
    outlineOf(site, "", pagesOf(site, ""), (problem) => problems.add(problem));
    for (const problem of problems) site.warn(`the sidebar: ${problem}`);
  },
};
