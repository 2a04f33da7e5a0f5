// The files of a content site that are no pages: where each goes, and which of them only a draft shows.
import { posix } from "node:path";
import { hasFixedAddress, isPictureName } from "../../project/sources/roles.js";
import type { Tree } from "../../project/sources/scan.js";
import { type BaseUrl, decodePath, urlOf, withinSite } from "../html/urls.js";
import { folderOf, foldersUpFrom, inFolder, portable } from "./addresses.js";
import type { Page, StaticFile } from "./page.js";
import { sortByName } from "./sorting.js";

/** Where a path may start: in a link, a tag, or the front matter. A name may hold these signs too, so each is tried. */
const PATH_START = /(?<=^|[\s"'(<[=,`|])\S/g;
const LONGEST_PATH = 300;

/** The sources and outputs that the text of a page may mean, among those with one of some extensions. */
function mentionedIn(source: string, text: string, extensions: ReadonlySet<string>, base: BaseUrl): string[] {
  const paths = [...text.matchAll(/\.[a-z\d]+/gi)].flatMap(({ 0: extension, index }) => {
    if (!extensions.has(extension)) return [];
    const before = text.slice(Math.max(0, index - LONGEST_PATH), index);
    const line = before.slice(before.lastIndexOf("\n") + 1) + extension;
    return Array.from(line.matchAll(PATH_START), (start) => line.slice(start.index));
  });
  return paths
    .flatMap((path) => [path, withinSite(path, base) ?? []].flat())
    .map(decodePath)
    .flatMap((path) => [folderOf(source), "."].map((from) => posix.join(from, path).normalize()));
}

/** What the files of a site are sorted out with. */
export interface Circumstances {
  /** The text of each page that is held back or broken, by its source. */
  readonly unpublished: ReadonlyMap<string, string>;
  readonly base: BaseUrl;
  /** Whether a file lies in a folder that is held back. */
  isInHiddenFolder(path: string): boolean;
  /** Whether the user has said that a file is published. */
  isAskedFor(path: string): boolean;
}

/** The files of a site, and those beside each page. */
export class StaticFiles {
  readonly all: StaticFile[] = [];
  /** By the folder of their sources, and by the page that stands for the nearest folder above them. */
  readonly #beside = new Map<string | Page, StaticFile[]>();

  constructor(tree: Tree, pages: readonly Page[], { unpublished, base, isInHiddenFolder, isAskedFor }: Circumstances) {
    const extensions = new Set([...tree.copies.keys()].map((name) => posix.extname(name)));
    const shownByDrafts = new Set(
      [...unpublished].flatMap(([source, text]) => mentionedIn(source, text, extensions, base)),
    );
    const indexes = new Map<string, Page>();
    for (const page of pages.toReversed()) {
      if (page.isIndex && !page.isFromTheme && page.output?.endsWith("/index.html"))
        indexes.set(folderOf(page.source), page);
    }
    const own = new Set([...tree.copies.values()].flatMap(({ path, name }) => (tree.fromTheme.has(path) ? [] : name)));
    for (const { path: source, name, role, convert } of tree.copies.values()) {
      if (tree.fromTheme.has(source) && own.has(name)) continue;
      const isAsked = isAskedFor(source);
      const isHidden = !source.startsWith("public/") && isInHiddenFolder(source);
      const isDrafts = isHidden || (!isAsked && [source, name].some((each) => shownByDrafts.has(each.normalize())));
      const needsLink = role === "linked" || isDrafts;
      const file = {
        source,
        output: isAsked ? name.normalize() : portable(name),
        needsLink,
        isAskedFor: isAsked || hasFixedAddress(source),
        convert,
      };

      // The files of a page that has a folder of its own go where a permalink takes the page.
      const folder = foldersUpFrom(folderOf(source)).find((each) => each !== "" && indexes.has(each));
      const owner = folder === undefined ? undefined : (indexes.get(folder) as Page);
      const output = owner && portable(inFolder(folderOf(owner.output as string), source.slice(`${folder}/`.length)));
      const isMoved = output !== undefined && output !== file.output && !own.has(output);
      const first = isMoved ? { ...file, output } : file;
      if (isMoved) this.all.push(first);
      // Another tool publishes such a file beside the page alone.
      this.all.push(isMoved && name !== source ? { ...file, needsLink: true } : file);
      if (isDrafts || tree.fromTheme.has(source)) continue;
      for (const key of owner ? [folderOf(source), owner] : [folderOf(source)]) {
        if (!this.#beside.get(key)?.push(first)) this.#beside.set(key, [first]);
      }
    }
  }

  /** The value of `page.files`. For an index, the files of subfolders that have no index count too. */
  beside(page: Page): object[] {
    const folder = folderOf(page.source);
    const files = this.#beside.get(page) ?? this.#beside.get(folder) ?? [];
    return sortByName(files, ({ source }) => source).map(({ source, output }) => ({
      name: source.slice(folder === "" ? 0 : folder.length + 1),
      path: source,
      url: urlOf(output),
      is_picture: isPictureName(source),
    }));
  }
}
