// A build as its plugins see it. Each read that they make through it is an input of the work in progress.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, isAbsolute, join, posix, resolve } from "node:path";
import { TemplateError } from "../errors/errors.js";
import type {
  Awaitable,
  Content,
  PageDocument,
  PageOrigin,
  PublishedPage,
  Site,
  SitePage,
} from "../project/config/plugin.js";
import type { Settings } from "../project/config/settings.js";
import { digest, makeCacheFolder, statOf } from "../project/disk.js";
import { importPackage, manifestOf } from "../project/packages.js";
import type { Tree } from "../project/sources/scan.js";
import { nameWithin, realPath } from "../system/paths.js";
import { causeOf } from "../system/problems.js";
import type { Documents, RenderTools } from "./content/documents.js";
import { decodePath, fromRoot, splitUrl, urlOf } from "./html/urls.js";
import { digestOfState, digestOfValue, unknowable } from "./ledger/digests.js";
import type { Ledger } from "./ledger/ledger.js";
import { type Page, pageOf, type SiteModel } from "./model/page.js";
import type { Publisher } from "./write/publisher.js";
import type { Report } from "./write/report.js";

/** The folder in the cache from which the server answers what is not to be published. */
export const SERVED_ONLY = "served";

/** The parts of the builder, and how far the build in progress has come. */
export interface BuildState extends Pick<RenderTools, "engine" | "links"> {
  readonly documents: Documents;
  readonly report: Report;
  readonly tree: Tree | undefined;
  readonly model: SiteModel | undefined;
  readonly publisher: Publisher | undefined;
}

function checkedOutput(output: string): string {
  const name = posix.normalize(String(output).replace(/^\/+/, ""));
  if (/^\.\.?(?:\/|$)|[\\\0]|\/$|^\.burin-/.test(name))
    throw new Error(`"${output}" is not the path of a file inside DEST`);
  return name;
}

export class SiteView implements Site {
  readonly config: Site["config"];
  readonly isServed: boolean;
  readonly #settings: Settings;
  readonly #ledger: Ledger;
  readonly #state: BuildState;
  readonly #packageFolders: readonly string[];
  readonly #pages = new WeakMap<SiteModel, SitePage[]>();

  constructor(settings: Settings, ledger: Ledger, state: BuildState) {
    const { config, src, dest, root, mode } = settings;
    this.config = { ...config, src, dest, root };
    this.isServed = mode === "server";
    this.#settings = settings;
    this.#ledger = ledger;
    this.#state = state;
    // A package in the site's folders is the site's code, which `--no-config` forbids to run.
    this.#packageFolders = config.runsCode ? [src, root] : [];
    ledger.register("package", (name) => digest(manifestOf(name, this.#packageFolders)));
    ledger.register("pages", () => digestOfValue(this.#htmlPages()));
    ledger.register("held-back", () => digestOfValue(state.model?.heldBack));
    ledger.register("place", (path) => this.#placeOf(path) ?? "");
    ledger.register("file-state", digestOfState);
    ledger.register("file", (path) => {
      try {
        return statOf(path)?.isFile() ? digest(readFileSync(path)) : "";
      } catch {
        return unknowable();
      }
    });
  }

  get page(): SitePage | undefined {
    const { engine } = this.#state;
    return engine.watched(engine.page?.data as SitePage | undefined);
  }

  get pages(): readonly SitePage[] {
    this.#ledger.note("pages");
    return this.#htmlPages();
  }

  get heldBack(): readonly string[] {
    this.#ledger.note("held-back");
    return this.#state.model?.heldBack ?? [];
  }

  variable(name: string, language?: string): unknown {
    const { engine } = this.#state;
    const isRoot = language !== undefined && language === this.config.languages?.[0];
    return engine.variables.variable(name, isRoot ? "" : (language ?? engine.page?.language ?? ""));
  }

  origin(page: SitePage): PageOrigin {
    const { source, name, language, isFromTheme = false, isVerbatim = false, toHtml, variables } = this.#pageOf(page);
    const [isConverted, isPaginated] = [toHtml !== undefined, variables !== undefined];
    return { path: source, name, language, isFromTheme, isVerbatim, isConverted, isPaginated };
  }

  document(page: SitePage): Awaitable<PageDocument> {
    return this.#state.documents.of(this.#pageOf(page));
  }

  published(page: SitePage): PublishedPage | undefined {
    return this.#state.publisher?.published(this.#pageOf(page));
  }

  read(path: string): Buffer | undefined {
    const place = this.#ledger.ask("place", path);
    return place !== "" && this.#ledger.ask("file", place) !== "" ? readFileSync(place) : undefined;
  }

  locate(path: string): string | undefined {
    const place = this.#ledger.ask("place", path);
    if (place !== "") this.#ledger.note("file-state", place);
    return place || undefined;
  }

  resolve(url: string, page?: SitePage): string {
    return this.#state.links.resolve(url, page ? this.#pageOf(page) : this.#state.engine.page) ?? url;
  }

  sourceAt(url: string): string | undefined {
    const rooted = fromRoot(url, this.#state.engine.page?.url ?? "/");
    return /^\/(?!\/)/.test(rooted) ? this.#state.links.sourceAt(rooted) : undefined;
  }

  hasFolder(url: string): boolean {
    return this.#state.links.hasFolder(url);
  }

  emit(output: string, content: Content | (() => Awaitable<Content>)): string {
    const { publisher } = this.#state;
    if (!publisher?.isOpen)
      throw new Error("no file can be emitted before the pages have their addresses, or after the build");
    const name = checkedOutput(output);
    publisher.emit(name, content);
    return urlOf(name);
  }

  serve(output: string, content: Content): void {
    if (!this.isServed) return;
    const path = join(this.#settings.cacheFolder, SERVED_ONLY, checkedOutput(output));
    makeCacheFolder(this.#settings.cacheFolder);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  }

  consume(path: string): void {
    const names = isAbsolute(path)
      ? this.#settings.roots.flatMap((root) => nameWithin(root, path) ?? [])
      : [posix.join(".", path)];
    for (const name of names) this.#ledger.effect("consumed", name);
  }

  link(url: string): void {
    const [path] = splitUrl(fromRoot(url, this.#state.engine.page?.url ?? "/"));
    if (!path.endsWith("/")) this.#ledger.effect("links", decodePath(path).slice(1).normalize());
  }

  remember<Value>(key: string, work: () => Value): Value | Awaited<Value> {
    return this.#ledger.run(`what is remembered as ${key}`, () => this.#state.engine.forPage(undefined, work));
  }

  always(): void {
    this.#ledger.note("volatile");
  }

  load<Module>(name: string): Promise<Module> {
    this.#ledger.note("package", name);
    return importPackage(name, this.#packageFolders) as Promise<Module>;
  }

  warn(message: string): void {
    this.#ledger.warn(message);
  }

  fail(error: string | Error): void {
    this.#ledger.spoil();
    this.#state.report.addError(
      error instanceof TemplateError ? error : new TemplateError(causeOf(error), { cause: error }),
    );
  }

  #htmlPages(): SitePage[] {
    const { model } = this.#state;
    if (!model) return [];
    const pages =
      this.#pages.get(model) ??
      model.pages.flatMap(({ output = "", data }) => (/\.html?$/i.test(output) ? (data as SitePage) : []));
    this.#pages.set(model, Object.freeze(pages) as SitePage[]);
    return pages;
  }

  #pageOf(data: SitePage): Page {
    const page = pageOf(data);
    if (!page) throw new TypeError("this is not a page of the site");
    return page;
  }

  /** The file that a path means: the site's own, or else that of a further root or the theme. */
  #placeOf(path: string): string | undefined {
    if (isAbsolute(path) && statOf(path)) return path;
    const { roots, config } = this.#settings;
    const name = posix.join(".", path);
    const theme = /^@([^/]+)\/(.*)/s.exec(name);
    const folders = theme
      ? config.themes.filter((folder) => theme[1] === "theme" || basename(folder) === theme[1])
      : roots;
    const isAllowed = (place: string): boolean =>
      config.followSymlinks ||
      [...roots, this.#settings.root].some((root) => nameWithin(root, realPath(place)) !== undefined);
    const places = folders.map((folder) => resolve(folder, theme?.[2] ?? name));
    return this.#state.tree?.paths.get(name) ?? places.find((place) => statOf(place) && isAllowed(place));
  }
}
