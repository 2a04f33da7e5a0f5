/** The kinds of token. `output` is `{{ }}`, and `tag` is `{% %}` or a line statement. */
export type TokenType =
  | "text"
  | "outputStart"
  | "outputEnd"
  | "tagStart"
  | "tagEnd"
  | "name"
  | "operator"
  | "string"
  | "integer"
  | "float"
  | "end";

/** One token of a template. Comments and the whitespace inside tags give none. */
export interface Token {
  /** The kind of token. */
  readonly type: TokenType;
  /** The spelling of a name or operator. Empty for any other token. */
  readonly word: string;
  /** The content of text or of a literal. Empty for any other token. */
  readonly value: string | number | bigint;
  /** The offset of the token in the source. */
  readonly start: number;
  /** The offset just after the token. */
  readonly end: number;
}
