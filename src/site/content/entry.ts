// Reads the front matter of one source of a content site, and checks the keys that have a meaning.

import { posix } from "node:path";
import type { DialectParts } from "../../compiler/dialect.js";
import { parseDate, parseDateField } from "../../data/dates.js";
import { merge, toVariables } from "../../data/values.js";
import type { TemplateError } from "../../errors/errors.js";
import { renderedName } from "../../project/config/dialect.js";
import type { SiteSource } from "../../project/sources/loader.js";
import { errorAt, fileError, type Warn } from "../../system/problems.js";
import { folderOf, isDocument, stemOf } from "./addresses.js";
import { type Defaults, toSwitch } from "./defaults.js";
import type { Page } from "./page.js";

const DATED_NAME = /^(\d{4}-\d\d-\d\d)(?:[-_ ](.+))?$/;

/** A source with its front matter and defaults, before it has been given a place in the site. */
export class Entry {
  readonly source: string;
  readonly text: SiteSource;
  /** Whether it stands for its folder. */
  readonly isIndex: boolean;
  /** Whether it is an HTML or Markdown page, and not a file that `--render` names. */
  readonly isDocument: boolean;
  readonly dialect: DialectParts | undefined;
  readonly matter: Record<string, unknown>;
  readonly #own: Record<string, unknown>;

  constructor(
    source: string,
    text: SiteSource,
    isIndex: boolean,
    defaults: Defaults,
    warn: Warn,
    dialect: DialectParts | undefined,
  ) {
    this.dialect = dialect;
    this.source = source;
    this.text = text;
    this.isIndex = isIndex;
    this.isDocument = isDocument(source, dialect);
    this.#own = toVariables(text.matter ?? {});
    const folder = folderOf(source);
    const inherited = { ...defaults.of(folder) };
    // These are written for a folder's posts. They would wrap a feed in HTML, and move the list of the posts away.
    if (!this.isDocument) delete inherited.layout;
    if (!this.isDocument || (isIndex && defaults.sets(folder, "permalink"))) delete inherited.permalink;
    this.matter = { ...toVariables(merge(inherited, this.#own) as Record<string, unknown>) };
    this.#complete(warn);
  }

  /** Adds what the file's name tells, and gives keys the type that lists expect. */
  #complete(warn: Warn): void {
    const { matter, source } = this;
    const name = this.isIndex ? posix.basename(folderOf(source)) : stemOf(renderedName(source, this.dialect));
    const [, day, rest] = DATED_NAME.exec(name) ?? [];
    const dateOfName = day && parseDate(day);
    if (dateOfName) matter.date = this.#own.date ?? dateOfName;
    matter.slug ??= (dateOfName && rest) || name;
    if (typeof matter.date === "string") matter.date = parseDateField(matter.date) ?? matter.date;
    if (typeof matter.tags === "string") matter.tags = matter.tags.match(/[^,\s](?:[^,]*[^,\s])?/g) ?? [];
    if (typeof matter.weight === "string" && /^-?\d+(\.\d+)?$/.test(matter.weight)) {
      matter.weight = Number(matter.weight);
    }
    if (matter.weight != null && Number.isNaN(Number(matter.weight))) {
      warn(`${source}: the weight "${matter.weight}" is no number, so it is ignored`);
    }
    // Other site builders take this as a wish for a table of contents, so it must not hide the real one.
    if (matter.toc === true) delete matter.toc;
    if (matter.summary == null) delete matter.summary;
  }

  /** An error at a key of the front matter. */
  error(key: string, reason: string, hint?: string): TemplateError {
    const { source, filename, bodyStart } = this.text;
    const match = new RegExp(`^[ \\t"']*${key}\\b`, "m").exec(source.slice(0, bodyStart ?? 0));
    if (match) return errorAt({ name: this.source, filename, source }, match.index, reason, hint);
    return fileError(this.source, Object.hasOwn(this.#own, key) ? reason : `${reason} (from its folder's defaults)`);
  }

  /** A key that is true or false, if it is set. */
  switch(key: string): boolean | undefined {
    const value = this.matter[key];
    if (value == null) return undefined;
    const found = toSwitch(value);
    if (found === undefined) throw this.error(key, `"${key}" must be true or false`);
    return found;
  }

  /** A key that is a text or a list of texts. */
  texts(key: string): string[] {
    const values = [this.matter[key] ?? []].flat();
    if (values.every((value) => typeof value === "string")) return values;
    throw this.error(key, `"${key}" must be a text or a list of texts`);
  }

  layout(): Page["layout"] {
    const { layout } = this.matter;
    if (layout == null || layout === false) return undefined;
    if (typeof layout !== "string" || layout === "") throw this.error("layout", '"layout" must name a template');
    return { name: layout, isDefault: !Object.hasOwn(this.#own, "layout") };
  }
}
