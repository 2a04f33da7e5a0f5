import { characterEntities } from "character-entities";
import { characterEntitiesLegacy } from "character-entities-legacy";
import type { Builtin } from "../../runtime/calls/builtin.js";
import { spend, spendText } from "../../runtime/state/limits.js";
import { htmlOf } from "../../runtime/values/markup.js";
import { str } from "../../runtime/values/print.js";
import { SPACE, strip } from "../../runtime/values/strings.js";
import { replaceEach, TextBuilder } from "../text-builder.js";

const OPENER = "<!--";
/** HTML reads the references 128 to 159 as Windows-1252. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const LONGEST_LEGACY_NAME = 6;

/** The stretches of a text that are kept so far. Characters can be taken back from the end. */
class Kept {
  readonly #text: string;
  /** The start and end of each stretch, none of them empty. */
  #bounds = new Int32Array(16);
  #size = 0;

  constructor(text: string) {
    this.#text = text;
  }

  add(start: number, end: number): void {
    if (end <= start) return;
    if (this.#size === this.#bounds.length) {
      const full = this.#bounds;
      this.#bounds = new Int32Array(this.#size * 2);
      this.#bounds.set(full);
    }
    this.#bounds[this.#size++] = start;
    this.#bounds[this.#size++] = end;
  }

  /** The last three characters. */
  tail(): string {
    let tail = "";
    for (let at = this.#size; at > 0 && tail.length < 3; at -= 2) {
      const end = this.#bounds[at - 1];
      tail = this.#text.slice(Math.max(this.#bounds[at - 2], end - 3 + tail.length), end) + tail;
    }
    return tail;
  }

  takeBack(count: number): void {
    for (let left = count; left > 0; left--) {
      if (--this.#bounds[this.#size - 1] === this.#bounds[this.#size - 2]) this.#size -= 2;
    }
  }

  text(): string {
    const result = new TextBuilder();
    for (let at = 0; at < this.#size; at += 2) result.add(this.#text.slice(this.#bounds[at], this.#bounds[at + 1]));
    return result.text();
  }
}

/** The offset after the comment whose opener ends at `body`, or -1. The opener's dashes count towards `-->`. */
function commentEnd(text: string, body: number): number {
  if (text.startsWith(">", body)) return body + 1;
  if (text.startsWith("->", body)) return body + 2;
  const closer = text.indexOf("-->", body);
  return closer < 0 ? -1 : closer + 3;
}

/** Removing a comment can bring the halves of another opener together, and MarkupSafe removes that one too. */
function removeComments(text: string): string {
  if (!text.includes(OPENER)) return text;
  const kept = new Kept(text);
  let position = 0;
  for (;;) {
    spend(4);
    const tail = kept.tail();
    const joined = (tail + text.slice(position, position + 3)).indexOf(OPENER);
    const borrowed = joined < 0 ? 0 : tail.length - joined;
    const start = borrowed > 0 ? position : text.indexOf(OPENER, position);
    const end = start < 0 ? -1 : commentEnd(text, start + OPENER.length - borrowed);
    if (end < 0) break;
    kept.takeBack(borrowed);
    kept.add(position, start);
    position = end;
  }
  kept.add(position, text.length);
  return kept.text();
}

function removeTags(text: string): string {
  const result = new TextBuilder();
  let position = 0;
  for (let start = text.indexOf("<"); start >= 0; start = text.indexOf("<", position)) {
    const end = text.indexOf(">", start);
    if (end < 0) break;
    result.add(text.slice(position, start));
    position = end + 1;
  }
  result.add(text.slice(position));
  return result.text();
}

function numbered(code: number): string {
  if (code === 0 || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) return "\ufffd";
  if (code >= 128 && code < 160) return WINDOWS_1252[code - 128];
  const control = code < 32 ? code !== 9 && code !== 10 && code !== 12 && code !== 13 : code === 127;
  const noncharacter = (code >= 0xfdd0 && code <= 0xfdef) || (code & 0xfffe) === 0xfffe;
  return control || noncharacter ? "" : String.fromCodePoint(code);
}

function decodeReference(reference: string): string {
  if (reference[1] === "#") {
    const hex = reference[2] === "x" || reference[2] === "X";
    return numbered(Number.parseInt(reference.slice(hex ? 3 : 2), hex ? 16 : 10));
  }
  const name = reference.slice(1, -1);
  if (reference.endsWith(";") && Object.hasOwn(characterEntities, name)) return characterEntities[name];
  // The oldest entities need no semicolon, and may run into the text after them.
  for (let end = Math.min(reference.length, LONGEST_LEGACY_NAME + 1); end > 2; end--) {
    spend(4);
    const legacy = reference.slice(1, end);
    if (characterEntitiesLegacy.includes(legacy)) return characterEntities[legacy] + reference.slice(end);
  }
  return reference;
}

/** Python's `html.unescape`. */
function unescapeHtml(text: string): string {
  return replaceEach(text, /&(?:#\d+|#x[\da-f]+|[a-z\d]{2,32});?/gi, decodeReference);
}

/** The text of some HTML, as MarkupSafe's `striptags` gives it. */
function stripTags(html: string): string {
  spendText(html.length);
  const text = strip(removeTags(removeComments(html)));
  // Printable ASCII with single spaces, the usual case, has nothing to collapse.
  const spaced = /[^ -~]| {2}/.test(text);
  return unescapeHtml(spaced ? replaceEach(text, new RegExp(`(?! [^${SPACE}])[${SPACE}]+`, "g"), () => " ") : text);
}

/**
 * Removes tags and comments, collapses white space and decodes entities.
 * @example {{ "<p>Fish &amp;   <b>chips</b></p>"|striptags }} => Fish & chips
 */
export const striptags: Builtin = {
  run(value: unknown): string {
    return stripTags(htmlOf(value) ?? str(value));
  },
};
