// The option `dialect`, and the names of a dialect's files.

import type { DialectParts } from "../../compiler/dialect.js";
import { isHtml } from "../../system/paths.js";
import type { SiteConfig } from "./options.js";

/** The endings that say what a template gives, as in `feed.xml.njk`. In `index.en.njk`, `.en` is part of the name. */
const OUTPUT_TYPE =
  /\.(?:x?html?|xml|svg|rss|atom|opml|rdf|xslt?|txt|md|[cm]?js|css|json|jsonld|webmanifest|ya?ml|toml|csv|tsv|ics|vcf|php|conf)$/i;

/** The dialect that a config asks for. Its code is loaded only then. */
export async function loadDialect({ dialect, environment }: SiteConfig): Promise<DialectParts | undefined> {
  if (dialect === undefined) return environment?.dialect as DialectParts | undefined;
  return dialect === "nunjucks" ? (await import("../../nunjucks/dialect.js")).nunjucksDialect() : undefined;
}

/** Whether a file is a page, a layout or a partial by its name. */
export function isSiteTemplate(name: string, dialect: DialectParts | undefined): boolean {
  return isHtml(name) || dialect?.fileNames.test(name) === true;
}

/** The name of what a dialect's file gives: `about.html` for `about.njk`. Any other name stays as it is. */
export function renderedName(name: string, dialect: DialectParts | undefined): string {
  if (!dialect?.fileNames.test(name)) return name;
  const stem = name.replace(dialect.fileNames, "");
  return OUTPUT_TYPE.test(stem) ? stem : `${stem}.html`;
}
