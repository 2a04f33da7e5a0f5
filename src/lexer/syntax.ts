import type { Lexer } from "./lexer.js";

/** The options of an environment that decide how source text is cut into tokens. */
export interface Syntax {
  readonly blockStartString: string;
  readonly blockEndString: string;
  readonly variableStartString: string;
  readonly variableEndString: string;
  readonly commentStartString: string;
  readonly commentEndString: string;
  readonly lineStatementPrefix: string | undefined;
  readonly lineCommentPrefix: string | undefined;
  readonly trimBlocks: boolean;
  readonly lstripBlocks: boolean;
  readonly keepTrailingNewline: boolean;
  readonly newlineSequence: "\n" | "\r\n" | "\r";
  /** For one source: the stretches, in order, in which nothing opens a tag, such as the code of a Markdown file. */
  readonly verbatim?: readonly { readonly start: number; readonly end: number }[];
  /** For one source: all of it is one expression, with no delimiters around it. */
  readonly isExpression?: boolean;
  /** For a dialect: the lexer that knows its words and its rules for white space. */
  readonly Lexer?: typeof Lexer;
}

/** Jinja2's defaults. */
export const DEFAULT_SYNTAX: Syntax = {
  blockStartString: "{%",
  blockEndString: "%}",
  variableStartString: "{{",
  variableEndString: "}}",
  commentStartString: "{#",
  commentEndString: "#}",
  lineStatementPrefix: undefined,
  lineCommentPrefix: undefined,
  trimBlocks: false,
  lstripBlocks: false,
  keepTrailingNewline: false,
  newlineSequence: "\n",
};
