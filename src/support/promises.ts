// For code that serves both sync and async renders, and so gets a value or a promise of it.

/** Whether a value is a promise, or any other object with a `then` method. */
export function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof value === "object" && value !== null && typeof (value as PromiseLike<unknown>).then === "function";
}

/** Calls `next` with the value. For a promise it waits first, and gives a promise of the result. */
export function whenReady<Value, Result>(
  value: Value | PromiseLike<Value>,
  next: (value: Value) => Result,
): Result | Promise<Awaited<Result>> {
  if (!isPromise(value)) return next(value);
  return Promise.resolve(value as PromiseLike<Value>).then(next) as Promise<Awaited<Result>>;
}
