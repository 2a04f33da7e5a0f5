// Reading and writing the files of a build and of its cache.
import { hash } from "node:crypto";
import { constants, lstatSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { shown, toPosix } from "./paths.js";
import { causeOf, fileError } from "./problems.js";
import type { Settings } from "./settings.js";
import { replaceFile, sweep } from "./write/replace.js";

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

/** Writes a file of one site's folder in the cache, which hides itself from git. */
export function writeCacheFile(path: string, content: string | Uint8Array): void {
  const folder = dirname(path);
  if (mkdirSync(folder, { recursive: true })) writeFileSync(join(folder, ".gitignore"), "*\n");
  sweep(folder);
  replaceFile(path, folder, (temporary) => writeFileSync(temporary, content));
}

/** The folder in the cache for one pair of SRC and DEST. It stays the same when the project is moved. */
export function cacheFolder({ cacheDir, src, dest }: Settings): string {
  const route = [src, dest].map((path) => toPosix(relative(cacheDir, path))).join("\n");
  return join(cacheDir, `${basename(dest)}-${hash("sha256", route).slice(0, 8)}`);
}

/** Writes in place, so that a configuration file keeps its owner and mode. */
export function writeInPlace(path: string, text: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  } catch (error) {
    throw fileError(shown(resolve(path)), `cannot be written: ${causeOf(error)}`, error);
  }
}
