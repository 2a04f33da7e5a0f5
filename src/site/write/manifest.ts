// The record of the files that Burin wrote to DEST. Only these are ever replaced or removed without --force.
// It lies in DEST, and may be uploaded with it, so it holds the digests of names and not the names.
import { closeSync, openSync, readFileSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { MANIFEST_NAME } from "../../project/config/settings.js";
import { digest, statOf } from "../../project/disk.js";
import { replaceFile } from "../../project/replace.js";

const HEADER = "burin manifest 2\n";
const ENTRY = /^([\w-]{24}) ([\w:-]+)$/gm;
/** A larger copy is known by its size alone. */
const LARGEST_HASHED_COPY = 64 * 1024;

/** What a file is known by, so that a change to it shows. Nothing in it depends on the machine or the time. */
export function stampOfContent(content: string | Uint8Array): string {
  return `made:${digest(content)}`;
}

export function stampOfCopy(path: string, size: number): string {
  return `copy:${size > LARGEST_HASHED_COPY ? size : digest(readFileSync(path))}`;
}

/** For each output, a stamp by which to tell that nobody has changed it since. */
export class Manifest {
  /** Whether DEST had one. */
  readonly exists: boolean;
  readonly #dest: string;
  readonly #file: string;
  /** After a killed build an output can have several stamps: that build may or may not have got to it. */
  readonly #stamps = new Map<string, string[]>();
  readonly #keys = new Map<string, string>();
  #journal: number | undefined;
  #isSaved = true;

  /** One that is damaged, or of a later format, names nothing. */
  constructor(dest: string) {
    this.#dest = dest;
    this.#file = join(dest, MANIFEST_NAME);
    const text = statOf(this.#file)?.isFile() ? readFileSync(this.#file, "latin1").replaceAll("\r", "") : "";
    this.exists = text.startsWith(HEADER);
    for (const [, key, stamp] of this.exists ? text.matchAll(ENTRY) : []) {
      if (this.#stamps.get(key)?.push(stamp)) this.#isSaved = false;
      else this.#stamps.set(key, [stamp]);
    }
  }

  stampsOf(name: string): readonly string[] | undefined {
    return this.#stamps.get(this.#keyOf(name));
  }

  /** Whether it has entries besides those of these names. */
  hasOthersThan(names: Iterable<string>): boolean {
    let own = 0;
    for (const name of names) if (this.stampsOf(name)) own++;
    return this.#stamps.size > own;
  }

  /** Whether a file is as Burin wrote it. */
  vouchesFor(name: string): boolean {
    const path = join(this.#dest, name);
    const stampNow = (old: string): string =>
      old.startsWith("copy:") ? stampOfCopy(path, statOf(path)?.size ?? 0) : stampOfContent(readFileSync(path));
    return this.stampsOf(name)?.some((stamp) => stamp === stampNow(stamp)) ?? false;
  }

  /** Notes on disk that a file is about to be written, so that it is known even if this process is killed. */
  announce(name: string, stamp: string): void {
    if (this.#journal === undefined) {
      if (!this.exists) this.#write();
      this.#journal = openSync(this.#file, "a");
    }
    this.#isSaved = false;
    writeSync(this.#journal, `\n${this.#keyOf(name)} ${stamp}\n`);
  }

  set(name: string, stamp: string): void {
    if (this.stampsOf(name)?.join() !== stamp) this.#isSaved = false;
    this.#stamps.set(this.#keyOf(name), [stamp]);
  }

  delete(name: string): void {
    if (this.#stamps.delete(this.#keyOf(name))) this.#isSaved = false;
  }

  /** Forgets all but these names. */
  keepOnly(names: Iterable<string>): void {
    const kept = new Set(Array.from(names, (name) => this.#keyOf(name)));
    for (const key of this.#stamps.keys()) if (!kept.has(key) && this.#stamps.delete(key)) this.#isSaved = false;
  }

  save(): void {
    if (this.#journal !== undefined) closeSync(this.#journal);
    this.#journal = undefined;
    if (!this.#isSaved) this.#write();
    this.#isSaved = true;
  }

  #write(): void {
    const lines = [...this.#stamps].flatMap(([key, stamps]) => stamps.map((stamp) => `${key} ${stamp}\n`));
    replaceFile(this.#file, this.#dest, (temporary) => writeFileSync(temporary, HEADER + lines.sort().join("")));
  }

  #keyOf(name: string): string {
    return this.#keys.get(name) ?? (this.#keys.set(name, digest(name.normalize())).get(name) as string);
  }
}
