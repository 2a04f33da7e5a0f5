// What the emitters of all constructs share while one template is compiled.
import type * as abi from "../../abi/abi.js";
import type { Frame, Variable } from "../analyze/analysis.js";
import { type Printing, printingIn } from "../common/printing.js";
import { Translation } from "../common/translation.js";
import type { LoopUse } from "./for.js";
import type { JsFunction } from "./function.js";

/** Where output goes. In sync code `name` is a string variable with the newest of it, and `aside` has the rest. */
export interface Buffer {
  readonly name: string;
  readonly aside: string;
  /** In a flat loop, the variable with the `Writer` that takes the output of this run, or with `null`. */
  readonly writer?: string;
}

/** Everything that depends on where in the template code is being emitted. */
export interface Place extends Printing {
  readonly emitter: Emitter;
  readonly fn: JsFunction;
  readonly frame: Frame;
  readonly buffer: Buffer;
}

/** A place in another function, buffer or frame. It is spelled out, as a spread would give V8 many shapes. */
export function changed(place: Place, changes: Partial<Pick<Place, "fn" | "buffer" | "frame">>): Place {
  const { emitter } = place;
  const { fn = place.fn, buffer = place.buffer, frame = place.frame } = changes;
  const { autoescape, markdown } = frame === place.frame ? place : printingIn(frame, place, emitter.settings);
  return { emitter, fn, frame, buffer, autoescape, markdown };
}

/** Past this size a template's code calls the accessor at every site, which makes it a third as long. */
const COMPACT_FROM = 200_000;

export class Emitter extends Translation {
  readonly compact = this.origin.source.length > COMPACT_FROM;
  /** The code of each block's function. */
  readonly blocks = new Map<string, string>();
  /** The JavaScript name of each variable whose frame has been entered. */
  readonly locals = new Map<Variable, string>();
  readonly loops = new Map<Variable, LoopUse>();
  /** The names that have been called so far. */
  readonly called = new Set<string>();
  /** The names that `import` tags have given so far. */
  readonly modules = new Set<string>();
  /** Whether an `extends` has been passed: under an `if`, or for certain. */
  parent: "none" | "maybe" | "certain" = "none";
  extendsAt = 0;
  /** Whether the top level has put a variable into the context so far. */
  setsContext = false;
  readonly runtimeNames = new Set<string>();
  /** Expressions that are evaluated once, when the template is bound, with their names. */
  readonly constants = new Map<string, string>();
  /** The code that `wait` was given last, and what it made of it. */
  latestWait: { code: string; waiting: string } | undefined;
  #names = 0;

  /** A JavaScript name that is used nowhere else. Nothing of a template's own names goes into it. */
  name(prefix: string): string {
    return prefix + this.#names++;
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

  /** The store that records a run-time position. */
  at(offset: number): string {
    return `p=${this.position(offset)}`;
  }
}

/**
 * Gives what `t` settles to. V8 has no feedback for the index until the code has once waited here, and so its optimiser
 * cuts this path off. Otherwise each place that can wait would make the code after it forget all that it has checked.
 */
export const RESUMED = "[yield t][0]";

/** In async code, waits for the value if it is a promise or a task. */
export function wait(code: string, { emitter }: Place): string {
  if (!emitter.settings.async) return code;
  const waiting = `(typeof(t=${code})=="object"&&${emitter.use("isAwaitable")}(t)?${RESUMED}:t)`;
  emitter.latestWait = { code, waiting };
  return waiting;
}

/** In async code, waits for the value and for what `settle` makes of it. A place that can wait is costly, so one does both. */
export function waitWithin(settle: "withItems" | "withContents", code: string, { emitter }: Place): string {
  if (!emitter.settings.async) return code;
  const value = code === emitter.latestWait?.waiting ? emitter.latestWait.code : code;
  const settled = `${emitter.use("after")}(t,${emitter.use(settle)})`;
  return `(typeof(t=${value})=="object"&&t!==(t=${settled})?${RESUMED}:t)`;
}

/** The dialect's own code for an operation, if it has any and no steps are counted. */
export function inlined(operation: string, args: readonly string[], { emitter }: Place): string | undefined {
  const { metered, known } = emitter.settings;
  return metered ? undefined : known.inline?.(operation, args);
}

/** A call of the runtime. The position goes in as a spare last argument, so that it is stored just before the call. */
export function runtime(name: keyof typeof abi, args: readonly string[], offset: number, { emitter }: Place): string {
  return `${emitter.use(name)}(${args.join()},${emitter.at(offset)})`;
}
