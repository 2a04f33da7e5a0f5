// Keeps the projects in step with the editor's buffers and with the disk.
import { join } from "node:path";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { type OpenProject, Projects } from "./projects.js";
import type { Settings } from "./settings.js";
import { pathOf, uriOf } from "./uris.js";
import { View } from "./view.js";

export class Workspace {
  readonly #report: (message: string) => void;
  readonly #unsaved = new Map<string, string>();
  /** The buffers that have changed since the projects last read them. */
  readonly #edited = new Set<string>();
  readonly #projectOfPath = new Map<string, OpenProject>();
  /** The URIs of the open documents and of the folders, by their paths. */
  readonly #uris = new Map<string, string>();
  #settings: Settings = {};
  #folders: readonly string[] = [];
  #projects: Projects | undefined;
  #mayHaveNewFiles = false;
  #latest: Promise<unknown> = Promise.resolve();

  constructor(report: (message: string) => void) {
    this.#report = report;
  }

  /** A folder that is not local is left out, as nothing in it can be read. */
  configure(settings: Settings, folderUris: readonly string[]): void {
    const paths = folderUris.flatMap((uri) => {
      const path = pathOf(uri);
      if (path) this.#uris.set(path, uri);
      return path ?? [];
    });
    if (JSON.stringify([settings, paths]) === JSON.stringify([this.#settings, this.#folders])) return;
    this.#settings = settings;
    this.#folders = paths;
    this.#projects = undefined;
  }

  /** A buffer that was never saved stands at the top of the first folder. Any other that is no local file has no path. */
  #pathOf(uri: string): string | undefined {
    if (!uri.startsWith("untitled:") || this.#folders.length === 0) return pathOf(uri);
    return join(this.#folders[0], this.#settings.src ?? "", `_${uri.replace(/[^\w.]+/g, "-").slice(-100)}`);
  }

  /** Takes the text of a buffer, or `undefined` once it is closed. */
  edit(uri: string, text: string | undefined): void {
    const path = this.#pathOf(uri);
    if (path === undefined) return;
    if (text === undefined) {
      this.#unsaved.delete(path);
      this.#uris.delete(path);
    } else {
      this.#unsaved.set(path, text);
      this.#uris.set(path, uri);
    }
    this.#edited.add(path);
  }

  /** Has everything read from the disk again before the next answer. */
  rescan(): void {
    this.#mayHaveNewFiles = true;
  }

  /** Does some work on a document, once all earlier work is done and the projects are current. */
  use<T>(document: TextDocument, work: (view: View) => T): Promise<T> {
    const result = this.#latest.then(async () => work(await this.#viewOf(document)));
    this.#latest = result.catch(() => {});
    return result;
  }

  async #viewOf(document: TextDocument): Promise<View> {
    const [isRescan, edited] = [this.#mayHaveNewFiles, [...this.#edited]];
    this.#mayHaveNewFiles = false;
    this.#edited.clear();
    if (isRescan && this.#projects?.isStale) this.#projects = undefined;
    if (isRescan || !this.#projects) this.#projectOfPath.clear();
    this.#projects ??= new Projects(this.#settings, this.#folders, this.#unsaved, this.#report);
    const projects = this.#projects;
    for (const project of projects.open) {
      const names = edited.flatMap((path) => project.nameOf(path) ?? []);
      if (isRescan || names.length > 0) await project.refresh(isRescan ? undefined : names);
    }
    const path = this.#pathOf(document.uri);
    const spell = (file: string): string => uriOf(file, this.#uris);
    if (path === undefined) return new View(document, undefined, await projects.detached(document.uri), spell);
    const opened = this.#projectOfPath.get(path) ?? (await projects.of(path, document.getText()));
    this.#projectOfPath.set(path, opened);
    return new View(document, path, opened, spell);
  }
}
