// The one place that turns a name into a file inside a root.
import type { Stats } from "node:fs";
import { SecurityError, TemplateError, TemplateRuntimeError } from "../errors/errors.js";
import { decodeText } from "./decode.js";
import type { Loader, TemplateSource } from "./loader.js";
import { leavesRoots, normalizeName, refuseForeignPath } from "./names.js";

/** Options of a {@link FileSystemLoader}. */
export interface FileSystemLoaderOptions {
  /** Allow symbolic links that lead outside the roots. Links that stay inside are always followed. */
  followSymlinks?: boolean;
  /** Never called: what a loader cannot read rightly is an error. */
  onWarning?: (message: string) => void;
}

const ABSENT = new Set(["ENOENT", "ENOTDIR", "ENAMETOOLONG"]);
const CAUSES: Record<string, string> = { EACCES: "permission denied", ELOOP: "its symbolic links form a loop" };

function sameFile(a: Stats, b: Stats | undefined): boolean {
  return a.mtimeMs === b?.mtimeMs && a.ctimeMs === b.ctimeMs && a.size === b.size && a.ino === b.ino;
}

/** Templates from one folder, or from the first of several that has the name. */
export class FileSystemLoader implements Loader {
  // Node's modules are fetched at run time rather than imported, so that a browser bundle needs no shim for them.
  readonly #fs = globalThis.process?.getBuiltinModule?.("node:fs");
  readonly #path = globalThis.process?.getBuiltinModule?.("node:path");
  readonly #roots: readonly string[];
  readonly #options: FileSystemLoaderOptions;

  constructor(roots: string | URL | readonly (string | URL)[], options: FileSystemLoaderOptions = {}) {
    if (!this.#fs)
      throw new TypeError("FileSystemLoader needs a file system. In a browser, use DictLoader or precompile");
    for (const key of Object.keys(options)) {
      if (key !== "followSymlinks" && key !== "onWarning")
        throw new TypeError(`FileSystemLoader has no option "${key}"`);
    }
    this.#roots = [roots].flat().map((root) => {
      if (root instanceof URL) return this.#path.resolve(process.getBuiltinModule("node:url").fileURLToPath(root));
      if (typeof root === "string") return this.#path.resolve(root);
      throw new TypeError("FileSystemLoader takes a folder, or an array of folders");
    });
    this.#options = options;
  }

  #stat(file: string): Stats | undefined {
    try {
      return this.#fs.statSync(file, { throwIfNoEntry: false });
    } catch (error) {
      if (ABSENT.has((error as NodeJS.ErrnoException).code ?? "")) return undefined;
      throw error;
    }
  }

  /** An accent can be stored composed or not, and a name typed one way should find a file saved the other way. */
  #respelled(root: string, name: string): string | undefined {
    let file = root;
    for (const segment of name.normalize().split("/")) {
      if (!this.#stat(file)?.isDirectory()) return undefined;
      const entry = this.#fs.readdirSync(file).find((each) => each.normalize() === segment);
      if (entry === undefined) return undefined;
      file = this.#path.join(file, entry);
    }
    return file;
  }

  #find(name: string): [file: string, stats: Stats] | undefined {
    for (const root of this.#roots) {
      let file: string | undefined = root + this.#path.sep + name;
      let stats = this.#stat(file);
      if (!stats && /[^ -~]/.test(name)) {
        file = this.#respelled(root, name);
        stats = file === undefined ? undefined : this.#stat(file);
      }
      if (file !== undefined && stats?.isFile()) return [this.#path.normalize(file), stats];
    }
    return undefined;
  }

  /** The real path of a file or folder, if that may be read. */
  #allowed(file: string): string | undefined {
    const real = this.#fs.realpathSync.native(file);
    const inside = (root: string): boolean =>
      `${real}${this.#path.sep}`.startsWith(this.#path.join(root, this.#path.sep));
    if (this.#options.followSymlinks || this.#roots.some(inside)) return real;
    return this.#roots.some((root) => this.#stat(root) && inside(this.#fs.realpathSync.native(root)))
      ? real
      : undefined;
  }

  #read(name: string): TemplateSource | undefined {
    const [filename, stats] = this.#find(name) ?? [];
    if (filename === undefined || stats === undefined) return undefined;
    const real = this.#allowed(filename);
    if (real === undefined) {
      throw new SecurityError(`"${name}" is a symbolic link that leads outside the template roots`, {
        hint: "The loader's option followSymlinks, or the flag --follow-symlinks, allows that.",
      });
    }
    const source = decodeText(this.#fs.readFileSync(real), name);
    const upToDate = (): boolean => {
      try {
        // Looking the name up again also notices a new file in an earlier root.
        return sameFile(stats, this.#find(name)?.[1]);
      } catch {
        return false;
      }
    };
    return { source, filename, upToDate };
  }

  /** The template from the first root that has it. A name that leads outside the roots is a `SecurityError`. */
  load(name: string): TemplateSource | undefined {
    refuseForeignPath(name);
    const relative = normalizeName(name);
    if (relative === undefined) throw leavesRoots(name, "Names start at a root, not at the template that uses them.");
    try {
      return this.#read(relative);
    } catch (cause) {
      if (cause instanceof TemplateError) throw cause;
      const { code = "", message } = cause as NodeJS.ErrnoException;
      throw new TemplateRuntimeError(`"${name}" cannot be read: ${CAUSES[code] ?? message}`, { cause });
    }
  }

  #walk(folder: string, prefix: string, open: readonly string[], names: Set<string>): void {
    try {
      const real = this.#allowed(folder);
      if (real === undefined || open.includes(real)) return;
      for (const entry of this.#fs.readdirSync(folder, { withFileTypes: true })) {
        const file = this.#path.join(folder, entry.name);
        if (entry.isFile() || (entry.isSymbolicLink() && this.#isReadableLink(file))) names.add(prefix + entry.name);
        else if (!/^(\.|node_modules$)/.test(entry.name))
          this.#walk(file, `${prefix}${entry.name}/`, [...open, real], names);
      }
    } catch {
      // What cannot be listed has no templates to offer; `load` says why if one is asked for.
    }
  }

  #isReadableLink(file: string): boolean {
    return this.#fs.existsSync(file) && this.#stat(file)?.isFile() === true && this.#allowed(file) !== undefined;
  }

  /** The name of every file in the roots, outside dot folders and `node_modules`. `folder` ends in a slash. */
  list(folder = ""): string[] {
    const names = new Set<string>();
    for (const root of this.#roots) this.#walk(this.#path.join(root, folder), folder, [], names);
    return [...names].sort();
  }

  /** The file that the name would be in each root. */
  places(name: string): string[] {
    return this.#roots.map((root) => this.#path.join(root, name));
  }
}
