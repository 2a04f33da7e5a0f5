// Keeps a build's converted Markdown on disk.
import { join } from "node:path";
import type { ConversionKind } from "../../markdown/converter.js";
import { digest } from "../output/disk.js";
import { codeVersion } from "./checksummed.js";
import { ConversionStore } from "./markdown.js";

const SPARE_PER_PAGE = 4;

/** Stands between the engine and Burin's own converter. Users' plugins could read anything, so they never come here. */
export class Conversions {
  readonly #file: string | undefined;
  #store: ConversionStore | undefined;

  /** Without a folder, nothing is kept on disk. */
  constructor(cacheFolder: string | undefined) {
    this.#file = cacheFolder && join(cacheFolder, "markdown.cache");
  }

  /** The engine's `markdown.intercept`. */
  readonly intercept = (text: string, kind: ConversionKind, convert: () => string): string => {
    if (!this.#file) return convert();
    this.#store ??= new ConversionStore(this.#file, codeVersion());
    const key = digest(`${kind} ${text}`);
    const known = this.#store.get(key);
    if (known !== undefined) return known;
    const html = convert();
    this.#store.set(key, html);
    return html;
  };

  /** Saves the conversions, leaving room for those of the pages that were not rendered. */
  save(pagesSkipped: number): void {
    this.#store?.save(pagesSkipped * SPARE_PER_PAGE);
  }
}
