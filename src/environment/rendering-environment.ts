import { converterOf, MarkdownReader, renderDocument } from "#markdown";
import type { Compiler } from "../compiler/bound.js";
import type { DocumentOptions, DocumentSource } from "../markdown/document.js";
import type { RenderData, RenderOptions } from "../runtime/state/public-types.js";
import { runJobAsync, runJobWaiting, runWhole, wholeTemplate } from "../runtime/templates/entry-points.js";
import type { LoadedTemplate } from "../runtime/templates/loaded-template.js";
import { detached } from "../support/detached.js";
import { SizedCache } from "../support/sized-cache.js";
import { BaseEnvironment } from "./base-environment.js";
import type { EnvironmentOptions } from "./environment-options.js";
import { type EvaluateOptions, evaluate } from "./evaluate.js";
import { wholeLibrary } from "./library.js";
import { setUp } from "./setup.js";
import type { LoaderStore } from "./store.js";
import { Template } from "./template.js";
import type { Untyped } from "./views.js";

/** The key under which an environment offers its compiler to the rest of the package. */
export const COMPILER: unique symbol = Symbol("compiler");

/** How much source `renderString` keeps compiled, in characters. Each template counts a little extra. */
const STRING_CACHE_SIZE = 1_000_000;
const STRING_OVERHEAD = 2500;

/** An `Environment` without the methods that examine templates, so that a bundle which only renders holds no checker. */
export class RenderingEnvironment<Views = Untyped> extends BaseEnvironment<Views> {
  readonly #compiler: Compiler;
  readonly #store: LoaderStore;
  readonly #strings: SizedCache<LoadedTemplate>;

  constructor(options: EnvironmentOptions = {}) {
    const { compiler, store } = setUp(options, wholeLibrary(), MarkdownReader);
    super(compiler.engine, options.extensions);
    // Making the converter checks its options, and loads nothing.
    if (options.markdown) converterOf(compiler.engine);
    this.#compiler = compiler;
    this.#store = store;
    this.#strings = new SizedCache(options.cacheSize === 0 ? 0 : STRING_CACHE_SIZE);
  }

  /** @internal */
  get [COMPILER](): Compiler {
    return this.#compiler;
  }

  /** @internal */
  protected fromSource(source: string, name?: string): LoadedTemplate {
    if (typeof source !== "string") throw new TypeError(`A template's source must be a string, not ${typeof source}`);
    return this.#compiler.load(name, { source });
  }

  #keptTemplate(source: string): LoadedTemplate {
    const known = this.#strings.get(source);
    if (known) return known;
    const loaded = this.fromSource(typeof source === "string" ? detached(source) : source);
    this.#strings.set(loaded.origin.source, loaded, source.length + STRING_OVERHEAD);
    return loaded;
  }

  /** Compiles a template from its source. `name` is used in errors, by `autoescape` and by `markdown()`. */
  fromString(source: string, name?: string): Template {
    const loaded = this.fromSource(source, name);
    loaded.program(false);
    return new Template(loaded);
  }

  /** Renders a template from its source. Values are escaped, unless the option `output` is `"text"`. */
  renderString(source: string, data?: RenderData, options?: RenderOptions): string {
    return runWhole(this.#keptTemplate(source), data, options);
  }

  /** {@link RenderingEnvironment.renderString} with promises. */
  async renderStringAsync(source: string, data?: RenderData, options?: RenderOptions): Promise<string> {
    return runJobAsync(this.#compiler.engine, this.#keptTemplate(source), wholeTemplate, data, options);
  }

  /**
   * {@link RenderingEnvironment.renderWaiting} for a source.
   * @internal
   */
  renderStringWaiting(source: string, data?: RenderData, options?: RenderOptions): string | Promise<string> {
    return runJobWaiting(this.#compiler.engine, this.#keptTemplate(source), wholeTemplate, data, options);
  }

  /**
   * The value of one expression in the environment's dialect, or a promise of it if it had to wait.
   * @internal
   */
  evaluate(expression: string, data?: RenderData, options?: EvaluateOptions): unknown {
    return evaluate(this.#compiler.forExpressions().load(undefined, { source: expression }), data, options);
  }

  /**
   * The HTML of a Markdown source, for the site builder. It is a promise only if there was one to wait for.
   * @internal
   */
  renderMarkdown(source: DocumentSource, data?: RenderData, options?: DocumentOptions): string | Promise<string> {
    return renderDocument(this.#compiler.engine, source, data, options);
  }

  /** Forgets one compiled template, or all of them. */
  clearCache(name?: string): void {
    this.#store.forget(name);
    const { components } = this.#compiler.engine;
    if (name === undefined || components?.holds(name)) components?.forget();
  }
}
