// The filters of Nunjucks for HTML, URLs and JSON.
import { checkText, reserveText, spend } from "../../runtime/state/limits.js";
import { Dict } from "../../runtime/values/dict.js";
import { Markup } from "../../runtime/values/markup.js";
import { unpack } from "../runtime/loops.js";
import { fromPairs, pairsOf } from "../runtime/objects.js";
import { isSafe, likeSafeness, Rendered, Safe } from "../runtime/safe-string.js";
import { escapeText, operand, toText } from "../runtime/text.js";
import { declare, needs, orEmpty, textFor } from "./declare.js";

function escaped(value: unknown): Rendered {
  return new Rendered(escapeText(toText(value ?? "")));
}

/**
 * The value with HTML's special characters escaped, unless it is safe already.
 * @example {{ "<b>" | escape }} => &lt;b&gt;
 */
// biome-ignore lint/suspicious/noShadowRestrictedNames: the filter's name
export const escape = declare([], (value: unknown) => (isSafe(value) ? value : escaped(value)));

/**
 * The value with HTML's special characters escaped, even if it is safe.
 * @example {{ "<b>" | safe | forceescape }} => &lt;b&gt;
 */
export const forceescape = declare([], escaped);

/**
 * Marks the value as HTML, which is printed without being escaped.
 * @example {{ "<b>" | safe }} => <b>
 */
export const safe = declare([], (value: unknown) => (isSafe(value) ? value : new Safe(toText(value ?? ""))));

/**
 * The text with `<br />` before each line break. Escape it first.
 * @example {{ "a\nb" | escape | nl2br }} => a<br />\nb
 */
export const nl2br = declare([], (value: unknown) => {
  const result = textFor("nl2br", value ?? "").replace(/\r?\n/g, "<br />\n");
  checkText(result.length);
  return likeSafeness(value, result);
});

/** An opener that nothing closes is text. None after it can be closed either, which keeps the search linear. */
function withoutTags(html: string): string {
  const opener = /<(?:(!--)|\/?[a-z][a-z\d]*\b)/gi;
  const unclosed = new Set<string>();
  let result = "";
  let copied = 0;
  for (let match = opener.exec(html); match; match = opener.exec(html)) {
    const closer = match[1] ? "-->" : ">";
    const end = unclosed.has(closer) ? -1 : html.indexOf(closer, opener.lastIndex);
    if (end < 0) unclosed.add(closer);
    else {
      result += html.slice(copied, match.index);
      copied = opener.lastIndex = end + closer.length;
    }
  }
  return result + html.slice(copied);
}

/**
 * The text without its tags, and with each run of white space as one space.
 * @example {{ "<p>a  <b>b</b></p>" | striptags }} => a b
 */
export const striptags = declare(["preserveLinebreaks"], (value: unknown, keepsLines: unknown) => {
  const text = withoutTags(textFor("striptags", orEmpty(value))).trim();
  if (!keepsLines) return likeSafeness(value, text.replace(/\s+/g, " "));
  const lines = text.replace(/ +/g, " ").replace(/^ | $/gm, "").replaceAll("\r\n", "\n");
  return likeSafeness(value, lines.replace(/\n{3,}/g, "\n\n"));
});

function encoded(value: unknown): string {
  const text = toText(value);
  reserveText(text.length);
  return encodeURIComponent(text);
}

/**
 * Text for a URL, or the pairs of an array or an object as a query string.
 * @example {{ "a/b c" | urlencode }} => a%2Fb%20c
 */
export const urlencode = declare([], (value: unknown) => {
  if (typeof value === "string") return encoded(value);
  if (value === undefined || value === null) return "";
  let query = "";
  for (const [index, pair] of (Array.isArray(value) ? value : pairsOf(Object(value))).entries()) {
    const [key, item] = unpack(pair, 2);
    query += `${index > 0 ? "&" : ""}${encoded(key)}=${encoded(item)}`;
    checkText(query.length);
  }
  return query;
});

function isEmail(word: string): boolean {
  const [user, domain, ...more] = word.split("@");
  const labels = domain?.split(".") ?? [];
  const isDomain = labels.length > 1 && labels.every((label) => /^[a-z\d-]+$/i.test(label));
  return more.length === 0 && isDomain && /^[\w.!#$%&'*+/=?^`{|}~-]+$/.test(user);
}

/** The bracket before an address and the punctuation after it are dropped, as in Nunjucks. */
function linked(word: string, length: unknown, rel: string): string {
  const address = word.replace(/^(?:[(<]|&lt;)/, "").replace(/(?:[.,)]|&gt;)$/, "");
  const shown = address.substr(0, operand(length));
  if (/^https?:\/\//.test(address)) return `<a href="${address}"${rel}>${shown}</a>`;
  if (!address.startsWith("www.") && isEmail(address)) return `<a href="mailto:${address}">${address}</a>`;
  const isHost = address.startsWith("www.") || /\.(?:org|net|com)(?:[:/]|$)/.test(address);
  return isHost ? `<a href="http://${address}"${rel}>${shown}</a>` : word;
}

/**
 * The text with its addresses made into links. The result is not safe, and nothing in it is escaped.
 * @example {{ "see example.com" | urlize | safe }} => see <a href="http://example.com">example.com</a>
 */
export const urlize = declare(["length", "nofollow"], (value: unknown, length: unknown, nofollow: unknown) => {
  const rel = nofollow === true ? ' rel="nofollow"' : "";
  const most = Number.isNaN(length) ? undefined : length;
  let size = 0;
  return textFor("urlize", value).replace(/\S+/g, (word) => {
    const link = linked(word, most, rel);
    size += link.length;
    checkText(size);
    spend(4);
    return link;
  });
});

// The size is counted on the way, as a list that holds another many times over has an enormous text.
/**
 * The value as JSON, indented by `spaces`. The result is not safe.
 * @example {{ { a: [1, null] } | dump | safe }} => {"a":[1,null]}
 */
export const dump = declare(
  ["spaces"],
  (value: unknown, spaces: unknown) => {
    const depths = new Map<unknown, number>();
    let size = 0;
    function counted(this: Record<string, unknown>, key: string, item: unknown): unknown {
      const depth = spaces ? (depths.get(this) ?? 0) + 1 : 0;
      size += 1 + depth + (typeof item === "string" ? item.length : 0) + (Array.isArray(this) ? 0 : key.length);
      checkText(size);
      spend(1);
      const original = this[key];
      const shown = original instanceof Markup || original instanceof Dict ? fromPairs(pairsOf(original)) : item;
      if (spaces && typeof shown === "object") depths.set(shown, depth);
      return shown;
    }
    try {
      const text: string | undefined = JSON.stringify(value, counted, spaces as number);
      reserveText(text?.length ?? 0);
      return text;
    } catch (error) {
      if (error instanceof TypeError && /circular|cyclic/i.test(error.message))
        throw needs("dump", "a value that does not hold itself", value);
      throw error;
    }
  },
  true,
);

/**
 * The value as JSON that is safe in a script and in an attribute. Nunjucks itself has no such filter.
 * @example {{ ["<b>"] | tojson }} => ["\u003cb\u003e"]
 */
export const tojson = declare(
  ["spaces"],
  function (value: unknown, spaces: unknown) {
    const json = (dump.run.call(this, value, spaces) as string | undefined) ?? "null";
    const safeJson = json.replace(/[<>&']/g, (character) => `\\u00${character.charCodeAt(0).toString(16)}`);
    reserveText(safeJson.length);
    return new Rendered(safeJson);
  },
  true,
);
