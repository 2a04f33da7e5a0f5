// The layout of a content site's page, which its front matter names.
import type { TemplateFile } from "../../check/file.js";
import { type Finding, finding, spanAt } from "../../check/findings.js";
import type { Search } from "../../check/references.js";
import type { Templates } from "../../check/templates.js";
import { toVariables } from "../../data/values.js";
import { TemplateError, TemplateNotFound } from "../../errors/errors.js";
import { didYouMean } from "../../errors/suggest.js";
import type { SnapshotLoader } from "../../project/sources/snapshot.js";
import type { Page } from "../../site/model/page.js";
import { layoutNames } from "../../site/render/layouts.js";

/** The layout that a source names itself. This is for a source that gives no page to ask. */
export function layoutInMatter(source: string, loader: SnapshotLoader): string | undefined {
  try {
    const { layout } = toVariables(loader.load(source)?.matter ?? {});
    return typeof layout === "string" ? layout : undefined;
  } catch (error) {
    if (error instanceof TemplateError) return undefined;
    throw error;
  }
}

/** The template that a layout's name means. */
export function findLayout(name: string | undefined, templates: Templates): string | undefined {
  const { dialect } = templates.compiler.grammar;
  return name === undefined ? undefined : layoutNames(name, dialect).find((each) => templates.load(each));
}

export function missingLayout(
  page: Page | undefined,
  file: TemplateFile,
  templates: Templates,
  search: Search,
): Finding[] {
  if (!page?.layout || findLayout(page.layout.name, templates)) return [];
  const { name, isDefault } = page.layout;
  const matter = file.source.slice(0, file.origin.bodyStart ?? 0);
  const at = isDefault ? -1 : matter.indexOf(name, matter.search(/^\W*layout\b/m) + "layout".length);
  const reason = `The layout "${name}"${isDefault ? " of its folder's defaults" : ""} was not found`;
  const names = layoutNames(name, templates.compiler.grammar.dialect);
  const guess = names.map((each) => didYouMean(each, search.names()));
  const hint = guess.find(Boolean) ?? `Looked for ${names.join(", ")}.`;
  const span = at < 0 ? { start: 0, end: 0 } : spanAt(at, name);
  return [{ ...finding("missing-template", span, reason, hint), type: TemplateNotFound }];
}
