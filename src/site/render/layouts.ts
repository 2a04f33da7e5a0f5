// Finds the layout that a page names.
import type { DialectParts } from "../../compiler/dialect.js";
import { toVariables } from "../../data/values.js";
import { didYouMean } from "../../errors/suggest.js";
import { isHidden } from "../../system/paths.js";
import type { RenderTools } from "../content/documents.js";
import type { Layout } from "../model/page.js";

/** The templates that `layout: NAME` can mean, in the order in which they are tried. */
export function layoutNames(name: string, dialect: DialectParts | undefined): string[] {
  const own = dialect ? [`_layouts/${name}${dialect.fileEnding}`, name + dialect.fileEnding] : [];
  return [name, `_layouts/${name}`, `_layouts/${name}.html`, ...(dialect?.fileNames.test(name) ? [] : own)];
}

/** The name of a layout's template. Throws an error at the line that names it if there is none. */
export function findLayout({ name, error }: Layout, { config, loader, ledger }: RenderTools): string {
  const names = layoutNames(name, config.dialect);
  for (const each of names) {
    ledger.note("template", each);
    const found = loader.load(each);
    if (found?.matter && toVariables(found.matter).layout) {
      ledger.warn(`${each}: "layout" does nothing in a layout; use {% extends %} instead`);
    }
    if (found) return each;
  }
  const all = loader.list();
  // Such as in Eleventy's _includes.
  const elsewhere = all.find((each) => isHidden(each) && `${each}.`.includes(`/${name}.`));
  const hint = elsewhere ? `Did you mean "${elsewhere}"?` : names.map((each) => didYouMean(each, all)).find(Boolean);
  throw error(`The layout "${name}" was not found. Looked for: ${names.join(", ")}`, hint);
}
