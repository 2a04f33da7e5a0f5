// The files of a content site that are no pages: where each goes, and which of them only a draft shows.
import { posix } from "node:path";
import { hasFixedAddress, isPictureName } from "../../project/sources/roles.js";
import type { Tree } from "../../project/sources/scan.js";
import { decodePath, urlOf } from "../html/urls.js";
import { folderOf, foldersUpFrom, inFolder, portable } from "./addresses.js";
import type { Page, StaticFile } from "./page.js";
import { sortByName } from "./sorting.js";

/** A file's name with the folders before it, wherever it stands: in a link, a tag, or the front matter. */
const MENTIONS = [/[^\s"'()<>[\]=,`|]+\.[a-z\d]{2,5}\b/gi, /(?<=["'<(]|: )[^\n"'()<>]+\.[a-z\d]{2,5}\b/gi];

/** The sources and outputs that the text of a page may mean. */
function mentionedIn(source: string, text: string): string[] {
  const lines = text.split("\n").filter((line) => line.length < 2000);
  const paths = MENTIONS.flatMap((pattern) => lines.flatMap((line) => line.match(pattern) ?? []));
  return paths
    .map(decodePath)
    .flatMap((path) => [folderOf(source), "."].map((from) => posix.join(from, path).normalize()));
}

/** What the files of a site are sorted out with. */
export interface Circumstances {
  /** The text of each page that is held back or broken, by its source. */
  readonly unpublished: ReadonlyMap<string, string>;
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

  constructor(tree: Tree, pages: readonly Page[], { unpublished, isInHiddenFolder, isAskedFor }: Circumstances) {
    const shownByDrafts = new Set([...unpublished].flatMap(([source, text]) => mentionedIn(source, text)));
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
