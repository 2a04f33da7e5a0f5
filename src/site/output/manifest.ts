// The record of the files that Burin wrote to DEST. Only these are ever removed.
import { closeSync, openSync, readFileSync, rmSync, writeSync } from "node:fs";
import { join } from "node:path";
import { makeCacheFolder, readPlainFile, writeCacheFile } from "../../project/disk.js";

const FORMAT = 1;

function isEntry([name, stamp]: unknown[]): boolean {
  const isInside = (segment: string): boolean => segment !== "" && segment !== "..";
  return typeof stamp === "string" && typeof name === "string" && name.split(/[/\\]/).every(isInside);
}

/** The two tables of a manifest. One that is missing, damaged or of a later format gives `undefined`. */
function readTables(path: string): Map<string, string>[] | undefined {
  try {
    const { format, files, origins = {} } = JSON.parse(readFileSync(path, "utf8"));
    if (format !== FORMAT) return undefined;
    return [files, origins].map((table) => new Map(Object.entries<string>(table).filter(isEntry)));
  } catch {
    return undefined;
  }
}

/** The entries of a journal, whose last line may be cut short. */
function readJournal(path: string): [name: string, stamp: string][] {
  return (readPlainFile(path) ?? "").split("\n").flatMap((line) => {
    try {
      const entry = JSON.parse(line);
      return isEntry(entry) ? [entry] : [];
    } catch {
      return [];
    }
  });
}

/** For each output, a stamp by which to tell that nobody has changed it since. */
export class Manifest {
  readonly #folder: string;
  readonly #file: string;
  readonly #journalFile: string;
  /** After a killed build an output can have several, with spaces between: that build may or may not have got to it. */
  readonly #stamps: Map<string, string>;
  /** For each copy, which file of the disk it was made from. */
  readonly #origins: Map<string, string>;
  /** Whether it tells of an earlier build, and so shows which files are not Burin's. */
  #isKnown: boolean;
  #journal: number | undefined;
  #isSaved = true;

  constructor(folder: string) {
    this.#folder = folder;
    this.#file = join(folder, "manifest.json");
    this.#journalFile = join(folder, "manifest.journal");
    const tables = readTables(this.#file);
    [this.#stamps, this.#origins] = tables ?? [new Map(), new Map()];
    this.#isKnown = tables !== undefined;
    for (const [name, stamp] of readJournal(this.#journalFile))
      this.set(name, [...this.stampsOf(name), stamp].join(" "));
  }

  names(): string[] {
    return [...this.#stamps.keys()];
  }

  stampsOf(name: string): string[] {
    return this.#stamps.get(name)?.split(" ") ?? [];
  }

  /** Whether a file of this name is known to have been written by someone else. */
  disowns(name: string): boolean {
    return this.#isKnown && !this.#stamps.has(name);
  }

  originOf(name: string): string | undefined {
    return this.#origins.get(name);
  }

  /** Notes on disk that a file is about to be written, so that it is known even if this process is killed. */
  announce(name: string, stamp: string): void {
    this.#isSaved = false;
    try {
      if (this.#journal === undefined) {
        makeCacheFolder(this.#folder);
        this.#journal = openSync(this.#journalFile, "a");
      }
      writeSync(this.#journal, `\n${JSON.stringify([name, stamp])}`);
    } catch {
      // `save` will fail as well, and that is reported.
    }
  }

  set(name: string, stamp: string, origin?: string): void {
    if (this.#stamps.get(name) !== stamp || this.#origins.get(name) !== origin) this.#isSaved = false;
    this.#stamps.set(name, stamp);
    if (origin === undefined) this.#origins.delete(name);
    else this.#origins.set(name, origin);
  }

  delete(name: string): void {
    this.#origins.delete(name);
    if (this.#stamps.delete(name)) this.#isSaved = false;
  }

  save(): void {
    this.#isKnown = true;
    if (this.#isSaved) return;
    if (this.#journal !== undefined) closeSync(this.#journal);
    this.#journal = undefined;
    const [files, origins] = [this.#stamps, this.#origins].map((table) => Object.fromEntries(table));
    writeCacheFile(this.#file, [JSON.stringify({ format: FORMAT, files, origins })]);
    rmSync(this.#journalFile, { force: true });
    this.#isSaved = true;
  }
}
