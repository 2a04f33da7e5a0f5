// What the readers of both catalog formats give.
import { TemplateError } from "../../../errors/errors.js";

/** One translated form of a message. Only a `.po` file has lines. */
export interface Form {
  readonly text: string;
  readonly line?: number;
}

/** One message of a catalog. The entry with no message and no context is the header. */
export interface Entry {
  /** `""` for none. */
  readonly context: string;
  readonly message: string;
  readonly plural: string | undefined;
  readonly forms: readonly Form[];
  /** The words of the `#,` comment, such as `fuzzy` and `python-format`. */
  readonly flags: readonly string[];
}

/** Something wrong in a catalog. */
export interface Fault {
  readonly reason: string;
  readonly line?: number | undefined;
}

/** A fault as a line of text that starts with its place. */
export function describeFault({ reason, line }: Fault, name: string | undefined): string {
  if (name === undefined) return line === undefined ? reason : `line ${line}: ${reason}`;
  return `${name}${line === undefined ? "" : `:${line}`}: ${reason}`;
}

/** An error that lists the faults, and has the place of the first. */
export function catalogError(faults: readonly Fault[], name: string | undefined): TemplateError {
  const error = new TemplateError(faults.map((fault) => describeFault(fault, name)).join("\n"));
  return Object.assign(error, { templateName: name, line: faults[0].line, reason: faults[0].reason });
}
