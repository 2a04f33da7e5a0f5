// One conversion as part of a render: what it costs, and how it gets along with the others on the same page.
import { isMarkdownName } from "../../loaders/kinds.js";
import type { Context } from "../../runtime/calls/context.js";
import type { Engine } from "../../runtime/calls/engine.js";
import type { TemplateOrigin } from "../../runtime/calls/program.js";
import { reserveText } from "../../runtime/state/limits.js";
import type { RenderWarning } from "../../runtime/state/public-types.js";
import { active } from "../../runtime/state/render.js";
import { after } from "../../runtime/state/task.js";
import { markup } from "../../runtime/values/markup.js";
import { MarkdownConverter } from "../converter.js";
import { type ConversionKind, hasPlugins, type MarkdownOptions } from "../options.js";
import { estimateSteps } from "../parse/cost.js";
import { protectCode } from "../protect.js";
import { unindentHtml } from "../source/unindent.js";
import { FinishedHtml } from "./nested.js";
import { hasFootnotes, PageIds } from "./unique-ids.js";
import { pluginWarnings } from "./warnings.js";

/** What the conversions of one render share. */
class Page {
  readonly ids = new PageIds();
  readonly finished = new FinishedHtml();
  readonly warned = new Set<string>();
}

function currentPage(): Page {
  const { render } = active;
  render.stash ??= new Map();
  if (!render.stash.has(Page)) render.stash.set(Page, new Page());
  return render.stash.get(Page) as Page;
}

/** The converter of an environment. Making it checks the options, and loads nothing. */
export function converterOf({ markdown }: Engine): MarkdownConverter {
  markdown.converter ??= new MarkdownConverter(markdown.options as MarkdownOptions | undefined);
  return markdown.converter as MarkdownConverter;
}

/** Passes warnings to the render's `onWarning`, each of them once. */
export function warn(warnings: readonly RenderWarning[]): void {
  const { warned } = currentPage();
  for (const warning of warnings) {
    const key = JSON.stringify(warning);
    if (!warned.has(key)) active.render.options.onWarning?.(warning);
    warned.add(key);
  }
}

/** How a text is to be converted. */
export interface Request {
  readonly kind: ConversionKind;
  /** The template that the text is from, as far as it is known. */
  readonly origin?: TemplateOrigin | undefined;
  /** Whether the result is looked for in the converter's cache, and kept there. */
  readonly isCached: boolean;
}

/** The HTML as markup, or a task for it. A conversion cannot be interrupted, so it is paid for in advance. */
export function convert(context: Context, text: string, { kind, origin, isCached }: Request): unknown {
  const { meter, page: pageName, options: renderOptions } = active.render;
  // In a Markdown file the result is converted again. Under autoescape, printing it sees to that.
  const isNested = !context.autoescape && isMarkdownName(pageName ?? "");
  meter?.spend(estimateSteps(text));
  const converter = converterOf(context.engine);
  const { options } = converter;
  const page = currentPage();
  const name = origin?.name ?? context.name;
  const file = hasPlugins(options) ? { path: origin?.filename ?? name, messages: [] } : undefined;
  const [source, reveal] = kind.startsWith("trusted")
    ? page.finished.hide(unindentHtml(text, options.parser), options.parser)
    : [text, String];
  const result = isCached ? converter.cached(source, kind, file) : converter.convert(source, kind, file);
  return after(result, (converted: string) => {
    const html = reveal(page.ids.claim(converted, options.headingIds === true));
    reserveText(html.length);
    meter?.readClock();
    if (options.rehypePlugins?.length || options.headingIds || hasFootnotes(converted)) page.finished.add(html);
    if (file?.messages.length && renderOptions.onWarning) warn(pluginWarnings(file.messages, source, name, origin));
    return markup(isNested ? protectCode(html) : html);
  });
}
