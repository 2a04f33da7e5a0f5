// What a config file or a caller may set, and the check of it.

import type { CheckConfig } from "../../check/config.js";
import type { EnvironmentOptions } from "../../environment/environment-options.js";
import { didYouMean } from "../../errors/suggest.js";
import type { FunctionDefinition } from "../../runtime/state/public-types.js";
import { BOOLEAN, FUNCTION, findWrongOption, OBJECT, oneOf, type Rule, TEXT } from "../../support/options.js";
import { UsageError } from "../../system/problems.js";
import type { Plugin, SitePage } from "./plugin.js";
import type { BuildResult } from "./result.js";

/** What `burin.config.js` exports by default. Each flag of the command is here, in camelCase. */
export interface SiteConfig {
  /** The folder of the sources. */
  src?: string;
  /** The folder that the site is written to. By default `_site` at the project's root. */
  dest?: string;
  /** The language of the templates. With `"nunjucks"`, `.njk` files are pages too. By default `"jinja"`. */
  dialect?: "jinja" | "nunjucks";
  /** Build a content site, in which each Markdown file is a page. A theme turns this on. */
  content?: boolean;
  /** `"docs"`, `"blog"`, a folder or a package, which gives layouts, assets, data, pages and plugins. */
  theme?: string | false;
  /** The variable `site`: the title, and whatever else the layouts read. */
  site?: Record<string, unknown>;
  /** Front matter for every page of a content site, below that of the `_defaults` files. */
  defaults?: Record<string, unknown>;
  /** Plugins, which run in this order. */
  plugins?: readonly Plugin[];
  /** The languages of a content site, such as `["en", "de"]`. The first stays at the root. */
  languages?: readonly string[];
  /** Also build the pages that are held back, such as drafts. The server of a content site does so by default. */
  drafts?: boolean;
  /** Also build the pages whose date is in the future. */
  future?: boolean;
  /** Replace and remove files in `dest` that Burin did not write, or that were changed since. */
  force?: boolean;
  /** Give each picture its size and smaller versions. It needs sharp. */
  images?: boolean;
  /** Publish a feed of the newest pages. It needs `baseUrl`. */
  feed?: boolean;
  /** Publish a sitemap. It needs `baseUrl`. */
  sitemap?: boolean;
  /** Give each page the date of its last commit. */
  lastCommit?: boolean;
  /** Give each page `site_nav`: the sidebar of a manual, and the page's place in it. */
  navigation?: boolean;
  /** The keys of the front matter that pages are grouped by, besides `tags`. */
  taxonomies?: readonly string[];
  /** Where the site is published, such as `https://example.com/blog/`. Root-relative links get its path. */
  baseUrl?: string;
  /** What a dead link inside the site is. A content site warns by default. */
  checkLinks?: false | "warn" | "error";
  /**
   * Make a search index. `"built-in"` needs nothing installed. `true` uses Pagefind, and so does `"auto"`, under which
   * its absence is only a warning.
   */
  search?: boolean | "auto" | "built-in";
  /** Gets the HTML of each page before it is written, and gives the HTML to write. */
  transform?: (html: string, page: SitePage) => string | undefined | Promise<string | undefined>;
  /** Runs after each build. */
  afterBuild?: (result: BuildResult) => unknown;
  /**
   * Declares that code of the config always gives the same result for the same arguments, so that pages which use it
   * can be cached. It is `true` for all of it, or a list of the names of filters, tests and globals, and of the keys
   * `markdown`, `extensions`, `environment` and `transform`.
   */
  pure?: boolean | readonly string[];
  /** Patterns of the files to copy, matched from the start of the path as by Python's `re.match`. */
  copy?: readonly (string | RegExp)[];
  /** Patterns of files to render besides the `.html` ones, such as a feed. */
  render?: readonly (string | RegExp)[];
  /** Patterns of the files that are neither rendered nor copied. */
  exclude?: readonly (string | RegExp)[];
  /** More folders of templates, tried in order after `src`. */
  roots?: readonly string[];
  /** Also render and copy dot files and what is in dot folders. */
  dotfiles?: boolean;
  /** Follow symlinks that lead out of `src` and the roots. */
  followSymlinks?: boolean;
  /** `false` turns escaping off. */
  autoescape?: boolean;
  /** Make the use of an undefined value an error. */
  strict?: boolean;
  /** Data files of variables. Later ones win. */
  data?: readonly string[];
  /** The language of dates and numbers, such as `de` or `pt-BR`. It also turns on `trans` and `_()`. */
  locale?: string;
  /** A `.po` or `.mo` catalog, or a folder that holds one for `locale`. */
  translations?: string;
  /** Variables that win over those from files. */
  define?: Record<string, unknown>;
  /** `false` renders every page and converts all Markdown anew. */
  cache?: boolean;
  /** Where the cache is kept. By default `.burin-cache` at the project's root. */
  cacheDir?: string;
  /** Patterns of further paths, relative to the working directory, whose changes are reported. */
  watchAdd?: readonly (string | RegExp)[];
  /** The address that the server listens on. */
  host?: string;
  /** The port that the server listens on. */
  port?: number;
  /** The URL path of the server's event stream. */
  sseUrl?: string;
  /** How much the command prints: `debug`, `info`, `warning`, `error` or `critical`. */
  logLevel?: string;
  /** What `burin check` and the language server report. */
  check?: CheckConfig;
  /** Filters by name. They may be async. */
  filters?: Record<string, FunctionDefinition>;
  /** Tests by name. They may be async. */
  tests?: Record<string, FunctionDefinition>;
  /** Values and functions by name. They may be async. */
  globals?: Record<string, unknown>;
  /** Extensions beside `extras`, which is always on. */
  extensions?: EnvironmentOptions["extensions"];
  /** Markdown plugins, or a converter. */
  markdown?: EnvironmentOptions["markdown"];
  /** Other options of the environment, such as `trimBlocks`. */
  environment?: Omit<EnvironmentOptions, "loader" | "extensions" | "markdown" | "autoReload">;
}

/** The options of a build. They win over the config file. */
export interface BuildOptions extends SiteConfig {
  /** The config file, or `false` for none. By default `burin.config.js` or `.mjs` in `src` or the working directory. */
  config?: string | false;
}

const [, isText] = TEXT;
const isFunction = (value: unknown): boolean => typeof ((value as { run?: unknown })?.run ?? value) === "function";
const isTexts = (value: unknown): boolean => Array.isArray(value) && value.every(isText);

const isPlugin = (value: unknown): boolean => OBJECT[1](value) && isText((value as Plugin).name);
const isLanguage = (value: unknown): boolean => isText(value) && /^[a-z]{2,3}(?:[-_][a-z\d]{2,8})*$/i.test(`${value}`);

/** Whether a value can be the option `baseUrl`. */
export function isBaseUrl(value: unknown): boolean {
  if (typeof value !== "string" || !/^(?:https?:\/\/[^/]|\/(?!\/))[^?#\\]*$/i.test(value)) return false;
  return URL.canParse(value, "http://localhost");
}

const PATHS: Rule = ["an array of paths", isTexts];
const NAMES: Rule = ["an array of names", isTexts];
const FUNCTIONS: Rule = [
  "an object of functions",
  (value) => OBJECT[1](value) && Object.values(value as object).every(isFunction),
];
const PATTERNS: Rule = [
  "an array of patterns",
  (value) => Array.isArray(value) && value.every((item) => typeof item === "string" || item instanceof RegExp),
];

const RULES: Readonly<Record<keyof SiteConfig, Rule>> = {
  src: TEXT,
  dest: TEXT,
  dialect: oneOf("jinja", "nunjucks"),
  content: BOOLEAN,
  theme: ["a name, a folder or false", (value) => value === false || isText(value)],
  site: OBJECT,
  defaults: OBJECT,
  plugins: [
    "an array of plugins, each an object with a name",
    (value) => Array.isArray(value) && value.every(isPlugin),
  ],
  languages: [
    'an array of languages, such as ["en", "de"]',
    (value) => Array.isArray(value) && value.every(isLanguage),
  ],
  drafts: BOOLEAN,
  future: BOOLEAN,
  force: BOOLEAN,
  images: BOOLEAN,
  feed: BOOLEAN,
  sitemap: BOOLEAN,
  lastCommit: BOOLEAN,
  navigation: BOOLEAN,
  taxonomies: NAMES,
  baseUrl: ['a URL such as "https://example.com/blog/", or a path such as "/blog/"', isBaseUrl],
  checkLinks: ['false, "warn" or "error"', (value) => value === false || value === "warn" || value === "error"],
  search: ['true, false, "auto" or "built-in"', (value) => [true, false, "auto", "built-in"].includes(value as never)],
  transform: FUNCTION,
  afterBuild: FUNCTION,
  pure: ["true, false or an array of names", (value) => typeof value === "boolean" || isTexts(value)],
  copy: PATTERNS,
  render: PATTERNS,
  exclude: PATTERNS,
  roots: PATHS,
  dotfiles: BOOLEAN,
  followSymlinks: BOOLEAN,
  autoescape: BOOLEAN,
  strict: BOOLEAN,
  data: PATHS,
  locale: TEXT,
  translations: TEXT,
  define: OBJECT,
  cache: BOOLEAN,
  cacheDir: TEXT,
  watchAdd: PATTERNS,
  host: TEXT,
  port: ["a number from 0 to 65535", (value) => Number.isInteger(value) && Number(value) >= 0 && Number(value) < 65536],
  sseUrl: [
    'a URL path, such as "/events"',
    (value) => typeof value === "string" && /^(?!\w+:)\/?[^/?#][^?#]*$/.test(value),
  ],
  logLevel: TEXT,
  check: OBJECT,
  filters: FUNCTIONS,
  tests: FUNCTIONS,
  globals: OBJECT,
  extensions: ["an array of extensions", Array.isArray],
  markdown: OBJECT,
  environment: OBJECT,
};

// biome-ignore format: a list
const PLUGIN_KEYS: Readonly<Record<keyof Plugin, true>> = {
  name: true, filters: true, globals: true, variables: true, properties: true, claim: true, arrange: true,
  source: true, content: true, missing: true, html: true, elements: true, url: true, output: true, generate: true, done: true,
};

/** A flag that repeats may be given one value without a list around it. */
function isLoneItem(name: string, value: unknown): boolean {
  const isList = [PATHS, PATTERNS, NAMES].includes(RULES[name as keyof SiteConfig]);
  return isList && (isText(value) || value instanceof RegExp);
}

/** A misspelt hook would never run. */
function checkHooks(plugin: Plugin, where: string): void {
  const unknown = Object.keys(plugin).find((key) => !Object.hasOwn(PLUGIN_KEYS, key));
  if (unknown === undefined) return;
  const hint = didYouMean(unknown, Object.keys(PLUGIN_KEYS)) ?? "";
  throw new UsageError(`${where}the plugin "${plugin.name}" has the unknown hook "${unknown}". ${hint}`.trimEnd());
}

function hintForUnknown(name: string): string {
  if (/^(title|description|logo)$/.test(name)) return 'What layouts show goes in "site".';
  if (/^(trim|lstrip|keep|newline|line|finalize|limits|undefined|immutable)|String$/.test(name)) {
    return 'Options of the engine go in "environment".';
  }
  return didYouMean(name.replace(/^dir(?=[A-Z])/, ""), Object.keys(RULES)) ?? "";
}

/** The options that are set. Throws a {@link UsageError} that names the first unknown or mistyped one. */
export function checkOptions(options: unknown, where: string): SiteConfig {
  if (!OBJECT[1](options)) throw new UsageError(`${where}the options must be an object`);
  const given = Object.fromEntries(
    Object.entries(options as object)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => [name, isLoneItem(name, value) ? [value] : value]),
  );
  const { name, expected } = findWrongOption(given, RULES) ?? {};
  if (name === undefined) {
    for (const plugin of (given as SiteConfig).plugins ?? []) checkHooks(plugin, where);
    return given;
  }
  if (!expected) throw new UsageError(`${where}unknown option "${name}". ${hintForUnknown(name)}`.trimEnd());
  const hint = name === "data" ? '; variables go in "define"' : "";
  throw new UsageError(`${where}the option "${name}" must be ${expected}${hint}`);
}
