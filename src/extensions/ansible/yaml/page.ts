// The text of a YAML document as it grows, and the ways to put a scalar on it.
import type { RenderContext } from "../../../runtime/state/public-types.js";

const BREAK = /[\n\u2028\u2029]/;
/** What only double quotes can hold: control characters, and characters beyond U+FFFF. */
const UNPRINTABLE = /[^\n\x20-\x7e\xa0-\ud7ff\ue000-\ufefe\uff00-\ufffd]/;
const ESCAPED = /["\\\n\u2028\u2029]|[^\x20-\x7e\xa0-\ud7ff\ue000-\ufefe\uff00-\ufffd]/gu;
const ESCAPES = new Map(
  [...'\0\x07\b\t\n\v\f\r\x1b"\\\x85\u2028\u2029'].map((char, at) => [char, '0abtnvfre"\\NLP'[at]]),
);
/** Text that would be read as syntax if it stood unquoted. */
const LOOKS_LIKE_SYNTAX = /^(?:---|\.\.\.|[ #,[\]{}&*!|>'"%@`]|[-?](?: |$))|:(?: |$)| #| $/;

/** Where a scalar stands, which limits how it can be written. */
export interface Place {
  /** The column of its later lines. */
  readonly margin: number;
  /** Whether it is inside brackets or braces. */
  readonly inFlow: boolean;
  /** Whether it is a key that must fit on one line. */
  readonly isKey: boolean;
}

export function hasLineBreak(text: string): boolean {
  return /[\r\n\x85\u2028\u2029]/.test(text);
}

function escapeChar(char: string): string {
  const hex = (char.codePointAt(0) as number).toString(16).toUpperCase();
  const [letter, digits] = hex.length <= 2 ? ["x", 2] : hex.length <= 4 ? ["u", 4] : ["U", 8];
  return `\\${ESCAPES.get(char) ?? letter + hex.padStart(digits, "0")}`;
}

export class Page {
  text = "";
  #column = 0;
  /** Whether the line holds only indentation and marks such as `-` so far. */
  #isIndentation = true;
  /** Whether the next word needs no space before it. */
  #isSeparated = true;
  #reserved = 0;
  readonly #context: RenderContext;
  readonly #width: number;

  constructor(context: RenderContext, width: number) {
    this.#context = context;
    this.#width = width;
  }

  isIndentation(): boolean {
    return this.#isIndentation;
  }

  /** A line is broken at the first chance after it has passed the width, not before. */
  isFull(): boolean {
    return this.#column > this.#width;
  }

  /** Adds text with nothing before it. */
  add(text: string): void {
    this.text += text;
    this.#column += text.length;
    this.#isIndentation = false;
    this.#isSeparated = false;
    this.#context.spend(1);
    if (this.text.length <= this.#reserved) return;
    this.#context.reserve(this.text.length);
    this.#reserved = this.text.length * 1.25;
  }

  /** Adds text, after a space if one is needed. */
  word(text: string): void {
    this.add(this.#isSeparated ? text : ` ${text}`);
  }

  /** Adds an opening bracket or brace. */
  open(bracket: string): void {
    this.word(bracket);
    this.#isSeparated = true;
  }

  /** Adds `-`, `?` or `:` at a margin. A list or mapping may start on the same line. */
  mark(mark: string, margin: number): void {
    this.moveTo(margin);
    this.word(mark);
    this.#isIndentation = true;
  }

  /** Goes to a column: on this line if it has only indentation so far, and else on a new one. */
  moveTo(margin: number): void {
    if (!this.#isIndentation || this.#column + (this.#isSeparated ? 0 : 1) > margin) this.#breakLine("\n");
    this.add(" ".repeat(margin - this.#column));
    this.#isIndentation = true;
    this.#isSeparated = true;
  }

  /** Adds a scalar in a style (`""` for plain, or `'`, `"` or `|`), or else in the next that can hold it. */
  scalar(text: string, style: string, place: Place, step: number): void {
    const needsEscapes = UNPRINTABLE.test(text) || / [\n\u2028\u2029]/.test(text);
    const isAwkward = BREAK.test(text) || LOOKS_LIKE_SYNTAX.test(text) || (place.inFlow && /[,?:[\]{}]/.test(text));
    const fitsLiteral = !place.inFlow && !place.isKey && /[^ ]$/.test(text);
    if (style === "|" && fitsLiteral && !needsEscapes) this.#literal(text, place.margin, step);
    else if (style === "|" || style === '"' || needsEscapes || /[\n\u2028\u2029] /.test(text)) {
      this.#wrapped(text.replace(ESCAPED, escapeChar), '"', place);
    } else if (style === "'" || isAwkward) this.#wrapped(text.replaceAll("'", "''"), "'", place);
    else this.#wrapped(text, "", place);
  }

  #breakLine(lineBreak: string): void {
    this.text += lineBreak;
    this.#column = 0;
    this.#isIndentation = true;
    this.#isSeparated = true;
  }

  /** A line break that a reader meets in a scalar counts as a space, so one space can be written as a break. */
  #wrapped(text: string, quote: string, { margin, isKey }: Place): void {
    this.word(quote);
    for (const { 0: piece, index } of text.matchAll(/ +|[\n\u2028\u2029]+|[^ \n\u2028\u2029]+/g)) {
      const canBreak = piece[0] === " " && !isKey && this.isFull() && index > 0 && index < text.length - 1;
      if (BREAK.test(piece)) {
        // Only an empty line is read as a line break.
        this.#breakLine(piece[0] === "\n" ? `\n${piece}` : piece);
        this.moveTo(margin);
      } else if (canBreak && (piece === " " || quote === '"')) {
        this.moveTo(margin);
        if (piece !== " ") this.add(`\\${piece.slice(1)}`);
      } else this.add(piece);
    }
    this.add(quote);
  }

  #literal(text: string, margin: number, step: number): void {
    const chomping = !text.endsWith("\n") ? "-" : /(?:^|\n)\n$/.test(text) ? "+" : "";
    this.word(`|${/^[ \n]/.test(text) ? step : ""}${chomping}`);
    for (const line of text.split("\n")) {
      this.#breakLine("\n");
      if (line !== "") this.add(" ".repeat(margin) + line);
    }
  }
}
