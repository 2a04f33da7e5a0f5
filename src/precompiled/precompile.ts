// Writes templates as one ES module for `burin/runtime`.
import type { Compiler } from "../compiler/bound.js";
import { generate, parseSource } from "../compiler/compile.js";
import type { Known } from "../compiler/emitter.js";
import { findReferences } from "../compiler/introspect.js";
import { quote } from "../compiler/quote.js";
import { COMPILER, type Environment } from "../environment.js";
import { TemplateSyntaxError } from "../errors.js";
import { isMarkdownName, normalizeName } from "../loaders/names.js";
import { markdownCandidates } from "../markdown/resolve.js";
import { BOOLEAN, checkOptions, type Rule } from "../options.js";
import type { Root } from "../parser/ast.js";
import { DEFAULT_LIMITS } from "../runtime/render.js";
import { cannotWait, isPromise } from "../runtime/task.js";
import type { Escaping, UnitSource } from "../runtime/unit.js";
import { variablesCode } from "./constant.js";
import { FORMAT } from "./format.js";
import { Usage } from "./usage.js";

/** Options of {@link precompile}. */
export interface PrecompileOptions {
  /**
   * The templates to start from. What they name is added, and for a computed name every template or Markdown file.
   * By default: every file whose name ends in `.html`, `.htm`, `.xhtml`, `.xml`, `.txt`, `.j2`, `.jinja` or `.jinja2`.
   */
  names?: readonly string[];
  /** Make a filter or test that the environment lacks an error, rather than expect it to be added at run time. */
  strict?: boolean;
  /** Gets a message for each filter or test that must be added at run time, and for each named file that is missing. */
  onWarning?: (message: string) => void;
}

const FUNCTION: Rule = ["a function", (value) => typeof value === "function"];
const RULES: Record<keyof PrecompileOptions, Rule> = {
  names: ["an array of names", Array.isArray],
  strict: BOOLEAN,
  onWarning: FUNCTION,
};

/** Whether a file is taken for a template without being named by another. */
export function isTemplateName(name: string): boolean {
  return /\.(html?|xhtml|xml|txt|j2|jinja2?)$/i.test(name);
}

class Precompilation {
  readonly entries = new Map<string, string>();
  readonly usage: Usage;
  readonly #compiler: Compiler;
  readonly #options: PrecompileOptions;
  readonly #known: Known;
  /** Markdown files that a template certainly renders with Jinja, so that a syntax error in one is an error now. */
  readonly #rendered = new Set<string>();
  readonly #queue = new Map<string, UnitSource>();
  /** Paths given to `markdown()`. In a layout they are relative to whichever page extends it. */
  readonly #markdownPaths: { path: string; jinja: boolean; holder: string }[] = [];

  constructor(compiler: Compiler, options: PrecompileOptions) {
    const { engine } = compiler;
    const { known } = compiler.settings(false, "off");
    this.#compiler = compiler;
    this.#options = options;
    this.usage = new Usage(engine);
    this.#known = {
      missing: options.strict ? known.missing : () => undefined,
      // A filter or test that is added only at run time may ask for the context.
      readsContext: (kind, name) =>
        known.readsContext(kind, name) || ((kind === "filter" || kind === "test") && !engine.function(kind, name)),
    };
  }

  /** Queues a template, and says whether there is one. */
  add(written: string): boolean {
    const { engine } = this.#compiler;
    const name = normalizeName(written) ?? written;
    if (this.#queue.has(name) || this.#queue.has(written)) return true;
    const unit = engine.fetch(name) ?? engine.fetch(written);
    if (isPromise(unit)) throw cannotWait(unit);
    if (unit) this.#queue.set(unit.origin.name as string, unit.origin);
    return unit !== undefined;
  }

  #addAll(test: (name: string) => boolean): void {
    for (const name of this.#compiler.engine.store.list().filter(test)) this.add(name);
  }

  #follow(origin: UnitSource, tree: Root): void {
    const holder = origin.name as string;
    for (const { kind, names, optional, jinja, line } of findReferences(tree, origin.source)) {
      if (names.length === 0) this.#addAll(kind === "markdown" ? isMarkdownName : isTemplateName);
      else if (kind === "markdown") this.#markdownPaths.push({ path: names[0], jinja, holder });
      else if (!names.filter((name) => this.add(name)).length && !optional) {
        this.#options.onWarning?.(`${holder}:${line}: "${names[0]}" was not found`);
      }
    }
  }

  #addMarkdown(): void {
    const folders = new Map([...this.#queue.keys()].map((name) => [name.slice(0, name.lastIndexOf("/") + 1), name]));
    for (const { path, jinja, holder } of this.#markdownPaths) {
      for (const page of [holder, ...folders.values()]) {
        if (normalizeName(`${page}/../${path}`) === undefined) continue;
        const found = markdownCandidates(path, page, holder).find((name) => this.add(name));
        if (found !== undefined && jinja) this.#rendered.add(found);
      }
    }
  }

  #code(origin: UnitSource, escapings: readonly Escaping[]): string {
    const tree = parseSource(origin, this.#compiler.grammar);
    const factory = (async: boolean, escaping: Escaping): string => {
      const settings = { ...this.#compiler.settings(async, escaping), known: this.#known };
      return `function(link){${generate(tree, origin, settings).code}}`;
    };
    const forms = escapings.map((escaping) => `${escaping}:[${factory(false, escaping)},\n${factory(true, escaping)}]`);
    this.usage.addTree(tree);
    this.#follow(origin, tree);
    return forms.join();
  }

  #entry(name: string, origin: UnitSource): string {
    const isMarkdown = isMarkdownName(name) || this.#rendered.has(name);
    let code = "";
    try {
      code = this.#code(origin, [
        ...new Set<Escaping>([origin.escaping, ...(isMarkdown ? (["markdown", "off"] as const) : [])]),
      ]);
    } catch (error) {
      if (!(error instanceof TemplateSyntaxError) || !isMarkdown || this.#rendered.has(name)) throw error;
    }
    const fields = [`name:${quote(name)}`, `source:${quote(origin.source)}`, `escaping:${quote(origin.escaping)}`];
    if (origin.bodyStart) fields.push(`bodyStart:${origin.bodyStart | 0}`);
    if (origin.variables) fields.push(`variables:${variablesCode(origin.variables)}`);
    return `{${fields.join()},\ncode:{${code}}}`;
  }

  /** Compiles what is queued, and what that names, until nothing is left. */
  run(): void {
    while (this.entries.size < this.#queue.size) {
      for (const [name, origin] of [...this.#queue])
        if (!this.entries.has(name)) this.entries.set(name, this.#entry(name, origin));
      this.#addMarkdown();
    }
  }
}

function defaultsOf({ engine }: Compiler): object {
  const { limits, undefinedKind, immutable } = engine.policy;
  const changed = Object.entries(limits).filter(
    ([name, value]) => value !== DEFAULT_LIMITS[name as keyof typeof limits],
  );
  // JSON has no infinity.
  const finite = changed.map(([name, value]) => [name, Math.min(value, Number.MAX_SAFE_INTEGER)]);
  return { undefined: undefinedKind, immutable, limits: Object.fromEntries(finite) };
}

/**
 * The text of an ES module that holds an environment's templates, for the `Environment` of `burin/runtime`.
 * The environment's syntax, escaping, tags and limits are compiled in. Its filters, tests and globals are not.
 */
export function precompile(environment: Environment, options: PrecompileOptions = {}): string {
  checkOptions(options, RULES);
  const compiler = environment[COMPILER];
  const { engine } = compiler;
  const work = new Precompilation(compiler, options);
  for (const name of options.names ?? engine.store.list().filter(isTemplateName)) {
    if (!work.add(name)) throw engine.notFound([name]);
  }
  work.run();
  for (const what of work.usage.unknown) options.onWarning?.(`The ${what} is not known, so add it at run time`);
  const [imports, library] = work.usage.code();
  const fields = [
    `format:${FORMAT}`,
    `metered:${engine.policy.metered}`,
    `finalize:${engine.finalize !== undefined}`,
    `newlineSequence:${quote(engine.newlineSequence)}`,
    `options:${JSON.stringify(defaultsOf(compiler))}`,
    `library:${library}`,
    `templates:[\n${[...work.entries.values()].join(",\n")}]`,
  ];
  return `// Precompiled Burin templates. Render them with the Environment of "burin/runtime".\n${imports}export default {${fields.join()}};\n`;
}
