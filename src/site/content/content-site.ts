// The model of a content site: from sources to entries, to pages, to lists, and then to the pages made from lists.

import { freeze } from "../../data/values.js";
import type { TemplateError } from "../../errors/errors.js";
import type { Sources } from "../../project/config/settings.js";
import type { SnapshotLoader } from "../../project/sources/loader.js";
import { PUBLIC_FOLDER } from "../../project/sources/roles.js";
import type { Tree } from "../../project/sources/scan.js";
import { isHidden, shown } from "../../system/paths.js";
import { asTemplateError, fileError, reasonOf, type Warn } from "../../system/problems.js";
import { findIndexes, folderOf } from "./addresses.js";
import { Defaults } from "./defaults.js";
import { draftTest } from "./drafts.js";
import { Entry } from "./entry.js";
import type { Evaluator } from "./evaluator.js";
import { warnOfCopiedTemplates, warnOfHabits, warnOfMissedPages } from "./other-builders.js";
import type { Page, PropertyReader, Site } from "./page.js";
import { type Level, levelsOf, Paginator } from "./pagination.js";
import { Placement } from "./placement.js";
import { loadPageSource, textDateWarning } from "./plain-site.js";
import { Sections, sectionOf } from "./sections.js";
import { sortPages } from "./sorting.js";
import { gatherTaxonomies } from "./taxonomies.js";

/** What the model is made with. */
export interface Tools {
  readonly settings: Sources;
  readonly loader: SnapshotLoader;
  readonly evaluator: Evaluator;
  readonly read: PropertyReader;
  readonly warn: Warn;
  /** Lets expressions see a site that still lacks the pages which pagination makes. */
  preview(site: Site): void;
}

/** An entry with its page. One whose pages depend on the items of a list has none until the lists are there. */
interface Placed {
  readonly entry: Entry;
  readonly placement: Placement;
  readonly levels: readonly Level[];
  readonly page: Page | undefined;
}

/** What is left of the sources without the drafts. */
interface Published {
  readonly entries: readonly Entry[];
  readonly copies: ReadonlyMap<string, string>;
  /** The top-level folders that are there for pages. */
  readonly sections: readonly string[];
}

class Modeller {
  readonly #tools: Tools;
  readonly #tree: Tree;
  readonly #indexes: ReadonlyMap<string, string>;
  readonly #problems = new Map<string, TemplateError>();

  constructor(tree: Tree, tools: Tools) {
    this.#tools = tools;
    this.#tree = tree;
    this.#indexes = findIndexes(tree.pages, tools.settings.config.dialect);
  }

  async model(): Promise<Site> {
    const published = await this.#readSources();
    const placed = await this.#each(published.entries, (entry) => this.#place(entry));
    const site = await this.#listed(placed, published);
    this.#tools.preview(site);
    const paginated = await this.#each(placed, (each) => this.#paginate(each));
    const listed = paginated.flatMap(({ listed }) => listed.map(({ data }) => data));
    const lists = { ...site.lists, pages: freeze(listed) };
    return { ...site, pages: paginated.flatMap(({ pages }) => pages), lists };
  }

  /** Does a step for each source. One that fails is noted as a problem, and left out from then on. */
  async #each<From extends string | Entry | Placed, To>(
    items: Iterable<From>,
    step: (item: From) => To | Promise<To>,
  ): Promise<To[]> {
    const results: To[] = [];
    for (const item of items) {
      try {
        results.push(await step(item));
      } catch (error) {
        const source = typeof item === "string" ? item : item instanceof Entry ? item.source : item.entry.source;
        this.#problems.set(source, asTemplateError(error, source));
      }
    }
    return results;
  }

  async #readSources(): Promise<Published> {
    const { settings, loader, warn } = this.#tools;
    warnOfMissedPages(this.#tree, this.#indexes, warn);
    const defaults = await Defaults.read(settings.src, this.#tree.defaults, warn);
    // A page that cannot be read may be a draft, so the files in its folder wait too.
    const draftKeys = new Map<string, boolean | undefined>();
    const entries = await this.#each(this.#tree.pages, (source) => {
      draftKeys.set(source, true);
      const isIndex = this.#indexes.get(folderOf(source)) === source;
      const entry = new Entry(
        source,
        loadPageSource(source, loader, warn),
        isIndex,
        defaults,
        warn,
        settings.config.dialect,
      );
      draftKeys.set(source, entry.switch("draft"));
      return entry;
    });
    const isLeftOut = settings.config.drafts ? () => false : draftTest(draftKeys, this.#indexes, defaults);
    const copies = new Map<string, string>();
    for (const source of this.#tree.copies) {
      if (source.startsWith(PUBLIC_FOLDER)) copies.set(source, source.slice(PUBLIC_FOLDER.length));
      else if (!isLeftOut(source)) copies.set(source, source);
    }
    warnOfCopiedTemplates(settings.src, copies.keys(), warn);
    // A folder keeps its collection while it waits for its first page, unless the folder itself is a draft.
    const folders = new Set([...this.#tree.pages, ...this.#tree.defaults].map(sectionOf));
    const sections = [...folders].filter((name) => !isHidden(name) && !isLeftOut(`${name}/`));
    return { entries: entries.filter(({ source }) => !isLeftOut(source)), copies, sections };
  }

  async #place(entry: Entry): Promise<Placed> {
    const { evaluator, read, warn } = this.#tools;
    const levels = levelsOf(entry);
    const { date } = entry.matter;
    if (date != null && !(date instanceof Date)) warn(textDateWarning(entry.source, date));
    warnOfHabits(entry, warn);
    const placement = new Placement(entry, evaluator, read, warn);
    const page = placement.isKnownEarly(levels) ? await placement.single(levels.length > 0) : undefined;
    return { entry, placement, levels, page };
  }

  async #listed(placed: readonly Placed[], published: Published): Promise<Site> {
    const { settings, evaluator, warn } = this.#tools;
    const pages = placed.flatMap(({ page }) => page ?? []);
    const documents = placed.flatMap(({ entry, page }) => (page && isListed(entry, page) ? page : []));
    const sorted = sortPages(documents);
    const sections = new Sections(sorted, this.#indexes, published.sections);
    const keys = ["tags", ...(settings.config.taxonomies ?? [])];
    const taxonomies = await gatherTaxonomies(sorted, keys, evaluator, warn).catch((error) => {
      // Only a `slugify` of the config's own, or a limit, can fail here.
      const name = settings.config.configFile ? shown(settings.config.configFile) : "the config";
      this.#problems.set(name, fileError(name, `the slugs of the tags cannot be made: ${reasonOf(error)}`, error));
      return gatherTaxonomies([], keys, evaluator, warn);
    });
    const all = documents.map(({ data }) => data);
    return {
      pages,
      lists: freeze({ pages: all, collections: sections.collections, taxonomies: taxonomies.all }),
      copies: published.copies,
      problems: this.#problems,
      relation: (page, name) => (name === "terms" ? taxonomies.termsOf(page) : sections.relation(page, name)),
    };
  }

  /** All the pages of an entry, and those of them that belong in `pages`: not the later pages of a list. */
  async #paginate({ entry, placement, levels, page }: Placed): Promise<{ pages: Page[]; listed: Page[] }> {
    const { evaluator, warn } = this.#tools;
    const slices = levels.length > 0 ? await new Paginator(entry, evaluator, warn).slice(levels) : undefined;
    const pages = slices ? await placement.many(slices, page) : [page as Page];
    return {
      pages,
      listed: pages.filter((each, place) => isListed(entry, each) && !slices?.[place].laterPages.length),
    };
  }
}

/** Whether a page is one for readers, and not a feed or an index for a script. */
function isListed({ isDocument }: Entry, { output }: Page): boolean {
  return isDocument && (output === undefined || /\.html?$/i.test(output));
}

/** The pages and lists of a content site. */
export function modelContentSite(tree: Tree, tools: Tools): Promise<Site> {
  return new Modeller(tree, tools).model();
}
