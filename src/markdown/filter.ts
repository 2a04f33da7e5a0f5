import { isMarkdownName } from "../loaders/names.js";
import type { Builtin } from "../runtime/calls/builtin.js";
import type { Context } from "../runtime/calls/context.js";
import type { Engine } from "../runtime/calls/engine.js";
import { reserveText } from "../runtime/state/limits.js";
import { active } from "../runtime/state/render.js";
import { after } from "../runtime/state/task.js";
import { truthy } from "../runtime/values/compare.js";
import { Escaped, htmlOf, markup } from "../runtime/values/markup.js";
import { str } from "../runtime/values/print.js";
import { isUndefined } from "../runtime/values/undefined.js";
import { type ConversionKind, MarkdownConverter, type MarkdownOptions } from "./converter.js";
import { estimateSteps } from "./cost.js";
import { dedent } from "./dedent.js";
import { protect, protectCode } from "./protect.js";

export function converterOf({ markdown }: Engine): MarkdownConverter {
  markdown.converter ??= new MarkdownConverter(markdown.options as MarkdownOptions | undefined);
  return markdown.converter as MarkdownConverter;
}

/** The HTML as markup, or a task for it. A conversion cannot be interrupted, so it is paid for in advance. */
export function convert({ engine, autoescape }: Context, text: string, kind: ConversionKind): unknown {
  const { meter, page } = active.render;
  // In a Markdown file the result is converted again. Under autoescape, printing it sees to that.
  const isNested = !autoescape && isMarkdownName(page ?? "");
  meter?.spend(estimateSteps(text));
  return after(converterOf(engine).cached(text, kind), (html: string) => {
    reserveText(html.length);
    meter?.readClock();
    return markup(isNested ? protectCode(html) : html);
  });
}

/**
 * Converts Markdown to HTML. `inline` leaves out the paragraph, and `dedent` removes the common indentation.
 * @example {{ "*Hi*"|markdown(inline=true) }} => <em>Hi</em>
 */
export const markdownFilter: Builtin = {
  params: ["inline", "dedent"],
  run(this: Context, value: unknown, inline: unknown = false, dedented: unknown = false): unknown {
    if (value === null || isUndefined(value)) return markup("");
    const html = htmlOf(value);
    const text = html === undefined ? str(value) : value instanceof Escaped ? protect(html) : html;
    const trust = html === undefined && this.autoescape ? "untrusted" : "trusted";
    return convert(this, truthy(dedented) ? dedent(text) : text, truthy(inline) ? `${trust}-inline` : trust);
  },
};
