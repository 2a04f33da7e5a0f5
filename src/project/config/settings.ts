// Checks the folders and patterns of a config, before anything is read or written.

import { hash } from "node:crypto";
import { existsSync, statSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { nameWithin, realPath, shown, toPosix } from "../../system/paths.js";
import { causeOf, codeOf, UsageError } from "../../system/problems.js";
import { projectRoot } from "../root.js";
import type { Config } from "./load.js";
import { compilePattern, type PathPattern } from "./patterns.js";

/** The default name of the cache folder. */
export const CACHE_FOLDER = ".burin-cache";

/** The name of the list of outputs, by which a folder is known as one that Burin wrote. */
export const MANIFEST_NAME = ".burin-manifest";

/** Where a site's sources are. Paths are absolute, with symlinks resolved. */
export interface Sources {
  readonly config: Config;
  readonly src: string;
  /** The project's folder, which holds the cache. Snippets come from nowhere else. */
  readonly root: string;
  /** The folders of templates: `src`, those of `--root`, and then the theme's. */
  readonly roots: readonly string[];
  /** The folders that Burin writes to, which are never read as source. */
  readonly outputs: readonly string[];
  readonly copy: readonly PathPattern[];
  readonly render: readonly PathPattern[];
  readonly exclude: readonly PathPattern[];
}

/** All that a build needs to know. */
export interface Settings extends Sources {
  readonly dest: string;
  readonly cacheDir: string;
  /** The folder in the cache for this pair of SRC and DEST. */
  readonly cacheFolder: string;
  /** What keeps the site up to date after the first build, if anything does. */
  readonly mode: "build" | "watch" | "server";
}

function checkFolder(path: string, role: string, mayBeMissing = false): string {
  try {
    if (statSync(path).isDirectory()) return realPath(path);
  } catch (error) {
    if (codeOf(error) !== "ENOENT") throw new UsageError(`${role} ${shown(path)} cannot be used: ${causeOf(error)}`);
    if (mayBeMissing) return realPath(path);
    throw new UsageError(`${role} ${shown(path)} does not exist`);
  }
  throw new UsageError(`${role} ${shown(path)} is not a folder`);
}

/** Compiles the patterns of a flag. A config file may give them as regular expressions. */
export function compilePatterns(flag: string, patterns: readonly (string | RegExp)[] = []): PathPattern[] {
  return patterns.map((pattern) =>
    compilePattern(flag, typeof pattern === "string" ? pattern : (pattern.ignoreCase ? "(?i)" : "") + pattern.source),
  );
}

/** The sources that a config names. Throws a {@link UsageError} if they are not there. */
export function resolveSources(config: Config): Sources {
  if (config.src === undefined)
    throw new UsageError('SRC is missing: name the folder of the sources, or "." for this one');
  const src = checkFolder(config.src, "SRC");
  if (existsSync(join(src, MANIFEST_NAME))) {
    const cure = `SRC comes first and DEST second; if it does hold your sources, delete its ${MANIFEST_NAME}`;
    throw new UsageError(`SRC ${shown(src)} is the output of a build. ${cure}`);
  }
  const roots = [src, ...(config.roots ?? []).map((root) => checkFolder(root, "the template root")), ...config.themes];
  const usualDest = config.usualDest === undefined ? [] : [realPath(config.usualDest)];
  return {
    config,
    src,
    root: realPath(config.root ?? projectRoot(src, config)),
    roots,
    outputs: [
      ...[config.dest, config.cacheDir].filter((path) => path !== undefined).map(realPath),
      ...usualDest.filter((path) => roots.every((root) => nameWithin(path, root) === undefined)),
    ],
    copy: compilePatterns("--copy", config.copy),
    render: compilePatterns("--render", config.render),
    exclude: compilePatterns("--exclude", config.exclude),
  };
}

/** The name of the cache's folder for one pair of SRC and DEST. It stays the same when the project is moved. */
export function cacheFolderOf(cacheDir: string, src: string, dest: string): string {
  const route = [src, dest].map((path) => toPosix(relative(cacheDir, path))).join("\n");
  return join(cacheDir, `${basename(dest)}-${hash("sha256", route).slice(0, 8)}`);
}

/** The settings of a build. Throws a {@link UsageError} if the build could overwrite its own sources. */
export function resolveSettings(given: Config, mode: Settings["mode"] = "build"): Settings {
  // A plain site's server writes DEST, as Engrave's does, so only a content site's shows drafts unasked.
  const config = mode === "server" && given.content ? { ...given, drafts: given.drafts ?? true } : given;
  const sources = resolveSources(config);
  if (config.layers.includes("-")) throw new UsageError("only `burin render` reads data from standard input");
  const dest = checkFolder(config.dest ?? join(sources.root, "_site"), "DEST", true);
  const cacheDir = realPath(config.cacheDir ?? join(sources.root, CACHE_FOLDER));
  for (const [role, output] of Object.entries({ DEST: dest, "the cache folder": cacheDir })) {
    for (const root of sources.roots) {
      const name = nameWithin(output, root);
      if (name === undefined) continue;
      const what = `${name === "" ? "is" : "holds"} ${root === sources.src ? "SRC" : "the template root"}`;
      throw new UsageError(`${role} ${shown(output)} ${what} ${shown(root)}: choose a folder beside it or inside it`);
    }
  }
  if (nameWithin(dest, cacheDir) !== undefined) throw new UsageError("the cache folder must be outside DEST");
  const settings = { ...sources, outputs: [...new Set([dest, cacheDir, ...sources.outputs])], cacheDir, mode };
  if (mode !== "server" || !config.drafts) {
    return { ...settings, dest, cacheFolder: cacheFolderOf(cacheDir, sources.src, dest) };
  }
  // Drafts must not reach a folder that someone may publish.
  const cacheFolder = cacheFolderOf(cacheDir, sources.src, join(cacheDir, "preview"));
  return { ...settings, dest: join(cacheFolder, "site"), cacheFolder };
}
