// Makes the pages of a source, and gives each its output.
import { reasonOf } from "../../system/problems.js";
import { urlOf } from "../html/urls.js";
import { hasExtension, inFolder, outputAt, outputBelow, usualOutput } from "./addresses.js";
import type { Evaluator, Surroundings } from "./evaluator.js";
import type { Matter } from "./matter.js";
import type { Page, PageMaker } from "./page.js";
import type { Level, Slice } from "./pagination.js";
import type { SourcePage } from "./source-page.js";
import type { Titles } from "./title.js";

/** The keys that are templates when one source gives a page for each item. */
const TEMPLATED = ["title", "description"];
/** A permalink that ends by printing a name, in which a dot starts no extension. */
const ENDS_IN_NAME = /\b(?:slug|slugify|title|name)\b[^{}]*\}\}\s*$/;
const HOLDS_HTML = /\.(?:x?html?|php|xml|json|txt)$/i;

type Variables = Record<string, unknown>;

/** What places pages. */
export interface Tools {
  readonly evaluator: Evaluator;
  readonly titles: Titles;
  readonly makePage: PageMaker;
}

function partsIn(path: string): number {
  return path.split("/").filter(Boolean).length;
}

/** Places the pages of one source. */
export class Placement {
  readonly #page: SourcePage;
  readonly #tools: Tools;

  constructor(page: SourcePage, tools: Tools) {
    this.#page = page;
    this.#tools = tools;
  }

  /** Whether the first page can be placed before the lists are there, and so be in them itself. */
  isKnownEarly(levels: readonly Level[]): boolean {
    if (levels.length === 0) return true;
    const words = ["permalink", ...TEMPLATED].flatMap((key) => {
      const text = this.#page.matter[key];
      return typeof text === "string" && this.#tools.evaluator.hasTags(text) ? text.split(/\P{ID_Continue}+/u) : [];
    });
    const late = ["items", "count", ...levels.map(({ alias }) => alias)];
    return levels.every(({ size }) => size) && !words.some((word) => late.includes(word));
  }

  /** The one page of a source, or the first of a list that is split by size alone. */
  async single(isPaginated: boolean): Promise<Page> {
    const variables = isPaginated ? { pagination: { number: 1 } } : {};
    const matter = await this.#matterWith(variables, isPaginated || this.#page.arranged.isFromTheme ? TEMPLATED : []);
    return this.#make([], await this.#outputOf(matter, variables, []), matter);
  }

  /** A page for each slice. `first` is the page that {@link single} gave, if there is one. */
  async many(slices: readonly Slice[], first: Page | undefined): Promise<Page[]> {
    const pages = new Map<Slice, Page>();
    const firstOutputs = new Map<string, string | undefined>();
    for (const slice of slices) {
      const { aliases, items, number, series, slugs, laterPages } = slice;
      const variables = { ...aliases, pagination: { items, number, count: series.length } };
      const matter = await this.#matterWith(variables, TEMPLATED);
      let output = await this.#outputOf(matter, variables, slugs);
      if (laterPages.length === 0) firstOutputs.set(slugs.join("/"), output);
      // A permalink that uses the page's number has placed it already.
      else if (output && output === firstOutputs.get(slugs.join("/"))) output = outputBelow(output, laterPages);
      const isFirst = pages.size === 0;
      if (!isFirst) delete matter.aliases;
      pages.set(slice, (isFirst && first) || this.#make([...slugs, ...laterPages], output, { ...aliases, ...matter }));
    }
    const urlsOfSeries = new Map<readonly Slice[], (string | null)[]>();
    for (const [{ aliases, items, number, series }, page] of pages) {
      const urls = urlsOfSeries.get(series) ?? series.map((slice) => pages.get(slice)?.url ?? null);
      urlsOfSeries.set(series, urls);
      const [previous = null, next = null] = [urls[number - 2], urls[number]];
      const pagination = { items, number, count: series.length, previous, next };
      const isBySize = series.length === 1 || series[1].laterPages.length > series[0].laterPages.length;
      page.variables = { ...aliases, pagination: isBySize ? { ...pagination, urls } : pagination };
    }
    return [...pages.values()];
  }

  #make(slice: readonly string[], output: string | undefined, matter: Matter): Page {
    const page = this.#page;
    const { source, toHtml } = page;
    const { name, language, isFromTheme } = page.arranged;
    const id = language === "" && slice.length === 0 ? source : `${source}\n${language}\n${slice.join("/")}`;
    const url = output === undefined ? undefined : urlOf(output);
    const [isVerbatim, layout] = [page.isVerbatim(), page.layout()];
    const fields = { id, source, name, language, output, url, layout, isVerbatim, isFromTheme, toHtml };
    return this.#tools.makePage({ ...fields, isIndex: page.isIndex && slice.length === 0 }, matter);
  }

  #surroundings(matter: Matter, variables: Variables): Surroundings {
    const { source, arranged } = this.#page;
    return { variables: { page: { ...matter, path: source }, ...variables }, matter, language: arranged.language };
  }

  /** The front matter of one page, whose variables may be in the `templated` keys and in its heading. */
  async #matterWith(variables: Variables, templated: readonly string[]): Promise<Matter> {
    const page = this.#page;
    const matter = { ...page.matter };
    if (matter.title == null && page.isDocument) {
      // A first page is placed before its list is split, so `pagination` cannot be in a title that is not declared.
      const { pagination: _, ...aliases } = variables;
      const surroundings = page.isVerbatim() ? undefined : this.#surroundings(matter, aliases);
      matter.title = await this.#tools.titles.of(page, surroundings);
    }
    for (const key of templated) {
      if (typeof page.matter[key] === "string") matter[key] = await this.#render(key, matter, variables);
    }
    return matter;
  }

  async #outputOf(matter: Matter, variables: Variables, slugs: readonly string[]): Promise<string | undefined> {
    const { arranged, isText, isIndex, dialect } = this.#page;
    if (arranged.output !== undefined && matter.permalink == null) return outputBelow(arranged.output, slugs);
    const output =
      matter.permalink == null
        ? outputBelow(usualOutput(arranged.name, isText, isIndex, dialect), slugs)
        : await this.#atPermalink(matter, variables);
    const hasLanguage =
      output === undefined || (matter.permalink != null && output.startsWith(`${arranged.language}/`));
    return hasLanguage ? output : inFolder(arranged.language, output);
  }

  async #atPermalink(matter: Matter, variables: Variables): Promise<string | undefined> {
    const { error, isText, isDocument, source } = this.#page;
    const { permalink } = matter;
    if (permalink === false) return undefined;
    if (typeof permalink !== "string") {
      throw error("permalink", '"permalink" must be a path or false', 'Put one that starts with "{{" in quotes.');
    }
    if (/\/:(?:year|month|day|title|slug|name|filename|categories|sections?|collection|path)\b/.test(`/${permalink}`)) {
      const hint = `Write a template, such as "/{{ page.date|date('%Y') }}/{{ page.slug }}/".`;
      throw error("permalink", 'A permalink has no placeholders such as ":title"', hint);
    }
    const literal = permalink.replace(/\{\{.*?\}\}|\{%.*?%\}/gs, "x");
    if (/[?#]/.test(literal))
      throw error("permalink", 'A permalink cannot hold "?" or "#", which end the path of a URL');
    const address = await this.#render("permalink", matter, variables);
    if (/^\s*false\s*$/i.test(address)) return undefined;
    if (address.includes("//") && !permalink.includes("{%") && partsIn(address) < partsIn(literal)) {
      throw error("permalink", `A part of the permalink is empty for ${source}, which would be at "${address}"`);
    }
    const isFile = ENDS_IN_NAME.test(permalink)
      ? /\.html$/.test(address)
      : isText
        ? HOLDS_HTML.test(address)
        : hasExtension(address);
    try {
      return outputAt(address, isFile || !isDocument);
    } catch (cause) {
      throw error("permalink", `The permalink ${reasonOf(cause)}`);
    }
  }

  async #render(key: string, matter: Matter, variables: Variables): Promise<string> {
    const template = matter[key] as string;
    const { evaluator } = this.#tools;
    if (!evaluator.hasTags(template)) return template;
    try {
      return await evaluator.renderText(template, this.#surroundings(matter, variables));
    } catch (error) {
      throw this.#page.error(
        key,
        `The ${key} cannot be worked out: ${reasonOf(error)}`,
        (error as { hint?: string }).hint,
      );
    }
  }
}
