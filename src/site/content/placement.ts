// Makes the pages of an entry, and gives each its output.
import { freeze } from "../../data/values.js";
import { isMarkdown } from "../../system/paths.js";
import { reasonOf, type Warn } from "../../system/problems.js";
import { outputAt, outputBelow, urlOf, usualOutput } from "./addresses.js";
import type { Entry } from "./entry.js";
import type { Evaluator } from "./evaluator.js";
import { contentPage, type Page, type PropertyReader } from "./page.js";
import type { Level, Slice } from "./pagination.js";
import { firstHeading } from "./title.js";

/** The keys that are templates when one source gives a page for each item. */
const TEMPLATED = ["title", "description"];

type Variables = Record<string, unknown>;

function partsIn(path: string): number {
  return path.split("/").filter(Boolean).length;
}

/** Places the pages of one entry. */
export class Placement {
  readonly #entry: Entry;
  readonly #evaluator: Evaluator;
  readonly #read: PropertyReader;
  readonly #warn: Warn;

  constructor(entry: Entry, evaluator: Evaluator, read: PropertyReader, warn: Warn) {
    this.#entry = entry;
    this.#evaluator = evaluator;
    this.#read = read;
    this.#warn = warn;
  }

  /** Whether the entry's first page can be placed before the lists are there, and so be in them itself. */
  isKnownEarly(levels: readonly Level[]): boolean {
    if (levels.length === 0) return true;
    const words = ["permalink", ...TEMPLATED].flatMap((key) => {
      const text = this.#entry.matter[key];
      return typeof text === "string" && this.#evaluator.hasTags(text) ? text.split(/\P{ID_Continue}+/u) : [];
    });
    const late = ["items", "count", ...levels.map(({ alias }) => alias)];
    return levels.every(({ size }) => size) && !words.some((word) => late.includes(word));
  }

  /** The one page of an entry, or the first of a list that is split by size alone. */
  async single(isPaginated: boolean): Promise<Page> {
    const entry = this.#entry;
    const variables = isPaginated ? { pagination: { number: 1 } } : {};
    const matter = await this.#matterWith(variables, isPaginated ? TEMPLATED : []);
    const output = await this.#outputOf(matter, variables, []);
    return this.#page(entry.source, output, matter, true);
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
      const id = `${this.#entry.source}\n${[...slugs, ...laterPages].join("/")}`;
      const isFirst = pages.size === 0;
      pages.set(slice, (isFirst && first) || this.#page(id, output, { ...aliases, ...matter }, isFirst));
    }
    const urlsOfSeries = new Map<readonly Slice[], (string | null)[]>();
    for (const [{ aliases, items, number, series }, page] of pages) {
      const urls = urlsOfSeries.get(series) ?? series.map((slice) => pages.get(slice)?.url ?? null);
      urlsOfSeries.set(series, urls);
      const [previous = null, next = null] = [urls[number - 2], urls[number]];
      const pagination = { items, number, count: series.length, previous, next };
      const isBySize = series.length === 1 || series[1].laterPages.length > series[0].laterPages.length;
      page.variables = freeze({ ...aliases, pagination: isBySize ? { ...pagination, urls } : pagination });
    }
    return [...pages.values()];
  }

  #page(id: string, output: string | undefined, matter: Variables, isFirst: boolean): Page {
    const entry = this.#entry;
    const aliases = isFirst && output ? entry.texts("aliases").map((alias) => this.#checked("aliases", alias)) : [];
    const url = output === undefined ? undefined : urlOf(output);
    const isVerbatim = entry.switch("jinja") === false;
    const fields = { id, source: entry.source, output, url, layout: entry.layout(), isVerbatim, aliases };
    return contentPage(fields, matter, this.#read);
  }

  /** The front matter of one page, whose variables may be in the `templated` keys and in its first heading. */
  async #matterWith(variables: Variables, templated: readonly string[]): Promise<Variables> {
    const entry = this.#entry;
    const { source, text } = entry;
    const matter = { ...entry.matter };
    if (matter.title == null && entry.isDocument) {
      // A first page is placed before its list is split, so `pagination` cannot be in a title that is not declared.
      const { pagination: _, ...aliases } = variables;
      const given = entry.switch("jinja") === false ? undefined : { page: { ...matter, path: source }, ...aliases };
      const title = await firstHeading(text.source.slice(text.bodyStart), isMarkdown(source), this.#evaluator, given);
      if (title !== undefined) matter.title = title;
    }
    for (const key of templated) {
      if (typeof entry.matter[key] === "string") matter[key] = await this.#render(key, matter, variables);
    }
    return matter;
  }

  async #outputOf(matter: Variables, variables: Variables, slugs: readonly string[]): Promise<string | undefined> {
    const { source, isIndex, dialect } = this.#entry;
    const { permalink } = matter;
    if (permalink == null) return outputBelow(usualOutput(source, isIndex, dialect), slugs);
    if (permalink === false) return undefined;
    if (typeof permalink !== "string") {
      const hint = 'Put one that starts with "{{" in quotes.';
      throw this.#entry.error("permalink", '"permalink" must be a path or false', hint);
    }
    if (/\/:(?:year|month|day|title|slug|name|filename|categories|sections?|collection|path)\b/.test(`/${permalink}`)) {
      const hint = `Write a template, such as "/{{ page.date|date('%Y') }}/{{ page.slug }}/".`;
      throw this.#entry.error("permalink", 'A permalink has no placeholders such as ":title"', hint);
    }
    const address = await this.#render("permalink", matter, variables);
    if (address.includes("//") && partsIn(address) < partsIn(permalink.replace(/\{\{.*?\}\}/gs, "x"))) {
      const cure = "check its variables, and write page.title and not title for a key of the front matter";
      this.#warn(`${source}: a part of the permalink "${address}" is empty; ${cure}`);
    }
    return /^\s*false\s*$/i.test(address) ? undefined : this.#checked("permalink", address);
  }

  async #render(key: string, matter: Variables, variables: Variables): Promise<string> {
    const template = matter[key] as string;
    if (!this.#evaluator.hasTags(template)) return template;
    try {
      return await this.#evaluator.render(template, { page: { ...matter, path: this.#entry.source }, ...variables });
    } catch (error) {
      throw this.#entry.error(key, `The ${key} cannot be worked out: ${reasonOf(error)}`);
    }
  }

  #checked(key: "permalink" | "aliases", address: string): string {
    try {
      return outputAt(address, this.#entry.isDocument);
    } catch (error) {
      throw this.#entry.error(key, `The ${key === "aliases" ? "alias" : key} ${reasonOf(error)}`);
    }
  }
}
