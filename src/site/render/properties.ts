// The properties of a content site's page that need its source to be rendered.

import { TemplateError } from "../../errors/errors.js";
import { isMarkdownName } from "../../loaders/kinds.js";
import type { Awaitable } from "../../project/config/plugin.js";
import { whenReady } from "../../support/promises.js";
import { DERIVED, type Document } from "../content/document.js";
import { catching, type Documents, outputTypeOf, type RenderTools } from "../content/documents.js";
import { fieldOf, type Page } from "../model/page.js";
import { lettersOf } from "../model/title.js";
import { findLayout } from "./layouts.js";

/** JavaScript and the engine ask any object for these. */
const NO_BLOCK = new Set(["then", "toJSON", "toString", "valueOf", "constructor"]);

export class PageProperties {
  readonly names: readonly string[];
  readonly #tools: RenderTools;
  readonly #documents: Documents;
  /** The pages whose layout is being searched for a block. */
  readonly #inLayout = new Set<Page>();

  constructor(tools: RenderTools, documents: Documents) {
    this.#tools = tools;
    this.#documents = documents;
    this.names = [...Object.keys(DERIVED), "has_title", "blocks", ...tools.engine.variables.properties];
  }

  /** The value of a property, for the work in progress. */
  readonly read = (page: Page, name: string): unknown => {
    const { variables } = this.#tools.engine;
    if (variables.properties.includes(name)) return variables.property(page, name);
    if (name === "blocks") {
      const get = (_: object, block: string | symbol): unknown =>
        typeof block === "symbol" || NO_BLOCK.has(block) ? Reflect.get({}, block) : this.#block(page, block);
      return new Proxy({}, { get });
    }
    return whenReady(this.#documents.of(page), (document: Document) => {
      if (name !== "has_title") return DERIVED[name as keyof typeof DERIVED](document, this.#homeOf(page));
      const title = lettersOf(String(fieldOf(page, "title")));
      const opening = DERIVED.toc(document).flatMap((heading) => [heading, ...heading.children.slice(0, 1)]);
      return opening.slice(0, 2).some(({ text, level }) => level <= 2 && lettersOf(text) === title);
    });
  };

  #homeOf(page: Page): string | undefined {
    return this.#tools.engine.page === page ? undefined : page.url;
  }

  /** A block of the page's own source, or else of its layout. */
  #block(page: Page, name: string): unknown {
    const [documents, home] = [this.#documents, this.#homeOf(page)];
    const own = documents.part(page, `the block "${name}"`, () => this.#ofSource(page, name));
    return whenReady(own, (found) => {
      // A layout runs while it is searched for a block, and may itself ask whether the page has that block.
      const isSettled = found !== undefined || (home === undefined && this.#inLayout.has(page));
      const any = isSettled
        ? found
        : documents.part(page, `the layout's block "${name}"`, () => this.#ofLayout(page, name));
      return whenReady(any, (document) => document && DERIVED.content(document, home));
    });
  }

  #ofSource(page: Page, block: string): Awaitable<string | undefined> {
    const { engine, ledger, loader } = this.#tools;
    const isMarkdown = isMarkdownName(page.source);
    ledger.note("template", page.source);
    // Code in Markdown need not be valid Jinja, so a file is compiled for this only if it may have the block.
    const mayHaveIt =
      !isMarkdown || RegExp(`\\bblock\\s+${block.replace(/\W/g, ".")}`).test(loader.textOf(page.source));
    if (!mayHaveIt || page.isVerbatim || page.toHtml) return undefined;
    const own = this.#render(page, page.source, block);
    return whenReady(own, (text) =>
      text !== undefined && isMarkdown ? engine.markdown({ text }, false) : text,
    ) as Awaitable<string | undefined>;
  }

  #ofLayout(page: Page, block: string): Awaitable<string | undefined> {
    const { layout } = page;
    if (!layout) return undefined;
    const leave = (): boolean => this.#inLayout.delete(page);
    const search = (document: Document): Awaitable<string | undefined> => {
      this.#inLayout.add(page);
      return this.#render(page, findLayout(layout, this.#tools), block, { content: DERIVED.content(document) });
    };
    const found = catching(
      () => whenReady(this.#documents.of(page), search) as Awaitable<string | undefined>,
      (error) => {
        leave();
        throw error;
      },
    );
    return whenReady(found, (text) => {
      leave();
      return text;
    });
  }

  #render(page: Page, template: string, block: string, more?: Record<string, unknown>): Awaitable<string | undefined> {
    return catching<string | undefined>(
      () => this.#tools.engine.render(template, outputTypeOf(page) !== "other", more, block),
      (error) => {
        // Every other error of a render has a position.
        if (error instanceof TemplateError && error.line === undefined && error.templateName === template)
          return undefined;
        throw error;
      },
    );
  }
}
