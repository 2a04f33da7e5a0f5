// The values of attributes.
import { Escaped, markup, toHtml } from "../values/markup.js";
import { entity, type Guard, isTrusted, rewriting, spelled } from "./guard.js";
import { guardCode } from "./script.js";
import { guardStyle } from "./style.js";
import { checkedUrl, guardUrl } from "./url.js";

/** A `binding` is the JavaScript of a library such as Alpine, Vue or htmx. */
export type AttributeLanguage = "url" | "script" | "binding" | "style" | "html";

const URL_ATTRIBUTE =
  /^(?:(?:\w+:)?href|src|srcset|imagesrcset|action|formaction|poster|background|cite|codebase|longdesc|manifest|ping|usemap|xml:base)$/;
const BINDING =
  /^(?:[@:]|v-|(?:data-)?hx-(?:on|vals|vars|headers)|x-(?:data|init|on|bind|show|if|for|text|html|effect|model)\b)/;

/** What the browser reads an attribute as, if not as text. Both names are in lower case. `tag` may be unknown. */
export function languageOf(attribute: string, tag?: string): AttributeLanguage | undefined {
  if (URL_ATTRIBUTE.test(attribute) || (attribute === "data" && (tag === "object" || !tag))) return "url";
  // SVG can animate an `href`.
  if ((tag === "animate" || tag === "set") && /^(?:to|from|by|values)$/.test(attribute)) return "url";
  if (/^on(?!line$|boarding$)[a-z]{3,}$/.test(attribute)) return "script";
  if (attribute === "style") return "style";
  return attribute === "srcdoc" ? "html" : BINDING.test(attribute) ? "binding" : undefined;
}

/** `tojson` and macros give markup that has quotes of its own. */
export const guardQuoted: Guard = (value, { opener = '"' }) => {
  if (typeof value !== "object" || !(value instanceof Escaped)) return value;
  const html = value.toString();
  return html.includes(opener) ? markup(html.replaceAll(opener, entity(opener))) : value;
};

/** White space would start another attribute, and so would nothing at all: `a= b="c d"` has the attribute `d"`. */
export const guardUnquoted: Guard = /* @__PURE__ */ rewriting((html, { isFirst, continues, after, mayGoOn }) => {
  const isEmpty = html === "" && (isFirst === true || (continues === true && spelled().isEmpty));
  spelled().isEmpty = isEmpty;
  const isLast = !mayGoOn && !(isFirst && continues);
  if (isEmpty && after === " ") return isLast ? '""' : entity(" ");
  if (isFirst && isLast && /^(?:"[^"]*"|'[^']*')$/.test(html)) return html;
  return html.replace(/[\t-\r "'>]/g, entity);
});

/** The value of `srcdoc` is decoded and then read as a page, so what is markup there is escaped once more. */
export const guardDocument: Guard = /* @__PURE__ */ rewriting((html, { isFirst }) =>
  ((isFirst ? /<|&lt;/ : /[<&]/).test(html) ? html.replaceAll("&", "&amp;") : html).replace(/["']/g, entity),
);

const GUARDS = { url: guardUrl, script: guardCode, style: guardStyle, html: guardDocument, binding: undefined };

/** For the value of an attribute whose name is data, as in `{{ name }}="{{ value }}"`. */
export const guardByName: Guard = (value, around, dialectToHtml) => {
  const attribute = around.attribute ?? spelled().name.toLowerCase();
  const language = languageOf(attribute, around.tag);
  const guard = language && GUARDS[language];
  return guard ? guard(value, { ...around, attribute, decodes: true }, dialectToHtml) : value;
};

/** The HTML of a value, to stand between double quotes as the whole value of the attribute `name`. */
export function attributeHtml(name: string, value: unknown): string {
  if (isTrusted(value)) return String(value).replaceAll('"', "&#34;");
  const around = { attribute: name.toLowerCase(), isFirst: true };
  return toHtml(guardQuoted(guardByName(value, around, toHtml), around, toHtml));
}

const OPEN_VALUE = /(?:<([a-z]+)\s[^<>]*)?(?<![\w:-])([\w:-]+)\s*=\s*["']? *$/i;

/**
 * The HTML of a value that fills the field at `offset` of a format of markup, such as a translated message. No
 * analysis has seen that text, so here it is looked at for the start of a URL.
 */
export function inFormat(html: string, value: unknown, format: string, offset: number): string {
  if (!html.includes(":") || isTrusted(value)) return html;
  const [, tag, name] = OPEN_VALUE.exec(format.slice(Math.max(0, offset - 120), offset).toLowerCase()) ?? [];
  return name && languageOf(name, tag) === "url"
    ? checkedUrl(html, { tag: tag ?? "", attribute: name, isFirst: true })
    : html;
}
