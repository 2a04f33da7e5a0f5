// An editor names only a file. This finds the config that it falls under, and the folder that its names start from.
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { CONFIG_NAMES } from "../../project/config/load.js";
import { nameWithin } from "../../system/paths.js";

const NAMED_TEMPLATE = /\b(?:extends|include|import|from)\s+["']([^"'./][^"']*)["']/g;

/** The folders that hold a file, from its own up to `top`. */
function foldersAbove(path: string, top: string | undefined): string[] {
  const folder = dirname(path);
  return folder === top || dirname(folder) === folder ? [folder] : [folder, ...foldersAbove(folder, top)];
}

export function configAbove(path: string, top: string | undefined): string | undefined {
  return foldersAbove(path, top)
    .flatMap((folder) => CONFIG_NAMES.map((name) => join(folder, name)))
    .find(existsSync);
}

/** What can be read from a config without running it, where it is written out plainly. */
export function skimConfig(configFile: string): { src?: string; content: boolean; dialect?: "nunjucks" } {
  let text = "";
  try {
    text = readFileSync(configFile, "utf8").replace(/^\s*\/\/.*/gm, "");
  } catch {
    // It then says nothing, as one that computes its options does.
  }
  const src = /\bsrc\s*:\s*["']([^"']+)["']/.exec(text)?.[1];
  const dialect = /\bdialect["']?\s*:\s*["']nunjucks["']/.test(text) ? "nunjucks" : undefined;
  return { src: src && resolve(dirname(configFile), src), content: /\bcontent\s*:\s*true\b/.test(text), dialect };
}

/** The likeliest root for the names in a template. `top` is the highest folder that it can be. */
export function guessRoot(path: string, text: string, top: string | undefined): string {
  const folders = foldersAbove(path, top).filter(existsSync);
  const names = [...text.matchAll(NAMED_TEMPLATE)].map(([, name]) => name);
  const holds = (folder: string, inner: readonly string[]): boolean =>
    inner.some((name) => join(folder, name) !== path && existsSync(join(folder, name)));
  const isMarked = (folder: string): boolean =>
    /^(templates|views)$/.test(basename(folder)) || holds(folder, ["_data", "_layouts"]);
  // What lies in a folder such as `_partials` is used from above it.
  const outside = folders.find((folder) => !/(^|\/)_/.test(nameWithin(top ?? dirname(folder), folder) ?? ""));
  return (
    folders.find((folder) => isMarked(folder) && (names.length === 0 || holds(folder, names))) ??
    folders.find((folder) => holds(folder, names)) ??
    folders.find((folder) => isMarked(folder) || /^(src|site)$/.test(basename(folder))) ??
    top ??
    outside ??
    dirname(path)
  );
}
