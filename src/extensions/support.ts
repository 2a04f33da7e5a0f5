// Small things that the bundled extensions share.
import type { RenderContext } from "../runtime/state/public-types.js";

/** The value of a raw int, float or bool, and `NaN` for anything else. */
export function numberOf(context: RenderContext, value: unknown): number {
  if (typeof value === "string") return Number.NaN;
  return Number(typeof value === "object" && value !== null ? context.repr(value) : (value ?? Number.NaN));
}
