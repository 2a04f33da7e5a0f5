// Joins a name at the cursor to the analysis, which knows what it means.
import { componentsNamed } from "../../check/components.js";
import { type Definition, type Meaning, meaningOf } from "../../check/definitions.js";
import { TemplateFile } from "../../check/file.js";
import { type Frame, findVariable, type Variable } from "../../compiler/analyze/analysis.js";
import type { Expression, Span } from "../../parser/ast.js";
import type { Values } from "../../tools/check/values.js";
import type { View } from "../workspace/view.js";
import type { Place } from "./place.js";
import type { Tag } from "./tags.js";

/** An expression at the cursor, in the view's own template or in a mended copy of it. */
export class Reading {
  readonly file: TemplateFile;
  readonly node: Expression;
  readonly #view: View;
  /** What was put into the copy. */
  readonly #added: Span | undefined;

  private constructor(view: View, file: TemplateFile, node: Expression, added?: Span) {
    this.#view = view;
    this.file = file;
    this.node = node;
    this.#added = added;
  }

  /** A broken tag is not in the tree, so the expression is read from a copy that prints it just before the tag. */
  static before(view: View, tag: Tag, expression: string): Reading | undefined {
    const { source, origin } = view.file;
    const { grammar } = view.templates.compiler;
    const output = `${grammar.syntax.variableStartString} ${expression} ${grammar.syntax.variableEndString}\n`;
    const added = { start: tag.start, end: tag.start + output.length };
    const copy = source.slice(0, tag.start) + output + source.slice(tag.start);
    const file = new TemplateFile({ ...origin, source: copy }, grammar);
    const node = file.all("Output").find(({ start }) => start >= added.start && start < added.end)?.value;
    return node && new Reading(view, file, node, added);
  }

  static of(view: View, tag: Tag, span: Span): Reading | undefined {
    const { file } = view;
    const nodes = [...file.all("Name").filter((name) => file.variableOf(name)), ...file.all("Attribute")];
    const node = nodes.find(({ start, end }) => start === span.start && end === span.end);
    return node ? new Reading(view, file, node) : Reading.before(view, tag, file.textOf(span));
  }

  /** The value that ends with the name at a place: `user.name` for `name`. */
  static at(view: View, { role, word, tag }: Place): Reading | undefined {
    const start = (role.kind === "value" ? role.owner?.start : undefined) ?? word.start;
    return Reading.of(view, tag, { start, end: word.end });
  }

  /** A span of a template that this reading led to, with the copy changed back for the view's own template. */
  original(file: TemplateFile, span: Span): [TemplateFile, Span] {
    const added = this.#added;
    if (file !== this.file || !added) return [file, span];
    const back = (offset: number): number => (offset >= added.end ? offset - (added.end - added.start) : offset);
    return [this.#view.file, { start: back(span.start), end: back(span.end) }];
  }

  get meaning(): Meaning | undefined {
    const { file, node } = this;
    const { templates } = this.#view;
    // Only a call means a component, and the copy has left out the brackets.
    const mayBeComponent = this.#added && node.type === "Name" && !this.definition;
    return meaningOf(file, node, templates) ?? (mayBeComponent ? componentsNamed(node.name, templates)[0] : undefined);
  }

  /** What it holds, in a site whose data is known. */
  get values(): Values | undefined {
    return this.node.type === "Literal" ? [this.node.value] : this.#view.data?.valuesOf(this.node, this.file);
  }

  /** The frames whose variables it sees, innermost first. A block sees the top levels of its template's family. */
  get frames(): [TemplateFile, Frame][] {
    const { file } = this;
    const own = file.around(this.node).flatMap((node) => file.frames.filter((frame) => frame.node === node));
    const parents = this.#view.templates.ancestry(file).files;
    return [
      ...own.map((frame): [TemplateFile, Frame] => [file, frame]),
      ...parents.map((parent): [TemplateFile, Frame] => [parent, parent.analysis.root]),
    ];
  }

  /** The assignment that a name most likely gets its value from. Unlike the checker's answer, it need not be certain. */
  get definition(): Definition | undefined {
    const { file, node } = this;
    if (node.type !== "Name") return undefined;
    let own: Variable | undefined = file.variableOf(node);
    for (; own; own = findVariable(own.frame.parent, node.name)) {
      const write = own.writes.findLast(({ start }) => start <= node.start);
      if (write) return { file, variable: own, write };
    }
    const users = this.#view.data?.surrounding ?? [];
    const outside = users.flatMap((user) => user.frames.map((frame): [TemplateFile, Frame] => [user, frame]));
    for (const [holder, { variables }] of [...this.frames, ...outside]) {
      const variable = variables.get(node.name);
      if (variable?.writes[0]) return { file: holder, variable, write: variable.writes[0] };
    }
    return undefined;
  }
}
