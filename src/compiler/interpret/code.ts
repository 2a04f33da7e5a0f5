// The interpreter turns each node into a closure, once, and a render calls those. This file has the ways to join them.
// One closure serves sync and async renders: where it has to wait, it gives a `Task` that goes on afterwards.
import type { Context } from "../../runtime/calls/context.js";
import { after, isPromise, type Steps, Task } from "../../runtime/state/task.js";

/** One call of a template, block or macro. */
export class Activation {
  declare readonly context: Context;
  /** The variables, and what the closures keep between their steps. */
  declare readonly slots: unknown[];
  /** For a macro, the call in which it was defined. */
  declare readonly outer: Activation | undefined;
  /** The offset at which an error is reported. */
  declare at: number;

  constructor(context: Context, slots: unknown[], outer: Activation | undefined, at: number) {
    this.context = context;
    this.slots = slots;
    this.outer = outer;
    this.at = at;
  }
}

/** An expression gives its value. A statement gives `undefined`, or a signal that ends its body. Either may give a task. */
export type Code = (run: Activation) => unknown;

export const BREAK: unique symbol = Symbol("break");
export const CONTINUE: unique symbol = Symbol("continue");

type Next<Value> = (value: Value, run: Activation) => unknown;

// Each `resume` function stands apart from the closure that uses it. Were it inside, that closure's variables would
// move to the heap on every call, and not only on those that wait.

/** Goes on with `next` once a task has given its value. */
export function resume<Value>(task: Task, next: Next<Value>, run: Activation): unknown {
  return after(task, (value: Value) => next(value, run));
}

export function constant(value: unknown): Code {
  return () => value;
}

/** Runs `first`, and then `next` with its value. Were it named `then`, `import()` would take this module for a promise. */
export function chain<Value = unknown>(first: Code, next: Next<Value>): Code {
  return (run) => {
    const value = first(run);
    return value instanceof Task ? resume(value, next, run) : next(value as Value, run);
  };
}

/** An operation on one value, whose errors are reported at `at`. */
export function unary<Value = unknown>(operand: Code, at: number, operate: Next<Value>): Code {
  const next: Next<Value> = (value, run) => {
    run.at = at;
    return operate(value, run);
  };
  return (run) => {
    const value = operand(run);
    if (value instanceof Task) return resume(value, next, run);
    run.at = at;
    return operate(value as Value, run);
  };
}

/** An operation on two values, whose errors are reported at `at`. */
export function binary<Left = unknown, Right = unknown>(
  left: Code,
  right: Code,
  at: number,
  operate: (left: Left, right: Right, run: Activation) => unknown,
): Code {
  const resumeRight = (task: Task, first: Left, run: Activation): unknown =>
    after(task, (second: Right) => {
      run.at = at;
      return operate(first, second, run);
    });
  const next: Next<Left> = (first, run) => {
    const second = right(run);
    if (second instanceof Task) return resumeRight(second, first, run);
    run.at = at;
    return operate(first, second as Right, run);
  };
  return (run) => {
    const first = left(run);
    if (first instanceof Task) return resume(first, next, run);
    const second = right(run);
    if (second instanceof Task) return resumeRight(second, first as Left, run);
    run.at = at;
    return operate(first as Left, second as Right, run);
  };
}

function* resumeList(task: Task, items: readonly Code[], values: unknown[], run: Activation): Steps {
  values.push(yield task);
  while (values.length < items.length) {
    const value = items[values.length](run);
    values.push(value instanceof Task ? yield value : value);
  }
  return values;
}

/** A new array of the values of `items`, in order. */
export function list(items: readonly Code[]): Code {
  return (run) => {
    const values: unknown[] = [];
    for (let index = 0; index < items.length; index++) {
      const value = items[index](run);
      if (value instanceof Task) return new Task(resumeList(value, items, values, run));
      values.push(value);
    }
    return values;
  };
}

function* resumeSequence(task: Task, steps: readonly Code[], from: number, run: Activation): Steps {
  let signal = yield task;
  for (let index = from; signal === undefined && index < steps.length; index++) {
    signal = steps[index](run);
    if (signal instanceof Task) signal = yield signal;
  }
  return signal;
}

/** Runs statements in order, until one gives a signal. A step that is `undefined` or `false` is left out. */
export function sequence(written: readonly (Code | undefined | false)[]): Code {
  const steps = written.filter((step) => step) as Code[];
  if (steps.length === 1) return steps[0];
  return (run) => {
    for (let index = 0; index < steps.length; index++) {
      const signal = steps[index](run);
      if (signal === undefined) continue;
      if (signal instanceof Task) return new Task(resumeSequence(signal, steps, index + 1, run));
      return signal;
    }
    return undefined;
  };
}

/** A test that gives a boolean, and what runs if it holds. */
export interface Branch {
  readonly test: Code;
  readonly taken: Code;
}

function* resumeChoice(task: Task, branches: readonly Branch[], from: number, otherwise: Code, run: Activation): Steps {
  let [index, holds] = [from, yield task];
  while (!holds && ++index < branches.length) {
    holds = branches[index].test(run);
    if (holds instanceof Task) holds = yield holds;
  }
  const result = holds ? branches[index].taken(run) : otherwise(run);
  return result instanceof Task ? yield result : result;
}

/** Runs the first branch whose test holds. */
export function choice(branches: readonly Branch[], otherwise: Code): Code {
  return (run) => {
    for (let index = 0; index < branches.length; index++) {
      const holds = branches[index].test(run);
      if (holds === false) continue;
      if (holds instanceof Task) return new Task(resumeChoice(holds, branches, index, otherwise, run));
      return branches[index].taken(run);
    }
    return otherwise(run);
  };
}

function* resumeRepeat(task: Task, turn: Code, run: Activation): Steps {
  for (let signal = yield task; signal !== BREAK; ) {
    signal = turn(run);
    if (signal instanceof Task) signal = yield signal;
  }
  return undefined;
}

/** Runs `turn` again and again, until it gives `BREAK`. */
export function repeat(turn: Code): Code {
  return (run) => {
    for (let signal = turn(run); signal !== BREAK; signal = turn(run)) {
      if (signal instanceof Task) return new Task(resumeRepeat(signal, turn, run));
    }
    return undefined;
  };
}

function* resumeFinally(task: Task, cleanUp: Code, run: Activation): Steps {
  try {
    return yield task;
  } finally {
    cleanUp(run);
  }
}

/** Runs `body`, and then `cleanUp` however that ends. */
export function withCleanUp(body: Code, cleanUp: Code): Code {
  return (run) => {
    let signal: unknown;
    try {
      signal = body(run);
      return signal instanceof Task ? new Task(resumeFinally(signal, cleanUp, run)) : signal;
    } finally {
      if (!(signal instanceof Task)) cleanUp(run);
    }
  };
}

/** Keeps a value in a slot. */
export function keep(slot: number, value: Code): Code {
  return chain(value, (kept, run) => {
    run.slots[slot] = kept;
  });
}

export function kept(slot: number): Code {
  return (run) => run.slots[slot];
}

/** Evaluates something for its effect alone. */
export function discard(value: Code): Code {
  return chain(value, () => undefined);
}

/** Waits for the value if it is a promise. Only async code does. */
export function awaited(value: Code): Code {
  return (run) => {
    const result = value(run);
    return isPromise(result) ? after(result, same) : result;
  };
}

function same(value: unknown): unknown {
  return value;
}
