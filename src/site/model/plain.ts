// The model of a site under Engrave's rules: each source gives one output of the same name.

import { cureForTextDate } from "../../data/dates.js";
import { entriesOf, toDict } from "../../data/values.js";
import type { TemplateError } from "../../errors/errors.js";
import { renderedName } from "../../project/config/dialect.js";
import type { Config } from "../../project/config/load.js";
import type { SourceFile } from "../../project/config/plugin.js";
import type { SiteSource } from "../../project/sources/loader.js";
import type { Tree } from "../../project/sources/scan.js";
import type { SnapshotLoader } from "../../project/sources/snapshot.js";
import { str } from "../../runtime/values/print.js";
import { isHtml } from "../../system/paths.js";
import { asTemplateError, fileError, type Warn } from "../../system/problems.js";
import { urlOf } from "../html/urls.js";
import { isDraft } from "./held-back.js";
import { errorAtKey, withKnownKeys } from "./matter.js";
import { fieldOf, type Page, plainPage, type SiteModel } from "./page.js";

/** The source of a page. */
export function loadPageSource(name: string, loader: SnapshotLoader): SiteSource {
  const text = loader.load(name);
  if (text) return text;
  const cause = name.includes("\ufffd") ? ", which is not valid UTF-8; rename it" : "";
  throw fileError(name, `cannot be loaded as a template under this name${cause}`);
}

/** Warns of front matter that Burin's own values hide. */
export function warnOfHiddenKeys(name: string, matter: object, warn: Warn): void {
  for (const key of ["url", "path"]) {
    if (Object.hasOwn(matter, key))
      warn(`${name} sets "${key}" in its front matter, but page.${key} is always the page's own`);
  }
}

/** The warning for a `date` that was meant as one, but could not be read as one. */
export function textDateWarning(name: string, date: unknown): string {
  if (typeof date !== "string") return `${name}: the date ${str(date)} will not sort as a date; ${cureForTextDate("")}`;
  return `${name}: the date "${date}" is text, and will not sort as a date; ${cureForTextDate(date)}`;
}

/** A date in quotes is text. Sorting it among real ones fails on some other page, which cannot say whose it is. */
function checkDates(pages: readonly Page[], warn: Warn): void {
  const hasRealDates = pages.some((page) => fieldOf(page, "date") instanceof Date);
  for (const page of pages) {
    const date = fieldOf(page, "date");
    if (typeof date !== "string") continue;
    const isWrong = /^\d{4}-\d\d-\d\d/.test(date) ? hasRealDates : /^(?:\d+[-./ ]|\p{L}+ \d)/u.test(date);
    if (isWrong) warn(textDateWarning(page.source, date));
  }
}

function describe({ path: source, name, toHtml }: SourceFile, text: SiteSource, { dialect }: Config): Page {
  const output = renderedName(name, dialect);
  const url = urlOf(output);
  const data = toDict(new Map([...entriesOf(text.matter ?? {}), ["url", url], ["path", source]]));
  return plainPage({ id: source, source, name, language: "", output, url, toHtml }, data);
}

/** The pages of a site that is not a content site. */
export function modelPlainSite(config: Config, tree: Tree, loader: SnapshotLoader, warn: Warn): SiteModel {
  const pages: Page[] = [];
  const heldBack: string[] = [];
  const problems = new Map<string, TemplateError>();
  for (const [name, file] of tree.pages) {
    try {
      const text = loadPageSource(name, loader);
      const matter = withKnownKeys(text.matter);
      const error = (key: string, reason: string): TemplateError =>
        errorAtKey({ ...text, name }, text.bodyStart ?? 0, key, reason);
      warnOfHiddenKeys(name, matter, warn);
      if (isDraft(matter, error) && !config.drafts) heldBack.push(name);
      else pages.push(describe(file, text, config));
    } catch (error) {
      problems.set(name, asTemplateError(error, name));
    }
  }
  checkDates(pages, warn);
  const lists = { pages: pages.filter(({ output = "" }) => isHtml(output)).map(({ data }) => data) };
  const files = Array.from(tree.copies.values(), ({ path, name, role, convert }) => ({
    source: path,
    output: name,
    needsLink: role === "linked",
    isAskedFor: role === "file",
    convert,
  }));
  return { pages, files, heldBack, problems, listsOf: () => lists };
}
