// The loaders of a Nunjucks environment, as one loader of Burin's.

import { TemplateRuntimeError } from "../../errors/errors.js";
import type { Loader, TemplateSource } from "../../loaders/loader.js";
import type { Lease } from "../../runtime/calls/engine.js";
import { defineKey } from "../../runtime/values/dict.js";
import { whenReady } from "../../support/promises.js";
import { withCallback } from "../runtime/calls.js";
import type { Resolver } from "../syntax/tags.js";
import { LoaderFailure } from "./errors.js";
import { FileLoader, STILL_CURRENT } from "./loaders.js";
import type { ILoaderAny, LoaderSource } from "./types.js";

/** As in Nunjucks, a template is kept for as long as its name is in the `cache` of its loader. Others delete it there. */
export type CachingLoader = ILoaderAny & { cache?: Record<string, unknown> };

type Found = LoaderSource | null | undefined;

function failed(cause: unknown): never {
  throw new LoaderFailure(cause);
}

function ask(loader: ILoaderAny, name: string): Found | Promise<Found> {
  try {
    const found = loader.async
      ? withCallback((done) => loader.getSource(name, done))
      : (loader.getSource as (name: string) => unknown)(name);
    return found instanceof Promise ? found.catch(failed) : (found as Found);
  } catch (cause) {
    return failed(cause);
  }
}

export function textOfSource(src: unknown): string {
  const { type, obj } = Object(src) as { type?: string; obj?: unknown };
  if (typeof src === "string" || type === "string") return typeof src === "string" ? src : String(obj);
  if (type !== "code") throw new TypeError("src must be a string or an object describing the source");
  throw new TemplateRuntimeError("Templates that Nunjucks has precompiled are not supported", {
    hint: "Load their sources, or precompile them with burin compile --dialect nunjucks.",
  });
}

export interface SourceOwner {
  readonly loaders: readonly CachingLoader[];
  readonly replacesGetTemplate: boolean;
  preprocess(source: string): string;
}

export class Sources implements Loader {
  readonly #owner: SourceOwner;
  /** The loader that gave each path, which is the one to resolve the relative names in that template. */
  readonly #loaderOf = new Map<string, ILoaderAny>();

  /** For each name that only its loader's `cache` or a new `getTemplate` can outdate, the test of that. */
  readonly leases: Map<string, Lease> = new Map();

  constructor(owner: SourceOwner) {
    this.#owner = owner;
  }

  readonly resolve: Resolver = (name, { filename, name: own }) => {
    const from = filename ?? own;
    if (from === undefined) return name;
    const giver = this.#loaderOf.get(from);
    const loader = (giver ? [giver] : this.#owner.loaders).find((each) => each.resolve && each.isRelative?.(name));
    return loader?.resolve?.(from, name) ?? name;
  };

  load(name: string, index = 0): ReturnType<Loader["load"]> {
    const loader = this.#owner.loaders[index];
    if (!loader) return undefined;
    return whenReady(ask(loader, name), (source) =>
      source ? this.#keep(name, source, loader) : this.load(name, index + 1),
    ) as ReturnType<Loader["load"]>;
  }

  #keep(name: string, found: LoaderSource, loader: CachingLoader): TemplateSource {
    const { src, path = name, noCache } = found;
    const isCurrent = STILL_CURRENT.get(found);
    this.#loaderOf.set(path, loader);
    loader.cache ??= {};
    if (!noCache) defineKey(loader.cache, name, found);
    const isCached = (): boolean => loader.cache?.[name] === found;
    if (noCache || isCurrent) this.leases.delete(name);
    else this.leases.set(name, () => isCached() && !this.#owner.replacesGetTemplate);
    const upToDate = (): boolean => {
      if (!noCache) return isCached() && isCurrent?.() !== false;
      // Reading a file again costs far less than compiling it again.
      return loader instanceof FileLoader && loader.getSource(name)?.src === src;
    };
    return { source: this.#owner.preprocess(textOfSource(src)), filename: path, upToDate };
  }

  places(name: string): string[] {
    return this.#owner.loaders.flatMap((loader) => (loader instanceof FileLoader ? loader.places(name) : []));
  }
}
