// `taxonomies`: the pages of each tag, and of each value of the other keys that the config names.

import { type Dict, isDict, toDict } from "../../data/values.js";
import { str } from "../../runtime/values/print.js";
import type { Warn } from "../../system/problems.js";
import { fieldOf, type Page } from "./page.js";
import { slugOf } from "./slugs.js";
import { sortByName } from "./sorting.js";

/** One tag, or one value of another taxonomy. */
interface Term {
  /** Its name and slug without its pages, so that a post does not depend on every other post that shares a tag. */
  readonly label: { readonly name: string; readonly slug: string };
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
  const value = fieldOf(page, key);
  if (value == null) return [];
  const values = [value].flat().filter((each) => each != null);
  const plain = values.filter((each) => !isDict(each) && !Array.isArray(each));
  if (plain.length < values.length)
    warn(`${page.source}: "${key}" must be a list of names; put one with ":" in quotes`);
  return plain.map((each) => str(each).trim().normalize("NFC")).filter((name) => name !== "");
}

/** Gathers the terms of sorted pages. Names with one slug are one term, spelt as its first page has it. */
export function gatherTaxonomies(pages: readonly Page[], keys: readonly string[], warn: Warn): Taxonomies {
  const slugs = new Map<string, string>();
  const slugFor = (name: string): string => slugs.get(name) ?? (slugs.set(name, slugOf(name)).get(name) as string);
  const spelling = (name: string): string => name.toLowerCase().replace(/[-\s]+/g, " ");
  const taxonomies = new Map(keys.map((key) => [key, new Map<string, Term>()]));
  for (const [key, terms] of taxonomies) {
    for (const page of pages) {
      for (const name of namesOn(page, key, warn)) {
        const slug = slugFor(name);
        const term = terms.get(slug) ?? { label: { name, slug }, pages: [] };
        terms.set(slug, term);
        if (term.pages.at(-1) !== page.data) term.pages.push(page.data);
        if (name === term.label.name || spelling(name) === spelling(term.label.name)) continue;
        warn(`${page.source}: "${name}" and "${term.label.name}" have the same slug, so they are one of the ${key}`);
      }
    }
  }
  const listed = (terms: Map<string, Term>): object[] =>
    sortByName(terms.values(), ({ label }) => label.name).map(({ label, pages }) => ({ ...label, pages }));
  const labelsOn = (page: Page, key: string, terms: Map<string, Term>): object[] => [
    ...new Set(namesOn(page, key, warn).flatMap((name) => terms.get(slugFor(name))?.label ?? [])),
  ];
  return {
    all: toDict(new Map([...taxonomies].map(([key, terms]) => [key, listed(terms)]))),
    termsOf: (page) => toDict(new Map([...taxonomies].map(([key, terms]) => [key, labelsOn(page, key, terms)]))),
  };
}
