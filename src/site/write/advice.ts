// Warnings for files that look as if they were meant to be pages, and are none.
import { readFileSync } from "node:fs";
import { isMarkdownName } from "../../loaders/kinds.js";
import { statOf } from "../../project/disk.js";
import { isHidden } from "../../system/paths.js";
import { folderOf } from "../model/addresses.js";
import type { Work } from "./publisher.js";

const HUGO_INDEX = /^(?:[^_/][^/]*\/)*_index\.md$/;
const JEKYLL_POST = /^_posts\/(?:.*\/)?\d{4}-\d\d-\d\d-[^/]+$/;
/** The types of file that other builders render. */
const OFTEN_RENDERED = /\.(?:xml|rss|atom|njk|liquid)$/i;
const TEMPLATE_START = /^\ufeff?---\r?\n|\{%[-+]?\s*(?:for|if|set|extends|include)\s/;
const FRONT_MATTER = /^\ufeff?(?:---\w*|\+\+\+)[ \t]*\r?\n[ \t]*["\w-]+\s*[:=]/;
const LARGEST_READ = 1_000_000;

function textOf({ tree }: Work, name: string): string {
  const path = tree.paths.get(name) ?? "";
  try {
    return (statOf(path)?.size ?? 0) < LARGEST_READ ? readFileSync(path, "utf8") : "";
  } catch {
    return "";
  }
}

function adviseContentSite(work: Work): void {
  const { tree, model, report } = work;
  const missed = tree.files.filter((name) => name.includes("_") && !tree.pages.has(name));
  const hasIndex = (folder: string): boolean =>
    model.pages.some(({ isIndex, source }) => isIndex && folderOf(source) === folder);
  const index = missed.find((name) => HUGO_INDEX.test(name) && !hasIndex(folderOf(name)));
  if (index)
    report.warn(`${index} starts with "_", so it is a page only beside the config of Hugo or Zola; call it index.md`);
  if (missed.some((name) => JEKYLL_POST.test(name))) {
    report.warn(
      '_posts/ starts with "_", so its files are pages only beside the _config.yml of Jekyll; call it posts/',
    );
  }
  for (const { source, isAskedFor } of model.files) {
    if (isAskedFor || !OFTEN_RENDERED.test(source) || !TEMPLATE_START.test(textOf(work, source))) continue;
    const cure = /\.njk$/i.test(source) ? "pass --dialect nunjucks" : "name it with --render";
    report.warn(
      `${source} looks like a template, but is not rendered; ${cure}, or move it to public/ if that is meant`,
    );
  }
}

/** Someone who has written a post and sees no page for it needs to hear of `--content`. */
function advisePlainSite(work: Work): void {
  const { tree, ledger, report } = work;
  const texts = tree.files.filter(
    (name) => isMarkdownName(name) && !isHidden(name) && !tree.pages.has(name) && !tree.copies.has(name),
  );
  if (texts.length === 0 || report.hasErrors) return;
  const used = new Set(ledger.allSubjectsOf("template").map((name) => name.normalize()));
  const unused = texts.find((name) => !used.has(name.normalize()) && FRONT_MATTER.test(textOf(work, name)));
  if (unused && work.model.heldBack.length === 0) {
    report.warn(`${unused} has front matter, but no page uses it; with --content, each Markdown file is a page`);
  }
}

export function advise(work: Work): void {
  (work.config.content ? adviseContentSite : advisePlainSite)(work);
}
