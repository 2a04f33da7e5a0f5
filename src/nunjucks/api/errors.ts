// Burin's errors, as the Nunjucks API shows them.
import { TemplateError as BurinError, TemplateRuntimeError } from "../../errors/errors.js";
import { describe } from "../../errors/report.js";
import { WAITING_HINT } from "../../runtime/state/task.js";

/** `lib.TemplateError`. Every error of a template counts as an instance of it. */
export class TemplateError extends BurinError {
  /** The same as `line`. */
  lineno: number;
  /** The same as `column`. */
  colno: number;
  /** The exception behind the error. */
  declare cause?: Error | undefined;
  /** The calls that led to the error. */
  declare stack: string;

  /** Given an error in place of a message, it keeps that as its `cause`. */
  constructor(message: string | Error, lineno?: number, colno?: number) {
    super(String(message), message instanceof Error ? { cause: message } : {});
    this.lineno = lineno as number;
    this.colno = colno as number;
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: a user's subclass has only its own instances
    return Function.prototype[Symbol.hasInstance].call(this === TemplateError ? BurinError : this, value);
  }
}

/** Carries what a loader threw through the engine. */
export class LoaderFailure extends TemplateRuntimeError {
  constructor(cause: unknown) {
    super(String(cause), { cause });
  }
}

/** How the reason starts where a custom tag is never closed. */
export const UNCLOSED_TAG = "unexpected end of file";

/** Burin's reasons for the syntax errors that people know by Nunjucks' words, and those words. */
const KNOWN_WORDS: readonly [RegExp, string][] = [
  [/^Unknown tag "(.*)"$/, "unknown block tag: $1"],
  [/^Expected "}}", found .*/, "expected variable end"],
];

/**
 * Hosts parse Nunjucks' messages. Hexo reads the place and the reason from the first two lines, and the GOV.UK Prototype
 * Kit reads them from the end. So they stand both before and after the code frame, the hint and the trace.
 */
function reword(error: BurinError): void {
  const { name, message, stack, reason, filename, templateName, line, column } = describe(error);
  const [pattern, words] = KNOWN_WORDS.find(([each]) => each.test(reason)) ?? [];
  const summary = pattern ? reason.replace(pattern, words as string) : reason.split("\n")[0];
  // Nunjucks gives no position for a custom tag that is never closed, and Hexo relies on that.
  const position = reason.startsWith(UNCLOSED_TAG) ? "" : ` [Line ${line}, Column ${column}]`;
  const place = `(${filename ?? templateName ?? "unknown path"})${position}`;
  const report = message.slice(message.indexOf(`: ${reason}`) + 2);
  error.name = "Template render error";
  error.message = `${place}\n  ${pattern ? `${summary}\n  ` : ""}${report}\n${place} ${summary}`;
  if (stack) error.stack = stack.replace(`${name}: ${message}`, () => `${error.name}: ${error.message}`);
  Object.assign(error, { lineno: line, colno: column });
}

/** An error as this API gives it. What a loader throws for a template that no other asked for stays as it is. */
export function adapted(error: unknown): TemplateError {
  if (error instanceof LoaderFailure && error.line === undefined) return error.cause as TemplateError;
  if (!(error instanceof BurinError)) return error as TemplateError;
  if (error.hint === WAITING_HINT) describe(Object.assign(error, { hint: "Pass a callback to the render." }));
  if (error.line !== undefined) reword(error);
  return error as TemplateError;
}

/** Runs work that cannot wait. */
export function atOnce<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw adapted(error);
  }
}
