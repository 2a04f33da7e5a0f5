// A source is a file of SRC, an output is a file of DEST, and a page is what stands between the two.
// One source can give many pages, and a page can have no output.

import { type Dict, freeze } from "../../data/values.js";
import type { TemplateError } from "../../errors/errors.js";

/** One page of a site. */
export interface Page {
  /** Names the page from one build to the next. It is the source's name, unless pagination made the page. */
  readonly id: string;
  readonly source: string;
  readonly output: string | undefined;
  /** From the root of the site, without the path of `baseUrl`. */
  readonly url: string | undefined;
  /** What templates see as `page`. */
  readonly data: Dict;
  /** The variables that pagination gives it. */
  variables?: Record<string, unknown>;
  /** The template that is wrapped around its content. `isDefault` says that it comes from a `_defaults` file. */
  readonly layout?: { readonly name: string; readonly isDefault: boolean } | undefined;
  /** Whether its source is taken as it is, and not as a template. */
  readonly isVerbatim?: boolean;
  /** The outputs that redirect to it. */
  readonly aliases?: readonly string[];
}

/** All the pages of a site, and the lists of them. */
export interface Site {
  readonly pages: readonly Page[];
  /** The variables that list pages: `pages`, and in a content site `collections` and `taxonomies`. */
  readonly lists: Record<string, unknown>;
  /** The output of each file that is copied, by its source. */
  readonly copies: ReadonlyMap<string, string>;
  /** The sources that could not be made into pages, and so are missing from the lists. */
  readonly problems: ReadonlyMap<string, TemplateError>;
  /** The value of one of the {@link RELATIONS} of a page. */
  relation?(page: Page, name: Relation): unknown;
}

/** The properties of a page that depend on other pages. */
export const RELATIONS = ["previous", "next", "parent", "children", "terms"] as const;
export type Relation = (typeof RELATIONS)[number];

export function isRelation(name: string): name is Relation {
  return (RELATIONS as readonly string[]).includes(name);
}

/** The properties of a page that need its source to be rendered. */
export const PARTS = ["content", "summary", "toc", "word_count", "blocks"] as const;
export type Part = (typeof PARTS)[number];

/** Gives the value of a property that is worked out when a template reads it. */
export type PropertyReader = (page: Page, name: Relation | Part) => unknown;

const OWNER = Symbol("page");

type Owned = { [OWNER]: { page: Page; read: PropertyReader } };

/** They are not enumerable, so that printing or comparing a page neither renders it nor walks through the site. */
const GETTERS = [...RELATIONS, ...PARTS].map((name) => {
  function get(this: Owned): unknown {
    const { page, read } = this[OWNER];
    return read(page, name);
  }
  return [name, { get }] as const;
});

/** A page of a content site. A key of its front matter wins over a property of the same name. */
export function contentPage(fields: Omit<Page, "data">, matter: Record<string, unknown>, read: PropertyReader): Page {
  const data = { ...matter, url: fields.url ?? null, path: fields.source };
  const page = { ...fields, data };
  Object.defineProperty(data, OWNER, { value: { page, read } });
  for (const [name, getter] of GETTERS) if (!Object.hasOwn(data, name)) Object.defineProperty(data, name, getter);
  freeze(data);
  return page;
}

/** A key of a page's front matter. */
export function fieldOf({ data }: Page, key: string): unknown {
  if (data instanceof Map) return data.get(key);
  return Object.hasOwn(data, key) ? data[key] : undefined;
}
