// The templates of an app, seen through the app's own `Environment`: its loader, filters, tests and globals.

import { existsSync } from "node:fs";
import { sep } from "node:path";
import { diagnose } from "../../check/diagnose.js";
import type { TemplateFile } from "../../check/file.js";
import type { Finding } from "../../check/findings.js";
import { type Read, Templates } from "../../check/templates.js";
import type { Compiler } from "../../compiler/bound.js";
import { COMPILER, Environment } from "../../environment/environment.js";
import type { LoaderStore } from "../../environment/store.js";
import { TemplateError } from "../../errors/errors.js";
import { FileSystemLoader } from "../../loaders/filesystem.js";
import { isMarkdownName, isTemplateName } from "../../loaders/kinds.js";
import { runModule } from "../../project/config/import-config.js";
import type { Config } from "../../project/config/load.js";
import { compilePatterns, resolveSources } from "../../project/config/settings.js";
import { isPromise } from "../../runtime/state/task.js";
import { nameWithin, realPath, shown } from "../../system/paths.js";
import { causeOf, UsageError } from "../../system/problems.js";
import { Graph } from "./graph.js";
import type { CheckSettings, Project, Unsaved } from "./project.js";

/** The environment that does the work of one of `burin/nunjucks`. */
async function behindNunjucks(front: Record<symbol, { environment: Environment } | undefined>): Promise<Environment> {
  const { BACKEND } = await import("../../nunjucks/api/environment.js");
  const environment = front[BACKEND]?.environment;
  if (environment) return environment;
  throw new Error('its Environment is not from this copy of "burin/nunjucks"; import that in the place of "nunjucks"');
}

async function environmentIn(exports: Record<string, unknown>): Promise<Environment> {
  const main = await (typeof exports.default === "function" ? exports.default() : exports.default);
  // The default export of a CommonJS module is the object that holds its named ones.
  const offered = [main, ...Object.values(exports), ...Object.values(main ?? {})];
  const found = [...new Set(main instanceof Environment ? [main] : offered.filter((it) => it instanceof Environment))];
  if (found.length === 1) return found[0];
  const fronts = [...new Set(offered)].filter((value) => typeof value?.addExtension === "function");
  if (found.length === 0 && fronts.length > 0) return behindNunjucks(fronts.includes(main) ? main : fronts[0]);
  if (found.length > 1) throw new Error("it exports several environments; make one of them the default export");
  if (offered.some((value) => typeof value?.findUndeclaredVariables === "function"))
    throw new Error("its Environment is from another copy of Burin; run the project's own, as in `npx burin`");
  throw new Error("it exports no Environment; write `export default env`");
}

/** Runs a module, and gives the `Environment` that it exports. */
export async function importEnvironment(path: string): Promise<Environment> {
  if (!existsSync(path)) throw new UsageError(`the environment's module ${shown(path)} does not exist`);
  const fail = (line: string, cause: unknown): Error =>
    new UsageError(`${shown(path)}${line}: ${causeOf(cause)}`, { cause });
  return runModule(path, environmentIn, fail);
}

export class AppProject implements Project {
  readonly templates: Templates;
  readonly problems = [];
  names: string[] = [];
  readonly #env: Environment;
  readonly #compiler: Compiler;
  readonly #config: Config;
  readonly #settings: CheckSettings;
  /** SRC and the roots, for an environment whose loader cannot list its templates, or that has none. */
  readonly #folders: FileSystemLoader | undefined;
  readonly #roots: readonly string[];
  /** The names that were asked for while the loader had only a promise for them, and then what it gave. */
  readonly #promised = new Map<string, Promise<unknown>>();
  readonly #awaited = new Map<string, ReturnType<Read> | TemplateError>();
  #listed: string[] = [];
  #graph!: Graph;

  constructor(env: Environment, config: Config, settings: CheckSettings, unsaved?: Unsaved) {
    this.#env = env;
    this.#compiler = env[COMPILER];
    this.#config = config;
    this.#settings = settings;
    this.#roots = config.src === undefined ? [] : resolveSources(config).roots;
    const options = { followSymlinks: config.followSymlinks ?? false };
    this.#folders = this.#roots.length > 0 ? new FileSystemLoader(this.#roots, options) : undefined;
    const read: Read = (name) => {
      const found = this.#read(name);
      const source = found?.filename && unsaved?.size ? unsaved.get(realPath(found.filename)) : undefined;
      return found && source !== undefined ? { ...found, source } : found;
    };
    this.templates = new Templates(this.#compiler, read);
  }

  #read(name: string): ReturnType<Read> {
    const { engine } = this.#compiler;
    const awaited = this.#awaited.get(name);
    if (awaited instanceof TemplateError) throw awaited;
    if (this.#awaited.has(name)) return awaited;
    const found = engine.fetch(name);
    if (isPromise(found)) {
      const keep = (result: ReturnType<Read> | TemplateError): unknown => this.#awaited.set(name, result);
      this.#promised.set(
        name,
        Promise.resolve(found).then((loaded) => keep(loaded && { ...loaded.origin, name }), keep),
      );
      return undefined;
    }
    const source = found ? undefined : this.#hasLoader() ? undefined : this.#folders?.load(name);
    return found ? { ...found.origin, name } : source && { ...this.#compiler.load(name, source).origin, name };
  }

  /** Express makes the loader itself, so an app's module may hold just the filters and options. */
  #hasLoader(): boolean {
    return (this.#compiler.engine.store as LoaderStore).hasLoader;
  }

  list(): readonly string[] {
    return this.#listed;
  }

  nameOf(path: string): string | undefined {
    const segments = path.split(sep);
    const endings = segments.map((_, index) => segments.slice(-1 - index).join("/"));
    const alike = this.#listed.filter((name) => name.endsWith(endings[0]));
    const filenameOf = (name: string): string | undefined => this.templates.get(name)?.origin.filename;
    return [...alike, ...endings].find((name) => filenameOf(name) && realPath(filenameOf(name) as string) === path);
  }

  /** With SRC, only the templates in it are where the check starts. */
  #isChecked(name: string): boolean {
    const isTemplate = isTemplateName(name) || !/\.\w+$/.test(name);
    if ((!isTemplate || isMarkdownName(name)) && !this.#isRendered(name)) return false;
    const filename = this.#roots.length > 0 ? this.templates.get(name)?.origin.filename : undefined;
    return filename === undefined || nameWithin(this.#roots[0], realPath(filename)) !== undefined;
  }

  #isRendered(name: string): boolean {
    return compilePatterns("--render", this.#config.render).some((pattern) => pattern.test(name));
  }

  async refresh(names?: readonly string[]): Promise<void> {
    for (const name of names ?? [undefined]) this.#env.clearCache(name);
    this.templates.forget(names);
    if (!names) {
      this.#awaited.clear();
      const listed = this.#env.listTemplates();
      this.#listed = listed.length > 0 ? listed : (this.#folders?.list() ?? []);
    }
    const exclude = compilePatterns("--exclude", this.#config.exclude);
    const wanted = this.#listed.filter((name) => !/(^|\/)\./.test(name) && !exclude.some((each) => each.test(name)));
    const places = (name: string): string[] =>
      (this.#hasLoader() ? this.#compiler.engine.store : this.#folders)?.places(name) ?? [];
    // Each round finds the names in the templates that the last one waited for.
    do {
      await Promise.all(this.#promised.values());
      this.templates.forget(this.#promised.keys());
      this.#promised.clear();
      this.#graph = new Graph(this.templates, { places: (name) => places(name).map(shown), names: () => this.#listed });
      for (const name of wanted) if (this.#isChecked(name)) this.#graph.visit(name, undefined);
    } while (this.#promised.size > 0);
    this.templates.readAs(this.#graph.forms);
    this.names = [...this.#graph.reached.keys()];
  }

  dataOf(): undefined {
    return undefined;
  }

  findingsOf(file: TemplateFile): Finding[] {
    const graph = this.#graph;
    graph.visit(file.name, undefined);
    // Any template may be the layout of a page in another folder, beside which `markdown()` would find its file.
    const missing = (): Finding[] => graph.missingFrom(file.name).filter(({ severity }) => severity === "error");
    const rendersBlock = (block: string): boolean => graph.rendersBlock(file.name, block);
    return diagnose(file, this.templates, { ignore: this.#settings.ignore, rules: [missing], rendersBlock });
  }
}
