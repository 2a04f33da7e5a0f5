// Calling things: users' functions, built-in functions and methods.
import { TemplateRuntimeError } from "../../errors/errors.js";
import { settleEach, withItems } from "../execution/await-items.js";
import type { FunctionOptions, UserFunction } from "../state/public-types.js";
import { active } from "../state/render.js";
import { after, type Task } from "../state/task.js";
import { defineKey, entriesOf, isMapping } from "../values/dict.js";
import { toList } from "../values/iterate.js";
import { Lazy } from "../values/lazy.js";
import { textOf } from "../values/markup.js";
import { wrongType } from "../values/print.js";
import { readProperty } from "../values/sandbox.js";
import { defined, isUndefined, refused, refuseUndefined } from "../values/undefined.js";
import { withOwner } from "./access.js";
import { arrange, type Builtin, takesAsGiven } from "./builtin.js";
import { Callable, type KeywordNames } from "./callable.js";
import type { Context } from "./context.js";
import { toHost } from "./host.js";
import { publicContext } from "./render-context.js";

type Definition = FunctionOptions & { run: UserFunction };

/** The key under which a function that was made for a user's code keeps the macro or other callable behind it. */
export const CALLABLE: unique symbol = Symbol("callable");

/** A user's function, with the object that it was read from or the options that it was registered with. */
export class HostFunction extends Callable {
  readonly #definition: Definition;
  readonly #owner: unknown;
  /** How many arguments come before those that `params` names. */
  readonly #leading: number;

  constructor(definition: Definition, owner?: unknown, leading = 0) {
    super();
    this.#definition = definition;
    this.#owner = owner;
    this.#leading = leading;
  }

  definition(): Definition {
    return this.#definition;
  }

  /** Whether calling it takes nothing but its arguments. */
  isPlain(): boolean {
    const { params, context, raw, keywords } = this.#definition;
    return !params && !context && !raw && !keywords;
  }

  /** The function as a user's code should get it: a method stays bound to its instance. */
  unwrap(): UserFunction {
    const { run } = this.#definition;
    return this.#owner === undefined || (this.#owner as object).constructor === Object ? run : run.bind(this.#owner);
  }

  override typeName(): string {
    return "function";
  }

  override attribute(name: string): unknown {
    const { run } = this.#definition;
    return withOwner(readProperty(run, name), run);
  }

  override equals(other: unknown): boolean {
    return this.#definition.run === (other instanceof HostFunction ? other.#definition.run : other);
  }

  override invoke(context: Context, args: unknown[], names: KeywordNames): unknown {
    const original = (this.#definition.run as { [CALLABLE]?: Callable })[CALLABLE];
    if (original && this.#leading === 0) return original.invoke(context, args, names);
    if (active.render.async && args.some((arg) => arg instanceof Lazy)) {
      const lazy = (arg: unknown): boolean => arg instanceof Lazy;
      return after(settleEach(args, lazy), (settled: unknown[]) => this.#run(context, settled, names));
    }
    return this.#run(context, args, names);
  }

  #run(context: Context, args: unknown[], names: KeywordNames): unknown {
    const definition = this.#definition;
    let values = definition.raw ? args : args.map((arg) => toHost(arg, context));
    if (names?.length) values = this.#bindKeywords(values, names);
    else if (definition.keywords && !definition.params) values = [...values, {}];
    if (definition.context) values.unshift(publicContext(context));
    const result = Reflect.apply(definition.run, this.#owner, values);
    active.render.afterUserCode();
    return defined(result);
  }

  #bindKeywords(values: unknown[], names: readonly string[]): unknown[] {
    const { params, run } = this.#definition;
    if (params) {
      const leading = values.splice(0, this.#leading);
      const bound = arrange({ params, varargs: true }, `${run.name || "The function"}()`, values, names);
      const extra = bound.pop() as unknown[];
      return [...leading, ...bound, ...extra];
    }
    const keywords = {};
    for (const [index, value] of values.splice(-names.length).entries()) defineKey(keywords, names[index], value);
    return [...values, keywords];
  }
}

/** A built-in global function, such as `range`. */
export class BuiltinFunction extends Callable {
  readonly #builtin: Builtin;
  readonly #name: string;
  readonly #owner: unknown;

  /** With an `owner` it is a method: of str, list, dict or another built-in type. */
  constructor(builtin: Builtin, name: string, owner?: unknown) {
    super();
    this.#builtin = builtin;
    this.#name = name;
    this.#owner = owner;
  }

  override typeName(): string {
    return this.#owner === undefined ? "function" : "method";
  }

  override repr(): string {
    return `<built-in ${this.typeName()} ${this.#name}>`;
  }

  override attribute(name: string): unknown {
    const { statics } = this.#builtin;
    return statics && Object.hasOwn(statics, name) ? new BuiltinFunction(statics[name], name) : undefined;
  }

  override invoke(context: Context, args: unknown[], names: KeywordNames): unknown {
    const { render } = active;
    // A template of a freer environment may have handed the method on.
    if (this.#builtin.mutates && render.policy.immutable) refused(this.#name).fail();
    render.meter?.spend(1);
    if (!this.#builtin.consumes || !render.async) return this.#run(context, args, names);
    return after(settleEach(args), (settled: unknown[]) => this.#run(context, settled, names));
  }

  #run(context: Context, args: unknown[], names: KeywordNames): unknown {
    const builtin = this.#builtin;
    const owner = this.#owner;
    const bound =
      !names && takesAsGiven(builtin, args.length) ? args : arrange(builtin, `${this.#name}()`, args, names);
    if (owner === undefined) return builtin.run.apply(context, bound);
    if (bound.length > 3) return builtin.run.call(context, owner, ...bound);
    return builtin.run.call(context, owner, bound[0], bound[1], bound[2]);
  }
}

/** Python's `callable`, which is true of an undefined value too. */
export function isCallable(value: unknown): boolean {
  return value instanceof Callable || typeof value === "function" || isUndefined(value);
}

/** Calls any value. The values of the keyword arguments in `names` end `args`. */
export function call(context: Context, callee: unknown, args: unknown[], names?: KeywordNames): unknown {
  if (callee instanceof Callable) return callee.invoke(context, args, names);
  if (typeof callee === "function")
    return new HostFunction({ run: callee as UserFunction }).invoke(context, args, names);
  refuseUndefined(callee);
  throw wrongType(callee, "cannot be called", callee === null ? undefined : "Leave out the parentheses.");
}

/**
 * The arguments and keyword names of a call with `*list` or `**dict`, either of which may be `undefined`, or a task for
 * them.
 */
export function spreadArguments(
  written: unknown[],
  names: KeywordNames,
  list: unknown,
  dict: unknown,
): [unknown[], KeywordNames] | Task {
  const split = written.length - (names?.length ?? 0);
  const args = [
    ...written.slice(0, split),
    ...(list === undefined ? [] : toList(list).map(defined)),
    ...written.slice(split),
  ];
  const all = new Set(names);
  if (dict !== undefined) {
    refuseUndefined(dict);
    if (!isMapping(dict)) throw wrongType(dict, "cannot follow **, which needs a dict");
    for (const [key, value] of entriesOf(dict)) {
      const name = textOf(key);
      if (name === undefined) throw wrongType(key, "cannot name a keyword argument");
      if (all.has(name)) throw new TemplateRuntimeError(`The call has two values for "${name}"`);
      all.add(name);
      args.push(defined(value));
    }
  }
  return after(withItems(args), (settled: unknown[]) => [settled, all.size > 0 ? [...all] : undefined]);
}
