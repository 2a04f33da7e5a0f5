// Burin's errors, as the Nunjucks API shows them.
import { TemplateError as BurinError } from "../../errors/errors.js";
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

/** An error as this API gives it: with Nunjucks' names for its position, and advice that fits. */
export function adapted(error: unknown): TemplateError {
  if (!(error instanceof BurinError)) return error as TemplateError;
  if (error.hint === WAITING_HINT) describe(Object.assign(error, { hint: "Pass a callback to the render." }));
  if (error.line !== undefined) Object.assign(error, { lineno: error.line, colno: error.column });
  return error as TemplateError;
}
