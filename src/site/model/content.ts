// The model of a content site: from sources to pages, to lists, and then to the pages that are made from lists.

import type { TemplateError } from "../../errors/errors.js";
import type { Sources } from "../../project/config/settings.js";
import { isNamedByCopy, PUBLIC_FOLDER } from "../../project/sources/roles.js";
import type { Tree } from "../../project/sources/scan.js";
import type { SnapshotLoader } from "../../project/sources/snapshot.js";
import { isHidden } from "../../system/paths.js";
import { asTemplateError, type Warn } from "../../system/problems.js";
import { parseBaseUrl } from "../html/urls.js";
import type { Evaluator } from "./evaluator.js";
import type { Page, PageMaker, Relation, SiteModel } from "./page.js";
import { type Level, levelsOf, Paginator } from "./pagination.js";
import { Placement } from "./placement.js";
import { textDateWarning, warnOfHiddenKeys } from "./plain.js";
import { readSources } from "./read-sources.js";
import { Sections, sectionOf } from "./sections.js";
import { sortPages } from "./sorting.js";
import type { SourcePage } from "./source-page.js";
import { StaticFiles } from "./static-files.js";
import { gatherTaxonomies, type Taxonomies } from "./taxonomies.js";
import { Titles } from "./title.js";

const EXTENDS_HTML = /^\s*\{%[-+]?\s*extends\s+["'][^"']*\.html["']/;

/** What the model is made with. */
export interface ModelTools {
  readonly settings: Sources;
  readonly loader: SnapshotLoader;
  readonly evaluator: Evaluator;
  readonly makePage: PageMaker;
  readonly warn: Warn;
  /** Lets expressions see a site that still lacks the pages which pagination makes. */
  preview(site: SiteModel): void;
}

/** A source with its pages. One whose pages depend on the items of a list has none until the lists are there. */
interface Placed {
  readonly source: SourcePage;
  readonly placement: Placement;
  readonly levels: readonly Level[];
  pages: Page[];
  /** Those that belong in `pages`: not a feed, nor the later pages of a list. */
  listed: Page[];
}

/** The lists of one language. */
interface Edition {
  readonly sections: Sections;
  readonly taxonomies: Taxonomies;
}

/** Whether a page is one for readers, and not a feed or an index for a script. */
function isListed({ isDocument }: SourcePage, { output }: Page): boolean {
  return isDocument && (output === undefined || /\.html?$/i.test(output));
}

/** Does a step for each source. One that fails is noted as a problem, and left out from then on. */
async function each<Item extends SourcePage | Placed>(
  items: readonly Item[],
  { copies, fromTheme }: Tree,
  problems: Map<string, TemplateError>,
  step: (item: Item) => Promise<Placed>,
): Promise<Placed[]> {
  const placed: Placed[] = [];
  for (const item of items) {
    try {
      placed.push(await step(item));
    } catch (error) {
      const name = typeof item.source === "string" ? item.source : item.source.source;
      problems.set(name, asTemplateError(error, name));
    }
  }
  // A page of the theme gives way to the site's own page or file at its address.
  const own = new Set(placed.flatMap(({ pages }) => pages.flatMap((page) => (page.isFromTheme ? [] : page.output))));
  for (const { path, name, role } of copies.values()) if (role === "file" && !fromTheme.has(path)) own.add(name);
  return placed.filter(
    ({ pages }) => !pages.some(({ isFromTheme, output }) => isFromTheme && output && own.has(output)),
  );
}

function byLanguage<Value>(placed: readonly Placed[], make: (pages: Page[]) => Value): (language: string) => Value {
  const listed = placed.flatMap((each) => each.listed);
  const made = new Map<string, Value>();
  return (language) => {
    if (!made.has(language)) made.set(language, make(listed.filter((page) => page.language === language)));
    return made.get(language) as Value;
  };
}

/** The pages and lists of a content site. */
export async function modelContentSite(tree: Tree, tools: ModelTools): Promise<SiteModel> {
  const { settings, loader, evaluator, makePage, warn } = tools;
  const { pages: sources, heldBack, problems, isInHiddenFolder } = await readSources(tree, settings, loader, warn);
  const titles = new Titles(sources, evaluator);

  const early = await each(sources, tree, problems, async (source) => {
    const { date } = source.matter;
    if (date != null && !(date instanceof Date)) warn(textDateWarning(source.source, date));
    warnOfHiddenKeys(source.source, source.matter, warn);
    if (source.isText && EXTENDS_HTML.test(source.text.source.slice(source.text.bodyStart))) {
      warn(
        `${source.source}: a Markdown page that extends HTML is converted as a whole; name the template as its "layout"`,
      );
    }
    const levels = levelsOf(source);
    const placement = new Placement(source, { evaluator, titles, makePage });
    const pages = placement.isKnownEarly(levels) ? [await placement.single(levels.length > 0)] : [];
    return { source, placement, levels, pages, listed: pages.filter((page) => isListed(source, page)) };
  });

  // A folder keeps its collection while it waits for its first page, unless the folder itself is a draft.
  const names = [...[...sources, ...heldBack].map(({ arranged }) => arranged.name), ...tree.defaults];
  const isOpen = (name: string): boolean => !isHidden(name) && !isInHiddenFolder(`${name}/`);
  const folders = [...new Set(names.map(sectionOf))].filter(
    (name) => isOpen(name) && !settings.config.languages?.includes(name),
  );
  const editionOf = byLanguage(early, (pages): Edition => {
    const sorted = sortPages(pages);
    const taxonomies = gatherTaxonomies(sorted, ["tags", ...(settings.config.taxonomies ?? [])], warn);
    return { sections: new Sections(sorted, folders), taxonomies };
  });
  const unpublished = [...heldBack.map(({ source }) => source), ...problems.keys()];
  const files = new StaticFiles(
    tree,
    early.flatMap(({ pages }) => pages),
    {
      unpublished: new Map(unpublished.map((source) => [source, loader.textOf(source)])),
      base: parseBaseUrl(settings.config.baseUrl),
      isInHiddenFolder,
      isAskedFor: (path) => path.startsWith(PUBLIC_FOLDER) || isNamedByCopy(settings, path),
    },
  );

  function relation(page: Page, name: Relation): unknown {
    if (name === "files") return files.beside(page);
    const { sections, taxonomies } = editionOf(page.language);
    return name === "terms" ? taxonomies.termsOf(page) : sections.relation(page, name);
  }

  function modelOf(placed: readonly Placed[]): SiteModel {
    const listedIn = byLanguage(placed, (pages) => pages.map(({ data }) => data));
    const listsOf = (language: string): Record<string, unknown> => {
      const { sections, taxonomies } = editionOf(language);
      return { pages: listedIn(language), collections: sections.collections, taxonomies: taxonomies.all };
    };
    const pages = placed.flatMap((each) => each.pages);
    return { pages, files: files.all, heldBack: heldBack.map(({ source }) => source), problems, listsOf, relation };
  }

  tools.preview(modelOf(early));
  const all = await each(early, tree, problems, async (placed) => {
    const { source, placement, levels } = placed;
    if (levels.length === 0) return placed;
    const slices = await new Paginator(source, evaluator, warn).slice(levels);
    const pages = await placement.many(slices, placed.pages[0]);
    const listed = pages.filter((page, place) => isListed(source, page) && slices[place].laterPages.length === 0);
    return { ...placed, pages, listed };
  });
  return modelOf(all);
}
