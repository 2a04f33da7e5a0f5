// Reading and writing the files of a build and of its cache.
import { hash } from "node:crypto";
import {
  closeSync,
  constants,
  lstatSync,
  mkdirSync,
  opendirSync,
  openSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { shown, toPosix } from "../system/paths.js";
import { causeOf, codeOf, fileError } from "../system/problems.js";
import type { Settings } from "./config/settings.js";
import { replaceFile, sweep } from "./replace.js";

/** Node takes a number for the flag, though its types say otherwise. */
const PLAIN_READ = { encoding: "utf8", flag: (constants.O_NOFOLLOW | constants.O_NONBLOCK) as never } as const;

/** A short fingerprint of some content. */
export function digest(content: string | Uint8Array): string {
  return hash("sha256", content, "base64url").slice(0, 24);
}

/** Whether a path is a file, and no symlink to one. */
export function isPlainFile(path: string): boolean {
  try {
    return lstatSync(path).isFile();
  } catch {
    return false;
  }
}

/** The text of a file that is no symlink, in a third of the system calls of a careful read. Else `undefined`. */
export function readPlainFile(path: string): string | undefined {
  try {
    return readFileSync(path, PLAIN_READ);
  } catch {
    return undefined;
  }
}

/** Makes one site's folder in the cache, which hides itself from git. */
export function makeCacheFolder(folder: string): void {
  if (mkdirSync(folder, { recursive: true })) writeFileSync(join(folder, ".gitignore"), "*\n");
}

/** Writes a file of one site's folder in the cache. It comes in parts, since joining them could take much memory. */
export function writeCacheFile(path: string, parts: readonly (string | Uint8Array)[]): void {
  const folder = dirname(path);
  makeCacheFolder(folder);
  sweep(folder);
  replaceFile(path, folder, (temporary) => {
    const file = openSync(temporary, "w");
    try {
      for (const part of parts) writeFileSync(file, part);
    } finally {
      closeSync(file);
    }
  });
}

/** The folder in the cache for one pair of SRC and DEST. It stays the same when the project is moved. */
export function cacheFolder({ cacheDir, src, dest }: Settings): string {
  const route = [src, dest].map((path) => toPosix(relative(cacheDir, path))).join("\n");
  return join(cacheDir, `${basename(dest)}-${hash("sha256", route).slice(0, 8)}`);
}

/** Whether a folder is there and holds anything. */
export function holdsAnything(folder: string): boolean {
  try {
    const listing = opendirSync(folder, { bufferSize: 1 });
    const first = listing.readSync();
    listing.closeSync();
    return first !== null;
  } catch {
    return false;
  }
}

/** Writes over a file, and puts back what it held if the new text does not fit. */
function overwrite(path: string, text: string): void {
  const stats = statSync(path, { throwIfNoEntry: false });
  const old = stats?.isFile() ? readFileSync(path) : undefined;
  try {
    writeFileSync(path, text);
  } catch (error) {
    if (old && codeOf(error) !== "EACCES") writeFileSync(path, old);
    else if (!stats) rmSync(path, { force: true });
    throw error;
  }
}

/** Writes in place, so that a configuration file keeps its owner and mode. */
export function writeInPlace(path: string, text: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    overwrite(path, text);
  } catch (error) {
    throw fileError(shown(resolve(path)), `cannot be written: ${causeOf(error)}`, error);
  }
}
