// A printed value has to come out of Markdown escaped exactly once, but Markdown decodes entities in text
// and keeps them in code. So a value's entities get a spelling that no author uses, which is still valid
// HTML: Markdown decodes it in text, and wherever it is left over it is known to be a value's.

const CODES: Readonly<Record<string, string>> = { amp: "38", lt: "60", gt: "62", "#34": "34", "#39": "39" };
const ENTITIES: Readonly<Record<string, string>> = { 38: "&amp;", 60: "&lt;", 62: "&gt;", 34: "&#34;", 39: "&#39;" };

/** What every protected entity starts with. */
export const PROTECTED = "&#00000";

/** Marks the entities of escaped HTML as a value's, before it is printed into Markdown source. */
export function protect(html: string): string {
  if (!html.includes("&")) return html;
  return html.replace(/&(amp|lt|gt|#34|#39);/g, (_, name: string) => `${PROTECTED}${CODES[name]};`);
}

/** Turns protected entities back into the characters that they stand for. */
export function restoreText(text: string): string {
  if (!text.includes(PROTECTED)) return text;
  return text.replace(/&#00000(3[489]|6[02]);/g, (_, code: string) => String.fromCharCode(Number(code)));
}

/** Turns protected entities in converted HTML into ordinary ones, also where the converter escaped their `&`. */
export function restoreHtml(html: string): string {
  if (!html.includes("#00000")) return html;
  return html.replace(/&(?:amp;|#x26;|#38;)?#00000(3[489]|6[02]);/g, (_, code: string) => ENTITIES[code] as string);
}
