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

/** Follows a character that the features must not act on: a value's `{`, or the `>` of one of the author's tags. */
export const INERT = "\ufdd9";
/** Follows indentation that makes no code: that of a macro's HTML, or of a Jinja block's body. */
export const MARGIN = "\ufdd2";
/** Is part of every placeholder for HTML that Burin has made. */
export const STASHED = "\ufdd7";
/** After a `<`, keeps a tag from starting. It is a rare punctuation mark, so it changes the meaning of nothing else. */
export const TAG_BREAKER = "\u2e4f";
/** Ends a bare link, as any `<` does. */
const LINK_END = "<\ufdda";

/** Followed by two hexadecimal digits, stands for a character that `markdown_escape` has hidden from the parser. */
const HIDDEN = "\ufdd3";
const HIDDEN_CHARACTER = /\ufdd3([0-7][\da-f])/g;

/** An ASCII character as an entity, which any Markdown converter reads as text, in a spelling that no author uses. */
export function escapedCharacter(character: string): string {
  return `&#x${character.charCodeAt(0).toString(16).padStart(6, "0")};`;
}

/** Hides characters from the parser, so that they are text wherever they stand. */
export function hide(text: string, characters: RegExp): string {
  return text.replace(characters, (character) => HIDDEN + character.charCodeAt(0).toString(16).padStart(2, "0"));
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

/** Keeps the braces of a text from giving attributes or including a file. */
export function inertBraces(text: string): string {
  return text.includes("{") ? text.replace(/\{(?!\ufdd9)/g, `{${INERT}`) : text;
}

/** Marks the entities of escaped HTML as a value's, before it is printed into Markdown source. */
export function protect(escaped: string): string {
  const html = inertBraces(escaped);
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

/** Keeps a bare link from ending in the middle of a value's closing quote, which it would take for an entity's start. */
export function endBareLinks(text: string): string {
  return text.replace(/(?:https?:\/\/|www\.)[^\s<>]*(?=\s)/gi, (link) => {
    let end = link.length;
    while (end > 0) {
      const tail = /(?:&#00000\d\d;|[!,.:?])$/.exec(link.slice(Math.max(0, end - 10), end));
      if (!tail) break;
      end -= tail[0].length;
    }
    return link.includes(PROTECTED, end) ? link.slice(0, end) + LINK_END + link.slice(end) : link;
  });
}

/** Whether a text has anything to restore. */
export function isProtected(text: string): boolean {
  return [PROTECTED, NO_TAG, HIDDEN, INERT, LINK_END[1], TAG_BREAKER].some((mark) => text.includes(mark));
}

/** What the features act on, once the parser has run. */
const READ_LATER = /["'*+.:=[^{-]/;

/** Turns protected entities back into the characters that they stand for. With `keepsInert`, features still pass them by. */
export function restoreText(text: string, keepsInert = false): string {
  if (!isProtected(text)) return text;
  const restored = text
    .replace(/&#00000(10|3[489]|6[02]);/g, (_, code: string) => String.fromCharCode(Number(code)))
    .replace(/<\ufdda|[\ufdd1\u2e4f]/g, "")
    .replace(HIDDEN_CHARACTER, (_, code: string) => inert(characterOf(code), characterOf(code)));
  return keepsInert ? restored : restored.replaceAll(INERT, "");
}

function inert(character: string, spelling: string): string {
  return READ_LATER.test(character) ? spelling + INERT : spelling;
}

/**
 * Turns protected entities in converted HTML into ordinary ones, also where the converter escaped their `&`, and
 * removes the marks, also where it has percent-encoded them. It leaves `INERT` in text.
 */
export function restoreHtml(html: string): string {
  let text = html;
  if (text.includes("#00000")) {
    text = text.replace(/&(?:amp;|#x26;|#38;)?#00000(10|3[489]|6[02]);/g, (_, code: string) => ENTITIES[code]);
  }
  for (const mark of [NO_TAG, TAG_BREAKER]) {
    if (text.includes(mark)) text = text.replace(new RegExp(`<(/?)${mark}`, "g"), "&lt;$1").replaceAll(mark, "");
  }
  if (text.includes(LINK_END[1])) text = text.replace(/(?:<|&lt;)\ufdda/g, "");
  if (text.includes(HIDDEN)) {
    text = text
      .replace(/<(?=\/?\ufdd3)/g, "&lt;")
      .replace(HIDDEN_CHARACTER, (_, code: string) => inert(characterOf(code), spelled(characterOf(code))));
  }
  return text.includes("%E") ? restoreUrls(text) : text;
}

function spelled(character: string): string {
  return ENTITIES[character.charCodeAt(0)] ?? character;
}

function restoreUrls(html: string): string {
  return html
    .replace(/%3C%EF%B7%9A|%EF%B7%9[19]|%E2%B9%8F/g, "")
    .replace(/%EF%B7%93([0-7][\da-f])/g, (_, code: string) => encodeURI(characterOf(code)).replace(/[&']/, spelled));
}
