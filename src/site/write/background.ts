import { Worker } from "node:worker_threads";

const PAGES_PER_BATCH = 32;
/** With more characters than this on their way, the disk is the slower side, and the renderer should wait for it. */
const MOST_WAITING = 16_000_000;

/** A page's name in DEST, and its text. */
export type Page = readonly [name: string, text: string];

/** Writes pages in a worker thread, while the main one renders the next. */
export class BackgroundWriter {
  readonly #worker: Worker;
  readonly #ended: Promise<unknown>;
  /** The batches that have no answer yet, oldest first. */
  readonly #sent: Page[][] = [];
  readonly #failed: Page[] = [];
  #batch: Page[] = [];
  #waiting = 0;
  #isClosing = false;

  constructor(dest: string) {
    this.#worker = new Worker(new URL("./write-worker.js", import.meta.url), { execArgv: [], workerData: dest });
    this.#worker.on("message", (names: string[]) => this.#answered(new Set(names)));
    // Whatever a worker that died has not answered for is handed back by `close`.
    this.#worker.on("error", () => {});
    this.#ended = new Promise((resolve) => this.#worker.once("exit", resolve));
    this.#worker.unref();
  }

  /** Takes a page, unless too much is waiting already. */
  offer(page: Page): boolean {
    if (this.#waiting > MOST_WAITING) return false;
    this.#waiting += page[1].length;
    if (this.#batch.push(page) === PAGES_PER_BATCH) this.#send();
    return true;
  }

  /** Waits for the writes, and gives the pages that were not written. */
  async close(): Promise<Page[]> {
    this.#isClosing = true;
    this.#worker.ref();
    this.#send();
    await this.#ended;
    return [...this.#failed, ...this.#sent.flat()];
  }

  #send(): void {
    this.#sent.push(this.#batch);
    this.#worker.postMessage(this.#batch);
    this.#batch = [];
  }

  #answered(failed: ReadonlySet<string>): void {
    for (const page of this.#sent.shift() ?? []) {
      if (failed.has(page[0])) this.#failed.push(page);
      else this.#waiting -= page[1].length;
    }
    if (this.#isClosing && this.#sent.length === 0) void this.#worker.terminate();
  }
}
