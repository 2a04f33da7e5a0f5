// Runs a render: at once, as a promise, or as a stream.
import { LimitError } from "../../errors/errors.js";
import { active, DEFAULT_LIMITS, overLimit, type Render } from "../state/render.js";
import type { Sink } from "../state/sink.js";
import { Fiber, type Steps, Task } from "../state/task.js";
import { expectAll } from "./await-items.js";
import { finish } from "./failure.js";

/** How long a render with a signal may keep the event loop to itself. */
const BUSY_MILLISECONDS = 10;

function within<T>(render: Render, work: () => T): T {
  const outer = active.render;
  active.render = render;
  // Other code has run since this render last did.
  render.sizes = undefined;
  try {
    return work();
  } finally {
    active.render = outer;
  }
}

/** Steps a fiber, and waits between the steps. */
class Runner {
  readonly fiber: Fiber;
  readonly #render: Render;
  #input: unknown;
  #failed = false;
  #busySince: number | undefined;

  constructor(render: Render, task: Task) {
    this.#render = render;
    this.fiber = new Fiber(task);
  }

  /** Makes the next step throw, so that the error gets the position at which the template stands. */
  interrupt(error: unknown): void {
    this.#input = error;
    this.#failed = true;
  }

  #stopped(): LimitError | undefined {
    const { options, meter } = this.#render;
    if (options.signal?.aborted) return new LimitError("The render was aborted", { cause: options.signal.reason });
    return meter && meter.timeLeft() <= 0 ? meter.timeout() : undefined;
  }

  /** Runs up to the next wait or pause. Gives a promise, which never rejects, for when to go on. */
  advance(): Promise<void> | undefined {
    const stop = this.#stopped();
    if (stop) this.interrupt(stop);
    const input = this.#input;
    const failed = this.#failed;
    this.#input = undefined;
    this.#failed = false;
    const waiting = within(this.#render, () => this.fiber.resume(input, failed));
    if (this.fiber.done) return undefined;
    const outcome = Promise.resolve(waiting).then(
      (value) => {
        this.#input = value;
      },
      (error) => this.interrupt(error),
    );
    return this.#render.options.signal || this.#render.meter ? this.#watched(outcome) : outcome;
  }

  /** Ends the wait early on an abort or at the deadline. */
  async #watched(outcome: Promise<void>): Promise<void> {
    const { options, meter } = this.#render;
    const left = meter?.timeLeft() ?? Infinity;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let wake = (): void => {};
    await new Promise<void>((resolve) => {
      wake = resolve;
      outcome.then(wake);
      if (options.signal?.aborted) wake();
      options.signal?.addEventListener("abort", wake);
      if (meter && left < 2 ** 31) {
        timer = setTimeout(() => {
          this.interrupt(meter.timeout());
          wake();
        }, left);
      }
    });
    clearTimeout(timer);
    options.signal?.removeEventListener("abort", wake);
    // Promises that are ready at once never let the timer behind a signal fire.
    this.#busySince ??= performance.now();
    if (options.signal && performance.now() - this.#busySince > BUSY_MILLISECONDS) {
      await new Promise((resolve) => setTimeout(resolve));
      this.#busySince = undefined;
    }
  }

  /** The result, or a promise of it if there is something to wait for. */
  run(data?: object): unknown {
    const first = this.advance();
    if (!first) return this.fiber.result;
    if (data) expectAll(data);
    return this.#continue(first);
  }

  async #continue(first: Promise<void>): Promise<unknown> {
    for (let waiting: Promise<void> | undefined = first; waiting; waiting = this.advance()) await waiting;
    return this.fiber.result;
  }
}

/** Does the work of a whole sync render. */
export function runSync<T>(render: Render, work: () => T): T {
  try {
    return within(render, work);
  } catch (error) {
    throw finish(error);
  } finally {
    render.close();
  }
}

/** Does the work of a whole async render. Gives the result of the steps, and a promise of it only if they had to wait. */
export function runWaiting(render: Render, steps: Steps, data: object): unknown {
  const fail = (error: unknown): never => {
    throw finish(error);
  };
  let waits = false;
  try {
    const runner = new Runner(render, new Task(steps));
    const result = runner.run(data);
    waits = !runner.fiber.done;
    return waits ? (result as Promise<unknown>).catch(fail).finally(() => render.close()) : result;
  } catch (error) {
    return fail(error);
  } finally {
    if (!waits) render.close();
  }
}

/** {@link runWaiting}, for those who want a promise in any case. */
export async function runAsync(render: Render, steps: Steps, data: object): Promise<unknown> {
  return runWaiting(render, steps, data);
}

/** Runs only while the reader asks for more. What is ready is sent before each wait. */
export async function* runStream(
  prepared: Render,
  steps: Steps,
  sink: Sink,
  data: object,
): AsyncGenerator<string, void> {
  // The clock of the `milliseconds` limit starts at the first read, so the render is made anew.
  const render = prepared.again();
  const { limits } = render.policy;
  let room = limits.outputSize === DEFAULT_LIMITS.outputSize ? Infinity : limits.outputSize;
  try {
    const runner = new Runner(render, new Task(steps));
    expectAll(data);
    while (!runner.fiber.done) {
      const waiting = runner.advance();
      const chunk = sink.take();
      room -= chunk.length;
      if (room >= 0 && chunk) yield chunk;
      await waiting;
      if (room >= 0) continue;
      const error = overLimit("The output has more characters than", "outputSize", limits);
      if (runner.fiber.done) throw error;
      runner.interrupt(error);
    }
  } catch (error) {
    throw finish(error);
  } finally {
    render.close();
  }
}

/**
 * Runs work for a user's code that holds on to a part of a render, such as a macro. A task is run as far as it
 * goes, and gives a promise only if it has to wait. Once the render is over, each call gets limits of its own.
 */
export function reenter(origin: Render, work: () => unknown): unknown {
  const render = origin.closed ? origin.again() : origin;
  const fail = (error: unknown): never => {
    throw finish(error);
  };
  try {
    const result = within(render, work);
    if (!(result instanceof Task)) return result;
    const runner = new Runner(render, result);
    const outcome = runner.run();
    return runner.fiber.done ? outcome : (outcome as Promise<unknown>).catch(fail);
  } catch (error) {
    return fail(error);
  }
}
