// The model of a site under Engrave's rules: each source gives one output of the same name.

import { cureForTextDate } from "../../data/dates.js";
import { entriesOf, freeze, toDict, toVariables } from "../../data/values.js";
import type { TemplateError } from "../../errors/errors.js";
import { renderedName } from "../../project/config/dialect.js";
import type { Config } from "../../project/config/load.js";
import type { SiteSource, SnapshotLoader } from "../../project/sources/loader.js";
import type { Tree } from "../../project/sources/scan.js";
import { str } from "../../runtime/values/print.js";
import { isHtml } from "../../system/paths.js";
import { asTemplateError, fileError, type Warn } from "../../system/problems.js";
import { urlOf } from "./addresses.js";
import { fieldOf, type Page, type Site } from "./page.js";

/** The source of a page, with warnings for front matter that will not do what it seems to. */
export function loadPageSource(name: string, loader: SnapshotLoader, warn: Warn): SiteSource {
  const text = loader.load(name);
  if (!text) {
    const cause = name.includes("\ufffd") ? ", which is not valid UTF-8; rename it" : "";
    throw fileError(name, `cannot be loaded as a template under this name${cause}`);
  }
  if (!text.matter && /^\s+---[ \t]*\n\w+:/.test(text.source)) {
    warn(`${name}: front matter must start on the first line, so this is taken as text`);
  }
  for (const key of ["url", "path"]) {
    if (!Object.hasOwn(toVariables(text.matter ?? {}), key)) continue;
    warn(`${name} sets "${key}" in its front matter, but page.${key} is always the page's own`);
  }
  return text;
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

/** A page stays the same object while its source does, which spares a watcher from digesting it again. */
const described = new WeakMap<SiteSource, Page>();

function describe(name: string, output: string, text: SiteSource): Page {
  const url = urlOf(output);
  const data = freeze(toDict(new Map([...entriesOf(text.matter ?? {}), ["url", url], ["path", name]])));
  const page = { id: name, source: name, output, url, data };
  described.set(text, page);
  return page;
}

/** The pages of a site that is not a content site. */
export function modelPlainSite({ dialect }: Config, tree: Tree, loader: SnapshotLoader, warn: Warn): Site {
  const pages: Page[] = [];
  const problems = new Map<string, TemplateError>();
  for (const name of tree.pages) {
    try {
      const text = loadPageSource(name, loader, warn);
      pages.push(described.get(text) ?? describe(name, renderedName(name, dialect), text));
    } catch (error) {
      problems.set(name, asTemplateError(error, name));
    }
  }
  checkDates(pages, warn);
  const listed = pages.filter(({ output = "" }) => isHtml(output)).map(({ data }) => data);
  const copies = new Map([...tree.copies].map((name) => [name, name]));
  return { pages, lists: { pages: freeze(listed) }, copies, problems };
}
