// The engine as a build uses it. Every render notes what it reads, and leaves the data as it found it.

import { AsyncLocalStorage } from "node:async_hooks";
import { ENGINE } from "../../environment/base-environment.js";
import type { Environment } from "../../environment/environment.js";
import { syntaxOf } from "../../environment/environment-options.js";
import type { Loader } from "../../loaders/loader.js";
import type { Awaitable, Site } from "../../project/config/plugin.js";
import type { Sources } from "../../project/config/settings.js";
import { digest } from "../../project/disk.js";
import type { SnapshotLoader } from "../../project/sources/snapshot.js";
import { localeOf } from "../../project/translations.js";
import type { RenderOptions } from "../../runtime/state/public-types.js";
import { isPromise, whenReady } from "../../support/promises.js";
import { textOfHtml } from "../html/text.js";
import { remembered, unknowable } from "../ledger/digests.js";
import type { Ledger } from "../ledger/ledger.js";
import { runsCodeUnnamed } from "../ledger/purity.js";
import type { Evaluator, Surroundings } from "../model/evaluator.js";
import type { Page } from "../model/page.js";
import { Catalogs } from "./catalogs.js";
import { Changes, watcherOf } from "./changes.js";
import { siteEnvironment } from "./environment.js";
import { SiteVariables } from "./variables.js";

type Variables = Record<string, unknown>;

/** What some work is done for. */
interface Scope {
  readonly page?: Page | undefined;
  readonly language: string;
  /** Front matter, whose keys are variables where no other has their name. */
  readonly matter?: Variables | undefined;
  changes?: Changes;
}

export class SiteEngine implements Evaluator {
  readonly variables: SiteVariables;
  readonly catalogs: Catalogs;
  /** Wraps a value for the user's JavaScript, so that what that changes is changed back too. */
  readonly watched = watcherOf((value) => this.#onChange(value));
  readonly #sources: Sources;
  readonly #ledger: Ledger;
  readonly #env: Environment;
  readonly #scopes = new AsyncLocalStorage<Scope>();
  readonly #openers: readonly string[];
  readonly #runsCodeUnnamed: boolean;
  /** What `{% cache %}` has kept in this build. */
  readonly #fragments = new Map<string, string>();
  #stateOfUnseen = unknowable();
  #replaced: { name: string; text: string } | undefined;

  constructor(sources: Sources, loader: SnapshotLoader, ledger: Ledger, site: Site) {
    const { config } = sources;
    this.#sources = sources;
    this.#ledger = ledger;
    this.#runsCodeUnnamed = runsCodeUnnamed(config);
    this.catalogs = new Catalogs(sources, ledger);
    this.variables = new SiteVariables(config, ledger, loader, (language, page, work) =>
      ledger.aside(() => this.#within({ language, page }, () => work(site))),
    );
    const syntax = syntaxOf(config.environment ?? {});
    const { variableStartString, blockStartString, commentStartString, lineStatementPrefix, lineCommentPrefix } =
      syntax;
    const openers = [variableStartString, blockStartString, commentStartString, lineStatementPrefix, lineCommentPrefix];
    this.#openers = openers.filter((opener): opener is string => Boolean(opener));
    this.#env = siteEnvironment(sources, {
      loader: this.#viewing(loader),
      ledger,
      site,
      watched: this.watched,
      fragments: this.#fragments,
      placeOfUndefined: (name, template = "") => {
        // What a page extends is rendered under the page's name, but is a layout.
        if (template === this.page?.source && loader.textOf(template).includes(name)) return "page";
        return this.variables.isDefinedAnywhere(name) ? undefined : "layout";
      },
    });
    this.#provideVariables();
    ledger.register("volatile", unknowable);
    ledger.register("unseen", () => this.#stateOfUnseen);
    ledger.register("template", (name) => {
      try {
        const found = loader.load(name);
        return found ? remembered(found, () => digest(found.source)) : "";
      } catch {
        return unknowable();
      }
    });
    ledger.register("component", (name) => loader.componentsWith(name).join());
  }

  /** The page that is being rendered. */
  get page(): Page | undefined {
    return this.#scopes.getStore()?.page;
  }

  /** Starts a build. Code that no template names is run again, unless nothing but pages has been edited. */
  begin(changedTemplates: Iterable<string>, onlyPagesChanged: boolean): void {
    for (const name of changedTemplates) this.#env.clearCache(name);
    this.#env[ENGINE].components?.forget();
    this.#fragments.clear();
    if (!onlyPagesChanged) this.#stateOfUnseen = unknowable();
  }

  end(): void {
    this.#scopes.disable();
  }

  /** Does work for a page, or with `undefined` for none. */
  forPage<Value>(page: Page | undefined, work: () => Value): Value {
    if (page) this.#ledger.note("page", page.id);
    const matter = this.#sources.config.content ? (page?.data as Variables | undefined) : undefined;
    return this.#within({ page, language: page?.language ?? "", matter }, work);
  }

  /** Renders a template, or one block of it, for the present page. `isMarkup` says that it goes into HTML or XML. */
  render(name: string, isMarkup: boolean, more?: Variables, block?: string): Awaitable<string> {
    this.#ledger.note("template", name);
    return this.#env.renderWaiting(name, this.#dataOfPage(more), this.#options(isMarkup), block);
  }

  /** The HTML of a Markdown file, or of some Markdown that an author wrote. */
  markdown(source: string | { text: string }, jinja: boolean): Awaitable<string> {
    if (typeof source === "string") this.#ledger.note("template", source);
    return this.#env.renderMarkdown(
      source,
      this.#dataOfPage(),
      Object.assign(this.#options(true), { jinja, async: true }),
    );
  }

  /** The locale of a page with this front matter. */
  localeFor(matter: object = {}): string | undefined {
    // Only a page that names its language has it as a key. For any other it is a property, and is the site's.
    return localeOf(Object.getOwnPropertyDescriptor(matter, "lang")?.value) ?? this.#sources.config.language?.locale;
  }

  /** Does work in which a template has another text, and no front matter. The work must load it at once. */
  withText<Value>(name: string, text: string | undefined, work: () => Value): Value {
    if (text === undefined) return work();
    this.#replaced = { name, text };
    this.forget(name);
    try {
      return work();
    } finally {
      this.#replaced = undefined;
      this.forget(name);
    }
  }

  /** Drops the compiled form of a template that is not needed again. */
  forget(name: string): void {
    this.#env.clearCache(name);
  }

  hasTags(text: string): boolean {
    return this.#openers.some((opener) => text.includes(opener));
  }

  renderText(template: string, surroundings: Surroundings): Awaitable<string> {
    return this.#evaluate(surroundings, (data, options) => this.#env.renderStringWaiting(template, data, options));
  }

  listOf(expression: string, surroundings: Surroundings): Awaitable<unknown> {
    return this.#evaluate(surroundings, (data, options) =>
      // The expression may have sorted one of the site's lists in place, which is about to be undone.
      whenReady(this.#env.evaluate(expression, data, { ...options, asList: true }), (value) =>
        Array.isArray(value) ? [...value] : value,
      ),
    );
  }

  textOf(heading: string, isMarkdown: boolean): Awaitable<string> {
    if (!isMarkdown) return textOfHtml(heading);
    // As a heading, since "1. Intro" alone would be a list. The result is kept, so that a build need not load the parser.
    return this.#ledger.run(`the text of the heading ${heading}`, () =>
      this.forPage(undefined, () =>
        whenReady(this.markdown({ text: `# ${heading.replace(/\s+/g, " ")}` }, false), textOfHtml),
      ),
    );
  }

  #evaluate<Value>(
    { variables, ...scope }: Surroundings,
    work: (data: Variables, options: RenderOptions) => Value,
  ): Value {
    return this.#within(scope, () => work(this.#view(variables), this.#options(false)));
  }

  #within<Value>(scope: Scope, work: () => Value): Value {
    // Work within other work must not see what that has changed.
    const outer = this.#scopes.getStore();
    const leave = (): void => {
      scope.changes?.toggle();
      outer?.changes?.toggle();
    };
    outer?.changes?.toggle();
    let result: Value | undefined;
    try {
      result = this.#scopes.run(scope, work);
      return isPromise(result) ? (Promise.resolve(result).finally(leave) as Value) : result;
    } finally {
      if (!isPromise(result)) leave();
    }
  }

  #onChange(value: object): void {
    const scope = this.#scopes.getStore();
    if (!scope) return;
    scope.changes ??= new Changes();
    scope.changes.add(value);
  }

  #options(isMarkup: boolean): RenderOptions {
    const { config } = this.#sources;
    const ledger = this.#ledger;
    if (this.#runsCodeUnnamed) ledger.note("unseen");
    const locale = this.localeFor(this.#scopes.getStore()?.matter);
    const translations = config.content ? this.catalogs.of(locale ?? "en") : undefined;
    const { onLoad, onComponent, onChange, onWarning } = this.#listeners;
    return { onLoad, onComponent, onChange, onWarning, output: isMarkup ? "html" : "text", locale, translations };
  }

  readonly #listeners: RenderOptions = {
    onLoad: (name) => this.#ledger.note("template", name),
    onComponent: (name) => this.#ledger.note("component", name),
    onChange: (value) => this.#onChange(value),
    onWarning: ({ message, template = this.page?.source, line, column }) => {
      const place = [template, line, column].filter((part) => part !== undefined).join(":");
      this.#ledger.warn(place ? `${place}: ${message}` : message);
    },
  };

  #view<Value>(value: Value): Value {
    const { dialect } = this.#sources.config;
    return dialect ? dialect.dataFrom(value) : value;
  }

  #dataOfPage(more?: Variables): Variables {
    const { page } = this;
    return { ...this.#view(page?.variables), page: this.#view(page?.data), ...more };
  }

  /** The site's variables are globals, so that imported macros see them too. */
  #provideVariables(): void {
    const engine = this.#env[ENGINE];
    const globals = new Set(engine.names("global").filter((name) => !engine.calledOnly.has(name)));
    engine.liveGlobals = {
      get: (name) => {
        const { language = "", matter } = this.#scopes.getStore() ?? {};
        const value = this.variables.variable(name, language);
        if (value !== undefined || !matter || globals.has(name)) return this.#view(value);
        const isBare =
          Object.prototype.propertyIsEnumerable.call(matter, name) && !/^(?:url|path|pagination)$/.test(name);
        return isBare ? this.#view(matter[name]) : undefined;
      },
      names: () => {
        this.#ledger.note("volatile");
        return this.variables.names();
      },
    };
  }

  /** A Markdown file's front matter gives it variables, which are site data like any other. */
  #viewing(shared: SnapshotLoader): Loader {
    return {
      load: (name) => {
        const written = shared.load(name);
        const text = this.#replaced?.name === name ? this.#replaced.text : undefined;
        const found = written && text !== undefined ? { ...written, source: text, bodyStart: 0 } : written;
        if (!found?.variables) return found;
        const variables = { ...this.#view(found.variables) };
        // In a page, this name is for what the key of the front matter has led to.
        if (this.#sources.config.content) delete variables.pagination;
        return { ...found, variables };
      },
      list: (folder) => shared.list(folder),
      places: (name) => shared.places(name),
    };
  }
}
