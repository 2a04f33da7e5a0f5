import { HostFunction } from "../runtime/calls/call.js";
import type { Engine } from "../runtime/calls/engine.js";
import { runAsync, runSync } from "../runtime/execution/scheduler.js";
import type {
  FunctionDefinition,
  FunctionOptions,
  RenderData,
  RenderOptions,
  UserFunction,
} from "../runtime/state/public-types.js";
import { Render } from "../runtime/state/render.js";
import { after, stepsOf } from "../runtime/state/task.js";
import {
  onlyBlocks,
  runJob,
  runJobAsync,
  runJobWaiting,
  streamJob,
  wholeTemplate,
} from "../runtime/templates/entry-points.js";
import type { LoadedTemplate } from "../runtime/templates/loaded-template.js";
import type { Extension } from "./extension.js";
import { Template } from "./template.js";
import type {
  BlockName,
  BlocksFor,
  BlockView,
  DataFor,
  GivenData,
  NameFor,
  UnlessDataIsMissing,
  Untyped,
  View,
  ViewName,
} from "./views.js";

/** The key under which an environment offers its engine to the rest of the package. */
export const ENGINE: unique symbol = Symbol("engine");

function withOptions(definition: FunctionDefinition, options: FunctionOptions | undefined): FunctionDefinition {
  return typeof definition === "function" ? { ...options, run: definition } : { ...options, ...definition };
}

function asGlobal(definition: FunctionDefinition): unknown {
  return typeof definition === "function" ? definition : new HostFunction(definition);
}

/** Adds all of an extension but its tags. */
export function install(extension: Extension, engine: Engine): void {
  const { filters = {}, tests = {}, helpers = {}, globals = {}, functions = {} } = extension;
  for (const [name, filter] of Object.entries(filters)) engine.add("filter", name, filter);
  for (const [name, test] of Object.entries(tests)) engine.add("test", name, test);
  for (const [name, helper] of Object.entries(helpers)) engine.add("helper", name, helper);
  for (const [name, value] of Object.entries(globals)) engine.addGlobal(name, value);
  for (const [name, definition] of Object.entries(functions)) engine.addGlobal(name, asGlobal(definition));
  engine.components = extension.components?.(engine) ?? engine.components;
}

/** What every environment can do, whether it compiles templates or runs precompiled ones. */
export class BaseEnvironment<Views = Untyped> {
  readonly #engine: Engine;
  readonly #templates = new WeakMap<LoadedTemplate, Template>();

  /** @internal */
  constructor(engine: Engine, extensions: readonly Extension[] = []) {
    this.#engine = engine;
    engine.filtersGiveLists = extensions.some((each) => "filtersGiveLists" in each && each.filtersGiveLists);
    engine.namePrefixes = extensions.flatMap((each) => each.namePrefixes ?? []);
    for (const extension of extensions) install(extension, engine);
  }

  /** @internal */
  get [ENGINE](): Engine {
    return this.#engine;
  }

  /** Adds a filter, or replaces the one of that name. It gets the value, and then its arguments. */
  addFilter(name: string, filter: FunctionDefinition, options?: FunctionOptions): this {
    this.#engine.add("filter", name, withOptions(filter, options));
    return this;
  }

  /** Adds a test, or replaces the one of that name. It gets the value, and then its arguments. */
  addTest(name: string, test: FunctionDefinition, options?: FunctionOptions): this {
    this.#engine.add("test", name, withOptions(test, options));
    return this;
  }

  /** Adds a value or function that every template can use. `options` says how to call a function. */
  addGlobal(
    name: string,
    value: UserFunction | NonNullable<unknown> | null | undefined,
    options?: FunctionOptions,
  ): this {
    if (options && typeof value !== "function")
      throw new TypeError(`The global "${name}" has options, but is no function`);
    this.#engine.addGlobal(name, options ? asGlobal({ ...options, run: value as UserFunction }) : value);
    return this;
  }

  #finder(name: string): () => unknown {
    if (typeof name !== "string") throw new TypeError(`A template's name must be a string, not ${typeof name}`);
    return () =>
      after(this.#engine.find(name), (loaded: LoadedTemplate | undefined) => {
        if (loaded) return loaded;
        throw this.#engine.notFound([name]);
      });
  }

  #compiled(name: string, async: boolean): () => unknown {
    const find = this.#finder(name);
    return () =>
      after(find(), (loaded: LoadedTemplate) => {
        loaded.program(async);
        if (!this.#templates.has(loaded)) this.#templates.set(loaded, new Template(loaded));
        return this.#templates.get(loaded);
      });
  }

  /** The compiled template with this name. */
  getTemplate<Name extends ViewName<Views>>(name: NameFor<Views, Name>): Template<View<Views, Name>> {
    return runSync(new Render(this.#engine.policy, {}, false), this.#compiled(name, false)) as Template;
  }

  /** {@link BaseEnvironment.getTemplate} for a loader that gives promises. */
  async getTemplateAsync<Name extends ViewName<Views>>(
    name: NameFor<Views, Name>,
  ): Promise<Template<View<Views, Name>>> {
    return (await runAsync(
      new Render(this.#engine.policy, {}, true),
      stepsOf(this.#compiled(name, true)),
      {},
    )) as Template;
  }

  /** The names of all templates, as far as the loader can list them. */
  listTemplates(): string[] {
    return this.#engine.store.list();
  }

  /** Renders the template with this name. */
  render<Name extends ViewName<Views>, Data extends GivenData = undefined>(
    name: NameFor<Views, Name & UnlessDataIsMissing<Data, View<Views, Name>>>,
    data?: DataFor<Views, Data, View<Views, Name>, false>,
    options?: RenderOptions,
  ): string {
    return runJob(this.#engine, this.#finder(name), wholeTemplate, data, options);
  }

  /** Renders the template with this name, and waits for promises. */
  async renderAsync<Name extends ViewName<Views>, Data extends GivenData = undefined>(
    name: NameFor<Views, Name & UnlessDataIsMissing<Data, View<Views, Name>>>,
    data?: DataFor<Views, Data, View<Views, Name>, true>,
    options?: RenderOptions,
  ): Promise<string> {
    return runJobAsync(this.#engine, this.#finder(name), wholeTemplate, data, options);
  }

  /**
   * Renders the template with this name, or one block of it. It waits for promises, and gives one only if it met one.
   * @internal
   */
  renderWaiting(name: string, data?: RenderData, options?: RenderOptions, block?: string): string | Promise<string> {
    const job = block === undefined ? wholeTemplate : onlyBlocks(block);
    return runJobWaiting(this.#engine, this.#finder(name), job, data, options);
  }

  /** Renders the template with this name in chunks. */
  stream<Name extends ViewName<Views>, Data extends GivenData = undefined>(
    name: NameFor<Views, Name & UnlessDataIsMissing<Data, View<Views, Name>>>,
    data?: DataFor<Views, Data, View<Views, Name>, true>,
    options?: RenderOptions,
  ): AsyncGenerator<string, void> {
    return streamJob(this.#engine, this.#finder(name), data, options);
  }

  /** Renders one block of the template with this name, or each of a list in turn. */
  renderBlock<
    Name extends ViewName<Views>,
    Block extends BlockName<View<Views, Name>>,
    Data extends GivenData = undefined,
  >(
    name: NameFor<Views, Name>,
    block: BlocksFor<Views, Block, UnlessDataIsMissing<Data, BlockView<View<Views, Name>, Block>>>,
    data?: DataFor<Views, Data, BlockView<View<Views, Name>, Block>, false>,
    options?: RenderOptions,
  ): string {
    return runJob(this.#engine, this.#finder(name), onlyBlocks(block), data, options);
  }
}
