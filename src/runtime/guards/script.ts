// Values in JavaScript and JSON.
import {
  decoded,
  entity,
  type Guard,
  isAuthored,
  isRendered,
  misplaced,
  rewriting,
  type Surroundings,
} from "./guard.js";

function unicodeEscape(character: string): string {
  return character === "\n" ? "\\n" : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

const TOKEN =
  /\s*(?:([[{])|([\]}])|([,:])|[-+]?(?:[\d.]+(?:e[-+]?\d+)?(?![\w$])|[\p{L}\p{N}_$]+(?:\.[\p{L}_$][\p{L}\p{N}_$]*)*)|"[^"\\\n\r]*(?:\\.[^"\\\n\r]*)*"|'[^'\\\n\r]*(?:\\.[^'\\\n\r]*)*')/uy;

/** Whether code is only numbers, plain names and strings, alone or in lists and dicts. Such code calls nothing. */
function isInert(code: string): boolean {
  let depth = 0;
  let followsValue = false;
  for (TOKEN.lastIndex = 0; TOKEN.lastIndex < code.length; ) {
    const token = TOKEN.exec(code);
    if (!token) return false;
    const [, opens, closes, separator] = token;
    depth += opens ? 1 : closes ? -1 : 0;
    if (depth < 0 || (separator === ":" && depth === 0) || (followsValue && !closes && !separator)) return false;
    followsValue = !opens && !separator;
  }
  return depth === 0;
}

export const guardCode: Guard = /* @__PURE__ */ rewriting((html, around, value) => {
  if (isRendered(value, around) || isInert((around.decodes ? decoded(html) : html).trim()) || isAuthored(html))
    return html;
  throw misplaced(html, "as code in a script", "Print data with |tojson, and code that you trust with |safe.");
});

/** The author's `<` or `</` and the start of a value must not end the script element, or start a comment in it. */
function keptInElement(html: string, before = ""): string {
  const ends =
    before.startsWith("<") &&
    html !== "" &&
    /^<(?:\/(?:s|sc|scr|scri|scrip|script)?$|\/script[\s/]|!)/i.test(before + html.slice(0, 8));
  return ends ? unicodeEscape(html[0]) + html.slice(1) : html;
}

/** Nunjucks writes a backslash as an entity, which is decoded in an attribute and on the way through Markdown. */
function withBackslashes(html: string, { decodes, inMarkdown }: Surroundings): string {
  return decodes || inMarkdown ? html.replaceAll("&#92;", "\\") : html;
}

const SPECIAL = /&(?:#34|#39|quot);|(?<=^|\$)\{|[\0- "'()\\`]/g;

/**
 * Changes the characters of escaped text that are special in a string, of JavaScript or CSS. `change` gets each as the
 * script or style will read it, and gives its escape or nothing.
 */
export function inString(
  html: string,
  around: Surroundings,
  change: (character: string, at: number) => string | false,
): string {
  const { before, decodes, inJson, madeBy } = around;
  let read = withBackslashes(html, around);
  // After the author's `&`, as in a query, a value could finish the entity of a quote.
  if (decodes && before === "&") read = read.replace(/^(?=#|\w+;|quot)./, entity);
  const keepsEscapes = madeBy === "backslashes" && !inJson;
  let escapedAt = -1;
  return read.replace(SPECIAL, (found, at: number) => {
    // The escapes that a value has been given already stay as they are.
    if (at === escapedAt && found >= " " && keepsEscapes) return found;
    if (found === "\\" && at !== escapedAt) {
      escapedAt = at + 1;
      const next = read.slice(at + 1, at + 2);
      if (keepsEscapes ? next >= " " : madeBy === "tojson" && next === "u") return found;
    }
    // A quote that `join` has left unescaped is in the author's separator.
    if (madeBy === "join" && (found === "'" || found === '"')) return found;
    const character = decodes ? decoded(found) : found;
    return (character.length === 1 && change(character, at)) || found;
  });
}

/** The entities of HTML stay where the browser leaves them, as such text often goes to `innerHTML`. */
export const guardString: Guard = /* @__PURE__ */ rewriting((html, around) => {
  const { opener, before, continues, inJson } = around;
  const isSpecial = (character: string, at: number): boolean => {
    if (character === opener || character === "\\") return true;
    if (opener === "`") return character === "{" && (at > 0 || before === "$" || continues === true);
    return character === "\n" || character === "\r" || (inJson === true && character < " ");
  };
  return keptInElement(
    inString(html, around, (character, at) => isSpecial(character, at) && unicodeEscape(character)),
    before,
  );
});

export const guardScriptComment: Guard = /* @__PURE__ */ rewriting((html, around) => {
  const { opener, before } = around;
  if (opener === "//") return keptInElement(html.replace(/[\n\r\u2028\u2029]/g, unicodeEscape), before);
  return keptInElement(keptInComment(html, around), before);
});

/** Text for a block comment, of JavaScript or CSS. */
export function keptInComment(html: string, { before, continues, after }: Surroundings): string {
  const inner = html.replaceAll("*/", "* /");
  const head = inner.startsWith("/") && (before === "*" || continues) ? " " : "";
  const endsInStar = inner === "" ? before === "*" || continues : inner.endsWith("*");
  return head + inner + (endsInStar && after === "/" ? " " : "");
}

function isPattern(text: string): boolean {
  try {
    return Boolean(new RegExp(text));
  } catch {
    return false;
  }
}

/** A value may be a pattern. One that could end the literal is matched as the text that it is. */
export const guardPattern: Guard = /* @__PURE__ */ rewriting((html, around) => {
  const { opener, before, continues } = around;
  if (html === "") return before === "/" && !continues ? "(?:)" : "";
  const read = withBackslashes(html, around);
  const unescaped = read.replace(/\\./g, "x");
  const outside = opener === "/" ? unescaped.replace(/\[[^[\]\\\n\r]*\]/g, "x") : unescaped;
  return /^[*!]|[/[\]\\\n\r\u2028\u2029]/.test(outside) || !isPattern(read)
    ? decoded(html).replace(/\W/g, unicodeEscape)
    : html;
});
