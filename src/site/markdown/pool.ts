import { Worker } from "node:worker_threads";
import type { ConversionKind } from "../../markdown/converter.js";

/** Enough that a worker never runs dry while the main thread converts a text of its own. */
const JOBS_PER_WORKER = 8;

interface Member {
  readonly worker: Worker;
  /** Those waiting for its answers, in the order asked. */
  readonly waiting: ((html: string | null) => void)[];
}

/** Worker threads that convert Markdown beside the main thread. */
export class WorkerPool {
  readonly #members = new Set<Member>();

  constructor(size: number) {
    for (let count = 0; count < size; count++) {
      const worker = new Worker(new URL("./markdown-worker.js", import.meta.url), { execArgv: [] });
      const member: Member = { worker, waiting: [] };
      this.#members.add(member);
      worker.on("message", (html: string | null) => member.waiting.shift()?.(html));
      worker.on("error", () => this.#members.delete(member));
      worker.on("exit", () => {
        this.#members.delete(member);
        for (const resolve of member.waiting.splice(0)) resolve(null);
      });
    }
  }

  /** Hands a text to a worker, or gives `undefined` when all are busy. The result is `null` if the worker failed. */
  offer(text: string, kind: ConversionKind): Promise<string | null> | undefined {
    for (const { worker, waiting } of this.#members) {
      if (waiting.length >= JOBS_PER_WORKER) continue;
      worker.postMessage([text, kind]);
      return new Promise((resolve) => waiting.push(resolve));
    }
    return undefined;
  }

  close(): void {
    for (const { worker } of this.#members) void worker.terminate();
  }
}
