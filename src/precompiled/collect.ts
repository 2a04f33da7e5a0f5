// Finds the templates that some templates can reach, and the ways of escaping that each can be rendered with.

import { findReferences, type TemplateReference } from "../compiler/analyze/references.js";
import { forEachNode } from "../compiler/analyze/tree.js";
import type { Compiler } from "../compiler/bound.js";
import { parseSource } from "../compiler/compile.js";
import { SecurityError, TemplateSyntaxError } from "../errors/errors.js";
import { isMarkdownName } from "../loaders/kinds.js";
import { normalizeName } from "../loaders/names.js";
import { markdownCandidates } from "../markdown/resolve.js";
import type { Expression, Root } from "../parser/ast.js";
import type { Escaping, Runnable, TemplateOrigin } from "../runtime/calls/program.js";
import { cannotWait, isPromise } from "../runtime/state/task.js";
import { escapingInMarkdown } from "../runtime/templates/include.js";
import { isTemplateFile } from "./template-files.js";

/** A file of the module. With no `escapings` it is only text, for `markdown(path, jinja=false)`. */
export interface Collected {
  readonly origin: TemplateOrigin;
  readonly escapings: Set<Escaping>;
  tree?: Root;
  /** Its trees for `markdown(path, jinjaInCode=...)`, by the value of that argument. */
  readonly inCodeTrees: Map<boolean, Root>;
}

/** Whether a list of names to choose from has one that is computed. */
function choosesComputed(node: Expression | undefined): boolean {
  if (node?.type === "Conditional") return choosesComputed(node.consequent) || choosesComputed(node.alternate);
  return (node?.type === "List" || node?.type === "Tuple") && node.items.some((item) => item.type !== "Literal");
}

export class Collector {
  readonly files = new Map<string, Collected>();
  readonly warnings = new Set<string>();
  readonly #compiler: Compiler;
  #listed: string[] | undefined;
  /** Counts additions, as the search repeats until there is none. */
  #growth = 0;

  constructor(compiler: Compiler) {
    this.#compiler = compiler;
  }

  #file(written: string): Collected | undefined {
    const name = normalizeName(written) ?? written;
    const known = this.files.get(written) ?? this.files.get(name);
    if (known) return known;
    const { engine } = this.#compiler;
    const loaded = engine.fetch(name) ?? engine.fetch(written);
    if (isPromise(loaded)) throw cannotWait(loaded);
    if (!loaded) return undefined;
    const file: Collected = { origin: loaded.origin, escapings: new Set(), inCodeTrees: new Map() };
    this.files.set(loaded.origin.name as string, file);
    this.#growth++;
    return file;
  }

  #compileAs(file: Collected, ...escapings: Escaping[]): void {
    file.tree ??= parseSource(file.origin, this.#compiler.grammar);
    for (const escaping of escapings) {
      if (!file.escapings.has(escaping)) this.#growth++;
      file.escapings.add(escaping);
    }
  }

  /** Adds a template, and says whether there is one. `callers` are the ways of escaping where it is named. */
  addTemplate(name: string, callers: readonly Escaping[] = []): boolean {
    const file = this.#file(name);
    if (!file) return false;
    this.#compileAs(file, file.origin.escaping);
    if (file.origin.followsCaller) this.#compileAs(file, ...callers);
    else if (isMarkdownName(name)) this.#compileAs(file, "html");
    if (callers.includes("markdown")) this.#compileAs(file, escapingInMarkdown(file.origin));
    return true;
  }

  #addMarkdown(name: string, { jinja, jinjaInCode }: TemplateReference): boolean {
    const file = this.#file(name);
    if (!file || !jinja) return file !== undefined;
    if (jinjaInCode === undefined) this.#compileAs(file, "markdown", "off");
    else {
      for (const value of jinjaInCode === null ? [false, true] : [jinjaInCode]) {
        if (file.inCodeTrees.has(value)) continue;
        const source = { ...file.origin, isConverted: true, jinjaInCode: value };
        file.inCodeTrees.set(value, parseSource(source, this.#compiler.grammar));
        this.#growth++;
      }
    }
    return true;
  }

  /** The loader's names that pass a test. Listing walks the disk, so it is done once. */
  listed(test: (name: string) => boolean): string[] {
    this.#listed ??= this.#compiler.engine.store.list();
    return this.#listed.filter(test);
  }

  /** The loader's names that are those of templates. */
  templateNames(): string[] {
    const { engine, grammar } = this.#compiler;
    return this.listed((name) =>
      isTemplateFile(name, grammar.syntax, () => (engine.fetch(name) as Runnable).origin.source),
    );
  }

  #addEveryTemplate(callers: readonly Escaping[]): void {
    for (const name of this.templateNames()) this.addTemplate(name, callers);
  }

  #addEveryMarkdown(call: TemplateReference): void {
    for (const name of this.listed(isMarkdownName)) {
      try {
        this.#addMarkdown(name, call);
      } catch (error) {
        // Many Markdown files were never meant as templates, and this one may never be asked for.
        if (!(error instanceof TemplateSyntaxError)) throw error;
        this.warnings.add(`${name}:${error.line}: can be used only with jinja=false. ${error.reason}`);
      }
    }
  }

  /** In a layout, the path is relative to whichever page extends it, so it is tried beside every template. */
  #addMarkdownPath(path: string, call: TemplateReference, holder: string): boolean {
    const folders = new Map([...this.files.keys()].map((name) => [name.slice(0, name.lastIndexOf("/") + 1), name]));
    const found = [holder, ...folders.values()]
      .filter((page) => normalizeName(`${page}/../${path}`) !== undefined)
      .map((page) => markdownCandidates(path, page, holder).some((name) => this.#addMarkdown(name, call)));
    return found.includes(true);
  }

  /** What is wrong with a reference, if anything. Rendering may never get there, so it is no error yet. */
  #follow(reference: TemplateReference, holder: string, escapings: readonly Escaping[]): string | undefined {
    const { kind, names, optional } = reference;
    const callers = escapings.filter((each) => each !== "markdown" || kind !== "import");
    if (names.length === 0) {
      if (kind === "markdown") this.#addEveryMarkdown(reference);
      else this.#addEveryTemplate(callers);
      return undefined;
    }
    try {
      const found = names.filter((name) =>
        kind === "markdown" ? this.#addMarkdownPath(name, reference, holder) : this.addTemplate(name, callers),
      );
      return found.length > 0 || optional ? undefined : `"${names[0]}" was not found`;
    } catch (error) {
      if (error instanceof SecurityError) return error.reason;
      throw error;
    }
  }

  /** Adds the files that may define components of these names. */
  #addComponents(names: Iterable<string>, callers: readonly Escaping[]): void {
    const index = this.#compiler.engine.components?.index();
    if (index instanceof Promise) throw cannotWait(index);
    const asImports = callers.filter((escaping) => escaping !== "markdown");
    for (const name of names) for (const file of index?.get(name)?.flat() ?? []) this.addTemplate(file, asImports);
  }

  /** Gives the warnings for one file. */
  #followAll(name: string, { origin, escapings, inCodeTrees }: Collected, tree: Root): string[] {
    const callers = new Set<Escaping>(inCodeTrees.size > 0 ? ["markdown", "off", ...escapings] : escapings);
    const called = new Set<string>();
    let choosesAny = false;
    forEachNode(tree, (node) => {
      if ("filters" in node && node.filters[0]?.name === "markdown") callers.add("markdown");
      if (node.type === "Autoescape") callers.add("html").add("off");
      // The parent may be HTML.
      if (node.type === "Extends") callers.add("html");
      if (node.type === "Call" && node.callee.type === "Name") called.add(node.callee.name);
      if (node.type === "Include" && choosesComputed(node.template)) choosesAny = true;
    });
    if (callers.has("markdown")) callers.add("html");
    this.#addComponents(called, [...callers]);
    if (choosesAny) this.#addEveryTemplate([...callers]);
    return findReferences(tree, origin.source).flatMap((reference) => {
      const problem = this.#follow(reference, name, [...callers]);
      return problem ? [`${name}:${reference.line}: ${problem}`] : [];
    });
  }

  /** Adds what the files so far name, and what that names, until nothing is left. */
  complete(): void {
    let problems: string[] = [];
    for (let before = -1; before !== this.#growth; ) {
      before = this.#growth;
      problems = [];
      for (const [name, file] of this.files) {
        for (const tree of [file.tree, ...file.inCodeTrees.values()])
          if (tree) problems.push(...this.#followAll(name, file, tree));
      }
    }
    for (const problem of problems) this.warnings.add(problem);
  }
}
