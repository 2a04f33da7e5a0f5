// Escaping for text keeps a value inside text and ordinary quoted attributes. Every other place in a page has a guard,
// which a value passes before it is printed. A guard leaves a harmless value with the bytes that Jinja gives it.
import { TemplateRuntimeError } from "../../errors/errors.js";
import { reserveText } from "../state/limits.js";
import { active } from "../state/render.js";
import { Escaped, Markup, markup } from "../values/markup.js";

/** What the compiler found around a printed value. Precompiled modules hold these, so no key may change its meaning. */
export interface Surroundings {
  /** The end of the author's text before the value, where that matters. */
  readonly before?: string;
  /** The start of the author's text after it, where that matters. */
  readonly after?: string;
  /** The value may be the first data in a name, a URL or an attribute's value. */
  readonly isFirst?: boolean;
  /** Other data may stand before it there. */
  readonly continues?: boolean;
  /** More of the attribute's value may follow. */
  readonly mayGoOn?: boolean;
  /** The quote or comment mark that is open. */
  readonly opener?: string;
  /** The browser decodes entities before it reads the script or style, as it does in an attribute. */
  readonly decodes?: boolean;
  /** The element whose tag the value stands in. */
  readonly tag?: string;
  /** The attribute whose value it is. */
  readonly attribute?: string;
  /** The script is JSON. */
  readonly inJson?: boolean;
  /** The text is Markdown, where what looks like a tag may be prose. */
  readonly inMarkdown?: boolean;
  /** The last of these filters that the value went through. `backslashes` are the author's own escaping for a string. */
  readonly madeBy?: "escape" | "tojson" | "join" | "backslashes";
}

/** Gives the value, or markup to print in its place. `toHtml` escapes as the dialect does. */
export type Guard = (value: unknown, around: Surroundings, toHtml: (value: unknown) => string) => unknown;

/** Whether a value was marked as safe, by `|safe` or by the program. The safe strings of Nunjucks have a `val`. */
export function isTrusted(value: unknown): boolean {
  if (!(value instanceof String)) return false;
  return value instanceof Markup ? !(value instanceof Escaped) : Object.hasOwn(value, "val");
}

/** A guard that rewrites the escaped text of whatever is not trusted. */
export function rewriting(rewrite: (html: string, around: Surroundings, value: unknown) => string): Guard {
  return (value, around, toHtml) => {
    if (isTrusted(value)) return value;
    const html = rewrite(toHtml(value), around, value);
    reserveText(html.length);
    return markup(html);
  };
}

/** Whether a value is the output of a macro, a block or `tojson`, whose quotes and brackets are not from data. */
export function isRendered(value: unknown, { madeBy }: Surroundings): boolean {
  return value instanceof Escaped && madeBy !== "escape";
}

const NAMED: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** Decodes numeric entities, and the five of XML. */
export function decoded(html: string): string {
  if (!html.includes("&")) return html;
  return html.replace(/&(?:#(\d{1,5})|#x([\da-f]{1,4})|(amp|lt|gt|quot|apos));/g, (_, decimal, hex, name) =>
    name ? NAMED[name] : String.fromCharCode(decimal ? Number(decimal) : Number.parseInt(hex, 16)),
  );
}

export function entity(character: string): string {
  return `&#${character.charCodeAt(0)};`;
}

export function misplaced(html: string, place: string, hint: string): TemplateRuntimeError {
  const shown = JSON.stringify(decoded(html.slice(0, 60))) + (html.length > 60 ? "..." : "");
  return new TemplateRuntimeError(`The value ${shown} cannot be printed ${place}`, { hint });
}

/** Whether a string literal looks like a script URL, a statement or an attribute, which a guard would stop. */
export function looksLikeCode(literal: unknown): literal is string {
  return (
    typeof literal === "string" &&
    /^\s*(?:(?:javascript|vbscript|data):|return \w|if \(|[\w$.-]+(?:\(| ?=))/i.test(literal)
  );
}

/** Notes that a template's author wrote this text, as in `button(onclick="go()")`. It is trusted for this render. */
export function authored(literal: string): string {
  const { render } = active;
  render.stash ??= new Map();
  if (!render.stash.has(authored)) render.stash.set(authored, new Set());
  (render.stash.get(authored) as Set<string>).add(literal);
  return literal;
}

export function isAuthored(html: string): boolean {
  return (active.render.stash?.get(authored) as Set<string> | undefined)?.has(decoded(html)) === true;
}

/** What the latest values have spelled, for the next one in the same name, URL or attribute. */
interface Spelled {
  /** The start of a URL, for as long as it may become a scheme that runs script. */
  url: string | undefined;
  name: string;
  /** Whether an unquoted value is still empty. */
  isEmpty: boolean;
}

export function spelled(): Spelled {
  active.render.spelled ??= { url: undefined, name: "", isEmpty: false } satisfies Spelled;
  return active.render.spelled as Spelled;
}
