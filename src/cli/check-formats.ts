// The ways in which `burin check` prints a finding.
import type { Placed, Report } from "../tools/check/report.js";
import { count } from "./printer.js";

const PLACES_SHOWN = 3;

function positionOf({ path, diagnostic: { line, column } }: Placed): string {
  return [path, line, column].filter((part) => part !== undefined).join(":");
}

function elsewhere({ others }: Report): string[] {
  if (others.length === 0) return [];
  const rest = others.length > PLACES_SHOWN ? ` and ${count(others.length - PLACES_SHOWN, "more place")}` : "";
  return [`Also at ${others.slice(0, PLACES_SHOWN).map(positionOf).join(", ")}${rest}.`];
}

/** The whole report, with the path in the place of the template's name, and the code at the end of the first line. */
export function toText(report: Report): string {
  const { message, code, templateName } = report.diagnostic;
  const text = message.startsWith(`${templateName}:`) ? report.path + message.slice(templateName?.length) : message;
  return [text.replace(/$/m, ` [${code}]`), ...elsewhere(report)].join("\n");
}

function spanOf({ path, diagnostic }: Placed): object {
  const { templateName: template = null, line = null, column = null, endLine = null, endColumn = null } = diagnostic;
  return { file: path ?? null, template, line, column, endLine, endColumn };
}

export function toJson(report: Report): object {
  const { name, code, reason, hint = null } = report.diagnostic;
  return { ...spanOf(report), type: name, code, message: reason, hint, others: report.others.map(spanOf) };
}

/** A workflow command of GitHub Actions, which shows the finding beside its line in a pull request. */
export function toAnnotation(report: Report): string {
  const { severity, code, reason, hint, line, column, endLine, endColumn } = report.diagnostic;
  // GitHub takes columns only for a span within one line.
  const columns = line === endLine && { col: column, endColumn };
  const properties = Object.entries({ file: report.path, line, endLine, ...columns, title: code })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`);
  const text = [reason, ...(hint ? [hint] : []), ...elsewhere(report)].join("\n");
  return `::${severity} ${properties.join()}::${text.replace(/[%\r\n]/g, encodeURIComponent)}`;
}
