// What the emitter and the interpreter both keep track of while they go through one template.
import { LimitError } from "../../errors/errors.js";
import { locate, type Origin } from "../../errors/report.js";
import type { Expression, For } from "../../parser/ast.js";
import type { Frame, Variable } from "../analyze/analysis.js";
import { anyStatement, readFirst } from "../analyze/tree.js";
import type { Guarded } from "../context/guards.js";
import type { Settings } from "./settings.js";

const MOST_SUGGESTIONS = 200;
const MOST_PASSED_VARIABLES = 2_000_000;
const LONGEST_LABEL = 60;
const CODE_PER_STEP = 2000;

/** The steps to charge for running so many characters of generated code once. */
export function stepsFor(size: number): number {
  return 1 + Math.floor(size / CODE_PER_STEP);
}

function lineBreaks(source: string): number[] {
  const breaks: number[] = [];
  for (const pattern = /[\n\r]/g; pattern.test(source); ) breaks.push(pattern.lastIndex - 1);
  return breaks;
}

export class Translation {
  readonly origin: Origin;
  readonly analysis: Guarded;
  readonly settings: Settings;
  /** Whether the template has an `extends` tag. */
  readonly isChild: boolean;
  /** Whether `renderBlock` can apply to this template, so that its top level must be able to run without output. */
  readonly inherits: boolean;
  readonly #showsLoop = new Map<Frame, boolean>();
  #passed = 0;
  #anchor = 0;
  #lineStart = 0;
  #lineEnd = -1;
  #breaks: number[] | undefined;

  constructor(origin: Origin, analysis: Guarded, settings: Settings) {
    this.origin = origin;
    this.analysis = analysis;
    this.settings = settings;
    this.isChild = analysis.references.some(({ node }) => node.type === "Extends");
    this.inherits = this.isChild || analysis.blocks.size > 0;
  }

  /** The template's own names, which errors suggest. Precompiled templates do without. */
  suggestions(): string[] {
    return this.settings.portable ? [] : [...this.analysis.declared].slice(0, MOST_SUGGESTIONS);
  }

  /** An expression as it was written, to name an undefined value by. */
  label({ start, end }: Expression): string {
    const { source } = this.origin;
    return end - start > LONGEST_LABEL ? `…${source.slice(end - LONGEST_LABEL, end)}` : source.slice(start, end);
  }

  /** Starts a statement or printed expression. As in Jinja, its run-time errors are reported on this line. */
  anchor(offset: number): void {
    this.#anchor = offset;
    if (offset >= this.#lineStart && offset <= this.#lineEnd) return;
    this.#breaks ??= lineBreaks(this.origin.source);
    const breaks = this.#breaks;
    let [low, high] = [0, breaks.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (breaks[middle] < offset) low = middle + 1;
      else high = middle;
    }
    this.#lineStart = low === 0 ? 0 : breaks[low - 1] + 1;
    this.#lineEnd = breaks[low] ?? Infinity;
  }

  /** Where an error at `offset` is reported: there if that is on the anchor's line, and otherwise at the anchor. */
  position(offset: number): number {
    return offset >= this.#lineStart && offset <= this.#lineEnd ? offset : this.#anchor;
  }

  /** Jinja defines `loop` only in a loop that mentions it, is recursive or holds a scoped block. */
  #definesLoop(frame: Frame): boolean {
    let defines = this.#showsLoop.get(frame);
    if (defines === undefined) {
      const { recursive, body } = frame.node as For;
      defines =
        recursive ||
        readFirst(body, ["loop"]).length > 0 ||
        anyStatement(body, (node) => node.type === "Block" && node.scoped);
      this.#showsLoop.set(frame, defines);
    }
    return defines;
  }

  /**
   * The variables that are handed from a frame to includes, scoped blocks and functions that read the context.
   * `withLoop` hands on `loop` even where Jinja would not define it.
   */
  passedVariables(from: Frame, withLoop: boolean): Variable[] {
    const passed = new Map<string, Variable>();
    // The variables of the template's own frame are in the context already.
    for (let frame: Frame | undefined = from; frame && frame.kind !== "template"; frame = frame.parent) {
      this.#passed += frame.variables.size;
      for (const [name, variable] of frame.variables) {
        const hidden = name === "loop" && frame.kind === "loop" && !withLoop && !this.#definesLoop(frame);
        if (variable.assigned && !hidden && !passed.has(name)) passed.set(name, variable);
      }
    }
    // Many variables and many includes together would take time and memory that are quadratic in the source.
    if (this.#passed <= MOST_PASSED_VARIABLES) return [...passed.values()];
    const error = new LimitError("The template passes too many variables to too many includes");
    throw locate(error, this.origin, this.#anchor);
  }
}
