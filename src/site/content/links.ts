// Turns the links that an author writes into those that work in the published site.
import { posix } from "node:path";
import { isMarkdownName } from "../../loaders/kinds.js";
import type { Sources } from "../../project/config/settings.js";
import { relativeTo, toPosix } from "../../system/paths.js";
import { decodePath, fromRoot, isAbsolute, outputsAt, splitUrl, urlOf } from "../html/urls.js";
import type { Ledger } from "../ledger/ledger.js";
import { folderOf, foldersUpFrom, inFolder } from "../model/addresses.js";
import type { Page, SiteModel } from "../model/page.js";

/** Where the sources of a site are published. Names have their accents composed. */
interface Addresses {
  /** The output of each source, and of each folder that has an index. */
  readonly bySource: Map<string, string>;
  /** The same for the names that pages go by, each after its language and a line break. */
  readonly byName: Map<string, string>;
  /** The source of each output. */
  readonly sources: Map<string, string>;
  readonly languages: Set<string>;
}

function addressesOf({ pages, files }: Pick<SiteModel, "pages" | "files">): Addresses {
  const found: Addresses = { bySource: new Map(), byName: new Map(), sources: new Map(), languages: new Set() };
  for (const { source, output } of files.toReversed()) {
    found.bySource.set(source.normalize(), output);
    found.sources.set(output, source);
  }
  for (const { source, name, language, output, isIndex, isFromTheme } of pages.toReversed()) {
    if (output === undefined) continue;
    found.sources.set(output, source);
    found.languages.add(language);
    // A page that is repeated for each language is, by its source, that of the root.
    const isRepeated = language !== "" && source === name;
    if (!isRepeated || !found.bySource.has(source.normalize())) found.bySource.set(source.normalize(), output);
    found.byName.set(`${language}\n${name.normalize()}`, output);
    if (isIndex && !isRepeated && !isFromTheme && /\/index\.\w+$|readme/i.test(`/${name}`)) {
      if (language === "" || folderOf(source) !== folderOf(name))
        found.bySource.set(`${folderOf(source.normalize())}/`, output);
    }
    if (isIndex) found.byName.set(`${language}\n${folderOf(name.normalize())}/`, output);
  }
  return found;
}

/** The sources that a name may stand for, when it is not itself one: `b`, `b.html` and `b/` can all mean `b.md`. */
function guessesFor(name: string): string[] {
  const stem = name.replace(/\.html?$|\/$/, "");
  const folder = stem === "." ? "" : stem.replace(/(?:^|\/)index$/, "");
  return [`${stem}.md`, `${folder}/`, `${stem}.markdown`, `${stem}.html`];
}

/** The links of one site. Each answer depends on the site's other files, and is an input of whoever asked. */
export class Links {
  readonly #sources: Sources;
  readonly #ledger: Ledger;
  readonly #pageById: (id: string) => Page | undefined;
  #model: SiteModel | undefined;
  #known: Addresses | undefined;
  #folders: Set<string> | undefined;

  constructor(sources: Sources, ledger: Ledger, pageById: (id: string) => Page | undefined) {
    this.#sources = sources;
    this.#ledger = ledger;
    this.#pageById = pageById;
    ledger.register("link", (question) => this.#target(...(question.split("\0") as [string, string, string])));
    ledger.register("source-at", (path) => this.#addresses.sources.get(this.#outputAt(path) ?? "") ?? "");
    ledger.register("folder", (path) => {
      this.#folders ??= new Set(
        [...this.#addresses.sources.keys()].flatMap((output) => foldersUpFrom(folderOf(output))),
      );
      return String(this.#folders.has(decodePath(path).replace(/^\/|\/$/g, "")));
    });
  }

  use(model: SiteModel | undefined): void {
    [this.#model, this.#known, this.#folders] = [model, undefined, undefined];
  }

  /** Where a link in a page's text leads, or `undefined` if it names nothing in the site. */
  resolve(url: string, page: Page | undefined): string | undefined {
    if (isAbsolute(url)) return url;
    const [path, rest] = splitUrl(url);
    // The `url` filter marks a URL that has the base path with `/./`.
    if (path === "" || (path[0] === "/" && path.includes("/./"))) return url;
    const id = path[0] === "/" ? "" : (page?.id ?? "");
    const target = this.#ledger.ask("link", `${path.replaceAll("\0", "")}\0${page?.language ?? ""}\0${id}`);
    return target === "" ? undefined : target + rest;
  }

  /** The source of what is published at a URL from the root of the site. */
  sourceAt(url: string): string | undefined {
    return this.#ledger.ask("source-at", splitUrl(url)[0]) || undefined;
  }

  hasFolder(url: string): boolean {
    return this.#ledger.ask("folder", url) === "true";
  }

  get #addresses(): Addresses {
    this.#known ??= addressesOf(this.#model ?? { pages: [], files: [] });
    return this.#known;
  }

  #outputAt(path: string): string | undefined {
    return outputsAt(path).find((output) => this.#addresses.sources.has(output));
  }

  /** A name from SRC for a path that starts in one of its folders. It may leave SRC, and come back. */
  #joined(folder: string, path: string): string {
    const { src, config } = this.#sources;
    const name = posix.join(folder, path);
    if (!name.startsWith("..")) return name;
    const absolute = posix.join(toPosix(src), name).replace(/\/$/, "");
    const mount = config.mounts.find((each) => `${absolute}/`.startsWith(`${toPosix(each.path)}/`));
    return mount ? mount.name + absolute.slice(mount.path.length) : posix.relative(toPosix(src), absolute) || ".";
  }

  /** A path stays as it is written if it already leads to the right place. It is `""` if it leads nowhere. */
  #target(path: string, language: string, id: string): string {
    const { bySource, byName, languages } = this.#addresses;
    const { src, config } = this.#sources;
    const page = this.#pageById(id);
    const written = decodePath(path.replace(/(?<=\.md)\/$/, "")).normalize();
    const inSite = written.replace(/^@?\/+/, "");
    const mount = config.mounts.find(({ name }) => name === page?.source);
    const [from, named] =
      inSite === written && page
        ? [folderOf(mount ? relativeTo(src, mount.path) : page.source), folderOf(page.name)]
        : ["", ""];
    const [source, name] = [this.#joined(from.normalize(), inSite), posix.join(named.normalize(), inSite)];
    // In the page's own language first. With no translation, a link leads to the original.
    const lookUp = (asSource: string, asName: string): string | undefined =>
      (language === "" ? undefined : byName.get(`${language}\n${asName}`)) ??
      bySource.get(asSource) ??
      (mount ? undefined : (byName.get(`\n${asName}`) ?? bySource.get(asName) ?? bySource.get(`content/${asSource}`)));

    const asUrl = fromRoot(path, page?.url ?? "/");
    const direct = this.#outputAt(asUrl);
    const isAddress = path[0] === "/" && direct !== undefined && !isMarkdownName(path);
    const [first, ...others] = asUrl.slice(1).split("/");
    const names = guessesFor(name);
    const output =
      (isAddress || source.endsWith("/") ? undefined : lookUp(source, name)) ??
      direct ??
      guessesFor(source)
        .map((guess, place) => lookUp(guess, names[place]))
        .find(Boolean) ??
      this.#outputAt(decodePath(asUrl).normalize()) ??
      (languages.has(first) ? this.#outputAt(`/${others.join("/")}`) : undefined) ??
      this.#outputAt(`/${inFolder(language, name)}`);
    return output === undefined ? "" : output === direct ? path : urlOf(output).replaceAll("'", "%27");
  }
}
