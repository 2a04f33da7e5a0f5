// The engine as a build uses it: every render notes the templates and variables that it reads.

import { ENGINE } from "../../environment/base-environment.js";
import type { Environment } from "../../environment/environment.js";
import { escapesByName } from "../../environment/environment-options.js";
import type { Loader } from "../../loaders/loader.js";
import type { Sources } from "../../project/config/settings.js";
import { createEnvironment, hasUserCode, markdownOptionsOf } from "../../project/environment.js";
import type { SnapshotLoader } from "../../project/sources/loader.js";
import type { RenderOptions } from "../../runtime/state/public-types.js";
import { Conversions } from "../cache/conversions.js";
import { codeDigest, noteImpureCalls } from "../cache/purity.js";
import type { Page } from "../content/page.js";
import { SiteLinks } from "../links/site-links.js";
import { escapesInMarkup } from "./output-types.js";
import { type Outcome, Reading } from "./reading.js";
import { mayChangeFrozen } from "./thaw.js";

type Variables = Record<string, unknown>;
type Text = string | Promise<string>;

/** Renders templates, one at a time. */
export class Renderer {
  readonly conversions: Conversions;
  readonly links: SiteLinks;
  /** The attempt in progress. */
  reading = new Reading(undefined, false);
  /** The site's variables. They are globals, so that imported macros see them too. */
  variables: Variables = {};
  /** Whether a template may meet a promise. */
  isAsync: boolean;
  readonly #settings: Sources;
  readonly #loader: SnapshotLoader;
  /** One layout may go into a page and into a text file, so each kind of output has an environment of its own. */
  readonly #forMarkup: Environment;
  #forText: Environment | undefined;
  #forJinja: Environment | undefined;

  constructor(settings: Sources, loader: SnapshotLoader, cacheFolder?: string) {
    const { config } = settings;
    const markdown = markdownOptionsOf(config);
    this.#settings = settings;
    this.#loader = loader;
    this.isAsync = hasUserCode(config);
    this.conversions = new Conversions(config.cache === false ? undefined : cacheFolder, markdown, codeDigest(config));
    this.links = new SiteLinks(config.baseUrl, (question) => this.note(`link ${question}`));
    this.#forMarkup = this.#createEnvironment(true);
  }

  /** Notes an input of the attempt in progress. */
  note(input: string): void {
    this.reading.inputs.add(input);
  }

  /** Drops the compiled form of templates. */
  forget(names: Iterable<string>): void {
    for (const name of names) {
      this.#forMarkup.clearCache(name);
      this.#forText?.clearCache(name);
    }
  }

  /**
   * Does some rendering for a page. A getter cannot wait, so one that lacks its value asks for it and gives a stand-in,
   * and the work is done again when all that was asked for is there. It is also done again, with copies, if it tries
   * to change the data.
   */
  async attempt<T>(page: Page | undefined, work: () => T | Promise<T>): Promise<Outcome<T>> {
    for (let mayChangeData = false; ; ) {
      const reading = new Reading(page, mayChangeData, this.#settings.config.dialect);
      const { inputs, warnings, wanted } = reading;
      this.reading = reading;
      let outcome: Outcome<T>;
      try {
        outcome = { inputs, warnings, value: await work() };
      } catch (error) {
        outcome = { inputs, warnings, error };
      }
      for (const workOut of wanted.values()) await workOut();
      if (wanted.size > 0) continue;
      if (mayChangeData || !("error" in outcome && mayChangeFrozen(outcome.error))) return outcome;
      mayChangeData = true;
    }
  }

  /** Renders a template. `isMarkup` says that it goes into HTML or XML. */
  render(name: string, variables: Variables, isMarkup: boolean): Text {
    const env = this.#environment(isMarkup);
    return env[this.isAsync ? "renderAsync" : "render"](name, variables, this.#options);
  }

  renderString(source: string, variables: Variables, isMarkup: boolean): Text {
    const env = this.#environment(isMarkup);
    return env[this.isAsync ? "renderStringAsync" : "renderString"](source, variables, this.#options);
  }

  /** {@link renderString} for text that is Jinja, whatever the dialect of the site. */
  renderJinja(source: string, variables: Variables): Text {
    const { config } = this.#settings;
    this.#forJinja ??= config.dialect
      ? this.#createEnvironment(false, { ...config, dialect: undefined })
      : this.#environment(false);
    return this.#forJinja[this.isAsync ? "renderStringAsync" : "renderString"](source, variables, this.#options);
  }

  renderBlock(name: string, block: string, variables: Variables, isMarkup: boolean): Text {
    this.note(`template ${name}`);
    const template = this.#environment(isMarkup).getTemplate(name);
    return template[this.isAsync ? "renderBlockAsync" : "renderBlock"](block, variables, this.#options);
  }

  readonly #options: RenderOptions = {
    freshModules: true,
    onLoad: (name) => this.note(`template ${name}`),
    onWarning: ({ message, template = this.reading.page?.source, line, column }) => {
      const place = [template, line, column].filter((part) => part !== undefined).join(":");
      this.reading.warnings.push(place ? `${place}: ${message}` : message);
    },
  };

  #environment(isMarkup: boolean): Environment {
    if (isMarkup) return this.#forMarkup;
    this.#forText ??= this.#createEnvironment(false);
    return this.#forText;
  }

  #createEnvironment(isMarkup: boolean, config = this.#settings.config): Environment {
    const isEscapingSet = config.autoescape === false || config.environment?.autoescape !== undefined;
    const options = {
      loader: this.#viewingLoader(),
      autoReload: false,
      markdown: { intercept: this.conversions.intercept, ...(this.conversions.keepsAll && { cacheSize: 0 }) },
      ...(!isEscapingSet && { autoescape: isMarkup ? escapesInMarkup : escapesByName }),
    };
    const env = createEnvironment(config, options, { links: this.links, reading: () => this.reading });
    noteImpureCalls(env[ENGINE], config, () => this.note("volatile"));
    env[ENGINE].liveGlobals = {
      get: (name) => {
        this.note(`variable ${name}`);
        return Object.hasOwn(this.variables, name) ? this.reading.view(this.variables[name]) : undefined;
      },
      names: () => {
        this.note("variable-names");
        return Object.keys(this.variables);
      },
    };
    return env;
  }

  /** A Markdown file's front matter gives it variables, which are site data like any other. */
  #viewingLoader(): Loader {
    const shared = this.#loader;
    const isContent = this.#settings.config.content;
    const get = (own: Variables, name: string): unknown =>
      // In a page, this name is for what the key of the front matter has led to.
      isContent && name === "pagination" ? undefined : this.reading.view(own[name]);
    return {
      load(name) {
        const found = shared.load(name);
        return found?.variables ? { ...found, variables: new Proxy({ ...found.variables }, { get }) } : found;
      },
      list: () => shared.list(),
      places: (name) => shared.places(name),
    };
  }
}
