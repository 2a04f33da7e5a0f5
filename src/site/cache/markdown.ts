// Conversions of Markdown to HTML, keyed by the text after Jinja has run, so that none can go stale.
import { readChecksummed, writeChecksummed } from "./checksummed.js";

/** Converted Markdown by the digest of its text. The file holds a line of index, then the HTML. */
export class ConversionStore {
  readonly #path: string;
  readonly #version: string;
  readonly #saved = new Map<string, Buffer>();
  readonly #used = new Map<string, Buffer>();
  #hasNew = false;

  constructor(path: string, version: string) {
    this.#path = path;
    this.#version = version;
    const body = readChecksummed(path, version);
    if (!body) return;
    let offset = body.indexOf("\n") + 1;
    for (const [key, length] of JSON.parse(body.toString("utf8", 0, offset)) as [string, number][]) {
      this.#saved.set(key, body.subarray(offset, offset + length));
      offset += length;
    }
  }

  get(key: string): string | undefined {
    const html = this.#used.get(key) ?? this.#saved.get(key);
    if (html) this.#used.set(key, html);
    return html?.toString();
  }

  set(key: string, html: string): void {
    this.#used.set(key, Buffer.from(html));
    this.#hasNew = true;
  }

  /** Saves what this build used and at most `spare` other entries, so that the file never grows far past the site. */
  save(spare: number): void {
    if (!this.#hasNew) return;
    const others = [...this.#saved].filter(([key]) => !this.#used.has(key));
    const entries = [...this.#used, ...others.slice(0, spare)];
    const index = Buffer.from(`${JSON.stringify(entries.map(([key, html]) => [key, html.length]))}\n`);
    writeChecksummed(this.#path, this.#version, [index, ...entries.map(([, html]) => html)]);
    this.#hasNew = false;
  }
}
