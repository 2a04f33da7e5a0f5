/**
 * A Vite plugin that turns imported templates into precompiled ones.
 * @packageDocumentation
 */
import { basename, dirname, resolve } from "node:path";
import { quote } from "../compiler/quote.js";
import { Environment } from "../environment.js";
import type { EnvironmentOptions } from "../environment-options.js";
import { FileSystemLoader } from "../loaders/filesystem.js";
import type { Loader } from "../loaders/loader.js";
import { precompile } from "../precompiled/precompile.js";
import { nameInRoots } from "./roots.js";

/** The options of the environment that compiles the templates, and where they are. */
export interface ViteOptions extends Omit<EnvironmentOptions, "loader"> {
  /** The folders that names are relative to. By default: Vite's root, then the folder of the imported template. */
  roots?: readonly string[];
  /** Which imports are templates. By default: those that end in `.j2`, `.jinja` or `.jinja2`. */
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
  /** Learns Vite's root. */
  configResolved(config: { root: string }): void;
  /** Gives the module for a template. */
  load(
    this: { addWatchFile(file: string): void; warn(message: string): void },
    id: string,
  ): { code: string; map: null } | undefined;
}

const TEMPLATES = "export default ";

/** Makes `import page from "./page.html.j2"` give a `Template`, which is reloaded when a file that it uses changes. */
export function burin({ roots, include = /\.(j2|jinja2?)$/, setup, ...options }: ViteOptions = {}): VitePlugin {
  let viteRoot = process.cwd();
  return {
    name: "burin",
    enforce: "pre",
    configResolved(config) {
      viteRoot = config.root;
    },
    load(id) {
      const [file, query = ""] = id.split("?");
      if (file.search(include) < 0 || /(^|&)(raw|url)\b/.test(query)) return undefined;
      const given = (roots ?? ["."]).map((root) => resolve(viteRoot, root));
      const name = nameInRoots(file, given);
      const folders = name === undefined ? [dirname(file), ...given] : roots ? given : [...given, dirname(file)];
      const files = new FileSystemLoader(folders);
      const loader: Loader = {
        // Files are watched as they are read, so that mending a broken layout reloads its pages too.
        load: (each) => {
          const found = files.load(each);
          if (found?.filename && found.filename !== resolve(file)) this.addWatchFile(found.filename);
          return found;
        },
        list: () => files.list(),
      };
      const entry = name ?? basename(file);
      const module = precompile(new Environment({ ...options, loader }), {
        names: [entry],
        onWarning: (message) => (setup && message.endsWith("at run time") ? undefined : this.warn(message)),
      });
      const create = setup
        ? `import create from ${quote(resolve(viteRoot, setup))};`
        : 'import { Environment } from "burin/runtime";\nconst create = (templates) => new Environment({ templates });';
      const body = module.replace(`\n${TEMPLATES}`, "\nconst templates = ");
      return { code: `${body}${create}\n${TEMPLATES}create(templates).getTemplate(${quote(entry)});\n`, map: null };
    },
  };
}

export default burin;
