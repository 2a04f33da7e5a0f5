// Each generated function has one `catch`. It hands the error to this file, which adds the position and the trace.
import { isStackOverflow, LimitError, TemplateError, TemplateRuntimeError } from "../../errors/errors.js";
import { describe, locate, type Origin, positionOf } from "../../errors/report.js";
import { subjectOf } from "../values/undefined.js";

/** For an error on its way out: how the function that it last left was reached. `null` adds no step to the trace. */
const routes = /* @__PURE__ */ new WeakMap<TemplateError, string | null | undefined>();

/** How V8, then Safari and Firefox, say that a value is too large. */
const TOO_LARGE =
  /^(Invalid string length|Maximum BigInt|Map maximum|Too many prop|Out of memory|BigInt is too|repeat count must be less)/;

function asTemplateError(cause: unknown): TemplateError {
  if (cause instanceof TemplateError) return cause;
  const overflowed = isStackOverflow(cause);
  if (overflowed || (cause instanceof RangeError && TOO_LARGE.test(cause.message))) {
    const what = overflowed ? "Calls or values nest too deeply" : "A value is too large";
    return new LimitError(`${what} for the JavaScript engine`, { cause });
  }
  // An error of another realm, as Node's own are under a test runner, has no class in common with ours.
  const printable = cause instanceof Error || Object(cause) !== cause || {}.toString.call(cause) === "[object Error]";
  return new TemplateRuntimeError(printable ? String(cause) : "A function threw a value that is not an Error", {
    cause,
  });
}

/** Locates a fresh error, or adds this place to the trace of one that comes from further in. */
export function failure(cause: unknown, origin: Origin, offset: number, via: string | null | undefined): TemplateError {
  const error = asTemplateError(cause);
  if (error.line === undefined) {
    const subject = subjectOf(error);
    // The misuse is often an operator or filter beside the undefined value. Mark the value, if it is on this line.
    const start = subject ? subjectNear(origin.source, offset, subject) : undefined;
    locate(error, origin, start ?? offset, start === undefined ? undefined : [...(subject as string)].length);
  } else if (routes.get(error) !== null) {
    const step = { templateName: origin.name, ...positionOf(origin.source, offset) };
    error.trace.push({ ...step, via: routes.get(error) ?? "reached from" });
  }
  routes.set(error, via);
  return error;
}

function subjectNear(source: string, offset: number, subject: string): number | undefined {
  const before = /(?:(?!\{[{%])[^\n\r])*$/.exec(source.slice(Math.max(0, offset - 200), offset))?.[0] ?? "";
  const text = before + /^(?:(?![}%]\})[^\n\r])*/.exec(source.slice(offset, offset + 200))?.[0];
  let best: number | undefined;
  for (let index = text.indexOf(subject); index >= 0; index = text.indexOf(subject, index + 1)) {
    if (/[\w.'"]/.test(text[index - 1] ?? "") || /\w/.test(text[index + subject.length] ?? "")) continue;
    if (best === undefined || Math.abs(index - before.length) < Math.abs(best - before.length)) best = index;
  }
  return best === undefined ? undefined : offset - before.length + best;
}

/** The steps that repeat in a runaway recursion, as "a.html -> b.html -> a.html". */
function cycleOf(error: TemplateError): string | undefined {
  const steps = error.trace.toReversed();
  const keys = steps.map((step) => `${step.templateName}:${step.line}:${step.column}`);
  const end = keys.findIndex((key, index) => keys.indexOf(key) < index);
  if (end < 0) return undefined;
  const cycle = steps.slice(keys.indexOf(keys[end]), end);
  const names = cycle.map(
    (step) => /^macro "(.*)"/.exec(step.via)?.[1].concat("()") ?? step.templateName ?? "<string>",
  );
  return [...names, names[0]].join(" -> ");
}

/** Completes the message of an error that leaves a render. */
export function finish(cause: unknown): TemplateError {
  const error = asTemplateError(cause);
  if (error instanceof LimitError && / nest /.test(error.reason) && !error.reason.includes("cycle")) {
    const cycle = cycleOf(error);
    if (cycle) error.reason += `, in the cycle ${cycle}`;
  }
  return describe(error);
}
