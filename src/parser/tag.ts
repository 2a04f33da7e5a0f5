// What the tag of an extension sees of the parser.
import { TemplateError } from "../errors/errors.js";
import { locate } from "../errors/report.js";
import type { Token } from "../lexer/token.js";
import type { Arguments, Expression, Root, Statement, Target } from "./ast.js";
import { builderAt, type NodeBuilder } from "./builder.js";
import type { Parser } from "./parser.js";
import { target } from "./targets.js";

/** Reads one use of a custom tag. It starts just after the tag's name. */
export interface TagParser {
  /** The token of the tag's name. */
  readonly tag: Token;
  /** The token to be read next. */
  readonly token: Token;
  /** Makes the nodes to return. */
  readonly build: NodeBuilder;
  /** Whether nothing is left in the current tag. */
  atEnd(): boolean;
  /** The token after {@link token}. */
  peek(): Token;
  /** Reads one token, of any kind. */
  next(): Token;
  /** Reads a name or operator, such as `as` or `,`, if it is there. */
  accept(word: string): boolean;
  /** Reads a name or operator that must be there. */
  expect(word: string): void;
  /** Reads any name. */
  name(): string;
  /** Reads an expression. */
  expression(): Expression;
  /** Reads something to assign to: a name, or several with commas. */
  target(): Target;
  /** Reads arguments as in a call, without the parentheses: `a, b, key=c`. There may be none. */
  arguments(): Arguments;
  /**
   * Closes the current tag and reads statements up to one of the tags named, by default `end` and this tag's name.
   * Name the closing tag last. It stops after that tag's name, which it gives as `end`.
   */
  body(...ends: string[]): { body: Statement[]; end: string };
  /** Throws a `TemplateSyntaxError` at a token or node, by default the current token. */
  fail(reason: string, options?: { at?: { start: number }; hint?: string }): never;
  /** Throws a `TemplateSyntaxError` that says what was `wanted` in place of the current token. */
  unexpected(wanted: string): never;
}

/**
 * Turns a custom tag into statements, when the template is compiled. It leaves the delimiter that closes its
 * last tag unread.
 */
export type TagHandler = (parser: TagParser) => Statement | readonly Statement[];

/** Throws a `TemplateSyntaxError` at an offset. */
export type Fail = (reason: string, at: number, hint?: string) => never;

/** A tag whose meaning depends on the tags around it, and that therefore gets the whole tree once it is read. */
export type RewritingTag = TagHandler & { rewrite?(tree: Root, source: string, fail: Fail): Root };

function tagParser(parser: Parser, tag: Token): TagParser {
  return {
    tag,
    get token(): Token {
      return parser.token;
    },
    build: builderAt(tag),
    atEnd: () => parser.token.type === "tagEnd",
    peek: () => parser.peek(),
    // Refusing the end keeps a handler's `while (!atEnd()) next()` from spinning on an unclosed tag.
    next: () => (parser.token.type === "end" ? parser.unexpected(`the rest of the "${tag.word}" tag`) : parser.next()),
    accept: (word) => parser.accept(word),
    expect: (word) => void parser.expect(word),
    name: () => parser.expectName().word,
    expression: () => parser.language.expression(parser),
    target: () => target(parser),
    arguments: () => parser.language.argumentList(parser, tag.start),
    body: (...ends) => ({
      body: parser.section(tag, ends.length > 0 ? ends : [`end${tag.word}`]),
      end: parser.next().word,
    }),
    fail: (reason, options) => parser.fail(reason, options?.at?.start, options?.hint),
    unexpected: (wanted) => parser.unexpected(wanted),
  };
}

function isStatement(value: unknown): value is Statement {
  const kinds =
    /^(Text|Output|If|For|Break|Continue|Assign(Block)?|With|(Filter|Call)?Block|Autoescape|Do|Macro|Extends|Include|(From)?Import)$/;
  return kinds.test(String((value as Statement | undefined)?.type));
}

/** Runs the handler of an extension's tag. A fault of the handler's own is reported at the tag. */
export function customTag(parser: Parser, tag: Token, handler: TagHandler): Statement[] {
  try {
    const statements: unknown[] = [handler(tagParser(parser, tag))].flat();
    if (statements.every(isStatement)) return statements;
    throw new TypeError("it must return a statement or an array of them, such as build.output(value)");
  } catch (cause) {
    if (cause instanceof TemplateError) throw cause;
    const reason = `The handler of the "${tag.word}" tag failed: ${cause instanceof Error ? cause.message : cause}`;
    throw locate(new TemplateError(reason, { cause }), parser.origin, tag.start);
  }
}
