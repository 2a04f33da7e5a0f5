// Finds what is wrong with the templates of a site or an app, without rendering them.

import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { TemplateFile } from "../../check/file.js";
import { type Diagnostic, type Finding, toDiagnostic, withCode } from "../../check/findings.js";
import type { Config } from "../../project/config/load.js";
import { resolveSources } from "../../project/config/settings.js";
import { resolveTemplates } from "../../site/presets/index.js";
import { shown } from "../../system/paths.js";
import { asTemplateError, fileError, UsageError } from "../../system/problems.js";
import { declareApp } from "./declared.js";
import type { CheckSettings, Project, Unsaved } from "./project.js";
import { byCause, flagsToDeclare, place, type Report } from "./report.js";

/** What a check found, and in how many templates it looked. */
export interface CheckResult {
  readonly templates: number;
  readonly diagnostics: Diagnostic[];
  /** The diagnostics, by their causes. */
  readonly reports: Report[];
  /** The flags that would declare the unknown filters, tests, tags and kinds of name. */
  readonly flagsToAdd: string[];
}

/** Reads the templates of the app whose environment the settings name, or else those of the site. */
export async function openProject(config: Config, settings: CheckSettings, unsaved?: Unsaved): Promise<Project> {
  let project: Project;
  if (settings.environment === undefined) {
    const { SiteProject } = await import("./site-project.js");
    project = new SiteProject(resolveSources(await resolveTemplates(config)), settings, unsaved);
  } else {
    const { AppProject, importEnvironment } = await import("./app-project.js");
    project = new AppProject(await importEnvironment(settings.environment), config, settings, unsaved);
  }
  const { lister } = project.templates;
  project.templates.lister = () => [...new Set([...lister(), ...project.list()])];
  declareApp(project.templates, config, settings);
  await project.refresh();
  return project;
}

function diagnosticOf(found: Finding, file: TemplateFile): Diagnostic {
  if (found.code !== "unused-file") return toDiagnostic(found, file.origin);
  const error = fileError(file.name, found.reason);
  error.message += `\nHint: ${found.hint}`;
  return withCode(Object.assign(error, { hint: found.hint }), found.code);
}

function nameOfFile(path: string, project: Project): string {
  const name = project.nameOf(path);
  if (name === undefined) throw new UsageError(`${shown(path)} is not among the templates: name their folder as SRC`);
  return name;
}

/** With `files`, which are real paths, only what is wrong in those is reported. */
export async function checkProject(
  config: Config,
  settings: CheckSettings,
  files: readonly string[] = [],
): Promise<CheckResult> {
  const project = await openProject(config, settings);
  const { templates } = project;
  const names = files.length > 0 ? [...new Set(files.map((path) => nameOfFile(path, project)))] : project.names;
  const problems = project.problems.filter(
    ({ templateName = "" }) => files.length === 0 || names.includes(templateName),
  );
  if (settings.environment !== undefined && names.length === 0) {
    throw new UsageError(`the loader in ${shown(settings.environment)} lists no templates; name their folder as SRC`);
  }
  const ofTemplates = names.flatMap((name) => {
    const file = templates.load(name);
    if (file instanceof TemplateFile) return project.findingsOf(file).map((found) => diagnosticOf(found, file));
    return withCode(asTemplateError(file ?? templates.compiler.engine.notFound([name]), name), "unreadable");
  });
  const diagnostics = new Map<string, Diagnostic>();
  for (const diagnostic of [...problems, ...ofTemplates]) {
    const { templateName, line, column, reason, code } = diagnostic;
    const key = JSON.stringify([templateName, line, column, reason]);
    if (!diagnostics.has(key) && !settings.ignore?.includes(code)) diagnostics.set(key, diagnostic);
  }
  const fileOf = (name: string): string | undefined => {
    const path = templates.get(name)?.origin.filename ?? resolve(config.src ?? ".", name);
    return existsSync(path) ? path : undefined;
  };
  const reports = byCause(Array.from(diagnostics.values(), (diagnostic) => place(diagnostic, fileOf)));
  const mayBeApp = !settings.environment && !config.content && config.dest === undefined;
  const flagsToAdd = mayBeApp ? flagsToDeclare(reports, (name) => templates.get(name) !== undefined) : [];
  return { templates: names.length, diagnostics: [...diagnostics.values()], reports, flagsToAdd };
}
