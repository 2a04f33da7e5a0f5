// `_defaults.yaml`: front matter for a folder and those below it.
import { join } from "node:path";
import { readDataFile } from "../../data/files.js";
import { isDict, merge, toVariables } from "../../data/values.js";
import type { TemplateError } from "../../errors/errors.js";
import { asTemplateError, fileError, type Warn } from "../../system/problems.js";
import { folderOf, foldersUpFrom } from "./addresses.js";

type Matter = Record<string, unknown>;

const SWITCHES = new Map(Object.entries({ true: true, yes: true, on: true, false: false, no: false, off: false }));

/** A value as true or false. YAML 1.2 reads `yes` as text, and `draft: yes` must not be published for that. */
export function toSwitch(value: unknown): boolean | undefined {
  return SWITCHES.get(String(value).toLowerCase());
}

/** The defaults of all folders. */
export class Defaults {
  readonly #own = new Map<string, Matter>();
  readonly #broken = new Map<string, TemplateError>();
  readonly #merged = new Map<string, Matter>();

  /** `names` are the `_defaults` files, relative to `src`. */
  static async read(src: string, names: readonly string[], warn: Warn): Promise<Defaults> {
    const defaults = new Defaults();
    for (const name of names) {
      const folder = folderOf(name);
      try {
        if (defaults.#own.has(folder)) throw fileError(name, "is the second file of defaults in its folder; keep one");
        const value = await readDataFile(join(src, name), name, warn);
        if (!isDict(value)) throw fileError(name, 'must be lines of "key: value", as front matter is');
        defaults.#own.set(folder, toVariables(value));
      } catch (error) {
        defaults.#broken.set(folder, asTemplateError(error, name));
      }
    }
    return defaults;
  }

  /** What a folder's pages start from. Nearer files win. Throws the error of a file that could not be read. */
  of(folder: string): Matter {
    let merged = this.#merged.get(folder);
    if (merged) return merged;
    merged = {};
    for (const each of foldersUpFrom(folder).reverse()) {
      if (this.#broken.has(each)) throw this.#broken.get(each);
      merged = toVariables(merge(merged, this.#own.get(each) ?? {}) as Matter);
    }
    this.#merged.set(folder, merged);
    return merged;
  }

  /** Whether the folder's own file marks its pages as drafts, or may do so once it is mended. */
  makesDrafts(folder: string): boolean {
    return this.#broken.has(folder) || toSwitch(this.#own.get(folder)?.draft) === true;
  }

  /** Whether the folder's own file sets a key. */
  sets(folder: string, key: string): boolean {
    return Object.hasOwn(this.#own.get(folder) ?? {}, key);
  }
}
