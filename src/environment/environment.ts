import { LRUCache } from "lru-cache";
import { findReferences, forEachNode, functionsOf, type TemplateReference } from "../compiler/analyze/introspect.js";
import { Compiler } from "../compiler/bound.js";
import { type Generated, generate, parseSource } from "../compiler/compile.js";
import { TemplateError, TemplateSyntaxError } from "../errors/errors.js";
import { locate } from "../errors/report.js";
import { converterOf } from "../markdown/filter.js";
import type { Root } from "../parser/ast.js";
import { Engine } from "../runtime/calls/engine.js";
import { HINTS } from "../runtime/calls/hints.js";
import type { TemplateOrigin } from "../runtime/calls/program.js";
import type { RenderData, RenderOptions } from "../runtime/state/public-types.js";
import { cannotWait, isPromise } from "../runtime/state/task.js";
import { runJobAsync, runWhole, wholeTemplate } from "../runtime/templates/entry-points.js";
import type { LoadedTemplate } from "../runtime/templates/loaded-template.js";
import { BaseEnvironment } from "./base-environment.js";
import { ENVIRONMENT_RULES, type EnvironmentOptions, escapesByName, syntaxOf } from "./environment-options.js";
import { wholeLibrary } from "./library.js";
import { checkOptions, policyOf } from "./options.js";
import { LoaderStore } from "./store.js";
import { Template } from "./template.js";

/** The key under which an environment offers its compiler to the rest of the package. */
export const COMPILER: unique symbol = Symbol("compiler");

/** How much source `renderString` keeps compiled, in characters. Each template counts a little extra. */
const STRING_CACHE_SIZE = 1_000_000;
const STRING_OVERHEAD = 2500;

/** What {@link Environment.check} found. */
export interface CheckResult {
  /** Syntax errors, and every unknown filter and test. */
  errors: TemplateError[];
  /** The files that the template names. */
  references: TemplateReference[];
}

/** Loads, compiles and renders templates under one set of options, filters, tests and globals. */
export class Environment extends BaseEnvironment {
  readonly #compiler: Compiler;
  readonly #store: LoaderStore;
  readonly #keepsStrings: boolean;
  #strings: LRUCache<string, LoadedTemplate> | undefined;

  constructor(options: EnvironmentOptions = {}) {
    checkOptions(options, ENVIRONMENT_RULES);
    const { loader, autoescape = escapesByName, cacheSize, autoReload = true, extensions = [] } = options;
    const store = new LoaderStore(loader, cacheSize, autoReload, (name, loaded) => this.#compiler.load(name, loaded));
    const engine = new Engine(policyOf(options, HINTS), wholeLibrary(), store, options.finalize, options.markdown);
    super(engine, extensions);
    // Making the converter checks its options, and loads nothing.
    if (options.markdown) converterOf(engine);
    const tags = new Map(extensions.flatMap((extension) => Object.entries(extension.tags ?? {})));
    const grammar = { syntax: syntaxOf(options), tags, limits: engine.policy.limits };
    this.#compiler = new Compiler(engine, grammar, typeof autoescape === "boolean" ? () => autoescape : autoescape);
    engine.newlineSequence = grammar.syntax.newlineSequence;
    this.#store = store;
    this.#keepsStrings = cacheSize !== 0;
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
    const loaded = this.#fromSource(source);
    this.#strings.set(source, loaded);
    return loaded;
  }

  /** Compiles a template from its source. `name` is used in errors, by `autoescape` and by `markdown()`. */
  fromString(source: string, name?: string): Template {
    const loaded = this.#fromSource(source, name);
    loaded.program(false);
    return new Template(loaded);
  }

  /** Renders a template from its source. It has no name, so by default nothing is escaped. */
  renderString(source: string, data?: RenderData, options?: RenderOptions): string {
    return runWhole(this.#keptTemplate(source), data, options);
  }

  /** {@link Environment.renderString} with promises. */
  async renderStringAsync(source: string, data?: RenderData, options?: RenderOptions): Promise<string> {
    return runJobAsync(this.#compiler.engine, this.#keptTemplate(source), wholeTemplate, data, options);
  }

  /** Forgets one compiled template, or all of them. */
  clearCache(name?: string): void {
    this.#store.forget(name);
  }

  /** The syntax tree of a source. */
  parse(source: string, name?: string): Root {
    return parseSource(this.#fromSource(source, name).origin, this.#compiler.grammar);
  }

  /** With `lenient`, unknown filters and tests are no error. */
  #generate(origin: TemplateOrigin, tree: Root, async: boolean, lenient: boolean): Generated {
    const settings = this.#compiler.settings(async, origin.escaping);
    return generate(
      tree,
      origin,
      lenient ? { ...settings, known: { ...settings.known, missing: () => undefined } } : settings,
    );
  }

  /** The JavaScript that a source compiles to, for reading. Its form may change in any release. */
  generatedCode(source: string, options: { name?: string; async?: boolean } = {}): string {
    const { name, async = false } = options;
    return this.#generate(this.#fromSource(source, name).origin, this.parse(source, name), async, false).code;
  }

  /** The variables that a source reads from its data, sorted. Globals are left out. */
  findUndeclaredVariables(source: string): string[] {
    const { undeclared } = this.#generate(this.#fromSource(source).origin, this.parse(source), false, true);
    return [...undeclared].filter((name) => this.#compiler.engine.global(name) === undefined).sort();
  }

  /** The templates and Markdown files that a source extends, includes, imports or renders. */
  findReferencedTemplates(source: string): TemplateReference[] {
    return findReferences(this.parse(source), source);
  }

  #unknownFunctions(origin: TemplateOrigin, tree: Root): TemplateError[] {
    const { known } = this.#compiler.settings(false, origin.escaping);
    const errors: [offset: number, error: TemplateError][] = [];
    forEachNode(tree, (node) => {
      for (const [kind, name, at] of functionsOf(node)) {
        const [reason, hint] = known.missing(kind, name) ?? [];
        if (reason) errors.push([at, locate(new TemplateSyntaxError(reason, { hint }), origin, at)]);
      }
    });
    return errors.sort(([a], [b]) => a - b).map(([, error]) => error);
  }

  /** Compiles the template with this name without rendering it. Unknown filters count even under an `if`. */
  check(name: string): CheckResult {
    const { engine, grammar } = this.#compiler;
    const result: CheckResult = { errors: [], references: [] };
    try {
      const loaded = engine.fetch(name);
      if (isPromise(loaded)) throw cannotWait(loaded);
      if (!loaded) throw engine.notFound([name]);
      const tree = parseSource(loaded.origin, grammar);
      result.references = findReferences(tree, loaded.origin.source);
      result.errors = this.#unknownFunctions(loaded.origin, tree);
      this.#generate(loaded.origin, tree, false, true);
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
      result.errors.push(error);
    }
    return result;
  }
}
