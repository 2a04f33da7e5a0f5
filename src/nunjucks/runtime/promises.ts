// A render with a callback runs as sync code for as long as it meets no promise. See api/callbacks.ts.
import { active } from "../../runtime/state/render.js";
import { cannotWait, isPromise } from "../../runtime/state/task.js";

/** Ends such a render at a promise. In a plain sync render, as in Nunjucks, a promise can be tested and passed on. */
export function noticePromise(value: unknown): unknown {
  if (typeof value === "object" && active.render.options.onPromise && isPromise(value)) throw cannotWait(value);
  return value;
}

/** The same for the items of an array. */
export function noticePromises(value: unknown): void {
  if (active.render.options.onPromise && Array.isArray(value)) value.forEach(noticePromise);
}
