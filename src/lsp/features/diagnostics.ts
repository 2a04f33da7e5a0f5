// The findings of `burin check` for one document.
import { type Diagnostic, DiagnosticSeverity } from "vscode-languageserver";
import { TemplateFile } from "../../check/file.js";
import { type Finding, findingOf } from "../../check/findings.js";
import type { TemplateError } from "../../errors/errors.js";
import { rangeOf, type View } from "../workspace/view.js";

/** What a config may put right, by adding filters, tags or folders. */
const CONFIG_MAY_DEFINE = /^(unknown-filter|unknown-test|missing-template|syntax Unknown tag)/;
/** What cannot be judged at all without a config's data, globals and options. */
const NEEDS_CONFIG = /^(undefined-name|undefined-key Nothing|import-without-context|lost-in-code|unreadable)/;

function diagnosticOf({ file, lacksConfig }: View, found: Finding): Diagnostic {
  const { code, reason, hint } = found;
  const isDoubtful = lacksConfig && CONFIG_MAY_DEFINE.test(`${code} ${reason}`);
  const { Error: error, Warning: warning, Information: information } = DiagnosticSeverity;
  const severity = isDoubtful ? information : found.severity === "error" ? error : warning;
  const lines = [reason, hint, isDoubtful && "The project's config may define it, but has not been run."];
  return { range: rangeOf(file, found), severity, code, source: "burin", message: lines.filter(Boolean).join("\n") };
}

export function diagnostics(view: View): Diagnostic[] {
  const { file, project, lacksConfig, ignore } = view;
  if (!view.isTemplate) return [];
  const asFinding = (error: TemplateError): Finding => findingOf("unreadable", error, file.source);
  const loaded = view.templates.load(file.name);
  const isUnreadable = loaded !== undefined && !(loaded instanceof TemplateFile);
  const problems = project.problems.filter(({ templateName }) => templateName === file.name);
  const findings = (isUnreadable ? [] : [...problems.map(asFinding), ...project.findingsOf(file)])
    // A file that is being written is seldom used yet.
    .filter(({ code }) => code !== "unused-file")
    .filter(({ code, reason }) => !lacksConfig || !NEEDS_CONFIG.test(`${code} ${reason}`));
  return (isUnreadable ? [asFinding(loaded)] : findings)
    .filter(({ code }) => !ignore.includes(code))
    .map((found) => diagnosticOf(view, found));
}
