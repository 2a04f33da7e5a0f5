// Runs a config file or a data script, and says where it went wrong.
import { existsSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expectAll } from "../../runtime/execution/await-items.js";
import { realPath, shown, toPosix } from "../../system/paths.js";
import { causeOf, UsageError } from "../../system/problems.js";
import { localImports, SCRIPT_NAME } from "./local-imports.js";
import { checkOptions, type SiteConfig } from "./options.js";

type Exports = Record<string, unknown>;

const MODULE_SYNTAX = /^\s*(?:export\s|import\s*[\w{*"'])/m;

/** Whether the nearest `package.json` fails to say that `.js` files are ES modules. */
function isInCommonJsPackage(folder: string): boolean {
  const manifest = join(folder, "package.json");
  if (existsSync(manifest)) return !/"type"\s*:\s*"module"/.test(readFileSync(manifest, "utf8"));
  return dirname(folder) !== folder && isInCommonJsPackage(dirname(folder));
}

/** The version of each imported file that Node has loaded, and keeps for good. */
const keptByNode = new Map<string, string>();

function versionOf(file: string): string {
  const stats = statSync(file, { throwIfNoEntry: false });
  return `${stats?.ctimeMs}-${stats?.size}`;
}

/** Node 20 runs no TypeScript, and in a package that `npm init` made it refuses `export` in a `.js` file. */
function suitsNode(file: string): boolean {
  if (!file.endsWith(".js") || !existsSync(file)) return !/\.[cm]?tsx?$/.test(file);
  return !(MODULE_SYNTAX.test(readFileSync(file, "utf8")) && isInCommonJsPackage(dirname(file)));
}

/** Runs a module and the local ones that it imports anew. Packages are left to Node, so there is one copy of each. */
async function importWithJiti(entry: string): Promise<Exports> {
  const { createJiti } = await import("jiti");
  // By default jiti would keep a copy of the user's code in the shared folder for temporary files.
  const fsCache = existsSync(join(dirname(entry), "node_modules"));
  const jiti = createJiti(entry, { moduleCache: false, fsCache, tsconfigPaths: /ts$/.test(entry) });
  const own = new Set(localImports(entry));
  const run = (filename: string): unknown => {
    const source = readFileSync(filename, "utf8");
    return jiti.evalModule(source, { filename, cache, forceTranspile: true, async: MODULE_SYNTAX.test(source) });
  };
  // jiti hands plain JavaScript to Node unless this cache has it, so a local file is run when its exports are asked for.
  const pending = (file: string): object => Object.defineProperty({}, "exports", { get: () => run(file) });
  const cache: typeof jiti.cache = new Proxy({} as typeof jiti.cache, {
    get: (modules, file: string) =>
      modules[file] ?? (SCRIPT_NAME.test(file) && own.has(resolve(file)) ? pending(file) : undefined),
  });
  await run(toPosix(entry));
  const { exports } = cache[toPosix(entry)];
  return exports?.__esModule ? exports : { default: exports };
}

/** The line of a file that an error names, as `:12`. */
function lineOf(error: unknown, file: string): string {
  const stack = String((error as Error | undefined)?.stack).replaceAll(pathToFileURL(file).href, file);
  return /^(?:\?[^:]*)?(:\d+)/.exec(stack.split(file)[1] ?? "")?.[1] ?? "";
}

/** Loading jiti takes longer than a small build, so Node itself runs what it can run as it is now. */
async function importFresh(file: string): Promise<Exports> {
  const imports = localImports(file);
  const files = [file, ...imports];
  for (const each of files) delete createRequire(import.meta.url).cache[each];
  const isStale = (each: string): boolean => keptByNode.has(each) && keptByNode.get(each) !== versionOf(each);
  if (!files.every(suitsNode) || imports.some(isStale)) return importWithJiti(file);
  for (const each of imports) keptByNode.set(each, versionOf(each));
  try {
    return await import(`${pathToFileURL(file).href}?${versionOf(file)}`);
  } catch (error) {
    // Node keeps the line of a syntax error to itself. Nothing has run yet, and jiti names the line.
    if (error instanceof SyntaxError && !files.some((each) => lineOf(error, each))) return importWithJiti(file);
    throw error;
  }
}

/**
 * Runs a module of the user's, as it and its {@link localImports} are now, and gives what `take` makes of its exports.
 * An error from either is handed to `fail`, with its line as `:12` if that is known.
 */
export async function runModule<T>(
  path: string,
  take: (exports: Exports) => T | Promise<T>,
  fail: (line: string, error: unknown) => Error,
): Promise<T> {
  const file = realPath(path);
  try {
    return await take(await importFresh(file));
  } catch (error) {
    const line = lineOf(error, file);
    // jiti puts the place of a syntax error on a line of its own, which is of use only if it is in another file.
    const [, reason, place] = /^ParseError: (.*?) *\n (.*)$/.exec(causeOf(error)) ?? [];
    throw fail(
      line,
      reason ? new SyntaxError(place.startsWith(toPosix(file)) ? reason : `${shown(place)}: ${reason}`) : error,
    );
  }
}

/** The options that a config file exports. Throws a {@link UsageError} if it cannot give any. */
export async function importConfig(path: string): Promise<SiteConfig> {
  const name = shown(path);
  if (!existsSync(path)) throw new UsageError(`the config file ${name} does not exist`);
  const exported = await runModule(
    path,
    (exports) => exports.default,
    (line, cause) => new UsageError(`${name}${line}: ${causeOf(cause)}`, { cause }),
  );
  if (exported === undefined) throw new UsageError(`${name}: the options must be its default export`);
  const config = checkOptions(exported, `${name}: `);
  // A promise that fails is an error of the pages that read it.
  expectAll({ ...config.globals, define: config.define });
  return config;
}
