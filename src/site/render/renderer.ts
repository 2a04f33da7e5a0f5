// Renders pages, and remembers what each one asked for.
import { setImmediate } from "node:timers/promises";
import type { Environment } from "../../environment/environment.js";
import type { Loader } from "../../loaders/loader.js";
import { Conversions } from "../cache/conversions.js";
import { mentionPattern } from "../cache/volatile.js";
import type { Settings } from "../config/settings.js";
import { copyOf, type Dict } from "../data/values.js";
import { causeOf } from "../problems.js";
import type { SnapshotLoader } from "../sources/loader.js";
import { createEnvironment, hasUserCode } from "./environment.js";

/** How long rendering may keep a server's requests waiting. */
const MILLISECONDS_BETWEEN_TURNS = 50;
/** What the engine and JavaScript say when a frozen value is changed. */
const CHANGES_FROZEN = /frozen value|read.only|not extensible|Cannot (?:delete|remove)/;

/** Takes the outcome of one page. */
export interface PageSink {
  rendered(name: string, text: string): void;
  failed(name: string, error: unknown): void;
}

/** The environment of a build, and the graph from pages to the names that they load. */
export class Renderer {
  readonly conversions: Conversions;
  readonly #settings: Settings;
  readonly #loader: SnapshotLoader;
  /** For each page, every name that its last render asked for, found or not. */
  readonly asked = new Map<string, string[]>();
  env: Environment;
  #variables: Record<string, unknown> = {};

  constructor(settings: Settings, loader: SnapshotLoader, cacheFolder: string) {
    this.#settings = settings;
    this.#loader = loader;
    this.conversions = new Conversions(settings.config.cache === false ? undefined : cacheFolder);
    this.env = this.#createEnvironment();
  }

  /** Sets the site's variables. They are globals, so that imported macros see them too. */
  setVariables(variables: Record<string, unknown>): void {
    this.#variables = variables;
    if (this.asked.size > 0) this.env = this.#createEnvironment();
    for (const [name, value] of Object.entries(variables)) this.env.addGlobal(name, value);
  }

  /** Drops the compiled form of templates that have changed. */
  forget(names: Iterable<string>): void {
    for (const name of names) this.env.clearCache(name);
  }

  /** Drops what is known of a page that is gone. */
  forgetPage(name: string): void {
    this.asked.delete(name);
  }

  /** Those of the pages that are new, or that a change of these templates and variables can alter. */
  affected(pages: Iterable<string>, templates: ReadonlySet<string>, variables: readonly string[]): string[] {
    const mentions = this.mentionsOf(variables);
    const isChanged = (name: string): boolean => templates.has(name) || mentions(name);
    return [...pages].filter((page) => this.asked.get(page)?.some(isChanged) ?? true);
  }

  /** Renders pages in order, and now and then lets a server answer its requests. */
  async render(pages: readonly (readonly [name: string, page: Dict])[], sink: PageSink): Promise<void> {
    const isAsync = hasUserCode(this.#settings.config);
    let lastTurn = performance.now();
    for (const [name, page] of pages) {
      await this.#renderPage(name, page, isAsync, sink);
      if (performance.now() - lastTurn < MILLISECONDS_BETWEEN_TURNS) continue;
      await setImmediate();
      lastTurn = performance.now();
    }
  }

  async #renderPage(name: string, page: Dict, isAsync: boolean, sink: PageSink): Promise<void> {
    const asked = [name];
    this.asked.set(name, asked);
    const options = { onLoad: (loaded: string) => void asked.push(loaded), freshModules: true };
    const render = (env: Environment, data: Record<string, unknown>): string | Promise<string> =>
      isAsync ? env.renderAsync(name, data, options) : env.render(name, data, options);
    try {
      let text: string;
      try {
        text = await render(this.env, { page });
      } catch (error) {
        // Pages share frozen data. The rare one that changes it starts again, with a copy of its own.
        if (!CHANGES_FROZEN.test(causeOf(error))) throw error;
        const own = copyOf({ variables: this.#variables, page });
        text = await render(this.#thawedEnvironment(own.variables), { page: own.page });
      }
      sink.rendered(name, text);
    } catch (error) {
      sink.failed(name, error);
    }
    // A page is seldom needed twice, and would only push layouts and partials out of the cache.
    this.env.clearCache(name);
  }

  /**
   * A test of whether a template may read any of these variables.
   * It can only read a variable that its text names, unless it goes through the context:
   * `{% debug %}` does that, and so may a user's extensions and context functions.
   */
  mentionsOf(variables: readonly string[]): (template: string) => boolean {
    if (variables.length === 0) return () => false;
    const { extensions = [], filters, tests, globals } = this.#settings.config;
    const functions = [filters, tests, globals].flatMap((group) => Object.values(group ?? {}));
    if (extensions.length > 0 || functions.some((item) => (item as { context?: unknown })?.context)) return () => true;
    const pattern = mentionPattern([...variables, "debug"]);
    const known = new Map<string, boolean>();
    return (template) => {
      if (!known.has(template)) known.set(template, pattern.test(this.#loader.textOf(template)));
      return known.get(template) === true;
    };
  }

  /** An environment for one page, in which imported macros and Markdown files can change their data too. */
  #thawedEnvironment(variables: Record<string, unknown>): Environment {
    const shared = this.#loader;
    const env = this.#createEnvironment({
      load(name) {
        const found = shared.load(name);
        return found?.variables ? { ...found, variables: copyOf(found.variables) } : found;
      },
      list: () => shared.list(),
      places: (name) => shared.places(name),
    });
    for (const [name, value] of Object.entries(variables)) env.addGlobal(name, value);
    return env;
  }

  #createEnvironment(loader: Loader = this.#loader): Environment {
    const { remarkPlugins, rehypePlugins, toHtml } = this.#settings.config.markdown ?? {};
    const isOwnConverter = !toHtml && !remarkPlugins?.length && !rehypePlugins?.length;
    return createEnvironment(this.#settings.config, {
      loader,
      autoReload: false,
      markdown: isOwnConverter ? { intercept: this.conversions.intercept } : {},
    });
  }
}
