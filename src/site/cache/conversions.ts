// Keeps a build's converted Markdown on disk.
import { join } from "node:path";
import { type ConversionKind, hasPlugins, type MarkdownOptions } from "../../markdown/options.js";
import { digest } from "../../project/disk.js";
import { whenReady } from "../../support/promises.js";
import { codeVersion } from "./checksummed.js";
import { ConversionStore } from "./markdown.js";

const SPARE_PER_PAGE = 4;

type Html = string | Promise<string>;

/** All that decides the HTML of a text under some options, or `undefined` if that is not known. */
function keyOf(options: MarkdownOptions, configDigest: string | undefined): string | undefined {
  const { headingIds, alerts, smartPunctuation, highlight } = options;
  // Plugins and `toHtml` could read anything. A highlighter is taken to depend on its arguments and the config alone.
  if (hasPlugins(options) || options.toHtml) return undefined;
  if (typeof highlight === "function" && configDigest === undefined) return undefined;
  const highlighter = typeof highlight === "function" ? [String(highlight), configDigest] : Boolean(highlight);
  return JSON.stringify([Boolean(headingIds), Boolean(alerts), Boolean(smartPunctuation), highlighter]);
}

/** Stands between the engine and its converter. */
export class Conversions {
  readonly #file: string | undefined;
  readonly #optionsKey: string | undefined;
  #store: ConversionStore | undefined;

  /** Without a folder, nothing is kept on disk. Nor is it with a `highlight` function and no digest of the config. */
  constructor(cacheFolder: string | undefined, options: MarkdownOptions = {}, configDigest?: string) {
    this.#optionsKey = keyOf(options, configDigest);
    this.#file = cacheFolder && this.#optionsKey && join(cacheFolder, "markdown.cache");
  }

  /** Whether conversions are kept here, so that the engine need not keep them too. */
  get keepsAll(): boolean {
    return Boolean(this.#file);
  }

  /** The engine's `markdown.intercept`. */
  readonly intercept = (text: string, kind: ConversionKind, convert: () => Html): Html => {
    if (!this.#file) return convert();
    this.#store ??= new ConversionStore(this.#file, `${codeVersion()} ${this.#optionsKey}`);
    const store = this.#store;
    const key = digest(`${kind} ${text}`);
    return (
      store.get(key) ??
      whenReady(convert(), (html) => {
        store.set(key, html);
        return html;
      })
    );
  };

  /** Saves the conversions, leaving room for those of the pages that were not rendered. */
  save(pagesSkipped: number): void {
    this.#store?.save(pagesSkipped * SPARE_PER_PAGE);
  }
}
