// What a config file or a caller may set, and the check of it.

import type { EnvironmentOptions } from "../../environment/environment-options.js";
import { didYouMean } from "../../errors/suggest.js";
import type { FunctionDefinition } from "../../runtime/state/public-types.js";
import { UsageError } from "../problems.js";

/** What `burin.config.js` exports by default. Each flag of the command is here, in camelCase. */
export interface SiteConfig {
  /** The folder of the sources. */
  src?: string;
  /** The folder that the site is written to. */
  dest?: string;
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
  /** JSON, YAML or TOML files of variables. Later ones win. */
  data?: readonly string[];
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

type Rule = readonly [expected: string, accepts: (value: unknown) => boolean];

const isText = (value: unknown): boolean => typeof value === "string" && value !== "";
const isObject = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isFunction = (value: unknown): boolean => typeof ((value as { run?: unknown })?.run ?? value) === "function";

const TEXT: Rule = ["a string that is not empty", isText];
const SWITCH: Rule = ["true or false", (value) => typeof value === "boolean"];
const PATHS: Rule = ["an array of paths", (value) => Array.isArray(value) && value.every(isText)];
const OBJECT: Rule = ["an object", isObject];
const FUNCTIONS: Rule = [
  "an object of functions",
  (value) => isObject(value) && Object.values(value).every(isFunction),
];
const PATTERNS: Rule = [
  "an array of patterns",
  (value) => Array.isArray(value) && value.every((item) => typeof item === "string" || item instanceof RegExp),
];

const RULES: Readonly<Record<keyof SiteConfig, Rule>> = {
  src: TEXT,
  dest: TEXT,
  copy: PATTERNS,
  render: PATTERNS,
  exclude: PATTERNS,
  roots: PATHS,
  dotfiles: SWITCH,
  followSymlinks: SWITCH,
  autoescape: SWITCH,
  strict: SWITCH,
  data: PATHS,
  define: OBJECT,
  cache: SWITCH,
  cacheDir: TEXT,
  watchAdd: PATTERNS,
  host: TEXT,
  port: ["a number from 0 to 65535", (value) => Number.isInteger(value) && Number(value) >= 0 && Number(value) < 65536],
  sseUrl: ['a URL path that starts with "/"', (value) => typeof value === "string" && /^\/(?!\/)[^?#]+$/.test(value)],
  logLevel: TEXT,
  filters: FUNCTIONS,
  tests: FUNCTIONS,
  globals: OBJECT,
  extensions: ["an array of extensions", Array.isArray],
  markdown: OBJECT,
  environment: OBJECT,
};

/** A flag that repeats may be given one value without a list around it. */
function isLoneItem(name: string, value: unknown): boolean {
  return [PATHS, PATTERNS].includes(RULES[name as keyof SiteConfig]) && (isText(value) || value instanceof RegExp);
}

/** The options that are set. Throws a {@link UsageError} that names the first unknown or mistyped one. */
export function checkOptions(options: unknown, where: string): SiteConfig {
  if (!isObject(options)) throw new UsageError(`${where}the options must be an object`);
  const given = Object.entries(options)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => [name, isLoneItem(name, value) ? [value] : value] as const);
  for (const [name, value] of given) {
    if (!Object.hasOwn(RULES, name)) {
      const hint = /^(trim|lstrip|keep|newline|line|finalize|limits|undefined|immutable)|String$/.test(name)
        ? 'Options of the engine go in "environment".'
        : (didYouMean(name.replace(/^dir(?=[A-Z])/, ""), Object.keys(RULES)) ?? "");
      throw new UsageError(`${where}unknown option "${name}". ${hint}`.trimEnd());
    }
    const [expected, accepts] = RULES[name as keyof SiteConfig];
    if (!accepts(value))
      throw new UsageError(
        `${where}the option "${name}" must be ${expected}${name === "data" ? '; variables go in "define"' : ""}`,
      );
  }
  return Object.fromEntries(given);
}
