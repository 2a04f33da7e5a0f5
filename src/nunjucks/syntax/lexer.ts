// Where Nunjucks cuts source into tokens differently: white space, raw blocks, names, numbers, strings and patterns.
import { positionOf } from "../../errors/report.js";
import { isDigit, MINUS } from "../../lexer/chars.js";
import { Lexer, mark } from "../../lexer/lexer.js";
import { stringEnd } from "../../lexer/strings.js";
import type { Token } from "../../lexer/token.js";

const SPACE = /\s/;
/** A name runs up to the next space or operator, so `$el` and `1e3` are names. */
const WORD = /[^ \n\t\r\u00a0()[\]{}%*+\-~/#,:|.<>=!]+/y;
const LONE_SIGN = /[()[\]{}#!]/;
const FRACTION = /\.\d*/y;
const PATTERN = /r\/(?:[^/]|(?<=\\)\/)*\/[gimy]*/y;
const RAW_OPENER = /\s*(raw|verbatim)\s*/y;
const SET_BLOCK = /^-?\s*set\s[^=]*$/;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r" };

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function skipSpace(text: string, at: number): number {
  let end = at;
  while (end < text.length && SPACE.test(text[end])) end++;
  return end;
}

/** Line ends are kept as they are written, and `+` is never white space control. */
export class NunjucksLexer extends Lexer {
  /** Whether a `raw` tag ended in a `-`. Nunjucks applies that to the text after the whole block. */
  private trimsNext = false;

  protected override inText(): Token | undefined {
    const { text, syntax } = this;
    const start = this.trimsNext ? skipSpace(text, this.at) : this.at;
    this.trimsNext = false;
    const opener = this.openerFrom(start);
    if (!opener) {
      this.at = text.length;
      return this.stretchOf(start, text.length);
    }
    const { kind } = opener;
    const trims = text.charCodeAt(opener.end) === MINUS;
    const inside = trims ? opener.end + 1 : opener.end;
    const isIndented = kind === "tag" && syntax.lstripBlocks;
    const before = this.stretchOf(start, this.endOfText(start, opener.start, trims, isIndented));
    let token: Token | undefined;
    if (kind === "comment") this.skipComment(opener.start, opener.end);
    else {
      const raw = kind === "tag" ? matchAt(RAW_OPENER, text, inside) : null;
      const bodyStart = raw ? this.afterRawOpener(inside + raw[0].length) : -1;
      if (raw && bodyStart >= 0) token = this.rawBody(raw[1], opener.start, bodyStart);
      else {
        this.state = kind === "output" ? "output" : "tag";
        this.tagStart = opener.start;
        this.at = inside;
        token = mark(kind === "output" ? "outputStart" : "tagStart", opener.start, inside);
      }
    }
    if (!before) return token;
    this.queued = token;
    return before;
  }

  private stretchOf(start: number, end: number): Token | undefined {
    return start < end ? { type: "text", word: "", value: this.text.slice(start, end), start, end } : undefined;
  }

  private endOfText(start: number, opener: number, trims: boolean, isIndented: boolean): number {
    const { text } = this;
    if (!trims && !isIndented) return opener;
    let end = opener;
    while (end > start && SPACE.test(text[end - 1]) && (trims || text[end - 1] !== "\n")) end--;
    return trims || end === this.bodyStart || text[end - 1] === "\n" ? end : opener;
  }

  protected override afterCloser(at: number, closer: string, isBlock: boolean): number {
    const { text } = this;
    if (text.charCodeAt(at) === MINUS && text.startsWith(closer, at + 1)) {
      const end = at + 1 + closer.length;
      // Nunjucks ignores the `-` that ends the opening tag of a `set` block, and the output of real templates shows it.
      const opensSetBlock =
        isBlock && SET_BLOCK.test(text.slice(this.tagStart + this.syntax.blockStartString.length, at));
      return opensSetBlock ? this.afterNewline(end) : skipSpace(text, end);
    }
    if (!text.startsWith(closer, at)) return -1;
    return isBlock ? this.afterNewline(at + closer.length) : at + closer.length;
  }

  private afterNewline(at: number): number {
    if (!this.syntax.trimBlocks) return at;
    return this.text.startsWith("\r\n", at) ? at + 2 : this.text[at] === "\n" ? at + 1 : at;
  }

  /** Neither `trimBlocks` nor `lstripBlocks` applies to a comment. */
  private skipComment(opened: number, inside: number): void {
    const { text } = this;
    const closer = this.syntax.commentEndString;
    const found = text.indexOf(closer, inside);
    if (found < 0) this.fail("This comment is never closed", opened, `Close it with ${closer}.`, inside - opened);
    const end = found + closer.length;
    this.at = text.charCodeAt(found - 1) === MINUS ? skipSpace(text, end) : end;
  }

  private afterRawOpener(at: number): number {
    const trims = this.text.charCodeAt(at) === MINUS;
    const closer = this.syntax.blockEndString;
    if (!this.text.startsWith(closer, trims ? at + 1 : at)) return -1;
    this.trimsNext = trims;
    return this.afterNewline((trims ? at + 1 : at) + closer.length);
  }

  /** Raw blocks nest, and only a tag without white space control opens or closes one inside. */
  private rawBody(word: string, opened: number, start: number): Token | undefined {
    const { text } = this;
    const { blockStartString: open, blockEndString: close } = this.syntax;
    const inner = new RegExp(`\\s*(end)?${word}\\s*`, "y");
    let depth = 1;
    for (let at = text.indexOf(open, start); at >= 0; at = text.indexOf(open, at + 1)) {
      const tag = matchAt(inner, text, at + open.length);
      if (!tag || !text.startsWith(close, inner.lastIndex)) continue;
      depth += tag[1] ? -1 : 1;
      if (depth > 0) continue;
      this.at = inner.lastIndex + close.length;
      return this.stretchOf(start, at);
    }
    const { line } = positionOf(text, opened);
    const hint = `Close it with ${open} end${word} ${close}, which takes no "-".`;
    return this.fail(`The "${word}" tag on line ${line} is never closed`, opened, hint);
  }

  /** A pattern is a string token whose source starts with `r`, and whose value is `/pattern/flags`. */
  protected override word(start: number, code: number): Token {
    const { text } = this;
    const token = (type: Token["type"], word: string, value: Token["value"], length: number): Token => ({
      type,
      word,
      value,
      start,
      end: start + length,
    });
    if (code === 0x22 || code === 0x27) {
      const end = stringEnd(text, start);
      if (end < 0) this.fail("This string is never closed", start, `Close it with ${text[start]}.`);
      const value = text.slice(start + 1, end - 1).replace(/\\(.)/gs, (_, char: string) => ESCAPES[char] ?? char);
      return token("string", "", value, end - start);
    }
    if (text.startsWith("r/", start)) {
      const [pattern] =
        matchAt(PATTERN, text, start) ??
        this.fail("This pattern is never closed", start, 'Close it with "/". To divide r, write a space after it.');
      return token("string", "", pattern.slice(1), pattern.length);
    }
    if (text.startsWith("===", start) || text.startsWith("!==", start))
      return token("operator", text.slice(start, start + 3), "", 3);
    const word = matchAt(WORD, text, start)?.[0];
    // A custom tag may read anything as plain words, such as `:)` or `#top`. So in a tag brackets need not match.
    if (word === undefined && this.state === "tag" && LONE_SIGN.test(text[start]) && !text.startsWith("!=", start))
      return token("operator", text[start], "", 1);
    if (word === undefined) return super.word(start, code);
    if (!isDigit(code) || /\D/.test(word)) return token("name", word, "", word.length);
    const number = word + (matchAt(FRACTION, text, start + word.length)?.[0] ?? "");
    return token(number === word ? "integer" : "float", "", Number(number), number.length);
  }
}
