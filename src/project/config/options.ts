// What a config file or a caller may set, and the check of it.

import type { DiagnosticCode } from "../../check/findings.js";
import type { EnvironmentOptions } from "../../environment/environment-options.js";
import { didYouMean } from "../../errors/suggest.js";
import type { FunctionDefinition } from "../../runtime/state/public-types.js";
import type { BuildResult } from "../../site/result.js";
import { BOOLEAN, FUNCTION, findWrongOption, OBJECT, oneOf, type Rule, TEXT } from "../../support/options.js";
import { UsageError } from "../../system/problems.js";

/** A page as templates and hooks see it: its front matter, and what Burin knows of it. */
export interface SitePage {
  /** The path of its source inside `src`. */
  readonly path: string;
  /** Its URL from the root of the site, without the path of `baseUrl`. */
  readonly url: string;
  /** A key of the front matter, or a property such as `summary`. */
  readonly [key: string]: unknown;
}

/** What `burin.config.js` exports by default. Each flag of the command is here, in camelCase. */
export interface SiteConfig {
  /** The folder of the sources. */
  src?: string;
  /** The folder that the site is written to. */
  dest?: string;
  /** The language of the templates. With `"nunjucks"`, `.njk` files are pages too. By default `"jinja"`. */
  dialect?: "jinja" | "nunjucks";
  /** Build a content site, in which each Markdown file is a page and other files are copied. */
  content?: boolean;
  /** Also build the pages that are marked `draft`. The server does so by default. */
  drafts?: boolean;
  /** The keys of the front matter that pages are grouped by, besides `tags`. */
  taxonomies?: readonly string[];
  /** Where the site is published, such as `https://example.com/blog/`. Root-relative links get its path. */
  baseUrl?: string;
  /** What a dead link inside the site is. A content site warns by default. */
  checkLinks?: false | "warn" | "error";
  /** Index the pages with Pagefind, which has to be installed. With `"auto"`, its absence is only a warning. */
  search?: boolean | "auto";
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
  /** Where the cache and the list of written files are kept. By default `.burin-cache` beside `dest`. */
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
  check?: {
    /** The codes that are not reported. */
    ignore?: readonly DiagnosticCode[];
    /** The command fails with more warnings than this. */
    maxWarnings?: number;
    /** A module that exports the app's `Environment`, relative to the config file. */
    environment?: string;
  };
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

function isBaseUrl(value: unknown): boolean {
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
  drafts: BOOLEAN,
  taxonomies: NAMES,
  baseUrl: ['a URL such as "https://example.com/blog/", or a path such as "/blog/"', isBaseUrl],
  checkLinks: ['false, "warn" or "error"', (value) => value === false || value === "warn" || value === "error"],
  search: ['true, false or "auto"', (value) => typeof value === "boolean" || value === "auto"],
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

/** A flag that repeats may be given one value without a list around it. */
function isLoneItem(name: string, value: unknown): boolean {
  const isList = [PATHS, PATTERNS, NAMES].includes(RULES[name as keyof SiteConfig]);
  return isList && (isText(value) || value instanceof RegExp);
}

function hintForUnknown(name: string): string {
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
  if (name === undefined) return given;
  if (!expected) throw new UsageError(`${where}unknown option "${name}". ${hintForUnknown(name)}`.trimEnd());
  const hint = name === "data" ? '; variables go in "define"' : "";
  throw new UsageError(`${where}the option "${name}" must be ${expected}${hint}`);
}
