import { TemplateRuntimeError } from "../../errors/errors.js";
import { cannotWait, isPromise } from "../../runtime/state/task.js";
import type { LoadedTemplate } from "../../runtime/templates/loaded-template.js";
import { defineKey } from "../../runtime/values/dict.js";
import { textOf } from "../../runtime/values/markup.js";
import { GLOBALS } from "../library/globals.js";
import { nunjucksFilters } from "../library/index.js";
import { TESTS } from "../library/tests.js";
import { kindOf } from "../runtime/text.js";
import { Backend } from "./backend.js";
import { Emitter } from "./emitter.js";
import { atOnce } from "./errors.js";
import { installInExpress } from "./express.js";
import { HandedOver, handover, waterfall } from "./handover.js";
import { FileSystemLoader } from "./loaders.js";
import type { CachingLoader } from "./sources.js";
import { dataAndCallback, Template, toCallback } from "./template.js";
import type { ConfigureOptions, Extension, ILoaderAny, TemplateCallback, TemplateFunction } from "./types.js";

/** The key under which an environment offers its backend to its templates. */
export const BACKEND: unique symbol = Symbol("backend");

function functionsOf(table: Readonly<Record<string, { run: TemplateFunction }>>): Record<string, TemplateFunction> {
  return Object.fromEntries(
    Object.entries(table).flatMap(([name, { run }]) => (/^\w/.test(name) ? [[name, run]] : [])),
  );
}

const FILTER_FUNCTIONS = functionsOf(nunjucksFilters());
const TEST_FUNCTIONS = functionsOf(TESTS);

function entryOf<Value>(table: Record<string, Value>, kind: string, name: string): Value {
  if (Object.hasOwn(table, name)) return table[name];
  throw new TemplateRuntimeError(`${kind} not found: ${name}`);
}

function nameOf(name: unknown): string {
  const text = textOf(name);
  if (text === undefined) throw new TypeError(`template names must be a string, not ${kindOf(name)}`);
  return text;
}

/** Loads and renders Nunjucks templates under one set of options, filters, tests, globals and tags. */
export class Environment extends Emitter {
  /** The options. */
  opts: ConfigureOptions;
  /** The options as they were at the start, under the name that @types/nunjucks gives them. */
  options: { autoescape: boolean };
  /** The loaders, in the order in which they are asked. */
  loaders: ILoaderAny[];
  /** The globals, by name. */
  // biome-ignore lint/suspicious/noExplicitAny: only the app knows its globals
  globals: Record<string, any> = { ...GLOBALS };
  /** The filters, by name. */
  filters: Record<string, TemplateFunction> = { ...FILTER_FUNCTIONS };
  /** The names of the filters that take a callback. */
  asyncFilters: string[] = [];
  /** The tests, by name. */
  tests: Record<string, TemplateFunction> = { ...TEST_FUNCTIONS };
  /** The extensions, by name. */
  extensions: Record<string, Extension> = {};
  /** @internal */
  readonly extensionsList = [handover(() => this.opts)];
  /** @internal */
  readonly waterfall = waterfall;
  #backend: Backend;
  readonly #handedOver = new HandedOver<Template>();
  readonly #templates = new WeakMap<LoadedTemplate, Template>();

  /** Without loaders, it reads the folder `views` where there is a file system. */
  constructor(loaders?: ILoaderAny | readonly ILoaderAny[] | null, options?: ConfigureOptions | null) {
    super();
    const { autoescape, throwOnUndefined, trimBlocks, lstripBlocks, dev } = options ?? {};
    this.opts = {
      ...options,
      dev: Boolean(dev),
      autoescape: autoescape ?? true,
      throwOnUndefined: Boolean(throwOnUndefined),
      trimBlocks: Boolean(trimBlocks),
      lstripBlocks: Boolean(lstripBlocks),
    };
    this.options = { ...this.opts, autoescape: autoescape ?? true };
    const hasFiles = globalThis.process?.getBuiltinModule !== undefined;
    this.loaders = loaders ? [loaders].flat() : hasFiles ? [new FileSystemLoader("views")] : [];
    for (const loader of this.loaders) this.#listenTo(loader);
    this.#backend = new Backend(this);
  }

  #listenTo(loader: CachingLoader & Partial<Emitter>): void {
    if (typeof loader?.getSource !== "function") throw new TypeError("A loader must have a method getSource(name)");
    loader.cache = {};
    loader.on?.("update", (name: string, path: string) => {
      delete loader.cache?.[name];
      this.emit("update", name, path, loader);
    });
    loader.on?.("load", (name: string, source: unknown) => this.emit("load", name, source, loader));
  }

  /** @internal */
  get [BACKEND](): Backend {
    if (!this.#backend.isCurrent()) this.#backend = new Backend(this);
    return this.#backend;
  }

  /** @internal */
  get replacesGetTemplate(): boolean {
    return this.getTemplate !== Environment.prototype.getTemplate;
  }

  /** Adds a filter. With `async`, it gives its result to the callback that it gets as its last argument. */
  addFilter(name: string, filter: TemplateFunction, async?: boolean): this {
    defineKey(this.filters, name, filter);
    if (async && !this.asyncFilters.includes(name)) this.asyncFilters.push(name);
    this.#backend.noteFunction("filter", name);
    return this;
  }

  /** The filter of this name. It throws if there is none. */
  getFilter(name: string): TemplateFunction {
    return entryOf(this.filters, "filter", name);
  }

  /** Adds a test, which passes if it gives `true`. */
  addTest(name: string, test: TemplateFunction): this {
    defineKey(this.tests, name, test);
    this.#backend.noteFunction("test", name);
    return this;
  }

  /** The test of this name. It throws if there is none. */
  getTest(name: string): TemplateFunction {
    return entryOf(this.tests, "test", name);
  }

  /** Adds a value or a function that every template can use. */
  addGlobal(name: string, value: unknown): this {
    defineKey(this.globals, name, value);
    return this;
  }

  /** The global of this name. It throws if there is none. */
  // biome-ignore lint/suspicious/noExplicitAny: only the app knows its globals
  getGlobal(name: string): any {
    return entryOf(this.globals, "global", name);
  }

  /** Adds custom tags. */
  addExtension(name: string, extension: Extension): this {
    defineKey(this.extensions, name, Object.assign(extension, { __name: name }));
    this.#backend.noteExtensions();
    return this;
  }

  /** Removes the custom tags that were added under this name. */
  removeExtension(name: string): void {
    delete this.extensions[name];
    this.#backend.noteExtensions();
  }

  /** The extension of this name. It is `undefined` unless `hasExtension` is true. */
  getExtension(name: string): Extension {
    return (this.hasExtension(name) ? this.extensions[name] : undefined) as Extension;
  }

  /** Whether there is an extension of this name. */
  hasExtension(name: string): boolean {
    return Object.hasOwn(this.extensions, name);
  }

  /** Forgets every loaded template. */
  invalidateCache(): void {
    for (const loader of this.loaders as CachingLoader[]) loader.cache = {};
  }

  /** Makes an Express app render its views with this environment. */
  express(app: object): this {
    installInExpress(this, app as Parameters<typeof installInExpress>[1]);
    return this;
  }

  #templateOf(loaded: LoadedTemplate | undefined, name: string, mayBeMissing: boolean): Template {
    if (!loaded) {
      if (mayBeMissing) return new Template("", this);
      throw this.#backend.engine.notFound([name]);
    }
    if (!this.#templates.has(loaded)) this.#templates.set(loaded, Template.of(loaded, this));
    return this.#templates.get(loaded) as Template;
  }

  #find(given: unknown, parent: string | undefined, mayBeMissing: boolean): Template | Promise<Template> {
    if (given instanceof Template) return given;
    const page = this.#handedOver.find(nameOf(given), parent, (source) => new Template(source, this, parent));
    if (page) return page;
    const { fetch, sources } = this[BACKEND];
    const name = sources.resolve(nameOf(given), { name: parent });
    const found = fetch(name) as LoadedTemplate | undefined | Promise<LoadedTemplate | undefined>;
    const wrap = (loaded: LoadedTemplate | undefined): Template => this.#templateOf(loaded, name, mayBeMissing);
    return found instanceof Promise ? found.then(wrap) : wrap(found);
  }

  /** The template of this name. With `eagerCompile`, a syntax error is thrown here. */
  getTemplate(name: string, eagerCompile?: boolean): Template;
  /** The same for a loader that is async. */
  getTemplate(name: string, eagerCompile?: boolean, callback?: TemplateCallback<Template>): void;
  /** The same, compiling on first use. */
  getTemplate(name: string, callback: TemplateCallback<Template>): void;
  getTemplate(name: string, ...rest: unknown[]): Template | undefined {
    const callback = rest.find((arg) => typeof arg === "function") as TemplateCallback<Template> | undefined;
    const compiled = (template: Template): Template => {
      if (rest[0] === true) template.compile();
      return template;
    };
    const find = (): Template | Promise<Template> => {
      const found = this.#find(name, typeof rest[1] === "string" ? rest[1] : undefined, rest[2] === true);
      if (!isPromise(found)) return compiled(found);
      if (callback) return found.then(compiled);
      throw cannotWait(found);
    };
    return callback ? toCallback(find, callback, true) : (atOnce(find) as Template);
  }

  /** Renders the template of this name. */
  render(name: string, context?: object | null): string;
  /** Waits for async filters, tags and loaders and for promises, and passes the output to the callback. */
  render(name: string, context: object | null | undefined, callback?: TemplateCallback<string>): void;
  /** The same, without data. */
  render(name: string, callback: TemplateCallback<string>): void;
  render(name: string | Template, ...rest: unknown[]): string | undefined {
    if (name instanceof Template) return name.render(...(rest as []));
    const [data, callback] = dataAndCallback<string>(rest);
    const { environment } = this[BACKEND];
    if (callback) return toCallback(() => environment.renderAsync(nameOf(name), data), callback);
    return atOnce(() => environment.render(nameOf(name), data));
  }

  /** Renders a template from its source. */
  renderString(source: string, context?: object | null): string;
  /** Waits for async filters, tags and loaders and for promises, and passes the output to the callback. */
  renderString(source: string, context: object | null | undefined, callback?: TemplateCallback<string>): void;
  /** Gives the output, with the relative names in the source resolved against `options.path`. */
  renderString(source: string, context: object | null | undefined, options: { path?: string }): string;
  /** The same, with a callback. */
  renderString(
    source: string,
    context: object | null | undefined,
    options: { path?: string },
    callback: TemplateCallback<string>,
  ): void;
  renderString(source: string, ...rest: unknown[]): string | undefined {
    const path = (rest[1] as { path?: string } | undefined)?.path;
    if (path || typeof source !== "string") return new Template(source, this, path).render(...(rest as []));
    const [data, callback] = dataAndCallback<string>(rest);
    const backend = this[BACKEND];
    const text = backend.preprocess(source);
    if (callback) return toCallback(() => backend.environment.renderStringAsync(text, data), callback);
    return atOnce(() => backend.environment.renderString(text, data));
  }
}
