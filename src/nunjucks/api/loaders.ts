// The loaders of the Nunjucks API. Node's modules are fetched on use, so that a bundle for another host needs no shim.
import { normalizeName } from "../../loaders/names.js";
import { Emitter } from "./emitter.js";
import type { LoaderSource } from "./types.js";

const files = () => globalThis.process?.getBuiltinModule?.("node:fs");
const paths = () => globalThis.process?.getBuiltinModule?.("node:path");

/** A base for loaders. It makes names that start with `./` or `../` relative. */
export class Loader extends Emitter {
  /** Passes its arguments to the method `init`, if the loader has one. */
  constructor(...args: unknown[]) {
    super();
    (this as { init?: (...args: unknown[]) => void }).init?.(...args);
  }

  /** A subclass with these methods and properties. */
  // biome-ignore lint/suspicious/noExplicitAny: only the caller knows what `init` takes
  static extend<Members extends object>(members: Members): (new (...args: any[]) => Loader & Members) & typeof Loader {
    // biome-ignore lint/complexity/noThisInStatic: a subclass can be extended in its turn
    const Subclass = class extends this {};
    Object.assign(Subclass.prototype, members);
    return Subclass as never;
  }

  /** Whether a name starts with `./` or `../`. */
  isRelative(name: string): boolean {
    return /^\.\.?\//.test(name);
  }

  /** The absolute path for a relative name. */
  resolve(from: string, to: string): string {
    const path = paths();
    return path ? path.resolve(path.dirname(from), to) : `/${normalizeName(`${from}/../${to}`) ?? to}`;
  }
}

/** The options of the loaders that read files. */
export interface LoaderOptions {
  /** Notice when a file changes. No watcher is started: each render looks at the files that it uses. */
  watch?: boolean | undefined;
  /** Read each file again in each render. */
  noCache?: boolean | undefined;
}

/** For a source that was read under `watch`: whether its file is unchanged. */
export const STILL_CURRENT: WeakMap<LoaderSource, () => boolean> = new WeakMap();

function stampOf(file: string): string | undefined {
  try {
    const stats = files().statSync(file, { throwIfNoEntry: false });
    return stats?.isFile() ? `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size} ${stats.ino}` : undefined;
  } catch (error) {
    if (/^(ENOTDIR|ENAMETOOLONG|ERR_INVALID_ARG_VALUE)$/.test((error as NodeJS.ErrnoException).code ?? ""))
      return undefined;
    throw error;
  }
}

/** What the loaders that read files share. */
export abstract class FileLoader extends Loader {
  /** Whether each file is read again in each render. */
  noCache: boolean;
  /** The name by which each file was last loaded. */
  pathsToNames: Record<string, string> = {};
  readonly #watches: boolean;

  /** Throws where there is no file system. */
  constructor(options: LoaderOptions = {}) {
    super();
    if (!files())
      throw new TypeError("This loader needs a file system. Here, pass a loader of your own to the Environment");
    this.noCache = Boolean(options.noCache);
    this.#watches = Boolean(options.watch);
  }

  /** The files that a name may mean, in order. */
  abstract places(name: string): string[];

  /** The first of those files that exists, or `null`. */
  getSource(name: string): LoaderSource {
    for (const path of this.places(name)) {
      const stamp = stampOf(path);
      if (stamp === undefined) continue;
      const source = { src: files().readFileSync(path, "utf8"), path, noCache: this.noCache };
      if (this.#watches) STILL_CURRENT.set(source, () => stampOf(path) === stamp);
      this.pathsToNames[path] = name;
      this.emit("load", name, source);
      return source;
    }
    // @types/nunjucks leaves the null out, and subclasses are written against that.
    return null as never;
  }
}

/** Templates from one folder, or from the first of several that has the name. No name leads outside them. */
export class FileSystemLoader extends FileLoader {
  /** The folders. */
  searchPaths: string[];

  /** By default it reads the working directory. */
  constructor(searchPaths?: string | readonly string[], options?: LoaderOptions) {
    super(options);
    this.searchPaths = [searchPaths || "."].flat().map((folder) => paths().normalize(folder));
  }

  /** The file that the name would be in each folder. */
  places(name: string): string[] {
    const path = paths();
    return this.searchPaths.flatMap((folder) => {
      const file = path.resolve(folder, name);
      return file.startsWith(path.join(path.resolve(folder), path.sep)) ? file : [];
    });
  }
}

/** Templates from the packages that are installed for the working directory, as in `"my-theme/layout.njk"`. */
export class NodeResolveLoader extends FileLoader {
  /** The file that Node's `require` would find. */
  places(name: string): string[] {
    if (/^(\.{0,2}[\\/]|[a-z]:)|(^|[\\/])\.\.([\\/]|$)/i.test(name)) return [];
    try {
      return [process.getBuiltinModule("node:module").createRequire(paths().resolve("_")).resolve(name)];
    } catch {
      return [];
    }
  }
}
