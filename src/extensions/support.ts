// Small things that the bundled extensions share.
import type { RenderContext } from "../runtime/state/public-types.js";

/** The value of a raw int, float or bool, and `NaN` for anything else. */
export function numberOf(context: RenderContext, value: unknown): number {
  if (typeof value === "string") return Number.NaN;
  return Number(typeof value === "object" && value !== null ? context.repr(value) : (value ?? Number.NaN));
}

/** `next(value)`: at once, or after a promise of the value, so that one function serves sync and async renders. */
export function whenReady<Value, Result>(
  value: Value | PromiseLike<Value>,
  next: (value: Value) => Result,
): Result | PromiseLike<Result> {
  const promise = value as PromiseLike<Value> | undefined;
  return typeof promise?.then === "function" ? promise.then(next) : next(value as Value);
}

/** Throws for an option that `owner` does not have, or whose `typeof` is not the one in `types`. */
export function checkOptions(owner: string, options: object, types: Record<string, string>): void {
  if (typeof options !== "object" || options === null) throw new TypeError(`${owner}() takes an object of options`);
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(types, name)) {
      throw new TypeError(`${owner}() has no option "${name}". It has: ${Object.keys(types).join(", ")}`);
    }
    if (value !== undefined && typeof value !== types[name]) {
      throw new TypeError(`The option "${name}" of ${owner}() must be of type ${types[name]}, not ${typeof value}`);
    }
  }
}
