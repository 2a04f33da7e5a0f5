// What a check can find. `env.check`, `burin check` and the language server all report these.
import { TemplateError } from "../errors/errors.js";
import { locate, type Origin, offsetOf, positionOf } from "../errors/report.js";
import type { Span } from "../parser/ast.js";

/** The stable name of each kind of mistake. docs/checking.md describes them. */
export type DiagnosticCode =
  | "syntax"
  | "unreadable"
  | "unknown-filter"
  | "unknown-test"
  | "missing-template"
  | "unknown-import"
  | "missing-import"
  | "unused-import"
  | "duplicate-component"
  | "unknown-slot"
  | "macro-arguments"
  | "filter-arguments"
  | "no-super"
  | "extends-cycle"
  | "unknown-block"
  | "output-outside-block"
  | "missing-argument"
  | "not-called"
  | "set-in-loop"
  | "import-without-context"
  | "foreign-name"
  | "undefined-name"
  | "undefined-key"
  | "lost-in-code"
  | "unknown-context"
  | "unused-file"
  | "site"
  | "unknown-code";

export type Severity = "error" | "warning";

/** The severity that each code has, unless a finding says otherwise. */
export const SEVERITIES: Readonly<Record<DiagnosticCode, Severity>> = {
  syntax: "error",
  unreadable: "error",
  "unknown-filter": "error",
  "unknown-test": "error",
  "missing-template": "error",
  "unknown-import": "error",
  "missing-import": "warning",
  "unused-import": "warning",
  "duplicate-component": "error",
  "unknown-slot": "warning",
  "macro-arguments": "error",
  "filter-arguments": "error",
  "no-super": "warning",
  "extends-cycle": "error",
  "unknown-block": "warning",
  "output-outside-block": "warning",
  "missing-argument": "warning",
  "not-called": "warning",
  "set-in-loop": "warning",
  "import-without-context": "warning",
  "foreign-name": "warning",
  "undefined-name": "warning",
  "undefined-key": "warning",
  "lost-in-code": "warning",
  "unknown-context": "warning",
  "unused-file": "warning",
  site: "warning",
  "unknown-code": "warning",
};

/** One mistake in one template, by its offsets. */
export interface Finding extends Span {
  readonly code: DiagnosticCode;
  readonly severity: Severity;
  readonly reason: string;
  readonly hint: string | undefined;
  /** The class of error that a render would throw, where that is more exact than `TemplateError`. */
  readonly type?: typeof TemplateError;
  readonly cause?: unknown;
  /** For `missing-import`. With `isModule` the name is that of a whole template, as in `forms.input()`. */
  readonly missingImport?: { readonly name: string; readonly definedIn: readonly string[]; readonly isModule: boolean };
}

/** A mistake that a check found. It is an error with a `line` and `column`, and its `message` is the whole report. */
export interface Diagnostic extends TemplateError {
  /** The kind of mistake, by which it can be silenced. */
  code: DiagnosticCode;
  /** An error must fail when a render reaches it. A warning is probably wrong. */
  severity: "error" | "warning";
  /** The line on which the marked text ends, from 1. A mistake in a whole file has none. */
  endLine: number | undefined;
  /** The column just after the marked text, from 1, in code points. */
  endColumn: number | undefined;
}

export function finding(code: DiagnosticCode, { start, end }: Span, reason: string, hint?: string): Finding {
  return { code, severity: SEVERITIES[code], start, end, reason, hint };
}

export function spanAt(start: number, text: string): Span {
  return { start, end: start + text.length };
}

/** The word or character at an offset, for a mistake that has only a start. */
export function wordAt(source: string, start: number): Span {
  return spanAt(start, /^(?:\p{ID_Continue}+|[%}]\}|\{[{%#]|.)?/u.exec(source.slice(start, start + 100))?.[0] ?? "");
}

/** An error that the parser or a loader threw, as a finding. `span` is for one that has no position in `source`. */
export function findingOf(code: DiagnosticCode, error: TemplateError, source: string, span?: Span): Finding {
  const at = span ?? wordAt(source, offsetOf(source, error.line ?? 1, error.column ?? 1));
  const type = error.constructor as typeof TemplateError;
  return { ...finding(code, at, error.reason, error.hint), type, cause: error.cause };
}

/** Makes a diagnostic of an error that has no span, such as one about a whole file. */
export function withCode(error: TemplateError, code: DiagnosticCode, severity = SEVERITIES[code]): Diagnostic {
  const endColumn = error.column === undefined ? undefined : error.column + 1;
  return Object.assign(error, { code, severity, endLine: error.line, endColumn });
}

export function toDiagnostic(found: Finding, origin: Origin): Diagnostic {
  const { code, severity, start, end, reason, hint, cause, type = TemplateError } = found;
  // An origin adds advice to any error in Markdown code, and this finding's hint is that advice.
  const place =
    code === "lost-in-code" ? { name: origin.name, filename: origin.filename, source: origin.source } : origin;
  const error = locate(new type(reason, { hint, ...(cause !== undefined && { cause }) }), place, start, end - start);
  const { line: endLine, column: endColumn } = positionOf(origin.source, end);
  return Object.assign(error, { code, severity, endLine, endColumn });
}
