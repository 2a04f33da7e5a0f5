import type { Builtin } from "../runtime/calls/builtin.js";
import type { Context } from "../runtime/calls/context.js";
import { active } from "../runtime/state/render.js";
import { after } from "../runtime/state/task.js";
import { captured } from "../runtime/templates/blocks.js";
import { firstTemplate, renderTemplate } from "../runtime/templates/include.js";
import type { LoadedTemplate } from "../runtime/templates/loaded-template.js";
import { truthy } from "../runtime/values/compare.js";
import { textOf } from "../runtime/values/markup.js";
import { wrongType } from "../runtime/values/print.js";
import { refuseUndefined } from "../runtime/values/undefined.js";
import { convert } from "./filter.js";
import { markdownCandidates } from "./resolve.js";

function markdownSource(context: Context, loaded: LoadedTemplate, jinja: boolean): unknown {
  const { source, bodyStart, variables } = loaded.origin;
  if (!jinja) return source.slice(bodyStart).replace(/\r\n?/g, "\n");
  const escaping = context.autoescape ? "markdown" : "off";
  return captured((sink) =>
    renderTemplate(loaded, escaping, context.layered(variables), "markdown() called from", sink),
  );
}

/**
 * Renders a Markdown file, found relative to the current template, as a template and converts it to HTML.
 * With `jinja=false` it is only converted.
 */
export const markdownGlobal: Builtin = {
  params: ["path", "jinja"],
  required: 1,
  run(this: Context, value: unknown, jinja: unknown = true): unknown {
    refuseUndefined(value);
    const path = textOf(value);
    if (path === undefined) throw wrongType(value, "is not a path for markdown()");
    const names = markdownCandidates(path, active.render.page ?? this.name, this.holder);
    return after(firstTemplate(this, names), (loaded: LoadedTemplate | undefined) => {
      if (!loaded) throw this.engine.notFound(names, "Markdown file");
      return after(markdownSource(this, loaded, truthy(jinja)), (text: string) => convert(this, text, "trusted"));
    });
  },
};
