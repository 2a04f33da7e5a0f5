// What `env.check` finds in one template, without rendering it.
import type { Analysis } from "../compiler/analyze/analysis.js";
import { findReferences, functionsOf, type TemplateReference } from "../compiler/analyze/references.js";
import { forEachNode } from "../compiler/analyze/tree.js";
import type { Compiler } from "../compiler/bound.js";
import { analyzeSource, refuseFaults } from "../compiler/compile.js";
import { TemplateError, TemplateSyntaxError } from "../errors/errors.js";
import { locate, type Origin } from "../errors/report.js";
import { cannotWait, isPromise } from "../runtime/state/task.js";

/** What {@link Environment.check} found. */
export interface CheckResult {
  /** Syntax errors, and every unknown filter and test. */
  errors: TemplateError[];
  /** The files that the template names. */
  references: TemplateReference[];
}

function unknownFunctions({ tree }: Analysis, origin: Origin, { known }: Compiler): TemplateError[] {
  const errors: [offset: number, error: TemplateError][] = [];
  forEachNode(tree, (node) => {
    for (const [kind, name, at] of functionsOf(node)) {
      const [reason, hint] = known.missing(kind, name) ?? [];
      if (reason) errors.push([at, locate(new TemplateSyntaxError(reason, { hint }), origin, at)]);
    }
  });
  return errors.sort(([a], [b]) => a - b).map(([, error]) => error);
}

export function checkTemplate(name: string, compiler: Compiler): CheckResult {
  const { engine, grammar } = compiler;
  const result: CheckResult = { errors: [], references: [] };
  try {
    const loaded = engine.fetch(name);
    if (isPromise(loaded)) throw cannotWait(loaded);
    if (!loaded) throw engine.notFound([name]);
    const analysis = analyzeSource(loaded.origin, grammar);
    result.references = findReferences(analysis.tree, loaded.origin.source);
    result.errors = unknownFunctions(analysis, loaded.origin, compiler);
    refuseFaults(analysis, loaded.origin);
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    result.errors.push(error);
  }
  return result;
}

/** The names that a template reads from its data, sorted. */
export function undeclaredVariables(origin: Origin, { engine, grammar }: Compiler): string[] {
  const analysis = analyzeSource(origin, grammar);
  refuseFaults(analysis, origin);
  return [...analysis.undeclared].filter((name) => engine.global(name) === undefined).sort();
}
