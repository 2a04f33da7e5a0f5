// Sets up chokidar for what a site depends on.
import { basename, resolve } from "node:path";
import { type ChokidarOptions, watch } from "chokidar";
import type { PathPattern } from "../../project/config/patterns.js";
import { CACHE_FOLDER, type Settings } from "../../project/config/settings.js";
import { isExcludedPackages } from "../../project/sources/scan.js";
import { isUnderAny, nameWithin, relativeToCwd } from "../../system/paths.js";
import { causeOf, codeOf, type Warn } from "../../system/problems.js";

/** Folders that are large and busy, and that no template comes from. */
const NEVER_SOURCES = [".git", ".hg", ".svn", ".venv", CACHE_FOLDER];

/** The data files and the config file, which may lie anywhere. */
export function looseFiles({ config }: Settings): string[] {
  return [...config.layers, config.configFile, config.language?.file].filter((path) => typeof path === "string");
}

function sourceOptions(settings: Settings): ChokidarOptions {
  const { roots, outputs, config } = settings;
  const loose = new Set(looseFiles(settings));
  const skipped = new Set(config.dotfiles ? [CACHE_FOLDER] : NEVER_SOURCES);
  const isPackages = (path: string): boolean =>
    path.endsWith("node_modules") && isExcludedPackages(settings, nameWithin(settings.src, path) ?? "");
  return {
    followSymlinks: config.followSymlinks ?? false,
    ignored: (path) =>
      !loose.has(resolve(path)) &&
      !roots.includes(resolve(path)) &&
      (skipped.has(basename(path)) ||
        isPackages(path) ||
        outputs.some((output) => nameWithin(output, path) !== undefined)),
  };
}

/** Only the folders that a pattern can reach are entered, and dependencies only if it names them. */
function extraOptions(patterns: readonly PathPattern[]): ChokidarOptions {
  const reaches = ({ prefix, label }: PathPattern, path: string): boolean => {
    const name = basename(path);
    if ([...NEVER_SOURCES, "node_modules"].includes(name) && !label.includes(name)) return false;
    const relative = relativeToCwd(path).normalize("NFC");
    return relative.startsWith(prefix) || isUnderAny(prefix, new Set([relative]));
  };
  return { followSymlinks: false, ignored: (path) => !patterns.some((pattern) => reaches(pattern, path)) };
}

/** Calls `onEvent` for each file event, once all is being watched. Gives the function that stops watching. */
export async function observe(
  settings: Settings,
  patterns: readonly PathPattern[],
  onEvent: (event: string, path: string) => void,
  warn: Warn,
): Promise<() => Promise<unknown>> {
  const starts = patterns.map(({ prefix }) => resolve(/^(?:\.\.\/)*/.exec(prefix)?.[0] ?? ""));
  const loose = looseFiles(settings);
  const plans: [string[], ChokidarOptions][] = [[[...settings.roots, ...loose], sourceOptions(settings)]];
  if (patterns.length > 0) plans.push([[...new Set(starts)], extraOptions(patterns)]);
  const watchers = plans.map(([paths, options]) =>
    // `atomic` would hold every deletion back for 100 ms and hide backup files; batches do its job instead.
    watch(paths, { ...options, ignoreInitial: true, atomic: false, ignorePermissionErrors: true })
      .on("all", (event, path) => onEvent(event, resolve(path)))
      .on("error", (error) => {
        const cause = codeOf(error) === "ENOSPC" ? "the system's limit of watched files is reached" : causeOf(error);
        if (codeOf(error) !== "ELOOP") warn(`some changes will be missed: ${cause}`);
      }),
  );
  await Promise.all(watchers.map((watcher) => new Promise<void>((ready) => watcher.once("ready", ready))));
  return () => Promise.all(watchers.map((watcher) => watcher.close()));
}
