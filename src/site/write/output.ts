// Everything that changes DEST.
import * as fs from "node:fs";
import { dirname, join, posix, sep } from "node:path";
import { TemplateError } from "../../errors/errors.js";
import type { Content } from "../../project/config/plugin.js";
import type { Settings } from "../../project/config/settings.js";
import { fileState, makeCacheFolder, statOf } from "../../project/disk.js";
import { cannotWrite, needsForce } from "../../project/guard.js";
import { replaceFile, sweep } from "../../project/replace.js";
import { nameWithin, realPath, shown, toPosix } from "../../system/paths.js";
import { causeOf, fileError, type Warn } from "../../system/problems.js";
import { foldersUpFrom } from "../model/addresses.js";
import { lock } from "./lock.js";
import { Manifest, stampOfContent, stampOfCopy } from "./manifest.js";
import { migrateManifest } from "./manifest-1.js";

const LARGEST_COMPARED = 64 * 1024 * 1024;
const ADVICE = "Burin did not write those files. If another tool did, as Engrave, the flag is needed only once.";

/** What a build has done with an output. */
export type Fate = "written" | "copied" | "unchanged";

/** A file that is to be put into DEST. */
interface Change {
  readonly name: string;
  readonly stamp: string;
  readonly fate: Fate;
  /** The size of the file, and its bytes if they may be compared with what is there. */
  readonly size: number;
  bytes(): Uint8Array | undefined;
  write(temporary: string): void;
}

/** DEST, for the length of one build. Each file is changed in one step, and only when it has to be. */
export class Output {
  /** The outputs of this build so far. */
  readonly fates = new Map<string, Fate>();
  readonly removed: string[] = [];
  readonly #settings: Settings;
  readonly #manifest: Manifest;
  readonly #unlock: () => void;
  readonly #states = new Map<string, string | undefined>();
  /** The folders that are there, and safe to write to. */
  readonly #folders = new Set(["."]);
  /** Whether DEST was empty, so that there is nothing to compare with. */
  readonly #isNew: boolean;
  /** In a folder that no build has written to, nothing is written until it is clear that nothing would be lost. */
  #waiting: Map<string, Change> | undefined;
  readonly #refused = new Set<string>();

  private constructor(settings: Settings, unlock: () => void) {
    const { dest, config } = settings;
    this.#settings = settings;
    this.#unlock = unlock;
    sweep(dest);
    this.#manifest = new Manifest(dest);
    const isKnown = this.#manifest.exists || migrateManifest(settings, this.#manifest);
    this.#isNew = !isKnown && fs.readdirSync(dest).length === 1;
    if (!isKnown && !this.#isNew && !config.force) this.#waiting = new Map();
  }

  /** Makes DEST, and waits until no other build is writing to it. */
  static async open(settings: Settings, warn: Warn): Promise<Output> {
    const { dest, cacheFolder } = settings;
    let unlock: (() => void) | undefined;
    try {
      if (dirname(dest) === cacheFolder) makeCacheFolder(cacheFolder);
      fs.mkdirSync(dest, { recursive: true });
      unlock = await lock(dest, () => warn(`another build was writing to ${shown(dest)}, and this one waited for it`));
      return new Output(settings, unlock);
    } catch (error) {
      unlock?.();
      throw cannotWrite(dest, error);
    }
  }

  /** A text that changes with a file that Burin wrote. There is none for any other. */
  stateOf(name: string): string | undefined {
    if (!this.#states.has(name)) {
      this.#states.set(name, (this.#manifest.stampsOf(name) && fileState(this.#pathOf(name))) || undefined);
    }
    return this.#refused.has(name) ? undefined : this.#states.get(name);
  }

  /** Takes over a file of an earlier build. */
  keep(name: string): void {
    if (!this.fates.has(name)) this.fates.set(name, "unchanged");
  }

  write(name: string, content: Content, fate: Fate): void {
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    const write = (temporary: string): void => fs.writeFileSync(temporary, bytes);
    this.#put({ name, stamp: stampOfContent(bytes), fate, size: bytes.length, bytes: () => bytes, write });
  }

  /** Copies a file with its mode and time. `source` is what an error calls it. */
  copy(name: string, from: string, source: string): void {
    let stats: fs.Stats;
    let stamp: string;
    try {
      fs.closeSync(fs.openSync(from, "r"));
      stats = fs.statSync(from);
      stamp = stampOfCopy(from, stats.size);
    } catch (error) {
      throw fileError(source, `cannot be read: ${causeOf(error)}`, error);
    }
    const { size, mode, atimeMs, mtimeMs } = stats;
    const write = (temporary: string): void => {
      fs.copyFileSync(from, temporary, fs.constants.COPYFILE_FICLONE);
      fs.utimesSync(temporary, atimeMs / 1000, mtimeMs / 1000);
    };
    const isComparable = (): boolean =>
      size <= LARGEST_COMPARED && (statOf(this.#pathOf(name))?.mode === mode || !this.#manifest.stampsOf(name));
    this.#put({
      name,
      stamp,
      fate: "copied",
      size,
      bytes: () => (isComparable() ? fs.readFileSync(from) : undefined),
      write,
    });
  }

  /** The text of an output of this build. */
  read(name: string): string {
    return Buffer.from(this.#waiting?.get(name)?.bytes() ?? fs.readFileSync(this.#pathOf(name))).toString();
  }

  /**
   * Removes what earlier builds wrote and this one did not, unless `isSpared` says otherwise. It is told whether the file
   * is a copy. Gives the errors for the files that only --force may replace or remove.
   */
  finish(isSpared: (name: string, isCopy: boolean) => boolean): TemplateError[] {
    const [waiting, outcome] = this.#waiting ? [this.#waiting] : [new Map<string, Change>(), "not all was written"];
    this.#waiting = undefined;
    const refused = [...this.#refused].map((name) => this.#pathOf(name));
    const errors = refused.length === 0 ? [] : [new TemplateError(needsForce(refused, ADVICE, outcome).message)];
    for (const change of waiting.values()) {
      this.fates.delete(change.name);
      try {
        if (refused.length === 0) this.#perform(change);
      } catch (error) {
        errors.push(error as TemplateError);
      }
    }
    if (!this.#manifest.hasOthersThan(this.fates.keys())) return errors;
    const found = this.#filesIn("").filter((name) => this.#manifest.stampsOf(name));
    this.#manifest.keepOnly(found);
    const current = new Set(Array.from(this.fates.keys(), (name) => name.normalize()));
    for (const name of found) {
      if (
        current.has(name.normalize()) ||
        isSpared(name, this.#manifest.stampsOf(name)?.[0].startsWith("copy:") === true)
      )
        continue;
      try {
        this.#remove(name);
      } catch (error) {
        errors.push(error instanceof TemplateError ? error : cannotWrite(this.#pathOf(name), error));
      }
    }
    return errors;
  }

  /** Saves the record of what was written, and lets the next build in. */
  close(): void {
    try {
      this.#manifest.save();
    } catch (error) {
      throw cannotWrite(this.#settings.dest, error);
    } finally {
      this.#unlock();
    }
  }

  #pathOf(name: string): string {
    return this.#settings.dest + sep + name;
  }

  #put(change: Change): void {
    const { name, stamp, size } = change;
    const path = this.#pathOf(name);
    if (this.fates.has(name)) {
      if ((this.#waiting?.get(name)?.stamp ?? this.#manifest.stampsOf(name)?.at(-1)) === stamp) return;
      throw new TemplateError(`two parts of the site give different files for ${name}`);
    }
    const old = this.#isNew ? undefined : statOf(path);
    const isSame =
      old?.isFile() === true &&
      old.size === size &&
      Boolean(fs.readFileSync(path).equals(change.bytes() ?? Buffer.of(0)));
    // Where case does not count, a file whose name has changed only in case is still known by the old one.
    const isOwn = (): boolean =>
      [name, toPosix(nameWithin(this.#settings.dest, realPath(path)) ?? "")].some((each) =>
        this.#manifest.stampsOf(each),
      );
    if (old?.isFile() && old.size > 0 && !isSame && !this.#settings.config.force && !isOwn()) {
      this.#refused.add(name);
      return;
    }
    const decided: Change = isSame ? { ...change, fate: "unchanged" } : change;
    if (this.#waiting) this.#waiting.set(name, decided);
    else this.#perform(decided);
    this.fates.set(name, decided.fate);
  }

  #perform({ name, stamp, fate, write }: Change): void {
    const path = this.#pathOf(name);
    try {
      if (fate !== "unchanged") {
        this.#makeWay(name);
        this.#manifest.announce(name, stamp);
        replaceFile(path, this.#settings.dest, write);
      }
    } catch (error) {
      throw error instanceof TemplateError ? error : cannotWrite(path, error);
    }
    this.#manifest.set(name, stamp);
    this.fates.set(name, fate);
    this.#states.delete(name);
  }

  /** Makes the folder of an output. An old output may be where that is to go, or an old folder where the file is. */
  #makeWay(name: string): void {
    const { dest, roots } = this.#settings;
    const folder = posix.dirname(name);
    const isOld = (each: string): boolean => !this.fates.has(each) && this.#manifest.stampsOf(each) !== undefined;
    if (!this.#isNew && statOf(this.#pathOf(name))?.isDirectory())
      for (const old of this.#filesIn(name).filter(isOld)) this.#remove(old);
    if (this.#folders.has(folder)) return;
    if (!this.#isNew) {
      for (const old of foldersUpFrom(folder).filter(isOld)) if (statOf(this.#pathOf(old))?.isFile()) this.#remove(old);
      // A symlink in DEST could have a page written over its own template.
      const real = realPath(join(dest, folder));
      const holds = (outer: string): boolean => nameWithin(outer, real) !== undefined;
      if (!holds(dest) && roots.some(holds)) throw new Error(`a symlink leads into the sources, to ${shown(real)}`);
    }
    fs.mkdirSync(this.#pathOf(folder), { recursive: true });
    this.#folders.add(folder);
  }

  /** The files in a folder of DEST and below it. */
  #filesIn(folder: string): string[] {
    return fs.readdirSync(this.#pathOf(folder), { withFileTypes: true }).flatMap((entry) => {
      const name = posix.join(folder, entry.name);
      return entry.isDirectory() && entry.name !== ".git" ? this.#filesIn(name) : entry.isFile() ? name : [];
    });
  }

  /** Removes an old output, and the folders that it leaves empty. */
  #remove(name: string): void {
    if (!this.#settings.config.force && !this.#manifest.vouchesFor(name)) {
      const reason = "is no longer part of the site, but was changed after Burin wrote it; --force removes it";
      throw fileError(shown(this.#pathOf(name)), reason);
    }
    fs.unlinkSync(this.#pathOf(name));
    this.#manifest.delete(name);
    this.removed.push(name);
    for (
      let folder = posix.dirname(name);
      folder !== "." && fs.readdirSync(this.#pathOf(folder)).length === 0;
      folder = posix.dirname(folder)
    ) {
      fs.rmdirSync(this.#pathOf(folder));
      this.#folders.delete(folder);
    }
  }
}
