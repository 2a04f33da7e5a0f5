// The inside of an environment: its policy, its functions and its templates.
import { TemplateError, TemplateNotFound, TemplateRuntimeError } from "../../errors/errors.js";
import { didYouMean } from "../../errors/suggest.js";
import type { FunctionDefinition } from "../state/public-types.js";
import { active, type Policy, type Render } from "../state/render.js";
import { after } from "../state/task.js";
import type { EngineValue } from "../values/values.js";
import type { Builtin, BuiltinTable } from "./builtin.js";
import { BuiltinFunction, HostFunction } from "./call.js";
import type { Context } from "./context.js";
import type { Runnable } from "./program.js";

/** Finds templates by name. */
export interface TemplateStore {
  /** The loaded template, `undefined`, or a promise of either. Within one `render`, a name always gives the same. */
  find(name: string, render?: Render): Runnable | undefined | Promise<Runnable | undefined>;
  /** The names of its templates. Given a `folder`, which ends in a slash, it may leave out those of other folders. */
  list(folder?: string): string[];
  /** Whether a template may change without the store being told. */
  readonly reloads?: boolean;
  /** Where a name is looked for. */
  places(name: string): string[];
}

/** Takes the macro of a name from an imported template, in the way of its language. */
export type MacroOf = (module: EngineValue, name: string) => unknown;

/** For each name, the files that may define a macro of that name: a list for each folder, the winning folder first. */
export type ComponentIndex = ReadonlyMap<string, readonly (readonly string[])[]>;

/** The macros that every template can call with no import. */
export interface Components {
  /** Whether the macros of the template with this name are components. */
  holds(name: string): boolean;
  /** Those templates. `otherwise` lists templates for a folder of which the store knows none. */
  files(otherwise?: () => readonly string[]): string[];
  /** The index of the store's templates. It is a promise if the loader gives promises. */
  index(): ComponentIndex | Promise<ComponentIndex>;
  indexOf(sources: Iterable<readonly [file: string, source: string]>): ComponentIndex;
  /** The names in the index, if that has been made. */
  names(): Iterable<string>;
  /** Has the index made again when it is next needed. */
  forget(): void;
  /** The macro, `undefined`, or a task for either. */
  find(context: Context, name: string, macroOf: MacroOf): unknown;
}

/** The built-in functions that an environment has. A precompiled module brings only those that it uses. */
export type Library = Readonly<Record<"filter" | "test" | "global", BuiltinTable>>;

export type Lease = () => boolean;

export type FunctionKind = "filter" | "test";

function loaderFailed(name: string, cause: unknown): never {
  if (cause instanceof TemplateError) throw cause;
  const why = cause instanceof Error ? cause.message : String(cause);
  throw new TemplateRuntimeError(`The loader failed on "${name}": ${why}`, { cause });
}

function noted(render: Render, name: string, loaded: Runnable | undefined): Runnable | undefined {
  render.loads?.push([name, loaded]);
  return loaded;
}

export class Engine {
  readonly policy: Policy;
  readonly store: TemplateStore;
  readonly finalize: FunctionDefinition | undefined;
  /** The `markdown` option, and the converter that the Markdown functions make from it. */
  readonly markdown: { options: unknown; converter?: unknown };
  /** What `wordwrap` joins lines with. */
  newlineSequence = "\n";
  /** Whether a filter gives a list where it would give a generator. An extension can ask for that. */
  filtersGiveLists = false;
  /** What may stand before the name of any filter or test. An extension can ask for that. */
  namePrefixes: readonly string[] = [];
  /** Counts changes to the functions, after which templates are bound again. */
  version = 0;
  /**
   * Globals that are asked for on each use, before the others. Through them the site builder sees what a page reads.
   */
  liveGlobals: { get(name: string): unknown; names(): string[] } | undefined;
  /**
   * Gives a quick test of whether a name still leads to a template, if there can be one.
   * While that passes, a tag need not ask the store again in each render.
   */
  lease: ((name: string, template: object | undefined) => Lease | undefined) | undefined;
  components: Components | undefined;
  /** Globals that only a call finds, as it finds a component. So `{% if image %}` asks for data, and not for `image()`. */
  readonly calledOnly = new Map<string, unknown>();
  /** What the API of a dialect keeps with the engine. */
  host: unknown;
  readonly #library: Library;
  readonly #added = { filter: new Map<string, HostFunction>(), test: new Map<string, HostFunction>() };
  readonly #globals = new Map<string, unknown>();
  readonly #helpers = new Map<string, HostFunction>();

  constructor(
    policy: Policy,
    library: Library,
    store: TemplateStore,
    finalize: FunctionDefinition | undefined,
    markdown: unknown,
  ) {
    this.policy = policy;
    this.#library = library;
    this.store = store;
    this.finalize = finalize;
    this.markdown = { options: markdown };
  }

  add(kind: FunctionKind | "helper", name: string, definition: FunctionDefinition): void {
    const described = typeof definition === "function" ? { run: definition } : definition;
    if (typeof described?.run !== "function") throw new TypeError(`The ${kind} "${name}" must be a function`);
    const table = kind === "helper" ? this.#helpers : this.#added[kind];
    table.set(name, new HostFunction(described, undefined, kind === "helper" ? 0 : 1));
    this.version++;
  }

  addGlobal(name: string, value: unknown): void {
    this.#globals.set(name, value);
    this.calledOnly.delete(name);
    this.policy.shared.unsearched.set(name, value);
    this.version++;
  }

  #builtin(kind: keyof Library, name: string): Builtin | undefined {
    return Object.hasOwn(this.#library[kind], name) ? this.#library[kind][name] : undefined;
  }

  function(kind: FunctionKind, name: string): HostFunction | Builtin | undefined {
    const found = this.#added[kind].get(name) ?? this.#builtin(kind, name);
    if (found) return found;
    const prefix = this.namePrefixes.find((each) => name.startsWith(each));
    return prefix ? this.function(kind, name.slice(prefix.length)) : undefined;
  }

  hasFilter(name: string): boolean {
    return this.function("filter", name) !== undefined;
  }

  hasTest(name: string): boolean {
    return this.function("test", name) !== undefined;
  }

  global(name: string): unknown {
    const live = this.liveGlobals?.get(name);
    if (live !== undefined) return live;
    const value = this.#globals.get(name);
    const builtin = value === undefined ? this.#builtin("global", name) : undefined;
    if (!builtin) return value;
    const made = new BuiltinFunction(builtin, name);
    this.#globals.set(name, made);
    return made;
  }

  /** Has a global be found only by a call. */
  keepForCalls(name: string): void {
    this.calledOnly.set(name, this.#globals.get(name));
  }

  /** The value that a template reads under the name of a global. */
  globalValue(name: string): unknown {
    return this.calledOnly.has(name) ? this.liveGlobals?.get(name) : this.global(name);
  }

  helper(name: string): unknown {
    const helper = this.#helpers.get(name);
    if (helper) return helper;
    throw new TemplateRuntimeError(`The template needs "${name}" from an extension that this environment lacks`);
  }

  names(kind: keyof Library): string[] {
    const added = kind === "global" ? this.#globals : this.#added[kind];
    const live = kind === "global" ? (this.liveGlobals?.names() ?? []) : [];
    return [...new Set([...live, ...added.keys(), ...Object.keys(this.#library[kind])])];
  }

  /** Asks the store, and turns what a user's loader throws into a `TemplateError`. */
  fetch(name: string, render?: Render): ReturnType<TemplateStore["find"]> {
    try {
      const found = this.store.find(name, render);
      return found instanceof Promise ? found.catch((cause) => loaderFailed(name, cause)) : found;
    } catch (cause) {
      return loaderFailed(name, cause);
    }
  }

  /** The loaded template, `undefined`, or a task for either. The loader is asked once a render. */
  find(name: string): unknown {
    const { render } = active;
    const found = this.fetch(name, render);
    return found instanceof Promise
      ? after(found, (loaded) => noted(render, name, loaded))
      : noted(render, name, found);
  }

  notFound(names: readonly string[], what = "Template"): TemplateNotFound {
    if (names.length === 0) return new TemplateNotFound("There is no template name to choose from");
    const places = names.flatMap((name) => this.store.places(name));
    const looked = places.length > 0 ? `. Looked for: ${places.join(", ")}` : "";
    const quoted = names.map((name) => `"${name}"`).join(" or ");
    return new TemplateNotFound(`${what} ${quoted} was not found${looked}`, {
      hint: didYouMean(names[0], this.store.list()),
    });
  }
}
