// Finds what is wrong with a site's templates without rendering them.

import type { Environment } from "../../environment/environment.js";
import { TemplateError, TemplateNotFound } from "../../errors/errors.js";
import { locate } from "../../errors/report.js";
import { markdownCandidates } from "../../markdown/resolve.js";
import type { Sources } from "../config/settings.js";
import { mergeLayers, readDataFolder } from "../data/files.js";
import { foldName, isHtml, isMarkdown, shown } from "../paths.js";
import { asTemplateError, fileError } from "../problems.js";
import { createEnvironment } from "../render/environment.js";
import { SiteLoader, SnapshotLoader } from "../sources/loader.js";
import { scan } from "../sources/scan.js";

type Reference = ReturnType<Environment["check"]>["references"][number];
type Severity = "error" | "warning";

/** One finding. */
export interface Finding {
  readonly severity: Severity;
  readonly error: TemplateError;
}

/** What a check found, and in how many templates it looked. */
export interface CheckResult {
  readonly templates: number;
  readonly findings: Finding[];
}

function offsetOf(source: string, line: number, column: number): number {
  const lines = source.split("\n", line);
  const before = [...(lines.pop() ?? "")].slice(0, column - 1).join("");
  return lines.reduce((sum, text) => sum + text.length + 1, before.length);
}

class Checker {
  readonly findings = new Map<string, Finding>();
  /** The references of each template that was compiled. */
  readonly compiled = new Map<string, readonly Reference[]>();
  /** The folded names that something refers to. */
  readonly used = new Set<string>();
  /** The references whose names are only known when rendering. */
  readonly computed: Reference[] = [];
  readonly #visited = new Set<string>();
  readonly #loader: SnapshotLoader;
  readonly #env: Environment;

  constructor(sources: Sources) {
    this.#loader = new SnapshotLoader(new SiteLoader(sources, this.warn));
    this.#env = createEnvironment(sources.config, { loader: this.#loader, autoReload: false });
  }

  readonly warn = (message: string): void => this.report("warning", new TemplateError(message));

  report(severity: Severity, error: TemplateError): void {
    const key = JSON.stringify([error.templateName, error.line, error.column, error.reason]);
    if (!this.findings.has(key)) this.findings.set(key, { severity, error });
  }

  /**
   * Checks a template and all that it refers to. `current` is what `markdown()` looks beside: the page for a layout.
   * It is `undefined` where no page leads here, and then a Markdown file that is not beside the call proves nothing.
   */
  visit(name: string, current: string | undefined, severity: Severity = "error"): void {
    const key = `${name}\n${current}`;
    if (this.#visited.has(key)) return;
    this.#visited.add(key);
    for (const reference of this.#compile(name, severity)) {
      if (reference.names.length === 0) continue;
      const isMarkdownCall = reference.kind === "markdown";
      const found = this.#resolve(reference, name, current, isMarkdownCall && !current ? "warning" : severity);
      if (found === undefined) continue;
      this.used.add(foldName(found));
      const keepsCurrent = reference.kind === "extends" || reference.kind === "import";
      if (!isMarkdownCall || reference.jinja) this.visit(found, keepsCurrent ? current : found, severity);
    }
  }

  #compile(name: string, severity: Severity): readonly Reference[] {
    const known = this.compiled.get(name);
    if (known) return known;
    let references: readonly Reference[] = [];
    try {
      const checked = this.#env.check(name);
      references = checked.references;
      for (const error of checked.errors) this.report(severity, error);
    } catch (error) {
      this.report(severity, asTemplateError(error, name));
    }
    this.compiled.set(name, references);
    this.computed.push(...references.filter(({ names }) => names.length === 0));
    return references;
  }

  #resolve(reference: Reference, holder: string, current: string | undefined, severity: Severity): string | undefined {
    const { kind, names, optional, line, column } = reference;
    let problem: TemplateError;
    try {
      const candidates =
        kind === "markdown" ? names.flatMap((path) => markdownCandidates(path, current ?? holder, holder)) : names;
      const found = candidates.find((name) => this.#loader.load(name));
      if (found !== undefined || optional) return found;
      const what = kind === "markdown" ? "Markdown file" : "Template";
      const places = candidates.flatMap((name) => this.#loader.places(name)).map(shown);
      const asker = kind === "markdown" && current && current !== holder ? ` for ${current}` : "";
      const reason = `${what} ${names.map((name) => `"${name}"`).join(" or ")} was not found${asker}`;
      problem = new TemplateNotFound(reason, { hint: `Looked for ${places.join(", ")}.` });
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
      problem = error;
    }
    if (problem.line === undefined) {
      const source = this.#loader.textOf(holder);
      locate(problem, { name: holder, source }, offsetOf(source, line, column));
    }
    this.report(severity, problem);
    return undefined;
  }
}

/** Compiles every template of a site, follows its references, and reads its data. */
export async function checkSite(sources: Sources): Promise<CheckResult> {
  const checker = new Checker(sources);
  const tree = scan(sources, checker.warn);
  for (const error of tree.problems.values()) checker.report("error", error);
  // Each file alone first, so that every broken one is reported; then together, for names that clash.
  for (const names of [...tree.data.map((name) => [name]), tree.data]) {
    await readDataFolder(sources.src, names, checker.warn).catch((error) => checker.report("error", error));
  }
  await mergeLayers(sources.config.layers, checker.warn).catch((error) => checker.report("error", error));

  for (const page of tree.pages) checker.visit(page, page);
  const others = tree.files.filter(
    (name) => !tree.pages.has(name) && !tree.copies.has(name) && !/(^|\/)node_modules\//.test(name),
  );
  const isUsed = (name: string): boolean => checker.used.has(foldName(name));
  const templates = others.filter((name) => isHtml(name) || /\.(j2|jinja2?|njk)$/i.test(name));
  for (const name of templates) if (!isUsed(name)) checker.visit(name, undefined);

  // A Markdown file that nothing names may be a plain document, so its braces need not be Jinja.
  const calls = checker.computed.filter(({ kind }) => kind === "markdown");
  const documents = others.filter(isMarkdown);
  const severity = calls.length > 0 && calls.every(({ jinja }) => jinja) ? "error" : "warning";
  if (calls.length === 0 || calls.some(({ jinja }) => jinja)) {
    for (const name of documents) if (!isUsed(name)) checker.visit(name, name, severity);
  }

  const doubt = checker.computed.length > calls.length ? ", unless through a name that is computed" : "";
  for (const name of [...templates, ...(calls.length > 0 ? [] : documents)]) {
    if (isUsed(name)) continue;
    const advice = isMarkdown(name) ? "; Markdown is published by an .html page that calls markdown()" : "";
    checker.report("warning", fileError(name, `nothing refers to this file${doubt}${advice}`));
  }
  return { templates: checker.compiled.size, findings: [...checker.findings.values()] };
}
