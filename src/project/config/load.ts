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
import { localImports } from "./local-imports.js";
import { type BuildOptions, checkOptions, type SiteConfig } from "./options.js";
import type { Plugin } from "./plugin.js";

/** The names that a config file is found by. */
export const CONFIG_NAMES: readonly string[] = ["js", "mjs", "ts", "mts"].map((ending) => `burin.config.${ending}`);

/** The themes that ship with Burin. A folder of such a name is meant only by `./docs`. */
export const BUILT_IN_THEMES: readonly string[] = ["docs", "blog"];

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
  /** The files that the config was made from besides the config file, such as the modules that it imports. */
  readonly imports: readonly string[];
  /** The plugins that a caller gave, whose code no file stands for. */
  readonly givenPlugins: readonly Plugin[];
  /** Whether it is that of a site, with the preset and the theme laid below it. */
  readonly isSite?: boolean;
  /** The project's folder, where it is known before SRC is. */
  readonly root?: string;
  /** The folders of the theme and of those that it builds on, nearest first. */
  readonly themes: readonly string[];
  /** Files and folders from outside SRC that count as if they were in it. */
  readonly mounts: readonly { readonly name: string; readonly path: string }[];
  /** Files and folders inside SRC that are no part of the site. */
  readonly ignored: readonly string[];
  /** Variables from another tool's config, over which the site's own data files win. */
  readonly adoptedData?: Record<string, unknown>;
  /** Whether the sources were written for GitHub or for another tool, and so are not templates unless they say so. */
  readonly isAdopted?: boolean;
  /** The site builder that the sources were written for. */
  readonly formerBuilder?: "MkDocs" | "Hugo" | "Zola" | "Jekyll";
  /** The folders in which snippets are looked for, and whether a missing one is only a warning. */
  readonly snippets?: { readonly folders: readonly string[]; readonly mayBeMissing: boolean };
}

function findConfig(src: string | undefined): string | undefined {
  const folders = src === undefined ? ["."] : [src, "."];
  return folders.flatMap((folder) => CONFIG_NAMES.map((name) => resolve(folder, name))).find(existsSync);
}

/** Options whose paths start at a folder, with those paths made absolute. */
export function withPathsFrom(folder: string, options: SiteConfig): SiteConfig {
  const resolved = { ...options };
  const { theme } = options;
  const isFolder = theme && !BUILT_IN_THEMES.includes(theme) && existsSync(resolve(folder, theme));
  if (theme && (isFolder || theme[0] === ".")) resolved.theme = resolve(folder, theme);
  for (const key of ["src", "dest", "cacheDir", "translations"] as const) {
    if (options[key]) resolved[key] = resolve(folder, options[key]);
  }
  for (const key of ["roots", "data"] as const) {
    if (options[key]) resolved[key] = options[key].map((path) => (path === "-" ? path : resolve(folder, path)));
  }
  return resolved;
}

/** Loads the config file. The caller's options replace its own; data, functions and plugins are added. */
export async function loadConfig(options: BuildOptions): Promise<Config> {
  if (typeof options !== "object" || options === null) throw new UsageError("the options must be an object");
  const { config, ...rest } = options;
  if (config !== undefined && config !== false && typeof config !== "string") {
    throw new UsageError('the option "config" must be a path or false');
  }
  const given = withPathsFrom(".", checkOptions(rest, ""));
  const configFile = config === false ? undefined : config === undefined ? findConfig(given.src) : resolve(config);
  const file = configFile === undefined ? {} : withPathsFrom(dirname(configFile), await importConfig(configFile));
  const layers = [file, given].flatMap(({ site, data = [], define = {} }): DataLayer[] => [
    ...(site ? [{ site: copyOf(site) }] : []),
    ...data,
    copyOf(define),
  ]);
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
    imports: configFile === undefined ? [] : localImports(configFile),
    givenPlugins: given.plugins ?? [],
    plugins: [...(file.plugins ?? []), ...(given.plugins ?? [])],
    themes: [],
    mounts: [],
    ignored: [],
  };
}
