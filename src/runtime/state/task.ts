// Waiting, for async renders. Async code is compiled to generators that yield what they wait for,
// so a render with no promises in its data runs to its end at once.

import { TemplateRuntimeError } from "../../errors/errors.js";
import { isPromise } from "../../support/promises.js";
import { active } from "./render.js";

/** A coroutine: it yields a promise or a task, and is resumed with the outcome. */
export type Steps<T = unknown> = Generator<unknown, T, unknown>;

/** Work of the engine's own that may have to wait. Unless it has a first step, it starts when it is yielded. */
export class Task {
  readonly #steps: Steps;
  readonly #first: IteratorResult<unknown> | undefined;

  constructor(steps: Steps, first?: IteratorResult<unknown>) {
    this.#steps = steps;
    this.#first = first;
  }

  /** The step that was run already, and that has yielded. */
  first(): IteratorResult<unknown> | undefined {
    return this.#first;
  }

  steps(): Steps {
    return this.#steps;
  }
}

export { isPromise };

export function isAwaitable(value: unknown): value is PromiseLike<unknown> | Task {
  return value instanceof Task || isPromise(value);
}

/** Each generator function has a prototype of its own, which makes it slow to look this up on a generator. */
const { next } = /* @__PURE__ */ pause();

/** Deeper than this, steps are left to the fiber, whose stack is not JavaScript's. */
const DEEPEST_START = 50;

/** Runs steps at once. Most have nothing to wait for, and give their result. The others give a task for the rest. */
export function start(steps: Steps): unknown {
  if (active.render.depth > DEEPEST_START) return new Task(steps);
  const first = next.call(steps);
  return first.done ? first.value : new Task(steps, first);
}

/** The text of a printed call or a task for it, given either of those or the steps of a macro. */
export function startCall(call: unknown): unknown {
  return typeof call === "string" || call instanceof Task ? call : start(call as Steps);
}

export const WAITING_HINT = "Call renderAsync() or stream() instead of render().";
export const CANNOT_WAIT = "cannot be waited for here";

/** The error for a promise, or an async iterable, where nothing can wait for it. */
export function cannotWait(value: unknown): TemplateRuntimeError {
  // The render fails with this error; a later rejection must not end the process as well.
  if (value instanceof Promise) value.catch(() => {});
  const what = isAwaitable(value) ? "A promise" : "An async iterable";
  return active.render.async
    ? new TemplateRuntimeError(`${what} ${CANNOT_WAIT}`, { hint: "Give it a name with {% set %} first." })
    : new TemplateRuntimeError(`${what} reached a synchronous render`, {
        hint: WAITING_HINT,
      });
}

/** Throws if a value is a promise. For the slow path of an operation that has no use for one. */
export function refusePromise(value: unknown): void {
  if (isAwaitable(value)) throw cannotWait(value);
}

/** `next(value)`, at once if the value is there and as a task if it has to be waited for. */
export function after<T>(value: unknown, next: (value: never) => T): T | Task {
  if (!isAwaitable(value)) return next(value as never);
  if (!active.render.async) throw cannotWait(value);
  return new Task(continueWith(value, next));
}

const TURNS_BETWEEN_PAUSES = 256;

/** Counts a turn of a loop, and says whether an async render should now pause to hear its signal. */
export function pauseDue(): boolean {
  const { render } = active;
  return render.options.signal !== undefined && render.async && ++render.turns % TURNS_BETWEEN_PAUSES === 0;
}

/** Steps that only pause. */
export function* pause(): Steps<void> {
  yield;
}

/** Steps that do `work` once they are run, and then wait for what it gives. */
export function* stepsOf(work: () => unknown): Steps {
  const result = work();
  return isAwaitable(result) ? yield result : result;
}

function* continueWith(value: unknown, next: (value: never) => unknown): Steps {
  return next((yield value) as never);
}

/** Runs tasks that call each other, on a stack of its own. */
export class Fiber {
  readonly #stack: Steps[];
  /** The result, once `done`. */
  result: unknown;
  done = false;

  /** The step that the newest task has run already. */
  #first: IteratorResult<unknown> | undefined;

  constructor(task: Task) {
    this.#stack = [task.steps()];
    this.#first = task.first();
  }

  /**
   * Runs until the work is done or must pause. Gives the promise to wait for, or `undefined` for a bare pause.
   * `input` is the outcome of the last wait, and is thrown there if `failed`.
   */
  resume(input: unknown, failed: boolean): PromiseLike<unknown> | undefined {
    const stack = this.#stack;
    let value = input;
    let throwing = failed;
    while (stack.length > 0) {
      const top = stack[stack.length - 1];
      try {
        const step = throwing ? top.throw(value) : (this.#first ?? top.next(value));
        this.#first = undefined;
        value = step.value;
        throwing = false;
        if (step.done) stack.pop();
        else if (value === undefined) return undefined;
      } catch (error) {
        this.#first = undefined;
        stack.pop();
        value = error;
        throwing = true;
        continue;
      }
      if (value instanceof Task) {
        stack.push(value.steps());
        this.#first = value.first();
      } else if (isPromise(value)) return value;
    }
    if (throwing) throw value;
    this.done = true;
    this.result = value;
    return undefined;
  }
}

/** The value of a call that has to be there now, such as a sort key. A task is run as far as it needs no promise. */
export function now(value: unknown): unknown {
  if (!(value instanceof Task)) {
    refusePromise(value);
    return value;
  }
  const fiber = new Fiber(value);
  let waiting = fiber.resume(undefined, false);
  while (!fiber.done) waiting = fiber.resume(waiting && cannotWait(waiting), waiting !== undefined);
  return fiber.result;
}
