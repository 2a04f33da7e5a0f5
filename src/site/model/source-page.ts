// One source of a content site with its front matter and defaults, before it has been given a place in the site.

import { posix } from "node:path";
import type { DialectParts } from "../../compiler/dialect.js";
import { parseDateField } from "../../data/dates.js";
import { isDict, merge, toVariables } from "../../data/values.js";
import type { TemplateError } from "../../errors/errors.js";
import { isMarkdownName } from "../../loaders/kinds.js";
import { renderedName } from "../../project/config/dialect.js";
import type { PageSource, SourceFile } from "../../project/config/plugin.js";
import type { SiteSource } from "../../project/sources/loader.js";
import { fileError, type Warn } from "../../system/problems.js";
import { folderOf, givesHtml, stemOf } from "./addresses.js";
import type { Defaults } from "./defaults.js";
import { errorAtKey, type Matter, toSwitch } from "./matter.js";
import type { Layout } from "./page.js";

const DATED_NAME = /^(\d{4}-\d\d?-\d\d?)(?:[-_ ](.+))?$/;

/** What is the same for all the sources of a site. */
export interface Context {
  readonly defaults: Defaults;
  readonly dialect: DialectParts | undefined;
  /** Whether a page is a template only if it says so. */
  readonly isAdopted: boolean;
  readonly warn: Warn;
}

export class SourcePage {
  /** The path of the file. */
  readonly source: string;
  readonly arranged: PageSource;
  readonly text: SiteSource;
  readonly toHtml: SourceFile["toHtml"];
  /** Whether it stands for its folder. */
  readonly isIndex: boolean;
  /** Whether it is Markdown, or another text that is converted to HTML. */
  readonly isText: boolean;
  /** Whether it is a page for readers, and not a file that `--render` names. */
  readonly isDocument: boolean;
  readonly dialect: DialectParts | undefined;
  readonly matter: Matter;
  /** The name of its file or folder, without the extension and the date. */
  readonly bareName: string;
  readonly #defaults: Defaults;
  readonly #folders: readonly string[];
  readonly #isAdopted: boolean;

  constructor(
    arranged: PageSource,
    text: SiteSource,
    toHtml: SourceFile["toHtml"],
    isIndex: boolean,
    context: Context,
  ) {
    const { path, name, matter: own } = arranged;
    const { defaults, dialect } = context;
    this.source = path;
    this.arranged = arranged;
    this.text = text;
    this.toHtml = toHtml;
    this.isIndex = isIndex;
    this.dialect = dialect;
    this.isText = toHtml !== undefined || isMarkdownName(path);
    this.isDocument = this.isText || givesHtml(name, dialect);
    this.#defaults = defaults;
    this.#isAdopted = context.isAdopted && !arranged.isFromTheme;
    this.#folders = [folderOf(name), folderOf(path)];
    const inherited = { ...defaults.of(this.#folders) };
    // These are written for a folder's posts. They would wrap a feed in HTML, and move the list of the posts away.
    if (!this.isDocument) delete inherited.layout;
    const isListOfPosts = isIndex && this.#folders.some((folder) => defaults.sets(folder, "permalink"));
    if (!this.isDocument || isListOfPosts || arranged.isFromTheme) delete inherited.permalink;
    if (arranged.isFromTheme) delete inherited.jinja;
    const isNested = Object.values(inherited).some(isDict);
    this.matter = isNested ? { ...toVariables(merge(inherited, own) as Matter) } : { ...inherited, ...own };

    const stem = isIndex ? posix.basename(folderOf(name)) : stemOf(renderedName(name, dialect));
    const [, day, rest] = DATED_NAME.exec(stem) ?? [];
    const dateOfName = day && parseDateField(day);
    if (dateOfName) this.matter.date = own.date ?? dateOfName;
    this.bareName = (dateOfName && rest) || stem;
    this.#complete(context.warn);
  }

  /** Gives keys the type that lists expect. */
  #complete(warn: Warn): void {
    const { matter, source } = this;
    matter.slug ??= this.bareName;
    for (const key of ["date", "publishDate", "expiryDate"]) {
      if (typeof matter[key] === "string") matter[key] = parseDateField(matter[key]) ?? matter[key];
    }
    if (matter.date == null && matter.publishDate instanceof Date) matter.date = matter.publishDate;
    const [, ...day] = /(?:^|\/)(\d{4})\/(\d\d)\/(\d\d)\//.exec(`${matter.permalink ?? this.arranged.output}`) ?? [];
    if (matter.date == null && day.length > 0) matter.date = parseDateField(day.join("-"));
    if (typeof matter.tags === "string") matter.tags = matter.tags.match(/[^,\s](?:[^,]*[^,\s])?/g) ?? [];
    if (typeof matter.weight === "string" && /^-?\d+(\.\d+)?$/.test(matter.weight)) {
      matter.weight = Number(matter.weight);
    }
    if (matter.weight != null && Number.isNaN(Number(matter.weight))) {
      warn(`${source}: the weight "${matter.weight}" is no number, so it is ignored`);
    }
    // Other site builders take this as a wish for a table of contents, so it must not hide the real one.
    if (matter.toc === true) delete matter.toc;
    if (matter.summary === null) delete matter.summary;
  }

  /** An error at the line that sets a key, in the page or in its defaults. */
  readonly error = (key: string, reason: string, hint?: string): TemplateError => {
    const { source, filename, bodyStart = 0 } = this.text;
    const located = Object.hasOwn(this.arranged.matter, key)
      ? errorAtKey({ name: this.source, filename, source }, bodyStart, key, reason, hint)
      : this.#defaults.error(this.#folders, key, reason, hint);
    return located ?? fileError(this.source, reason);
  };

  /** A key that is true or false, if it is set. */
  switch(key: string): boolean | undefined {
    const value = this.matter[key];
    if (value == null) return undefined;
    const found = toSwitch(value);
    if (found === undefined) throw this.error(key, `"${key}" must be true or false`);
    return found;
  }

  /** Whether its text is taken as it is, and not as a template. */
  isVerbatim(): boolean {
    return !(this.switch("jinja") ?? !this.#isAdopted);
  }

  layout(): Layout | undefined {
    const { layout } = this.matter;
    if (layout == null || layout === false) return undefined;
    if (typeof layout !== "string" || layout === "") throw this.error("layout", '"layout" must name a template');
    const isDefault = !Object.hasOwn(this.arranged.matter, "layout");
    return { name: layout, isDefault, error: (reason, hint) => this.error("layout", reason, hint) };
  }
}
