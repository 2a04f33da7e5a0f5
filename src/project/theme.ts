// Themes: folders that are laid out as sites, whose files and options count where the site has none of its own.
import { existsSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { didYouMean } from "../errors/suggest.js";
import { realPath, shown } from "../system/paths.js";
import { UsageError } from "../system/problems.js";
import { importConfig } from "./config/import-config.js";
import { BUILT_IN_THEMES, type Config, withPathsFrom } from "./config/load.js";
import { localImports } from "./config/local-imports.js";
import type { SiteConfig } from "./config/options.js";
import { statOf } from "./disk.js";
import { burinFolder, packageFolder } from "./packages.js";

const THEME_CONFIGS = ["theme.config.mjs", "theme.config.js", "theme.config.ts"];
/** Where files come from and go to, and what may be published or replaced, is for the site alone to say. */
const NOT_FOR_THEMES = ["src", "dest", "cacheDir", "drafts", "future", "force", "copy", "followSymlinks", "dotfiles"];

function findTheme(name: string, from: string): string {
  if (BUILT_IN_THEMES.includes(name)) return join(burinFolder(), "themes", name);
  const folder = isAbsolute(name) ? name : packageFolder(name, from);
  if (folder !== undefined && statOf(folder)?.isDirectory()) return realPath(folder);
  if (folder !== undefined) throw new UsageError(`the theme ${shown(folder)} is not a folder`);
  const hint = didYouMean(name, BUILT_IN_THEMES) ?? `If it is a package, run: npm install --save-dev ${name}`;
  throw new UsageError(`the theme "${name}" is not "docs", "blog", a folder or an installed package. ${hint}`);
}

/** A config with further options below it. Lists are joined, and objects are merged by their keys. */
export function withDefaults(config: Config, under: Omit<Partial<Config>, "dialect">): Config {
  const merged: Record<string, unknown> = { ...under, ...config };
  for (const [key, value] of Object.entries(under)) {
    const own = config[key as keyof Config];
    if (own === undefined) merged[key] = value;
    else if (key === "languages" || typeof own !== "object" || typeof value !== "object") continue;
    else merged[key] = Array.isArray(value) ? [...value, ...(own as unknown[])] : { ...value, ...own };
  }
  return merged as unknown as Config;
}

async function optionsOf(file: string, folder: string, config: Config): Promise<SiteConfig> {
  if (!config.runsCode && !folder.startsWith(join(burinFolder(), "themes"))) {
    throw new UsageError(`${shown(file)} is code, which --no-config forbids to run`);
  }
  const options = withPathsFrom(folder, await importConfig(file));
  const refused = NOT_FOR_THEMES.find((key) => Object.hasOwn(options, key));
  if (refused) throw new UsageError(`${shown(file)}: a theme cannot set "${refused}"`);
  // The theme vouches for its own functions, and not for the site's.
  if (options.pure === true) options.pure = Object.keys({ ...options.filters, ...options.tests, ...options.globals });
  return options;
}

/** A config with its theme laid below it, and below that the theme which that one builds on. */
export async function withTheme(config: Config, from: string, name = config.theme): Promise<Config> {
  if (!name) return config;
  const folder = findTheme(name, from);
  if (config.themes.includes(folder)) throw new UsageError(`the theme ${shown(folder)} builds on itself`);
  const file = THEME_CONFIGS.map((each) => join(folder, each)).find(existsSync);
  const {
    theme: next = false,
    dialect,
    data,
    define,
    site,
    ...options
  } = file ? await optionsOf(file, folder, config) : {};
  if (file && (dialect ?? "jinja") !== (config.dialect?.name.toLowerCase() ?? "jinja")) {
    throw new UsageError(`the theme ${shown(folder)} is written in another dialect than the site`);
  }
  const adoptedData = { ...define, ...config.adoptedData, site: { ...site, ...(config.adoptedData?.site as object) } };
  const themed = withDefaults(config, {
    content: true,
    ...options,
    layers: data ?? [],
    imports: file ? [file, ...localImports(file)] : [],
  });
  return withTheme({ ...themed, adoptedData, themes: [...config.themes, folder] }, folder, next);
}
