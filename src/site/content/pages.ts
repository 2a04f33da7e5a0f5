// The variables `page` and `pages`.
import { type Dict, entriesOf, freeze, toDict } from "../data/values.js";
import { fileError, type Warn } from "../problems.js";
import type { SnapshotLoader } from "../sources/loader.js";

/** The URL of a page from the root of the site. An index goes by its folder. */
export function urlOf(name: string): string {
  const path = name.replace(/(^|\/)index\.(?:html|HTML)$/, "$1");
  return `/${/^[\w./-]*$/.test(path) ? path : path.split("/").map(encodeURIComponent).join("/")}`;
}

/** A page's front matter, with its `url` and `path`. */
export function describePage(name: string, loader: SnapshotLoader, warn: Warn): Dict {
  const source = loader.load(name);
  if (!source) {
    const cause = name.includes("\ufffd") ? ", which is not valid UTF-8; rename it" : "";
    throw fileError(name, `cannot be loaded as a template under this name${cause}`);
  }
  const page = new Map(entriesOf(source.matter ?? {}));
  const date = page.get("date");
  if (typeof date === "string" && /^(?!\d{4}-\d\d-\d\d)(?:\d+[-./ ]|\p{L}+ \d)/u.test(date)) {
    warn(`${name}: the date "${date}" is text, and will not sort as a date; write year-month-day, as in 2024-03-05`);
  }
  if (!source.matter && /^\s+---[ \t]*\n\w+:/.test(source.source)) {
    warn(`${name}: front matter must start on the first line, so this is taken as text`);
  }
  for (const [key, value] of Object.entries({ url: urlOf(name), path: name })) {
    if (page.has(key)) warn(`${name} sets "${key}" in its front matter, but page.${key} is always the page's own`);
    page.set(key, value);
  }
  return freeze(toDict(page));
}

/** A date in quotes is text, and sorting it among real ones fails on some other page, which cannot say whose it is. */
export function warnOfMixedDates(pages: readonly Dict[], warn: Warn): void {
  const read = (page: Dict, key: string): unknown => (page instanceof Map ? page.get(key) : page[key]);
  if (!pages.some((page) => read(page, "date") instanceof Date)) return;
  for (const page of pages) {
    const date = read(page, "date");
    if (typeof date !== "string" || !/^\d{4}-\d\d-\d\d/.test(date)) continue;
    warn(
      `${read(page, "path")}: the date "${date}" is text, and cannot be sorted with the others; take its quotes off`,
    );
  }
}
