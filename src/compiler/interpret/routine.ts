// A routine is the body of a template, block, macro or loop filter: what runs in one activation.

import type * as abi from "../../abi/abi.js";
import type { Origin } from "../../errors/report.js";
import type { Context } from "../../runtime/calls/context.js";
import type { Render } from "../../runtime/state/render.js";
import type { Sink } from "../../runtime/state/sink.js";
import { now, type Steps, Task } from "../../runtime/state/task.js";
import type { FixedName } from "../../runtime/templates/include.js";
import type { Link } from "../../runtime/templates/link.js";
import type { Frame, Variable } from "../analyze/analysis.js";
import type { Printing } from "../common/printing.js";
import type { Settings } from "../common/settings.js";
import { stepsFor, Translation } from "../common/translation.js";
import type { Guarded } from "../context/guards.js";
import { Activation, awaited, type Code } from "./code.js";

/** The slot that holds the sink which a routine writes to. A macro's arguments follow it. */
export const OWN_SINK = 0;

/** Where a value is kept. */
export interface Home {
  readonly routine: Routine;
  readonly slot: number;
}

/** What the closures of one template are built with. */
export class Interpreter extends Translation {
  /** The functions that generated code calls. The closures call the same. */
  readonly runtime: typeof abi;
  readonly link: Link;
  readonly declared = this.suggestions();
  readonly homes = new Map<Variable, Home>();
  readonly fixedNames = new Map<string, FixedName>();
  /** Where the parent is kept, once an `extends` has run. */
  parent: Home | undefined;
  extendsAt = 0;
  /** About how long generated code for the nodes so far would be. Steps are counted by it. */
  size = 0;
  /** The same for the calls and turns of loops that have run so far. */
  sizeRun = 0;

  constructor(origin: Origin, analysis: Guarded, settings: Settings, runtime: typeof abi, link: Link) {
    super(origin, analysis, settings);
    this.runtime = runtime;
    this.link = link;
  }

  /** In async code, waits for the value if it is a promise. */
  wait(code: Code): Code {
    return this.settings.async ? awaited(code) : code;
  }
}

/** Everything that depends on where in the template closures are being built. */
export interface Place extends Printing {
  readonly interpreter: Interpreter;
  readonly routine: Routine;
  readonly frame: Frame;
  /** The slot of the sink that takes the output. */
  readonly sink: number;
}

/** Starts a call. A sync routine runs to its end and gives its result. An async one gives the steps for that. */
export type Start = (run: Activation, via: string | null | undefined) => unknown;

export class Routine {
  /** A "test" gives its value. Any other gives its text, unless it was handed a sink to write to. */
  readonly role: "root" | "block" | "macro" | "test";
  readonly outer: Routine | undefined;
  /** Whether it can lead to itself, and so must count its depth. */
  calls = false;
  readonly #interpreter: Interpreter;
  readonly #start: number;
  readonly #sizeBefore: number;
  /** The slots of a new activation. */
  readonly #blank: unknown[] = [undefined];
  readonly #fromContext = new Map<string, number>();

  constructor(interpreter: Interpreter, role: Routine["role"], start: number, outer?: Routine) {
    this.#interpreter = interpreter;
    this.role = role;
    this.#start = start;
    this.outer = outer;
    this.#sizeBefore = interpreter.size;
  }

  slot(): number {
    return this.#blank.push(undefined) - 1;
  }

  /** The slot that holds a variable of the context. All are read on entry, as nothing can change them meanwhile. */
  resolved(name: string): number {
    const slot = this.#fromContext.get(name) ?? this.slot();
    this.#fromContext.set(name, slot);
    return slot;
  }

  activate(context: Context, outer?: Activation): Activation {
    return new Activation(context, this.#blank.slice(), outer, this.#start);
  }

  /** Puts around a body what every call does: count, read the context, check the output and place errors. */
  finish(body: Code): Start {
    const interpreter = this.#interpreter;
    const { origin, declared, settings, runtime } = interpreter;
    const size = interpreter.size - this.#sizeBefore;
    const { descend, failure, resolve, spend, Sink } = runtime;
    const [names, slots] = [[...this.#fromContext.keys()], [...this.#fromContext.values()]];
    const steps = settings.metered ? stepsFor(size) : 0;
    const [isRoot, writes] = [this.role === "root", this.role !== "test"];
    const descends = this.calls && writes;

    const enter = ({ context, slots: values }: Activation): Render | undefined => {
      interpreter.sizeRun += size;
      if (steps) spend(steps);
      const render = descends ? descend() : undefined;
      if (writes) values[OWN_SINK] ??= new Sink();
      for (let index = 0; index < names.length; index++)
        values[slots[index]] = resolve(context, names[index], declared, false);
      return render;
    };
    const isMacro = this.role === "macro";

    function* asyncSteps(run: Activation, via: string | null | undefined): Steps {
      try {
        const render = enter(run);
        const page = render?.page;
        if (render && isRoot) render.page = run.context.name;
        let result = body(run);
        if (result instanceof Task) result = yield result;
        const sink = run.slots[OWN_SINK] as Sink | undefined;
        if (sink?.due()) yield;
        if (render) render.depth--;
        if (render && isRoot) render.page = page;
        return isMacro ? sink?.text() : result;
      } catch (error) {
        throw failure(error, origin, run.at, via);
      }
    }
    if (settings.async) return asyncSteps;

    return (run, via) => {
      try {
        const render = enter(run);
        const page = render?.page;
        if (render && isRoot) render.page = run.context.name;
        const result = body(run);
        const value = result instanceof Task ? now(result) : result;
        const sink = run.slots[OWN_SINK] as Sink | undefined;
        sink?.due();
        if (render) render.depth--;
        if (render && isRoot) render.page = page;
        return sink ? sink.text() : value;
      } catch (error) {
        throw failure(error, origin, run.at, via);
      }
    };
  }
}
