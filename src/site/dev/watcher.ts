// Builds, then builds again after each batch of file events.

import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { isSiteData } from "../../data/files.js";
import { isSiteTemplate } from "../../project/config/dialect.js";
import { CONFIG_NAMES, loadConfig } from "../../project/config/load.js";
import type { BuildOptions } from "../../project/config/options.js";
import type { PathPattern } from "../../project/config/patterns.js";
import { compilePatterns, resolveSettings, type Settings } from "../../project/config/settings.js";
import type { Edits } from "../../project/sources/edits.js";
import { isDataScript, isDefaultsFile } from "../../project/sources/roles.js";
import { isHtml, isMarkdown, nameWithin, realPath, relativeToCwd, shown } from "../../system/paths.js";
import { causeOf, type Warn } from "../../system/problems.js";
import { Builder, type Progress } from "../builder.js";
import type { Plan } from "../output/plan.js";
import { type BuildResult, emptyResult } from "../result.js";
import { type Change, EventLog } from "./changes.js";
import { Lookout } from "./lookout.js";
import { looseFiles, observe } from "./observe.js";

/** How long a batch stays open after an event. A deletion waits longer, as it may be the first half of a save. */
const QUIET_MILLISECONDS = 8;
const QUIET_AFTER_DELETION = 40;
/** A file that never stops changing must not put builds off for ever. */
const LONGEST_BATCH = 500;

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
  /** Settles when the builds that have begun are over. */
  idle: Promise<void> = Promise.resolve();
  readonly #options: BuildOptions;
  readonly #listener: WatchListener;
  #patterns: readonly PathPattern[];
  #events = new EventLog();
  #timer: NodeJS.Timeout | undefined;
  #batchStart = 0;
  #stop: (() => Promise<unknown>) | undefined;
  #lookout: Lookout | undefined;
  /** Whether a symlink has come to lead to something that is not being watched. */
  #isBlind = false;

  /** `options` are those that gave `settings`, for when the config file changes. */
  constructor(options: BuildOptions, settings: Settings, listener: WatchListener) {
    this.#options = options;
    this.#listener = listener;
    this.settings = settings;
    this.#patterns = compilePatterns("--watch-add", settings.config.watchAdd);
    this.builder = new Builder(settings);
  }

  /** Starts watching, and only then builds, so that no edit falls between the two. */
  start(): Promise<void> {
    this.#lookout = new Lookout((event, path, isNew) => {
      this.#isBlind ||= isNew;
      this.#onEvent(event, path);
    });
    this.idle = this.#begin([]);
    return this.idle;
  }

  /** Builds again if DEST has lost one of these outputs, as when a script has cleaned it up. */
  restore(names: readonly string[]): Promise<void> {
    return this.#queue(async () => {
      const { builder, settings } = this;
      const isLost = (name: string): boolean =>
        builder.plan.has(name) && !builder.errorOf(name) && !existsSync(join(settings.dest, name));
      if (names.some(isLost)) this.#listener.onBuild(await this.#build(), []);
    });
  }

  async close(): Promise<void> {
    this.#lookout?.close();
    await this.idle;
    await this.#stop?.();
    clearTimeout(this.#timer);
    await this.idle;
  }

  async #begin(changes: readonly Change[]): Promise<void> {
    await this.#observe();
    this.#listener.onBuild(await this.#build(), changes);
  }

  async #observe(): Promise<void> {
    await this.#stop?.();
    this.#isBlind = false;
    this.#stop = await observe(this.settings, this.#patterns, this.#onEvent, this.#listener.onWarning);
  }

  async #build(edits?: Edits): Promise<BuildResult> {
    const result = await this.builder.build(edits, this.#listener.onProgress);
    this.#lookout?.add(this.builder.linkedPaths());
    return result;
  }

  #queue(work: () => Promise<void>): Promise<void> {
    this.idle = this.idle.then(work).catch((error) => this.#listener.onWarning(causeOf(error)));
    return this.idle;
  }

  readonly #onEvent = (event: string, path: string): void => {
    const now = performance.now();
    this.#events.add(event, path);
    this.#lookout?.note(event, path);
    if (!this.#timer) this.#batchStart = now;
    else if (now - this.#batchStart > LONGEST_BATCH) return;
    clearTimeout(this.#timer);
    const flush = (): void => {
      this.#timer = undefined;
      this.#queue(() => this.#flush());
    };
    this.#timer = setTimeout(flush, event.startsWith("unlink") ? QUIET_AFTER_DELETION : QUIET_MILLISECONDS);
  };

  async #flush(): Promise<void> {
    const events = this.#events;
    this.#events = new EventLog();
    const paths = events.paths();
    const configFile = paths.find((path) => this.#isConfig(path));
    if (configFile && (await this.#reconfigure())) {
      return this.#begin([{ path: relativeToCwd(configFile), type: "build", change: 2 }]);
    }
    const wasBlind = this.#isBlind;
    if (wasBlind) await this.#observe();
    const planBefore = this.builder.plan;
    const names = new Set(paths.flatMap((path) => this.#namesOf(path)));
    const touchesData = paths.some((path) => this.#isLoose(path));
    const isBuilt = wasBlind || names.size > 0 || touchesData;
    const result = isBuilt ? await this.#build(wasBlind ? undefined : { names, touchesData }) : emptyResult();
    const changes = this.#describe(events, result, planBefore);
    if (changes.length > 0 || result.warnings.length > 0) this.#listener.onBuild(result, changes);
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
      const settings = resolveSettings(config);
      const patterns = compilePatterns("--watch-add", settings.config.watchAdd);
      [this.builder, this.settings, this.#patterns] = [new Builder(settings), settings, patterns];
      return true;
    } catch (error) {
      this.#listener.onWarning(`${causeOf(error)}\nThe last config that worked stays in use.`);
      return false;
    }
  }

  /** Whether a path is the config file or the catalog, or would be found as the config file now. */
  #isConfig(path: string): boolean {
    const { src, config } = this.settings;
    if ([config.configFile, config.language?.file].some((file) => file && isFile(path, file))) return true;
    return this.#options.config === undefined && CONFIG_NAMES.includes(nameWithin(src, path) ?? "");
  }

  #isLoose(path: string): boolean {
    return looseFiles(this.settings).some((file) => isFile(path, file));
  }

  /** The names that a path has in the roots that hold it. */
  #namesOf(path: string): string[] {
    const { roots, outputs } = this.settings;
    if (outputs.some((output) => nameWithin(output, path) !== undefined)) return [];
    return roots.map((root) => nameWithin(root, path)).filter((name) => name !== undefined);
  }

  /** The files that were edited, then the outputs that changed through them. */
  #describe(events: EventLog, result: BuildResult, planBefore: Plan): Change[] {
    const { tree, changedTemplates } = this.builder;
    const changes = new Map<string, Change>();
    const add = (path: string, type: Change["type"], change: Change["change"]): void => {
      if (!changes.has(`${type} ${path}`)) changes.set(`${type} ${path}`, { path, type, change });
    };
    for (const [path, kind] of events.files()) {
      const [name] = this.#namesOf(path);
      const relative = relativeToCwd(path);
      if (name === undefined) {
        if (this.#isLoose(path)) add(relative, "build", kind);
      } else if (tree?.copies.has(name) || planBefore.get(name)?.kind === "copy") add(name, "copy", kind);
      else if (changedTemplates.has(name) || this.#isLoose(path) || this.#isSource(name)) add(name, "build", kind);
      if (this.#patterns.some((pattern) => pattern.test(relative))) add(relative, "watch", kind);
    }
    for (const name of result.written) add(name, "build", 2);
    for (const name of result.copied) add(name, "copy", planBefore.has(name) ? 2 : 1);
    for (const name of result.removed) add(name, isHtml(name) ? "build" : "copy", 3);
    return [...changes.values()];
  }

  #isSource(name: string): boolean {
    const { exclude, config } = this.settings;
    if (!config.dotfiles && /(^|\/)\./.test(name)) return false;
    if (isDataScript(this.settings, name) || isDefaultsFile(this.settings, name)) return true;
    const isTemplate = isSiteTemplate(name, config.dialect) || isMarkdown(name);
    return isSiteData(name) || (isTemplate && !exclude.some((pattern) => pattern.test(name)));
  }
}

function isFile(path: string, file: string): boolean {
  return path === file || path === realPath(file);
}
