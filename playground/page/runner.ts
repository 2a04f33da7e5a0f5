// Runs sketches in a worker. Burin's limits end most long renders, and a worker that outlasts them is replaced.
import { failure, type Outcome, type Sketch } from "../sketch.js";

const MOST_SECONDS = 5;

export class Runner {
  readonly #url: string;
  readonly #show: (outcome: Outcome) => void;
  #worker: Worker;
  #isIdle = false;
  /** The newest sketch, until the worker is free for it. */
  #waiting: Sketch | undefined;
  #deadline: number | undefined;

  /** `show` gets only the outcome of the newest sketch, since an older one's positions no longer fit the text. */
  constructor(url: string, show: (outcome: Outcome) => void) {
    this.#url = url;
    this.#show = show;
    this.#worker = this.#start();
  }

  run(sketch: Sketch): void {
    this.#waiting = sketch;
    if (!this.#isIdle) return;
    this.#isIdle = false;
    this.#waiting = undefined;
    this.#worker.postMessage(sketch);
    this.#deadline = setTimeout(() => {
      this.#worker.terminate();
      this.#worker = this.#start();
      if (!this.#waiting) this.#show(failure(`The templates were stopped after ${MOST_SECONDS} seconds.`));
    }, MOST_SECONDS * 1000);
  }

  #start(): Worker {
    const worker = new Worker(this.#url, { type: "module" });
    worker.addEventListener("error", () => this.#show(failure("The engine could not be loaded. Reload the page.")));
    worker.addEventListener("message", ({ data }: MessageEvent<Outcome | "ready">) => {
      clearTimeout(this.#deadline);
      this.#isIdle = true;
      if (this.#waiting) this.run(this.#waiting);
      else if (data !== "ready") this.#show(data);
    });
    return worker;
  }
}
