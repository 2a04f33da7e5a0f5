// The sidebar of a MkDocs project: its `nav`, the lists that plugins keep in its folders, and MkDocs' own order.
import { posix } from "node:path";
import ignore from "ignore";
import { entriesOf, isDict } from "../../../data/values.js";
import { decodeText } from "../../../loaders/decode.js";
import { isMarkdownName } from "../../../loaders/kinds.js";
import type { Site } from "../../../project/config/plugin.js";
import { decodePath, isAbsolute } from "../../html/urls.js";
import { folderOf, foldersUpFrom, inFolder } from "../../model/addresses.js";
import { listOf, type Table, tableOf, textOf, withoutMissing } from "../loose-values.js";
import { blogFolders } from "./blog.js";
import { type MkDocs, parseSettings } from "./settings.js";

/** An item of `site.sidebar`. */
type Item = string | { title?: string; page?: string; url?: string; children?: Item[] };

/** The items of a list, each as its title and as a path, a URL or a further list. */
function entriesIn(list: unknown): [title: string | undefined, target: unknown][] {
  return listOf(list).flatMap((item): [string | undefined, unknown][] =>
    isDict(item) ? [...entriesOf(item)].map(([title, target]) => [textOf(title), target]) : [[undefined, item]],
  );
}

const pathIn = (folder: string, path: string): string => posix.join(folder, path).replace(/^\/|\/$|^\.\/?$/g, "");
const isIndex = (path: string): boolean => /(?:^|\/)(?:index|README)\.\w+$/.test(path);

/** The title that `nav` gives each page. Of two for one page, the first counts. */
export function titlesIn(nav: unknown): Map<string, string> {
  const pairs = (list: unknown): [string, string][] =>
    entriesIn(list).flatMap(([title, target]) =>
      typeof target !== "string" ? pairs(target) : title ? [[pathIn("", target).normalize(), title]] : [],
    );
  return new Map(pairs(nav).reverse());
}

/** The nested list of links in a Markdown file, in the form of `nav`. */
function listInMarkdown(text: string): unknown[] {
  const open: [indent: number, items: unknown[]][] = [[-1, []]];
  const lines = [...text.matchAll(/^([ \t]*)(?:[-*+]|\d+\.) +(?:\[(.*)\]\((.*)\)|(.*\S))[ \t\r]*$/gm)];
  for (const [place, [, { length: indent }, label, link, words]] of lines.entries()) {
    while ((open.at(-1) as (typeof open)[0])[0] >= indent) open.pop();
    const [[, items], target] = [open.at(-1) as (typeof open)[0], link ? [decodePath(link)] : []];
    const hasChildren = lines[place + 1]?.[1].length > indent;
    items.push(hasChildren ? { [label ?? words]: target } : link ? { [label]: target[0] } : words);
    if (hasChildren) open.push([indent, target]);
  }
  return open[0][1];
}

class Sidebar {
  readonly #project: MkDocs;
  readonly #site: Site;
  /** The pages and the subfolders of each folder. */
  readonly #members = new Map<string, Set<string>>([["", new Set()]]);
  /** The posts of each blog, newest first, by its index. */
  readonly #posts = new Map<string, string[]>();
  /** The folders that are being listed, so that a list which names its own folder ends. */
  readonly #open = new Set<string>();

  constructor(project: MkDocs, site: Site) {
    this.#project = project;
    this.#site = site;
    const pages = site.pages
      .map((data) => ({ ...site.origin(data), time: Number(data.date ?? 0) }))
      .filter((page) => !page.language && !page.isFromTheme);
    const blog = blogFolders(project);
    const isPost = ({ name }: { name: string }): boolean => blog !== undefined && name.startsWith(`${blog.posts}/`);
    const posts = pages.filter(isPost).sort((a, b) => b.time - a.time);
    if (blog)
      this.#posts.set(
        inFolder(blog.folder, "index.md"),
        posts.map(({ name }) => name),
      );
    for (const { name } of pages.filter((page) => !isPost(page))) {
      for (const path of foldersUpFrom(name).slice(0, -1)) {
        this.#members.set(folderOf(path), (this.#members.get(folderOf(path)) ?? new Set()).add(path));
      }
    }
  }

  items(): Item[] {
    const { nav } = this.#project.settings;
    return nav == null ? this.#contentsOf("", this.#settingsOf("")) : this.#listed(nav, "");
  }

  /** What the plugins awesome-pages, awesome-nav and literate-nav would read in a folder. */
  #settingsOf(folder: string): Table {
    const files = { "awesome-pages": ".pages", "awesome-nav": ".nav.yml", "literate-nav": "SUMMARY.md" };
    for (const [plugin, usual] of Object.entries(files)) {
      const settings = this.#project.plugins.get(plugin);
      const path = inFolder(folder, textOf(settings?.filename ?? settings?.nav_file) ?? usual);
      const bytes = settings && this.#site.read(path);
      if (!bytes) continue;
      const text = decodeText(bytes, path);
      if (!isMarkdownName(path)) return tableOf(parseSettings(text, path));
      return { nav: [...(isIndex(path) ? [posix.basename(path)] : []), ...listInMarkdown(text)] };
    }
    return {};
  }

  #contentsOf(folder: string, { nav, arrange, order }: Table): Item[] {
    if (this.#open.has(folder)) return [];
    this.#open.add(folder);
    const items = this.#listed(nav ?? [...listOf(arrange), "..."], folder);
    this.#open.delete(folder);
    return order === "desc" ? items.reverse() : items;
  }

  /** `...` and patterns stand for the members of a folder that the list does not name. */
  #listed(list: unknown, folder: string, named: Set<string> = namedIn(list, folder)): Item[] {
    return entriesIn(list).flatMap(([title, target]): Item[] => {
      if (typeof target !== "string") return [withoutMissing({ title, children: this.#listed(target, folder, named) })];
      if (isAbsolute(target) || (target[0] === "/" && !isMarkdownName(target)))
        return [{ title: title ?? target, url: target }];
      if (!/^\.\.\.(?: |$)|\*/.test(target)) return this.#itemsAt(pathIn(folder, target), title);
      const pattern = target.replace(/^\.\.\.[ |]*(?:flat[ |]*)?(?:glob=)?/, "") || "*";
      const inside = pathIn(folder, folderOf(pattern.replace(/\*.*/, "")));
      const matcher = ignore().add(posix.basename(pattern));
      const fits = (path: string): boolean =>
        matcher.ignores(path) || (pattern.includes("**") && this.#members.has(path));
      const rest = this.#sorted(inside).filter((path) => !named.has(path) && fits(path));
      for (const path of rest) named.add(path);
      const children = rest.flatMap((path) => this.#itemsAt(path, undefined));
      return title ? [{ title, children }] : children;
    });
  }

  /** The index, then the other pages, and then the subfolders, each by the codes of their letters. */
  #sorted(folder: string): string[] {
    const rankOf = (path: string): number => (this.#members.has(path) ? 2 : isIndex(path) ? 0 : 1);
    return [...(this.#members.get(folder) ?? [])].sort((a, b) => rankOf(a) - rankOf(b) || (a < b ? -1 : 1));
  }

  #itemsAt(path: string, title: string | undefined): Item[] {
    const children = this.#posts.get(path);
    if (!this.#members.has(path)) return [title || children ? withoutMissing({ title, page: path, children }) : path];
    const settings = this.#settingsOf(path);
    const words = posix.basename(path).replace(/[-_]/g, " ");
    const usual = words === words.toLowerCase() ? words.replace(/^./u, (letter) => letter.toUpperCase()) : words;
    if (settings.hide === true) return [];
    return [{ title: title ?? textOf(settings.title) ?? usual, children: this.#contentsOf(path, settings) }];
  }
}

function namedIn(list: unknown, folder: string): Set<string> {
  return new Set(
    entriesIn(list).flatMap(([, target]) =>
      typeof target === "string" ? pathIn(folder, target) : [...namedIn(target, folder)],
    ),
  );
}

/** The sidebar of a project, for a site that sets none of its own. */
export function sidebarOf(project: MkDocs, site: Site): unknown {
  return new Sidebar(project, site).items();
}
