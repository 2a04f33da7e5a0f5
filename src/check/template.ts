// What `env.check` finds in one template, without rendering it.
import type { TemplateReference } from "../compiler/analyze/references.js";
import type { Compiler } from "../compiler/bound.js";
import { analyzeSource, refuseFaults } from "../compiler/compile.js";
import { TemplateRuntimeError } from "../errors/errors.js";
import type { Origin } from "../errors/report.js";
import { diagnose, faultOfCodes } from "./diagnose.js";
import { TemplateFile } from "./file.js";
import { type Diagnostic, type DiagnosticCode, type Finding, toDiagnostic, withCode } from "./findings.js";
import { follow } from "./references.js";
import type { Subject } from "./rules/rule.js";
import { Templates } from "./templates.js";

/** The options of {@link Environment.check}. */
export interface CheckOptions {
  /** The codes that are not reported. */
  ignore?: readonly DiagnosticCode[];
}

/** What {@link Environment.check} found. */
export interface CheckResult {
  /** What must fail when a render reaches it, in the order of the source. */
  errors: Diagnostic[];
  /** What is probably wrong, in the order of the source. */
  warnings: Diagnostic[];
  /** The files that the template names. */
  references: TemplateReference[];
}

/** These are warnings here, since a loader may get more templates later, and a render may never reach the tag. */
function* missingTemplates({ file, templates }: Subject): Iterable<Finding> {
  const { store } = templates.compiler.engine;
  const search = { places: (name: string) => store.places(name), names: () => store.list() };
  // `markdown()` looks beside the page, and any template may be the layout of a page in another folder.
  for (const reference of file.references.filter(({ kind }) => kind !== "markdown")) {
    const found = follow(templates, file, reference, search);
    // A loader that fails, or gives a promise, has not said that the template is missing.
    if (typeof found === "object" && found.type !== TemplateRuntimeError) yield { ...found, severity: "warning" };
  }
}

const latest = new WeakMap<Compiler, WeakRef<Templates>>();

/** Some rules look at all templates. A test that checks each in turn reads them again, but analyses them only once. */
function templatesOf(compiler: Compiler): Templates {
  const templates = latest.get(compiler)?.deref() ?? new Templates(compiler);
  latest.set(compiler, new WeakRef(templates));
  templates.forget();
  return templates;
}

export function checkTemplate(name: string, compiler: Compiler, { ignore = [] }: CheckOptions = {}): CheckResult {
  const fault = faultOfCodes(ignore);
  if (fault) throw new TypeError(`The option "ignore" ${fault}`);
  const templates = templatesOf(compiler);
  const file = templates.load(name);
  if (!(file instanceof TemplateFile)) {
    const error = file ? withCode(file, "unreadable") : withCode(compiler.engine.notFound([name]), "missing-template");
    return { errors: [error], warnings: [], references: [] };
  }
  const findings = diagnose(file, templates, { rules: [missingTemplates], ignore });
  const diagnostics = findings.map((found) => toDiagnostic(found, file.origin));
  return {
    errors: diagnostics.filter(({ severity }) => severity === "error"),
    warnings: diagnostics.filter(({ severity }) => severity === "warning"),
    references: file.references,
  };
}

/** The names that a template reads from its data, sorted. */
export function undeclaredVariables(origin: Origin, { engine, grammar }: Compiler): string[] {
  const analysis = analyzeSource(origin, grammar);
  refuseFaults(analysis, origin);
  return [...analysis.undeclared].filter((name) => engine.global(name) === undefined).sort();
}
