// The globals whose results remember how often they were used.
import { TemplateRuntimeError } from "../../errors/errors.js";
import type { Builtin, BuiltinTable } from "../../runtime/calls/builtin.js";
import { BuiltinFunction } from "../../runtime/calls/call.js";
import { Callable } from "../../runtime/calls/callable.js";
import type { Context } from "../../runtime/calls/context.js";
import { defined } from "../../runtime/values/undefined.js";
import { EngineValue, Tuple } from "../../runtime/values/values.js";

const CYCLER_METHODS: BuiltinTable = {
  next: { run: (owner: Cycler): unknown => owner.advance() },
  reset: { run: (owner: Cycler): null => owner.rewind() },
};

class Cycler extends EngineValue {
  readonly #items: readonly unknown[];
  #position = 0;

  constructor(items: readonly unknown[]) {
    super();
    this.#items = items;
  }

  advance(): unknown {
    const item = this.#items[this.#position];
    this.#position = (this.#position + 1) % this.#items.length;
    return defined(item);
  }

  rewind(): null {
    this.#position = 0;
    return null;
  }

  override typeName(): string {
    return "Cycler";
  }

  override attribute(name: string): unknown {
    if (Object.hasOwn(CYCLER_METHODS, name)) return new BuiltinFunction(CYCLER_METHODS[name], name, this);
    if (name === "current") return this.#items[this.#position];
    return name === "pos" ? this.#position : name === "items" ? new Tuple(this.#items) : undefined;
  }

  override attributeNames(): string[] {
    return ["current", "items", "next", "pos", "reset"];
  }
}

/**
 * Cycles through its arguments. `next()` gives the next one, `current` previews it, and `reset()` starts again.
 * @example {% set row = cycler("odd", "even") %}{{ row.next() }} {{ row.next() }} {{ row.current }} => odd even odd
 */
export const cycler: Builtin = {
  varargs: true,
  run(items: unknown[]): EngineValue {
    if (items.length === 0) throw new TemplateRuntimeError("cycler needs at least one item");
    return new Cycler(items);
  },
};

class Joiner extends Callable {
  readonly #separator: unknown;
  #used = false;

  constructor(separator: unknown) {
    super();
    this.#separator = separator;
  }

  override invoke(_context: Context, args: unknown[]): unknown {
    if (args.length > 0) throw new TemplateRuntimeError("A joiner takes no arguments");
    const result = this.#used ? this.#separator : "";
    this.#used = true;
    return result;
  }

  override typeName(): string {
    return "Joiner";
  }

  override attribute(name: string): unknown {
    return name === "sep" ? this.#separator : name === "used" ? this.#used : undefined;
  }

  override attributeNames(): string[] {
    return ["sep", "used"];
  }
}

/**
 * Makes a function that gives nothing the first time that it is called, and `sep` from then on.
 * @example {% set comma = joiner() %}{% for x in "abc" %}{{ comma() }}{{ x }}{% endfor %} => a, b, c
 */
export const joiner: Builtin = {
  params: ["sep"],
  run(separator: unknown = ", "): EngineValue {
    return new Joiner(separator);
  },
};
