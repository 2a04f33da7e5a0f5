// Gathers what one build did and what went wrong in it.
import type { TemplateError } from "../errors/errors.js";
import { asTemplateError, groupErrors } from "../system/problems.js";
import { type BuildResult, emptyResult } from "./result.js";

/** The result of a build in the making. */
export class Report {
  readonly result: BuildResult = emptyResult();
  /** Why an output is out of date, by its name. */
  readonly errorsByOutput = new Map<string, TemplateError>();
  readonly #failures: [source: string | undefined, TemplateError][] = [];
  readonly #start = performance.now();

  /** Notes an error that kept a source from being written to some outputs. */
  fail(source: string, error: unknown, outputs: Iterable<string>): void {
    const failure = asTemplateError(error, source);
    this.#failures.push([source, failure]);
    for (const output of outputs) this.errorsByOutput.set(output, failure);
  }

  /** Notes an error that kept nothing from being written. */
  addError(error: TemplateError): void {
    this.#failures.push([undefined, error]);
  }

  failedSources(): string[] {
    return this.#failures.flatMap(([source]) => source ?? []);
  }

  /** The result, with the errors so far and the time that has passed. */
  finish(): BuildResult {
    this.result.errors = groupErrors(this.#failures);
    this.result.milliseconds = performance.now() - this.#start;
    return this.result;
  }
}
