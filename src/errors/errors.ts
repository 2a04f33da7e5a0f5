/** One step on the way to an error: an include, a parent template, a macro call. */
export interface TraceEntry {
  /** The template that holds the step, or `undefined` for one made from a string. */
  readonly templateName: string | undefined;
  /** The line of the step, from 1. */
  readonly line: number;
  /** The column of the step, from 1, in code points. */
  readonly column: number;
  /** What happened there, such as `included from` or `macro "card" called from`. */
  readonly via: string;
}

/** What can be attached to a {@link TemplateError} when it is made. */
export interface TemplateErrorOptions {
  /** Advice on how to fix the error. */
  hint?: string | undefined;
  /** The exception behind the error. */
  cause?: unknown;
}

/**
 * The base of every error that compiling or rendering throws. Its `message` is the whole report:
 * position, reason, code frame, hint and trace.
 */
export class TemplateError extends Error {
  override name = "TemplateError";
  /** What went wrong, without position or code frame. */
  reason: string;
  /** Advice on how to fix it, where there is any. */
  hint: string | undefined;
  /** The template that holds the error, or `undefined` for one made from a string. */
  templateName: string | undefined;
  /** The file that the template was read from, if its loader has files. */
  filename: string | undefined;
  /** The line of the error, from 1. */
  line: number | undefined;
  /** The column of the error, from 1, in code points. */
  column: number | undefined;
  /** The source lines around the error, with the place marked. */
  frame: string | undefined;
  /** The includes, parents and macro calls that led to the error, innermost first. */
  trace: TraceEntry[] = [];

  constructor(reason: string, options: TemplateErrorOptions = {}) {
    super(
      options.hint ? `${reason}\nHint: ${options.hint}` : reason,
      "cause" in options ? { cause: options.cause } : {},
    );
    this.reason = reason;
    this.hint = options.hint;
  }
}

/** The source of a template is not valid Jinja. */
export class TemplateSyntaxError extends TemplateError {
  override name = "TemplateSyntaxError";
}

/** No loader has the template or Markdown file. */
export class TemplateNotFound extends TemplateError {
  override name = "TemplateNotFound";
}

/** Rendering failed. An exception from a user's function is kept as `cause`. */
export class TemplateRuntimeError extends TemplateError {
  override name = "TemplateRuntimeError";
}

/** An undefined value was used in a way that its kind does not allow. */
export class UndefinedError extends TemplateRuntimeError {
  override name = "UndefinedError";
}

/** A template tried to leave the sandbox or the loader's roots. */
export class SecurityError extends TemplateRuntimeError {
  override name = "SecurityError";
}

/** A template passed one of the limits of its environment or its render. */
export class LimitError extends TemplateRuntimeError {
  override name = "LimitError";
}

/** Whether the JavaScript engine ran out of stack. Firefox has a class of its own for that, so the words decide. */
export function isStackOverflow(error: unknown): boolean {
  return (
    error instanceof Error &&
    !(error instanceof TemplateError) &&
    /^(Maximum call stack|too much recursion)/.test(error.message)
  );
}
