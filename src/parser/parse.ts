import { isStackOverflow } from "../errors/errors.js";
import type { Origin } from "../errors/report.js";
import type { Syntax } from "../lexer/syntax.js";
import type { Expression, Root, Statement } from "./ast.js";
import { markdownTag } from "./markdown-tag.js";
import { type Language, Parser } from "./parser.js";
import { JINJA } from "./statements.js";
import { customTag, type RewritingTag } from "./tag.js";
import { unknownTag } from "./unknown-tag.js";

/** What {@link parse} needs from the environment. */
export interface ParseOptions {
  syntax: Syntax;
  /** By default, Jinja. */
  language?: Language | undefined;
  /** The tags of extensions. */
  tags: ReadonlyMap<string, RewritingTag>;
  /** The greatest depth of tags, brackets and chains. */
  nesting: number;
  /** The offset at which the template starts, after any front matter. */
  bodyStart?: number | undefined;
  /** Is told of each token that is read, and may throw to end the parse. */
  onToken?: Parser["onToken"];
}

/** The parser with all the tags of an environment. */
export class TemplateParser extends Parser {
  readonly language: Language;
  private readonly tags: ParseOptions["tags"];

  constructor(origin: Origin, options: ParseOptions) {
    super(origin, options.syntax, options.nesting, options.bodyStart ?? 0);
    this.language = options.language ?? JINJA;
    this.tags = options.tags;
    this.onToken = options.onToken;
  }

  protected tag(): Statement | readonly Statement[] {
    const { word } = this.token;
    const core = this.language.tags.get(word);
    if (core) return core(this, this.next());
    const handler = this.tags.get(word);
    if (handler) return customTag(this, this.next(), handler);
    if (word === "markdown") return markdownTag(this, this.next());
    return unknownTag(this, this.token, [...this.language.tags.keys(), ...this.tags.keys(), "markdown"]);
  }
}

/** The variable that holds the function to which an expression hands its value. No template can write this name. */
export const RECEIVER = "the receiver";

/** A source that is one expression, as the statement that calls {@link RECEIVER} with it. */
function handOver(parser: Parser): Statement {
  const value = parser.language.printed(parser);
  if (parser.token.type !== "end") parser.unexpected("the end of the expression");
  const span = { start: value.start, end: value.end };
  const callee: Expression = { type: "Name", name: RECEIVER, ...span };
  return { type: "Do", value: { type: "Call", callee, args: { positional: [value], keywords: [] }, ...span }, ...span };
}

/** The syntax tree of a template. Throws a located `TemplateSyntaxError`, or a `LimitError` for deep nesting. */
export function parse(origin: Origin, options: ParseOptions, parser = new TemplateParser(origin, options)): Root {
  try {
    const body = options.syntax.isExpression ? [handOver(parser)] : parser.statements([]);
    let tree: Root = { type: "Root", body, start: options.bodyStart ?? 0, end: origin.source.length };
    for (const { rewrite } of options.tags.values())
      tree = rewrite?.(tree, origin.source, (reason, at, hint) => parser.fail(reason, at, hint)) ?? tree;
    return tree;
  } catch (error) {
    // A raised limit, or a parse that starts deep inside a render, can exhaust the stack first.
    if (isStackOverflow(error)) parser.tooDeep("The template nests too deeply for the stack");
    throw error;
  }
}
