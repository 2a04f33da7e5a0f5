// A list of attributes in braces: `{#id .class width=300}`, also as `{: .class }`.

/** A quote that a value printed has a mark after it, and so ends nothing. */
const QUOTED = String.raw`"(?!\ufdd9)(?:[^"\n]|"\ufdd9)*"(?!\ufdd9)|'(?!\ufdd9)(?:[^'\n]|'\ufdd9)*'(?!\ufdd9)`;
const ITEM = new RegExp(
  String.raw`\s*(?:([#.])([^\s{}"'=#.][^\s{}"'=#]*)|([a-z][\w:-]*)(?:=(${QUOTED}|[^\s{}"']+))?)`,
  "iy",
);
/** Braces are common in prose, so a list has to show what it is: by a colon, an id, a class or one of these names. */
const KNOWN_NAME =
  /^(?:id|class|style|title|width|height|align|loading|target|rel|lang|dir|role|start|(?:data|aria)-.+)$/;
const KNOWN_ALONE = /^(?:download|hidden|data-.+)$/;

/** The attributes in a text that is one pair of braces, or `undefined` if it is no list of attributes. */
export function readAttributes(braces: string): Map<string, string> | undefined {
  const inside = braces.slice(braces[1] === ":" ? 2 : 1, -1).trimEnd();
  const attributes = new Map<string, string>();
  // `{:ok}` is a tuple of Elixir's.
  let isKnown = /^\{:(?!\w+\})/.test(braces);
  for (ITEM.lastIndex = 0; ITEM.lastIndex < inside.length; ) {
    const item = ITEM.exec(inside);
    if (!item) return undefined;
    const [, mark, word = "", key = "", given] = item;
    const name = mark ? (mark === "#" ? "id" : "class") : key.toLowerCase();
    const value = mark === "." ? word.replaceAll(".", " ") : word || (given ?? "").replace(/^(["'])(.*)\1$/, "$2");
    isKnown ||= mark ? /^\D/.test(word) || mark === "#" : (given ? KNOWN_NAME : KNOWN_ALONE).test(name);
    attributes.set(name, name === "class" && attributes.has(name) ? `${attributes.get(name)} ${value}` : value);
  }
  return isKnown && attributes.size > 0 ? attributes : undefined;
}
