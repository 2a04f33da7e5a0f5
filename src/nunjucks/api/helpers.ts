// `nunjucks.runtime` and `nunjucks.lib`, as far as filters and custom tags use them.
import type { Markup } from "../../runtime/values/markup.js";
import { isKeywords } from "../runtime/macros.js";
import { isObject } from "../runtime/objects.js";
import { isSafe, likeSafeness, Safe } from "../runtime/safe-string.js";
import { escapeText, str, toHtml } from "../runtime/text.js";
import { TemplateError } from "./errors.js";
import type { TemplateFunction } from "./types.js";
import { orUnsupported } from "./unsupported.js";

/** Text that is printed unescaped. */
export interface SafeText extends Markup {
  /** The text. */
  readonly val: string;
}

/** The class of safe strings. A macro's result, and that of `safe` and `escape`, is an instance of it. */
export type SafeStringClass = new (text: string) => SafeText;

const SafeString = class extends Safe {
  constructor(text: unknown) {
    super(str(text));
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    return isSafe(value);
  }
};

/** A string as a safe one, and a function as one whose strings are safe. */
function markSafe(value: unknown): unknown {
  if (typeof value !== "function") return typeof value === "string" ? new Safe(value) : value;
  return function (this: unknown, ...args: unknown[]): unknown {
    const result: unknown = value.apply(this, args);
    return typeof result === "string" ? new Safe(result) : result;
  };
}

/** A function that gets the arguments of `names` by position or keyword, and then an object with the other keywords. */
function makeMacro(names: readonly string[], keywordNames: readonly string[], run: TemplateFunction): TemplateFunction {
  return function (this: unknown, ...args: unknown[]): unknown {
    const keywords: Record<string, unknown> = isKeywords(args.at(-1)) ? { ...(args.pop() as object) } : {};
    const values = names.map((name, index) => (index < args.length ? args[index] : keywords[name]));
    for (const name of names.slice(args.length)) delete keywords[name];
    for (const [index, value] of args.slice(names.length, names.length + keywordNames.length).entries())
      keywords[keywordNames[index]] = value;
    return run.call(this, ...values, keywords);
  };
}

/** What filters and custom tags use of Nunjucks' runtime. Any other member is an error. */
export const runtime: {
  SafeString: SafeStringClass;
  markSafe(value: unknown): unknown;
  copySafeness(original: unknown, text: string): string | SafeText;
  suppressValue(value: unknown, autoescape: boolean): string;
  makeKeywordArgs<Keywords extends object>(keywords: Keywords): Keywords;
  makeMacro(names: readonly string[], keywordNames: readonly string[], run: TemplateFunction): TemplateFunction;
} = orUnsupported("runtime", {
  SafeString,
  markSafe,
  copySafeness: (original: unknown, text: string) => likeSafeness(original, str(text)) as string | SafeText,
  suppressValue: (value: unknown, autoescape: boolean) => (autoescape ? toHtml(value) : str(value)),
  makeKeywordArgs: <Keywords extends object>(keywords: Keywords) => Object.assign(keywords, { __keywords: true }),
  makeMacro,
});

/** The types of `runtime`. */
export declare namespace runtime {
  /** Text that is printed unescaped. */
  type SafeString = SafeText;
}

/** What filters use of Nunjucks' helpers. Any other member is an error. */
export const lib: {
  TemplateError: typeof TemplateError;
  escape(text: string): string;
} & Record<"isString" | "isArray" | "isFunction" | "isObject", (value: unknown) => boolean> = orUnsupported("lib", {
  TemplateError,
  escape: (text: string) => escapeText(String(text)),
  isString: (value: unknown) => typeof value === "string",
  isArray: (value: unknown) => Array.isArray(value),
  isFunction: (value: unknown) => typeof value === "function",
  isObject,
});

/** The types of `lib`. */
export declare namespace lib {
  /** An error of a template. */
  type TemplateError = InstanceType<typeof lib.TemplateError>;
}
