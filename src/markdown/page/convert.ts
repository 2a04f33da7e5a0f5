// One conversion as part of a render: what it costs, and how it gets along with the others on the same page.

import type { TemplateError } from "../../errors/errors.js";
import { locate } from "../../errors/report.js";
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
import { dedent } from "../dedent.js";
import { translateFootnotes } from "../features/footnote-labels.js";
import { expandSnippets, linesOfErrors } from "../features/snippets.js";
import { type ConversionKind, hasPlugins, type MarkdownOptions } from "../options.js";
import { estimateSteps } from "../parse/cost.js";
import { protectCode, restoreHtml } from "../protect.js";
import { Concealed } from "./concealed.js";
import { FinishedHtml } from "./nested.js";
import { placeOutputs } from "./outputs.js";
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
  /** Whether the indentation that all lines share is removed first. */
  readonly isDedented?: boolean;
}

/** The HTML as markup, or a task for it. A conversion cannot be interrupted, so it is paid for in advance. */
export function convert(context: Context, text: string, { kind, origin, isCached, isDedented }: Request): unknown {
  const { meter, page: pageName, options: renderOptions } = active.render;
  // In a Markdown file the result is converted again. Under autoescape, printing it sees to that.
  const isNested = !context.autoescape && isMarkdownName(pageName ?? "");
  const converter = converterOf(context.engine);
  const { options } = converter;
  const page = currentPage();
  const name = origin?.name ?? context.name;
  const file = { path: hasPlugins(options) ? (origin?.filename ?? name) : undefined, messages: [] };
  const concealed = new Concealed();
  let source = text;
  if (kind.startsWith("trusted")) {
    // Only Burin may write a placeholder.
    source = placeOutputs(text.replaceAll("\ufdd4", ""), options, (html, isBlock) =>
      concealed.add(restoreHtml(html).replace(/[\ufdd2\ufdd9]/g, ""), isBlock),
    );
    source = page.finished.hide(isDedented ? dedent(source) : source, options, concealed);
    if (options.snippets) source = withSnippets(source, name, origin, options);
  } else if (isDedented) source = dedent(text);
  meter?.spend(estimateSteps(source));
  const result = isCached ? converter.cached(source, kind, file) : converter.convert(source, kind, file);
  return after(result, (converted: string) => {
    const { locale, onWarning } = renderOptions;
    const translated = locale && hasFootnotes(converted) ? translateFootnotes(converted, locale) : converted;
    const html = concealed.reveal(page.ids.claim(translated, Boolean(options.headingIds)));
    reserveText(html.length);
    meter?.readClock();
    if (options.rehypePlugins?.length || options.headingIds || hasFootnotes(converted)) page.finished.add(html);
    if (file.messages.length > 0 && onWarning) warn(pluginWarnings(file.messages, source, name, origin));
    return markup(isNested ? protectCode(html) : html);
  });
}

/** The text with its snippets. A fault in one is placed at the line of the template that asked for it. */
function withSnippets(
  text: string,
  name: string | undefined,
  origin: TemplateOrigin | undefined,
  options: MarkdownOptions,
): string {
  try {
    return expandSnippets(text, name, options);
  } catch (error) {
    const written = linesOfErrors.get(error as TemplateError);
    if (!written || !origin?.source.includes(written)) throw error;
    throw locate(error as TemplateError, origin, origin.source.indexOf(written), written.length);
  }
}
