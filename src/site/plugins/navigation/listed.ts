// Makes an outline from a list: `site.sidebar`, or the links of a SUMMARY.md.
import { posix } from "node:path";
import { didYouMean } from "../../../errors/suggest.js";
import { decodeEntities } from "../../html/tags.js";
import { textOfHtml } from "../../html/text.js";
import { isAbsolute, splitUrl } from "../../html/urls.js";
import { outlineOfFolders, sectionOf } from "./folders.js";
import { type Branch, isIndex, type ListedPage, leafOf, pagesIn } from "./outline.js";

/** Stands for the pages that the list does not name. */
const THE_REST = "...";
const KEYS = ["title", "page", "url", "children"];
const FORMS = `an item is a page's path, or has a "title" and a "page", a "url" or "children"`;

interface Item {
  title?: unknown;
  page?: unknown;
  url?: unknown;
  children?: unknown;
}

/** The pages that a list may name, and where its mistakes are told. */
export interface Listable {
  readonly pages: readonly ListedPage[];
  /** The page at a path. That may be the original of one which is not translated. */
  find(path: string): ListedPage | undefined;
  /** Whether a path is, or holds, a page that is left out for now. */
  isHeldBack(path: string): boolean;
  warn(problem: string): void;
}

/** The outline that `site.sidebar` describes. */
export function outlineOfList(list: unknown, { pages, find, isHeldBack, warn }: Listable): Branch[] {
  let rest: Branch[] = [];

  function mistake(problem: string): Branch[] {
    warn(problem);
    return [];
  }

  function named(written: string, title: string | undefined): Branch[] {
    if (written === THE_REST) return rest;
    if (isAbsolute(written)) return [{ title: title ?? written, url: written, children: [] }];
    const [whole, fragment] = splitUrl(written);
    const path = posix
      .normalize(whole.replaceAll("\\", "/"))
      .replace(/^\/|\/$/g, "")
      .normalize();
    const page = find(written) ?? find(path);
    if (page && fragment && !find(written))
      return [{ title: title ?? page.title, url: page.url + fragment, children: [] }];
    if (page) return [leafOf(page, title)];
    const inside = pages.filter((each) => each.path.startsWith(`${path}/`));
    const section = inside.length > 0 && sectionOf(`${path}/`, inside).branch;
    if (section) return [{ ...section, title: title ?? section.title }];
    if (isHeldBack(path)) return [];
    const hint = didYouMean(
      path,
      pages.map((each) => each.path),
    );
    return mistake(`"${written}" is no page or folder of the site${hint ? `. ${hint}` : ""}`);
  }

  function branchesOf(item: unknown): Branch[] {
    if (typeof item === "string") return named(item, undefined);
    const unknown = Object.keys(item ?? {}).find((key) => !KEYS.includes(key));
    if (typeof item !== "object" || item === null || unknown !== undefined) {
      return mistake(`${JSON.stringify(item)} cannot be read: ${FORMS}`);
    }
    const { page, url, children, title: given } = item as Item;
    const title = given == null ? undefined : String(given);
    const [own] =
      typeof page === "string"
        ? named(page, title)
        : typeof url === "string"
          ? [{ title: title ?? url, url, children: [] }]
          : [];
    if (children == null)
      return own ? [own] : page == null ? mistake(`${JSON.stringify(item)} leads nowhere: ${FORMS}`) : [];
    const below = listOf(children);
    // A section that starts with its folder's index, under no title of its own, is that page.
    const [first] = Array.isArray(children) ? children : [];
    const head =
      own ??
      (typeof first === "string" && isIndex(first) && below[0]?.page === find(first) ? below.shift() : undefined);
    if (head) return [{ ...head, title: title ?? head.title, children: [...head.children, ...below] }];
    return title === undefined || below.length === 0 ? below : [{ title, children: below }];
  }

  function listOf(items: unknown): Branch[] {
    return Array.isArray(items) ? items.flatMap(branchesOf) : mistake(`${JSON.stringify(items)} is not a list`);
  }

  const outline = listOf(list);
  if (!JSON.stringify(list).includes(`"${THE_REST}"`)) return outline;
  const placed = new Set(pagesIn(outline));
  rest = outlineOfFolders(pages.filter((page) => !placed.has(page)));
  return listOf(list);
}

const IN_SUMMARY =
  /<h[1-6][^>]*>(.*?)<\/h|<a href="([^"]*)"[^>]*>(.*?)<\/a>|<li>(?:\s*<p>)?([^<]*[^<\s])|<(\/?)[ou]l[\s>]/gs;

/** The outline in the HTML of a SUMMARY.md: nested lists of links, with a heading for each part. */
export function outlineOfSummary(html: string, pages: readonly ListedPage[]): Branch[] {
  type Growing = Branch & { children: Growing[] };
  const byUrl = new Map(pages.map((page) => [page.url, page]));
  const outline: Growing[] = [];
  /** The list that takes the links at each depth. */
  const open = [outline];
  let part = outline;
  for (const { 0: match, 1: heading, 2: href, 3: text, 4: label, 5: slash, index } of html.matchAll(IN_SUMMARY)) {
    const list = open[open.length - 1];
    if (heading !== undefined) {
      // The heading that opens the file is its own title.
      if (html.slice(0, index).trim() === "") continue;
      part = [];
      outline.push({ title: textOfHtml(heading), children: part });
    } else if (slash === undefined) {
      const url = decodeEntities(href ?? "");
      const page = byUrl.get(url);
      const isLink = page !== undefined || isAbsolute(url) || byUrl.has(splitUrl(url)[0]);
      list.push({ title: textOfHtml(text ?? label ?? match), url: isLink ? url : undefined, page, children: [] });
    } else if (!slash) open.push(open.length === 1 ? part : (list.at(-1)?.children ?? list));
    else if (open.length > 1) open.pop();
  }
  const pruned = (branches: readonly Branch[]): Branch[] =>
    branches
      .map((each) => ({ ...each, children: pruned(each.children) }))
      .filter(({ url, children }) => url || children.length > 0);
  return pruned(outline);
}
