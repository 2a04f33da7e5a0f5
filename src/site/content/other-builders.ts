// Warnings for the habits of Hugo, Jekyll and Eleventy that would otherwise give the wrong site in silence.
import { closeSync, openSync, readSync } from "node:fs";
import { join } from "node:path";
import { PUBLIC_FOLDER } from "../../project/sources/roles.js";
import type { Tree } from "../../project/sources/scan.js";
import { isMarkdown } from "../../system/paths.js";
import type { Warn } from "../../system/problems.js";
import { folderOf } from "./addresses.js";
import { toSwitch } from "./defaults.js";
import type { Entry } from "./entry.js";

const HUGO_INDEX = /^(?:[^_/][^/]*\/)*_index\.md$/;
const JEKYLL_POST = /^_posts\/(?:.*\/)?\d{4}-\d\d-\d\d-[^/]+$/;
/** The types of file that other builders render, and that a content site copies unless it is told otherwise. */
const OFTEN_RENDERED = /\.(?:xml|rss|atom|njk|liquid)$/i;
const EXTENDS_HTML = /^\s*\{%[-+]?\s*extends\s+["'][^"']*\.html["']/;
const TEMPLATE_START = /^\ufeff?---\r?\n|\{%[-+]?\s*(?:for|if|set|extends|include)\s/;

/** The first bytes of a file. Whether it can be read is for its copy to report. */
function startOf(path: string): string {
  const bytes = Buffer.alloc(2048);
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    return bytes.toString("utf8", 0, readSync(file, bytes));
  } catch {
    return "";
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** Warns of files that are named as pages are elsewhere, and are none here. */
export function warnOfMissedPages(tree: Tree, indexes: ReadonlyMap<string, string>, warn: Warn): void {
  const index = tree.files.find((name) => HUGO_INDEX.test(name) && !indexes.has(folderOf(name)));
  if (index) warn(`${index} starts with "_", so it is no page; a folder's own page is called index.md`);
  if (tree.files.some((name) => JEKYLL_POST.test(name))) {
    warn('_posts/ starts with "_", so its files are no pages; rename it to posts/ to publish them');
  }
}

/** Warns of templates among the files that are copied. */
export function warnOfCopiedTemplates(src: string, copies: Iterable<string>, warn: Warn): void {
  for (const name of copies) {
    if (!OFTEN_RENDERED.test(name) || name.startsWith(PUBLIC_FOLDER)) continue;
    if (!TEMPLATE_START.test(startOf(join(src, name)))) continue;
    const cure = /\.njk$/i.test(name) ? "pass --dialect nunjucks" : "name it with --render";
    warn(`${name} looks like a template, but is copied as it is; ${cure}, or move it to public/ if that is meant`);
  }
}

/** Warns of what a page says that does less here than its author expects. */
export function warnOfHabits({ source, matter, text }: Entry, warn: Warn): void {
  if (isMarkdown(source) && EXTENDS_HTML.test(text.source.slice(text.bodyStart))) {
    warn(`${source}: a Markdown page that extends HTML is converted as a whole; name the template as its "layout"`);
  }
  if (toSwitch(matter.published) === false && matter.draft == null) {
    warn(`${source}: "published: false" does not keep a page out of the site; write "draft: true"`);
  }
}
