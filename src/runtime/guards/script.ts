// Values in JavaScript and JSON.
import { decoded, type Guard, isAuthored, isRendered, misplaced, rewriting } from "./guard.js";

function unicodeEscape(character: string): string {
  return character === "\n" ? "\\n" : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

const TOKEN =
  /\s*(?:([[{])|([\]}])|([,:])|[-+]?(?:[\d.]+(?:e[-+]?\d+)?(?![\w$])|[\p{L}\p{N}_$]+)|"[^"\\\n\r]*(?:\\.[^"\\\n\r]*)*"|'[^'\\\n\r]*(?:\\.[^'\\\n\r]*)*')/uy;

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

// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON has to escape them
const NEEDS_A_LOOK = /\\u[\da-f]{4}|&(?:#34|#39|#92|quot);|(?<=^|\$)\{|[\0-\x1f"'\\`]/g;

/** The entities of HTML stay where the browser leaves them, as such text often goes to `innerHTML`. */
export const guardString: Guard = /* @__PURE__ */ rewriting(
  (html, { opener, before, decodes, inJson, inMarkdown, madeBy }) => {
    const escaped = html.replace(NEEDS_A_LOOK, (found, at: number) => {
      if (found.startsWith("\\u")) return madeBy === "tojson" ? found : unicodeEscape("\\") + found.slice(1);
      // On its way through Markdown, Nunjucks' entity for a backslash is decoded too.
      const character = decodes || (inMarkdown && found === "&#92;") ? decoded(found) : found;
      if (character === opener || character === "\\") return unicodeEscape(character);
      if (opener === "`")
        return character === "{" && (at > 0 || before === "$" || before === "") ? unicodeEscape("{") : found;
      return character === "\n" || character === "\r" || (inJson && character < " ") ? unicodeEscape(character) : found;
    });
    return keptInElement(escaped, before);
  },
);

export const guardScriptComment: Guard = /* @__PURE__ */ rewriting((html, { opener, before, after }) => {
  if (opener === "//") return keptInElement(html.replace(/[\n\r\u2028\u2029]/g, unicodeEscape), before);
  return keptInElement(keptInComment(html, before, after), before);
});

/** Text for a block comment, of JavaScript or CSS. An empty `before` stands for other data. */
export function keptInComment(html: string, before?: string, after?: string): string {
  const inner = html.replaceAll("*/", "* /");
  const head = inner.startsWith("/") && (before === "*" || before === "") ? " " : "";
  return head + inner + (after?.startsWith("/") && (inner || before)?.endsWith("*") ? " " : "");
}

function isPattern(text: string): boolean {
  try {
    return Boolean(new RegExp(text));
  } catch {
    return false;
  }
}

/** A value may be a pattern. One that could end the literal is matched as the text that it is. */
export const guardPattern: Guard = /* @__PURE__ */ rewriting((html, { opener, before }) => {
  if (html === "") return before === "/" ? "(?:)" : "";
  const unescaped = html.replaceAll("&#92;", "\\").replace(/\\./g, "x");
  const outside = opener === "/" ? unescaped.replace(/\[[^[\]\\\n\r]*\]/g, "x") : unescaped;
  return /^[*!]|[/[\]\\\n\r\u2028\u2029]/.test(outside) || !isPattern(html)
    ? decoded(html).replace(/\W/g, unicodeEscape)
    : html;
});
