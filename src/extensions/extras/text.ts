// Filters for line breaks, words that depend on a value, and slugs.
import { TemplateRuntimeError } from "../../errors/errors.js";
import type { RenderContext } from "../../runtime/state/public-types.js";
import { Markup } from "../../runtime/values/markup.js";
import { numberOf } from "../support.js";
import { htmlText, isMissing, replaceEach, scanned } from "./arguments.js";

/** Adds tags to text. Under autoescape the text is escaped first and the result is markup. */
function withTags(context: RenderContext, value: unknown, addTags: (text: string) => string): string | Markup {
  const text = scanned(context, value);
  if (value instanceof Markup) return new Markup(addTags(text));
  return context.autoescape ? new Markup(addTags(text && htmlText(value))) : addTags(text);
}

/** Puts `<br>` before each line break. */
export function nl2br(context: RenderContext, value: unknown): string | Markup {
  return withTags(context, value, (text) => replaceEach(context, text, /\r\n?|\n/g, () => "<br>\n"));
}

/** Makes a paragraph of each run of lines, with `<br>` between its lines. */
export function linebreaks(context: RenderContext, value: unknown): string | Markup {
  const tag = ([run]: RegExpExecArray): string =>
    /^(?:\r\n?|\n)[ \t]*$/.test(run) ? `<br>${run.trim()}` : "</p>\n\n<p>";
  return withTags(context, value, (text) => {
    const body = text.trim();
    return body && `<p>${replaceEach(context, body, /[\r\n](?:[ \t\r\n]*[\r\n])?/g, tag)}</p>`;
  });
}

/** Words given one an argument, or as Django has them, in one string with commas. */
function choices(given: unknown[]): unknown[] {
  const [first, second] = given;
  if (second !== undefined) return given;
  if (first instanceof Markup) return first.split(",", 3).map((part) => new Markup(part));
  return typeof first === "string" ? first.split(",", 3) : [first];
}

/** One word for a true value, one for a false one, and one for None. */
export function yesno(context: RenderContext, value: unknown, ...words: unknown[]): unknown {
  const [yes = "yes", no = "no", maybe] = choices(words);
  if (value !== null) return context.truthy(value) ? yes : no;
  return maybe ?? words[2] ?? (words[0] === undefined && words[1] === undefined ? "maybe" : no);
}

function amount(context: RenderContext, value: unknown): number {
  if (isMissing(context, value)) return 0;
  const isText = typeof value === "string" || value instanceof Markup;
  const number = isText ? Number(String(value)) : Array.isArray(value) ? value.length : numberOf(context, value);
  if (!Number.isNaN(number)) return number;
  if (isText) throw new TemplateRuntimeError("pluralize needs a number or a collection");
  return Number(context.filter("length", value));
}

/** The ending for a count or the size of a collection: nothing for one and `s` otherwise, unless others are given. */
export function pluralize(context: RenderContext, value: unknown, ...endings: unknown[]): unknown {
  const [first, second] = choices(endings);
  const [singular = "", plural = "s"] = second === undefined ? ["", first] : [first, second];
  return amount(context, value) === 1 ? singular : plural;
}

/** Latin letters that have no decomposition. */
const SPELLED_OUT: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  đ: "d",
  ð: "d",
  þ: "th",
  ł: "l",
  ı: "i",
};

/** Lower-case text with those letters as ASCII spells them. */
export function spelledOut(text: string): string {
  return text.replace(/[ßæœøđðþłı]/g, (letter) => SPELLED_OUT[letter]);
}

/** Lower-case words joined by hyphens, for a URL or an id. Other scripts stay if they are all that the text has. */
export function slugify(context: RenderContext, value: unknown, allowUnicode: unknown = false): string {
  const text = scanned(context, value instanceof Markup ? context.filter("striptags", value) : value);
  const slug = slugOf(context, text, context.truthy(allowUnicode));
  return slug === "" && /[\p{L}\p{N}]/u.test(text) ? slugOf(context, text, true) : slug;
}

function slugOf(context: RenderContext, text: string, unicode: boolean): string {
  // One character can normalise to eighteen, so each short run is done, and counted, on its own.
  const normal = replaceEach(context, text, /\P{ASCII}{1,256}/gu, ([run]) => run.normalize("NFKD")).toLowerCase();
  const letters = unicode
    ? replaceEach(context, normal, /.{1,256}\p{M}{0,8}/gsu, ([run]) => run.normalize())
    : replaceEach(context, normal, /\P{ASCII}{1,256}/gu, ([run]) => spelledOut(run));
  const kept = letters.replace(unicode ? /[^\p{L}\p{M}\p{N}\s\p{Pd}_]/gu : /[^\w\s\p{Pd}]/gu, "");
  const slug = kept.replace(/[-\s\u2010-\u2015]+/g, "-").replace(/(?!-)\p{Pd}/gu, "");
  let end = slug.length;
  while (end > 0 && "-_".includes(slug[end - 1])) end--;
  return slug.slice(0, end).replace(/^[-_]+/, "");
}
