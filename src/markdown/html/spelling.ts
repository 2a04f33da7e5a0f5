// How text is spelled in the parsers' HTML.

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const CHARACTERS: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', "#34": '"', "#39": "'" };

/** Escapes text for an element or a quoted attribute. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** The text for HTML without tags, as a parser wrote it. */
export function unescapeHtml(html: string): string {
  return html.replace(/&(amp|lt|gt|quot|#3[49]);/g, (_, name: string) => CHARACTERS[name]);
}

/** Escapes the angle brackets in a piece of a tag. After that, every `<` in a parser's HTML starts a tag. */
export function escapeBrackets(html: string): string {
  return html.replace(/[<>]/g, (bracket) => ENTITIES[bracket]);
}
