// Shortening text by characters or by words. Markup is never cut inside a tag or an entity, and stays balanced.
import type { RenderContext } from "../../runtime/state/public-types.js";
import { Markup } from "../../runtime/values/markup.js";
import { htmlText, scanned, wholeNumber } from "./arguments.js";

const TAG = "<(?:!--|(/?)([a-zA-Z][^\\s<>/]{0,99}))[^<>]*>";
const CHARACTER = "[^]\\p{M}{0,30}";
const VOID_ELEMENT = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/i;

/** The first `keep` units of the text with `end` after them, or the whole if it has no more than `most`. */
function shorten(
  context: RenderContext,
  value: unknown,
  units: RegExp,
  most: number,
  keep: number,
  end: unknown,
): unknown {
  const text = scanned(context, value);
  const isHtml = value instanceof Markup;
  const open: string[] = [];
  let count = 0;
  let cut = 0;
  let closers = "";
  for (const { 0: unit, 1: slash, 2: element, index } of text.matchAll(units)) {
    context.spend(1);
    if (isHtml && unit.length > 2 && unit[0] === "<" && unit.endsWith(">")) {
      if (slash && open.at(-1) === element.toLowerCase()) open.pop();
      else if (element && !slash && !unit.endsWith("/>") && !VOID_ELEMENT.test(element))
        open.push(element.toLowerCase());
    } else if (++count === keep) {
      cut = index + unit.length;
      closers = open.reduce((inner, name) => `</${name}>${inner}`, "");
    } else if (count > most) {
      const rest = isHtml ? htmlText(end) + closers : context.str(end);
      context.reserve(cut + rest.length);
      return isHtml ? new Markup(text.slice(0, cut) + rest) : text.slice(0, cut) + rest;
    }
  }
  return isHtml ? value : text;
}

/** At most `length` characters, the ending included. */
export function truncatechars(context: RenderContext, value: unknown, length: unknown, end: unknown = "…"): unknown {
  const most = wholeNumber(context, length, "The length of truncatechars");
  const units = new RegExp(value instanceof Markup ? `${TAG}|&#?\\w{1,32};|${CHARACTER}` : CHARACTER, "gu");
  const keep = most - Number(context.filter("length", context.str(end)));
  return shorten(context, value, units, most, keep, most === 0 ? "" : end);
}

/** At most `count` words, and then the ending. */
export function truncatewords(context: RenderContext, value: unknown, count: unknown, end: unknown = " …"): unknown {
  const most = wholeNumber(context, count, "The count of truncatewords");
  const units = value instanceof Markup ? new RegExp(`${TAG}|\\S[^\\s<]*`, "g") : /\S+/g;
  return shorten(context, value, units, most, most, most === 0 ? "" : end);
}
