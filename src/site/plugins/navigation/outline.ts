// The outline of a manual: the tree of pages that its sidebar shows.

/** What the outline needs to know of a page. */
export interface ListedPage {
  /** The source's path in SRC, without the part that gives its language. */
  readonly path: string;
  readonly url: string;
  readonly title: string;
  readonly description?: string | undefined;
  readonly weight?: number | undefined;
  /** Its place in a sidebar that was written for another tool. */
  readonly formerPlace?: number | undefined;
  readonly time?: number | undefined;
  /** Whether the title was chosen for the sidebar, or is a translation, and so has to name the page's folder. */
  readonly namesFolder?: boolean;
  /** The page's HTML. It is asked of a folder's index only. */
  content(): string;
}

/** A page, a section or a link. */
export interface Branch {
  readonly title: string;
  readonly url?: string | undefined;
  readonly page?: ListedPage | undefined;
  readonly children: readonly Branch[];
}

export const leafOf = (page: ListedPage, title = page.title): Branch => ({ title, url: page.url, page, children: [] });

export const isIndex = (path: string): boolean => /(?:^|\/)(?:_?index|readme)\.\w+$/i.test(path);

/** The pages of some branches, in the order that they are read in. */
export function pagesIn(branches: readonly Branch[]): ListedPage[] {
  return branches.flatMap(({ page, children }) => [...(page ? [page] : []), ...pagesIn(children)]);
}
