import { BOOLEAN, checkOptions, FUNCTION, OBJECT, oneOf, type Rule, type Rules } from "../support/options.js";

/** How a text is converted: whether its HTML passes through, and whether the paragraph is left out. */
export type ConversionKind = "trusted" | "untrusted" | "trusted-inline" | "untrusted-inline";

/** A unified plugin, a preset, or a list of a plugin and its settings. */
export type MarkdownPlugin = object;

/** The `markdown` option of an environment. */
export interface MarkdownOptions {
  /**
   * Gives each heading the id that GitHub would, or the one written after it, as in `## Setup {#setup}`. A function
   * makes the id from the heading's text instead. If the id that it gives is taken, a number is added.
   */
  headingIds?: boolean | ((text: string, isTaken: (id: string) => boolean) => string) | undefined;
  /**
   * Highlights fenced code that names a language. `true` uses highlight.js. A function gives the HTML of the code or of
   * a whole `<pre>` element, or nothing for a language that it does not know.
   */
  highlight?:
    | boolean
    | ((code: string, language: string, meta: string) => string | null | undefined | Promise<string | null | undefined>)
    | undefined;
  /** Turns a quote that starts with `[!NOTE]`, `[!TIP]`, `[!IMPORTANT]`, `[!WARNING]` or `[!CAUTION]` into an alert. */
  alerts?: boolean | undefined;
  /** Reads `!!! note`, `??? note`, `::: tip` and `/// tip` as blocks with the markup of alerts. */
  admonitions?: boolean | undefined;
  /** Reads `=== "Title"` and `::: code-group` as tabs. */
  tabs?: boolean | undefined;
  /** Turns `$...$`, `$$...$$` and `math` fences into MathML. */
  math?: boolean | undefined;
  /** Reads a fence's title, marked lines and line numbers, and marks `mermaid` fences as diagrams. */
  fences?: boolean | undefined;
  /** Reads `{#id .class width=300}` after an element in the author's text. */
  attributes?: boolean | undefined;
  /** Reads a line that starts with `: ` as the definition of the term above it. */
  definitionLists?: boolean | undefined;
  /** Converts the Markdown inside an HTML element that has the attribute `markdown`. */
  markdownInHtml?: boolean | undefined;
  /** Reads `:smile:`, icons, `++ctrl+c++`, `==marked==`, `^^inserted^^`, abbreviations and `[TOC]`. */
  shorthands?: boolean | undefined;
  /**
   * Reads the files that `--8<-- "path"` and `<<< path` include. `from` is the name of the file that has the line. Give
   * `undefined` for a file that is missing, and a `name` if the snippets in this one are to be found by it.
   */
  snippets?:
    | false
    | ((path: string, from: string | undefined) => string | { text: string; name: string } | undefined)
    | undefined;
  /** Curls quotes, and turns `--`, `---` and `...` into dashes and an ellipsis. */
  smartPunctuation?: boolean | undefined;
  /** With `false`, code and formulas in Markdown templates are left as written. The default is `true`. */
  jinjaInCode?: boolean | undefined;
  /** `"remark"` never uses the native parser. The default, `"satteri"`, uses it wherever it loads. */
  parser?: "satteri" | "remark" | undefined;
  /** remark plugins, which work on the Markdown tree. */
  remarkPlugins?: readonly MarkdownPlugin[] | undefined;
  /** rehype plugins, which work on the HTML tree. */
  rehypePlugins?: readonly MarkdownPlugin[] | undefined;
  /** How many bytes of converted text are kept for reuse. The default is 16 MiB, and 0 keeps nothing. */
  cacheSize?: number | undefined;
  /** A converter to use in place of Burin's. One that gives a promise needs an async render. */
  toHtml?: ((text: string) => string | Promise<string>) | undefined;
}

const PLUGINS: Rule = [
  "an array of plugins",
  (value) => Array.isArray(value) && value.every((plugin) => Object(plugin) === plugin),
];

const SWITCH_OR_FUNCTION: Rule = [
  "true, false or a function",
  (value) => typeof value === "boolean" || typeof value === "function",
];

const RULES: Rules = {
  headingIds: SWITCH_OR_FUNCTION,
  highlight: SWITCH_OR_FUNCTION,
  alerts: BOOLEAN,
  admonitions: BOOLEAN,
  tabs: BOOLEAN,
  math: BOOLEAN,
  fences: BOOLEAN,
  attributes: BOOLEAN,
  definitionLists: BOOLEAN,
  markdownInHtml: BOOLEAN,
  shorthands: BOOLEAN,
  snippets: ["false or a function", (value) => value === false || typeof value === "function"],
  smartPunctuation: BOOLEAN,
  jinjaInCode: BOOLEAN,
  parser: /* @__PURE__ */ oneOf("satteri", "remark"),
  remarkPlugins: PLUGINS,
  rehypePlugins: PLUGINS,
  cacheSize: ["a whole number of bytes, 0 or more", (value) => Number.isSafeInteger(value) && (value as number) >= 0],
  toHtml: FUNCTION,
};

/** The features that a content site turns on. */
const CONTENT_FEATURES = {
  headingIds: true,
  highlight: true,
  alerts: true,
  admonitions: true,
  tabs: true,
  math: true,
  fences: true,
  attributes: true,
  definitionLists: true,
  markdownInHtml: true,
  shorthands: true,
} as const;

/** A site's own options over those that a content site turns on. A converter of the user's has no such features. */
export function contentMarkdownOptions(own: MarkdownOptions = {}): MarkdownOptions {
  return { jinjaInCode: false, ...(!own.toHtml && CONTENT_FEATURES), ...own };
}

/** Whether any plugin is configured. */
export function hasPlugins(options: MarkdownOptions): boolean {
  return Boolean(options.remarkPlugins?.length || options.rehypePlugins?.length);
}

/** Throws a `TypeError` that names the first unknown or mistyped option. */
export function checkMarkdownOptions(options: MarkdownOptions): void {
  if (!OBJECT[1](options)) throw new TypeError('The option "markdown" must be an object');
  checkOptions(options, RULES, "markdown.");
  const features = [...Object.keys(CONTENT_FEATURES), "smartPunctuation", "parser"] as (keyof MarkdownOptions)[];
  const unused = hasPlugins(options) ? "remarkPlugins and rehypePlugins" : features.find((name) => options[name]);
  if (options.toHtml && unused) {
    throw new TypeError(`The option "markdown.toHtml" replaces Burin's converter, so ${unused} would not run`);
  }
}
