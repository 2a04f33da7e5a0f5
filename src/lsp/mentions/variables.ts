// The mentions of a variable, a macro or a parameter, through imports, includes and inheritance.
import { componentsCalled } from "../../check/components.js";
import { exportsOf, keyOf, meaningOf } from "../../check/definitions.js";
import type { TemplateFile } from "../../check/file.js";
import { spanAt } from "../../check/findings.js";
import type { Templates } from "../../check/templates.js";
import { type Frame, findVariable, type Variable } from "../../compiler/analyze/analysis.js";
import type { Call, Expression, FromImport, Node, Span } from "../../parser/ast.js";
import { nameIn } from "../features/definition.js";
import type { Mentions, Referent } from "./mentions.js";

const contextOf = (file: TemplateFile): Referent => `context ${file.name}`;

/** Each name of a `from` tag, with where it and its alias stand. Without `as`, those are one place. */
function importedBy(file: TemplateFile, tag: FromImport): { name: string; alias: string; spans: [Span, Span] }[] {
  let last = file.find("import", { start: tag.template.end, end: tag.end });
  const next = (word: string): Span => {
    last = file.find(word, { start: last.end, end: tag.end });
    return last;
  };
  return tag.names.map(({ name, alias }) => {
    const first = next(name);
    const hasAlias = /^\s+as\s/.test(file.textOf({ start: first.end, end: tag.end }));
    return { name, alias, spans: [first, hasAlias ? next(alias) : first] };
  });
}

export class VariableSearch {
  readonly #mentions: Mentions;
  readonly #name: string;
  readonly #files: readonly TemplateFile[];
  readonly #templates: Templates;

  constructor(mentions: Mentions, name: string, files: readonly TemplateFile[], templates: Templates) {
    this.#mentions = mentions;
    this.#name = name;
    this.#files = files;
    this.#templates = templates;
  }

  addAll(): void {
    for (const file of this.#files.filter(({ source }) => source.includes(this.#name))) {
      for (const variable of this.#variablesIn(file)) this.#addVariable(file, variable);
      this.#addImports(file);
      this.#addKeywords(file);
    }
    this.#joinContexts();
  }

  #variablesIn({ frames }: TemplateFile): Variable[] {
    return frames.flatMap(({ variables }) => variables.get(this.#name) ?? []);
  }

  #addVariable(file: TemplateFile, variable: Variable): void {
    const [mentions, name] = [this.#mentions, this.#name];
    for (const write of variable.writes.filter(({ by }) => by.type !== "FromImport")) {
      const isOwnName = write.by.type === "Macro" && write.start === write.by.start;
      const span = isOwnName ? { ...write, start: write.start + 1 } : write;
      mentions.add(file, nameIn(file, name, write.by, span), variable, true);
    }
    for (const read of variable.reads) {
      // In `card(card)`, the first may be a component and the second the item of a loop.
      const [component] = componentsCalled(file, read as Node, this.#templates);
      mentions.add(file, spanAt(read.start, name), component?.file.analysis.root.variables.get(name) ?? variable);
    }
    if (variable.start === "outer") mentions.join(variable, findVariable(variable.frame.parent, name) ?? variable);
    // The `if` of a loop has a frame of its own, with a copy of the loop's variable.
    if (variable.frame.kind === "loopTest" && variable.start === "parameter") {
      const body = file.frames.find(({ kind, node }) => kind === "loop" && node === variable.frame.node);
      mentions.join(variable, body?.variables.get(name) ?? variable);
    }
    if (variable.start === "context") mentions.join(variable, contextOf(file));
  }

  #addExported(file: TemplateFile, span: Span, source: TemplateFile | undefined): void {
    const exported = source ? exportsOf(source, this.#templates).map(({ variable }) => variable) : [];
    for (const variable of exported) if (variable.name === this.#name) this.#mentions.add(file, span, variable);
  }

  #addImports(file: TemplateFile): void {
    for (const { node, frame } of file.analysis.references) {
      if (node.type !== "FromImport") continue;
      const source = this.#templates.named(node.template, file);
      for (const { name, alias, spans } of importedBy(file, node)) {
        if (name === this.#name) this.#addExported(file, spans[0], source);
        const own = alias === this.#name && findVariable(frame, alias);
        if (own) this.#mentions.add(file, spans[1], own, spans[0] !== spans[1]);
      }
    }
    for (const node of [...file.all("Attribute"), ...file.all("Item")].filter((each) => keyOf(each) === this.#name)) {
      const span = node.type === "Attribute" ? spanAt(node.at, node.name) : file.find(this.#name, node.key);
      for (const source of this.#modulesOf(file, node.object)) this.#addExported(file, span, source);
    }
  }

  /** A partial may use a module that was imported by any template that includes it. */
  #modulesOf(file: TemplateFile, node: Expression): (TemplateFile | undefined)[] {
    const meaning = meaningOf(file, node, this.#templates);
    if (meaning || node.type !== "Name") return meaning?.kind === "module" ? [meaning.file] : [];
    const importers = file.variableOf(node)?.writes.length ? [file] : this.#files;
    return importers.flatMap((holder) =>
      holder
        .all("Import")
        .flatMap(({ alias, template }) => (alias === node.name ? this.#templates.named(template, holder) : [])),
    );
  }

  /** The bodies that a call may run. Where its macro is not certain, they are those of every macro of that name. */
  #bodiesOf(file: TemplateFile, { callee }: Call): Frame[] {
    const meaning = meaningOf(file, callee, this.#templates);
    if (meaning) return meaning.kind === "macro" ? [meaning.frame] : [];
    const name = callee.type === "Name" ? callee.name : keyOf(callee);
    const holder = file.around(callee).find((node) => node.type === "Macro");
    const isMeant = ({ node }: Frame): boolean =>
      name === "caller"
        ? node.type === "CallBlock" && "name" in node.call.callee && node.call.callee.name === holder?.name
        : node.type === "Macro" && node.name === name;
    return this.#files.flatMap(({ frames }) => frames.filter(isMeant));
  }

  #addKeywords(file: TemplateFile): void {
    const name = this.#name;
    for (const call of file.all("Call")) {
      const keyword = call.args.keywords.find((each) => each.name === name);
      if (!keyword) continue;
      const span = spanAt(file.source.lastIndexOf(name, keyword.value.start - 1), name);
      for (const parameter of this.#bodiesOf(file, call).map(({ variables }) => variables.get(name)))
        if (parameter?.start === "parameter") this.#mentions.add(file, span, parameter);
    }
  }

  /** The templates that get the context of one, each with the frame that hands it over. */
  #receiversOf(file: TemplateFile): [TemplateFile, Frame][] {
    return file.analysis.references.flatMap(({ node, frame }) => {
      if (node.type !== "Extends" && !node.withContext) return [];
      return this.#templates.mayBeNamed(node.template, file).map((each): [TemplateFile, Frame] => [each, frame]);
    });
  }

  /** Joins what a template reads from its context to the variables that other templates put there. */
  #joinContexts(): void {
    const [mentions, name] = [this.#mentions, this.#name];
    const givers = new Map<TemplateFile, [TemplateFile, Frame][]>();
    for (const file of this.#files) {
      for (const [receiver, frame] of this.#receiversOf(file))
        if (!givers.get(receiver)?.push([file, frame])) givers.set(receiver, [[file, frame]]);
    }
    const reads = (file: TemplateFile): boolean => this.#variablesIn(file).some(({ start }) => start === "context");
    const readers = new Set(this.#files.filter(reads));
    for (const file of readers) {
      // A block sees the top levels of its family, and a scoped one also the frames around it.
      const family = [file, ...this.#templates.ancestry(file).files];
      const scoped = family.flatMap((holder) => {
        const around = holder.all("Block").flatMap((block) => (block.scoped ? holder.around(block) : []));
        return holder.frames.filter(({ node }) => around.includes(node));
      });
      for (const { variables } of [...family.map(({ analysis }) => analysis.root), ...scoped]) {
        const variable = variables.get(name);
        if (variable?.assigned) mentions.join(contextOf(file), variable);
      }
      for (const [giver, frame] of givers.get(file) ?? []) {
        const variable = findVariable(frame, name);
        mentions.join(contextOf(file), variable ?? contextOf(giver));
        if (!variable) readers.add(giver);
      }
    }
  }
}
