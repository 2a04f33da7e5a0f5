// From a name that is called and is no function, to the macro of a component file.
import type { Context, Scope } from "../runtime/calls/context.js";
import type { ComponentIndex, Components, Engine, MacroOf } from "../runtime/calls/engine.js";
import type { Runnable } from "../runtime/calls/program.js";
import { active } from "../runtime/state/render.js";
import { after, isPromise } from "../runtime/state/task.js";
import { definedTwice } from "../runtime/templates/component.js";
import { escapingFrom } from "../runtime/templates/include.js";
import type { LoadedTemplate } from "../runtime/templates/loaded-template.js";
import { evaluateModule, type Module } from "../runtime/templates/module.js";

/** What lies beside components and holds none: hidden files, editors' copies, notes, styles, scripts and pictures. */
const OTHER_FILE =
  /\/([.#]|readme\b[^/]*$)|(~|\.(bak|orig|rej|sw[op]|tmp|[cm]?[jt]sx?|s?css|json|map|png|jpe?g|gif|webp|avif|ico|woff2?))$/i;

/** This also finds a macro in a comment or inside another. Whether a file exports it shows when the file is run. */
const MACRO = /\bmacro\s+(\p{ID_Start}\p{ID_Continue}*)/gu;

/** Under `autoReload`, how long the list of a folder is trusted while all the components that are called are found. */
const TRUSTED_MILLISECONDS = 250;

/** What one render has found: macros by name, and modules by their escaping and file. */
type Found = Map<unknown, unknown>;

function dataOfRender(): Scope | undefined {
  let scope = (active.render.context as Context | undefined)?.scope;
  while (scope?.parent) scope = scope.parent;
  return scope;
}

export class FolderComponents implements Components {
  readonly #folders: readonly string[];
  readonly #engine: Engine;
  #index: ComponentIndex | undefined;
  #indexedAt = 0;

  constructor(engine: Engine, folders: readonly string[]) {
    this.#engine = engine;
    this.#folders = folders;
  }

  holds(name: string): boolean {
    return this.#folders.some((folder) => name.startsWith(folder) && !OTHER_FILE.test(name.slice(folder.length - 1)));
  }

  files(otherwise = (): readonly string[] => []): string[] {
    const names = this.#folders.flatMap((folder) => {
      const isInside = (name: string): boolean => name.startsWith(folder) && this.holds(name);
      const listed = this.#engine.store.list(folder).filter(isInside);
      return listed.length > 0 ? listed : otherwise().filter(isInside);
    });
    return [...new Set(names)].sort();
  }

  indexOf(sources: Iterable<readonly [file: string, source: string]>): ComponentIndex {
    const index = new Map<string, string[][]>();
    for (const [file, source] of sources) {
      const rank = this.#folders.findIndex((folder) => file.startsWith(folder));
      for (const name of new Set(Array.from(source.matchAll(MACRO), (match) => match[1]))) {
        const files = index.get(name) ?? this.#folders.map(() => []);
        files[rank].push(file);
        index.set(name, files);
      }
    }
    return index;
  }

  index(): ComponentIndex | Promise<ComponentIndex> {
    if (this.#index) return this.#index;
    const engine = this.#engine;
    const names = this.files();
    const keep = (loaded: (Runnable | undefined)[]): ComponentIndex => {
      this.#index = this.indexOf(loaded.map((each, place) => [names[place], each?.origin.source ?? ""]));
      this.#indexedAt = Date.now();
      return this.#index;
    };
    const loading = names.map((name) => engine.fetch(name));
    return loading.some(isPromise) ? Promise.all(loading).then(keep) : keep(loading as Runnable[]);
  }

  names(): Iterable<string> {
    return this.#index?.keys() ?? [];
  }

  forget(): void {
    this.#index = undefined;
  }

  find(context: Context, name: string, macroOf: MacroOf): unknown {
    const { render } = active;
    render.stash ??= new Map();
    let found = render.stash.get(this) as Found | undefined;
    if (found === undefined) {
      found = new Map();
      render.stash.set(this, found);
    }
    return found.get(name) ?? this.#search(context, name, macroOf, found);
  }

  #search(context: Context, name: string, macroOf: MacroOf, found: Found): unknown {
    active.render.options.onComponent?.(name);
    const { reloads } = this.#engine.store;
    if (reloads && Date.now() - this.#indexedAt > TRUSTED_MILLISECONDS) this.forget();
    const mayBeStale = reloads && this.#index !== undefined;
    const search = { context, name, macroOf, found };
    const attempt = (): unknown => after(this.index(), (index: ComponentIndex) => firstOf(search, index.get(name)));
    return after(attempt(), (macro) => {
      if (macro !== undefined || !mayBeStale) return macro;
      this.forget();
      return attempt();
    });
  }
}

interface Search {
  readonly context: Context;
  readonly name: string;
  readonly macroOf: MacroOf;
  readonly found: Found;
}

/** The macro from the first folder that has one. */
function firstOf(search: Search, [files, ...later]: readonly (readonly string[])[] = []): unknown {
  if (files === undefined) return undefined;
  return after(definitions(search, files), (defined: [LoadedTemplate, unknown][]) => {
    if (defined.length === 0) return firstOf(search, later);
    if (defined.length > 1)
      throw definedTwice(
        search.name,
        defined.map(([{ origin }]) => origin.name as string),
      );
    const [[loaded, macro]] = defined;
    // How some files escape depends on the place of the call.
    if (!loaded.origin.markdown && !loaded.origin.followsCaller) search.found.set(search.name, macro);
    return macro;
  });
}

/** Those of some files that export the macro, each with it. */
function definitions(search: Search, [file, ...others]: readonly string[]): unknown {
  if (file === undefined) return [];
  return after(search.context.engine.find(file), (loaded: LoadedTemplate | undefined) =>
    after(loaded && moduleOf(search, loaded), (module: Module | undefined) => {
      const macro = module && search.macroOf(module, search.name);
      return after(definitions(search, others), (rest: unknown[]) => (macro ? [[loaded, macro], ...rest] : rest));
    }),
  );
}

/** A file runs once a render. */
function moduleOf({ context, found }: Search, loaded: LoadedTemplate): unknown {
  const escaping = escapingFrom(context, loaded);
  const key = `${escaping}:${loaded.origin.name}`;
  return (
    found.get(key) ??
    after(evaluateModule(loaded, dataOfRender(), "used as a component in", escaping), (module) => {
      found.set(key, module);
      return module;
    })
  );
}
