// A whole Markdown source as a render of its own, which is how the site builder asks for a page's HTML.
import { TemplateError } from "../errors/errors.js";
import { describe } from "../errors/report.js";
import { Context, dataScope } from "../runtime/calls/context.js";
import type { Engine } from "../runtime/calls/engine.js";
import { runSync, runWaiting } from "../runtime/execution/scheduler.js";
import type { RenderData, RenderOptions } from "../runtime/state/public-types.js";
import { startRender } from "../runtime/state/render-options.js";
import { after, stepsOf } from "../runtime/state/task.js";
import { loadTemplate } from "../runtime/templates/include.js";
import type { LoadedTemplate } from "../runtime/templates/loaded-template.js";
import { str } from "../runtime/values/print.js";
import { isPromise } from "../support/promises.js";
import { convertFile } from "./global.js";
import { convert } from "./page/convert.js";

/** A template's name, or an author's text, which is not run as a template. `name` is the file that has the text. */
export type DocumentSource = string | { readonly text: string; readonly name?: string | undefined };

export interface DocumentOptions extends RenderOptions {
  /** Whether a named source is run as a template first. The default is `true`. */
  jinja?: boolean | undefined;
  /** Whether promises are waited for. Otherwise one is an error. */
  async?: boolean | undefined;
}

/** An error of the conversion itself has no place in a template, but is still about a file. */
function naming(name: string | undefined, error: unknown): never {
  if (!(error instanceof TemplateError) || error.templateName !== undefined || name === undefined) throw error;
  error.templateName = name;
  error.reason = `${name}: ${error.reason}`;
  throw describe(error);
}

/** The HTML of a source, under autoescape. It is a promise only if there was one to wait for. */
export function renderDocument(
  engine: Engine,
  source: DocumentSource,
  data: RenderData = {},
  options: DocumentOptions = {},
): string | Promise<string> {
  const { jinja = true, async = false } = options;
  const name = typeof source === "string" ? source : source.name;
  const render = startRender(engine.policy, options, async);
  const context = new Context(engine, name, true, [], dataScope(data));
  const html = (): unknown =>
    typeof source === "string"
      ? after(loadTemplate(context, source), (loaded: LoadedTemplate) =>
          convertFile(context, loaded, { jinja, isCached: false }),
        )
      : convert(context, source.text, { kind: "trusted", isCached: false });
  const work = (): unknown => after(html(), str);
  render.context = context;
  try {
    const result = async ? runWaiting(render, stepsOf(work), data) : runSync(render, work);
    return isPromise(result) ? (result as Promise<string>).catch((error) => naming(name, error)) : (result as string);
  } catch (error) {
    return naming(name, error);
  }
}
