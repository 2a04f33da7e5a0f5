import type { Builtin } from "../runtime/calls/builtin.js";
import type { Context } from "../runtime/calls/context.js";
import { active } from "../runtime/state/render.js";
import { after } from "../runtime/state/task.js";
import { captured } from "../runtime/templates/blocks.js";
import { firstTemplate, renderTemplate } from "../runtime/templates/include.js";
import { LoadedTemplate } from "../runtime/templates/loaded-template.js";
import { truthy } from "../runtime/values/compare.js";
import { textOf } from "../runtime/values/markup.js";
import { wrongType } from "../runtime/values/print.js";
import { refuseUndefined } from "../runtime/values/undefined.js";
import { convert, warn } from "./page/convert.js";
import { lostTextWarnings } from "./page/warnings.js";
import { markdownCandidates } from "./resolve.js";
import type { MarkdownTemplate } from "./source/reader.js";

const forms = new WeakMap<LoadedTemplate, Map<boolean | undefined, LoadedTemplate>>();

/** A file as `markdown()` renders it. It is compiled apart from the same file as a page or an include. */
function markdownForm(loaded: LoadedTemplate, jinjaInCode: boolean | undefined): LoadedTemplate {
  const known = forms.get(loaded) ?? new Map<boolean | undefined, LoadedTemplate>();
  forms.set(loaded, known);
  if (!known.has(jinjaInCode)) {
    const code = (loaded.origin as MarkdownTemplate).asMarkdown?.(jinjaInCode);
    known.set(jinjaInCode, code ? new LoadedTemplate(loaded.engine, code) : loaded);
  }
  return known.get(jinjaInCode) as LoadedTemplate;
}

function rendered(context: Context, loaded: LoadedTemplate): unknown {
  const escaping = context.autoescape ? "markdown" : "off";
  const scope = context.layered(loaded.origin.variables);
  if (active.render.options.onWarning) warn(lostTextWarnings(context, loaded.origin));
  return captured((sink) => renderTemplate(loaded, escaping, scope, "markdown() called from", sink));
}

/** The HTML of a Markdown file as markup, or a task for it. A file without tags is not compiled. */
export function convertFile(
  context: Context,
  loaded: LoadedTemplate,
  { jinja, jinjaInCode, isCached }: { jinja: boolean; jinjaInCode?: boolean | undefined; isCached: boolean },
): unknown {
  const { origin } = loaded;
  const request = { kind: "trusted", origin, isCached } as const;
  const template = jinja ? markdownForm(loaded, jinjaInCode) : undefined;
  if (!template || (template.origin as MarkdownTemplate).hasTags?.() === false) {
    return convert(context, origin.source.slice(origin.bodyStart), request);
  }
  return after(rendered(context, template), (text: string) => convert(context, text, request));
}

/**
 * Renders a Markdown file, found relative to the current template, as a template and converts it to HTML.
 * With `jinja=false` it is only converted. With `jinjaInCode=false` its code spans and fences are left as written.
 */
export const markdownGlobal: Builtin = {
  params: ["path", "jinja", "jinjaInCode"],
  required: 1,
  run(this: Context, value: unknown, jinja: unknown = true, inCode: unknown = null): unknown {
    refuseUndefined(value);
    const path = textOf(value);
    if (path === undefined) throw wrongType(value, "is not a path for markdown()");
    const names = markdownCandidates(path, active.render.page ?? this.name, this.holder);
    return after(firstTemplate(this, names), (loaded: LoadedTemplate | undefined) => {
      if (!loaded) throw this.engine.notFound(names, "Markdown file");
      const jinjaInCode = inCode === null ? undefined : truthy(inCode);
      return convertFile(this, loaded, { jinja: truthy(jinja), jinjaInCode, isCached: true });
    });
  },
};
