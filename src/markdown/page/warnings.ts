// Warnings for the render option `onWarning`, placed in the template's source.
import { positionOf } from "../../errors/report.js";
import type { Context } from "../../runtime/calls/context.js";
import type { TemplateOrigin } from "../../runtime/calls/program.js";
import type { RenderWarning } from "../../runtime/state/public-types.js";
import type { PluginMessage } from "../pipeline.js";
import type { MarkdownTemplate } from "../source/reader.js";

/** The warnings for the text that a template's code loses with the variables of this context. */
export function lostTextWarnings(context: Context, origin: MarkdownTemplate): RenderWarning[] {
  const isMissing = (name: string): boolean =>
    context.lookup(name) === undefined && origin.variables?.[name] === undefined;
  return (origin.lostText?.() ?? [])
    .filter(({ variable }) => variable === undefined || isMissing(variable))
    .map(({ offset, message }) => ({ message, template: origin.name, ...positionOf(origin.source, offset) }));
}

/** Plugins count the lines of the rendered text, which front matter, loops and values have moved. */
export function pluginWarnings(
  messages: readonly PluginMessage[],
  text: string,
  template: string | undefined,
  origin: TemplateOrigin | undefined,
): RenderWarning[] {
  const rendered = text.split(/\r\n?|\n/);
  const source = origin?.source.split(/\r\n?|\n/) ?? [];
  const firstLine = origin ? positionOf(origin.source, origin.bodyStart ?? 0).line - 1 : 0;
  return messages.map(({ reason: message, line, column }) => {
    const index = line === undefined ? undefined : sourceLine(rendered, line - 1, source, firstLine);
    if (line === undefined || index === undefined) return { message, template, line: undefined, column: undefined };
    const shift = source[index].search(/\S|$/) - (rendered[line - 1] ?? "").search(/\S|$/);
    return { message, template, line: index + 1, column: column && Math.max(1, column + shift) };
  });
}

/**
 * The index of the source line that a rendered line came from. It is the line that starts with the most of the same
 * text, and of several such lines the one nearest to where it would be had nothing moved.
 */
function sourceLine(rendered: string[], index: number, source: string[], firstLine: number): number | undefined {
  const wanted = (rendered[index] ?? "").trim();
  const expected = firstLine + index;
  let best = expected < source.length ? expected : undefined;
  let bestScore = 0;
  for (let at = firstLine; at < source.length; at++) {
    const line = source[at].trim();
    let score = 0;
    while (score < wanted.length && line[score] === wanted[score]) score++;
    // Where the lines part, the source has to have a tag. Otherwise they only start alike.
    if (line !== wanted && !/^.?[{<$[]/.test(line.slice(Math.max(0, score - 1)))) continue;
    if (line === wanted) score++;
    const isNearer = best === undefined || Math.abs(at - expected) < Math.abs(best - expected);
    if (score > bestScore || (score > 0 && score === bestScore && isNearer)) [best, bestScore] = [at, score];
  }
  return best;
}
