// Checks the folders and patterns of a config, before anything is read or written.
import { statSync } from "node:fs";
import { dirname, join } from "node:path";
import { nameWithin, realPath, shown } from "../../system/paths.js";
import { causeOf, codeOf, UsageError } from "../../system/problems.js";
import type { Config } from "./load.js";
import { compilePattern, type PathPattern } from "./patterns.js";

/** The default name of the cache folder. */
export const CACHE_FOLDER = ".burin-cache";

/** Where a site's sources are. Paths are absolute, with symlinks resolved. */
export interface Sources {
  readonly config: Config;
  readonly src: string;
  /** The folders of templates, `src` first. */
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
  const roots = [src, ...(config.roots ?? []).map((root) => checkFolder(root, "the template root"))];
  const usualDest = config.usualDest === undefined ? [] : [realPath(config.usualDest)];
  return {
    config,
    src,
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

/** The settings of a build. Throws a {@link UsageError} if the build could overwrite its own sources. */
export function resolveSettings(config: Config): Settings {
  const sources = resolveSources(config);
  if (config.dest === undefined) throw new UsageError("DEST is missing: name the folder to write the site to");
  if (config.layers.includes("-")) throw new UsageError("only `burin render` reads data from standard input");
  const dest = checkFolder(config.dest, "DEST", true);
  const cacheDir = realPath(config.cacheDir ?? join(dirname(dest), CACHE_FOLDER));
  for (const [role, output] of Object.entries({ DEST: dest, "the cache folder": cacheDir })) {
    for (const root of sources.roots) {
      const name = nameWithin(output, root);
      if (name === undefined) continue;
      const what = `${name === "" ? "is" : "holds"} ${root === sources.src ? "SRC" : "the template root"}`;
      throw new UsageError(`${role} ${shown(output)} ${what} ${shown(root)}: choose a folder beside it or inside it`);
    }
  }
  if (nameWithin(dest, cacheDir) !== undefined) throw new UsageError("the cache folder must be outside DEST");
  return { ...sources, outputs: [...new Set([dest, cacheDir, ...sources.outputs])], dest, cacheDir };
}
