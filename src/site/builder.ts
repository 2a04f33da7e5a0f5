// Brings DEST up to date with SRC: all of it the first time, and then what a change affects.
import { join } from "node:path";
import type { TemplateError } from "../errors/errors.js";
import { PageCache } from "./cache/pages.js";
import type { Settings } from "./config/settings.js";
import { describePage, warnOfMixedDates } from "./content/pages.js";
import { isSiteData, mergeLayers, readDataFolder } from "./data/files.js";
import { type Dict, freeze, isSameValue } from "./data/values.js";
import { cacheFolder, holdsAnything, isPlainFile } from "./output/disk.js";
import { Output } from "./output/output.js";
import { isHtml, isUnderAny, shown } from "./paths.js";
import { asTemplateError, causeOf, groupErrors } from "./problems.js";
import { Renderer } from "./render/renderer.js";
import { type BuildResult, emptyResult } from "./result.js";
import { SiteLoader, SnapshotLoader } from "./sources/loader.js";
import { scan, type Tree } from "./sources/scan.js";

/** What a watcher saw since the last build. */
export interface Edits {
  /** The files and folders that were touched, relative to their root. */
  readonly names: ReadonlySet<string>;
  /** Whether a `--data` file was touched. */
  readonly touchesData: boolean;
}

/** Told how many of the pages to render are done. */
export type Progress = (done: number, total: number) => void;

/** The state of one site between builds. */
export class Builder {
  /** The files of SRC at the last build. */
  tree: Tree | undefined;
  /** The templates that the last build found changed. */
  changedTemplates: ReadonlySet<string> = new Set();
  readonly #settings: Settings;
  readonly #loader: SnapshotLoader;
  readonly #renderer: Renderer;
  readonly #output: Output;
  readonly #pages = new Map<string, Dict>();
  /** The pages that wait to be rendered, which outlast a build when broken data holds them up. */
  readonly #dirty = new Set<string>();
  readonly #warned = new Set<string>();
  #failures = new Map<string, TemplateError>();
  /** An error that holds up every page. */
  #blocker: TemplateError | undefined;
  #data: Record<string, unknown> = {};
  #variables: Record<string, unknown> = {};
  #result: BuildResult = emptyResult();

  constructor(settings: Settings) {
    const folder = cacheFolder(settings);
    this.#settings = settings;
    this.#loader = new SnapshotLoader(new SiteLoader(settings, this.#warn));
    this.#renderer = new Renderer(settings, this.#loader, folder);
    this.#output = new Output(settings, folder);
  }

  /** Why the output of this name is out of date, if it is. */
  errorOf(name: string): TemplateError | undefined {
    return this.#failures.get(name) ?? (this.tree?.pages.has(name) ? this.#blocker : undefined);
  }

  /** Builds what the edits affect, and what failed before. Without edits, builds everything. */
  async build(seen?: Edits, onProgress?: Progress): Promise<BuildResult> {
    // DEST can be emptied under a watcher, as by a script that cleans up.
    const edits = seen && holdsAnything(this.#settings.dest) ? seen : undefined;
    const start = performance.now();
    const result = emptyResult();
    this.#result = result;
    const previous = this.tree;
    const tree = previous && edits && this.#keepsTree(previous, edits) ? previous : scan(this.#settings, this.#warn);
    this.tree = tree;
    if (tree !== previous) this.#loader.setTree(tree);
    const touched = touchedNames(edits, previous, tree, this.#failures.keys());
    const retries = [...this.#failures.keys()];
    this.#failures = new Map(tree.problems);

    this.changedTemplates = this.#loader.refresh(touched, this.#settings.src);
    this.#renderer.forget(this.changedTemplates);
    const touchesData = edits?.touchesData || tree.data.some((name) => isUnderAny(name, touched));
    if (tree !== previous || touchesData || this.#blocker) await this.#prepare(tree);
    this.#listPages(tree);
    const affected = this.#renderer.affected(this.#pages.keys(), this.changedTemplates, this.#updateVariables(tree));
    // Saving a page as it is brings back an output that someone has deleted.
    const saved = [...(edits?.names ?? [])].filter((name) => this.#pages.has(name) && !this.#output.has(name));
    for (const name of [...(edits ? affected : tree.pages), ...saved, ...retries]) this.#dirty.add(name);

    if (tree !== previous || retries.length > 0) this.#removeOrphans(tree);
    for (const name of tree.copies) {
      if (isUnderAny(name, touched)) this.#attempt(name, () => this.#copy(name));
    }
    // Later builds have the graph in memory, and only the first knows all that is in use.
    const cache = previous || this.#blocker ? undefined : this.#restore();
    const skipped = result.unchanged.filter(isHtml).length;
    if (!this.#blocker) await this.#renderDirty(onProgress);
    this.#save(() => {
      this.#output.save();
      if (!previous) this.#renderer.conversions.save(skipped);
      cache?.save([...this.#pages.keys()].filter((name) => !this.#failures.has(name)));
    });

    const held = this.#blocker ? [undefined, ...this.#pages.keys()] : [];
    const blocked = held.map((name) => [name, this.#blocker as TemplateError] as const);
    result.errors = groupErrors([...blocked, ...this.#failures]);
    result.milliseconds = performance.now() - start;
    return result;
  }

  readonly #warn = (message: string): void => {
    if (!this.#warned.has(message)) this.#result.warnings.push(message);
    this.#warned.add(message);
  };

  #attempt(name: string, action: () => void): void {
    try {
      action();
    } catch (error) {
      this.#fail(name, error);
    }
  }

  #fail(name: string, error: unknown): void {
    this.#failures.set(name, asTemplateError(error, name));
  }

  /** Whether the edits changed only the content of files. A file can become a symlink with no event but a change. */
  #keepsTree({ plainFiles, problems }: Tree, { names }: Edits): boolean {
    const isStillPlain = (name: string): boolean => plainFiles.has(name) && isPlainFile(join(this.#settings.src, name));
    return problems.size === 0 && [...names].every(isStillPlain);
  }

  /** Takes the pages that an earlier process left up to date off the list of those to render. */
  #restore(): PageCache | undefined {
    const parts = { loader: this.#loader, renderer: this.#renderer, output: this.#output };
    const cache = PageCache.open(this.#settings, cacheFolder(this.#settings), parts, this.#variables);
    for (const name of cache?.restore(this.#dirty) ?? []) {
      this.#dirty.delete(name);
      this.#result.unchanged.push(name);
    }
    return cache;
  }

  /** Reads the data and makes DEST: what every page needs. */
  async #prepare(tree: Tree): Promise<void> {
    const { src, config } = this.#settings;
    this.#blocker = [...tree.problems].find(([name]) => isSiteData(name) || /^_data(\/[^.]*)?$/.test(name))?.[1];
    try {
      const folder = await readDataFolder(src, tree.data, this.#warn);
      this.#data = await mergeLayers([folder, ...config.layers], this.#warn);
      this.#output.create();
    } catch (error) {
      this.#blocker = asTemplateError(error, "_data");
    }
    for (const name of ["page", "pages"]) {
      if (name in this.#data) this.#warn(`the data variable "${name}" is hidden by Burin's own; give it another name`);
    }
  }

  #listPages(tree: Tree): void {
    for (const name of this.#pages.keys()) {
      if (tree.pages.has(name) && !this.changedTemplates.has(name)) continue;
      this.#pages.delete(name);
      this.#renderer.forgetPage(name);
    }
    for (const name of tree.pages) {
      if (this.#pages.has(name)) continue;
      this.#attempt(name, () => this.#pages.set(name, describePage(name, this.#loader, this.#warn)));
    }
  }

  /** Hands the renderer the site's variables, and gives the names of those that changed. */
  #updateVariables(tree: Tree): string[] {
    const pages = [...tree.pages]
      .filter(isHtml)
      .map((name) => this.#pages.get(name))
      .filter((page) => page !== undefined);
    warnOfMixedDates(pages, this.#warn);
    const before = this.#variables;
    const now: Record<string, unknown> = freeze({ ...this.#data, pages });
    const changed = Object.keys({ ...before, ...now }).filter((name) => !isSameValue(before[name], now[name]));
    if (changed.length > 0) {
      this.#variables = now;
      this.#renderer.setVariables(now);
    }
    return changed;
  }

  #removeOrphans({ pages, copies, problems }: Tree): void {
    for (const name of this.#output.names()) {
      if (pages.has(name) || copies.has(name) || isUnderAny(name, problems)) continue;
      this.#attempt(name, () => this.#output.remove(name) && this.#result.removed.push(name));
    }
  }

  #copy(name: string): void {
    const differs = this.#output.copy(name, join(this.#settings.src, name));
    this.#result[differs ? "copied" : "unchanged"].push(name);
  }

  async #renderDirty(onProgress: Progress | undefined): Promise<void> {
    const pages = [...this.#pages].filter(([name]) => this.#dirty.has(name));
    this.#dirty.clear();
    let done = 0;
    await this.#renderer.render(pages, {
      rendered: (name, text) => {
        this.#write(name, text);
        onProgress?.(++done, pages.length);
      },
      failed: (name, error) => {
        this.#fail(name, error);
        onProgress?.(++done, pages.length);
      },
    });
  }

  #write(name: string, text: string): void {
    this.#result[this.#output.write(name, text) ? "written" : "unchanged"].push(name);
  }

  #save(write: () => void): void {
    try {
      write();
    } catch (error) {
      const folder = shown(this.#settings.cacheDir);
      this.#warn(
        `${folder} cannot be written: ${causeOf(error)}; old outputs will stay until --cache-dir names another`,
      );
    }
  }
}

/** The names to look at again. `""` stands for all. */
function touchedNames(
  edits: Edits | undefined,
  before: Tree | undefined,
  now: Tree,
  failed: Iterable<string>,
): Set<string> {
  // Through a symlink, an edit under one name changes the file under another.
  if (!edits || !before || before.hasSymlinks || now.hasSymlinks) return new Set([""]);
  const touched = new Set([...edits.names, ...failed]);
  if (before === now) return touched;
  // The scan can be ahead of the watcher's events.
  const [old, current] = [before, now].map((tree) => new Set([...tree.files, ...tree.data]));
  for (const name of old) if (!current.has(name)) touched.add(name);
  for (const name of current) if (!old.has(name)) touched.add(name);
  return touched;
}
