// A source is a file of SRC, an output is a file of DEST, and a page is what stands between the two.
// One source can give many pages, and a page can have no output.

import type { Dict } from "../../data/values.js";
import type { TemplateError } from "../../errors/errors.js";
import type { SourceFile } from "../../project/config/plugin.js";

/** The template that is wrapped around a page's content. */
export interface Layout {
  readonly name: string;
  /** Whether it comes from defaults, and not from the page's own front matter. */
  readonly isDefault: boolean;
  /** An error at the line that names it. */
  error(reason: string, hint?: string): TemplateError;
}

/** One page of a site. */
export interface Page {
  /** Names the page from one build to the next. It is the source's name, unless that gives several pages. */
  readonly id: string;
  readonly source: string;
  /** The path that it goes by within its language, which gives its place in the lists. */
  readonly name: string;
  /** The language whose lists it is in. That of the root is `""`. */
  readonly language: string;
  readonly output: string | undefined;
  /** From the root of the site, without the path of `baseUrl`. */
  readonly url: string | undefined;
  /** What templates see as `page`. */
  readonly data: Dict;
  /** The variables that pagination gives it. */
  variables?: Record<string, unknown>;
  readonly layout?: Layout | undefined;
  /** Whether its source is taken as it is, and not as a template. */
  readonly isVerbatim?: boolean;
  /** Whether it stands for its folder. */
  readonly isIndex?: boolean;
  readonly isFromTheme?: boolean;
  /** A plugin's converter for its source. */
  readonly toHtml?: SourceFile["toHtml"];
}

/** A file that is no page, and may be published. */
export interface StaticFile {
  readonly source: string;
  readonly output: string;
  /** Whether it is published only if something links to it. */
  readonly needsLink: boolean;
  /** Whether the user has said that it is published, even if it has gone into another file. */
  readonly isAskedFor: boolean;
  readonly convert?: SourceFile["convert"];
}

/** All the pages of a site, and the lists of them. */
export interface SiteModel {
  readonly pages: readonly Page[];
  /** One source can be here twice. Links to it lead to the first. */
  readonly files: readonly StaticFile[];
  /** The sources of the pages that are left out for now. */
  readonly heldBack: readonly string[];
  /** The sources that could not be made into pages, and so are missing from the lists. */
  readonly problems: ReadonlyMap<string, TemplateError>;
  /** The variables that list the pages of a language: `pages`, and in a content site `collections` and `taxonomies`. */
  listsOf(language: string): Record<string, unknown>;
  /** The value of one of the {@link RELATIONS} of a page. */
  relation?(page: Page, name: Relation): unknown;
}

/** The properties of a page that depend on the other sources. */
export const RELATIONS = ["previous", "next", "parent", "children", "terms", "files"] as const;
export type Relation = (typeof RELATIONS)[number];

const OWNER = Symbol("page");

/** The page whose data this is. A copy that keeps the getters, as a dialect makes, leads to it too. */
export function pageOf(data: unknown): Page | undefined {
  return (data as { [OWNER]?: () => Page } | null | undefined)?.[OWNER]?.();
}

/** Makes a page from its fields and its front matter. */
export type PageMaker = (fields: Omit<Page, "data">, matter: Dict) => Page;

/** A page whose data is its front matter, its `url` and its `path`, and nothing more. */
export function plainPage(fields: Omit<Page, "data">, data: Dict): Page {
  const page = { ...fields, data };
  Object.defineProperty(data, OWNER, { value: () => page });
  return page;
}

/**
 * Makes pages that have further properties, which `read` works out when a template asks. A key of the front matter wins
 * over them. They are not enumerable, so that printing or comparing a page neither renders it nor walks through the site.
 */
export function pagesWith(properties: readonly string[], read: (page: Page, name: string) => unknown): PageMaker {
  const getters = [...new Set(properties)].map((name) => {
    function get(this: object): unknown {
      return read(pageOf(this) as Page, name);
    }
    return [name, { get }] as const;
  });
  return (fields, matter) => {
    const data = { ...matter, url: fields.url ?? null, path: fields.source };
    for (const [name, getter] of getters) if (!Object.hasOwn(data, name)) Object.defineProperty(data, name, getter);
    return plainPage(fields, data);
  };
}

/** A key of a page's front matter. A property that is worked out does not count. */
export function fieldOf({ data }: Page, key: string): unknown {
  if (data instanceof Map) return data.get(key);
  return Object.getOwnPropertyDescriptor(data, key)?.value;
}
