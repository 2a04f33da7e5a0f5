// What the emitter and the interpreter are told besides the analysed template.
import type { Escaping } from "../../runtime/calls/program.js";

/** What the compiler may know of the environment's filters, tests and globals. */
export interface Known {
  /** The reason and hint for an error, if there is no such filter or test. */
  missing(kind: "filter" | "test", name: string): [reason: string, hint: string | undefined] | undefined;
  /** Whether the user has put a filter of their own in the place of a built-in one. */
  isReplaced(filter: string): boolean;
  /** Whether a filter or test surely gives no promise, so that async code need not be ready to wait after it. */
  neverWaits(kind: "filter" | "test", name: string): boolean;
  /**
   * Whether a filter or test surely makes no use of `this`, and so can be called directly. V8 inlines through `call`
   * only where it knows the function beforehand, which it does not in a generator or in a macro that is made anew.
   */
  ignoresContext?(kind: "filter" | "test", name: string): boolean;
  /**
   * A dialect's JavaScript for `truthy`, `makeDict`, `filter NAME` or `test NAME`, if it has any, given the code of the
   * arguments. It cannot fail or wait, and counts no steps.
   */
  inline?: ((operation: string, args: readonly string[]) => string | undefined) | undefined;
  /** In a dialect, the one local variable through which an included template finds all the others. */
  readonly carrier?: string | undefined;
  /** Whether the function asked for the context, and so must be given the local variables. */
  readsContext(kind: "filter" | "test" | "global" | "helper", name: string): boolean;
}

export interface Settings {
  readonly async: boolean;
  readonly escaping: Escaping;
  /** Whether loops and calls count steps. */
  readonly metered: boolean;
  /** Whether a name that is called may mean a component. */
  readonly components?: boolean;
  /** Whether printed values pass through `finalize`. */
  readonly finalize: boolean;
  readonly known: Known;
  /** Whether values print and escape as in Jinja. Only then may the compiler print some of them without the ABI. */
  readonly printsAsJinja: boolean;
  /** Whether printing an undefined value is an error. */
  readonly strict: boolean;
  /** Whether the policy decides that, value by value. Only a dialect needs code for it. */
  readonly judgesUndefined: boolean;
  /** Whether the code is for a precompiled module. It does without the shortcuts that would add to its runtime. */
  readonly portable: boolean;
}
