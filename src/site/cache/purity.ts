// Which pages can come out otherwise from the same files: those that reach the clock, chance or the user's code.
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fingerprint } from "../../data/values.js";
import { wholeLibrary } from "../../environment/library.js";
import { didYouMean } from "../../errors/suggest.js";
import type { Config } from "../../project/config/load.js";
import { digest } from "../../project/disk.js";
import { HostFunction } from "../../runtime/calls/call.js";
import type { Engine } from "../../runtime/calls/engine.js";
import type { UserFunction } from "../../runtime/state/public-types.js";
import { UsageError } from "../../system/problems.js";
import { manifestOf } from "./checksummed.js";

/** The keys of a config whose code runs in pages that do not name it. */
const UNNAMED = ["markdown", "extensions", "environment", "transform"];
const IMPORT = /\b(?:from|import|require)\s*\(?\s*["']([^"'\n]+)["']/g;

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

/** Whether reading a global makes a page volatile. */
export function isVolatileGlobal(config: Config, name: string): boolean {
  return Object.hasOwn(config.globals ?? {}, name) ? isImpure(config, name) : name === "lipsum";
}

/** Has `note` called whenever a filter or test runs that reads the clock or chance, or is the user's and impure. */
export function noteImpureCalls(engine: Engine, config: Config, note: () => void): void {
  const noting = (run: UserFunction): UserFunction => {
    return (...args) => {
      note();
      return run(...args);
    };
  };
  for (const [kind, own = {}] of [["filter", config.filters] as const, ["test", config.tests] as const]) {
    const builtIn = kind === "filter" ? ["random", "timesince"].filter((name) => !Object.hasOwn(own, name)) : [];
    for (const name of [...builtIn, ...Object.keys(own).filter((each) => isImpure(config, each))]) {
      const found = engine.function(kind, name);
      const definition =
        found instanceof HostFunction ? found.definition() : { run: found?.run as UserFunction, raw: true };
      engine.add(kind, name, { ...definition, run: noting(definition.run) });
    }
  }
}

/** Whether code that is not declared pure can run in a page that does not name it, so that no page can be cached. */
export function runsCodeUnnamed(config: Config): boolean {
  const { extensions, markdown, environment, filters, tests } = config;
  const holdsCode = (options: object | undefined): boolean =>
    Object.values(options ?? {}).some(
      (value) => typeof value === "function" || (Array.isArray(value) && value.length > 0),
    );
  const replaces = (own: object | undefined, builtIn: object): boolean =>
    Object.keys(own ?? {}).some((name) => Object.hasOwn(builtIn, name) && isImpure(config, name));
  return (
    (isImpure(config, "extensions") && Boolean(extensions?.length)) ||
    // A highlighter in a config file is taken to be pure, as it gets all that it needs as its arguments.
    (isImpure(config, "markdown") && holdsCode(config.configFile ? { ...markdown, highlight: undefined } : markdown)) ||
    (isImpure(config, "environment") && holdsCode(environment)) ||
    replaces(filters, wholeLibrary().filter) ||
    replaces(tests, wholeLibrary().test)
  );
}

/** The text of a module and of the local ones that it imports, and the manifest of each package that those import. */
function codeOf(file: string | undefined, seen: Set<string>): string[] {
  if (file === undefined || seen.has(file)) return [];
  seen.add(file);
  let text: string;
  try {
    text = readFileSync(file, "utf8");
  } catch {
    return [];
  }
  const imported = [...text.matchAll(IMPORT)].flatMap(([, name]) => {
    if (name[0] !== ".") return [manifestOf(/^(?:@[^/]*\/)?[^/]*/.exec(name)?.[0] ?? "", file)];
    return ["", ".js", ".json", "/index.js"].map((ending) => resolve(dirname(file), name + ending));
  });
  return [text, ...imported.flatMap((each) => codeOf(each, seen))];
}

/** A digest of the config file and what it imports, if any of its code is trusted to a cache. */
export function codeDigest({ configFile, pure, markdown }: Config): string | undefined {
  const isTrusted = Boolean(pure) || typeof markdown?.highlight === "function";
  return isTrusted && configFile ? digest(codeOf(configFile, new Set()).join("\0")) : undefined;
}

/** A digest of all in a config that shapes a page, its code included as far as that can be seen. */
export function configDigest(config: Config): string {
  const { content, baseUrl, autoescape, strict, environment, markdown, language, pure } = config;
  const { filters, tests, globals = {}, extensions, transform } = config;
  const shown = Object.entries(globals).map(([name, value]) => [name, isImpure(config, name) ? "" : spell(value)]);
  const options = [
    content,
    baseUrl,
    autoescape,
    strict,
    environment,
    markdown,
    language?.key,
    pure,
    config.dialect?.name,
  ];
  const code = [filters, tests, shown, extensions, transform, codeDigest(config)];
  return digest(spell([options, code]));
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
