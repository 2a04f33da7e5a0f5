import { TemplateRuntimeError } from "../errors/errors.js";
import type { Loader, TemplateSource } from "../loaders/loader.js";
import type { TemplateStore } from "../runtime/calls/engine.js";
import type { Render } from "../runtime/state/render.js";
import { isPromise } from "../runtime/state/task.js";
import type { LoadedTemplate } from "../runtime/templates/loaded-template.js";
import { SizedCache } from "../support/sized-cache.js";

interface Entry {
  readonly template: LoadedTemplate;
  readonly loaded: TemplateSource;
}

type Found = LoadedTemplate | undefined | Promise<LoadedTemplate | undefined>;

/** What asking the loader counts as. A loader may read the disk, which takes as long as some hundreds of steps. */
const STEPS_PER_LOOKUP = 200;

function countLookup(name: string, { meter, options }: Render): void {
  meter?.spend(STEPS_PER_LOOKUP);
  options.onLoad?.(name);
}

const DEFAULT_COUNT = 400;
/**
 * The default cache has 400 places, and a template shorter than this takes only a part of one. A render that uses
 * more templates than the cache keeps would compile all of them each time, and such a render has small templates.
 */
const WHOLE_PLACE = 16_000;
const OVERHEAD = 1000;

function capacityFor(count: number | undefined): number {
  return count !== undefined && count < 0 ? Infinity : (count ?? DEFAULT_COUNT) * WHOLE_PLACE;
}

/** What one render has found in a store, by name. */
function foundIn(render: Render, store: LoaderStore): Map<string, Found> {
  render.stash ??= new Map();
  let found = render.stash.get(store) as Map<string, Found> | undefined;
  if (found === undefined) {
    found = new Map();
    render.stash.set(store, found);
  }
  return found;
}

/** The templates of a loader, of which the most recently used are kept compiled. */
export class LoaderStore implements TemplateStore {
  readonly #loader: Loader | undefined;
  readonly #size: number | undefined;
  readonly #autoReload: boolean;
  readonly #makeTemplate: (name: string, loaded: TemplateSource) => LoadedTemplate;
  readonly #cache: SizedCache<Entry>;

  constructor(
    loader: Loader | undefined,
    size: number | undefined,
    autoReload: boolean,
    makeTemplate: (name: string, loaded: TemplateSource) => LoadedTemplate,
  ) {
    this.#loader = loader;
    this.#size = size;
    this.#cache = new SizedCache(capacityFor(size));
    this.#autoReload = autoReload;
    this.#makeTemplate = makeTemplate;
  }

  /** A render asks the loader once for a name, and keeps what it got. */
  find(name: string, render?: Render): Found {
    if (render === undefined) return this.#current(name);
    const found = foundIn(render, this);
    const known = found.get(name);
    if (known !== undefined || found.has(name)) return known;
    countLookup(name, render);
    const note = (template: LoadedTemplate | undefined): LoadedTemplate | undefined => {
      found.set(name, template);
      return template;
    };
    const current = this.#current(name);
    return current instanceof Promise ? current.then(note) : note(current);
  }

  #current(name: string): Found {
    const entry = this.#cache.get(name);
    if (entry === undefined) return this.#load(name);
    if (!this.#autoReload || entry.loaded.upToDate?.() !== false) return entry.template;
    this.forget(name);
    return this.#load(name);
  }

  #load(name: string): Found {
    const found = this.#loader?.load(name);
    return isPromise(found)
      ? Promise.resolve(found).then((loaded) => this.#keep(name, loaded))
      : this.#keep(name, found);
  }

  #keep(name: string, loaded: TemplateSource | undefined): LoadedTemplate | undefined {
    if (loaded === undefined || loaded === null) return undefined;
    if (typeof loaded.source !== "string")
      throw new TemplateRuntimeError(`The loader's source for "${name}" is not a string`);
    const template = this.#makeTemplate(name, loaded);
    const size = this.#size === undefined ? Math.min(loaded.source.length + OVERHEAD, WHOLE_PLACE) : WHOLE_PLACE;
    this.#cache.set(name, { template, loaded }, size);
    return template;
  }

  forget(name: string | undefined): void {
    if (name === undefined) this.#cache.clear();
    else this.#cache.delete(name);
  }

  list(folder?: string): string[] {
    return this.#loader?.list?.(folder) ?? [];
  }

  get reloads(): boolean {
    return this.#autoReload || this.#size === 0;
  }

  get hasLoader(): boolean {
    return Boolean(this.#loader);
  }

  places(name: string): string[] {
    return this.#loader ? (this.#loader.places?.(name) ?? []) : ["nothing, as the environment has no loader"];
  }
}
