// The variables that a site's data files, data scripts and config give.
import { join } from "node:path";
import { type DataLayer, isSiteData, mergeLayers, readDataFolder } from "../../data/files.js";
import { copyOf } from "../../data/values.js";
import { causeOf, fileError, type Warn } from "../../system/problems.js";
import { runModule } from "../config/import-config.js";
import { localImports } from "../config/local-imports.js";
import type { Sources } from "../config/settings.js";
import { fileState, settledState } from "../disk.js";
import type { Tree } from "./scan.js";

/** A script gives its default export, or the result of that if it is a function, or else its named exports. */
async function runDataScript(src: string, name: string): Promise<unknown> {
  const take = async (exports: Record<string, unknown>): Promise<unknown> => {
    if (Object.keys(exports).length === 0) throw new Error("it exports nothing; give its value as `export default`");
    const exported = "default" in exports ? exports.default : { ...exports };
    return copyOf(await (typeof exported === "function" ? exported() : exported)) ?? null;
  };
  return runModule(join(src, name), take, (line, cause) => {
    return Object.assign(fileError(name + line, causeOf(cause), cause), { templateName: name });
  });
}

/** Reads a site's data. A script may fetch from afar, so it runs again only when one of its own files is saved. */
export class SiteData {
  readonly #sources: Sources;
  readonly #values = new Map<string, unknown>();
  /** For each script, the files that it is made of, and the state that they were in when it ran. */
  readonly #scripts = new Map<string, { files: string[]; state: string }>();
  #last: { state: string; variables: Record<string, unknown> } | undefined;

  constructor(sources: Sources) {
    this.#sources = sources;
  }

  /** The modules that the scripts import, which may lie anywhere. */
  imports(): string[] {
    return [...this.#scripts.values()].flatMap(({ files }) => files);
  }

  /** The variables. Throws if any file is broken, since no page can be trusted without it. */
  async read(tree: Tree, warn: Warn): Promise<Record<string, unknown>> {
    const { src, config } = this.#sources;
    for (const [name, error] of tree.problems) {
      if (isSiteData(name) || /^_data(\/[^.]*|\/.*\.m?[jt]s)?$/.test(name)) throw error;
    }
    for (const name of tree.dataScripts) await this.#run(name);
    const files = [tree, ...tree.themes].flatMap(({ root, data }) => data.map((name) => join(root, name)));
    const states = [...files, ...config.layers.filter((layer) => typeof layer === "string")].map(settledState);
    const state = JSON.stringify([files, states, tree.dataScripts.map((name) => this.#scripts.get(name))]);
    // The same objects spare a watcher from digesting them again.
    if (this.#last?.state === state) return this.#last.variables;
    const layers: DataLayer[] = [];
    for (const { root, data } of tree.themes.toReversed()) layers.push(await readDataFolder(root, data, warn));
    layers.push(config.adoptedData ?? {});
    layers.push(await readDataFolder(src, [...tree.data, ...tree.dataScripts], warn, this.#values));
    const variables = await mergeLayers([...layers, ...config.layers], warn);
    for (const name of ["page", "pages", ...(config.content ? ["collections", "taxonomies", "content"] : [])]) {
      if (name in variables) warn(`the data variable "${name}" is hidden by Burin's own; give it another name`);
    }
    this.#last = states.includes(undefined) ? undefined : { state, variables };
    return variables;
  }

  async #run(name: string): Promise<void> {
    const last = this.#scripts.get(name);
    if (last && last.state === last.files.map(fileState).join()) return;
    const path = join(this.#sources.src, name);
    const files = [path, ...localImports(path)];
    const state = files.map(fileState).join();
    this.#values.set(name, await runDataScript(this.#sources.src, name));
    this.#scripts.set(name, { files, state });
  }
}
