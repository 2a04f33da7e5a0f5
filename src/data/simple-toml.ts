// Reads the TOML that people write in front matter, many times faster than the library.
// Whatever is not plainly of that form is left to the library; a property test holds the two together.
import { parseDate } from "./dates.js";
import type { Dict } from "./values.js";

/** A name that is no number keeps its place in an object. */
const NAME = String.raw`[A-Za-z][\w-]*`;
const SCALAR = String.raw`"(?:[^"\\\n]|\\["\\bfnrt])*"|'[^'\n]*'|true|false|\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d:[0-5]\d(?:Z|[-+]\d\d:[0-5]\d)?)?|0|[1-9]\d{0,14}`;
const LIST = String.raw`\[[ \n]*(?:(?:${SCALAR})[ \n]*(?:,[ \n]*|(?=\])))*\]`;
const LONG_TEXT = String.raw`"""\n?((?:[^"\\]|\\[\n"\\nt]|""?(?!"))*)"""|'''\n?((?:[^']|''?(?!'))*)'''`;
const LINE = new RegExp(
  String.raw` *(?:(?:\[(${NAME})\]|(${NAME}) *= *(${LONG_TEXT}|${LIST}|${SCALAR})) *)?(?:#.*)?(?:\n|$)`,
  "y",
);
const ITEMS = new RegExp(SCALAR, "g");
/** Control characters and tabs. */
const UNUSUAL = /[^\P{Cc}\n]/u;

/** It is `null` for a day that does not exist. */
function scalar(text: string): unknown {
  if (text[0] === "'") return text.slice(1, -1);
  return /^\d{4}-/.test(text) ? (parseDate(text) ?? null) : JSON.parse(text);
}

function short(text: string): unknown {
  return text[0] === "[" ? (text.match(ITEMS) ?? []).map(scalar) : scalar(text);
}

/** Keys with plain values and lists of them, perhaps in tables of one level, or `undefined` for any other text. */
export function parseSimpleToml(text: string): Dict | undefined {
  if (UNUSUAL.test(text)) return undefined;
  const root: Record<string, unknown> = {};
  let table = root;
  for (LINE.lastIndex = 0; LINE.lastIndex < text.length; ) {
    const line = LINE.exec(text);
    if (!line) return undefined;
    const [, header, key, written, long, longLiteral] = line;
    if (header) {
      if (header in root) return undefined;
      table = {};
      root[header] = table;
    } else if (key) {
      // A backslash at the end of a line joins it to the next.
      const longText = long?.replace(/\\\n[ \n]*|(\\.)/g, (_, escaped) => (escaped ? JSON.parse(`"${escaped}"`) : ""));
      const value = longText ?? longLiteral ?? short(written);
      if (key in table || value === null || (Array.isArray(value) && value.includes(null))) return undefined;
      table[key] = value;
    }
  }
  return root;
}
