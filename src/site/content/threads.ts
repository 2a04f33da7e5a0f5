// Converting Markdown is half of a first build, so other threads do it ahead of the main one. They take only texts that
// need nothing of the site. The main thread converts whatever they have not reached when it needs it, and so none waits.
import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { Config } from "../../project/config/load.js";
import type { SlugRule } from "../model/slug-rules.js";
import { type Conversion, DONE, type Job, OPEN, type Setup, TAKEN } from "./thread-protocol.js";

/** A thread takes as long to start as this many posts take to convert. */
const TEXTS_FOR_EACH_THREAD = 200;
const MOST_THREADS = 3;
/** A thread that has been silent on one text for this long has died. */
const PATIENCE = 10_000;
/** It is there in the built package, and not where the sources are run as they are. */
const ENTRY = new URL("conversion-thread.cjs", import.meta.url);

export class ConversionThreads {
  readonly #setup: Omit<Setup, "port"> | undefined;
  readonly #threads: [Worker, MessagePort][] = [];
  readonly #places = new Map<string, number>();
  readonly #results = new Map<number, string | undefined>();
  #states: Int32Array = new Int32Array();

  /** The user's code cannot be sent to a thread. */
  constructor({ content, markdown: options = {}, environment = {} }: Config) {
    const slugRule = (options.headingIds as { rule?: SlugRule } | undefined)?.rule;
    const markdown = slugRule ? { ...options, headingIds: true } : options;
    const isData = Object.values(markdown).every((value) => typeof value !== "function" && !Array.isArray(value));
    this.#setup = content && isData ? { markdown, slugRule, limits: environment.limits } : undefined;
  }

  /** Starts as many threads as some number of texts is worth, and tells whether there are any. */
  start(texts: number): boolean {
    const wanted = Math.min(Math.floor(texts / TEXTS_FOR_EACH_THREAD), MOST_THREADS);
    if (!this.#setup || wanted === 0 || !existsSync(ENTRY)) return this.#threads.length > 0;
    while (this.#threads.length < Math.min(wanted, availableParallelism() - 1)) {
      const { port1, port2 } = new MessageChannel();
      const worker = new Worker(ENTRY, {
        workerData: { ...this.#setup, port: port2 },
        transferList: [port2],
        execArgv: [],
      });
      // Whatever a thread leaves undone, the main one does.
      worker.on("error", () => {}).unref();
      this.#threads.push([worker, port1]);
    }
    return this.#threads.length > 0;
  }

  /** Hands texts over, each with a key. Those with code to highlight are slow, and go last, so that a lead builds up. */
  offer(given: readonly (readonly [key: string, Conversion])[]): void {
    const slow = new Set(given.filter(([, { text }]) => text.includes("```")));
    const texts = [...given.filter((each) => !slow.has(each)), ...slow];
    this.#states = new Int32Array(new SharedArrayBuffer(texts.length * Int32Array.BYTES_PER_ELEMENT));
    for (const [place, [key]] of texts.entries()) this.#places.set(key, place);
    const job: Job = { conversions: texts.map(([, conversion]) => conversion), states: this.#states };
    for (const [worker] of this.#threads) worker.postMessage(job);
  }

  /** When a text is best asked for. Any that was not handed over comes last, as it may be a list of all the others. */
  turnOf(key: string): number {
    return this.#places.get(key) ?? Number.MAX_SAFE_INTEGER;
  }

  /** The HTML of a text, or `undefined` if the caller is to convert it. */
  take(key: string): string | undefined {
    const place = this.#places.get(key);
    if (place === undefined || !this.#places.delete(key)) return undefined;
    if (Atomics.compareExchange(this.#states, place, OPEN, DONE) === OPEN) return undefined;
    Atomics.wait(this.#states, place, TAKEN, PATIENCE);
    for (const [, port] of this.#threads) {
      for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) {
        this.#results.set(next.message[0], next.message[1]);
      }
    }
    const html = this.#results.get(place);
    this.#results.delete(place);
    return html;
  }

  stop(): void {
    for (const [worker, port] of this.#threads.splice(0)) {
      port.close();
      worker.terminate();
    }
    this.#places.clear();
    this.#results.clear();
  }
}
