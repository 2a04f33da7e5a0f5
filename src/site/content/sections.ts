// What the folders of a site make of its pages: `collections`, and each page's parent, children and neighbours.
import { type Dict, freeze, toDict } from "../../data/values.js";
import { folderOf, foldersUpFrom } from "./addresses.js";
import type { Page, Relation } from "./page.js";

/** The pages around one page. */
interface Family {
  parent?: Page | undefined;
  children: Page[];
  /** `children` as templates see them. A sidebar reads the same list on every page. */
  childData?: readonly Dict[];
  previous?: Page | undefined;
  next?: Page | undefined;
}

function append<Key>(lists: Map<Key, Page[]>, key: Key, page: Page): void {
  if (!lists.get(key)?.push(page)) lists.set(key, [page]);
}

/** The top-level folder that holds a source, or `""`. */
export function sectionOf(source: string): string {
  return source.slice(0, Math.max(0, source.indexOf("/")));
}

/** The pages of a site, arranged by their folders. */
export class Sections {
  readonly collections: Dict;
  readonly #families = new Map<string, Family>();

  /** `pages` are sorted. `indexes` has the source that stands for each folder. `folders` get a collection even if empty. */
  constructor(pages: readonly Page[], indexes: ReadonlyMap<string, string>, folders: readonly string[]) {
    const bySource = new Map(pages.map((page) => [page.source, page]));
    const indexOf = (folder: string): Page | undefined => bySource.get(indexes.get(folder) ?? "");
    const sections = new Map<string, Page[]>();
    for (const name of new Set([...folders, ...pages.map(({ source }) => sectionOf(source))].sort()))
      sections.set(name, []);
    for (const page of pages) this.#families.set(page.source, { children: [] });
    for (const page of pages) {
      // Nobody is to be led to the page for a missing address.
      if (page.output === "404.html") continue;
      const above = foldersUpFrom(folderOf(page.source)).map(indexOf);
      const parent = above.find((index) => index !== undefined && index !== page);
      this.#familyOf(page).parent = parent;
      if (parent) this.#familyOf(parent).children.push(page);
      if (page !== indexOf(sectionOf(page.source))) append(sections, sectionOf(page.source), page);
    }
    for (const section of sections.values()) this.#chain(section);
    sections.delete("");
    const lists = [...sections].map(([name, section]) => [name, section.map(({ data }) => data)] as const);
    this.collections = freeze(toDict(new Map(lists)));
  }

  /** The value of `page.parent`, `.previous`, `.next` or `.children`. */
  relation(page: Page, name: Exclude<Relation, "terms">): unknown {
    const family = this.#families.get(page.source);
    if (name !== "children") return family?.[name]?.data ?? null;
    if (!family) return Object.freeze([]);
    family.childData ??= Object.freeze(family.children.map(({ data }) => data));
    return family.childData;
  }

  #familyOf(page: Page): Family {
    return this.#families.get(page.source) as Family;
  }

  /** Links the pages of a section in reading order, in which the pages of a subfolder follow its index. */
  #chain(section: readonly Page[]): void {
    const members = new Set<Page | undefined>(section);
    const withChildren = (page: Page): Page[] => [page, ...this.#familyOf(page).children.flatMap(withChildren)];
    const order = section
      .filter((page) => !members.has(this.#familyOf(page).parent))
      .flatMap(withChildren)
      .filter(({ output }) => output !== undefined);
    for (const [place, page] of order.entries()) {
      Object.assign(this.#familyOf(page), { previous: order[place - 1], next: order[place + 1] });
    }
  }
}
