import { LRUCache } from "lru-cache";
import { TemplateRuntimeError } from "./errors.js";
import type { Loader, TemplateSource } from "./loaders/loader.js";
import type { UnitStore } from "./runtime/engine.js";
import { isPromise } from "./runtime/task.js";
import type { Unit } from "./runtime/unit.js";

interface Entry {
  readonly unit: Unit;
  readonly loaded: TemplateSource;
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

/** The templates of a loader, of which the most recently used are kept compiled. */
export class LoaderStore implements UnitStore {
  readonly #loader: Loader | undefined;
  readonly #size: number | undefined;
  readonly #autoReload: boolean;
  readonly #makeUnit: (name: string, loaded: TemplateSource) => Unit;
  #cache: LRUCache<string, Entry> | undefined;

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

  find(name: string): ReturnType<UnitStore["find"]> {
    const entry = this.#cache?.get(name);
    if (entry && (!this.#autoReload || entry.loaded.upToDate?.() !== false)) return entry.unit;
    if (entry) this.#cache?.delete(name);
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
    this.#cache.set(name, { unit, loaded });
    return unit;
  }

  forget(name: string | undefined): void {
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
