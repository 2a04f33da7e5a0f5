// The places where templates spell one name, and which of those mean the same thing.
import type { TemplateFile } from "../../check/file.js";
import type { Variable } from "../../compiler/analyze/analysis.js";
import type { Span } from "../../parser/ast.js";

/** A variable or macro in one frame, or else a name that a whole template has: in its context, or for a block. */
export type Referent = Variable | `${"context" | "block"} ${string}`;

export interface Mention {
  readonly file: TemplateFile;
  readonly span: Span;
  readonly referent: Referent;
  /** Whether it defines the name or gives it a value. */
  readonly isDefinition: boolean;
}

export class Mentions {
  readonly all: Mention[] = [];
  readonly #joined = new Map<Referent, Referent[]>();

  add(file: TemplateFile, span: Span, referent: Referent, isDefinition = false): void {
    this.all.push({ file, span, referent, isDefinition });
  }

  /** Says that two referents must keep the same name, as a macro and its import must. */
  join(one: Referent, other: Referent): void {
    for (const [from, to] of [
      [one, other],
      [other, one],
    ]) {
      if (!this.#joined.get(from)?.push(to)) this.#joined.set(from, [to]);
    }
  }

  /** The mentions that mean the same as the one at an offset. */
  sameAs(file: TemplateFile, offset: number): Mention[] {
    const here = this.all.filter((each) => each.file === file && each.span.start <= offset && offset <= each.span.end);
    const referents = new Set(here.map(({ referent }) => referent));
    for (const referent of referents) for (const other of this.#joined.get(referent) ?? []) referents.add(other);
    return this.all.filter(({ referent }) => referents.has(referent));
  }
}

/** One for each place. The name in an import is a mention both of the macro and of the variable that holds it. */
export function distinctPlaces(mentions: readonly Mention[]): Mention[] {
  return [...new Map(mentions.map((each) => [`${each.span.start} ${each.file.name}`, each])).values()];
}
