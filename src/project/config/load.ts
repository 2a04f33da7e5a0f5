// Finds the config file, and lays a caller's options over it.

import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { DialectParts } from "../../compiler/dialect.js";
import type { DataLayer } from "../../data/files.js";
import { copyOf } from "../../data/values.js";
import { shown } from "../../system/paths.js";
import { UsageError } from "../../system/problems.js";
import { type Language, loadLanguage } from "../translations.js";
import { loadDialect } from "./dialect.js";
import { importConfig } from "./import-config.js";
import { type BuildOptions, checkOptions, type SiteConfig } from "./options.js";

/** The names that a config file is found by. */
export const CONFIG_NAMES: readonly string[] = ["burin.config.js", "burin.config.mjs"];

/** The config file with a caller's options laid over it. Every path is absolute. */
export interface Config extends Omit<SiteConfig, "data" | "define" | "dialect"> {
  /** The language of the templates, if it is not Jinja. */
  readonly dialect: DialectParts | undefined;
  /** The config file, if there is one. */
  readonly configFile: string | undefined;
  /** The `dest` that the config file sets. It is never read as a source, even in a build to another folder. */
  readonly usualDest: string | undefined;
  /** Whether scripts in the site's folders may be run. `--no-config` says that they may not. */
  readonly runsCode: boolean;
  /** The locale and the catalog, if either is set. */
  readonly language: Language | undefined;
  /** The data files and variables, later ones winning. */
  readonly layers: readonly DataLayer[];
}

function findConfig(src: string | undefined): string | undefined {
  const folders = src === undefined ? ["."] : [src, "."];
  return folders.flatMap((folder) => CONFIG_NAMES.map((name) => resolve(folder, name))).find(existsSync);
}

function withPathsFrom(folder: string, options: SiteConfig): SiteConfig {
  const resolved = { ...options };
  for (const key of ["src", "dest", "cacheDir", "translations"] as const) {
    if (options[key]) resolved[key] = resolve(folder, options[key]);
  }
  for (const key of ["roots", "data"] as const) {
    if (options[key]) resolved[key] = options[key].map((path) => (path === "-" ? path : resolve(folder, path)));
  }
  return resolved;
}

/** Loads the config file. The caller's options replace its own; data, filters, tests and globals are added. */
export async function loadConfig(options: BuildOptions): Promise<Config> {
  if (typeof options !== "object" || options === null) throw new UsageError("the options must be an object");
  const { config, ...rest } = options;
  if (config !== undefined && config !== false && typeof config !== "string") {
    throw new UsageError('the option "config" must be a path or false');
  }
  const given = withPathsFrom(".", checkOptions(rest, ""));
  const configFile = config === false ? undefined : config === undefined ? findConfig(given.src) : resolve(config);
  const file = configFile === undefined ? {} : withPathsFrom(dirname(configFile), await importConfig(configFile));
  const layers = [file, given].flatMap(({ data = [], define = {} }): DataLayer[] => [...data, copyOf(define)]);
  for (const layer of layers) {
    if (typeof layer === "string" && layer !== "-" && !existsSync(layer)) {
      throw new UsageError(`the data file ${shown(layer)} does not exist`);
    }
  }
  return {
    ...file,
    ...given,
    filters: { ...file.filters, ...given.filters },
    tests: { ...file.tests, ...given.tests },
    globals: { ...file.globals, ...given.globals },
    configFile,
    dialect: await loadDialect({ ...file, ...given }),
    language: await loadLanguage({ ...file, ...given }),
    runsCode: config !== false,
    usualDest: file.dest,
    layers,
  };
}
