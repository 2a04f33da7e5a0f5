import { checkText, spendText } from "../state/limits.js";
import { str } from "./print.js";
import { charCodeAt, indexOf, slice, unitsOf } from "./string-methods.js";
import { EngineValue } from "./values.js";

/**
 * Text that is HTML already, and is printed as it is under autoescape.
 * It has the methods of a string, which give plain strings.
 */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the string methods are inherited at run time, below
export class Markup {
  readonly #text: string;

  constructor(text: string = "") {
    this.#text = typeof text === "string" ? text : String(text);
  }

  /** The length of the text in UTF-16 units. */
  get length(): number {
    return this.#text.length;
  }

  /** The text. */
  toString(): string {
    return this.#text;
  }

  /** The text. */
  valueOf(): string {
    return this.#text;
  }

  /** The text, for `JSON.stringify`. */
  toJSON(): string {
    return this.#text;
  }
}

/** The methods of a string, which every {@link (Markup:class)} has. */
export interface Markup extends Omit<string, "length" | "toString" | "valueOf"> {}

// A user's filter written for strings keeps working when a macro or a filter block hands it markup.
Object.setPrototypeOf(Markup.prototype, String.prototype);
// The line above puts String.prototype into a slow mode of V8, for the whole process. A for-in switches it back.
for (const _ in new Markup());

/** Markup that the engine put together, in which an entity stands for a character of the data. */
export class Escaped extends Markup {}

/** Marks rendered or escaped text as safe. */
export function markup(text: string): Markup {
  return new Escaped(text);
}

/** The text of a str, marked or not, and `undefined` for anything else. */
export function textOf(value: unknown): string | undefined {
  return typeof value === "string" ? value : value instanceof Markup ? value.toString() : undefined;
}

/** The text of a value that is HTML already, and `undefined` for anything else. */
export function htmlOf(value: unknown): string | undefined {
  return value instanceof Markup ? value.toString() : value instanceof EngineValue ? value.html() : undefined;
}

const SPECIAL = /["&'<>]/g;
const LONG_TEXT = 4096;
const SHORT_TEXT = 40;
/** Up to this length, looking at each character is quicker than starting a pattern. */
const TINY_TEXT = 8;
/** What `indexOf(...) >>> 0` gives when it finds nothing. */
const NOWHERE = 2 ** 32 - 1;

function entityOf(code: number): string | undefined {
  if (code > 62) return undefined;
  if (code === 38) return "&amp;";
  return code === 60 ? "&lt;" : code === 62 ? "&gt;" : code === 34 ? "&#34;" : code === 39 ? "&#39;" : undefined;
}

/** Escapes character by character. There is nothing to escape before `start`. */
function escapeShort(text: string, start: number): string {
  const length = unitsOf(text);
  let result = "";
  let copied = 0;
  for (let index = start; index < length; index++) {
    const entity = entityOf(charCodeAt.call(text, index));
    if (entity === undefined) continue;
    result += slice.call(text, copied, index) + entity;
    copied = index + 1;
  }
  return result + slice.call(text, copied);
}

/**
 * Searches for each character apart. `indexOf` reads many bytes at a time, so five such passes beat one of a pattern.
 */
function escapeBySearch(text: string): string {
  spendText(unitsOf(text));
  const next = (char: string, from: number): number => indexOf.call(text, char, from) >>> 0;
  let quote = next('"', 0);
  let ampersand = next("&", 0);
  let apostrophe = next("'", 0);
  let less = next("<", 0);
  let greater = next(">", 0);
  for (let result = "", copied = 0; ; ) {
    const at = Math.min(quote, ampersand, apostrophe, less, greater);
    if (at === NOWHERE) return copied === 0 ? text : result + slice.call(text, copied);
    result += slice.call(text, copied, at) + entityOf(charCodeAt.call(text, at));
    copied = at + 1;
    if (at === quote) quote = next('"', copied);
    else if (at === ampersand) ampersand = next("&", copied);
    else if (at === apostrophe) apostrophe = next("'", copied);
    else if (at === less) less = next("<", copied);
    else greater = next(">", copied);
  }
}

/** Works in pieces, each joined at once, so that memory stays near the size of the result. */
function escapeLong(text: string): string {
  let result = "";
  for (let start = 0; start < text.length; start += LONG_TEXT) {
    const piece = escapeBySearch(text.slice(start, start + LONG_TEXT));
    Number(piece[0]);
    result += piece;
    spendText(piece.length);
    if (result.length > text.length) checkText(result.length);
  }
  return result;
}

/** Any value as HTML text. Markup stays as it is, and anything else is printed and escaped. */
export function toHtml(value: unknown): string {
  if (typeof value !== "string") return otherToHtml(value);
  const length = unitsOf(value);
  if (length > SHORT_TEXT) return length > LONG_TEXT ? escapeLong(value) : escapeBySearch(value);
  if (length > TINY_TEXT) {
    SPECIAL.lastIndex = 0;
    return SPECIAL.test(value) ? escapeShort(value, SPECIAL.lastIndex - 1) : value;
  }
  for (let index = 0; index < length; index++) {
    const code = charCodeAt.call(value, index);
    // This matches the five special characters, and also `#`, which `escapeShort` leaves alone.
    if ((code | 5) === 39 || (code | 2) === 62) return escapeShort(value, index);
  }
  return value;
}

/** Escapes the five characters that MarkupSafe does, in its spelling. */
export const escapeText: (text: string) => string = toHtml;

function otherToHtml(value: unknown): string {
  // biome-ignore lint/style/useTemplate: for a number this is the quicker form
  if (typeof value === "number") return (value | 0) === value ? "" + value : str(value);
  return htmlOf(value) ?? toHtml(str(value));
}

/** Escapes a value for HTML, unless it is {@link Markup} already. */
// biome-ignore lint/suspicious/noShadowRestrictedNames: Jinja's name for it
export function escape(value: unknown): Markup {
  return value instanceof Markup ? value : markup(toHtml(value));
}
