// Gathers what one build did and what went wrong in it.
import type { TemplateError } from "../../errors/errors.js";
import { type BuildResult, emptyResult } from "../../project/config/result.js";
import { asTemplateError, groupErrors } from "../../system/problems.js";

/** The result of a build in the making. */
export class Report {
  readonly result: BuildResult = emptyResult();
  /** Why an output is out of date, by its name. */
  readonly errorsByOutput = new Map<string, TemplateError>();
  readonly warnings = new Set<string>();
  readonly #failures: [source: string | undefined, TemplateError][] = [];
  readonly #start = performance.now();
  readonly #known: ReadonlySet<string>;

  /** A watcher hears of a warning when it appears, and not after every save. */
  constructor(last?: Report) {
    this.#known = last?.warnings ?? new Set();
  }

  get hasErrors(): boolean {
    return this.#failures.length > 0;
  }

  warn(message: string): void {
    if (!this.warnings.has(message) && !this.#known.has(message)) this.result.warnings.push(message);
    this.warnings.add(message);
  }

  /** Notes an error that kept a source from being written to some outputs. */
  fail(source: string, error: unknown, outputs: Iterable<string>): void {
    const failure = asTemplateError(error, source);
    this.#failures.push([source, failure]);
    for (const output of outputs) this.errorsByOutput.set(output, failure);
  }

  /** Notes an error that is of no one source. */
  addError(error: TemplateError): void {
    this.#failures.push([undefined, error]);
  }

  /** The result, with the errors so far and the time that has passed. */
  finish(): BuildResult {
    this.result.errors = groupErrors(this.#failures);
    this.result.milliseconds = performance.now() - this.#start;
    return this.result;
  }
}
