// The state of the render in progress.
import { LimitError } from "../../errors/errors.js";
import type { Limits, RenderOptions } from "./public-types.js";

/** How an undefined value behaves when it is used. */
export type UndefinedKind = "default" | "strict" | "chainable" | "strict-chainable" | "debug";

/** Advice for errors, such as the nearest real name. The subjects are of types that the layers above declare. */
export interface Hints {
  forUndefined(absence: object): string | undefined;
  forFunction(engine: object, kind: "filter" | "test", name: string): string | undefined;
}

/** An undefined value that is about to become text. */
export interface PrintedUndefined {
  /** The variable, if the value is a bare name and not a missing attribute or item. */
  readonly name: string | undefined;
  /** The template being rendered or included where that name is read. A template's parents count as itself. */
  readonly template: string | undefined;
  /** What was asked for, if the value is a missing attribute or item. */
  readonly member: { readonly owner: unknown; readonly key: unknown } | undefined;
}

/** What the commands refuse although the language allows it, since a value would vanish in silence. */
export interface Refusals {
  /** Makes printing the value an error by giving an object. Its `hint` is shown if no real name is near. */
  readonly printedUndefined?: ((value: PrintedUndefined) => { hint?: string } | undefined) | undefined;
  /** Whether `int` and `float` fail on what is no number, unless they are given a default. */
  readonly nonNumbers?: boolean | undefined;
}

/** The objects that all renders of an environment share through its globals. */
export interface Shared {
  /** The globals that have not been searched for objects yet, by name. */
  readonly unsearched: Map<string, unknown>;
  /** The name of the global in which each object was found. */
  readonly found: WeakMap<object, string>;
}

/** The settings that a render runs under: those of its environment, with any lower limits of its own. */
export interface Policy {
  readonly limits: Readonly<Required<Limits>>;
  /** Whether steps or time are limited. Only then is the code that counts steps compiled in. */
  readonly metered: boolean;
  /** Whether code that counts steps is to be had. It is not for templates that were precompiled without it. */
  readonly canMeter: boolean;
  readonly undefinedKind: UndefinedKind;
  /** Whether `null` prints as nothing, rather than as `None`. */
  readonly emptyNone: boolean;
  /** The locale of renders that name none. */
  readonly locale: string | undefined;
  /** Whether the methods that change a list or dict are refused. */
  readonly immutable: boolean;
  readonly shared: Shared;
  /** Precompiled templates have no hints, which keeps their bundles small. */
  readonly hints?: Hints | undefined;
  readonly refusals?: Refusals | undefined;
}

export const DEFAULT_LIMITS: Readonly<Required<Limits>> = {
  steps: Infinity,
  milliseconds: Infinity,
  outputSize: 134_217_728,
  valueSize: 40_000_000,
  sourceSize: 33_554_432,
  nesting: 200,
  depth: 500,
};

/**
 * Every policy is made by this one literal. V8 then gives them all one shape, which keeps the checks of limits quick.
 */
export function makePolicy(
  settings: Omit<Policy, "metered" | "shared">,
  shared: Shared = { unsearched: new Map(), found: new WeakMap() },
): Policy {
  const { limits, canMeter, undefinedKind, emptyNone, locale, immutable, hints, refusals } = settings;
  const metered = limits.steps !== Infinity || limits.milliseconds !== Infinity;
  if (metered && !canMeter) throw new TypeError("To limit steps or milliseconds, precompile with one of those limits");
  return { limits, metered, canMeter, undefinedKind, emptyNone, locale, immutable, shared, hints, refusals };
}

/** Where the code points of a text are. `offsets` is absent if each is one UTF-16 unit. */
export interface TextIndex {
  readonly text: string;
  readonly length: number;
  readonly offsets: readonly number[] | undefined;
}

const STEPS_BETWEEN_CLOCK_READS = 1000;

/** A render that goes no deeper than this is taken to be far from the end of the stack. */
const SHALLOW_DEPTH = 12;

let latestId = 0;

export class Render {
  declare readonly id: number;
  declare readonly policy: Policy;
  declare readonly options: RenderOptions;
  declare readonly async: boolean;
  /** How many includes, parents, macro calls and recursive loops are open. */
  declare depth: number;
  /** Up to this depth, `descend` has nothing to check. */
  declare checkedDepth: number;
  /** The page, partial or Markdown file being rendered, which `markdown()` looks beside first. */
  declare page: string | undefined;
  /** Values that live as long as the render. Each part of the engine uses an object of its own as the key. */
  declare stash: Map<unknown, unknown> | undefined;
  /** Users' iterators that were started and not finished. */
  declare open: Set<Iterator<unknown> | AsyncIterator<unknown>> | undefined;
  /** While a module is evaluated: the templates that it asks for. */
  declare loads: [name: string, template: object | undefined][] | undefined;
  /** While a module is evaluated: whether it, or one that it imports, is more than macros and constants. */
  declare hasState: boolean;
  /** The context of the template that was asked for, which hints look at. */
  declare context: object | undefined;
  /** The indexes of the long texts that were measured last. */
  declare texts: TextIndex[] | undefined;
  /** The key counts of large plain objects. They are dropped whenever a user's code runs, as it may change any. */
  declare sizes: WeakMap<object, number> | undefined;
  /** The latest object that lacked a key and turned out to be plain. The next key is mostly asked of the same one. */
  declare plain: unknown;
  /** What the latest values have spelled of a name or URL, for the guard of the next. */
  declare spelled: object | undefined;
  /** Turns of loops and calls in an async render, which pauses now and then to hear its signal. */
  declare turns: number;
  declare closed: boolean;
  declare readonly meter: Meter | undefined;

  // The fields have no initialisers, because V8 would run those as a second function on every render.
  constructor(policy: Policy, options: RenderOptions, async: boolean) {
    this.id = ++latestId;
    this.policy = policy;
    this.options = options;
    this.async = async;
    this.depth = 0;
    this.checkedDepth = Math.min(SHALLOW_DEPTH, policy.limits.depth);
    this.page = undefined;
    this.stash = undefined;
    this.open = undefined;
    this.loads = undefined;
    this.hasState = false;
    this.context = undefined;
    this.texts = undefined;
    this.sizes = undefined;
    this.plain = undefined;
    this.spelled = undefined;
    this.turns = 0;
    this.closed = false;
    this.meter = policy.metered ? new Meter(policy.limits) : undefined;
  }

  /** Call after a user's function has run. It may have taken any time, and changed any object. */
  afterUserCode(): void {
    this.sizes = undefined;
    this.meter?.readClock();
  }

  /** A new render with the same settings, for which steps and time are counted from now. */
  again(): Render {
    return new Render(this.policy, this.options, this.async);
  }

  /** Lets users' generators run their `finally` blocks. */
  close(): void {
    this.closed = true;
    if (this.open) this.closeIterators(this.open);
  }

  closeIterators(open: NonNullable<Render["open"]>): void {
    for (const iterator of open) {
      try {
        Promise.resolve(iterator.return?.()).catch(() => {});
      } catch {
        // The render has its result or its error by now, and a failed clean-up must not replace either.
      }
    }
    this.open = undefined;
  }
}

/** Counts the steps and time of one render. */
export class Meter {
  readonly #limits: Required<Limits>;
  readonly #deadline: number;
  #steps = 0;
  #nextClockRead = STEPS_BETWEEN_CLOCK_READS;

  constructor(limits: Required<Limits>) {
    this.#limits = limits;
    this.#deadline = limits.milliseconds === Infinity ? Infinity : performance.now() + limits.milliseconds;
  }

  spend(steps: number): void {
    this.#steps += steps;
    if (this.#steps > this.#limits.steps) throw overLimit("The render took more steps than", "steps", this.#limits);
    if (this.#steps > this.#nextClockRead) this.readClock();
  }

  readClock(): void {
    this.#nextClockRead = this.#steps + STEPS_BETWEEN_CLOCK_READS;
    if (this.timeLeft() < 0) throw this.timeout();
  }

  timeLeft(): number {
    return this.#deadline === Infinity ? Infinity : this.#deadline - performance.now();
  }

  timeout(): LimitError {
    return overLimit("The render took more milliseconds than", "milliseconds", this.#limits);
  }
}

export function overLimit(what: string, limit: keyof Limits, limits: Required<Limits>): LimitError {
  return new LimitError(`${what} the limit of ${limits[limit]} (limits.${limit})`);
}

/**
 * The render in progress is module state. Limits must hold inside every operator and filter, and handing the render to
 * each would cost more than they do. It is set around each synchronous stretch of a render and restored after it.
 */
export const active: { render: Render } = {
  render: /* @__PURE__ */ new Render(
    /* @__PURE__ */ makePolicy({
      limits: DEFAULT_LIMITS,
      canMeter: true,
      undefinedKind: "default",
      emptyNone: false,
      locale: undefined,
      immutable: false,
    }),
    {},
    false,
  ),
};
