// Bodies of text, outputs and tags, with the stack of open tags that lets an error say which one is unclosed.
import type { Token } from "../lexer/token.js";
import type { Arguments, Expression, Statement } from "./ast.js";
import { Cursor } from "./cursor.js";

/** Reads one tag. The `end` of a single statement is filled in by the caller, once the tag is closed. */
export type TagGrammar = (parser: Parser, tag: Token) => Statement | Statement[];

/** The grammar of the tags and expressions of Jinja, or of a dialect. */
export interface Language {
  /** Its own tags, which no extension can replace. */
  readonly tags: ReadonlyMap<string, TagGrammar>;
  /** For a tag whose parts are not named as in Jinja: the tags that can end a part of its body. The last closes it. */
  readonly ends?: ReadonlyMap<string, readonly string[]>;
  /** Reads what stands between the delimiters of an output. */
  printed(cursor: Cursor): Expression;
  expression(cursor: Cursor): Expression;
  /** Reads arguments up to a parenthesis or the end of the tag. `opened` is where the list starts. */
  argumentList(cursor: Cursor, opened: number): Arguments;
}

/** A tag whose body is being read. */
export interface OpenTag {
  /** The token of its name. */
  readonly name: Token;
  /** The tags that can end the present part of its body. The last one closes it. */
  readonly ends: readonly string[];
}

/** Reads statements. The grammar of each tag is left to a subclass. */
export abstract class Parser extends Cursor {
  abstract readonly language: Language;
  /** The tags around the current token, outermost first. */
  readonly open: OpenTag[] = [];
  /** The `markdown` tags read so far, whose text an outer one must leave alone. */
  readonly dedented: Set<Statement> = new Set();

  /** Reads a tag from its name up to, but without, its last closing delimiter. */
  protected abstract tag(): Statement | readonly Statement[];

  /** Reads one piece of text, output or tag into `body`. It stops at the name of a tag in `ends`, and gives false. */
  protected statement(body: Statement[], ends: readonly string[]): boolean {
    const { type, value, start, end } = this.next();
    if (type === "text") body.push({ type: "Text", text: value as string, start, end });
    else if (type === "outputStart") {
      const printed = this.language.printed(this);
      this.close("outputEnd");
      body.push({ type: "Output", value: printed, start, end: this.lastEnd });
    } else if (ends.includes(this.token.word)) return false;
    else {
      if (this.token.type !== "name") this.unexpected("the name of a tag");
      const result = this.tag();
      this.close("tagEnd");
      if ("type" in result) {
        result.end = this.lastEnd;
        body.push(result);
      } else for (const statement of result) body.push(statement);
    }
    return true;
  }

  /** Reads statements up to the end of the template, or up to the name of one of the tags in `ends`. */
  statements(ends: readonly string[]): Statement[] {
    const body: Statement[] = [];
    while (this.token.type !== "end" && this.statement(body, ends));
    return body;
  }

  /** Closes the current tag and reads the body of the tag `name`, stopping at the name of one of `ends`. */
  section(name: Token, ends: readonly string[]): Statement[] {
    // As in Python, a colon may end the line that opens a block.
    this.accept(":");
    this.enter();
    this.close("tagEnd");
    this.open.push({ name, ends });
    const body = this.statements(ends);
    if (this.token.type === "end") this.unclosed(name, ends[ends.length - 1]);
    this.open.pop();
    this.leave();
    return body;
  }

  /** Reads a {@link section} and the name of the tag that closes it. */
  body(name: Token, end: string): Statement[] {
    const body = this.section(name, [end]);
    this.next();
    return body;
  }

  /** A tag as it is written in this syntax. */
  spell(content: string): string {
    return `${this.syntax.blockStartString} ${content} ${this.syntax.blockEndString}`;
  }

  /** Jinja2 reports an unclosed tag on the line of the last token. */
  protected unclosed(name: Token, end: string): void {
    const line = this.lineOf(name.start);
    const at = line === this.lineOf(this.token.start) ? name.start : this.token.start;
    this.fail(`The "${name.word}" tag on line ${line} is never closed`, at, `Close it with ${this.spell(end)}.`);
  }
}
