// Where a build's Markdown is converted: found on disk, on a worker, or here.
import { availableParallelism } from "node:os";
import { join } from "node:path";
import type { ConversionKind } from "../../markdown/converter.js";
import { codeVersion } from "../cache/checksummed.js";
import { ConversionStore } from "../cache/markdown.js";
import { digest } from "../output/disk.js";
import type { WorkerPool } from "./pool.js";

/** The first conversions pay for loading and warming up, so they say nothing of the rest. */
const WARM_UP = 20;
const SAMPLE = 20;
/** Handing a text over and rendering its page asynchronously cost about as much as converting it in this time. */
const LEAST_MILLISECONDS_EACH = 1;
/** A worker has to load and warm up too. It pays once there is this much work for it. */
const MILLISECONDS_PER_WORKER = 1000;
/** Each worker has a heap of its own. */
const MOST_WORKERS = 3;
const SPARE_PER_PAGE = 4;

/** Stands between the engine and Burin's own converter. Users' plugins could read anything, so they never come here. */
export class Conversions {
  readonly #file: string | undefined;
  #store: ConversionStore | undefined;
  #pool: WorkerPool | undefined;
  #converted = 0;
  #sampled = 0;

  /** Without a folder, nothing is kept on disk. */
  constructor(cacheFolder: string | undefined) {
    this.#file = cacheFolder && join(cacheFolder, "markdown.cache");
  }

  /** Whether conversions may give promises, so that pages must render asynchronously. */
  get usesWorkers(): boolean {
    return this.#pool !== undefined;
  }

  /** The engine's `markdown.intercept`. */
  readonly intercept = (text: string, kind: ConversionKind, convert: () => string): string | Promise<string> => {
    if (this.#file) this.#store ??= new ConversionStore(this.#file, codeVersion());
    const key = this.#store ? digest(`${kind} ${text}`) : "";
    const known = this.#store?.get(key);
    if (known !== undefined) return known;
    const keep = (html: string): string => {
      this.#store?.set(key, html);
      return html;
    };
    return this.#pool?.offer(text, kind)?.then((html) => keep(html ?? convert())) ?? keep(this.#timed(convert));
  };

  /** How many workers would pay for themselves, judging by the pages so far. */
  workersWanted(pagesDone: number, pagesLeft: number): number {
    if (this.#pool || this.#converted < WARM_UP + SAMPLE) return 0;
    const each = this.#sampled / (this.#converted - WARM_UP);
    if (each < LEAST_MILLISECONDS_EACH) return 0;
    const ahead = each * (this.#converted / pagesDone) * pagesLeft;
    const wanted = Math.min(Math.floor(ahead / MILLISECONDS_PER_WORKER), MOST_WORKERS);
    return wanted && Math.min(wanted, availableParallelism() - 1);
  }

  async startWorkers(count: number): Promise<void> {
    this.#pool = new (await import("./pool.js")).WorkerPool(count);
  }

  stopWorkers(): void {
    this.#pool?.close();
    this.#pool = undefined;
    this.#converted = this.#sampled = 0;
  }

  /** Saves the conversions, leaving room for those of the pages that were not rendered. */
  save(pagesSkipped: number): void {
    this.#store?.save(pagesSkipped * SPARE_PER_PAGE);
  }

  #timed(convert: () => string): string {
    const start = performance.now();
    const html = convert();
    if (++this.#converted > WARM_UP) this.#sampled += performance.now() - start;
    return html;
  }
}
