// Checks and conversions that the extra filters share.
import { TemplateRuntimeError } from "../../errors/errors.js";
import type { RenderContext } from "../../runtime/state/public-types.js";
import { escape as escapeHtml } from "../../runtime/values/markup.js";

/** The text of a value that a filter is about to scan, with the work counted. None gives no text. */
export function scanned(context: RenderContext, value: unknown): string {
  const text = value === null ? "" : context.str(value);
  context.spend(text.length / 8);
  return text;
}

/** Whether a value is None, undefined or empty text. A strict undefined fails here. */
export function isMissing(context: RenderContext, value: unknown): boolean {
  if (typeof value !== "object" || value instanceof Date) return value === undefined || value === "";
  return value === null || (context.filter("default", value, null) === null && !context.truthy(value));
}

/** A value as HTML: markup as it is, anything else escaped. */
export function htmlText(value: unknown): string {
  return String(escapeHtml(value));
}

/** An argument that must be a whole number from `least` up. */
export function wholeNumber(context: RenderContext, value: unknown, what: string, least = 0): number {
  if (Number.isInteger(value) && (value as number) >= least) return value as number;
  throw new TemplateRuntimeError(`${what} must be a whole number from ${least} up, not ${context.repr(value)}`);
}

/** `text.replace`, with the work counted and the size checked as the result grows. */
export function replaceEach(
  context: RenderContext,
  text: string,
  pattern: RegExp,
  replacement: (match: RegExpExecArray) => string,
  most = Infinity,
): string {
  let result = "";
  let copied = 0;
  let count = 0;
  let reserved = 0;
  for (const match of text.matchAll(pattern)) {
    context.spend(1);
    result += text.slice(copied, match.index) + replacement(match);
    copied = match.index + match[0].length;
    if (result.length > reserved) {
      context.reserve(result.length);
      // Reserving counts as work in proportion to the length, so it is done at widening steps.
      reserved = result.length * 1.25;
    }
    if (++count >= most) break;
  }
  context.reserve(result.length + text.length - copied);
  return result + text.slice(copied);
}
