// Source text to tokens, one at a time. All whitespace control happens here.
import { TemplateSyntaxError } from "../errors/errors.js";
import { locate, type Origin, positionOf } from "../errors/report.js";
import { isDigit, isNewline, isSpace, lineEnd, MINUS, PLUS, skipNewline, skipSpace, withNewlines } from "./chars.js";
import { commentHint, hintAt } from "./hints.js";
import { MOST_DIGITS, readNumber } from "./numbers.js";
import { nextOpener, type Opener, openersOf } from "./openers.js";
import { stringEnd, unescapeString } from "./strings.js";
import type { Syntax } from "./syntax.js";
import type { Token, TokenType } from "./token.js";
import { nameEnd, operatorAt, showCharacter } from "./words.js";

export function mark(type: TokenType, start: number, end: number): Token {
  return { type, word: "", value: "", start, end };
}

function withoutFinalNewline(source: string): string {
  if (source.endsWith("\r\n")) return source.slice(0, -2);
  return isNewline(source.charCodeAt(source.length - 1)) ? source.slice(0, -1) : source;
}

/** A cursor over one template's source. */
export class Lexer {
  /** Where the latest tag or output opened. */
  tagStart = 0;
  protected readonly text: string;
  private readonly openers: Opener[];
  protected at: number;
  protected state: "text" | "output" | "tag" | "lineStatement";
  /** A token that was found together with the text before it. */
  protected queued: Token | undefined = undefined;
  /** The offsets of the open brackets. Inside one, a closing delimiter is only operators. */
  private readonly brackets: number[] = [];
  private lastStart: number;
  /** The index of the first verbatim stretch that has not been passed. */
  private stretch = 0;

  constructor(
    protected readonly origin: Origin,
    protected readonly syntax: Syntax,
    protected readonly bodyStart: number,
  ) {
    this.text = syntax.keepTrailingNewline ? origin.source : withoutFinalNewline(origin.source);
    this.openers = openersOf(syntax);
    this.state = syntax.isExpression ? "output" : "text";
    this.at = bodyStart;
    this.lastStart = bodyStart;
  }

  /** The next token. The `end` token stands at the token before it, where Jinja2 reports an early end. */
  next(): Token {
    let token = this.queued;
    if (token) this.queued = undefined;
    else if (this.state !== "text") token = this.inTag();
    while (!token && this.at < this.text.length) token = this.inText();
    if (!token) return mark("end", this.lastStart, this.lastStart);
    this.lastStart = token.start;
    return token;
  }

  /** Throws a syntax error at an offset. */
  fail(reason: string, at: number, hint?: string, length?: number): never {
    throw locate(new TemplateSyntaxError(reason, { hint }), this.origin, at, length);
  }

  /** Throws a syntax error for something inside a tag, with whatever hint fits the text around it. */
  reject(reason: string, at: number, length: number): never {
    this.fail(reason, at, hintAt(this.text, this.tagStart, at, this.syntax), length);
  }

  /** Reads text up to and including the next opener. Gives nothing if there was only a comment. */
  protected inText(): Token | undefined {
    const { text, at } = this;
    const opener = this.openerFrom(at);
    if (!opener) {
      this.at = text.length;
      return this.textToken(at, text.length);
    }
    const { start } = opener;
    const rawStart = this.rawTagEnd(start, "raw");
    const kind = rawStart < 0 ? opener.kind : "raw";
    const signAt = rawStart < 0 ? opener.end : start + this.syntax.blockStartString.length;
    const sign = text.charCodeAt(signAt);
    const inside = sign === MINUS || sign === PLUS ? signAt + 1 : signAt;
    const before = this.textToken(at, this.textEnd(at, start, sign, kind !== "output"));
    let token: Token | undefined;
    if (kind === "raw") token = this.raw(start, rawStart);
    else if (kind === "comment") this.comment(start, inside);
    else if (kind === "lineComment") this.at = lineEnd(text, inside);
    else {
      this.state = kind;
      this.tagStart = start;
      this.at = inside;
      token = mark(kind === "output" ? "outputStart" : "tagStart", start, inside);
    }
    if (!before) return token;
    this.queued = token;
    return before;
  }

  /** The next opener that is in no verbatim stretch. A stretch that starts inside a tag does not count. */
  protected openerFrom(at: number): Opener | undefined {
    const { verbatim } = this.syntax;
    let opener = nextOpener(this.openers, this.text, at);
    while (opener && verbatim && this.stretch < verbatim.length && verbatim[this.stretch].start <= opener.start) {
      const { start, end } = verbatim[this.stretch++];
      if (start >= at && end > opener.start) opener = nextOpener(this.openers, this.text, end);
    }
    return opener;
  }

  private textToken(start: number, end: number): Token | undefined {
    if (start === end) return undefined;
    const value = withNewlines(this.text.slice(start, end), this.syntax.newlineSequence);
    return { type: "text", word: "", value, start, end };
  }

  /** Where the text before an opener ends, once `-` or `lstripBlocks` has taken its whitespace. */
  private textEnd(start: number, opener: number, sign: number, isBlock: boolean): number {
    const { text } = this;
    let end = opener;
    if (sign === MINUS) {
      while (end > start && isSpace(text.charCodeAt(end - 1))) end--;
      return end;
    }
    if (sign === PLUS || !isBlock || !this.syntax.lstripBlocks) return opener;
    while (end > start && isSpace(text.charCodeAt(end - 1)) && !isNewline(text.charCodeAt(end - 1))) end--;
    return end === this.bodyStart || isNewline(text.charCodeAt(end - 1)) ? end : opener;
  }

  /** Where text resumes if `closer` stands at `at`, with or without a sign; otherwise -1. */
  protected afterCloser(at: number, closer: string, isBlock: boolean): number {
    const { text } = this;
    const code = text.charCodeAt(at);
    if ((code === MINUS || (code === PLUS && isBlock)) && text.startsWith(closer, at + 1)) {
      const end = at + 1 + closer.length;
      return code === MINUS ? skipSpace(text, end) : end;
    }
    if (code !== closer.charCodeAt(0) || !text.startsWith(closer, at)) return -1;
    return isBlock && this.syntax.trimBlocks ? skipNewline(text, at + closer.length) : at + closer.length;
  }

  /** Where text resumes if a `raw` or `endraw` tag opens at `start`; otherwise -1. */
  private rawTagEnd(start: number, word: "raw" | "endraw"): number {
    const { text, syntax } = this;
    if (!text.startsWith(syntax.blockStartString, start)) return -1;
    const signAt = start + syntax.blockStartString.length;
    const sign = text.charCodeAt(signAt);
    const wordAt = skipSpace(text, sign === MINUS || sign === PLUS ? signAt + 1 : signAt);
    if (!text.startsWith(word, wordAt)) return -1;
    // In Jinja2 the opening tag takes no `+` at its end, and `trimBlocks` does not apply to it.
    return this.afterCloser(skipSpace(text, wordAt + word.length), syntax.blockEndString, word === "endraw");
  }

  private raw(opened: number, start: number): Token | undefined {
    const { text } = this;
    const { blockStartString: open, blockEndString: close } = this.syntax;
    for (let at = text.indexOf(open, start); at >= 0; at = text.indexOf(open, at + 1)) {
      this.at = this.rawTagEnd(at, "endraw");
      if (this.at >= 0) return this.textToken(start, this.textEnd(start, at, text.charCodeAt(at + open.length), true));
    }
    this.at = start;
    // Jinja2 lets a raw block or comment stay open when nothing at all follows.
    if (start === text.length) return undefined;
    const { line } = positionOf(text, opened);
    const at = positionOf(text, start).line === line ? opened : start;
    this.fail(`The "raw" tag on line ${line} is never closed`, at, `Close it with ${open} endraw ${close}.`);
  }

  private comment(opened: number, start: number): void {
    const { text, syntax } = this;
    const closer = syntax.commentEndString;
    const found = text.indexOf(closer, start);
    if (found >= 0) {
      const signed = found > start ? this.afterCloser(found - 1, closer, true) : -1;
      this.at = signed < 0 ? this.afterCloser(found, closer, true) : signed;
    } else if (start === text.length) this.at = start;
    else this.fail("This comment is never closed", opened, commentHint(text, opened, syntax), start - opened);
  }

  /** A line statement takes the blank lines after it too. */
  private afterLine(at: number): number {
    let end = skipSpace(this.text, at);
    if (end === this.text.length) return end;
    while (end > at && !isNewline(this.text.charCodeAt(end - 1))) end--;
    return end > at ? end : -1;
  }

  private closer(at: number): Token | undefined {
    const { state, syntax } = this;
    if (syntax.isExpression) return undefined;
    const closer = state === "output" ? syntax.variableEndString : syntax.blockEndString;
    const resume = state === "lineStatement" ? this.afterLine(at) : this.afterCloser(at, closer, state === "tag");
    if (resume < 0) return undefined;
    this.at = resume;
    this.state = "text";
    const end = state === "lineStatement" ? at : at + closer.length + (this.text.startsWith(closer, at) ? 0 : 1);
    return mark(state === "output" ? "outputEnd" : "tagEnd", at, end);
  }

  private inTag(): Token | undefined {
    const { text } = this;
    for (;;) {
      const { at } = this;
      const closer = this.brackets.length === 0 ? this.closer(at) : undefined;
      if (closer || at >= text.length) return closer;
      const code = text.charCodeAt(at);
      if (isSpace(code)) this.at = skipSpace(text, at + 1);
      else {
        const token = this.word(at, code);
        this.at = token.end;
        return token;
      }
    }
  }

  protected word(start: number, code: number): Token {
    const { text } = this;
    if (isDigit(code)) {
      return readNumber(text, start) ?? this.fail(`An integer can have at most ${MOST_DIGITS} digits`, start);
    }
    if (code === 0x22 || code === 0x27) return this.string(start);
    const end = nameEnd(text, start);
    if (end > start) return { type: "name", word: text.slice(start, end), value: "", start, end };
    const word = operatorAt(text, start) ?? this.reject(`Unexpected character ${showCharacter(text, start)}`, start, 1);
    if (word === "(" || word === "[" || word === "{") this.brackets.push(start);
    else if (word === ")" || word === "]" || word === "}") this.closeBracket(word, start);
    return { type: "operator", word, value: "", start, end: start + word.length };
  }

  private closeBracket(bracket: string, at: number): void {
    const opened = this.brackets.pop() ?? this.reject(`Unexpected "${bracket}"`, at, 1);
    const opener = this.text[opened];
    const wanted = opener === "(" ? ")" : opener === "[" ? "]" : "}";
    if (bracket === wanted) return;
    const { line, column } = positionOf(this.text, opened);
    this.fail(
      `Expected "${wanted}" to close the "${opener}" at line ${line}, column ${column}, found "${bracket}"`,
      at,
    );
  }

  private string(start: number): Token {
    const end = stringEnd(this.text, start);
    if (end < 0) this.fail("This string is never closed", start, `Close it with ${this.text[start]}.`);
    let value = withNewlines(this.text.slice(start + 1, end - 1), this.syntax.newlineSequence);
    if (value.includes("\\"))
      value = unescapeString(value, (reason, hint) => this.fail(reason, start, hint, end - start));
    return { type: "string", word: "", value, start, end };
  }
}

/** The lexer that a syntax asks for, at an offset in a source. */
export function lexerFor(origin: Origin, syntax: Syntax, offset: number): Lexer {
  return new (syntax.Lexer ?? Lexer)(origin, syntax, offset);
}
