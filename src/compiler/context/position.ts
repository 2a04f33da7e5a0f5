// Where in a page the output has got to. A position is plain data, and two that are alike mean the same.

/** The states of HTML's tokenizer that matter. `raw` is the content of a script, style, title or textarea. */
export type Mode =
  | "text"
  | "tagName"
  | "tag"
  | "attributeName"
  | "afterName"
  | "beforeValue"
  | "value"
  | "comment"
  | "raw"
  | "markdownCode";

/** In `data`, which is XML other than SVG and XHTML, an element named `script` or `style` is like any other. */
export type Syntax = "html" | "xml" | "data" | "markdown";

/** A URL whose scheme is still open. With `byName`, the attribute's name is data, so it may be anything. */
export interface InUrl {
  readonly language: "url" | "byName";
  /** What the author has written since the start or the last data. It is undefined once the scheme is settled. */
  readonly written: string | undefined;
  readonly hasData: boolean;
}

export interface InScript {
  readonly language: "script";
  /** In a `binding`, code is left to the library that reads it. */
  readonly flavour: "script" | "json" | "url" | "binding";
  /** A quote, a comment's mark, `/` for a pattern, `[` for a class in one, or nothing for code. */
  readonly opener: string;
  /** For each `${` that is open, how many braces are open inside it. */
  readonly nesting: readonly number[];
  /** Whether a `/` would start a pattern, and not divide. */
  readonly awaitsValue: boolean;
}

export interface InStyle {
  readonly language: "style";
  /** A quote, `/*`, `url(` or nothing. */
  readonly opener: string;
  /** Whether a declaration or a rule starts here. */
  readonly atStart: boolean;
}

/** The value of `srcdoc`. */
export interface InDocument {
  readonly language: "html";
  readonly position: Position;
}

export type Inner = InUrl | InScript | InStyle | InDocument;

export interface Position {
  syntax: Syntax;
  mode: Mode;
  /** The name of the open tag or raw element, in lower case. That of an end tag starts with `/`. */
  tag: string;
  /** The name of the attribute so far, in lower case. */
  attribute: string;
  /** What the author has written of the present name or unquoted value, since its start or the last data. */
  written: string;
  /** Whether data has had a part in that name or value. */
  hasData: boolean;
  /** The quote around the value, or the mark that opened Markdown's code. */
  quote: string;
  /** The `type` of the open script tag. */
  type: string;
  /** In an `<svg>`, as in XML, the entities of a script are decoded. */
  inSvg: boolean;
  /** The language inside the value or raw element. */
  inner: Inner | undefined;
  /** The last characters in a script, style or comment, where a value could combine with them. `DATA` may follow. */
  last: string | undefined;
  /** The offset of the output that was printed last, until text follows it. */
  output: number | undefined;
}

/** Stands for data among the author's characters. */
export const DATA = "\0";

export function startOf(syntax: Syntax, inSvg = false): Position {
  return {
    syntax,
    mode: "text",
    tag: "",
    attribute: "",
    written: "",
    hasData: false,
    quote: "",
    type: "",
    inSvg,
    inner: undefined,
    last: undefined,
    output: undefined,
  };
}

export function isSame(a: Position, b: Position): boolean {
  if (a === b) return true;
  if (a.mode !== b.mode || a.output !== b.output || a.tag !== b.tag || a.attribute !== b.attribute) return false;
  if (a.written !== b.written || a.hasData !== b.hasData || a.quote !== b.quote || a.type !== b.type) return false;
  if (a.last !== b.last || a.inSvg !== b.inSvg || a.syntax !== b.syntax) return false;
  return a.inner === b.inner || JSON.stringify(a.inner) === JSON.stringify(b.inner);
}

/** The first match of a global pattern from an offset on, or of a sticky one at it. */
export function find(pattern: RegExp, text: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(text);
}
