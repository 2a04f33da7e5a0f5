// The one watcher of files. It hands over what happened to them in batches.
import { type Stats, unwatchFile, watchFile } from "node:fs";
import { basename, resolve } from "node:path";
import { type FSWatcher, watch } from "chokidar";
import { causeOf, codeOf, type Warn } from "../system/problems.js";
import { CACHE_FOLDER } from "./config/settings.js";

/** How long a batch stays open after an event. A deletion waits longer, as it may be the first half of a save. */
const QUIET_MILLISECONDS = 8;
const QUIET_AFTER_DELETION = 40;
/** A file that never stops changing must not put a batch off for ever. */
const LONGEST_BATCH = 500;
const MILLISECONDS_BETWEEN_POLLS = 100;

/** Whether a folder is one of those that are large and busy, and that no source comes from. */
export function isBusyFolder(path: string): boolean {
  return [".git", ".hg", ".svn", ".venv", CACHE_FOLDER].includes(basename(path));
}

/** What became of a path in one batch, so that an editor's delete and re-create is one modification. */
export interface FileEvent {
  readonly existed: boolean;
  readonly exists: boolean;
  readonly isFolder: boolean;
}

export class FileWatcher {
  readonly #onBatch: (events: ReadonlyMap<string, FileEvent>) => void;
  readonly #warn: Warn;
  readonly #polled = new Map<string, (now: Stats, before: Stats) => void>();
  #folders: FSWatcher | undefined;
  #events = new Map<string, FileEvent>();
  #timer: NodeJS.Timeout | undefined;
  #batchStart = 0;

  constructor(onBatch: (events: ReadonlyMap<string, FileEvent>) => void, warn: Warn) {
    this.#onBatch = onBatch;
    this.#warn = warn;
  }

  /** Has the system report on these folders and all below them, in place of those watched so far. */
  async watch(folders: readonly string[], isIgnored: (path: string) => boolean): Promise<void> {
    await this.#folders?.close();
    // `atomic` would hold every deletion back for 100 ms and hide backup files; batches do its job instead.
    const options = { ignoreInitial: true, atomic: false, followSymlinks: false, ignorePermissionErrors: true };
    const watcher = watch([...folders], { ...options, ignored: (path) => isIgnored(resolve(path)) })
      .on("all", (event, path) => {
        const [existed, exists] = [!event.startsWith("add"), !event.startsWith("unlink")];
        this.#note(resolve(path), { existed, exists, isFolder: event.endsWith("Dir") });
      })
      .on("error", (error) => {
        const cause = codeOf(error) === "ENOSPC" ? "the system's limit of watched files is reached" : causeOf(error);
        if (codeOf(error) !== "ELOOP") this.#warn(`some changes will be missed: ${cause}`);
      });
    this.#folders = watcher;
    await new Promise<void>((ready) => watcher.once("ready", ready));
  }

  /** Also watches single paths. Unlike the system, polling sees through a symlink, and sees a deleted path come back. */
  poll(paths: Iterable<string>): void {
    for (const path of paths) {
      if (this.#polled.has(path)) continue;
      const listener = (now: Stats, before: Stats): void => {
        const [existed, exists] = [before.nlink > 0, now.nlink > 0];
        if (existed || exists)
          this.#note(path, { existed, exists, isFolder: now.isDirectory() || before.isDirectory() });
      };
      this.#polled.set(path, listener);
      watchFile(path, { interval: MILLISECONDS_BETWEEN_POLLS }, listener);
    }
  }

  async close(): Promise<void> {
    for (const [path, listener] of this.#polled) unwatchFile(path, listener);
    this.#polled.clear();
    await this.#folders?.close();
    clearTimeout(this.#timer);
  }

  #note(path: string, event: FileEvent): void {
    const now = performance.now();
    this.#events.set(path, { ...event, existed: this.#events.get(path)?.existed ?? event.existed });
    if (!this.#timer) this.#batchStart = now;
    else if (now - this.#batchStart > LONGEST_BATCH) return;
    clearTimeout(this.#timer);
    const flush = (): void => {
      const events = this.#events;
      [this.#timer, this.#events] = [undefined, new Map()];
      this.#onBatch(events);
    };
    this.#timer = setTimeout(flush, event.exists ? QUIET_MILLISECONDS : QUIET_AFTER_DELETION);
  }
}
