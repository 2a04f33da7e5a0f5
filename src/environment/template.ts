import type { RenderData, RenderOptions } from "../runtime/state/public-types.js";
import {
  onlyBlocks,
  runJob,
  runJobAsync,
  runModule,
  runModuleAsync,
  runWhole,
  streamJob,
  wholeTemplate,
} from "../runtime/templates/entry-points.js";
import { LOADED, type LoadedTemplate } from "../runtime/templates/loaded-template.js";
import type { BlockName, BlocksFor, BlockView, DataFor, GivenData, UnlessDataIsMissing, Untyped } from "./views.js";

/** What a template exports: its top-level variables, and its macros as functions. */
// biome-ignore lint/suspicious/noExplicitAny: only the template knows what it exports
export type TemplateModule = Record<string, any>;

/** A compiled template. An environment makes these. `Need` is its entry in the environment's `Views`. */
export class Template<Need = Untyped> {
  readonly #loaded: LoadedTemplate;

  /** @internal */
  constructor(loaded: LoadedTemplate) {
    this.#loaded = loaded;
  }

  /** @internal */
  get [LOADED](): LoadedTemplate {
    return this.#loaded;
  }

  /** The name that it was loaded by, or `undefined` for one made from a string. */
  get name(): string | undefined {
    return this.#loaded.origin.name;
  }

  /** The output. A promise in the data is an error. */
  render<Data extends GivenData = undefined>(
    this: UnlessDataIsMissing<Data, Need>,
    data?: DataFor<Need, Data, Need, false>,
    options?: RenderOptions,
  ): string;
  render(data?: RenderData, options?: RenderOptions): string {
    return runWhole(this.#loaded, data, options);
  }

  /** The output, once every promise and async iterable that the template uses has settled. */
  renderAsync<Data extends GivenData = undefined>(
    this: UnlessDataIsMissing<Data, Need>,
    data?: DataFor<Need, Data, Need, true>,
    options?: RenderOptions,
  ): Promise<string>;
  renderAsync(data?: RenderData, options?: RenderOptions): Promise<string> {
    return runJobAsync(this.#loaded.engine, this.#loaded, wholeTemplate, data, options);
  }

  /** The output in chunks. The template runs only as far as the reader has asked. */
  stream<Data extends GivenData = undefined>(
    this: UnlessDataIsMissing<Data, Need>,
    data?: DataFor<Need, Data, Need, true>,
    options?: RenderOptions,
  ): AsyncGenerator<string, void>;
  stream(data?: RenderData, options?: RenderOptions): AsyncGenerator<string, void> {
    return streamJob(this.#loaded.engine, this.#loaded, data, options);
  }

  /** One block, or each of a list in turn, with inheritance, top-level variables and imports applied. */
  renderBlock<Block extends BlockName<Need>, Data extends GivenData = undefined>(
    name: BlocksFor<Need, Block, UnlessDataIsMissing<Data, BlockView<Need, Block>>>,
    data?: DataFor<Need, Data, BlockView<Need, Block>, false>,
    options?: RenderOptions,
  ): string {
    return runJob(this.#loaded.engine, this.#loaded, onlyBlocks(name), data, options);
  }

  /** {@link Template.renderBlock} with promises. */
  renderBlockAsync<Block extends BlockName<Need>, Data extends GivenData = undefined>(
    name: BlocksFor<Need, Block, UnlessDataIsMissing<Data, BlockView<Need, Block>>>,
    data?: DataFor<Need, Data, BlockView<Need, Block>, true>,
    options?: RenderOptions,
  ): Promise<string> {
    return runJobAsync(this.#loaded.engine, this.#loaded, onlyBlocks(name), data, options);
  }

  /** The macros and variables that an `import` of this template would see. */
  get module(): TemplateModule {
    return this.makeModule();
  }

  /** {@link Template.module}, with data for the template and its macros to read. */
  makeModule(data?: RenderData, options?: RenderOptions): TemplateModule {
    return runModule(this.#loaded, data, options) as TemplateModule;
  }

  /** {@link Template.makeModule} with promises. Await the result of each of its macros. */
  makeModuleAsync(data?: RenderData, options?: RenderOptions): Promise<TemplateModule> {
    return runModuleAsync(this.#loaded, data, options) as Promise<TemplateModule>;
  }
}
