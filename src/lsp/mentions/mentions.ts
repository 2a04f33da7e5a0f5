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

function placeKey(file: TemplateFile, { start }: Span): string {
  return `${start} ${file.name}`;
}

export class Mentions {
  readonly #all: Mention[] = [];
  /** A referent of each place that has a mention. */
  readonly #byPlace = new Map<string, Referent>();
  readonly #joined = new Map<Referent, Referent[]>();

  add(file: TemplateFile, span: Span, referent: Referent, isDefinition = false): void {
    this.#all.push({ file, span, referent, isDefinition });
    // The name in an import, for one, means both a macro and the variable that holds it.
    this.join(referent, this.#byPlace.get(placeKey(file, span)) ?? referent);
    this.#byPlace.set(placeKey(file, span), referent);
  }

  has(file: TemplateFile, span: Span): boolean {
    return this.#byPlace.has(placeKey(file, span));
  }

  /** Says that two referents must keep the same name. */
  join(one: Referent, other: Referent): void {
    for (const [from, to] of [
      [one, other],
      [other, one],
    ]) {
      if (!this.#joined.get(from)?.push(to)) this.#joined.set(from, [to]);
    }
  }

  /** The mentions that mean the same as the one at a place. */
  sameAs(file: TemplateFile, span: Span): Mention[] {
    const referents = new Set([this.#byPlace.get(placeKey(file, span)) ?? []].flat());
    for (const referent of referents) for (const other of this.#joined.get(referent) ?? []) referents.add(other);
    return this.#all.filter(({ referent }) => referents.has(referent));
  }
}

export function distinctPlaces(mentions: readonly Mention[]): Mention[] {
  return [...new Map(mentions.map((each) => [placeKey(each.file, each.span), each])).values()];
}
