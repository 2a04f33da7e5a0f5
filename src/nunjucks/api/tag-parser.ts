// The `parser` and `lexer` that the `parse` method of a custom tag gets.

import { TemplateError } from "../../errors/errors.js";
import { describe, locate } from "../../errors/report.js";
import type { Token } from "../../lexer/token.js";
import type { Parser, TagGrammar } from "../../parser/parser.js";
import { argumentList, callArguments, primary } from "../syntax/operands.js";
import { expression } from "../syntax/operators.js";
import { UNCLOSED_TAG } from "./errors.js";
import { fromArguments, fromExpression, fromStatements, nodes, toStatements } from "./nodes.js";
import { type Position, positionIn } from "./positions.js";
import { tokenizerOf } from "./tokenizer.js";
import type { Extension } from "./types.js";
import { orUnsupported, unsupported } from "./unsupported.js";

/** Nunjucks' types of token, by Burin's type or by the token's spelling. */
const TYPES: Readonly<Record<string, string>> = {
  text: "data",
  tagStart: "block-start",
  tagEnd: "block-end",
  outputStart: "variable-start",
  outputEnd: "variable-end",
  name: "symbol",
  operator: "operator",
  string: "string",
  integer: "int",
  float: "float",
};
const WORDS: ReadonlyMap<string, string> = new Map([
  ["(", "left-paren"],
  [")", "right-paren"],
  ["[", "left-bracket"],
  ["]", "right-bracket"],
  ["{", "left-curly"],
  ["}", "right-curly"],
  [",", "comma"],
  [":", "colon"],
  ["~", "tilde"],
  ["|", "pipe"],
  ["true", "boolean"],
  ["false", "boolean"],
  ["none", "none"],
  ["null", "none"],
]);

const ALL_TYPES = [...Object.values(TYPES), ...WORDS.values(), "whitespace", "comment", "regex"];

/** The names of the types of token, such as `TOKEN_BLOCK_END`. */
export const lexer: Record<string, string> = orUnsupported(
  "lexer",
  Object.fromEntries(ALL_TYPES.map((type) => [`TOKEN_${type.toUpperCase().replace("-", "_")}`, type])),
);

interface TagToken extends Position {
  readonly type: string;
  readonly value: string | { body: string; flags: string };
}

function typeAndValue({ type, word, value, start, end }: Token, source: string): Omit<TagToken, keyof Position> {
  if (type === "string" && source[start] === "r") {
    const last = String(value).lastIndexOf("/");
    return { type: "regex", value: { body: String(value).slice(1, last), flags: String(value).slice(last + 1) } };
  }
  const isContent = type === "string" || type === "text";
  return { type: WORDS.get(word) ?? TYPES[type], value: isContent ? String(value) : source.slice(start, end) };
}

/**
 * A tag reads its own name and the delimiter after its last word. Burin's parser does both of those itself, so the name
 * is held back here for the tag, and the reading of each closing delimiter is put off until the tag reads on.
 */
class TagReader {
  readonly #parser: Parser;
  readonly #tag: Token;
  /** Tokens that the parser has read, and that the tag is yet to read. The last comes first. */
  readonly #unread: Token[];
  readonly #tokens = new WeakMap<TagToken, Token>();
  #isClosed = false;
  /** The token before which the tag has read or passed the white space. */
  #spaced: Token | undefined;
  #tokenizer: [after: Token, tokenizer: object] | undefined;

  constructor(parser: Parser, tag: Token) {
    this.#parser = parser;
    this.#tag = tag;
    this.#unread = [tag];
  }

  static endsClosed(reader: TagReader): boolean {
    return reader.#isClosed;
  }

  get tokens(): object {
    if (!this.#isClosed) throw unsupported("parser.tokens inside a tag");
    if (this.#tokenizer?.[0] !== this.#parser.token) this.#tokenizer = [this.#parser.token, tokenizerOf(this.#parser)];
    return this.#tokenizer[1];
  }

  #shown(token: Token): TagToken | null {
    if (token.type === "end") return null;
    const { origin } = this.#parser;
    const shown = { ...typeAndValue(token, origin.source), ...positionIn(origin, token.start) };
    this.#tokens.set(shown, token);
    return shown;
  }

  /** The parser, at the place where the tag has read to. */
  #ready(): Parser {
    if (this.#unread.length > 0) throw unsupported("Parsing on before the tag's name or a pushed token is read");
    if (this.#isClosed) this.#parser.next();
    this.#isClosed = false;
    return this.#parser;
  }

  /** The white space before the next token, if the tag has not gone past it. The lexer makes no token of it. */
  #space(): TagToken | undefined {
    const { token, lastEnd, origin } = this.#parser;
    if (this.#unread.length > 0 || this.#isClosed || this.#spaced === token) return undefined;
    this.#spaced = token;
    const value = origin.source.slice(lastEnd, token.start);
    return value ? { type: "whitespace", value, ...positionIn(origin, lastEnd) } : undefined;
  }

  peekToken(): TagToken | null {
    this.#space();
    return this.#shown(this.#unread.at(-1) ?? (this.#isClosed ? this.#parser.peek() : this.#parser.token));
  }

  nextToken(withWhitespace?: boolean): TagToken | null {
    const space = this.#space();
    if (space && withWhitespace) return space;
    const held = this.#unread.pop();
    if (held) return this.#shown(held);
    const parser = this.#ready();
    this.#isClosed = parser.token.type === "tagEnd";
    return this.#shown(this.#isClosed ? parser.token : parser.next());
  }

  pushToken(token: TagToken): void {
    if (token.type === "whitespace") this.#spaced = undefined;
    else if (this.#isClosed && token.type === "block-end") this.#isClosed = false;
    else this.#unread.push(this.#tokens.get(token) as Token);
  }

  skipValue(type: string, value?: string): boolean {
    const token = this.peekToken();
    if (token?.type !== type || (value !== undefined && token.value !== value)) return false;
    this.nextToken();
    return true;
  }

  skip(type: string): boolean {
    return this.skipValue(type);
  }

  skipSymbol(name: string): boolean {
    return this.skipValue("symbol", name);
  }

  expect(type: string): TagToken | null {
    return this.peekToken()?.type === type ? this.nextToken() : this.#parser.unexpected(`a token of the type ${type}`);
  }

  fail(reason: string): never {
    return this.#parser.fail(reason);
  }

  /** Without a `name`, it reads the name of the tag first. */
  advanceAfterBlockEnd(name?: string): TagToken | null {
    if (!name && !this.skip("symbol")) this.#parser.unexpected("the name of a tag");
    return this.peekToken()?.type === "block-end" ? this.nextToken() : this.#parser.unexpected("the end of the tag");
  }

  parseExpression(): object {
    return fromExpression(expression(this.#ready()));
  }

  parsePrimary(): object {
    return fromExpression(primary(this.#ready()));
  }

  parseSignature(isOptional?: boolean, hasNoParentheses?: boolean): object | null {
    const parser = this.#ready();
    if (!hasNoParentheses && isOptional && !parser.at("(")) return null;
    const { positional, keywords } = hasNoParentheses ? argumentList(parser) : callArguments(parser);
    return fromArguments(positional, keywords);
  }

  parseUntilBlocks(...ends: string[]): object {
    if (!this.#isClosed) this.#parser.unexpected("the end of the tag");
    this.#isClosed = false;
    return fromStatements(this.#parser.section(this.#tag, ends));
  }
}

/** The grammar for the tags of an extension. A fault of its own is reported at the tag. */
export function grammarOf(extension: Extension): TagGrammar {
  return (parser, tag) => {
    const reader = new TagReader(parser, tag);
    const bound = new Proxy(orUnsupported("parser", reader), {
      get(target, key) {
        const member: unknown = Reflect.get(target, key);
        return typeof member === "function" ? member.bind(reader) : member;
      },
    });
    try {
      const result = extension.parse(bound, nodes, lexer);
      if (!TagReader.endsClosed(reader)) throw new Error("its parse() must end with parser.advanceAfterBlockEnd()");
      return result ? toStatements(result as never, tag) : [];
    } catch (cause) {
      if (cause instanceof TemplateError && cause.reason.startsWith(`The "${tag.word}" tag on line`))
        throw describe(Object.assign(cause, { reason: `${UNCLOSED_TAG}. ${cause.reason}` }));
      if (cause instanceof TemplateError)
        throw cause.line === undefined ? locate(cause, parser.origin, tag.start) : cause;
      const reason = `The extension for the "${tag.word}" tag failed: ${cause instanceof Error ? cause.message : cause}`;
      throw locate(new TemplateError(reason, { cause }), parser.origin, tag.start);
    }
  };
}
