// A printed value has to come out of Markdown escaped exactly once, but Markdown decodes entities in text
// and keeps them in code. So a value's entities get a spelling that no author uses, which is still valid
// HTML: Markdown decodes it in text, and wherever it is left over it is known to be a value's.

const CODES: Readonly<Record<string, string>> = { amp: "38", lt: "60", gt: "62", "#34": "34", "#39": "39" };
const ENTITIES: Readonly<Record<string, string>> = {
  10: "\n",
  38: "&amp;",
  60: "&lt;",
  62: "&gt;",
  34: "&#34;",
  39: "&#39;",
};

/** What every protected entity starts with. */
export const PROTECTED = "&#00000";

/**
 * Stands between the author's `<` or `</` and a value, which could otherwise name a tag: `<{{ url }}>` is how
 * Markdown writes a link. It is a noncharacter, which no entity can spell, and is gone from the output.
 */
export const NO_TAG = "\ufdd1";

/** Followed by two hexadecimal digits, stands for a character that `markdown_escape` has hidden from the parser. */
const HIDDEN = "\ufdd3";
const HIDDEN_CHARACTER = /\ufdd3([0-7][\da-f])/g;

/** An ASCII character as an entity, which any Markdown converter reads as text, in a spelling that no author uses. */
export function escapedCharacter(character: string): string {
  return `&#x${character.charCodeAt(0).toString(16).padStart(6, "0")};`;
}

/** Hides what `markdown_escape` wrote. As an entity it would stay in code, and could still be part of a bare link. */
export function hideEscaped(text: string): string {
  return text.includes("&#x0000")
    ? text.replace(/&#x0000([0-7][\da-f]);/gi, (_, code) => HIDDEN + code.toLowerCase())
    : text;
}

function characterOf(code: string): string {
  return String.fromCharCode(Number.parseInt(code, 16));
}

/** Marks the entities of escaped HTML as a value's, before it is printed into Markdown source. */
export function protect(html: string): string {
  if (!html.includes("&")) return protectCode(html);
  // A value may itself spell a protected entity, which must not be decoded a second time.
  const apart = html.replaceAll("&amp;#00000", `&amp;${NO_TAG}#00000`);
  return protectCode(apart.replace(/&(amp|lt|gt|#34|#39);/g, (_, name: string) => `${PROTECTED}${CODES[name]};`));
}

/** Hides the blank lines in `<pre>` elements: one would end the HTML block, and the code would be read as Markdown. */
export function protectCode(html: string): string {
  if (!html.includes("<pre")) return html;
  return html.replace(/(?<![^\n])<pre[ >][\s\S]*?(<\/pre>|$)/g, (element, end) =>
    end ? element.replace(/\n(?=[ \t]*\n)/g, `${PROTECTED}10;`) : element,
  );
}

/** Whether a text has anything to restore. */
export function isProtected(text: string): boolean {
  return text.includes(PROTECTED) || text.includes(NO_TAG) || text.includes(HIDDEN);
}

/** Turns protected entities back into the characters that they stand for. */
export function restoreText(text: string): string {
  if (!isProtected(text)) return text;
  return text
    .replace(/&#00000(10|3[489]|6[02]);/g, (_, code: string) => String.fromCharCode(Number(code)))
    .replaceAll(NO_TAG, "")
    .replace(HIDDEN_CHARACTER, (_, code: string) => characterOf(code));
}

/** Turns protected entities in converted HTML into ordinary ones, also where the converter escaped their `&`. */
export function restoreHtml(html: string): string {
  const restored = html.includes("#00000")
    ? html.replace(/&(?:amp;|#x26;|#38;)?#00000(10|3[489]|6[02]);/g, (_, code: string) => ENTITIES[code] as string)
    : html;
  if (!restored.includes(NO_TAG) && !restored.includes(HIDDEN)) return restored;
  return restored
    .replace(/<(?=\/?[\ufdd1\ufdd3])/g, "&lt;")
    .replaceAll(NO_TAG, "")
    .replace(HIDDEN_CHARACTER, (_, code: string) => ENTITIES[Number.parseInt(code, 16)] ?? characterOf(code));
}

/** Restores what a converter has percent-encoded in URLs. */
export function restoreUrls(html: string): string {
  return html
    .replaceAll(encodeURI(NO_TAG), "")
    .replace(/%EF%B7%93([0-7][\da-f])/g, (_, code: string) =>
      encodeURI(characterOf(code)).replace(/[&']/, (mark) => ENTITIES[mark.charCodeAt(0)]),
    );
}
