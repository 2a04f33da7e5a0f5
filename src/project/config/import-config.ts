// Runs a config file or a data script, and says where it went wrong.
import { existsSync, readFileSync, statSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expectAll } from "../../runtime/execution/await-items.js";
import { realPath, shown } from "../../system/paths.js";
import { causeOf, UsageError } from "../../system/problems.js";
import { checkOptions, type SiteConfig } from "./options.js";

const MODULE_SYNTAX = /^\s*(?:export\s|import\s*[\w{*"'])/m;

/** Whether the nearest `package.json` fails to say that `.js` files are ES modules. */
function isInCommonJsPackage(folder: string): boolean {
  const manifest = join(folder, "package.json");
  if (existsSync(manifest)) return !/"type"\s*:\s*"module"/.test(readFileSync(manifest, "utf8"));
  return dirname(folder) !== folder && isInCommonJsPackage(dirname(folder));
}

/** In a package that `npm init` made, Node would refuse `export default` in a `.js` file, or warn of it. */
function declareModule(url: string): void {
  const { registerHooks } = Module as { registerHooks?: (hooks: object) => void };
  if (registerHooks) {
    type Next = (asked: string, context: object) => unknown;
    const load = (asked: string, context: object, next: Next): unknown =>
      next(asked, asked === url ? { ...context, format: "module" } : context);
    registerHooks({ load });
    return;
  }
  const hook = `export const load = (asked, context, next) =>
    next(asked, asked === ${JSON.stringify(url)} ? { ...context, format: "module" } : context);`;
  Module.register(`data:text/javascript,${encodeURIComponent(hook)}`);
}

/** Node keeps the line of a module's syntax error to itself, but prints it when asked to check the text. */
async function lineOf(error: unknown, file: string, source: string): Promise<string> {
  const stack = String((error as Error | undefined)?.stack).replaceAll(pathToFileURL(file).href, file);
  const line = /^(?:\?[^:]*)?(:\d+)/.exec(stack.split(file)[1] ?? "")?.[1];
  if (line !== undefined || !(error instanceof SyntaxError)) return line ?? "";
  const { spawnSync } = await import("node:child_process");
  const { stderr } = spawnSync(process.execPath, ["--input-type=module", "--check"], {
    input: source,
    encoding: "utf8",
  });
  return /^\[stdin\](:\d+)/.exec(stderr)?.[1] ?? "";
}

/**
 * Runs a module of the user's, and gives what `take` makes of its exports.
 * An error from either is handed to `fail`, with its line as `:12` if that is known.
 */
export async function runModule<T>(
  path: string,
  take: (exports: Record<string, unknown>) => T | Promise<T>,
  fail: (line: string, error: unknown) => Error,
): Promise<T> {
  const file = realPath(path);
  let source = "";
  try {
    source = readFileSync(file, "utf8");
    // Node keeps a module for good under its URL, so an edited file needs a new one.
    const { ctimeMs, size } = statSync(file);
    const url = `${pathToFileURL(file).href}?${ctimeMs}-${size}`;
    delete createRequire(import.meta.url).cache[file];
    if (file.endsWith(".js") && MODULE_SYNTAX.test(source) && isInCommonJsPackage(dirname(file))) declareModule(url);
    return await take(await import(url));
  } catch (error) {
    throw fail(await lineOf(error, file, source), error);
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
