// The errors of the commands. Whatever is wrong with a user's file is a TemplateError, so that all print alike.
import { getSystemErrorMap } from "node:util";
import { TemplateError } from "../errors/errors.js";
import { locate, type Origin } from "../errors/report.js";

/** The options make no sense, so nothing was done. */
export class UsageError extends Error {
  override name = "UsageError";
}

/** Takes a warning about a file. */
export type Warn = (message: string) => void;

/** The `code` of a system error. */
export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** The cause of an error in words, without the call and path that Node adds. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno, code } = error as NodeJS.ErrnoException;
  // Older versions of Deno lack the map.
  const words = errno === undefined ? undefined : getSystemErrorMap?.().get(errno)?.[1];
  return words ? `${words} (${code})` : error.message;
}

/** What went wrong, without the position and code frame of a template's error. */
export function reasonOf(error: unknown): string {
  return error instanceof TemplateError ? error.reason : causeOf(error);
}

/** A copy of an error to throw again. The engine adds to the trace of each error that passes through a template. */
export function copyError(error: TemplateError): TemplateError {
  const copy = new (error.constructor as typeof TemplateError)(error.message, { cause: error.cause });
  return Object.assign(copy, error, { trace: [...error.trace] });
}

/** An error about a whole file. */
export function fileError(name: string, reason: string, cause?: unknown): TemplateError {
  const error = new TemplateError(`${name}: ${reason}`, cause === undefined ? {} : { cause });
  error.templateName = name;
  error.reason = reason;
  return error;
}

class SharedError extends TemplateError {}

/** An error about a file that many pages may use. It keeps the file's name wherever it is met, and is reported once. */
export function sharedError(name: string, reason: string, cause?: unknown): TemplateError {
  return Object.assign(new SharedError(`${name}: ${reason}`, cause === undefined ? {} : { cause }), {
    templateName: name,
  });
}

/** An error at an offset in a file. */
export function errorAt(origin: Origin, offset: number, reason: string, hint?: string): TemplateError {
  return locate(new TemplateError(reason, { hint }), origin, offset);
}

/** Any exception as an error that names a file: its own, or else `name`. */
export function asTemplateError(error: unknown, name: string): TemplateError {
  if (!(error instanceof TemplateError)) return fileError(name, causeOf(error), error);
  error.templateName ??= name;
  return error;
}

/** One thing that went wrong in a build. */
export interface BuildError {
  /** The error. Its `message` is the whole report. */
  error: TemplateError;
  /** The pages and copies that it kept from being written, relative to SRC. */
  paths: string[];
}

/** Joins the failures that have one cause, such as a broken layout or a full disk. */
export function groupErrors(failures: Iterable<readonly [path: string | undefined, TemplateError]>): BuildError[] {
  const groups = new Map<string, { error: TemplateError; paths: Set<string> }>();
  for (const [path, error] of failures) {
    const isWrite = error.reason.startsWith("cannot be written");
    const place = error instanceof SharedError ? [] : [isWrite || error.templateName, error.line, error.column];
    const key = JSON.stringify([...place, error.reason]);
    const group = groups.get(key) ?? { error, paths: new Set() };
    groups.set(key, group);
    if (path !== undefined) group.paths.add(path);
  }
  return [...groups.values()].map(({ error, paths }) => ({ error, paths: [...paths] }));
}
