// Writes templates as one ES module for `burin/runtime`.

import type { Analysis } from "../compiler/analyze/analysis.js";
import { analyze } from "../compiler/analyze/analyze.js";
import type { Compiler } from "../compiler/bound.js";
import type { Known } from "../compiler/common/settings.js";
import { analyzeFor, generate, refuseFaults } from "../compiler/compile.js";
import { quote } from "../compiler/emit/quote.js";
import { COMPILER, type Environment } from "../environment/environment.js";
import type { Root } from "../parser/ast.js";
import type { Escaping, TemplateOrigin } from "../runtime/calls/program.js";
import { DEFAULT_LIMITS } from "../runtime/state/render.js";
import { BOOLEAN, checkOptions, FUNCTION, type Rule } from "../support/options.js";
import { type Collected, Collector } from "./collect.js";
import { CONSTANT_HELPERS, variablesCode } from "./constant.js";
import { FORMAT } from "./format.js";
import { Usage } from "./usage.js";

/** Options of {@link precompile}. */
export interface PrecompileOptions {
  /**
   * The templates to start from. The files that they name are added. A computed name adds every file it could mean.
   * By default: every file whose name ends in `.html`, `.htm`, `.xhtml`, `.xml`, `.rss`, `.atom` or `.txt`, or in an
   * ending of Jinja or Nunjucks, such as `.j2` or `.njk`.
   */
  names?: readonly string[];
  /** Make a filter or test that the environment lacks an error, rather than expect it to be added at run time. */
  strict?: boolean;
  /** Gets a message for each filter or test that must be added at run time, and for each named file that is missing. */
  onWarning?: (message: string) => void;
}

const RULES: Record<keyof PrecompileOptions, Rule> = {
  names: ["an array of names", (value) => Array.isArray(value) && value.every((name) => typeof name === "string")],
  strict: BOOLEAN,
  onWarning: FUNCTION,
};

class Writer {
  readonly usage: Usage;
  readonly #compiler: Compiler;
  readonly #strict: boolean;

  constructor(compiler: Compiler, strict: boolean) {
    this.usage = new Usage(compiler.engine, compiler.grammar.dialect);
    this.#compiler = compiler;
    this.#strict = strict;
  }

  /** A function that is added only at run time may ask for the context, so it must be given the local variables. */
  #known(origin: TemplateOrigin, { undeclared }: Analysis): Known {
    const { engine } = this.#compiler;
    const settings = this.#compiler.settings(false, origin.escaping);
    const { readsContext } = settings.known;
    const missing = this.#strict ? settings.known.missing : () => undefined;
    return {
      missing,
      isReplaced: settings.known.isReplaced,
      // Any filter may be replaced at run time.
      neverWaits: () => false,
      readsContext(kind, name) {
        if (readsContext(kind, name)) return true;
        if (kind === "global") return undeclared.has(name) && engine.global(name) === undefined;
        return kind !== "helper" && !engine.function(kind, name);
      },
    };
  }

  #forms(origin: TemplateOrigin, tree: Root, escapings: Iterable<Escaping>): string {
    const { grammar, known } = this.#compiler;
    // A dialect's code looks for a filter only when it is reached.
    if (grammar.dialect && this.#strict) refuseFaults({ ...analyze(tree, origin.source), faults: [] }, origin, known);
    const factory = (async: boolean, escaping: Escaping): string => {
      const usual = this.#compiler.settings(async, escaping);
      const analysis = analyzeFor(tree, origin, grammar, usual);
      const settings = { ...usual, known: this.#known(origin, analysis), portable: true };
      const { body, runtimeNames } = generate(analysis, origin, settings);
      for (const name of runtimeNames) this.usage.helpers.add(name);
      return grammar.dialect ? `function(link){link=linkDialect(link);${body}}` : `function(link){${body}}`;
    };
    this.usage.addTree(tree);
    return Array.from(escapings, (each) => `${each}:[${factory(false, each)},\n${factory(true, each)}]`).join();
  }

  entry(name: string, { origin, tree, escapings, inCodeTrees }: Collected): string {
    const fields = [`name:${quote(name)}`, `source:${quote(origin.source)}`, `escaping:${quote(origin.escaping)}`];
    if (origin.followsCaller) fields.push("followsCaller:true");
    if (origin.bodyStart) fields.push(`bodyStart:${origin.bodyStart | 0}`);
    if (origin.variables) {
      fields.push(`variables:${variablesCode(origin.variables)}`);
      for (const helper of CONSTANT_HELPERS) this.usage.helpers.add(helper);
    }
    const converted = { ...origin, isConverted: true };
    const forms = Array.from(
      inCodeTrees,
      ([value, each]) => `${value}:{${this.#forms(converted, each, ["markdown", "off"])}}`,
    );
    if (forms.length > 0) fields.push(`jinjaInCode:{${forms.join()}}`);
    return `{${fields.join()},\ncode:{${tree ? this.#forms(origin, tree, escapings) : ""}}}`;
  }
}

function defaultsOf({ engine }: Compiler): object {
  const { limits, undefinedKind, emptyNone, locale, immutable } = engine.policy;
  const changed = Object.entries(limits).filter(
    ([name, value]) => value !== DEFAULT_LIMITS[name as keyof typeof limits],
  );
  // JSON has no infinity.
  const finite = changed.map(([name, value]) => [name, Math.min(value, Number.MAX_SAFE_INTEGER)]);
  return {
    undefined: undefinedKind,
    none: emptyNone ? "empty" : undefined,
    locale,
    immutable,
    limits: Object.fromEntries(finite),
  };
}

/** A module in two parts: its import statements, and the expression for its templates. */
export function precompileParts(environment: Environment, options: PrecompileOptions): [string, string] {
  const compiler = environment?.[COMPILER];
  if (!compiler) throw new TypeError('precompile() takes an Environment of "burin"');
  checkOptions(options, RULES);
  const { engine } = compiler;
  const collector = new Collector(compiler);
  for (const name of options.names ?? collector.templateNames()) {
    if (!collector.addTemplate(name)) throw engine.notFound([name]);
  }
  collector.complete();
  const writer = new Writer(compiler, options.strict ?? false);
  const entries = Array.from(collector.files, ([name, file]) => writer.entry(name, file));
  for (const warning of collector.warnings) options.onWarning?.(warning);
  for (const what of writer.usage.unknown) options.onWarning?.(`The ${what} is not known, so add it at run time`);
  const [imports, library] = writer.usage.code();
  const fields = [
    `format:${FORMAT}`,
    `metered:${engine.policy.metered}`,
    `finalize:${engine.finalize !== undefined}`,
    `newlineSequence:${quote(engine.newlineSequence)}`,
    `options:${JSON.stringify(defaultsOf(compiler))}`,
    `library:${library}`,
    `templates:[\n${entries.join(",\n")}]`,
  ];
  return [imports, `{${fields.join()}}`];
}

/**
 * The text of an ES module that holds an environment's templates, for the `Environment` of `burin/runtime`.
 * The environment's syntax, escaping, tags and limits are compiled in. Its filters, tests and globals are not.
 */
export function precompile(environment: Environment, options: PrecompileOptions = {}): string {
  const [imports, templates] = precompileParts(environment, options);
  return `// Precompiled Burin templates. Render them with the Environment of "burin/runtime".\n${imports}export default ${templates};\n`;
}
