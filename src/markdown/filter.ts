import type { Builtin } from "../runtime/calls/builtin.js";
import type { Context } from "../runtime/calls/context.js";
import { active } from "../runtime/state/render.js";
import { truthy } from "../runtime/values/compare.js";
import { Escaped, htmlOf, markup } from "../runtime/values/markup.js";
import { str } from "../runtime/values/print.js";
import { isUndefined, printing } from "../runtime/values/undefined.js";
import { convert, warn } from "./page/convert.js";
import { AUTHORS_TEXT } from "./page/outputs.js";
import { lostTextWarnings } from "./page/warnings.js";
import { inertBraces, protect } from "./protect.js";
import type { MarkdownTemplate } from "./source/reader.js";

export { converterOf } from "./page/convert.js";

/** The template in which the filter or the tag stands, and its parents. */
function originsOf({ chain }: Context): MarkdownTemplate[] {
  return chain.flatMap((program) => (program as object as { origin?: MarkdownTemplate }).origin ?? []);
}

/** Markup may hold escaped values, whose braces can be told from the author's only in the body of the tag. */
function sourceOf(value: unknown, html: string): string {
  if (value instanceof Escaped) return protect(html);
  return html.startsWith(AUTHORS_TEXT) ? html.slice(AUTHORS_TEXT.length) : inertBraces(html);
}

/**
 * Converts Markdown to HTML. `inline` leaves out the paragraph, and `dedent` removes the common indentation.
 * @example {{ "*Hi*"|markdown(inline=true) }} => <em>Hi</em>
 */
export const markdownFilter: Builtin = {
  params: ["inline", "dedent"],
  run(this: Context, value: unknown, inline: unknown = false, dedented: unknown = false): unknown {
    printing(value);
    if (value === null || isUndefined(value)) return markup("");
    const html = htmlOf(value);
    const text = html === undefined ? str(value) : sourceOf(value, html);
    const trust = html === undefined && this.autoescape ? "untrusted" : "trusted";
    const origins = originsOf(this);
    // The body of a `markdown` tag arrives as markup.
    if (html !== undefined && active.render.options.onWarning) {
      for (const origin of origins) if (!origin.markdown) warn(lostTextWarnings(this, origin));
    }
    const kind = truthy(inline) ? (`${trust}-inline` as const) : trust;
    return convert(this, text, { kind, origin: origins[0], isCached: true, isDedented: truthy(dedented) });
  },
};
