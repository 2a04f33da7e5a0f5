// Format 1 of the manifest was JSON in a cache beside DEST, with a journal of what a killed build had begun.
import { readFileSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { CACHE_FOLDER, cacheFolderOf, type Settings } from "../../project/config/settings.js";
import { statOf } from "../../project/disk.js";
import { realPath } from "../../system/paths.js";
import { type Manifest, stampOfCopy } from "./manifest.js";

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Moves the entries of such a manifest into the present one, and deletes its cache, which may hold drafts. */
export function migrateManifest({ config, src, dest, cacheFolder }: Settings, manifest: Manifest): boolean {
  const folder = cacheFolderOf(realPath(config.cacheDir ?? join(dirname(dest), CACHE_FOLDER)), src, dest);
  const [main, journal] = ["manifest.json", "manifest.journal"].map((name) =>
    statOf(join(folder, name)) ? readFileSync(join(folder, name), "utf8") : "",
  );
  const { format, files = {} } = (parsed(main) ?? {}) as { format?: number; files?: object };
  if (format !== 1 && journal === "") return false;
  const entries = [...Object.entries(files), ...journal.split("\n").map(parsed).filter(Array.isArray)];
  for (const [name, stamps] of entries) {
    const path = join(dest, String(name));
    const stats = String(name).split(/[/\\]/).includes("..") ? undefined : statOf(path);
    for (const old of stats?.isFile() ? String(stamps).split(" ") : []) {
      if (manifest.vouchesFor(name)) break;
      const isCopy = old === `stat:${stats?.size}:${Math.round(stats?.mtimeMs ?? 0)}`;
      manifest.set(name, isCopy ? stampOfCopy(path, stats?.size ?? 0) : `made:${old.replace(/^\w+:/, "")}`);
    }
  }
  manifest.save();
  rmSync(folder, { recursive: true });
  try {
    if (dirname(folder) !== dirname(cacheFolder)) rmdirSync(dirname(folder));
  } catch {
    // It serves another DEST too.
  }
  return true;
}
