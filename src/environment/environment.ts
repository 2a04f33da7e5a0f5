import { LRUCache } from "lru-cache";
import { type CheckOptions, type CheckResult, checkTemplate, undeclaredVariables } from "../check/template.js";
import { type TemplateVariable, variablesOfName, variablesOfSource } from "../check/variables/variables.js";
import { findReferences, type TemplateReference } from "../compiler/analyze/references.js";
import type { Compiler } from "../compiler/bound.js";
import { analyzeFor, analyzeSource, generate, parseSource } from "../compiler/compile.js";
import { type DocumentOptions, type DocumentSource, renderDocument } from "../markdown/document.js";
import { converterOf } from "../markdown/filter.js";
import { MarkdownReader } from "../markdown/source/reader.js";
import type { Root } from "../parser/ast.js";
import type { RenderData, RenderOptions } from "../runtime/state/public-types.js";
import { runJobAsync, runJobWaiting, runWhole, wholeTemplate } from "../runtime/templates/entry-points.js";
import type { LoadedTemplate } from "../runtime/templates/loaded-template.js";
import { detached } from "../support/detached.js";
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

/**
 * Loads, compiles and renders templates under one set of options, filters, tests and globals.
 * With the `Views` that `burin types` writes, TypeScript checks the name and data of each render.
 */
export class Environment<Views = Untyped> extends BaseEnvironment<Views> {
  readonly #compiler: Compiler;
  readonly #store: LoaderStore;
  readonly #keepsStrings: boolean;
  #strings: LRUCache<string, LoadedTemplate> | undefined;

  constructor(options: EnvironmentOptions = {}) {
    const { compiler, store } = setUp(options, wholeLibrary(), MarkdownReader);
    super(compiler.engine, options.extensions);
    // Making the converter checks its options, and loads nothing.
    if (options.markdown) converterOf(compiler.engine);
    this.#compiler = compiler;
    this.#store = store;
    this.#keepsStrings = options.cacheSize !== 0;
  }

  /** @internal */
  get [COMPILER](): Compiler {
    return this.#compiler;
  }

  #fromSource(source: string, name?: string): LoadedTemplate {
    if (typeof source !== "string") throw new TypeError(`A template's source must be a string, not ${typeof source}`);
    return this.#compiler.load(name, { source });
  }

  #keptTemplate(source: string): LoadedTemplate {
    if (!this.#keepsStrings) return this.#fromSource(source);
    this.#strings ??= new LRUCache({
      maxSize: STRING_CACHE_SIZE,
      sizeCalculation: (_, key) => key.length + STRING_OVERHEAD,
    });
    const known = this.#strings.get(source);
    if (known) return known;
    const loaded = this.#fromSource(typeof source === "string" ? detached(source) : source);
    this.#strings.set(loaded.origin.source, loaded);
    return loaded;
  }

  /** Compiles a template from its source. `name` is used in errors, by `autoescape` and by `markdown()`. */
  fromString(source: string, name?: string): Template {
    const loaded = this.#fromSource(source, name);
    loaded.program(false);
    return new Template(loaded);
  }

  /** Renders a template from its source. Values are escaped, unless the option `output` is `"text"`. */
  renderString(source: string, data?: RenderData, options?: RenderOptions): string {
    return runWhole(this.#keptTemplate(source), data, options);
  }

  /** {@link Environment.renderString} with promises. */
  async renderStringAsync(source: string, data?: RenderData, options?: RenderOptions): Promise<string> {
    return runJobAsync(this.#compiler.engine, this.#keptTemplate(source), wholeTemplate, data, options);
  }

  /**
   * {@link Environment.renderWaiting} for a source.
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

  /** The syntax tree of a source. */
  parse(source: string, name?: string): Root {
    return parseSource(this.#fromSource(source, name).origin, this.#compiler.grammar);
  }

  /** The JavaScript that a source compiles to, for reading. Its form may change in any release. */
  generatedCode(source: string, options: { name?: string; async?: boolean } = {}): string {
    const { name, async = false } = options;
    const { origin } = this.#fromSource(source, name);
    const { grammar } = this.#compiler;
    const settings = this.#compiler.settings(async, origin.escaping);
    const analysis = grammar.dialect
      ? analyzeFor(parseSource(origin, grammar), origin, grammar, settings)
      : analyzeSource(origin, grammar);
    return generate(analysis, origin, settings).code;
  }

  /** The variables that a source reads from its data, sorted. Globals are left out. */
  findUndeclaredVariables(source: string): string[] {
    return undeclaredVariables(this.#fromSource(source).origin, this.#compiler);
  }

  /** What the template with this name reads from its data, through its parents, includes and macros. Sorted by path. */
  variables(name: string): TemplateVariable[] {
    return variablesOfName(name, this.#compiler);
  }

  /** {@link Environment.variables} for a source. `name` is used as in {@link Environment.fromString}. */
  findVariables(source: string, name?: string): TemplateVariable[] {
    return variablesOfSource(this.#fromSource(source, name).origin, this.#compiler);
  }

  /** The templates and Markdown files that a source extends, includes, imports or renders. */
  findReferencedTemplates(source: string): TemplateReference[] {
    return findReferences(this.parse(source), source);
  }

  /** Finds the mistakes in the template with this name without rendering it. It reads what that extends and imports. */
  check(name: string, options?: CheckOptions): CheckResult {
    return checkTemplate(name, this.#compiler, options);
  }
}
