// How built-in filters, tests, methods and globals are declared, and the one binder of their arguments.
import { TemplateRuntimeError } from "../../errors/errors.js";
import { didYouMean } from "../../errors/suggest.js";
import { Dict } from "../values/dict.js";
import type { KeywordNames } from "./callable.js";
import type { Context } from "./context.js";

/**
 * A function with a Python signature. `run` gets the filtered value or the method's owner first (a global
 * function has neither), then one argument for each of `params` (`undefined` if it was not given), then an array
 * if it takes `varargs`, then a `Dict` if it takes `kwargs`.
 */
export interface Builtin {
  readonly params?: readonly string[];
  /** How many of `params` must be given. */
  readonly required?: number;
  /** `params` cannot be given by name, as for most methods of str. */
  readonly positionalOnly?: boolean;
  /** `params` can only be given by name, as for `list.sort`. */
  readonly keywordOnly?: boolean;
  readonly varargs?: boolean;
  readonly kwargs?: boolean;
  /**
   * It reads all the items of an iterable: the value for a filter, any argument otherwise. An async render then
   * waits for those items first, and for what a parameter named `attribute` names in them.
   * With "deep" it waits for nested values too.
   */
  readonly consumes?: boolean | "deep";
  /** A method that changes its owner. */
  readonly mutates?: boolean;
  /** Read like an attribute rather than called, as `date.year` is. */
  readonly property?: boolean;
  /** The functions that a global has as attributes, as in `dict.fromkeys`. */
  readonly statics?: BuiltinTable;
  // biome-ignore lint/suspicious/noExplicitAny: each declaration annotates its own parameters
  run(this: Context, ...args: any[]): unknown;
}

/** Declarations by name. Look names up with `Object.hasOwn`. */
export type BuiltinTable = Readonly<Record<string, Builtin>>;

/** The signature that the binder needs. Macros have one too. */
export type Signature = Omit<Builtin, "run">;

function count(number: number): string {
  return `${number} positional argument${number === 1 ? "" : "s"}`;
}

/** Whether so many positional arguments, and no others, need no arranging. */
export function takesAsGiven(signature: Signature, given: number): boolean {
  if (signature.varargs || signature.kwargs) return false;
  return given >= (signature.required ?? 0) && given <= (signature.keywordOnly ? 0 : (signature.params?.length ?? 0));
}

/** Puts the arguments of a call in the order of a signature. `what` names the callee in errors. */
export function arrange(signature: Signature, what: string, args: unknown[], names: KeywordNames): unknown[] {
  const params = signature.params ?? [];
  const given = args.length - (names?.length ?? 0);
  const most = signature.keywordOnly ? 0 : params.length;
  if (given > most && !signature.varargs) {
    throw new TemplateRuntimeError(`${what} takes at most ${count(most)}, but got ${given}`);
  }
  const bound: unknown[] = [];
  for (let index = 0; index < params.length; index++)
    bound.push(index < given && index < most ? args[index] : undefined);
  const kwargs = signature.kwargs ? new Dict() : undefined;
  for (let position = given; position < args.length; position++) {
    const name = (names as readonly string[])[position - given];
    const index = signature.positionalOnly ? -1 : params.indexOf(name);
    if (index >= 0 && bound[index] === undefined) bound[index] = args[position];
    else if (kwargs) kwargs.set(name, args[position]);
    else if (index >= 0) throw new TemplateRuntimeError(`${what} got two values for "${name}"`);
    else throw unknownKeyword(signature, what, name);
  }
  for (let index = 0; index < (signature.required ?? 0); index++) {
    if (bound[index] === undefined) throw new TemplateRuntimeError(`${what} needs the argument "${params[index]}"`);
  }
  if (signature.varargs) bound.push(args.slice(most, given));
  if (kwargs) bound.push(kwargs);
  return bound;
}

function unknownKeyword(signature: Signature, what: string, name: string): TemplateRuntimeError {
  const params = signature.positionalOnly ? [] : (signature.params ?? []);
  const hint =
    name === "caller"
      ? "A macro used with {% call %} has to use caller() in its body."
      : (didYouMean(name, params) ?? (params.length ? `Its parameters are ${params.join(", ")}.` : undefined));
  return new TemplateRuntimeError(`${what} takes no keyword argument "${name}"`, { hint });
}
