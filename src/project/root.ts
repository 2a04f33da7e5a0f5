// Where a project begins.
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { nameWithin, realPath } from "../system/paths.js";

/** The nearest folder at or above `start` that has one of these entries. A home folder is nobody's project. */
export function folderWith(entries: readonly string[], start: string): string | undefined {
  if (start === dirname(start) || start === homedir()) return undefined;
  return entries.some((entry) => existsSync(join(start, entry))) ? start : folderWith(entries, dirname(start));
}

/** The folder of the config file, or else of the package or repository, or else the one that the user works in. */
export function projectRoot(src: string, { configFile, dest }: { configFile?: string; dest?: string }): string {
  if (configFile !== undefined) return dirname(configFile);
  const marked = folderWith(["package.json", ".git"], src);
  const cwd = realPath(process.cwd());
  if (nameWithin(cwd, src) !== undefined && cwd !== homedir() && cwd !== dirname(cwd)) {
    return marked !== undefined && nameWithin(cwd, marked) !== undefined ? marked : cwd;
  }
  return marked ?? (dest !== undefined && dirname(realPath(dest)) === dirname(src) ? dirname(src) : src);
}
