// The Burin environment behind an environment of the Nunjucks API.

import { ENGINE } from "../../environment/base-environment.js";
import type { EnvironmentOptions } from "../../environment/environment-options.js";
import { COMPILER, RenderingEnvironment } from "../../environment/rendering-environment.js";
import { TemplateNotFound } from "../../errors/errors.js";
import type { Engine, FunctionKind } from "../../runtime/calls/engine.js";
import { LOADED, type LoadedTemplate } from "../../runtime/templates/loaded-template.js";
import { nunjucksDialect } from "../dialect.js";
import { withCallback } from "../runtime/calls.js";
import type { Host, HostEnvironment } from "../runtime/host.js";
import { nunjucksLanguage } from "../syntax/tags.js";
import { LoaderFailure } from "./errors.js";
import { type CachingLoader, Sources } from "./sources.js";
import { grammarOf } from "./tag-parser.js";
import type { ConfigureOptions, Extension } from "./types.js";

/** What the backend reads of its environment, each time that it needs it. Apps change these directly. */
export interface Frontend extends HostEnvironment {
  readonly opts: ConfigureOptions;
  readonly loaders: readonly CachingLoader[];
  readonly globals: Readonly<Record<string, unknown>>;
  readonly extensions: Readonly<Record<string, Extension>>;
  /** Whether a subclass or an app has put its own `getTemplate` in the place of the environment's. */
  readonly replacesGetTemplate: boolean;
  getTemplate(name: string, ...rest: unknown[]): unknown;
}

function optionsOf({ tags = {}, limits, immutable, mode, markdown, ...flags }: ConfigureOptions): EnvironmentOptions {
  const delimiters = Object.entries(tags).map(([name, text]) => [`${name}String`, text || undefined]);
  return {
    ...Object.fromEntries(delimiters),
    autoescape: Boolean(flags.autoescape),
    trimBlocks: Boolean(flags.trimBlocks),
    lstripBlocks: Boolean(flags.lstripBlocks),
    undefined: flags.throwOnUndefined ? "strict" : "default",
    limits,
    immutable,
    mode,
    markdown,
    cacheSize: -1,
  };
}

/** As in Nunjucks, every page, parent, include and import is asked of `getTemplate`. */
function throughGetTemplate(frontend: Frontend, name: string): ReturnType<Engine["fetch"]> {
  const loadedOf = (template: unknown): LoadedTemplate => (template as { [LOADED]: LoadedTemplate })[LOADED];
  const failed = (cause: unknown): undefined => {
    if (!(cause instanceof TemplateNotFound)) throw new LoaderFailure(cause);
  };
  try {
    const found = withCallback((done) => {
      const returned = frontend.getTemplate(name, false, null, false, done);
      if (returned) done(null, returned);
    });
    return found instanceof Promise ? found.then(loadedOf, failed) : loadedOf(found);
  } catch (cause) {
    return failed(cause);
  }
}

export class Backend {
  readonly environment: RenderingEnvironment;
  readonly engine: Engine;
  readonly sources: Sources;
  /** Finds a template among those of the loaders. */
  readonly fetch: Engine["fetch"];
  readonly #frontend: Frontend;
  readonly #madeFor: ConfigureOptions;
  readonly #tags: ReturnType<typeof nunjucksLanguage>["tags"];
  #customTags: string[] = [];

  constructor(frontend: Frontend) {
    this.#frontend = frontend;
    this.#madeFor = { ...frontend.opts };
    const sources = new Sources(this);
    const language = nunjucksLanguage(sources.resolve);
    this.sources = sources;
    this.#tags = language.tags;
    this.environment = new RenderingEnvironment({
      ...optionsOf(frontend.opts),
      loader: sources,
      dialect: nunjucksDialect(language),
    });
    const engine = this.environment[ENGINE];
    this.engine = engine;
    engine.host = { env: frontend, resolve: sources.resolve } satisfies Host;
    engine.liveGlobals = {
      get(name) {
        const value = Object.hasOwn(frontend.globals, name) ? frontend.globals[name] : undefined;
        if (typeof value === "object") engine.policy.shared.unsearched.set(name, value);
        return value;
      },
      names: () => Object.keys(frontend.globals),
    };
    this.fetch = engine.fetch.bind(engine);
    const fetch: Engine["fetch"] = (name, render) =>
      frontend.replacesGetTemplate ? throughGetTemplate(frontend, name) : this.fetch(name, render);
    engine.lease = (name, template) => {
      const holds = sources.leases.get(name);
      // A render that has waited may have an older template than the store.
      return holds?.() && this.fetch(name) === template ? holds : undefined;
    };
    // Apps tell a missing page by these words.
    const usual = engine.notFound.bind(engine);
    const notFound: Engine["notFound"] = (names, what) => {
      if (what) return usual(names, what);
      const places = names.flatMap((name) => sources.places(name));
      return new TemplateNotFound(`template not found: ${names[0]}`, {
        hint: places.length > 0 ? `Looked for: ${places.join(", ")}` : undefined,
      });
    };
    Object.assign(engine, { fetch, notFound });
    for (const name of Object.keys(frontend.filters)) this.noteFunction("filter", name);
    for (const name of Object.keys(frontend.tests)) this.noteFunction("test", name);
    this.noteExtensions();
  }

  get loaders(): Frontend["loaders"] {
    return this.#frontend.loaders;
  }

  get replacesGetTemplate(): boolean {
    return this.#frontend.replacesGetTemplate;
  }

  /** Whether the options that templates are compiled with are still those of the environment. */
  isCurrent(): boolean {
    const [was, now] = [this.#madeFor, this.#frontend.opts];
    return (
      was.autoescape === now.autoescape &&
      was.throwOnUndefined === now.throwOnUndefined &&
      was.trimBlocks === now.trimBlocks &&
      was.lstripBlocks === now.lstripBlocks &&
      was.tags === now.tags
    );
  }

  /** Has templates bound again if a name now means a function of the user's. Replacing one of those costs nothing. */
  noteFunction(kind: FunctionKind, name: string): void {
    const run = (kind === "filter" ? this.#frontend.filters : this.#frontend.tests)[name];
    const known = this.engine.function(kind, name);
    if (!known || ("run" in known && known.run !== run)) this.engine.add(kind, name, run);
  }

  noteExtensions(): void {
    for (const name of this.#customTags) this.#tags.delete(name);
    this.#customTags = [];
    for (const extension of Object.values(this.#frontend.extensions)) {
      for (const name of extension.tags ?? []) {
        if (this.#tags.has(name)) continue;
        this.#tags.set(name, grammarOf(extension));
        this.#customTags.push(name);
      }
    }
    this.engine.version++;
  }

  preprocess(source: string): string {
    const extensions = Object.values(this.#frontend.extensions) as { preprocess?(text: string): string }[];
    return extensions.reduce((text, extension) => extension.preprocess?.(text) ?? text, source);
  }

  fromSource(source: string, path: string | undefined): LoadedTemplate {
    return this.environment[COMPILER].load(path, { source: this.preprocess(source) });
  }
}
