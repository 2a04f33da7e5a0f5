import { LRUCache } from "lru-cache";
import { detached } from "../support/detached.js";
import { isPromise, whenReady } from "../support/promises.js";
import { allowAutolinks, escapeAutolinks } from "./autolinks.js";
import { customInput, customOutput } from "./custom.js";
import { type ConversionKind, checkMarkdownOptions, type MarkdownOptions } from "./options.js";
import { checkNesting, checkSize } from "./parse/cost.js";
import { Pipeline, type PluginMessage, type SourceFile } from "./pipeline.js";
import { hideEscaped, NO_TAG, STASHED } from "./protect.js";

export type { ConversionKind, MarkdownOptions };

type Html = string | Promise<string>;

/** A conversion in the cache. The messages are kept, so that each render hears them. */
interface Entry {
  readonly html: Html;
  readonly messages: readonly PluginMessage[];
}

const DEFAULT_CACHE_SIZE = 16 * 1024 * 1024;
/** What an entry or a message takes beside its strings, so that many tiny ones are bounded too. */
const ENTRY_BYTES = 350;

/** Converts Markdown to HTML under one environment's options. */
export class MarkdownConverter {
  readonly options: MarkdownOptions;
  readonly #pipeline: Pipeline;
  #cache: LRUCache<string, Entry> | undefined;

  constructor(options: MarkdownOptions = {}) {
    checkMarkdownOptions(options);
    this.options = { ...options };
    this.#pipeline = new Pipeline(this.options);
  }

  /** Converts without the cache. Only a user's async function or plugin makes the result a promise. */
  convert(text: string, kind: ConversionKind, file?: SourceFile): Html {
    checkSize(text);
    const trusted = kind.startsWith("trusted");
    const plain = normalize(text, trusted);
    const source = trusted && plain.includes(NO_TAG) ? allowAutolinks(plain) : plain;
    if (source === "") return "";
    const html = this.options.toHtml
      ? this.#withToHtml(source, trusted)
      : this.#pipeline.toHtml(source.endsWith("\n") ? source : `${source}\n`, trusted, file);
    return whenReady(html, (output) => {
      // Inside the author's HTML nothing makes a link of a value in angle brackets.
      const blocks = source === plain ? output : escapeAutolinks(output);
      if (!kind.endsWith("inline")) return asBlocks(blocks);
      return trusted ? asInline(blocks, source) : escapeQuotes(asInline(blocks, source));
    });
  }

  /** Converts, or gives the result of converting the same text of the same file before. */
  cached(text: string, kind: ConversionKind, file?: SourceFile): Html {
    const maxSize = this.options.cacheSize ?? DEFAULT_CACHE_SIZE;
    if (maxSize === 0) return this.convert(text, kind, file);
    this.#cache ??= new LRUCache({ maxSize, sizeCalculation: entrySize });
    const key = `${kind} ${file?.path ?? ""}\0${text}`;
    const { html, messages } = this.#cache.get(key) ?? this.#add(this.#cache, key, text, kind, file?.path);
    if (!file) return html;
    return whenReady(html, (settled) => {
      for (const message of messages) file.messages.push(message);
      return settled;
    });
  }

  #add(cache: LRUCache<string, Entry>, key: string, text: string, kind: ConversionKind, path?: string): Entry {
    const messages: PluginMessage[] = [];
    const ownKey = detached(key);
    const keep = (html: string): Entry => {
      const entry = {
        html: detached(html),
        messages: messages.map((each) => ({ ...each, reason: detached(each.reason) })),
      };
      cache.set(ownKey, entry);
      return entry;
    };
    const html = this.convert(text, kind, { path, messages });
    if (!isPromise(html)) return keep(html);
    // The promise is kept meanwhile, so that renders which run side by side share one conversion.
    const pending = { html, messages };
    cache.set(ownKey, pending);
    html.then(keep, () => cache.delete(ownKey));
    return pending;
  }

  #withToHtml(text: string, trusted: boolean): Html {
    checkNesting(text);
    const html = this.options.toHtml?.(customInput(text, trusted)) as Html;
    return whenReady(html, (output) => customOutput(output, text, trusted));
  }
}

/** The text with `\n` line ends. Untrusted text has no printed values in it, so it may not have their marks. */
function normalize(text: string, trusted: boolean): string {
  const body = text.startsWith("\ufeff") ? text.slice(1) : text;
  const plain = body.includes("\r") ? body.replace(/\r\n?/g, "\n") : body;
  const whole = plain.replaceAll("\0", "\ufffd");
  return trusted ? hideEscaped(whole.replaceAll(STASHED, "")) : whole.replace(/[\ufdd0-\ufdef]/g, "");
}

function entrySize({ html, messages }: Entry, key: string): number {
  const texts = ENTRY_BYTES + 2 * (key.length + (typeof html === "string" ? html.length : 0));
  return messages.reduce((size, { reason }) => size + ENTRY_BYTES + 2 * reason.length, texts);
}

function asBlocks(html: string): string {
  return html === "" || html.endsWith("\n") ? html : `${html}\n`;
}

/** Unwraps a lone paragraph that Markdown made. Several blocks keep their tags, or they would run together. */
function asInline(html: string, source: string): string {
  // A plugin that formats the HTML puts white space around the paragraph, and inside it if it has several lines.
  const trimmed = html.trim();
  const end = trimmed.length - "</p>".length;
  const isAuthors = trimmed === source.trim() || (trimmed !== html.trimEnd() && /^\s*<p>/i.test(source));
  if (!trimmed.startsWith("<p>") || trimmed.indexOf("</p>") !== end || isAuthors) return html.trimEnd();
  const inside = trimmed.slice("<p>".length, end);
  return /^\n +/.test(inside) && inside.endsWith("\n") ? inside.trim() : inside;
}

/** A stranger's line may well be printed into an attribute, as a page's description is. */
function escapeQuotes(html: string): string {
  return html.replace(/<[^>]*>|"/g, (match) => (match === '"' ? "&quot;" : match));
}
