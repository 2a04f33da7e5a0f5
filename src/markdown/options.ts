/** How a text is converted: whether its HTML passes through, and whether the paragraph is left out. */
export type ConversionKind = "trusted" | "untrusted" | "trusted-inline" | "untrusted-inline";

/** A unified plugin, a preset, or a list of a plugin and its settings. */
export type MarkdownPlugin = object;

/** The `markdown` option of an environment. */
export interface MarkdownOptions {
  /** remark plugins, which work on the Markdown tree. */
  remarkPlugins?: readonly MarkdownPlugin[] | undefined;
  /** rehype plugins, which work on the HTML tree. */
  rehypePlugins?: readonly MarkdownPlugin[] | undefined;
  /** How many bytes of converted text are kept for reuse. The default is 16 MiB, and 0 keeps nothing. */
  cacheSize?: number | undefined;
  /** A converter to use in place of unified. One that gives a promise needs an async render. */
  toHtml?: ((text: string) => string | Promise<string>) | undefined;
  /**
   * Stands between the cache and a conversion, for the site builder's disk cache and workers.
   * @internal
   */
  intercept?: ((text: string, kind: ConversionKind, convert: () => string) => string | Promise<string>) | undefined;
}

type Rule = readonly [expected: string, accepts: (value: unknown) => boolean];

const PLUGINS: Rule = [
  "an array of plugins",
  (value) => Array.isArray(value) && value.every((plugin) => Object(plugin) === plugin),
];
const FUNCTION: Rule = ["a function", (value) => typeof value === "function"];
const RULES: Readonly<Record<string, Rule>> = {
  remarkPlugins: PLUGINS,
  rehypePlugins: PLUGINS,
  cacheSize: ["a whole number of bytes, 0 or more", (value) => Number.isSafeInteger(value) && (value as number) >= 0],
  toHtml: FUNCTION,
  intercept: FUNCTION,
};

/** Whether any plugin is configured. */
export function hasPlugins(options: MarkdownOptions): boolean {
  return Boolean(options.remarkPlugins?.length || options.rehypePlugins?.length);
}

/** Throws a `TypeError` that names the first unknown or mistyped option. */
export function checkOptions(options: MarkdownOptions): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new TypeError('The option "markdown" must be an object');
  }
  for (const [name, value] of Object.entries(options)) {
    const rule = Object.hasOwn(RULES, name) ? RULES[name] : undefined;
    if (!rule) {
      throw new TypeError(
        `Unknown option "markdown.${name}": the options are remarkPlugins, rehypePlugins, cacheSize and toHtml`,
      );
    }
    if (value !== undefined && !rule[1](value)) throw new TypeError(`The option "markdown.${name}" must be ${rule[0]}`);
  }
  if (options.toHtml && hasPlugins(options)) {
    throw new TypeError(
      'The option "markdown.toHtml" replaces unified, so remarkPlugins and rehypePlugins would not run',
    );
  }
}
