// Writing files so that a killed process leaves none half written.
import { hash } from "node:crypto";
import {
  constants,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { shown, toPosix } from "./paths.js";
import { causeOf, codeOf, fileError } from "./problems.js";
import type { Settings } from "./settings.js";

const TEMPORARY = /^\.burin-(\d+)\.tmp$/;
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

/** Has `write` make a temporary file in `folder`, then puts that in the place of `path` in one step. */
export function replaceFile(path: string, folder: string, write: (temporary: string) => void): void {
  const temporary = `${folder}${sep}.burin-${process.pid}.tmp`;
  try {
    write(temporary);
    renameSync(temporary, path);
  } catch (error) {
    if (existsSync(temporary)) rmSync(temporary);
    if (codeOf(error) !== "EXDEV" || folder === dirname(path)) throw error;
    replaceFile(path, dirname(path), write);
  }
}

function isRunning(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

/** Removes the temporary files that killed builds left in a folder. */
export function sweep(folder: string): void {
  try {
    for (const name of readdirSync(folder)) {
      const pid = TEMPORARY.exec(name)?.[1];
      if (pid && !isRunning(Number(pid))) rmSync(join(folder, name));
    }
  } catch {
    // A folder that is missing holds none, and one that is locked is reported when it is written to.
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
