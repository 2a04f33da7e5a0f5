// The types that users' functions and render calls see.

/** Bounds on what a template may use. Passing one is a `LimitError`. */
export interface Limits {
  /** Loop turns, calls and work inside filters, for one render. Off by default. */
  steps?: number;
  /** Time for one render. Off by default. */
  milliseconds?: number;
  /** Characters of output. Default 134,217,728; a stream has no default. */
  outputSize?: number;
  /** Characters in one string. A list or dict may have a quarter as many items. Default 40,000,000. */
  valueSize?: number;
  /** Characters in one template. Default 33,554,432. */
  sourceSize?: number;
  /** Depth of tags and brackets in one template. Default 200. */
  nesting?: number;
  /** Depth of includes, parents, imports, macro calls and recursive loops. Default 500. */
  depth?: number;
}

/** The variables of a render: an object, a class instance or a `Map`. */
export type RenderData = object;

/** Something in a template that deserves a look, but does not stop the render. */
export interface RenderWarning {
  /** What is wrong. */
  message: string;
  /** The name of the template, if it has one. */
  template?: string | undefined;
  /** The line, counted from 1, if it is known. */
  line?: number | undefined;
  /** The column, counted from 1, if it is known. */
  column?: number | undefined;
}

/**
 * Settings for one render. To add a key that your own functions read, declare it:
 * `declare module "burin" { interface RenderOptions { tenant?: string } }`.
 */
// biome-ignore lint/complexity/noBannedTypes: without a base, TypeScript refuses a variable with only the user's own keys
export interface RenderOptions extends Object {
  /** Stops an async or streamed render. */
  signal?: AbortSignal | undefined;
  /** Lower limits for this render. Where the environment's limit is the lower one, that still holds. */
  limits?: Limits | undefined;
  /** The language of this render, as a BCP 47 tag such as `"de"` or `"pt-BR"`. Default: the environment's. */
  locale?: string | undefined;
  /**
   * What this render makes, whatever the names of its templates say. With `"html"` all of them escape. With `"text"`
   * only those named as HTML or XML do. The option `autoescape` of the environment wins over it.
   */
  output?: "html" | "text" | undefined;
  /** The `Translations` that the `i18n` extension uses in this render. */
  translations?: object | null | undefined;
  /** Gets each warning. Without it, warnings are dropped. */
  onWarning?: ((warning: RenderWarning) => void) | undefined;
  /**
   * Gets the name of each template that the render asks its loader for.
   * @internal
   */
  onLoad?: ((name: string) => void) | undefined;
  /**
   * Gets each name that the render looks for among the components, found or not.
   * @internal
   */
  onComponent?: ((name: string) => void) | undefined;
  /**
   * Is called before each change that a template makes to a list, dict, set or date.
   * @internal
   */
  onChange?: ((container: object) => void) | undefined;
}

/** What a function registered with `context: true` gets as its first argument. */
export interface RenderContext {
  /** Whether autoescape is on where the call stands. */
  readonly autoescape: boolean;
  /** The name of the template being rendered. */
  readonly templateName: string | undefined;
  /** The options given to this render. If they name no `locale`, the environment's is filled in. */
  readonly options: RenderOptions & { [key: string]: unknown };
  /** The value of a variable or global, or `undefined`. */
  get(name: string): unknown;
  /** The names of all variables and globals in reach. */
  names(): string[];
  /** A value as the template would print it, unescaped: `True`, `None`, `[1, 'a']`. */
  str(value: unknown): string;
  /** A value as Python's `repr` shows it. */
  repr(value: unknown): string;
  /** Whether an `if` would take the value as true. */
  truthy(value: unknown): boolean;
  /** The attributes or keys of a value that a template can reach, with their values. */
  attributes(value: unknown): [name: string, value: unknown][];
  /** The name of a value's Python type, such as `"int"`, `"float"`, `"str"`, `"list"`, `"dict"` or `"Undefined"`. */
  type(value: unknown): string;
  /** The items that a `for` loop over the value would see, as raw values, in a new array. */
  items(value: unknown): unknown[];
  /** The keys and values of a dict, as raw values. For anything but a dict it gives `undefined`. */
  entries(value: unknown): [key: unknown, value: unknown][] | undefined;
  /** Applies any filter of the environment. */
  filter(name: string, value: unknown, ...args: unknown[]): unknown;
  /** Calls any function or macro, with keyword arguments if given. */
  call(callee: unknown, args?: unknown[], keywords?: Record<string, unknown>): unknown;
  /** Counts work against the `steps` and `milliseconds` limits. */
  spend(steps: number): void;
  /** Throws a `LimitError` if a string of this length would pass the `valueSize` limit. */
  reserve(length: number): void;
}

/** Any function of a user's. */
// biome-ignore lint/suspicious/noExplicitAny: users annotate their own parameters
export type UserFunction = (...args: any[]) => unknown;

/** How a filter, test or global function is called. */
export interface FunctionOptions {
  /**
   * Names for keyword arguments to bind to, in order. For a filter or test they start after the value.
   * Without them, keyword arguments arrive as one trailing object.
   */
  params?: readonly string[];
  /** Without `params`: pass the trailing object even when it is empty, so that no dict is mistaken for it. */
  keywords?: boolean;
  /** Pass a {@link RenderContext} before the other arguments. */
  context?: boolean;
  /**
   * Pass the template's own values unconverted, so that `2.0` stays a float and a tuple a tuple.
   * They are opaque: hand them to the methods of {@link RenderContext}, or return them.
   */
  raw?: boolean;
  /** The built-in filters that it applies through {@link RenderContext.filter}. A precompiled module includes them. */
  uses?: readonly string[];
}

/** A function, alone or with the way to call it. */
export type FunctionDefinition = UserFunction | (FunctionOptions & { run: UserFunction });
