/**
 * A Vite plugin that turns imported templates into precompiled ones.
 * @packageDocumentation
 */

import { existsSync, realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { DialectParts } from "../compiler/dialect.js";
import { quote } from "../compiler/emit/quote.js";
import { Environment } from "../environment/environment.js";
import { ENVIRONMENT_RULES, type EnvironmentOptions } from "../environment/environment-options.js";
import type { Extension } from "../environment/extension.js";
import { FileSystemLoader } from "../loaders/filesystem.js";
import { isMarkdownName } from "../loaders/kinds.js";
import type { Loader } from "../loaders/loader.js";
import { precompileParts } from "../precompiled/precompile.js";
import { checkOptions, type Rule } from "../support/options.js";
import { locateInRoots } from "./roots.js";

/** The options of the environment that compiles the templates, and where they are. */
export interface ViteOptions extends Omit<EnvironmentOptions, "loader" | "markdown"> {
  /** The folders that names are relative to. By default: Vite's root, then the folder of the imported template. */
  roots?: readonly string[];
  /** Which imports are templates. By default: those that end in `.j2`, `.jinja` or `.jinja2`, or for Nunjucks in `.njk`. */
  include?: RegExp;
  /**
   * The path of a module whose default export makes the run-time environment from the precompiled templates:
   * `(templates) => new Environment({ templates })`, with your filters, globals and extensions.
   */
  setup?: string;
}

/** The part of Vite's plugin interface that the plugin uses. */
export interface VitePlugin {
  /** The plugin's name. */
  name: string;
  /** Runs before Vite's own plugins, which would take the template for a script or a page. */
  enforce: "pre";
  /** Has Vite prepare the runtime before the first page is loaded. */
  config(): { optimizeDeps: { include: string[] } };
  /** Learns Vite's root, and whether this is a build. */
  configResolved(config: { root: string; command?: string; resolve?: { preserveSymlinks?: boolean } }): void;
  /** In a build, marks an imported `.html` template, which Vite would otherwise take for a page. */
  resolveId(
    this: { resolve(source: string, importer?: string): Promise<{ id: string; external?: unknown } | null> },
    source: string,
    importer: string | undefined,
    options: { isEntry?: boolean },
  ): Promise<string | undefined>;
  /** Reloads the templates that looked for a file before it was there. */
  hotUpdate<Module>(
    this: { environment: { moduleGraph: { getModuleById(id: string): Module | undefined } } },
    update: { file: string; modules: Module[] },
  ): Module[] | undefined;
  /** Gives the module for a template. */
  load(
    this: { addWatchFile(file: string): void; warn(message: string): void },
    id: string,
  ): { code: string; map: null } | undefined;
}

type CompileOptions = Omit<ViteOptions, "roots" | "include" | "setup">;

const RULES: Record<string, Rule> = {
  roots: ["an array of folders", (value) => Array.isArray(value) && value.every((root) => typeof root === "string")],
  include: ["a regular expression", (value) => value instanceof RegExp],
  setup: ["the path of a module", (value) => typeof value === "string"],
};

/** Vite's scan for dependencies does not look into templates, and would reload the page on finding these late. */
const IMPORTED = ["", "/core", "/filters", "/tests", "/globals"].map((entry) => `burin/runtime${entry}`);

/** A build takes every module whose id ends in `.html` for a page, so the id of such a template ends in this. */
const TEMPLATE_MARK = "?burin-template";

/** Functions in Vite's config can't travel to the page, so they would go missing there. */
function refuseRunTimeOptions(options: CompileOptions, hasSetup: boolean): void {
  for (const name of ["loader", "markdown"]) {
    if (name in options)
      throw new TypeError(`There is no option "${name}". Use "${name === "loader" ? "roots" : "setup"}"`);
  }
  const bringsValues = ({ filters, tests, helpers, globals, functions }: Extension): unknown =>
    filters ?? tests ?? helpers ?? globals ?? functions;
  const needed = options.finalize ? "finalize" : options.extensions?.some(bringsValues) ? "extensions" : undefined;
  if (needed && !hasSetup)
    throw new TypeError(`The option "${needed}" needs a "setup" module that gives it to the run-time environment too`);
}

/** Makes `import page from "./page.html.j2"` give a `Template`, which is reloaded when a file that it uses changes. */
export function burin({ roots, include: given, setup, ...options }: ViteOptions = {}): VitePlugin {
  checkOptions({ roots, include: given, setup }, RULES);
  checkOptions(options, ENVIRONMENT_RULES);
  const dialect = options.dialect as DialectParts | undefined;
  const include = given ?? dialect?.fileNames ?? /\.(j2|jinja2?)$/;
  refuseRunTimeOptions(options, setup !== undefined);
  let viteRoot = process.cwd();
  let isBuild = false;
  let keepsLinks = false;
  /** For each module, where it looked for files in vain. Vite can watch only files that exist. */
  const absent = new Map<string, Set<string>>();

  const loaderFor = (
    file: string,
    watch: (file: string) => void,
    missed: Set<string>,
  ): [name: string, loader: Loader] => {
    // Vite names a file by its real path, so the roots have to be real too.
    const searched = (roots ?? ["."])
      .map((root) => resolve(viteRoot, root))
      .map((root) => (keepsLinks || !existsSync(root) ? root : realpathSync(root)));
    const [name, folders] = locateInRoots(file, searched);
    const files = new FileSystemLoader(roots ? folders : [...folders, dirname(file)]);
    const load: Loader["load"] = (each) => {
      const found = files.load(each);
      for (const place of files.places(each)) if (place !== found?.filename) missed.add(place);
      // Files are watched as they are read, so that mending a broken layout reloads its pages too.
      if (found?.filename && found.filename !== resolve(file)) watch(found.filename);
      return found;
    };
    // Vite's root also holds pages and build output, which a computed name should not bring into the bundle.
    const list = (): string[] =>
      files.list().filter((each) => roots || each.search(include) >= 0 || isMarkdownName(each));
    return [name, { load, list }];
  };

  return {
    name: "burin",
    enforce: "pre",
    config: () => ({ optimizeDeps: { include: dialect ? [...IMPORTED, dialect.entry] : [...IMPORTED] } }),
    configResolved(config) {
      viteRoot = config.root;
      isBuild = config.command === "build";
      keepsLinks = config.resolve?.preserveSymlinks === true;
    },
    async resolveId(source, importer, { isEntry }) {
      if (!isBuild || isEntry || !importer || !source.endsWith(".html")) return undefined;
      const found = await this.resolve(source, importer);
      return found && !found.external && found.id.search(include) >= 0 ? found.id + TEMPLATE_MARK : undefined;
    },
    hotUpdate({ file, modules }) {
      const waiting = [...absent].filter(([, missed]) => missed.has(resolve(file)));
      if (waiting.length === 0) return undefined;
      return [...modules, ...waiting.flatMap(([id]) => this.environment.moduleGraph.getModuleById(id) ?? [])];
    },
    load(id) {
      const [file, query = ""] = id.split("?");
      if (file.startsWith("\0") || file.search(include) < 0 || /(^|&)(raw|url)\b/.test(query)) return undefined;
      if (isBuild && id.endsWith(".html")) return undefined;
      const missed = new Set<string>();
      absent.set(id, missed);
      const [name, loader] = loaderFor(file, (used) => this.addWatchFile(used), missed);
      const [imports, templates] = precompileParts(new Environment({ ...options, loader }), {
        names: [name],
        strict: !setup,
        onWarning: (message) => (setup && message.endsWith("at run time") ? undefined : this.warn(message)),
      });
      const create = setup
        ? `import create from ${quote(resolve(viteRoot, setup))};`
        : 'import { Environment } from "burin/runtime";\nconst create = (templates) => new Environment({ templates });';
      return {
        code: `${imports}${create}\nexport default create(${templates}).getTemplate(${quote(name)});\n`,
        map: null,
      };
    },
  };
}
