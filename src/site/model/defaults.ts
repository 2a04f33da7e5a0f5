// `_defaults.yaml`: front matter for a folder and those below it.
import { join } from "node:path";
import { readDataFile, readText, withLineFeeds } from "../../data/files.js";
import { isDict, merge, toVariables } from "../../data/values.js";
import type { TemplateError } from "../../errors/errors.js";
import type { Config } from "../../project/config/load.js";
import type { Tree } from "../../project/sources/scan.js";
import { shown } from "../../system/paths.js";
import { asTemplateError, fileError, type Warn } from "../../system/problems.js";
import { folderOf, foldersUpFrom } from "./addresses.js";
import { errorAtKey, type Matter, toSwitch, withKnownKeys } from "./matter.js";

/** One file of defaults, or those of the config. */
interface Source {
  readonly name: string;
  readonly filename: string | undefined;
  readonly matter: Matter | TemplateError;
}

async function readFile(root: string, name: string, warn: Warn): Promise<Source> {
  const filename = join(root, name);
  try {
    const value = await readDataFile(filename, name, warn);
    if (!isDict(value)) throw fileError(name, 'must be lines of "key: value", as front matter is');
    return { name, filename, matter: withKnownKeys(value) };
  } catch (error) {
    return { name, filename, matter: asTemplateError(error, name) };
  }
}

/** The defaults of all folders. The site's lie over the config's, and those over the theme's. */
export class Defaults {
  readonly #themes = new Map<string, Source[]>();
  readonly #own = new Map<string, Source>();
  readonly #config: Source;
  readonly #merged = new Map<string, Matter>();

  private constructor({ configFile, defaults }: Config) {
    const name = configFile ? shown(configFile) : "the config";
    this.#config = { name, filename: configFile, matter: withKnownKeys(defaults) };
  }

  static async read(tree: Tree, config: Config, warn: Warn): Promise<Defaults> {
    const defaults = new Defaults(config);
    for (const { root, defaults: names } of tree.themes.toReversed()) {
      for (const name of names) {
        const known = defaults.#themes.get(folderOf(name)) ?? [];
        defaults.#themes.set(folderOf(name), [...known, await readFile(root, name, warn)]);
      }
    }
    for (const name of tree.defaults) {
      const source = await readFile(tree.root, name, warn);
      const twice = defaults.#own.has(folderOf(name));
      const matter = twice ? fileError(name, "is the second file of defaults in its folder; keep one") : source.matter;
      defaults.#own.set(folderOf(name), { ...source, matter });
    }
    return defaults;
  }

  /** A page goes by one folder, and may lie in another, as `de/posts/a.md` does. Both count. Later sources win. */
  #sources(folders: readonly string[]): Source[] {
    const chain = [...new Set(folders.flatMap((folder) => foldersUpFrom(folder).reverse()))];
    const themes = chain.flatMap((folder) => this.#themes.get(folder) ?? []);
    return [...themes, this.#config, ...chain.flatMap((folder) => this.#own.get(folder) ?? [])];
  }

  /** What the pages of some folders start from. Throws the error of a file that could not be read. */
  of(folders: readonly string[]): Matter {
    const key = folders.join("\n");
    let merged = this.#merged.get(key);
    if (merged) return merged;
    merged = {};
    for (const { matter } of this.#sources(folders)) {
      if (matter instanceof Error) throw matter;
      merged = toVariables(merge(merged, matter) as Matter);
    }
    this.#merged.set(key, merged);
    return merged;
  }

  /** An error at the line from which the pages of some folders have a key. */
  error(folders: readonly string[], key: string, reason: string, hint?: string): TemplateError | undefined {
    const { name, filename } = this.#sources(folders).findLast(({ matter }) => Object.hasOwn(matter, key)) ?? {};
    if (name === undefined) return undefined;
    if (filename === undefined) return fileError(name, reason);
    const source = withLineFeeds(readText(filename, name));
    return errorAtKey({ name, filename, source }, source.length, key, reason, hint);
  }

  /** Whether the folder's own file marks its pages as drafts, or may do so once it is mended. */
  makesDrafts(folder: string): boolean {
    const matter = this.#own.get(folder)?.matter;
    return matter instanceof Error || toSwitch(matter?.draft) === true;
  }

  /** Whether the folder's own file sets a key. */
  sets(folder: string, key: string): boolean {
    const sources = [...(this.#themes.get(folder) ?? []), this.#own.get(folder)];
    return sources.some((source) => source && Object.hasOwn(source.matter, key));
  }
}
