import { checkText, spendText } from "./limits.js";
import { str } from "./print.js";
import { charCodeAt, slice } from "./string-methods.js";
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

export interface Markup extends Omit<string, "length" | "toString" | "valueOf"> {}

// A user's filter written for strings keeps working when a macro or a filter block hands it markup.
Object.setPrototypeOf(Markup.prototype, String.prototype);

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

function entityOf(code: number): string {
  return code === 38 ? "&amp;" : code === 60 ? "&lt;" : code === 62 ? "&gt;" : code === 34 ? "&#34;" : "&#39;";
}

/** Goes on from the match that `SPECIAL` has just made. */
function escapeMatches(text: string): string {
  let result = "";
  let copied = 0;
  do {
    const index = SPECIAL.lastIndex - 1;
    result += slice.call(text, copied, index) + entityOf(charCodeAt.call(text, index));
    copied = index + 1;
  } while (SPECIAL.test(text));
  return result + slice.call(text, copied);
}

/** Works in pieces, each joined at once, so that memory stays near the size of the result. */
function escapeLong(text: string): string {
  spendText(text.length);
  if (text.search(SPECIAL) < 0) return text;
  let result = "";
  for (let start = 0; start < text.length; start += LONG_TEXT) {
    const piece = escapeText(text.slice(start, start + LONG_TEXT));
    Number(piece[0]);
    result += piece;
    spendText(piece.length);
    if (result.length > text.length) checkText(result.length);
  }
  return result;
}

/** Escapes the five characters that MarkupSafe does, in its spelling. */
export function escapeText(text: string): string {
  if (`${text}`.length > LONG_TEXT) return escapeLong(text);
  // A stack overflow may have cut the last search short.
  SPECIAL.lastIndex = 0;
  return SPECIAL.test(text) ? escapeMatches(text) : text;
}

/** Any value as HTML text: markup as it is, anything else printed and escaped. */
export function toHtml(value: unknown): string {
  if (typeof value === "string") return escapeText(value);
  if (typeof value === "number") return (value | 0) === value ? `${value}` : str(value);
  return htmlOf(value) ?? escapeText(str(value));
}

/** Escapes a value for HTML, unless it is {@link Markup} already. */
// biome-ignore lint/suspicious/noShadowRestrictedNames: Jinja's name for it
export function escape(value: unknown): Markup {
  return value instanceof Markup ? value : markup(toHtml(value));
}
