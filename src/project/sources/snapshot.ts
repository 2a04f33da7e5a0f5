// Reads each template once, so that a build sees one state of a file and a watcher can tell what changed.
import { TemplateError } from "../../errors/errors.js";
import type { Loader } from "../../loaders/loader.js";
import { realPath } from "../../system/paths.js";
import { settledState } from "../disk.js";
import type { SiteLoader, SiteSource } from "./loader.js";
import type { Tree } from "./scan.js";

type Result = SiteSource | TemplateError | undefined;

function isSame(a: Result, b: Result): boolean {
  if (a instanceof TemplateError) return b instanceof TemplateError && a.reason === b.reason && a.frame === b.frame;
  if (b instanceof TemplateError) return false;
  return a?.source === b?.source && a?.filename === b?.filename;
}

export class SnapshotLoader implements Loader {
  readonly #loader: SiteLoader;
  readonly #known = new Map<string, Result>();
  /** The state on disk of the scanned files, as of the last refresh. A single build never has to ask. */
  readonly #states = new Map<string, string | undefined>();

  constructor(loader: SiteLoader) {
    this.#loader = loader;
  }

  load(name: string): SiteSource | undefined {
    const known = this.#known.get(name);
    // An error is made anew each time, because the engine adds the position and trace of the asker to it.
    const result = this.#known.has(name) && !(known instanceof TemplateError) ? known : this.#read(name);
    if (result instanceof TemplateError) throw result;
    return result;
  }

  places(name: string): string[] {
    return this.#loader.places(name);
  }

  /** The components of a folder, or else the layouts and partials, for the hint on a name that is not found. */
  list(folder?: string): string[] {
    const { tree } = this.#loader;
    if (folder !== undefined) return this.#loader.list(folder);
    return tree?.files.filter((name) => this.#loader.isTemplate(name) && !tree.pages.has(name)) ?? [];
  }

  /** The files of components that may define a macro. */
  componentsWith(macro: string): string[] {
    const mentions = (name: string): boolean => {
      try {
        return this.load(name)?.source.includes(macro) === true;
      } catch {
        return true;
      }
    };
    return this.#loader.components().filter(mentions);
  }

  /** The places of the templates that were found through a symlink, in folders that no scan walks. */
  linkedPaths(): string[] {
    return [...this.#known].flatMap(([name, result]) => {
      if (!result?.filename || this.#loader.tree?.paths.has(name)) return [];
      return this.places(name).filter((path) => realPath(path) !== path);
    });
  }

  /** The text that was read for a name, or `""`. */
  textOf(name: string): string {
    const result = this.#known.get(name);
    return result instanceof TemplateError ? "" : (result?.source ?? "");
  }

  /** Takes the result of a scan, and reads again what may have changed. Gives the names that have another result. */
  refresh(tree: Tree, names: Iterable<string> = this.#known.keys()): Set<string> {
    const { unsaved } = this.#loader;
    this.#loader.tree = tree;
    const changed = new Set<string>();
    for (const name of names) {
      const known = this.#known.get(name);
      const path = unsaved || known instanceof TemplateError ? undefined : tree.paths.get(name);
      const state = path === undefined || path !== known?.filename ? undefined : settledState(path);
      if (state !== undefined && state === this.#states.get(name)) continue;
      this.#states.set(name, state);
      // The same text keeps its object, by which others remember what they have worked out from it.
      if (isSame(known, this.#read(name))) this.#known.set(name, known);
      else changed.add(name);
    }
    return changed;
  }

  #read(name: string): Result {
    let result: Result;
    try {
      result = this.#loader.load(name);
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
      result = error;
    }
    this.#known.set(name, result);
    return result;
  }
}
