// The loaders that need no file system.
import { whenReady } from "../support/promises.js";
import type { Loader, TemplateSource } from "./loader.js";

type Found = ReturnType<Loader["load"]>;
type Given = string | TemplateSource | null | undefined;

function checkLoader(loader: unknown, what: string): Loader {
  if (typeof (loader as Loader | undefined)?.load === "function") return loader as Loader;
  throw new TypeError(`${what} must be a loader, such as new FileSystemLoader("templates")`);
}

/** Templates from an object or `Map` of names and sources. Later changes to it are seen. */
export class DictLoader implements Loader {
  readonly #templates: Readonly<Record<string, string>> | ReadonlyMap<string, string>;

  constructor(templates: Readonly<Record<string, string>> | ReadonlyMap<string, string>) {
    if (typeof templates !== "object" || templates === null)
      throw new TypeError("DictLoader takes an object of names and sources");
    this.#templates = templates;
    // V8 finds a key among up to a thousand by bisection, so each reload check would cost more the more templates there
    // are. An object that has been a prototype is a hash table instead, and `Reflect.get` leaves it one.
    if (!(templates instanceof Map)) Object.create(templates);
  }

  #read(name: string): string | undefined {
    const templates = this.#templates;
    return templates instanceof Map ? templates.get(name) : Reflect.get(templates, name);
  }

  /** The template with this name, if there is one. */
  load(name: string): TemplateSource | undefined {
    if (!(this.#templates instanceof Map || Object.hasOwn(this.#templates, name))) return undefined;
    const source = this.#read(name);
    return source === undefined ? undefined : { source, upToDate: () => this.#read(name) === source };
  }

  /** The name of every template. */
  list(): string[] {
    return (this.#templates instanceof Map ? [...this.#templates.keys()] : Object.keys(this.#templates)).sort();
  }
}

/** Templates from a function, which gives the source, a {@link TemplateSource}, nothing, or a promise of these. */
export class FunctionLoader implements Loader {
  readonly #load: (name: string) => Given | PromiseLike<Given>;

  constructor(
    load: (
      name: string,
    ) => string | TemplateSource | null | undefined | PromiseLike<string | TemplateSource | null | undefined>,
  ) {
    if (typeof load !== "function") throw new TypeError("FunctionLoader takes a function from a name to a source");
    this.#load = load;
  }

  /** What the function gives for this name. */
  load(name: string): ReturnType<Loader["load"]> {
    return whenReady(this.#load(name), (given: Given) =>
      typeof given === "string" ? { source: given } : (given ?? undefined),
    );
  }
}

/** Tries several loaders in order. */
export class ChoiceLoader implements Loader {
  readonly #loaders: readonly Loader[];

  constructor(loaders: readonly Loader[]) {
    if (!Array.isArray(loaders)) throw new TypeError("ChoiceLoader takes an array of loaders");
    this.#loaders = loaders.map((loader) => checkLoader(loader, "Each item given to ChoiceLoader"));
  }

  #from(index: number, name: string): Found {
    if (index === this.#loaders.length) return undefined;
    return whenReady(this.#loaders[index].load(name), (found) => found ?? this.#from(index + 1, name));
  }

  /** The template from the first loader that has it. */
  load(name: string): ReturnType<Loader["load"]> {
    return this.#from(0, name);
  }

  /** The names that any of the loaders lists. */
  list(): string[] {
    return [...new Set(this.#loaders.flatMap((loader) => loader.list?.() ?? []))].sort();
  }

  /** Where each of the loaders looks. */
  places(name: string): string[] {
    return this.#loaders.flatMap((loader) => loader.places?.(name) ?? []);
  }
}

/** Chooses a loader by the first part of the name: `admin/index.html` is `index.html` from the loader `admin`. */
export class PrefixLoader implements Loader {
  readonly #loaders: ReadonlyMap<string, Loader>;
  readonly #delimiter: string;

  constructor(loaders: Readonly<Record<string, Loader>>, delimiter = "/") {
    const entries = Object.entries(loaders);
    this.#loaders = new Map(
      entries.map(([prefix, loader]) => [prefix, checkLoader(loader, `The value of "${prefix}"`)]),
    );
    this.#delimiter = delimiter;
  }

  #split(name: string): [Loader | undefined, string] {
    const end = name.indexOf(this.#delimiter);
    return [end < 0 ? undefined : this.#loaders.get(name.slice(0, end)), name.slice(end + this.#delimiter.length)];
  }

  /** The template from the loader that the prefix names. */
  load(name: string): ReturnType<Loader["load"]> {
    const [loader, rest] = this.#split(name);
    return loader?.load(rest);
  }

  /** The names that the loaders list, each with its prefix. */
  list(): string[] {
    return [...this.#loaders].flatMap(
      ([prefix, loader]) => loader.list?.().map((name) => prefix + this.#delimiter + name) ?? [],
    );
  }

  /** Where the loader that the prefix names looks. */
  places(name: string): string[] {
    const [loader, rest] = this.#split(name);
    return loader?.places?.(rest) ?? [];
  }
}
