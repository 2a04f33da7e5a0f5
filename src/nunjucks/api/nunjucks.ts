// The members of the `nunjucks` object.
import { jinjaCompat } from "../runtime/host.js";
import { Environment } from "./environment.js";
import { FileSystemLoader } from "./loaders.js";
import { Template } from "./template.js";
import type { ConfigureOptions, TemplateCallback } from "./types.js";
import { orUnsupported, unsupported } from "./unsupported.js";

export { Environment } from "./environment.js";
export { lib, runtime } from "./helpers.js";
export { FileSystemLoader, Loader, NodeResolveLoader } from "./loaders.js";
export { nodes } from "./nodes.js";
export { parser } from "./parse.js";
export { lexer } from "./tag-parser.js";
export { Template } from "./template.js";

let configured: Environment | undefined;

/** Makes an environment for the templates in some folders. `render` and `renderString` use the latest one. */
export function configure(
  folders?: string | readonly string[] | ConfigureOptions | null,
  options?: ConfigureOptions,
): Environment {
  const hasFolders = typeof folders === "string" || Array.isArray(folders);
  const opts = (hasFolders || !folders ? options : (folders as ConfigureOptions)) ?? {};
  const needsFiles = hasFolders || globalThis.process?.getBuiltinModule !== undefined;
  configured = new Environment(
    needsFiles ? new FileSystemLoader(hasFolders ? (folders as string[]) : ".", opts) : [],
    opts,
  );
  return opts.express ? configured.express(opts.express) : configured;
}

/** Forgets the environment that `configure` made. */
export function reset(): void {
  configured = undefined;
}

/** Renders the template of this name. */
export function render(name: string, context?: object | null): string;
/** The same, with a callback. */
export function render(name: string, context: object | null | undefined, callback?: TemplateCallback<string>): void;
/** The same, without data. */
export function render(name: string, callback: TemplateCallback<string>): void;
export function render(name: string, ...rest: unknown[]): string | undefined {
  return (configured ?? configure()).render(name, ...(rest as []));
}

/** Renders a template from its source. */
export function renderString(source: string, context?: object | null): string;
/** The same, with a callback. */
export function renderString(
  source: string,
  context: object | null | undefined,
  callback?: TemplateCallback<string>,
): void;
export function renderString(source: string, ...rest: unknown[]): string | undefined {
  return (configured ?? configure()).renderString(source, ...(rest as []));
}

/** Makes a template from its source. */
export function compile(
  source: string,
  env?: Environment | null,
  path?: string | null,
  eagerCompile?: boolean,
): Template {
  return new Template(source, env, path, eagerCompile);
}

/** Adds `True`, `False`, `None` and Python's methods of lists and dicts, in every environment. The result undoes that. */
export function installJinjaCompat(): () => void {
  jinjaCompat.installed = true;
  return () => {
    jinjaCompat.installed = false;
  };
}

function lacking(name: string, hint: string): (...args: unknown[]) => never {
  // It is no arrow function, as some of these are called with `new`.
  function refuse(): never {
    throw unsupported(name, hint);
  }
  return refuse;
}

const PRECOMPILING = "Precompile with burin compile --dialect nunjucks, and render with burin/runtime.";

/** Not supported. Use `burin compile --dialect nunjucks`. */
export const precompile: (...args: unknown[]) => never = lacking("precompile", PRECOMPILING);
/** Not supported. Use `burin compile --dialect nunjucks`. */
export const precompileString: (...args: unknown[]) => never = lacking("precompileString", PRECOMPILING);
/** Not supported. Use `burin compile --dialect nunjucks`. */
export const PrecompiledLoader: (...args: unknown[]) => never = lacking("PrecompiledLoader", PRECOMPILING);
/** Not supported. Write a loader whose `getSource` calls `fetch`. */
export const WebLoader: (...args: unknown[]) => never = lacking(
  "WebLoader",
  "Write an async loader whose getSource calls fetch.",
);
/** Not supported. */
export const compiler: object = orUnsupported("compiler", {});
