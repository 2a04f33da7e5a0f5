// The types of the Nunjucks API. They fit those of @types/nunjucks, so that code written against those compiles.
import type { MarkdownOptions } from "../../markdown/converter.js";
import type { Limits } from "../../runtime/state/public-types.js";
import type { TemplateError } from "./errors.js";

/** Gets an error, or `null` and a result. */
export type Callback<Failure, Result> = (error: Failure | null, result: Result | null) => void;

/** The callback of a render. */
export type TemplateCallback<Result> = Callback<TemplateError, Result>;

/** The options of an environment. Any other key is ignored, as Nunjucks ignores it. */
export interface ConfigureOptions {
  /** Escape printed values for HTML. Default true. */
  autoescape?: boolean | undefined;
  /** Make printing `undefined` or `null` an error. Default false. */
  throwOnUndefined?: boolean | undefined;
  /** Remove the first newline after a tag. Default false. */
  trimBlocks?: boolean | undefined;
  /** Remove white space between the start of a line and a tag. Default false. */
  lstripBlocks?: boolean | undefined;
  /** For `configure`: notice when a file changes. Default false. */
  watch?: boolean | undefined;
  /** For `configure`: read each file again in each render. Default false. */
  noCache?: boolean | undefined;
  /** For `configure`: an Express app that is to render with this environment. */
  express?: object | undefined;
  /** It has no effect, as every error has its full report. */
  dev?: boolean | undefined;
  /** It has no effect, as there is no `WebLoader`. */
  web?: { useCache?: boolean | undefined; async?: boolean | undefined } | undefined;
  /** Other delimiters. */
  tags?: Partial<Record<`${"block" | "variable" | "comment"}${"Start" | "End"}`, string | undefined>> | undefined;
  /** Burin's bounds on what a template may use. */
  limits?: Limits | undefined;
  /** Burin's option: refuse the methods that change an array or an object. */
  immutable?: boolean | undefined;
  /** Burin's option: `"interpret"` renders without `new Function`. */
  mode?: "compile" | "interpret" | undefined;
  /** Burin's options for Markdown. */
  markdown?: MarkdownOptions | undefined;
}

/** A template as a loader found it. */
export interface LoaderSource {
  /** Its text. */
  src: string;
  /** What the relative names in it are resolved against. */
  path: string;
  /** Ask the loader again in each render. */
  noCache: boolean;
}

/** A loader, as an instance of a class or a plain object. */
export interface ILoaderAny {
  /** Whether `getSource` gives its result to the callback. */
  async?: boolean | undefined;
  /** Gives the template of this name, or `null` if there is none. */
  getSource(name: string, callback: (error: Error | null, source?: Partial<LoaderSource> | null) => void): unknown;
  /** Whether a name is relative to the template in which it stands. */
  isRelative?(name: string): boolean;
  /** The name for a relative one. `from` is the `path` of the template in which it stands. */
  resolve?(from: string, to: string): string;
}

/** A loader that returns its result. */
export interface ILoader extends ILoaderAny {
  /** It is not async. */
  async?: false | undefined;
  /** Gives the template of this name, or `null` if there is none. */
  getSource(name: string): LoaderSource;
}

/** A loader that gives its result to a callback. */
export interface ILoaderAsync extends ILoaderAny {
  /** It is async. */
  async: true;
}

/** A custom tag. */
export interface Extension {
  /** The names that open it. */
  tags: string[];
  /** With `false`, what it gives is printed unescaped. */
  autoescape?: boolean | undefined;
  /** Reads one use of the tag, and gives a `CallExtension` or a `CallExtensionAsync`. */
  // biome-ignore lint/suspicious/noExplicitAny: Nunjucks' own types leave these open, and existing code relies on that
  parse(parser: any, nodes: any, lexer: any): unknown;
}

/** What a filter, a test or a global function gets as `this`, and a custom tag as its first argument. */
export interface Context {
  /** The variables of the template. */
  // biome-ignore lint/suspicious/noExplicitAny: only the app knows its data
  readonly ctx: Record<string, any>;
  /** The environment. */
  // biome-ignore lint/suspicious/noExplicitAny: the class stands on these types
  readonly env: any;
  /** The value of a variable or a global. */
  lookup(name: string): unknown;
  /** Sets a variable for the rest of the template. */
  setVariable(name: string, value: unknown): void;
  /** The same as `ctx`. */
  getVariables(): Record<string, unknown>;
}

/** A filter or a test. */
// biome-ignore lint/suspicious/noExplicitAny: users annotate their own parameters
export type TemplateFunction = (this: any, ...args: any[]) => any;
