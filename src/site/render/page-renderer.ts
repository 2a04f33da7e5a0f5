// From a page to the text of its output: its content, then its layout, then the config's `transform`, then its links.

import type { DialectParts } from "../../compiler/dialect.js";
import { toVariables } from "../../data/values.js";
import { TemplateError, TemplateNotFound } from "../../errors/errors.js";
import { didYouMean } from "../../errors/suggest.js";
import type { Config } from "../../project/config/load.js";
import type { SitePage } from "../../project/config/options.js";
import type { SnapshotLoader } from "../../project/sources/loader.js";
import { Markup } from "../../runtime/values/markup.js";
import { isHidden, isMarkdown } from "../../system/paths.js";
import { causeOf, fileError } from "../../system/problems.js";
import { isImpure } from "../cache/purity.js";
import { fieldOf, isRelation, type Page, type PropertyReader, type Site } from "../content/page.js";
import { plainPage } from "./built-in-pages.js";
import { outputTypeOf, toWellFormedXml } from "./output-types.js";
import { type Block, Parts } from "./parts.js";
import type { Outcome } from "./reading.js";
import type { Renderer } from "./renderer.js";
import { Snippets } from "./snippets.js";

const WHOLE_DOCUMENT = /^\s*(?:<!--(?:(?!-->)[\s\S])*-->\s*)*<(?:!doctype|html|\?xml)[\s>]/i;

/** The templates that `layout: NAME` can mean, in the order in which they are tried. */
export function layoutNames(name: string, dialect: DialectParts | undefined): string[] {
  const own = dialect ? [`_layouts/${name}${dialect.fileEnding}`, name + dialect.fileEnding] : [];
  return [name, `_layouts/${name}`, `_layouts/${name}.html`, ...(dialect?.fileNames.test(name) ? [] : own)];
}

/** Renders the pages of a site. */
export class PageRenderer {
  readonly snippets: Snippets;
  readonly #config: Config;
  readonly #loader: SnapshotLoader;
  readonly #renderer: Renderer;
  readonly #parts: Parts;
  #site: Site | undefined;

  constructor(config: Config, loader: SnapshotLoader, renderer: Renderer) {
    this.#config = config;
    this.#loader = loader;
    this.#renderer = renderer;
    this.snippets = new Snippets(renderer, config);
    this.#parts = new Parts(renderer, (page, block) => this.#part(page, block));
  }

  /** Sets what templates see from now on. */
  use(data: Record<string, unknown>, site: Site | undefined): void {
    this.#site = site;
    this.#renderer.variables = { ...data, ...site?.lists };
    this.#parts.clear();
  }

  /** Gives the getters of pages their values. */
  readonly read: PropertyReader = (page, name) => {
    if (!isRelation(name)) return this.#parts.read(page, name);
    this.#renderer.note(`${name} ${page.id}`);
    return this.#site?.relation?.(page, name);
  };

  /** The text of a page's output. */
  async render(page: Page): Promise<Outcome<string>> {
    const wasRead = this.#parts.has(page);
    const content = await this.#parts.workOut(page);
    let outcome = content as Outcome<string>;
    if ("value" in content) {
      const text = content.value as string;
      outcome = await this.#renderer.attempt(page, async () => this.#finish(page, await this.#wrap(page, text)));
      for (const input of content.inputs) outcome.inputs.add(input);
      outcome.warnings.unshift(...content.warnings);
    }
    // The content of all pages would take much memory. An HTML page's is seldom read, and a conversion is in the cache.
    const isWorthKeeping = isMarkdown(page.source) && (this.#hasJinja(page) || !this.#renderer.conversions.keepsAll);
    if (!wasRead && !isWorthKeeping) this.#parts.drop(page);
    // A page is seldom compiled twice, and would only push layouts and partials out of the cache.
    if (!page.variables) this.#renderer.forget([page.source]);
    return outcome;
  }

  #variablesOf(page: Page): Record<string, unknown> {
    const { reading } = this.#renderer;
    if (this.#config.content) reading.inputs.add(`page ${page.id}`);
    return { ...reading.view(page.variables), page: reading.view(page.data) };
  }

  async #part(page: Page, block: Block | undefined): Promise<string | undefined> {
    this.#renderer.note(`template ${page.source}`);
    const text = await (block === undefined ? this.#content(page) : this.#block(page, block));
    const hasLinks = this.#config.content && (isMarkdown(page.source) || outputTypeOf(page) === "html");
    return hasLinks && text !== undefined ? this.#renderer.links.resolveAll(text, page) : text;
  }

  #content(page: Page): string | Promise<string> {
    const { source, isVerbatim } = page;
    const variables = this.#variablesOf(page);
    if (this.#config.content && isMarkdown(source))
      return this.snippets.markdownFile(source, this.#hasJinja(page), variables);
    if (!isVerbatim) return this.#renderer.render(source, variables, outputTypeOf(page) !== "other");
    const text = this.#loader.load(source);
    return text?.source.slice(text.bodyStart) ?? "";
  }

  /** Most posts hold no tag, and need not be compiled. */
  #hasJinja({ source, isVerbatim }: Page): boolean {
    return !isVerbatim && this.snippets.hasTags(this.#loader.textOf(source));
  }

  async #block(page: Page, { name: block, of }: Block): Promise<string | undefined> {
    const variables = this.#variablesOf(page);
    const blockOf = async (name: string, more?: object): Promise<string | undefined> => {
      try {
        return await this.#renderer.renderBlock(name, block, { ...variables, ...more }, outputTypeOf(page) !== "other");
      } catch (error) {
        // Every other error of a render has a position.
        if (error instanceof TemplateError && error.line === undefined && error.templateName === name) return undefined;
        throw error;
      }
    };
    if (of === "layout") {
      return page.layout && blockOf(this.#findLayout(page.layout.name), { content: this.#parts.read(page, "content") });
    }
    const isMarkdownPage = isMarkdown(page.source);
    // Code in Markdown need not be valid Jinja, so a file is compiled for this only if it may have the block.
    const mayHaveIt =
      !isMarkdownPage || new RegExp(`\\bblock\\s+${block.replace(/\W/g, ".")}`).test(this.#loader.textOf(page.source));
    const own = mayHaveIt && !page.isVerbatim ? await blockOf(page.source) : undefined;
    return own !== undefined && isMarkdownPage ? this.snippets.markdownText(own) : own;
  }

  #wrap(page: Page, content: string): string | Promise<string> {
    const { layout, source } = page;
    const type = outputTypeOf(page);
    if (layout && !(layout.isDefault && this.#standsAlone(page, content))) {
      const variables = { ...this.#variablesOf(page), content: new Markup(content) };
      return this.#renderer.render(this.#findLayout(layout.name), variables, type !== "other");
    }
    if (!this.#config.content || !isMarkdown(source) || type !== "html") return content;
    const language = fieldOf(page, "lang") ?? this.#config.language?.locale ?? "en";
    return plainPage(language, fieldOf(page, "title") ?? (fieldOf(page, "slug") || "Home"), content);
  }

  /** Whether a page has no use for its folder's layout, since it is no HTML or has a frame of its own. */
  #standsAlone(page: Page, content: string): boolean {
    if (outputTypeOf(page) !== "html") return true;
    if (isMarkdown(page.source)) return false;
    return WHOLE_DOCUMENT.test(content) || /%[-+]?\s*extends\s/.test(this.#loader.textOf(page.source));
  }

  #findLayout(name: string): string {
    const names = layoutNames(name, this.#config.dialect);
    for (const each of names) {
      this.#renderer.note(`template ${each}`);
      const found = this.#loader.load(each);
      if (found?.matter && toVariables(found.matter).layout) {
        this.#renderer.reading.warnings.push(`${each}: "layout" does nothing in a layout; use {% extends %} instead`);
      }
      if (found) return each;
    }
    const all = this.#loader.list();
    // Such as in Eleventy's _includes.
    const elsewhere = all.find((each) => isHidden(each) && `${each}.`.includes(`/${name}.`));
    const hint = elsewhere ? `Did you mean "${elsewhere}"?` : names.map((each) => didYouMean(each, all)).find(Boolean);
    const error = new TemplateNotFound(`The layout "${name}" was not found. Looked for: ${names.join(", ")}`, { hint });
    // Pages that share the layout then share the error.
    error.templateName = name;
    throw error;
  }

  async #finish(page: Page, rendered: string): Promise<string> {
    const type = outputTypeOf(page);
    const isXml = type === "xml" || (type === "other" && /^\s*<\?xml\s/.test(rendered));
    const text = type === "html" ? await this.#transform(page, rendered) : isXml ? toWellFormedXml(rendered) : rendered;
    const { content, baseUrl } = this.#config;
    return content || baseUrl ? this.#renderer.links.publish(text, type === "html" || isXml) : text;
  }

  async #transform(page: Page, html: string): Promise<string> {
    const { transform } = this.#config;
    // An attempt that wants more is thrown away.
    if (!transform || this.#renderer.reading.wanted.size > 0) return html;
    if (isImpure(this.#config, "transform")) this.#renderer.note("volatile");
    try {
      const result = (await transform(html, this.#variablesOf(page).page as SitePage)) ?? html;
      if (typeof result === "string") return result;
      throw new Error("it must give a string");
    } catch (error) {
      throw fileError(page.source, `the config's transform failed: ${causeOf(error)}`, error);
    }
  }
}
