// Telling whether a file has changed, and writing the files of the cache.
import { hash } from "node:crypto";
import { closeSync, mkdirSync, openSync, type Stats, statSync, writeFileSync, writevSync } from "node:fs";
import { dirname, join } from "node:path";
import { replaceFile, sweep } from "./replace.js";

/** The clocks of file systems tick every few milliseconds, and those of some every two seconds. */
const [FINE_TICK, COARSE_TICK] = [20, 2000];

/** A short fingerprint of some content. */
export function digest(content: string | Uint8Array): string {
  return hash("sha256", content, "base64url").slice(0, 24);
}

/** What is at a path, or `undefined` if nothing there can be reached. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Another file can have the same size and time, and an edit can put the time back. Neither keeps the other two. */
function stateOf(stats: Stats | undefined): string {
  return stats ? `${stats.ino}:${stats.size}:${stats.ctimeMs}` : "";
}

/** A text that changes when the file at a path does. It is empty if there is none. */
export function fileState(path: string): string {
  return stateOf(statOf(path));
}

/** {@link fileState}, or `undefined` for a file so new that a second change could still leave its state the same. */
export function settledState(path: string): string | undefined {
  const stats = statOf(path);
  const tick = stats && stats.ctimeMs % 1000 === 0 ? COARSE_TICK : FINE_TICK;
  return stats && Math.abs(Date.now() - stats.ctimeMs) < tick ? undefined : stateOf(stats);
}

/** Makes a folder in the cache, which hides itself from git. */
export function makeCacheFolder(folder: string): void {
  if (mkdirSync(folder, { recursive: true })) writeFileSync(join(folder, ".gitignore"), "*\n");
}

/** Writes a file of the cache. It comes in parts, since joining them could take much memory. */
export function writeCacheFile(path: string, parts: readonly Uint8Array[]): void {
  const folder = dirname(path);
  makeCacheFolder(folder);
  sweep(folder);
  replaceFile(path, folder, (temporary) => {
    const file = openSync(temporary, "w");
    try {
      const size = parts.reduce((sum, { length }) => sum + length, 0);
      if (writevSync(file, parts) < size) throw new Error("the disk is full");
    } finally {
      closeSync(file);
    }
  });
}
