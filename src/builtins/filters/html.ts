import { TemplateRuntimeError } from "../../errors/errors.js";
import type { Builtin } from "../../runtime/calls/builtin.js";
import { attributeHtml } from "../../runtime/guards/attribute.js";
import { spendText } from "../../runtime/state/limits.js";
import { textArgument } from "../../runtime/values/arguments.js";
import { truthy } from "../../runtime/values/compare.js";
import { entriesOf, isMapping } from "../../runtime/values/dict.js";
import { toList, unpack } from "../../runtime/values/iterate.js";
import { escapeText, htmlOf, Markup, markup, textOf, toHtml } from "../../runtime/values/markup.js";
import { repr, str } from "../../runtime/values/print.js";
import { isUndefined, printing } from "../../runtime/values/undefined.js";
import { changeInPieces, TextBuilder } from "../text-builder.js";
import { isIterable, requireMapping } from "./operands.js";

/**
 * Escapes `&`, `<`, `>` and both quotes for HTML, unless the value is marked as safe.
 * @example {{ "<b> & co"|escape }} => &lt;b&gt; &amp; co
 */
export const escapeFilter: Builtin = {
  run(value: unknown): Markup {
    if (value instanceof Markup) return value;
    const html = toHtml(value);
    spendText(html.length);
    return markup(html);
  },
};

/**
 * Escapes for HTML even a value that is marked as safe.
 * @example {{ "<b>"|safe|forceescape }} => &lt;b&gt;
 */
export const forceescape: Builtin = {
  run(value: unknown): Markup {
    const text = htmlOf(value) ?? str(value);
    spendText(text.length);
    return markup(escapeText(text));
  },
};

/**
 * Marks a value as HTML, so that it is not escaped.
 * @example {{ "<b>"|safe|escape }} => <b>
 */
export const safe: Builtin = {
  run(value: unknown): Markup {
    return value instanceof Markup ? value : new Markup(htmlOf(value) ?? str(value));
  },
};

/**
 * Writes a dict as the attributes of a tag, leaving out values that are none or undefined.
 * @example <ul{{ {"class": "menu", "id": none}|xmlattr }}> => <ul class="menu">
 */
export const xmlattr: Builtin = {
  params: ["autospace"],
  consumes: "deep",
  run(value: unknown, autospace: unknown = true): unknown {
    const result = new TextBuilder();
    let separator = truthy(autospace) ? " " : "";
    for (const [key, item] of entriesOf(requireMapping(value, "xmlattr"))) {
      if (item === null || isUndefined(item)) continue;
      if (/[\t-\r />=]/.test(textArgument(key, "the name of an attribute"))) {
        throw new TemplateRuntimeError(`The attribute name ${repr(key)} holds white space, "/", ">" or "="`);
      }
      result.add(`${separator}${toHtml(key)}="${this.autoescape ? attributeHtml(str(key), item) : toHtml(item)}"`);
      separator = " ";
    }
    return this.autoescape ? markup(result.text()) : result.text();
  },
};

function percentEncode(piece: string): string {
  let encoded: string;
  try {
    encoded = encodeURIComponent(piece);
  } catch {
    throw new TemplateRuntimeError("urlencode cannot write half of a surrogate pair as UTF-8");
  }
  if (!/[!'()*]/.test(encoded)) return encoded;
  return encoded.replace(/[!'()*]/g, (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`);
}

function quotePath(piece: string): string {
  return piece.includes("/") ? percentEncode(piece).replaceAll("%2F", "/") : percentEncode(piece);
}

function quoteQuery(piece: string): string {
  return percentEncode(piece).replaceAll("%20", "+");
}

function quote(value: unknown, encode: (piece: string) => string): string {
  const text = str(value);
  spendText(text.length);
  return /[^\w.~-]/.test(text) ? changeInPieces(text, encode) : text;
}

/**
 * Percent-encodes text for the path of a URL, or writes a dict or a list of pairs as a query string.
 * @example {{ "a b/é"|urlencode }}?{{ {"q": "x y", "n": 2}|urlencode }} => a%20b/%C3%A9?q=x+y&n=2
 */
export const urlencode: Builtin = {
  consumes: "deep",
  run(value: unknown): string {
    printing(value);
    if (textOf(value) !== undefined || !isIterable(value)) return quote(value, quotePath);
    const query = new TextBuilder();
    let separator = "";
    for (const pair of isMapping(value) ? entriesOf(value) : toList(value)) {
      const [key, item] = unpack(pair, 2);
      query.add(`${separator}${quote(key, quoteQuery)}=${quote(item, quoteQuery)}`);
      separator = "&";
    }
    return query.text();
  },
};
