// Builds, then builds again after each batch of file events.

import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { CONFIG_NAMES, loadConfig } from "../../project/config/load.js";
import type { BuildOptions } from "../../project/config/options.js";
import type { PathPattern } from "../../project/config/patterns.js";
import { type BuildResult, emptyResult } from "../../project/config/result.js";
import { compilePatterns, resolveSettings, type Settings } from "../../project/config/settings.js";
import { statOf } from "../../project/disk.js";
import { isExcludedPackages } from "../../project/sources/scan.js";
import { type FileEvent, FileWatcher, isBusyFolder } from "../../project/watch.js";
import { isUnderAny, nameWithin, relativeToCwd, shown } from "../../system/paths.js";
import { causeOf, type Warn } from "../../system/problems.js";
import { Builder } from "../build.js";
import { resolveSite } from "../presets/index.js";
import type { Progress } from "../write/publisher.js";
import { type Change, describeBatch } from "./changes.js";

/** Told of what a watcher does. */
export interface WatchListener {
  /** After the first build, with no changes, and after each batch that changed something. */
  onBuild(result: BuildResult, changes: readonly Change[]): void;
  /** A problem outside any build, such as a config file that no longer loads. */
  onWarning: Warn;
  onProgress?: Progress;
}

/** Keeps DEST up to date until it is closed. */
export class Watcher {
  settings: Settings;
  builder: Builder;
  /** Why the config in force is not the one on disk. */
  configError: string | undefined;
  /** Settles when the builds that have begun are over. */
  idle: Promise<void> = Promise.resolve();
  readonly #options: BuildOptions;
  readonly #listener: WatchListener;
  readonly #files: FileWatcher;
  /** The patterns of `--watch-add`. */
  #extra: readonly PathPattern[];
  /** The files that the site depends on, and that are polled. */
  readonly #outside = new Set<string>();
  /** The events that no build has seen yet. */
  #events = new Map<string, FileEvent>();
  /** Which folders of the disk the roots were when the system was told of them. */
  #watchedRoots = "";
  #isClosed = false;

  /** `options` are those that gave `settings`, for when the config file changes. */
  constructor(options: BuildOptions, settings: Settings, listener: WatchListener) {
    this.#options = options;
    this.#listener = listener;
    this.settings = settings;
    this.#extra = compilePatterns("--watch-add", settings.config.watchAdd);
    this.builder = new Builder(settings);
    this.#files = new FileWatcher((events) => {
      for (const [path, event] of events)
        this.#events.set(path, { ...event, existed: (this.#events.get(path) ?? event).existed });
      this.#queue(() => this.#flush());
    }, listener.onWarning);
  }

  /** Starts watching, and only then builds, so that no edit falls between the two. */
  start(): Promise<void> {
    this.idle = this.#begin([]);
    return this.idle;
  }

  /** Builds again if DEST has lost one of these outputs, as when a script has cleaned it up. */
  restore(names: readonly string[]): Promise<void> {
    return this.#queue(async () => {
      const isLost = (name: string): boolean =>
        this.builder.hasWritten(name) && !existsSync(join(this.settings.dest, name));
      if (names.some(isLost)) this.#listener.onBuild(await this.#build(true), []);
    });
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.idle;
    await this.#files.close();
  }

  async #begin(changes: readonly Change[]): Promise<void> {
    const { config, roots } = this.settings;
    await this.#watch();
    this.#files.poll(roots);
    this.#poll([
      ...this.#configFiles(),
      ...config.layers.filter((layer) => typeof layer === "string"),
      ...config.mounts.map(({ path }) => path),
    ]);
    this.#listener.onBuild(await this.#build(false), changes);
  }

  #rootsNow(): string {
    return this.settings.roots.map((root) => `${statOf(root)?.ino} ${statOf(root)?.birthtimeMs}`).join();
  }

  async #watch(): Promise<void> {
    const { roots, config } = this.settings;
    const mounted = config.mounts.map(({ path }) => path).filter((path) => statOf(path)?.isDirectory());
    const starts = this.#extra.map(({ prefix }) => resolve(/^(?:\.\.\/)*/.exec(prefix)?.[0] ?? ""));
    this.#watchedRoots = this.#rootsNow();
    const isIgnored = (path: string): boolean =>
      !this.#isAmongSources(path) &&
      !this.#extra.some((pattern) => reaches(pattern, path)) &&
      !roots.some((root) => starts.length > 0 && nameWithin(path, root));
    await this.#files.watch([...new Set([...roots, ...mounted, ...starts])], isIgnored);
  }

  /** Whether the system reports on a path, as one that may hold sources. */
  #isAmongSources(path: string): boolean {
    const { roots, outputs, src, config } = this.settings;
    if (roots.includes(path)) return true;
    const holds = (folder: string): boolean => nameWithin(folder, path) !== undefined;
    if (!(roots.some(holds) || config.mounts.some((mount) => holds(mount.path)))) return false;
    if (outputs.some(holds) || config.ignored.includes(path) || (isBusyFolder(path) && !config.dotfiles)) return false;
    return basename(path) !== "node_modules" || !isExcludedPackages(this.settings, nameWithin(src, path) ?? "");
  }

  #poll(paths: readonly string[]): void {
    for (const path of paths) this.#outside.add(path);
    this.#files.poll(paths);
  }

  async #build(onlyPagesChanged: boolean): Promise<BuildResult> {
    const result = await this.builder.build({ onProgress: this.#listener.onProgress, onlyPagesChanged });
    const { linked, read } = this.builder.dependencies();
    const scanned = new Set(this.builder.tree?.paths.values());
    const isUnheard = (path: string): boolean =>
      !(scanned.has(path) && this.#isAmongSources(path)) && !path.includes("node_modules");
    this.#poll([...linked, ...read.filter(isUnheard)]);
    return result;
  }

  #queue(work: () => Promise<void>): Promise<void> {
    this.idle = this.idle
      .then(() => (this.#isClosed ? undefined : work()))
      .catch((error) => this.#listener.onWarning(causeOf(error)));
    return this.idle;
  }

  async #flush(): Promise<void> {
    const { roots } = this.settings;
    const events = this.#events;
    this.#events = new Map();
    // The system goes on watching a folder that has been deleted or moved away, and not the one that took its place.
    const isMoved =
      this.#rootsNow() !== this.#watchedRoots || roots.some((root) => events.get(root)?.existed === false);
    const paths = [...events.keys()].filter((path) => !roots.includes(path));
    const configFile = paths.find((path) => this.#isConfig(path));
    if (configFile && (await this.#reconfigure())) {
      return this.#begin([{ path: relativeToCwd(configFile), type: "build", change: 2 }]);
    }
    if (isMoved) await this.#watch();
    const { tree, plan, report } = this.builder;
    const pages = new Set(Array.from(tree?.pages.keys() ?? [], (name) => tree?.paths.get(name)));
    const isBuilt = isMoved || paths.some((path) => this.#isAmongSources(path) || this.#outside.has(path));
    const result = isBuilt ? await this.#build(!isMoved && paths.every((path) => pages.has(path))) : emptyResult();
    const batch = { events, result, copiesBefore: plan?.files ?? new Set(), outside: this.#outside };
    const changes = describeBatch(batch, this.settings, this.builder, this.#extra);
    const isNews = changes.length + result.warnings.length > 0 || report.hasErrors !== this.builder.report.hasErrors;
    if (isNews) this.#listener.onBuild(result, changes);
  }

  /** Loads the config file again. If it is broken or gone, the old one stays in force. */
  async #reconfigure(): Promise<boolean> {
    try {
      const config = await loadConfig(this.#options);
      const { configFile } = this.settings.config;
      // Without its config, a site could publish what that excludes. One that is renamed in its folder is not gone.
      if (configFile && !existsSync(configFile) && dirname(configFile) !== dirname(config.configFile ?? "")) {
        throw new Error(`the config file ${shown(configFile)} is gone`);
      }
      const settings = resolveSettings(await resolveSite(config), this.settings.mode);
      const extra = compilePatterns("--watch-add", settings.config.watchAdd);
      [this.builder, this.settings, this.#extra, this.configError] = [
        new Builder(settings),
        settings,
        extra,
        undefined,
      ];
      return true;
    } catch (error) {
      this.configError = causeOf(error);
      this.#listener.onWarning(`${this.configError}\nThe last config that worked stays in use.`);
      return false;
    }
  }

  /** The files that the config was made from, and those that would be found as the config file now. */
  #configFiles(): string[] {
    const { src, root, config } = this.settings;
    const folders = this.#options.config === undefined ? [src, root] : [];
    const possible = folders.flatMap((folder) => CONFIG_NAMES.map((name) => join(folder, name)));
    return [config.configFile, config.language?.file, ...config.imports, ...possible].filter(
      (path) => path !== undefined,
    );
  }

  #isConfig(path: string): boolean {
    return this.#configFiles().includes(path);
  }
}

/** Only the folders that a pattern of `--watch-add` can reach are entered, and dependencies only if it names them. */
function reaches({ prefix, label }: PathPattern, path: string): boolean {
  if ((isBusyFolder(path) || basename(path) === "node_modules") && !label.includes(basename(path))) return false;
  const relative = relativeToCwd(path).normalize("NFC");
  return relative.startsWith(prefix) || isUnderAny(prefix, new Set([relative]));
}
