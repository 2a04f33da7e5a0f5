// The variables that a site's data files, data scripts and config give.
import { join } from "node:path";
import { isSiteData, mergeLayers, readDataFolder } from "../../data/files.js";
import { copyOf, freeze } from "../../data/values.js";
import { isUnderAny } from "../../system/paths.js";
import { causeOf, fileError, type Warn } from "../../system/problems.js";
import { runModule } from "../config/import-config.js";
import type { Sources } from "../config/settings.js";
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

/** Reads a site's data. A script may fetch from afar, so it runs again only when its own file is touched. */
export class SiteData {
  readonly #sources: Sources;
  readonly #scripts = new Map<string, unknown>();

  constructor(sources: Sources) {
    this.#sources = sources;
  }

  /** The variables, frozen. Throws if any file is broken, since no page can be trusted without it. */
  async read(tree: Tree, touched: ReadonlySet<string>, warn: Warn): Promise<Record<string, unknown>> {
    const { src, config } = this.#sources;
    for (const name of this.#scripts.keys()) if (isUnderAny(name, touched)) this.#scripts.delete(name);
    for (const [name, error] of tree.problems) {
      if (isSiteData(name) || /^_data(\/[^.]*|\/.*\.m?js)?$/.test(name)) throw error;
    }
    for (const name of tree.dataScripts) {
      if (!this.#scripts.has(name)) this.#scripts.set(name, await runDataScript(src, name));
    }
    const folder = await readDataFolder(src, [...tree.data, ...tree.dataScripts], warn, this.#scripts);
    const data = await mergeLayers([folder, ...config.layers], warn);
    for (const name of ["page", "pages", ...(config.content ? ["collections", "taxonomies", "content"] : [])]) {
      if (name in data) warn(`the data variable "${name}" is hidden by Burin's own; give it another name`);
    }
    return freeze(data);
  }
}
