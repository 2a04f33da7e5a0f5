import { join } from "../../builtins/filters/sequences.js";
import type { Context } from "../../runtime/calls/context.js";
import { toHtml } from "../../runtime/values/markup.js";

/** The HTML of a printed `value|join(separator)`. */
export function joinHtml(context: Context, value: unknown, separator: unknown): string {
  return toHtml(join.run.call(context, value, separator));
}
