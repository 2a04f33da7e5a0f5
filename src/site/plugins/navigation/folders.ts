// Makes an outline from the folders, for a site that lists no sidebar.
import { sortByName } from "../../model/sorting.js";
import { readable } from "../../model/title.js";
import { type Branch, isIndex, type ListedPage, leafOf, pagesIn } from "./outline.js";

/** Names that writers give to what is read first, in the order of reading, and to what is only looked up. */
const FIRST = [
  /^(?:intro|introduction|overview|welcome|why)$/,
  /^(?:install|installation|installing|setup)$/,
  /^(?:get(?:ting)?-?started|quick-?start|start)$/,
  /^(?:tutorials?|usage|(?:user-?)?guides?)$/,
];
const LAST =
  /^(?:blog|news|change-?log|changes|history|release(?:s|-notes)|contributing|code-of-conduct|licen[cs]e|acknowledge?ments|team)$/;

/** A link that opens an item of a list, as those in a table of contents do. */
const LISTED_LINK = /<li>\s*(?:<(?:p|strong|em)>)*<a href="([^"#]+)/g;

/** A page or a subfolder, among the others of its folder. */
interface Member {
  readonly name: string;
  readonly branch: Branch;
  readonly page: ListedPage | undefined;
}

function titleOf(folder: string): string {
  return readable(folder).replace(/\b(?:api|cli|faq|sdk|ui)\b/gi, (part) => part.toUpperCase());
}

/** An index such as "Getting started" in guide/ is the first page of its section, and not a name for the whole. */
function isTitleOf(folder: string, { title, namesFolder }: ListedPage): boolean {
  return (
    namesFolder || /[^\p{ASCII}\P{L}]/u.test(title) || title.toLowerCase().includes(readable(folder).toLowerCase())
  );
}

function customaryPlace({ name, branch }: Member): number {
  if (/^\d/.test(name)) return -1;
  const key = name.toLowerCase().replace(/[_ ]/g, "-");
  const early = FIRST.findIndex((pattern) => pattern.test(key));
  return early >= 0 ? early : FIRST.length + (LAST.test(key) ? 2 : branch.children.length > 0 ? 1 : 0);
}

/** The place of each member in the index's own list of them, if it lists at least half. */
function placesIn(index: ListedPage | undefined, members: readonly Member[]): Map<Member, number> {
  if (!index || members.length < 2) return new Map();
  const byUrl = new Map(members.flatMap((member) => pagesIn([member.branch]).map(({ url }) => [url, member] as const)));
  const listed = new Set([...index.content().matchAll(LISTED_LINK)].flatMap(([, url]) => byUrl.get(url) ?? []));
  return new Map(listed.size * 2 < members.length ? [] : [...listed].map((member, place) => [member, place]));
}

function sorted(members: readonly Member[], index: ListedPage | undefined): Branch[] {
  const places = placesIn(index, members);
  const isDated = members.every(({ page }) => page?.time !== undefined);
  const keysOf = (member: Member): number[] => [
    member.page?.weight ?? Number.MAX_VALUE,
    pagesIn([member.branch]).reduce((least, page) => Math.min(least, page.formerPlace ?? least), Number.MAX_VALUE),
    places.get(member) ?? Number.MAX_VALUE,
    isDated ? -(member.page?.time ?? 0) : 0,
    customaryPlace(member),
  ];
  return sortByName(members, ({ name }) => name)
    .map((member) => ({ ...member, keys: keysOf(member) }))
    .sort((a, b) => a.keys.map((key, place) => key - b.keys[place]).find(Boolean) ?? 0)
    .map(({ branch }) => branch);
}

/** The index of a folder, and the rest of it in order. `folder` is empty or ends in a slash. */
function contentsOf(folder: string, pages: readonly ListedPage[]): { index?: ListedPage | undefined; rest: Branch[] } {
  const subfolders = new Map<string, ListedPage[]>();
  const own: ListedPage[] = [];
  for (const page of pages) {
    const [name, below] = page.path.slice(folder.length).split("/", 2);
    if (below === undefined) own.push(page);
    else if (!subfolders.get(name)?.push(page)) subfolders.set(name, [page]);
  }
  const [index] = own.filter(({ path }) => isIndex(path)).sort((a, b) => a.url.length - b.url.length);
  const files = new Map(own.filter((page) => page !== index).map((page) => [page.path, page]));
  const members: Member[] = [];
  for (const [name, inside] of subfolders) {
    // guide.md stands for guide/, unless that has an index.
    const namesake = inside.some(({ path }) => isIndex(path)) ? undefined : files.get(`${folder}${name}.md`);
    if (namesake) files.delete(namesake.path);
    members.push(sectionOf(`${folder}${name}/`, inside, namesake));
  }
  for (const page of files.values()) {
    members.push({ name: page.path.slice(folder.length).replace(/\.\w+$/, ""), branch: leafOf(page), page });
  }
  return { index, rest: sorted(members, index) };
}

/** A folder as a section. */
export function sectionOf(folder: string, pages: readonly ListedPage[], namesake?: ListedPage): Member {
  const name = folder.split("/").at(-2) ?? "";
  const { index: page = namesake, rest } = contentsOf(folder, pages);
  if (page && /^(?:index|readme)$/i.test(page.title))
    return { name, page, branch: { ...leafOf(page, titleOf(name)), children: rest } };
  if (page && (rest.length === 0 || isTitleOf(name, page)))
    return { name, page, branch: { ...leafOf(page), children: rest } };
  return { name, page, branch: { title: titleOf(name), children: page ? [leafOf(page), ...rest] : rest } };
}

/** The outline of some pages, with the home page first. */
export function outlineOfFolders(pages: readonly ListedPage[]): Branch[] {
  const { index, rest } = contentsOf("", pages);
  return index ? [leafOf(index), ...rest] : rest;
}
