// `join` where its result is escaped and printed at once, as the tags of a post are.

import { join } from "../../builtins/filters/sequences.js";
import type { Context } from "../../runtime/calls/context.js";
import { reserveText } from "../../runtime/state/limits.js";
import { escapeText, toHtml } from "../../runtime/values/markup.js";
import { unitsOf } from "../../runtime/values/string-methods.js";

export const FEW_PARTS = 8;

/** Escaping a few strings one by one spares the copy that `join` makes. Gives `undefined` for any other list. */
function joinEscaped(parts: readonly unknown[], separator: string): string | undefined {
  if (parts.length > FEW_PARTS) return undefined;
  const between = separator === ", " ? separator : escapeText(separator);
  let html = "";
  let length = 0;
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    if (typeof part !== "string") return undefined;
    const escaped = escapeText(part);
    html = index === 0 ? escaped : html + (between + escaped);
    length += unitsOf(part);
  }
  reserveText(length + Math.max(0, parts.length - 1) * unitsOf(separator));
  return html;
}

export function joinHtml(context: Context, value: unknown, separator: unknown): string {
  const html = Array.isArray(value) && typeof separator === "string" ? joinEscaped(value, separator) : undefined;
  return html ?? toHtml(join.run.call(context, value, separator));
}
