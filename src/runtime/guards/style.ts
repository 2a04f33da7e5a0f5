// Values in CSS.
import { decoded, type Guard, isAuthored, isRendered, rewriting } from "./guard.js";
import { inString, keptInComment } from "./script.js";

function hexEscape(character: string): string {
  return `\\${character.charCodeAt(0).toString(16).padStart(6, "0")}`;
}

const RUNS_SCRIPT = /expression\s*\(|(?:java|vb)script\s*:|@import/i;
const CLOSED = /\/\*[^*]*\*+(?:[^*/][^*]*\*+)*\/|\burl\([^\s"'()\\]*\)|"[^"\\\n\r\f]*"|'[^'\\\n\r\f]*'/gi;
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

/** Whether CSS closes all that it opens, and nothing else. Unless it stands first, it ends no declaration or rule. */
function staysInPlace(css: string, isFirst: boolean | undefined): boolean {
  if (RUNS_SCRIPT.test(css) || css.lastIndexOf("/*") > css.lastIndexOf("*/")) return false;
  const bare = css.replace(CLOSED, "x");
  if (/["'\\]|\/\*|url\([^x]/i.test(bare) || (!isFirst && /[{}]|;\s*\S/.test(bare))) return false;
  const open: string[] = [];
  for (const [bracket] of bare.matchAll(/[()[\]{}]/g)) {
    if (bracket in CLOSERS) open.push(CLOSERS[bracket]);
    else if (open.pop() !== bracket) return false;
  }
  return open.length === 0;
}

/** What would leave its place becomes one word, which no property takes. */
export const guardStyle: Guard = /* @__PURE__ */ rewriting((html, around, value) => {
  if (
    isRendered(value, around) ||
    staysInPlace(around.decodes ? decoded(html) : html, around.isFirst) ||
    isAuthored(html)
  )
    return html;
  return decoded(html).replace(/[^\w\u0080-\uffff-]/g, hexEscape);
});

/** For a string, a comment, and a `url(` without quotes. */
export const guardStyleText: Guard = /* @__PURE__ */ rewriting((html, around, value) => {
  const { opener } = around;
  if (opener === "/*") return keptInComment(html, around);
  if (opener === "url(" && isRendered(value, around) && /^(?:"[^"\\\n]*"|'[^'\\\n]*')$/.test(html)) return html;
  const ends = opener === "url(" ? /[^{`]/ : /[\n\f\r\\]/;
  return inString(html, around, (character) => (character === opener || ends.test(character)) && hexEscape(character));
});
