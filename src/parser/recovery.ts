// Parsing that goes on after a syntax error, so that a checker or an editor can report every broken tag at once.
// A broken tag is left out of the tree. The body that it opens is kept, and one mistake gives one error.
import { TemplateSyntaxError } from "../errors/errors.js";
import { type Origin, offsetOf } from "../errors/report.js";
import { lineEnd } from "../lexer/chars.js";
import type { Token, TokenType } from "../lexer/token.js";
import type { Root, Statement } from "./ast.js";
import { type ParseOptions, parse, TemplateParser } from "./parse.js";

/** Placing an error scans the source, so a file that is no template at all must not be read to its end. */
const MOST_ERRORS = 100;
const HAS_BODY = /^(if|for|with|filter|autoescape|macro|call|block|markdown)$/;

function madeUp(type: TokenType, word: string, at: number): Token {
  return { type, word, value: "", start: at, end: at };
}

/** Stands for a body whose tag is broken. Nothing is known of when it runs, so it is kept as a branch. */
function branchOf(body: Statement[], start: number, end: number): Statement {
  const branch = { test: { type: "Literal", value: true, start, end: start } as const, body, at: start };
  return { type: "If", branches: [branch], otherwise: [], start, end };
}

class RecoveringParser extends TemplateParser {
  readonly #errors: TemplateSyntaxError[];
  readonly #options: ParseOptions;
  /** The first token inside the latest tag. */
  #latestName: Token | undefined;
  /** The names of open tags whose end tag may have been misspelt. They get no second error for being unclosed. */
  readonly #excused = new Set<Token>();
  /** How many tags were unknown. As many end tags that close nothing get no error. */
  #unknown = 0;

  constructor(origin: Origin, options: ParseOptions, errors: TemplateSyntaxError[]) {
    // Reading even the first token can fail, so that is left to `#resume`.
    super(origin, { ...options, bodyStart: origin.source.length });
    this.#errors = errors;
    this.#options = options;
    this.#resume(options.bodyStart ?? 0);
  }

  /** Keeps a syntax error, and gives its offset. Any other error ends the parse. */
  #note(error: unknown, keep = true): number {
    if (!(error instanceof TemplateSyntaxError)) throw error;
    const { source } = this.origin;
    if (keep && this.#errors.length < MOST_ERRORS) this.#errors.push(error);
    return this.#errors.length < MOST_ERRORS ? offsetOf(source, error.line ?? 1, error.column ?? 1) : source.length;
  }

  #resume(offset: number): void {
    for (let from = offset; ; ) {
      try {
        this.restart(from);
        return;
      } catch (error) {
        from = this.#endOfTag(Math.max(from, this.#note(error)) + 1);
      }
    }
  }

  /** Where text goes on: after the next closing delimiter, or at the next opening one if that comes first. */
  #endOfTag(from: number): number {
    const { source } = this.origin;
    const { blockStartString, variableStartString, blockEndString, variableEndString } = this.syntax;
    for (let at = from; at < source.length; at++) {
      if (source.startsWith(blockStartString, at) || source.startsWith(variableStartString, at)) return at;
      const closer = [blockEndString, variableEndString].find((each) => source.startsWith(each, at));
      if (closer) return at + closer.length;
    }
    return source.length;
  }

  /** Goes on as if the innermost open tag were closed at `offset`. */
  #closeAt(offset: number, end: string): void {
    this.restart(offset, madeUp("name", end, offset), madeUp("tagEnd", "", offset));
  }

  protected override unclosed(name: Token, end: string): void {
    try {
      super.unclosed(name, end);
    } catch (error) {
      this.#note(error, !this.#excused.has(name));
    }
    this.#closeAt(this.origin.source.length, end);
  }

  #hasBody({ word, end }: Token): boolean {
    const { source } = this.origin;
    if (word === "set") return !source.slice(end, this.#endOfTag(end)).includes("=");
    if (this.language.ends?.has(word)) return true;
    const isKnown = this.#options.tags.has(word) || this.language.tags.has(word);
    return HAS_BODY.test(word) || (isKnown && source.includes(`end${word}`, end));
  }

  /** The tags that can end a part of a tag's body. The last one closes it. */
  #endsOf(word: string): readonly string[] {
    const branches = word === "if" ? ["elif", "else"] : word === "for" ? ["else"] : [];
    return this.language.ends?.get(word) ?? [...branches, `end${word}`];
  }

  /** Reads what is left of the body of a broken tag, with its `elif` and `else` parts. */
  #restOfBody(name: Token): Statement {
    const ends = this.#endsOf(name.word);
    const closer = ends[ends.length - 1];
    const parts: Statement[][] = [];
    this.enter();
    this.open.push({ name, ends });
    for (let word = ""; word !== closer; ) {
      parts.push(this.statements(ends));
      if (this.token.type === "end") this.unclosed(name, closer);
      word = this.token.word;
      const { start, end } = this.token;
      this.#resume(start === end ? end : this.#endOfTag(end));
    }
    this.open.pop();
    this.leave();
    return branchOf(parts.flat(), name.start, this.token.start);
  }

  override next(): Token {
    const token = super.next();
    if (token.type === "tagStart") this.#latestName = this.token;
    return token;
  }

  protected override statement(body: Statement[], ends: readonly string[]): boolean {
    const { depth, token: opener } = this;
    const { length } = this.open;
    let name: Token | undefined;
    try {
      if (opener.type === "tagStart") name = this.peek();
      return super.statement(body, ends);
    } catch (error) {
      this.depth = depth;
      this.open.length = length;
      return this.#recover(error, opener, name, body);
    }
  }

  #recover(error: unknown, opener: Token, name: Token | undefined, body: Statement[]): boolean {
    const inner = this.open.at(-1);
    const word = name?.word ?? "";
    if (inner && this.open.some(({ ends }) => ends.includes(word)) && !inner.ends.includes(word)) {
      this.#note(error, !this.#excused.has(inner.name));
      this.#closeAt(opener.start, inner.ends[inner.ends.length - 1]);
      return false;
    }
    const isUnknown = name?.type === "name" && this.token === name && !this.#hasBody(name);
    const endsUnknown = isUnknown && word.startsWith("end") && this.#unknown > 0;
    const at = Math.max(this.#note(error, !endsUnknown), this.token.start, opener.start + 1);
    if (endsUnknown) this.#unknown--;
    else if (isUnknown && !word.startsWith("end")) this.#unknown++;
    if (isUnknown && inner && !endsUnknown && /end/.test(word)) this.#excused.add(inner.name);
    const { source } = this.origin;
    const isLine = opener.type === "tagStart" && !source.startsWith(this.syntax.blockStartString, opener.start);
    const isClosed =
      this.#latestName && this.#latestName.word === this.#endsOf(word).at(-1) && this.#latestName.start > opener.start;
    this.#resume(isLine ? lineEnd(source, at) : this.#endOfTag(at));
    if (name && !isClosed && this.#hasBody(name)) body.push(this.#restOfBody(name));
    return true;
  }
}

/** The tree of what can be read of a template. Its syntax errors are added to `errors`, the first as `parse` throws it. */
export function parseLeniently(origin: Origin, options: ParseOptions, errors: TemplateSyntaxError[]): Root {
  return parse(origin, options, new RecoveringParser(origin, options, errors));
}
