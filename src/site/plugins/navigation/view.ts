// What one page shows of the outline. However large the manual, that is a few hundred entries at most.
import type { Branch, ListedPage } from "./outline.js";

/** An outline up to this size is all on each page. Of a larger one, a page shows the way to itself. */
const MOST_ENTRIES = 200;
/** An outline up to this size starts with its top-level sections open. */
const MOST_OPEN_ENTRIES = 50;
const LONGEST_LIST = 120;
const GROUP_SIZE = 40;
const LONGEST_GROUP_END = 16;
const MOST_ON_CARD = 6;

interface Link {
  readonly title: string;
  readonly url: string | null;
}

/** A section that has no description is described by its first titles. */
interface Card extends Link {
  readonly description: string;
}

/** A line of the sidebar. A section whose children are left out leads to its first page. */
interface Line {
  readonly title: string;
  readonly url: string | null;
  readonly is_current: boolean;
  readonly is_section: boolean;
  readonly is_open: boolean;
  readonly children: readonly Line[];
}

/** What templates see as `page.navigation`. */
export interface View {
  readonly sidebar: readonly Line[];
  /** The sections around the page, outermost first. */
  readonly trail: readonly Link[];
  /** What is below the page. For the home page, that is the rest of the top level. */
  readonly children: readonly Card[];
  readonly previous: Link | null;
  readonly next: Link | null;
}

const sizeOf = (branches: readonly Branch[]): number =>
  branches.reduce((sum, { children }) => sum + 1 + sizeOf(children), 0);

const firstUrl = ({ url, children }: Branch): string | null => url ?? (children[0] ? firstUrl(children[0]) : null);

function linkTo(branch: Branch): Link {
  return { title: branch.title, url: firstUrl(branch) };
}

function cardFor(branch: Branch): Card {
  const contents = branch.children.slice(0, MOST_ON_CARD).map(({ title }) => title);
  return { ...linkTo(branch), description: branch.page?.description ?? contents.join(" · ") };
}

function shortened(title: string): string {
  const letters = [...title];
  return letters.length > LONGEST_GROUP_END
    ? `${letters
        .slice(0, LONGEST_GROUP_END - 1)
        .join("")
        .trimEnd()}…`
    : title;
}

/** Cuts each long list into sections that are named by their first and last titles, like the volumes of a lexicon. */
function inVolumes(branches: readonly Branch[]): Branch[] {
  let volumes = branches.map((branch) => ({
    branch: { ...branch, children: inVolumes(branch.children) },
    ends: [branch.title, branch.title],
  }));
  while (volumes.length > LONGEST_LIST) {
    const parts = volumes;
    volumes = Array.from({ length: Math.ceil(parts.length / GROUP_SIZE) }, (_, place) => {
      const group = parts.slice(place * GROUP_SIZE, (place + 1) * GROUP_SIZE);
      const ends = [group[0].ends[0], group[group.length - 1].ends[1]];
      return { branch: { title: ends.map(shortened).join(" – "), children: group.map(({ branch }) => branch) }, ends };
    });
  }
  return volumes.map(({ branch }) => branch);
}

/** Gives the view of each page by its URL. Only `readable` pages are steps of "previous" and "next". */
export function viewsOf(
  whole: readonly Branch[],
  home: string,
  readable: ReadonlySet<ListedPage>,
): (url: string) => View {
  const outline = inVolumes(whole);
  const size = sizeOf(outline);
  const order: Branch[] = [];
  const places = new Map<string, { way: readonly Branch[]; step: number }>();
  const visit = (branch: Branch, above: readonly Branch[]): void => {
    const way = [...above, branch];
    const { page } = branch;
    if (page && readable.has(page) && !places.has(page.url))
      places.set(page.url, { way, step: order.push(branch) - 1 });
    for (const child of branch.children) visit(child, way);
  };
  for (const branch of outline) visit(branch, []);

  /** A line as it is on the pages outside its branch. They share it, so the ledger takes its digest once. */
  const lines = new Map<Branch, Line>();
  const lineOf = (branch: Branch): Line => {
    const line = lines.get(branch) ?? {
      title: branch.title,
      url: size <= MOST_ENTRIES ? (branch.url ?? null) : firstUrl(branch),
      is_current: false,
      is_section: branch.children.length > 0,
      is_open: size <= MOST_OPEN_ENTRIES && outline.includes(branch),
      children: size <= MOST_ENTRIES ? branch.children.map(lineOf) : [],
    };
    lines.set(branch, line);
    return line;
  };

  return (url) => {
    const { way = [], step = Number.NaN } = places.get(url) ?? {};
    const own = way.at(-1);
    const linesOf = (branches: readonly Branch[], depth: number): Line[] =>
      branches.map((branch) =>
        branch === way[depth]
          ? {
              ...lineOf(branch),
              url: branch.url ?? null,
              is_current: branch === own,
              is_open: true,
              children: linesOf(branch.children, depth + 1),
            }
          : lineOf(branch),
      );
    const [previous, next] = [order[step - 1], order[step + 1]].map((branch) => (branch ? linkTo(branch) : null));
    return {
      sidebar: linesOf(outline, 0),
      trail: way.slice(0, -1).map(linkTo),
      children: (url === home ? outline.filter((branch) => branch !== own) : (own?.children ?? [])).map(cardFor),
      previous,
      next,
    };
  };
}
