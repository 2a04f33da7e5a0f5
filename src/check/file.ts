// One template as the rules see it: its analysis, with the links from a node to its parent and to its variable.
import type { Analysis, Frame, Variable } from "../compiler/analyze/analysis.js";
import { findReferences, type TemplateReference } from "../compiler/analyze/references.js";
import { analyzeSource, type Grammar } from "../compiler/compile.js";
import { TemplateError } from "../errors/errors.js";
import type { MarkdownSource } from "../markdown/source/reader.js";
import type { Node, Span } from "../parser/ast.js";
import { forEachChild } from "../parser/walk.js";
import { spanAt } from "./findings.js";

/** The text of a template, as a loader gave it. */
export interface FileSource extends MarkdownSource {
  readonly name: string;
  readonly variables?: Record<string, unknown> | undefined;
}

/** The nodes of one type. `Filter` and `Test` share an interface, so `Extract` would not find them. */
export type NodeOf<Type extends Node["type"]> = Node & { type: Type };

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export class TemplateFile {
  readonly origin: FileSource;
  readonly analysis: Analysis;
  /** Its syntax errors. If there are any, the tree lacks the broken tags, so an absence proves nothing. */
  readonly errors: TemplateError[] = [];
  readonly frames: Frame[] = [];
  readonly #parents = new Map<Node, Node>();
  readonly #byType = new Map<string, Node[]>();
  readonly #variables = new Map<Span, Variable>();
  #references: TemplateReference[] | undefined;

  constructor(origin: FileSource, grammar: Grammar) {
    this.origin = origin;
    try {
      this.analysis = analyzeSource(origin, grammar, this.errors);
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
      this.errors.push(error);
      this.analysis = analyzeSource({ name: origin.name, source: "" }, grammar);
    }
    this.#index(this.analysis.tree);
    this.frames.push(this.analysis.root, ...this.analysis.blocks.values());
    for (const frame of this.frames) {
      for (const inner of frame.inner?.values() ?? []) this.frames.push(inner);
      for (const variable of frame.variables.values()) {
        for (const read of variable.reads) this.#variables.set(read, variable);
      }
    }
  }

  #index(node: Node): void {
    const others = this.#byType.get(node.type);
    if (others) others.push(node);
    else this.#byType.set(node.type, [node]);
    forEachChild(node, (child) => {
      this.#parents.set(child, node);
      this.#index(child);
    });
  }

  get name(): string {
    return this.origin.name;
  }

  get source(): string {
    return this.origin.source;
  }

  get isBroken(): boolean {
    return this.errors.length > 0;
  }

  get references(): TemplateReference[] {
    this.#references ??= findReferences(this.analysis.tree, this.source);
    return this.#references;
  }

  /** Every node of a type, in the order of the source. */
  all<Type extends Node["type"]>(type: Type): readonly NodeOf<Type>[] {
    return (this.#byType.get(type) ?? []) as NodeOf<Type>[];
  }

  parentOf(node: Node): Node | undefined {
    return this.#parents.get(node);
  }

  /** The nodes around a node, innermost first. */
  around(node: Node): Node[] {
    const nodes: Node[] = [];
    for (let each = this.parentOf(node); each; each = this.parentOf(each)) nodes.push(each);
    return nodes;
  }

  /** The variable that a name reads. A name that is being assigned reads none. */
  variableOf(node: Span): Variable | undefined {
    return this.#variables.get(node);
  }

  textOf({ start, end }: Span): string {
    return this.source.slice(start, end);
  }

  /** Where a word first stands in a span. The tree has no positions for the names of blocks, macros and imports. */
  find(word: string, { start, end }: Span): Span {
    const { source } = this;
    const isLetter = (at: number): boolean => /\p{ID_Continue}/u.test(source[at] ?? "");
    for (let at = source.indexOf(word, start); at >= 0 && at < end; at = source.indexOf(word, at + 1)) {
      if (!isLetter(at - 1) && !isLetter(at + word.length)) return spanAt(at, word);
    }
    return { start, end };
  }

  /** Where the name of a block or macro stands, after the word `block` or `macro`. */
  nameOf({ name, start, end }: NodeOf<"Block" | "Macro">): Span {
    return this.find(name, { start: start + 1, end });
  }
}
