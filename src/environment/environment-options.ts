import type { Dialect } from "../compiler/dialect.js";
import { DEFAULT_SYNTAX, type Syntax } from "../lexer/syntax.js";
import type { Loader } from "../loaders/loader.js";
import { OUTPUT } from "../runtime/state/render-options.js";
import { BOOLEAN, oneOf, type Rule, TEXT, withDefaults } from "../support/options.js";
import { RUNTIME_RULES, type RuntimeOptions } from "./options.js";

/** The options of an {@link Environment}. An unknown or mistyped one is an error. */
export interface EnvironmentOptions extends RuntimeOptions {
  /** Finds templates by name. */
  loader?: Loader;
  /**
   * Whether printed values are escaped for HTML. By default they are, unless the name of the template says that it is
   * another kind of text, as `mail.txt` and `nginx.conf.j2` do. Whatever goes into an escaped template is escaped too.
   */
  autoescape?: boolean | ((name: string | undefined) => boolean);
  /**
   * What the templates make, unless a render says otherwise. With `"html"` all of them escape. With `"text"` only those
   * named as HTML or XML do. `autoescape` wins over it.
   */
  output?: "html" | "text" | undefined;
  /** Remove the first newline after a tag. Default false. */
  trimBlocks?: boolean;
  /** Remove spaces and tabs between the start of a line and a tag. Default false. */
  lstripBlocks?: boolean;
  /** Keep the newline that ends a template. Default false. */
  keepTrailingNewline?: boolean;
  /** What the template's line ends are written as. Default `"\n"`. */
  newlineSequence?: "\n" | "\r\n" | "\r";
  /** Default `{%`. */
  blockStartString?: string;
  /** Default `%}`. */
  blockEndString?: string;
  /** Default two opening braces. */
  variableStartString?: string;
  /** Default two closing braces. */
  variableEndString?: string;
  /** Default `{#`. */
  commentStartString?: string;
  /** Default `#}`. */
  commentEndString?: string;
  /** Makes a line that starts with it a statement. Off by default. */
  lineStatementPrefix?: string | null;
  /** Makes the rest of a line a comment. Off by default. */
  lineCommentPrefix?: string | null;
  /** How many compiled templates are kept: 0 for none, -1 for all. Default 400, or up to 6,400 if they are small. */
  cacheSize?: number;
  /** Check, once a render, whether each template has changed. Default true. */
  autoReload?: boolean;
  /**
   * How templates run. `"compile"` makes JavaScript functions with `new Function`, and `"interpret"` does without.
   * By default they are compiled, and interpreted where the host refuses that.
   */
  mode?: "compile" | "interpret";
  /**
   * The language of the templates, if it is not Jinja: `import { dialect } from "burin/nunjucks"`. With a dialect,
   * `keepTrailingNewline` is on by default.
   */
  dialect?: Dialect | undefined;
}

const PREFIX: Rule = [TEXT[0], (value) => value === null || TEXT[1](value)];

export const ENVIRONMENT_RULES: Record<keyof EnvironmentOptions, Rule> = {
  loader: [
    'a loader, such as new FileSystemLoader("templates")',
    (value) => typeof (value as Loader)?.load === "function",
  ],
  autoescape: [
    "true, false or a function of the name",
    (value) => typeof value === "boolean" || typeof value === "function",
  ],
  output: OUTPUT,
  trimBlocks: BOOLEAN,
  lstripBlocks: BOOLEAN,
  keepTrailingNewline: BOOLEAN,
  newlineSequence: ['"\\n", "\\r\\n" or "\\r"', (value) => value === "\n" || value === "\r\n" || value === "\r"],
  blockStartString: TEXT,
  blockEndString: TEXT,
  variableStartString: TEXT,
  variableEndString: TEXT,
  commentStartString: TEXT,
  commentEndString: TEXT,
  lineStatementPrefix: PREFIX,
  lineCommentPrefix: PREFIX,
  cacheSize: ["a whole number", (value) => Number.isInteger(value) || value === Infinity],
  autoReload: BOOLEAN,
  mode: oneOf("compile", "interpret"),
  dialect: [
    'the export "dialect" of "burin/nunjucks"',
    (value) => typeof value === "object" && value !== null && "lower" in value,
  ],
  ...RUNTIME_RULES,
};

export function syntaxOf(options: EnvironmentOptions): Syntax {
  if (!Object.keys(options).some((name) => name in DEFAULT_SYNTAX)) return DEFAULT_SYNTAX;
  const syntax = withDefaults(DEFAULT_SYNTAX, options as Partial<Syntax>);
  if (new Set([syntax.blockStartString, syntax.variableStartString, syntax.commentStartString]).size < 3) {
    throw new TypeError('The options "blockStartString", "variableStartString" and "commentStartString" must differ');
  }
  return syntax;
}
