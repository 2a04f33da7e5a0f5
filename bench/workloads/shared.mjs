const SPECIAL = /[&<>"']/;
const WORDS = (
  "copper plate line ink paper press proof edge burr shade light hand tool steel point curve mark print state wipe " +
  "the of and a to in is with for on that by from as at every when fine deep slow"
).split(" ");

/** The escape function of the hand-written renderers: one cheap test, then one pass. */
export function esc(text) {
  if (!SPECIAL.test(text)) return text;
  let out = "";
  let start = 0;
  for (let index = 0; index < text.length; index++) {
    let entity;
    switch (text.charCodeAt(index)) {
      case 34:
        entity = "&#34;";
        break;
      case 38:
        entity = "&amp;";
        break;
      case 39:
        entity = "&#39;";
        break;
      case 60:
        entity = "&lt;";
        break;
      case 62:
        entity = "&gt;";
        break;
      default:
        continue;
    }
    out += text.slice(start, index) + entity;
    start = index + 1;
  }
  return out + text.slice(start);
}

/** Joins the lines of each template without their indentation, since Pug prints no whitespace between tags. */
export function compact(templates) {
  return Object.fromEntries(Object.entries(templates).map(([name, text]) => [name, text.replace(/\n\s*/g, "")]));
}

/** `count` words, always the same for one seed. */
export function words(count, seed) {
  let state = seed + 1;
  return Array.from({ length: count }, () => {
    state = (state * 48271) % 2147483647;
    return WORDS[state % WORDS.length];
  }).join(" ");
}

/** A list of `count` items made from their index. */
export const list = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Data as an application has it, parsed from JSON, so that no string is still a rope. */
export const parsed = (data) => JSON.parse(JSON.stringify(data));

export const capitalize = (text) => text.charAt(0).toUpperCase() + text.slice(1).toLowerCase();
