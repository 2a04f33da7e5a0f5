// The cache on disk. It holds only conversions of Markdown to HTML, keyed by the text after Jinja has run.
// Every page is rendered on every build, so nothing that a template reads can go stale in it.
import { readFileSync } from "node:fs";
import { digest, writeCacheFile } from "../disk.js";

/** Converted Markdown by the digest of its text. The file is a line of checks, a line of index, then the HTML. */
export class ConversionStore {
  readonly #path: string;
  readonly #version: string;
  readonly #saved = new Map<string, Buffer>();
  readonly #used = new Map<string, Buffer>();
  #hasNew = false;

  /** A file that is damaged, or that was saved under another `version`, counts as empty. */
  constructor(path: string, version: string) {
    this.#path = path;
    this.#version = version;
    let file: Buffer;
    try {
      file = readFileSync(path);
    } catch {
      return;
    }
    const bodyStart = file.indexOf("\n") + 1;
    const body = file.subarray(bodyStart);
    if (file.toString("utf8", 0, bodyStart) !== this.#header(body)) return;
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

  /** Saves what this build used, so that the file never grows past the site. */
  save(): void {
    if (!this.#hasNew) return;
    const index = JSON.stringify([...this.#used].map(([key, html]) => [key, html.length]));
    const body = Buffer.concat([Buffer.from(`${index}\n`), ...this.#used.values()]);
    writeCacheFile(this.#path, Buffer.concat([Buffer.from(this.#header(body)), body]));
    this.#hasNew = false;
  }

  #header(body: Buffer): string {
    return `burin-markdown 1 ${this.#version} ${digest(body)}\n`;
  }
}
