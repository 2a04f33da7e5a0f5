// The parser's view of the tokens: the current one, one of lookahead, and the depth of the tree so far.
import { LimitError } from "../errors/errors.js";
import { locate, type Origin, positionOf } from "../errors/report.js";
import { type Lexer, lexerFor } from "../lexer/lexer.js";
import type { Syntax } from "../lexer/syntax.js";
import type { Token } from "../lexer/token.js";

/** Reads the tokens of one template. */
export class Cursor {
  /** The token to be read next. */
  token: Token;
  /** The end of the token read last. */
  lastEnd = 0;
  /** Is told of each token that is read. */
  onToken: ((token: Token) => void) | undefined = undefined;
  private ahead: Token | undefined = undefined;
  private lexer: Lexer;
  protected depth = 0;
  /** The greatest depth in the chain being read. Each further link pushes all that came before one level down. */
  private peak = 0;

  constructor(
    readonly origin: Origin,
    readonly syntax: Syntax,
    private readonly nesting: number,
    bodyStart: number,
  ) {
    this.lexer = lexerFor(origin, syntax, bodyStart);
    this.token = this.lexer.next();
  }

  /** Goes on at an offset in the template's text, after the tokens `first` and `second` if they are given. */
  restart(offset: number, first?: Token, second?: Token): void {
    this.lexer = lexerFor(this.origin, this.syntax, offset);
    this.ahead = second;
    this.token = first ?? this.lexer.next();
  }

  /** Reads the current token. */
  next(): Token {
    const { token } = this;
    this.token = this.ahead ?? this.lexer.next();
    this.ahead = undefined;
    this.lastEnd = token.end;
    this.onToken?.(token);
    return token;
  }

  /** The token after the current one. */
  peek(): Token {
    this.ahead ??= this.lexer.next();
    return this.ahead;
  }

  /** Whether the current token is this name or operator. */
  at(word: string): boolean {
    return this.token.word === word;
  }

  /** Reads the name or operator if it is there. */
  accept(word: string): boolean {
    if (this.token.word !== word) return false;
    this.next();
    return true;
  }

  /** Reads two words if both are there. */
  acceptPair(first: string, second: string): boolean {
    if (this.token.word !== first || this.peek().word !== second) return false;
    this.next();
    this.next();
    return true;
  }

  /** Reads a name or operator that must be there. */
  expect(word: string, wanted?: string): Token {
    return this.token.word === word ? this.next() : this.unexpected(wanted ?? `"${word}"`);
  }

  /** Reads a name that must be there. */
  expectName(wanted = "a name"): Token {
    return this.token.type === "name" ? this.next() : this.unexpected(wanted);
  }

  /** Reads the delimiter that closes a tag or output. */
  close(type: "tagEnd" | "outputEnd"): void {
    if (this.token.type === type) this.next();
    else this.unexpected(type === "tagEnd" ? "the end of the tag" : `"${this.syntax.variableEndString}"`);
  }

  /** Throws a syntax error, by default at the current token. */
  fail(reason: string, at = this.token.start, hint?: string, length?: number): never {
    return this.lexer.fail(reason, at, hint, length);
  }

  /** Throws a syntax error that says what should have stood in place of the current token. */
  unexpected(wanted: string): never {
    const { type, start, end } = this.token;
    if (type === "end") {
      if (this.syntax.isExpression) this.fail(`Expected ${wanted}, but the expression ends`);
      const line = this.lineOf(this.lexer.tagStart);
      this.fail(`Expected ${wanted}, but the template ends inside the tag opened on line ${line}`);
    }
    const spelling = this.origin.source.slice(start, Math.min(end, start + 40));
    const found = type === "string" ? "a string" : type === "text" ? "text" : spelling && JSON.stringify(spelling);
    return this.lexer.reject(`Expected ${wanted}, found ${found || "the end of the line"}`, start, end - start);
  }

  /** The line of an offset. This scans the source, so it is for errors only. */
  lineOf(offset: number): number {
    return positionOf(this.origin.source, offset).line;
  }

  /** Goes one level down, into a tag, a bracket or an operand. */
  enter(): void {
    if (++this.depth > this.peak) this.peak = this.depth;
    if (this.depth > this.nesting) this.tooDeep();
  }

  /** Comes back from {@link enter}. */
  leave(): void {
    this.depth--;
  }

  /** Starts a chain that grows to the left, such as `a.b|c`. The result is for {@link endChain}. */
  startChain(): number {
    const outer = this.peak;
    this.peak = this.depth;
    return outer;
  }

  /** Counts one more link of the chain. */
  link(): void {
    if (++this.peak > this.nesting) this.tooDeep();
  }

  /** Ends a chain. */
  endChain(outer: number): void {
    if (outer > this.peak) this.peak = outer;
  }

  /** Throws the error for a template that nests too deeply. */
  tooDeep(reason = `The template nests deeper than ${this.nesting} levels`): never {
    const hint = 'Split it up with "set" or macros. The bound is the option limits.nesting.';
    throw locate(new LimitError(reason, { hint }), this.origin, this.token.start);
  }
}
