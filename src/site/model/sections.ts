// What the folders of a site make of its pages: `collections`, and each page's parent, children and neighbours.
import { type Dict, toDict } from "../../data/values.js";
import { folderOf, foldersUpFrom } from "./addresses.js";
import type { Page } from "./page.js";

/** The pages around one page. */
interface Family {
  parent?: Page | undefined;
  children: Page[];
  previous?: Page | undefined;
  next?: Page | undefined;
}

/** The top-level folder that holds a name, or `""`. */
export function sectionOf(name: string): string {
  return name.slice(0, Math.max(0, name.indexOf("/")));
}

/** The pages of one language, arranged by their folders. */
export class Sections {
  readonly collections: Dict;
  readonly #families = new Map<string, Family>();

  /** `pages` are sorted. `folders` get a collection even if it is empty. */
  constructor(pages: readonly Page[], folders: readonly string[]) {
    const indexes = new Map(pages.flatMap((page) => (page.isIndex ? [[folderOf(page.name), page] as const] : [])));
    const names = new Set([...folders, ...pages.map(({ name }) => sectionOf(name))]);
    const sections = new Map<string, Page[]>([...names].sort().map((name) => [name, []]));
    for (const page of pages) this.#families.set(page.source, { children: [] });
    for (const page of pages) {
      // Nobody is to be led to the page for a missing address.
      if (/^404\.\w+$/.test(page.name)) continue;
      const above = foldersUpFrom(folderOf(page.name)).map((folder) => indexes.get(folder));
      const parent = above.find((index) => index !== undefined && index !== page);
      this.#familyOf(page).parent = parent;
      // A theme's page, such as the list of tags, is no chapter or post.
      if (page.isFromTheme) continue;
      if (parent) this.#familyOf(parent).children.push(page);
      if (page !== indexes.get(sectionOf(page.name))) sections.get(sectionOf(page.name))?.push(page);
    }
    for (const section of sections.values()) this.#chain(section);
    sections.delete("");
    this.collections = toDict(new Map([...sections].map(([name, section]) => [name, section.map(({ data }) => data)])));
  }

  /** The value of `page.parent`, `.previous`, `.next` or `.children`. */
  relation(page: Page, name: keyof Family): unknown {
    const family = this.#families.get(page.source);
    return name === "children" ? (family?.children.map(({ data }) => data) ?? []) : (family?.[name]?.data ?? null);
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
