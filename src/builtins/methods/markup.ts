// The methods that Markup has and str lacks.
import { bindFilter } from "../../runtime/calls/apply.js";
import type { Builtin } from "../../runtime/calls/builtin.js";
import type { Context } from "../../runtime/calls/context.js";
import { reserveItems } from "../../runtime/state/limits.js";
import { escape as escapeValue, type Markup } from "../../runtime/values/markup.js";
import { joinText, splitAt } from "../../runtime/values/strings.js";

/** Goes through the `striptags` filter, so that a precompiled bundle has the large entity table only if it needs it. */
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
