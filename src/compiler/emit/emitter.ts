// What the emitters of all constructs share while one template is compiled.

import type * as abi from "../../abi/abi.js";
import { LimitError, TemplateSyntaxError } from "../../errors/errors.js";
import { locate, type Origin } from "../../errors/report.js";
import type { Escaping } from "../../runtime/calls/program.js";
import type { Frame, Variable } from "../analyze/scope.js";
import type { LoopUse } from "./for.js";
import type { JsFunction } from "./function.js";
import { quote } from "./quote.js";

/** What the compiler may know of the environment's filters, tests and globals. */
export interface Known {
  /** The reason and hint for an error, if there is no such filter or test. */
  missing(kind: "filter" | "test", name: string): [reason: string, hint: string | undefined] | undefined;
  /** Whether the user has put a filter of their own in the place of a built-in one. */
  isReplaced(filter: string): boolean;
  /** Whether the function asked for the context, and so must be given the local variables. */
  readsContext(kind: "filter" | "test" | "global" | "helper", name: string): boolean;
}

export interface Settings {
  readonly async: boolean;
  readonly escaping: Escaping;
  /** Whether loops and calls count steps. */
  readonly metered: boolean;
  /** Whether printed values pass through `finalize`. */
  readonly finalize: boolean;
  readonly known: Known;
  /**
   * Whether text and positions go into a table rather than the code. Templates of one shape then have the same code,
   * which V8 compiles once. That pays for those that run once, such as the pages of a site.
   */
  readonly tabled: boolean;
  /** Whether the code is for a precompiled module. It does without the shortcuts that would add to its runtime. */
  readonly portable: boolean;
}

/** Where output goes. In sync code `name` is a string variable with the newest of it, and `aside` has the rest. */
export interface Buffer {
  readonly name: string;
  readonly aside: string;
  /** In a flat loop, the variable with the `Writer` that takes the output of this run, or with `null`. */
  readonly writer?: string;
}

/** Everything that depends on where in the template code is being emitted. */
export interface Place {
  readonly emitter: Emitter;
  readonly fn: JsFunction;
  readonly frame: Frame;
  readonly buffer: Buffer;
  /** "runtime" inside an `autoescape` block whose value is not a literal. */
  readonly autoescape: boolean | "runtime";
  /** Whether the buffer holds Markdown source. */
  readonly markdown: boolean;
  /** In the template's own frame, where `set` writes to the context and `extends` may stand. */
  readonly topLevel: boolean;
  /** Under an `if`, where an unknown filter is an error only when it is reached. */
  readonly conditional: boolean;
  /** Whether output here is dropped once the template has a parent. */
  readonly yieldsToParent: boolean;
  /** "own" where `break` may stand; "outer" in a function inside a loop. */
  readonly loop: "own" | "outer" | undefined;
}

/** What can differ from one place to the next, besides the frame. */
export type Changes = { readonly [Key in Exclude<keyof Place, "emitter" | "frame" | "topLevel">]?: Place[Key] };

/**
 * A place that differs in some ways. A new frame is neither the top level nor under an `if`.
 * It is spelled out, as a spread would give V8 a new shape at each site.
 */
export function changed(place: Place, changes: Changes, frame = place.frame): Place {
  return {
    emitter: place.emitter,
    fn: changes.fn ?? place.fn,
    frame,
    buffer: changes.buffer ?? place.buffer,
    autoescape: changes.autoescape ?? place.autoescape,
    markdown: changes.markdown ?? place.markdown,
    topLevel: frame === place.frame && place.topLevel,
    conditional: changes.conditional ?? (frame === place.frame && place.conditional),
    yieldsToParent: changes.yieldsToParent ?? place.yieldsToParent,
    loop: changes.loop ?? place.loop,
  };
}

/** Past this size a template's code calls the accessor at every site, which makes it a third as long. */
const COMPACT_FROM = 200_000;
const MOST_PASSED_VARIABLES = 2_000_000;

export class Emitter {
  readonly origin: Origin;
  readonly settings: Settings;
  readonly compact: boolean;
  /** The code of each block's function. */
  readonly blocks = new Map<string, string>();
  /** The names that the template reads from its context, and those that it assigns itself. */
  readonly undeclared = new Set<string>();
  readonly declared = new Set<string>();
  readonly called = new Set<string>();
  /** The names that `import` tags have given so far. */
  readonly modules = new Set<string>();
  readonly loops = new Map<Variable, LoopUse>();
  /** Whether an `extends` has been passed: under an `if`, or for certain. */
  parent: "none" | "maybe" | "certain" = "none";
  extendsAt = 0;
  /** Whether `renderBlock` can apply to this template, so that its top level must be able to run without output. */
  inherits = false;
  /** Whether the top level has put a variable into the context so far. */
  setsContext = false;
  readonly runtimeNames = new Set<string>();
  /** Expressions that are evaluated once, when the template is bound, with their names. */
  readonly constants = new Map<string, string>();
  readonly table: (string | number)[] = [];
  readonly #mentioned = new Map<string, boolean>();
  #names = 0;
  #passed = 0;
  #anchor = 0;
  #lineStart = 0;
  #lineEnd = -1;
  #breaks: number[] | undefined;

  constructor(origin: Origin, settings: Settings) {
    this.origin = origin;
    this.settings = settings;
    this.compact = origin.source.length > COMPACT_FROM;
  }

  /** A JavaScript name that is used nowhere else. Nothing of a template's own names goes into it. */
  name(prefix: string): string {
    return prefix + this.#names++;
  }

  /** Whether a word is anywhere in the source. Most templates are spared a walk by this. */
  mentions(word: string): boolean {
    if (!this.#mentioned.has(word)) this.#mentioned.set(word, this.origin.source.includes(word));
    return this.#mentioned.get(word) as boolean;
  }

  /** The name of a function of the runtime. */
  use(name: keyof typeof abi): string {
    this.runtimeNames.add(name);
    return name;
  }

  constant(code: string): string {
    let name = this.constants.get(code);
    if (name === undefined) {
      name = this.name("k");
      this.constants.set(code, name);
    }
    return name;
  }

  /** The code for a piece of text or an offset. */
  datum(value: string | number): string {
    if (this.settings.tabled) return `table[${this.table.push(value) - 1}]`;
    return typeof value === "string" ? quote(value) : String(value | 0);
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

  /** The store that records a run-time position. */
  at(offset: number): string {
    return `p=${this.datum(offset >= this.#lineStart && offset <= this.#lineEnd ? offset : this.#anchor)}`;
  }

  /** Counts variables handed to includes: many of both would make code that is quadratic in the source. */
  countPassed(count: number): void {
    this.#passed += count;
    if (this.#passed <= MOST_PASSED_VARIABLES) return;
    throw locate(
      new LimitError("The template passes too many variables to too many includes"),
      this.origin,
      this.#anchor,
    );
  }

  fail(reason: string, offset: number, hint?: string): never {
    throw locate(new TemplateSyntaxError(reason, { hint }), this.origin, offset);
  }
}

function lineBreaks(source: string): number[] {
  const breaks: number[] = [];
  for (const pattern = /[\n\r]/g; pattern.test(source); ) breaks.push(pattern.lastIndex - 1);
  return breaks;
}

/** In async code, waits for the value if it is a promise or a task. */
export function wait(code: string, { emitter }: Place): string {
  return emitter.settings.async ? `(${emitter.use("isAwaitable")}(t=${code})?yield t:t)` : code;
}

/** A call of the runtime. The position goes in as a spare last argument, so that it is stored just before the call. */
export function runtime(name: keyof typeof abi, args: readonly string[], offset: number, { emitter }: Place): string {
  return `${emitter.use(name)}(${args.join()},${emitter.at(offset)})`;
}
