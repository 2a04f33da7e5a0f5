// From a page to the text of its output: its document, then its layout, then what the plugins make of that.

import { isMarkdownName } from "../../loaders/kinds.js";
import type { Awaitable, Plugin } from "../../project/config/plugin.js";
import { isPromise } from "../../support/promises.js";
import { DERIVED } from "../content/document.js";
import { type Documents, outputTypeOf, type RenderTools } from "../content/documents.js";
import { asPlugin, passThrough } from "../content/hooks.js";
import { type References, readTags } from "../html/links.js";
import { TagFinder, withChanges } from "../html/tags.js";
import { type BaseUrl, leadsElsewhere, parseBaseUrl } from "../html/urls.js";
import { fieldOf, type Page } from "../model/page.js";
import { findLayout } from "./layouts.js";
import { plainPage } from "./plain-page.js";

const WHOLE_DOCUMENT = /^\s*(?:<!--(?:(?!-->)[\s\S])*-->\s*)*<(?:!doctype|html|\?xml)[\s>]/i;

/** The text of an output. What it refers to is known if anything has a use for that. */
export interface RenderedPage {
  readonly text: string;
  readonly references?: References;
}

export class PageRenderer {
  readonly #tools: RenderTools;
  readonly #documents: Documents;
  readonly #with: Record<"html" | "elements" | "url" | "output", Plugin[]>;
  readonly #base: BaseUrl;
  readonly #finder: TagFinder | undefined;

  constructor(tools: RenderTools, documents: Documents) {
    const { plugins = [], content, checkLinks } = tools.config;
    const [html, elements, url, output] = (["html", "elements", "url", "output"] as const).map((hook) =>
      plugins.filter((plugin) => plugin[hook]),
    );
    this.#tools = tools;
    this.#documents = documents;
    this.#base = parseBaseUrl(tools.config.baseUrl);
    this.#with = { html, elements, url, output };
    const readsTags = content || checkLinks || elements.length + url.length > 0;
    this.#finder = readsTags
      ? new TagFinder(
          elements.flatMap((plugin) => Object.keys(plugin.elements ?? {})),
          this.#base.origin,
        )
      : undefined;
  }

  /** Renders a page, as part of the work in progress. */
  render(page: Page): Promise<RenderedPage> {
    const { engine, site } = this.#tools;
    const { source, output = "" } = page;
    return engine.forPage(page, async () => {
      const type = outputTypeOf(page);
      let text = await this.#wrapped(page);
      if (type === "html")
        text = await passThrough(this.#with.html, source, text, (plugin, html) => plugin.html?.(site, html));
      const isMarkup = type !== "other" || /^\s*<\?xml\s/.test(text);
      const read = isMarkup && this.#finder ? await this.#withTags(text, this.#finder, page) : { text };
      const final = await passThrough(this.#with.output, source, read.text, (plugin, each) =>
        plugin.output?.(site, each, output),
      );
      return { ...read, text: final };
    });
  }

  /** A page's content in its layout. Nobody can read the content of a plain site's page, so that is not kept. */
  async #wrapped(page: Page): Promise<string> {
    const { config, engine } = this.#tools;
    if (!config.content) return this.#documents.text(page);
    const document = await this.#documents.of(page);
    const { layout } = page;
    const type = outputTypeOf(page);
    if (layout && !(layout.isDefault && this.#standsAlone(page, document.html))) {
      return engine.render(findLayout(layout, this.#tools), type !== "other", { content: DERIVED.content(document) });
    }
    if (type !== "html" || !(page.toHtml || isMarkdownName(page.source))) return document.html;
    return plainPage(fieldOf(page, "lang") ?? config.language?.locale ?? "en", fieldOf(page, "title"), document.html);
  }

  /** Whether a page has no use for its folder's layout, since it is no HTML or has a frame of its own. */
  #standsAlone(page: Page, content: string): boolean {
    if (outputTypeOf(page) !== "html") return true;
    if (isMarkdownName(page.source)) return false;
    return WHOLE_DOCUMENT.test(content) || /%[-+]?\s*extends\s/.test(this.#tools.loader.textOf(page.source));
  }

  /** The one pass over a finished page: plugins change its elements and then its URLs, which are noted. */
  async #withTags(html: string, finder: TagFinder, page: Page): Promise<RenderedPage> {
    const { site } = this.#tools;
    const tags = finder.find(html);
    for (const plugin of outputTypeOf(page) === "html" ? this.#with.elements : []) {
      const { elements = {} } = plugin;
      for (const tag of tags) {
        if (!Object.hasOwn(elements, tag.name)) continue;
        const waiting: Awaitable<void> = asPlugin(plugin, page.source, () => elements[tag.name](site, tag));
        if (isPromise(waiting)) await waiting;
      }
    }
    const change = (written: string): string =>
      (leadsElsewhere(written, this.#base) ? [] : this.#with.url).reduce(
        (url, plugin) => asPlugin(plugin, page.source, () => plugin.url?.(site, url)) ?? url,
        written,
      );
    const references = readTags(tags, change);
    return { text: withChanges(html, tags), references };
  }
}
