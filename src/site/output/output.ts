// Everything that changes DEST.
import * as fs from "node:fs";
import { dirname, join, posix, sep } from "node:path";
import type { Settings } from "../../project/config/settings.js";
import { digest, isPlainFile, readPlainFile } from "../../project/disk.js";
import { replaceFile, sweep } from "../../project/replace.js";
import { nameWithin, realPath, shown } from "../../system/paths.js";
import { causeOf, fileError, type Warn } from "../../system/problems.js";
import { Manifest } from "./manifest.js";

const LARGEST_COMPARED = 64 * 1024 * 1024;

function pageStamp(content: string | Uint8Array): string {
  return `sha256:${digest(content)}`;
}

/** Copies can be large, so they are known by size and time. */
function copyStamp(stats: fs.Stats): string {
  return `stat:${stats.size}:${Math.round(stats.mtimeMs)}`;
}

/** Another file can have the same size and time, and an edit can put the time back. Neither keeps these two. */
function originOf({ ino, ctimeMs }: fs.Stats): string {
  return `${ino}:${ctimeMs}`;
}

function isCopyOf(from: string, source: fs.Stats, to: string, copy: fs.Stats, lastOrigin: string | undefined): boolean {
  if (copy.size !== source.size || copy.mode !== source.mode) return false;
  if (Math.abs(copy.mtimeMs - source.mtimeMs) >= 1) return false;
  // An edit in the same tick of the clock as the copy leaves the change time as it was.
  if (originOf(source) === lastOrigin && source.ctimeMs < copy.ctimeMs) return true;
  return source.size <= LARGEST_COMPARED && fs.readFileSync(from).equals(fs.readFileSync(to));
}

/** Writes, copies and removes the files of DEST, each in one step and only when it has to. */
export class Output {
  readonly #dest: string;
  readonly #roots: readonly string[];
  readonly #manifest: Manifest;
  readonly #warn: Warn;
  /** The folders of DEST that this build has found safe to write to. */
  readonly #checked = new Set<string>();
  /** Whether this build found DEST empty, so that there is nothing to compare with. */
  #isNew = false;

  constructor({ dest, roots }: Settings, cacheFolder: string, warn: Warn) {
    this.#warn = warn;
    this.#dest = dest;
    this.#roots = roots;
    this.#manifest = new Manifest(cacheFolder);
    sweep(dest);
  }

  /** Makes DEST, so that it is there even for a site with no files. */
  create(): void {
    this.#guard(this.#dest, () => {
      fs.mkdirSync(this.#dest, { recursive: true });
      this.#isNew = fs.readdirSync(this.#dest).length === 0;
    });
  }

  /** Writes a page, and tells whether it differed from what was there. */
  write(name: string, text: string | Uint8Array): boolean {
    const path = this.#dest + sep + name;
    return this.#guard(path, () => {
      this.#refuseSources(name);
      const old = this.#isNew ? undefined : fs.statSync(path, { throwIfNoEntry: false });
      const differs =
        !old?.isFile() || old.size !== Buffer.byteLength(text) || !Buffer.from(text).equals(fs.readFileSync(path));
      const stamp = pageStamp(text);
      if (differs) {
        this.#announce(name, stamp, old);
        // Most pages have a folder of their own, and finding that out by a failure would take a second write.
        if (!old) fs.mkdirSync(dirname(path), { recursive: true });
        replaceFile(path, this.#dest, (temporary) => fs.writeFileSync(temporary, text));
      }
      this.#manifest.set(name, stamp);
      return differs;
    });
  }

  /** Takes over a page of an earlier build, if it is still as that build wrote it. Tells whether it is. */
  keep(name: string, stamp: string): boolean {
    const text = this.read(name);
    const isSame = text !== undefined && pageStamp(text) === stamp;
    if (isSame) this.#manifest.set(name, stamp);
    return isSame;
  }

  /** Whether DEST has a file of this name. */
  has(name: string): boolean {
    return fs.existsSync(join(this.#dest, name));
  }

  /** Whether DEST has a file, or a folder with an index, at a path. */
  serves(path: string): boolean {
    return [path, `${path}/index.html`].some((each) => isPlainFile(join(this.#dest, posix.normalize(each))));
  }

  /** The text of an output. */
  read(name: string): string | undefined {
    return readPlainFile(this.#dest + sep + name);
  }

  /** What a page that was written or kept is known by. */
  stampOf(name: string): string {
    return this.#manifest.stampsOf(name)[0] ?? "";
  }

  /** Copies a file with its mode and time, and tells whether it differed from what was there. */
  copy(name: string, from: string): boolean {
    const path = join(this.#dest, name);
    let source: fs.Stats;
    try {
      fs.closeSync(fs.openSync(from, "r"));
      source = fs.statSync(from);
    } catch (error) {
      throw fileError(name, `cannot be read: ${causeOf(error)}`, error);
    }
    return this.#guard(path, () => {
      this.#refuseSources(name);
      const old = fs.statSync(path, { throwIfNoEntry: false });
      const differs = !old || !isCopyOf(from, source, path, old, this.#manifest.originOf(name));
      if (differs) {
        this.#announce(name, copyStamp(source), old);
        replaceFile(path, this.#dest, (temporary) => {
          fs.copyFileSync(from, temporary, fs.constants.COPYFILE_FICLONE);
          fs.chmodSync(temporary, source.mode);
          fs.utimesSync(temporary, source.atimeMs / 1000, source.mtimeMs / 1000);
        });
      }
      this.#manifest.set(name, copyStamp(differs ? fs.statSync(path) : old), originOf(source));
      return differs;
    });
  }

  /** The outputs that Burin wrote, in this run or an earlier one. */
  names(): string[] {
    return this.#manifest.names();
  }

  /** Removes an output and the folders that it leaves empty, unless someone has changed it. Tells whether it did. */
  remove(name: string): boolean {
    const path = join(this.#dest, name);
    const isOurs = this.#manifest.stampsOf(name).some((stamp) => this.#isUntouched(path, stamp));
    if (isOurs) {
      this.#guard(path, () => fs.unlinkSync(path));
      this.#prune(posix.dirname(name));
    }
    this.#manifest.delete(name);
    return isOurs;
  }

  /** Saves the record of what was written. */
  save(): void {
    this.#isNew = false;
    this.#checked.clear();
    this.#manifest.save();
  }

  /** To be called before a file is replaced. `old` is what is there now. */
  #announce(name: string, stamp: string, old: fs.Stats | undefined): void {
    if (old?.isFile() && this.#manifest.disowns(name)) {
      this.#warn(
        `${shown(join(this.#dest, name))} was not written by Burin, and is replaced by the output of that name`,
      );
    }
    this.#manifest.announce(name, stamp);
  }

  #isUntouched(path: string, stamp: string): boolean {
    try {
      const stats = fs.lstatSync(path);
      return (
        stats.isFile() && stamp === (stamp.startsWith("stat:") ? copyStamp(stats) : pageStamp(fs.readFileSync(path)))
      );
    } catch {
      return false;
    }
  }

  #prune(folder: string): void {
    try {
      for (let name = folder; name !== "."; name = posix.dirname(name)) fs.rmdirSync(join(this.#dest, name));
    } catch {
      // The first folder that still holds something ends the climb.
    }
  }

  /** A symlink in DEST could have a page written over its own template. */
  #refuseSources(name: string): void {
    const folder = posix.dirname(name);
    if (this.#isNew || this.#checked.has(folder)) return;
    const real = realPath(join(this.#dest, folder));
    const holds = (outer: string): boolean => nameWithin(outer, real) !== undefined;
    if (!holds(this.#dest) && this.#roots.some(holds))
      throw new Error(`a symlink leads into the sources, to ${shown(real)}`);
    this.#checked.add(folder);
  }

  #guard<T>(path: string, action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw fileError(shown(path), `cannot be written: ${causeOf(error)}`, error);
    }
  }
}
