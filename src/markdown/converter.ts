import { LRUCache } from "lru-cache";
import load from "#pipeline";
import { TemplateRuntimeError } from "../errors/errors.js";
import { allowAutolinks, escapeAutolinks } from "./autolinks.js";
import { checkLength, checkNesting, checkWork } from "./cost.js";
import { customInput, customOutput } from "./custom.js";
import { type ConversionKind, checkOptions, hasPlugins, type MarkdownOptions } from "./options.js";
import type { Pipeline } from "./pipeline.js";
import { NO_TAG } from "./protect.js";

export type { ConversionKind, MarkdownOptions };

type Html = string | Promise<string>;

const DEFAULT_CACHE_SIZE = 16 * 1024 * 1024;
/** What an entry takes beside its two strings, so that many tiny ones are bounded too. */
const ENTRY_BYTES = 100;

/** Converts Markdown to HTML under one environment's options. */
export class MarkdownConverter {
  readonly #options: MarkdownOptions;
  #pipeline: Pipeline | undefined;
  #cache: LRUCache<string, Html> | undefined;

  constructor(options: MarkdownOptions = {}) {
    checkOptions(options);
    this.#options = { ...options };
  }

  /** Converts without the cache. Only a user's async `toHtml` or plugin makes the result a promise. */
  convert(text: string, kind: ConversionKind): string {
    checkLength(text);
    const plain = text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
    const trusted = kind.startsWith("trusted");
    const source = trusted ? allowAutolinks(plain) : plain.replaceAll(NO_TAG, "");
    if (source === "") return "";
    const html = this.#options.toHtml ? this.#withToHtml(source, trusted) : this.#withUnified(source, trusted);
    return after(html, (output) => {
      // Inside the author's HTML nothing makes a link of a value in angle brackets.
      const blocks = source === plain ? output : escapeAutolinks(output);
      return kind.endsWith("inline") ? asInline(blocks, source) : asBlocks(blocks);
    }) as string;
  }

  /** Converts, or gives the result of converting the same text before. */
  cached(text: string, kind: ConversionKind): Html {
    const maxSize = this.#options.cacheSize ?? DEFAULT_CACHE_SIZE;
    if (maxSize === 0) return this.#miss(text, kind);
    this.#cache ??= new LRUCache({ maxSize, sizeCalculation: entrySize });
    const cache = this.#cache;
    const key = `${kind} ${text}`;
    const known = cache.get(key);
    if (known !== undefined) return known;
    const html = this.#miss(text, kind);
    cache.set(key, html);
    // The promise is kept meanwhile, so that renders which run side by side share one conversion.
    if (typeof html !== "string") {
      html.then(
        (settled) => cache.set(key, settled),
        () => cache.delete(key),
      );
    }
    return html;
  }

  #miss(text: string, kind: ConversionKind): Html {
    const convert = (): string => this.convert(text, kind);
    return this.#options.intercept ? this.#options.intercept(text, kind, convert) : convert();
  }

  #withUnified(text: string, trusted: boolean): Html {
    const full = (part: string): Html => {
      checkWork(part);
      this.#pipeline ??= new (loadPipeline())(this.#options);
      return this.#pipeline.toHtml(part, trusted);
    };
    const whole = text.endsWith("\n") ? text : `${text}\n`;
    if (hasPlugins(this.#options)) return full(whole);
    checkNesting(whole);
    return load.shortcut().convertInSections(whole, trusted, full as (part: string) => string);
  }

  #withToHtml(text: string, trusted: boolean): Html {
    checkNesting(text);
    const html = this.#options.toHtml?.(customInput(text, trusted)) as Html;
    return after(html, (output) => customOutput(output, text, trusted));
  }
}

function loadPipeline(): typeof Pipeline {
  try {
    return load.pipeline().Pipeline;
  } catch (cause) {
    if (cause instanceof TemplateRuntimeError) throw cause;
    throw new TemplateRuntimeError(`unified could not be loaded: ${cause}`, {
      cause,
      hint: 'Under Jest, or if your program loads unified with import(), set the condition "burin-eager".',
    });
  }
}

function after(html: Html, next: (html: string) => string): Html {
  return typeof (html as Promise<string> | undefined)?.then === "function"
    ? Promise.resolve(html).then(next)
    : next(html as string);
}

function entrySize(html: Html, key: string): number {
  return ENTRY_BYTES + 2 * (key.length + (typeof html === "string" ? html.length : 0));
}

function asBlocks(html: string): string {
  return html === "" || html.endsWith("\n") ? html : `${html}\n`;
}

/** Unwraps a lone paragraph that Markdown made. Several blocks keep their tags, or they would run together. */
function asInline(html: string, source: string): string {
  const trimmed = html.trimEnd();
  const end = trimmed.length - "</p>".length;
  const isLone = trimmed.startsWith("<p>") && trimmed.indexOf("</p>") === end && trimmed !== source.trim();
  return isLone ? trimmed.slice("<p>".length, end) : trimmed;
}
