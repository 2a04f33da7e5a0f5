// Which work can come out otherwise from the same files, as it reaches the clock, chance or the user's code, and the
// key under which all other work is saved.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { fingerprint } from "../../data/values.js";
import { wholeLibrary } from "../../environment/library.js";
import { didYouMean } from "../../errors/suggest.js";
import type { Config } from "../../project/config/load.js";
import type { Settings } from "../../project/config/settings.js";
import { fileState, statOf } from "../../project/disk.js";
import { burinFolder, packageFolder } from "../../project/packages.js";
import { UsageError } from "../../system/problems.js";
import { VERSION } from "../../system/version.js";
import { digestOfValue } from "./digests.js";

/** The keys of a config whose code runs in pages that do not name it. */
const UNNAMED = ["markdown", "extensions", "environment", "transform"];
const IMPORT = /\b(?:from|import|require)\s*\(?\s*["']([^"'\n./][^"'\n]*)["']/g;
/** These say how a build is run, or give variables, each of which is an input of its own. */
const NOT_IN_KEY =
  /^(?:logLevel|force|host|port|sseUrl|watchAdd|check|afterBuild|data|define|site|layers|adoptedData)$/;

/** Whether a filter, test or global of the config, or one of its keys, may give another result each time. */
export function isImpure({ pure }: Config, name: string): boolean {
  return Array.isArray(pure) ? !pure.includes(name) : pure !== true;
}

/** Throws a {@link UsageError} if `pure` names something that the config does not have. */
export function checkPureNames({ pure, filters, tests, globals }: Config): void {
  const known = [...Object.keys({ ...filters, ...tests, ...globals }), ...UNNAMED];
  const unknown = Array.isArray(pure) ? pure.find((name) => !known.includes(name)) : undefined;
  if (unknown === undefined) return;
  const hint = didYouMean(unknown, known) ?? `It can name: ${known.join(", ")}.`;
  throw new UsageError(`the option "pure" names "${unknown}", which the config does not have. ${hint}`);
}

/** Whether the user's code that is not declared pure can run in a page that does not name it. */
export function runsCodeUnnamed(config: Config): boolean {
  const { extensions, markdown, environment, filters, tests } = config;
  const holdsCode = (options: object | undefined): boolean =>
    Object.values(options ?? {}).some(
      (value) => typeof value === "function" || (Array.isArray(value) && value.length > 0),
    );
  const replaces = (own: object | undefined, kind: "filter" | "test"): boolean =>
    Object.keys(own ?? {}).some((name) => Object.hasOwn(wholeLibrary()[kind], name) && isImpure(config, name));
  return (
    (isImpure(config, "extensions") && Boolean(extensions?.length)) ||
    // A slug is made of the heading alone.
    (isImpure(config, "markdown") && holdsCode({ ...markdown, headingIds: undefined })) ||
    (isImpure(config, "environment") && holdsCode(environment)) ||
    replaces(filters, "filter") ||
    replaces(tests, "test")
  );
}

function manifestOf(name: string, from: string): string | undefined {
  const folder = packageFolder(/^(?:@[^/]*\/)?[^/]*/.exec(name)?.[0] ?? "", from);
  return folder && join(folder, "package.json");
}

/** The text of a module, the manifest of each package that it imports, and the environment variables that it names. */
function codeOf(file: string): string[] {
  const text = statOf(file)?.isFile() ? readFileSync(file, "utf8") : "";
  const packages = Array.from(text.matchAll(IMPORT), ([, name]) => fileState(manifestOf(name, dirname(file)) ?? ""));
  const variables = /\benv\b/i.test(text) ? (text.match(/\b[A-Z][A-Z\d_]+\b/g) ?? []) : [];
  return [text, ...packages, ...variables.map((name) => process.env[name] ?? "")];
}

/** A text for any value of a config. A function is spelt as its source. */
function spell(value: unknown, seen = new Set<unknown>()): string {
  const data = fingerprint(value);
  if (data !== undefined || typeof value === "function" || value instanceof RegExp) return data ?? String(value);
  if (seen.has(value)) return "";
  seen.add(value);
  const entries = value instanceof Map || value instanceof Set ? [...value.entries()] : Object.entries(value as object);
  return `{${entries.map(([key, item]) => `${spell(key, seen)}:${spell(item, seen)}`)}}`;
}

/** Names the code that renders. The version alone would not do for an install from git, nor for its dependencies. */
function codeVersion(): string {
  const here = dirname(fileURLToPath(import.meta.url));
  const home = burinFolder();
  const { dependencies, optionalDependencies } = JSON.parse(readFileSync(join(home, "package.json"), "utf8"));
  const packages = Object.keys({ ...dependencies, ...optionalDependencies }).map(
    (name) => manifestOf(name, home) ?? "",
  );
  const scripts = readdirSync(here).map((name) => join(here, name));
  return [VERSION, process.version, ...[...scripts, ...packages].map(fileState)].join();
}

/** Tells this process from every other. */
const PROCESS = `${process.pid} ${performance.timeOrigin}`;

/** All in the settings that shapes a page, with its code as far as that can be seen. */
export function ledgerKey({ config, mode }: Settings): string {
  const { configFile, imports, globals = {}, givenPlugins, language, dialect } = config;
  const pureGlobals = Object.entries(globals).map(([name, value]) => [name, isImpure(config, name) ? "" : value]);
  const shown = { ...config, globals: pureGlobals, language: language?.key, dialect: dialect?.name };
  const options = Object.entries(shown).filter(([key, value]) => value !== undefined && !NOT_IN_KEY.test(key));
  const code = [configFile ?? [], imports].flat().flatMap(codeOf);
  // What a caller's plugin has closed over cannot be seen, so it is known by its identity.
  const callers = givenPlugins.map((plugin) => PROCESS + digestOfValue(plugin));
  return [codeVersion(), mode === "server", spell(options), ...code, ...callers].join("\0");
}
