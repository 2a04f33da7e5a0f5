// The methods that Markup has and str lacks.
import { bindFilter } from "../../runtime/calls/apply.js";
import type { Builtin } from "../../runtime/calls/builtin.js";
import type { Context } from "../../runtime/calls/context.js";
import { reserveItems } from "../../runtime/state/limits.js";
import { escape as escapeValue, type Markup } from "../../runtime/values/markup.js";
import { joinText, splitAt } from "../../runtime/values/strings.js";

/** The entity table is large, so it is reached through the filter, which a precompiled bundle has only if it is used. */
function stripTags(context: Context, text: string): unknown {
  return bindFilter(context.engine, "striptags", 0, undefined).call(context, text);
}

function unescapeEntities(context: Context, text: string): string {
  reserveItems(text.length);
  // An entity holds no space or bracket, so the filter has nothing to do with it but decode it.
  const parts = splitAt(text, "&").map((part, index) =>
    index === 0 ? part : `&${part}`.replace(/^&[\w#]+;?/, (entity) => String(stripTags(context, entity))),
  );
  return joinText(parts, "");
}

export const markup_striptags: Builtin = {
  run(owner: Markup) {
    return stripTags(this, owner.toString());
  },
};

export const markup_unescape: Builtin = {
  run(owner: Markup) {
    return unescapeEntities(this, owner.toString());
  },
};

export const markup_escape: Builtin = {
  params: ["s"],
  required: 1,
  positionalOnly: true,
  run: (_: Markup, value) => escapeValue(value),
};
