// From the source of a page to its document. Each is rendered once, however many pages read it.

import { types } from "node:util";
import { TemplateRuntimeError, TemplateSyntaxError, UndefinedError } from "../../errors/errors.js";
import { describe } from "../../errors/report.js";
import { isMarkdownName, kindOf } from "../../loaders/kinds.js";
import type { Config } from "../../project/config/load.js";
import type { Awaitable, Plugin, Site } from "../../project/config/plugin.js";
import type { SnapshotLoader } from "../../project/sources/snapshot.js";
import { isPromise, whenReady } from "../../support/promises.js";
import type { SiteEngine } from "../engine/engine.js";
import { CycleError, type Ledger } from "../ledger/ledger.js";
import type { Page } from "../model/page.js";
import { type Document, plainDocument, readDocument } from "./document.js";
import { asPlugin, passThrough } from "./hooks.js";
import type { Links } from "./links.js";
import { ConversionThreads } from "./threads.js";

const HINT_FOR_BRACES =
  'A Markdown page is a template. To keep braces as text, put them in {% raw %}...{% endraw %}, or add "jinja: false" to the front matter.';

const OF_OTHERS =
  /\{%-?\s*(?:assign|capture|unless|comment|highlight|link|post_url|include\s+[\w/-]+\.\w|\w+\()|\|\s*(?:\w+:|relative_url)|\{\{\s*\w+\(\w+=/;
const HINT_FOR_OTHERS =
  "If this is Liquid, or a shortcode of another site builder, write it as Jinja, Markdown or HTML.";

/** What pages are rendered with. */
export interface RenderTools {
  readonly config: Config;
  readonly loader: SnapshotLoader;
  readonly ledger: Ledger;
  readonly engine: SiteEngine;
  readonly links: Links;
  /** The build, as plugins see it. */
  readonly site: Site;
}

/** The type of what a page gives. One that is not written goes by its source. */
export function outputTypeOf({ output, source, toHtml }: Page): "html" | "xml" | "other" {
  const kind = kindOf(output ?? source);
  if (output === undefined && (toHtml || kind === undefined || kind === "markdown")) return "html";
  return kind === "html" || kind === "xml" ? kind : "other";
}

function withHint(error: unknown, source: string): unknown {
  const isOfBraces = error instanceof TemplateSyntaxError || error instanceof UndefinedError;
  if (!isOfBraces || error.templateName !== source || error.hint?.includes("jinja: false")) return error;
  // The engine's advice on braces is for those who call markdown() themselves.
  const own = error.hint?.replace(/Braces count in code too\..*/s, "").trim();
  error.hint = [own, OF_OTHERS.test(error.frame ?? "") && HINT_FOR_OTHERS, HINT_FOR_BRACES].filter(Boolean).join(" ");
  return describe(error);
}

/** Gives what `work` does, or for an error, whether it is thrown now or later, what `recover` does. */
export function catching<Value>(work: () => Awaitable<Value>, recover: (error: unknown) => Value): Awaitable<Value> {
  try {
    const result = work();
    return isPromise(result) ? (result as Promise<Value>).catch(recover) : result;
  } catch (error) {
    return recover(error);
  }
}

export class Documents {
  readonly threads: ConversionThreads;
  readonly #tools: RenderTools;
  readonly #rewriters: readonly Plugin[];
  readonly #changers: readonly Plugin[];
  readonly #finders: readonly Plugin[];

  constructor(tools: RenderTools) {
    this.#tools = tools;
    this.threads = new ConversionThreads(tools.config);
    this.#rewriters = (tools.config.content && tools.config.plugins?.filter((plugin) => plugin.source)) || [];
    this.#changers = tools.config.plugins?.filter((plugin) => plugin.content) ?? [];
    this.#finders = tools.config.plugins?.filter((plugin) => plugin.missing) ?? [];
  }

  /** Whether the document of a page is there without any work. */
  isDone(page: Page): boolean {
    return this.#tools.ledger.isDone(`the content of ${page.id}`);
  }

  /** Has other threads convert those of some pages that are plain Markdown, if they are many. Gives the rest. */
  startAhead(pages: readonly Page[]): readonly Page[] {
    const { engine, loader } = this.#tools;
    if (!this.threads.start(pages.length)) return pages;
    const texts = new Map<Page, string>();
    for (const page of pages) {
      const { source = "", bodyStart } =
        (isMarkdownName(page.source) && !page.toHtml && loader.load(page.source)) || {};
      const text = source.slice(bodyStart);
      if (text !== "" && (page.isVerbatim || !engine.hasTags(text))) texts.set(page, text);
    }
    this.threads.offer(Array.from(texts, ([{ id, data }, text]) => [id, { text, locale: engine.localeFor(data) }]));
    // Nothing else can make such a page wait.
    const mayWait = this.#changers.some(({ content }) => types.isAsyncFunction(content));
    return mayWait ? pages : pages.filter((page) => !texts.has(page));
  }

  /** The document of a page. It is a promise only if the user's code had to be waited for. */
  of(page: Page): Awaitable<Document> {
    return this.part(page, "the content", () => this.text(page)) as Awaitable<Document>;
  }

  /** The document of what `render` gives for a page, if that gives any. `name` tells it from the page's other parts. */
  part(page: Page, name: string, render: () => Awaitable<string | undefined>): Awaitable<Document | undefined> {
    const { ledger, engine } = this.#tools;
    const work = (): unknown => engine.forPage(page, () => whenReady(render(), (text) => this.#read(text, page)));
    try {
      return ledger.run(`${name} of ${page.id}`, work) as Awaitable<Document | undefined>;
    } catch (error) {
      if (!(error instanceof CycleError)) throw error;
      const names = error.keys.map((key) => key.split("\n")[0]);
      throw new TemplateRuntimeError(`Pages read each other in a cycle: ${names.join(" -> ")}`, {
        hint: "A page's content, summary, toc and word_count all need its text. Read its own in a layout, and leave it out of a list that it shows.",
      });
    }
  }

  /** The text that a page's source gives, for the work in progress. */
  text(page: Page): Awaitable<string> {
    const { config, engine, ledger, loader, site } = this.#tools;
    const { source, isVerbatim = false, toHtml } = page;
    const isMarkdown = config.content === true && isMarkdownName(source);
    const rewritten = this.#rewritten(source);
    if (toHtml || (isVerbatim && !isMarkdown)) {
      ledger.note("template", source);
      const { source: whole = "", bodyStart } = loader.load(source) ?? {};
      const body = rewritten ?? whole.slice(bodyStart);
      return toHtml ? asPlugin({ name: "its conversion" }, source, () => toHtml(site, body)) : body;
    }
    const converted = rewritten === undefined ? this.threads.take(page.id) : undefined;
    if (converted !== undefined) {
      ledger.note("template", source);
      return converted;
    }
    const text = engine.withText(source, rewritten, () =>
      isMarkdown
        ? catching(
            () => engine.markdown(source, !isVerbatim),
            (error) => {
              throw withHint(error, source);
            },
          )
        : engine.render(source, outputTypeOf(page) !== "other"),
    );
    // A page is seldom needed twice, and would only push layouts and partials out of the engine's cache.
    if (!page.variables) engine.forget(source);
    return text;
  }

  /** What the plugins make of a source, if they change it. Its lines keep their numbers. */
  #rewritten(source: string): string | undefined {
    if (this.#rewriters.length === 0) return undefined;
    const { ledger, loader, site } = this.#tools;
    ledger.note("template", source);
    const { source: whole = "", bodyStart = 0 } = loader.load(source) ?? {};
    const written = whole.slice(0, bodyStart).replace(/.+/g, "") + whole.slice(bodyStart);
    const text = passThrough(this.#rewriters, source, written, (plugin, each) => plugin.source?.(site, each));
    return text === written ? undefined : (text as string);
  }

  #read(text: string | undefined, page: Page): Awaitable<Document | undefined> {
    const { links, site } = this.#tools;
    if (text === undefined) return undefined;
    if (!isMarkdownName(page.source) && outputTypeOf(page) !== "html") return plainDocument(text);
    const elsewhere = (url: string): string | undefined =>
      this.#finders.reduce<string | undefined>(
        (found, plugin) => found ?? asPlugin(plugin, page.source, () => plugin.missing?.(site, url)),
        undefined,
      );
    return whenReady(
      passThrough(this.#changers, page.source, text, (plugin, html) => plugin.content?.(site, html)),
      (html: string) => readDocument(html, (url) => links.resolve(url, page) ?? elsewhere(url) ?? url),
    );
  }
}
