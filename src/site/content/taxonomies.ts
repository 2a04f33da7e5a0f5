// `taxonomies`: the pages of each tag, and of each value of the other keys that the config names.

import { type Dict, freeze, isDict, toDict } from "../../data/values.js";
import { str } from "../../runtime/values/print.js";
import type { Warn } from "../../system/problems.js";
import type { Evaluator } from "./evaluator.js";
import { fieldOf, type Page } from "./page.js";
import { uniqueSlugs } from "./slugs.js";

/** One tag, or one value of another taxonomy. */
interface Term {
  readonly name: string;
  slug: string;
  readonly pages: Dict[];
}

/** The terms of a site. */
export interface Taxonomies {
  /** The variable `taxonomies`. */
  readonly all: Dict;
  /** The value of `page.terms`: for each taxonomy, the name and slug of the page's own terms. */
  termsOf(page: Page): Dict;
}

function namesOn(page: Page, key: string, warn: Warn): string[] {
  const values = [fieldOf(page, key)].flat().filter((value) => value != null);
  const plain = values.filter((value) => !isDict(value) && !Array.isArray(value));
  if (plain.length < values.length)
    warn(`${page.source}: "${key}" must be a list of names; put one with ":" in quotes`);
  return plain.map((value) => str(value).trim().normalize("NFC")).filter((name) => name !== "");
}

/** Gathers the terms of sorted pages. Names that differ only in case are one term, spelt as its first page has it. */
export async function gatherTaxonomies(
  pages: readonly Page[],
  keys: readonly string[],
  evaluator: Evaluator,
  warn: Warn,
): Promise<Taxonomies> {
  const taxonomies = new Map<string, Map<string, Term>>();
  const all = new Map<string, Term[]>();
  for (const key of new Set(keys)) {
    const terms = new Map<string, Term>();
    for (const page of pages) {
      for (const name of namesOn(page, key, warn)) {
        const term = terms.get(name.toLowerCase()) ?? { name, slug: "", pages: [] };
        terms.set(name.toLowerCase(), term);
        if (term.pages.at(-1) !== page.data) term.pages.push(page.data);
      }
    }
    const sorted = [...terms.keys()].sort().map((folded) => terms.get(folded) as Term);
    const names = sorted.map(({ name }) => name);
    const slugs = names.length > 0 ? await uniqueSlugs(names, evaluator) : [];
    for (const [place, term] of sorted.entries()) term.slug = slugs[place];
    taxonomies.set(key, terms);
    all.set(key, sorted);
  }
  // Without their pages, so that a post does not depend on every other post that shares a tag.
  const labels = new Map([...all.values()].flat().map((term) => [term, { name: term.name, slug: term.slug }]));
  const known = new Map<Page, Dict>();

  function termsOf(page: Page): Dict {
    const own = [...taxonomies].map(([key, terms]) => {
      const found = new Set(namesOn(page, key, warn).flatMap((name) => terms.get(name.toLowerCase()) ?? []));
      return [key, [...found].map((term) => labels.get(term))] as const;
    });
    known.set(page, freeze(toDict(new Map(own))));
    return known.get(page) as Dict;
  }
  return { all: freeze(toDict(all)), termsOf: (page) => known.get(page) ?? termsOf(page) };
}
