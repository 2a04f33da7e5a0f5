import { type CheckOptions, type CheckResult, checkTemplate, undeclaredVariables } from "../check/template.js";
import { type TemplateVariable, variablesOfName, variablesOfSource } from "../check/variables/variables.js";
import { findReferences, type TemplateReference } from "../compiler/analyze/references.js";
import { analyzeFor, generate, parseSource } from "../compiler/compile.js";
import type { Root } from "../parser/ast.js";
import { COMPILER, RenderingEnvironment } from "./rendering-environment.js";
import type { Untyped } from "./views.js";

export { COMPILER };

/**
 * Loads, compiles and renders templates under one set of options, filters, tests and globals.
 * With the `Views` that `burin types` writes, TypeScript checks the name and data of each render.
 */
export class Environment<Views = Untyped> extends RenderingEnvironment<Views> {
  /** The syntax tree of a source. */
  parse(source: string, name?: string): Root {
    return parseSource(this.fromSource(source, name).origin, this[COMPILER].grammar);
  }

  /** The JavaScript that a source compiles to, for reading. Its form may change in any release. */
  generatedCode(source: string, options: { name?: string; async?: boolean } = {}): string {
    const { name, async = false } = options;
    const { origin } = this.fromSource(source, name);
    const { grammar } = this[COMPILER];
    const settings = this[COMPILER].settings(async, origin.escaping);
    const analysis = analyzeFor(parseSource(origin, grammar), origin, grammar, settings);
    return generate(analysis, origin, settings).code;
  }

  /** The variables that a source reads from its data, sorted. Globals are left out. */
  findUndeclaredVariables(source: string): string[] {
    return undeclaredVariables(this.fromSource(source).origin, this[COMPILER]);
  }

  /** What the template with this name reads from its data, through its parents, includes and macros. Sorted by path. */
  variables(name: string): TemplateVariable[] {
    return variablesOfName(name, this[COMPILER]);
  }

  /** {@link Environment.variables} for a source. `name` is used as in {@link RenderingEnvironment.fromString}. */
  findVariables(source: string, name?: string): TemplateVariable[] {
    return variablesOfSource(this.fromSource(source, name).origin, this[COMPILER]);
  }

  /** The templates and Markdown files that a source extends, includes, imports or renders. */
  findReferencedTemplates(source: string): TemplateReference[] {
    return findReferences(this.parse(source), source);
  }

  /** Finds the mistakes in the template with this name without rendering it. It reads what that extends and imports. */
  check(name: string, options?: CheckOptions): CheckResult {
    return checkTemplate(name, this[COMPILER], options);
  }
}
