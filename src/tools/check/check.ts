// Finds what is wrong with the templates of a site or an app, without rendering them.
import { TemplateFile } from "../../check/file.js";
import { type Diagnostic, type Finding, toDiagnostic, withCode } from "../../check/findings.js";
import type { Config } from "../../project/config/load.js";
import { resolveSources } from "../../project/config/settings.js";
import { shown } from "../../system/paths.js";
import { asTemplateError, fileError, UsageError } from "../../system/problems.js";
import type { CheckSettings, Project, Unsaved } from "./project.js";

/** What a check found, and in how many templates it looked. */
export interface CheckResult {
  readonly templates: number;
  readonly diagnostics: Diagnostic[];
}

/** Reads the templates of the app whose environment the settings name, or else those of the site. */
export async function openProject(config: Config, settings: CheckSettings, unsaved?: Unsaved): Promise<Project> {
  let project: Project;
  if (settings.environment === undefined) {
    const { SiteProject } = await import("./site-project.js");
    project = new SiteProject(resolveSources(config), settings, unsaved);
  } else {
    const { AppProject, importEnvironment } = await import("./app-project.js");
    project = new AppProject(await importEnvironment(settings.environment), config, settings, unsaved);
  }
  await project.refresh();
  return project;
}

function diagnosticOf(found: Finding, file: TemplateFile): Diagnostic {
  if (found.code !== "unused-file") return toDiagnostic(found, file.origin);
  const error = fileError(file.name, found.reason);
  error.message += `\nHint: ${found.hint}`;
  return withCode(Object.assign(error, { hint: found.hint }), found.code);
}

export async function checkProject(config: Config, settings: CheckSettings): Promise<CheckResult> {
  const project = await openProject(config, settings);
  const { names, problems, templates } = project;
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
  return { templates: names.length, diagnostics: [...diagnostics.values()] };
}
