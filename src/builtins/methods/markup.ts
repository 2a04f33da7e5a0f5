// The methods of Markup: those of str, escaping the text that they take in and giving markup back.
import { bindFilter } from "../../runtime/apply.js";
import type { Builtin, BuiltinTable } from "../../runtime/builtin.js";
import type { Context } from "../../runtime/context.js";
import { toList } from "../../runtime/iterate.js";
import { reserveItems } from "../../runtime/limits.js";
import { escape as escapeValue, type Markup, markup, toHtml } from "../../runtime/markup.js";
import { Tuple } from "../../runtime/values.js";
import { joinText, splitAt } from "../strings.js";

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

/** The methods that str lacks. */
export const markupMethods: BuiltinTable = {
  striptags: {
    run(owner: Markup) {
      return stripTags(this, owner.toString());
    },
  },
  unescape: {
    run(owner: Markup) {
      return unescapeEntities(this, owner.toString());
    },
  },
  escape: { params: ["s"], required: 1, positionalOnly: true, run: (_: Markup, value) => escapeValue(value) },
};

function marked(result: unknown): unknown {
  if (typeof result === "string") return markup(result);
  if (result instanceof Tuple) return new Tuple(result.items().map(marked));
  return Array.isArray(result) ? result.map(marked) : result;
}

/** Markup's variant of a method of str. */
export function forMarkup(name: string, method: Builtin): Builtin {
  if (name === "format" || name === "format_map") return method;
  return {
    ...method,
    run(owner: Markup, first: unknown, second: unknown, third: unknown) {
      const inserts = second !== undefined && /^(replace|center|.just)$/.test(name);
      const items = name === "join" ? Array.from(toList(first), toHtml) : first;
      return marked(method.run.call(this, owner.toString(), items, inserts ? toHtml(second) : second, third));
    },
  };
}
