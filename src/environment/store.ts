import { LRUCache } from "lru-cache";
import { TemplateRuntimeError } from "../errors/errors.js";
import type { Loader, TemplateSource } from "../loaders/loader.js";
import type { Bookmark, UnitStore } from "../runtime/calls/engine.js";
import { type Render, renders } from "../runtime/state/render.js";
import { isPromise } from "../runtime/state/task.js";
import type { Unit } from "../runtime/templates/loaded-template.js";
import { Sightings } from "../runtime/templates/loaded-templates.js";

interface Entry {
  readonly unit: Unit;
  readonly loaded: TemplateSource;
  /** The store's `#contents` when the cache last counted this as used. */
  contents: object;
  /** The latest render when this was last found. No later one has seen it. */
  seen: number;
}

type Found = ReturnType<UnitStore["find"]>;

/** Loaders touch the disk, which is worth some hundreds of steps. */
const STEPS_PER_LOOKUP = 200;

function countLookup(name: string, { meter, options }: Render): void {
  meter?.spend(STEPS_PER_LOOKUP);
  (options.onLoad as ((name: string) => void) | undefined)?.(name);
}

const DEFAULT_COUNT = 400;
/**
 * By default a template of fewer characters than this takes up only a part of a place. A render that goes through more
 * templates than are kept would compile every one of them each time, and such templates are small.
 */
const WHOLE_PLACE = 16_000;
const OVERHEAD = 1000;

/** Bounded by size rather than by `max`, which would allocate every slot up front. */
function cacheFor(count: number | undefined): LRUCache<string, Entry> {
  if (count === undefined) {
    return new LRUCache({
      maxSize: DEFAULT_COUNT * WHOLE_PLACE,
      sizeCalculation: ({ loaded }) => Math.min(loaded.source.length + OVERHEAD, WHOLE_PLACE),
    });
  }
  const maxSize = count < 0 || count === Infinity ? Number.MAX_SAFE_INTEGER : count;
  return new LRUCache({ maxSize, sizeCalculation: () => 1 });
}

function noted(sightings: Sightings, name: string, found: Found): Found {
  return found instanceof Promise ? found.then((unit) => sightings.set(name, unit)) : sightings.set(name, found);
}

/** The templates of a loader, of which the most recently used are kept compiled. */
export class LoaderStore implements UnitStore {
  readonly #loader: Loader | undefined;
  readonly #size: number | undefined;
  readonly #autoReload: boolean;
  readonly #makeUnit: (name: string, loaded: TemplateSource) => Unit;
  #cache: LRUCache<string, Entry> | undefined;
  /** A new object after each change to what the cache holds. */
  #contents = {};

  constructor(
    loader: Loader | undefined,
    size: number | undefined,
    autoReload: boolean,
    makeUnit: (name: string, loaded: TemplateSource) => Unit,
  ) {
    this.#loader = loader;
    this.#size = size;
    this.#autoReload = autoReload;
    this.#makeUnit = makeUnit;
  }

  /**
   * A bookmark spares the lookups by name, which grow slower with the number of templates. It serves a render that
   * cannot have met the name yet, while the cache is unchanged; so the cache counts one use between two changes.
   */
  find(name: string, render?: Render, bookmark?: Bookmark): Found {
    if (render === undefined) return this.#current(name, undefined);
    const sightings = Sightings.of(render, this);
    const entry = bookmark?.entry as Entry | undefined;
    if (entry === undefined || entry.contents !== this.#contents || entry.seen >= render.id) {
      return this.#byName(name, render, sightings, bookmark);
    }
    countLookup(name, render);
    return this.#holds(entry) ? sightings.add(entry.unit) : noted(sightings, name, this.#load(name));
  }

  #byName(name: string, render: Render, sightings: Sightings, bookmark: Bookmark | undefined): Found {
    const known = sightings.get(name);
    if (known !== undefined) return known ?? undefined;
    countLookup(name, render);
    return noted(sightings, name, this.#current(name, bookmark));
  }

  #holds(entry: Entry): boolean {
    entry.seen = renders.latest;
    if (!this.#autoReload || entry.loaded.upToDate?.() !== false) return true;
    this.forget(entry.unit.origin.name);
    return false;
  }

  #current(name: string, bookmark: Bookmark | undefined): Found {
    const entry = this.#cache?.get(name);
    if (entry === undefined) return this.#load(name);
    entry.contents = this.#contents;
    if (bookmark) bookmark.entry = entry;
    return this.#holds(entry) ? entry.unit : this.#load(name);
  }

  #load(name: string): Found {
    const found = this.#loader?.load(name);
    return isPromise(found)
      ? Promise.resolve(found).then((loaded) => this.#keep(name, loaded))
      : this.#keep(name, found);
  }

  #keep(name: string, loaded: TemplateSource | undefined): Unit | undefined {
    if (loaded === undefined || loaded === null) return undefined;
    if (typeof loaded.source !== "string")
      throw new TemplateRuntimeError(`The loader's source for "${name}" is not a string`);
    const unit = this.#makeUnit(name, loaded);
    if (this.#size === 0) return unit;
    this.#cache ??= cacheFor(this.#size);
    this.#contents = {};
    this.#cache.set(name, { unit, loaded, contents: this.#contents, seen: renders.latest });
    return unit;
  }

  forget(name: string | undefined): void {
    this.#contents = {};
    if (name === undefined) this.#cache?.clear();
    else this.#cache?.delete(name);
  }

  list(): string[] {
    return this.#loader?.list?.() ?? [];
  }

  places(name: string): string[] {
    return this.#loader ? (this.#loader.places?.(name) ?? []) : ["nothing, as the environment has no loader"];
  }
}
