// Express renders every page with a callback, and few apps have anything to wait for. Async code is several times as slow
// as sync code, so a render with a callback uses it only in an environment that is known to need it.
import type { RenderOptions } from "../../runtime/state/public-types.js";
import { isPromise } from "../../support/promises.js";
import type { Frontend } from "./backend.js";

/** The two ways to run one render. */
export interface Renders {
  now(options?: RenderOptions): string;
  later(): Promise<string>;
}

/** The environments in which a render has met a promise. */
const waiting = new WeakSet<Frontend>();

function isAsync(value: unknown): boolean {
  return typeof value === "function"
    ? (value as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] === "AsyncFunction"
    : isPromise(value);
}

function hasAsync(table: object): boolean {
  return Object.values(table).some(isAsync);
}

/** Everything that Nunjucks itself can wait for is known beforehand. Of Burin's promises, only the evident ones are. */
function mayWait(env: Frontend, data: object): boolean {
  if (env.opts.async || waiting.has(env) || env.asyncFilters.length > 0) return true;
  if (env.loaders.some((loader) => loader.async) || Object.keys(env.extensions).length > 0) return true;
  return isPromise(data) || hasAsync(data) || hasAsync(env.globals);
}

/** The output of a render with a callback. One that meets a promise unawares starts again, once in an environment. */
export function renderWaiting(env: Frontend, data: object, { now, later }: Renders): string | Promise<string> {
  if (mayWait(env, data)) return later();
  try {
    const output = now({ onPromise: () => waiting.add(env) });
    if (!waiting.has(env)) return output;
  } catch (error) {
    if (!waiting.has(env)) throw error;
  }
  return later();
}

/** Notes a filter or a test that was added, as an async function is sure to give promises. */
export function noteIfAsync(env: Frontend, added: unknown): void {
  if (isAsync(added)) waiting.add(env);
}
