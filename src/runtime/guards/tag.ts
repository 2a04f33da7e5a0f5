// Values among the names of a tag, and in comments.
import { markup } from "../values/markup.js";
import { languageOf } from "./attribute.js";
import {
  entity,
  type Guard,
  isAuthored,
  isRendered,
  isTrusted,
  misplaced,
  rewriting,
  type Surroundings,
  spelled,
} from "./guard.js";
import { checkedUrl } from "./url.js";

const PLAIN_WORD = /^(?:[\p{L}\p{N}_:@.-]*|(?:data|aria)-[\w.:-]+=[\p{L}\p{N}_:.-]+|\/)$/u;
const ATTRIBUTE = /(?<![^\s"'/])([^\s"'/=>]+)(\s*=\s*)("[^"]*"|'[^']*'|[^\s>]+)/g;

/** In Markdown this may be prose, which an entity leaves as it is. In a tag, it keeps an attribute from a value. */
function refused(html: string, { inMarkdown }: Surroundings, place: string, hint: string): string {
  if (inMarkdown) return html.replaceAll("=", "&#61;");
  throw misplaced(html, place, hint);
}

/** A macro that writes attributes was compiled as text, so its URLs have not been checked. */
function withCheckedUrls(html: string, { tag = "" }: Surroundings): string {
  if (!html.includes(":")) return html;
  return html.replace(ATTRIBUTE, (whole, name: string, equals: string, quoted: string) => {
    const attribute = name.toLowerCase();
    if (languageOf(attribute, tag) !== "url") return whole;
    const url = /^["']/.test(quoted) ? quoted.slice(1, -1) : quoted;
    const checked = checkedUrl(url, { tag, attribute, isFirst: true });
    return checked === url ? whole : `${name}${equals}"${checked}"`;
  });
}

function checkedAttributes(html: string, around: Surroundings, value: unknown): string {
  if (isRendered(value, around) && around.madeBy !== "tojson") return withCheckedUrls(html, around);
  if (html.split(/[\t-\r ]+/).every((word) => PLAIN_WORD.test(word)) || isAuthored(html)) return html;
  return refused(html, around, "among the attributes of a tag", "Make attributes from a dict with |xmlattr.");
}

/** Notes a part of a name, and gives all of the name so far. */
function spell(html: string, { before = "", isFirst, continues }: Surroundings): string {
  const all = (continues && !isFirst ? spelled().name : "") + before + html;
  let start = all.length;
  while (start > 0 && !` \t\n\f\r"'`.includes(all[start - 1])) start--;
  spelled().name = all.slice(start);
  return spelled().name;
}

export const guardAttributeName: Guard = (value, around, toHtml) => {
  const html = toHtml(value);
  const name = spell(html, around);
  if (isTrusted(value)) return value;
  if (around.after !== "=") return html === "" ? html : markup(checkedAttributes(html, around, value));
  if (name !== "" && !/[\s"'/=>&]/.test(html)) return markup(html);
  return markup(refused(html, around, "as the name of an attribute", "A name is one word."));
};

/** A value that touches the name of an element is either more of that name, or attributes after a space. */
export const guardTagName: Guard = /* @__PURE__ */ rewriting((html, around, value) => {
  const [name] = html.split(/[\t-\r ]/, 1);
  const turnsToCode = /^(?:script|style|plaintext)$/i.test(spell(name, around)) && name !== "";
  const mayGoOn = name === html || name === "" || isRendered(value, around);
  if (!turnsToCode && mayGoOn && (name === "/" || !/^[!?]|[/=]/.test(name)))
    return name + checkedAttributes(html.slice(name.length), around, value);
  if (turnsToCode && around.inMarkdown) return entity(html) + html.slice(1);
  return refused(html, around, "in the name of an element", "For a < that starts no tag, write &lt;.");
});

/** A `>` is escaped, so a value can end a comment only with the help of the author's. */
export const guardComment: Guard = /* @__PURE__ */ rewriting((html, { before }) =>
  html === "" && before ? " " : html.replace(/[-!]$/, entity),
);
