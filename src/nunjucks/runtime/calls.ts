// Calling macros and users' functions.

import { TemplateRuntimeError } from "../../errors/errors.js";
import { Callable, type KeywordNames } from "../../runtime/calls/callable.js";
import type { Context } from "../../runtime/calls/context.js";
import { active } from "../../runtime/state/render.js";
import { after, refusePromise } from "../../runtime/state/task.js";
import { defineKey } from "../../runtime/values/dict.js";
import { refuseUndefined, Undefined } from "../../runtime/values/undefined.js";
import { toNunjucks } from "./foreign.js";
import { variablesOf } from "./frames.js";
import { withItems } from "./loops.js";
import { DEFINITION, isMacro } from "./macros.js";
import type { Fields } from "./objects.js";
import { kindOf } from "./text.js";

/** Arguments as a JavaScript function gets them: those with keywords are in one last object, marked `__keywords`. */
export function withKeywordObject(args: unknown[], names: KeywordNames): unknown[] {
  if (names === undefined) return args;
  const given = args.length - names.length;
  const keywords: Fields = {};
  for (const [index, name] of names.entries()) defineKey(keywords, name, args[given + index]);
  keywords.__keywords = true;
  return [...args.slice(0, given), keywords];
}

/** The value of a variable that is about to be called. It is checked here, where the error can name it. */
export function calleeNamed(value: unknown, name: string): unknown {
  if (typeof value === "function" || value instanceof Callable) return value;
  refusePromise(value);
  const hint = value === undefined ? "Import the macro, or add the function with addGlobal." : undefined;
  throw new TemplateRuntimeError(
    `Unable to call \`${name}\`, which is ${value ? "not a function" : "undefined or falsey"}`,
    { hint },
  );
}

export function call(context: Context, callee: unknown, args: unknown[], names?: KeywordNames): unknown {
  if (isMacro(callee)) return callee[DEFINITION].invoke(args, names);
  if (callee instanceof Callable) return toNunjucks(callee.invoke(context, args, names), context);
  if (callee instanceof Undefined) refuseUndefined(callee);
  if (typeof callee !== "function")
    throw new TemplateRuntimeError(`Unable to call ${kindOf(callee)}, which is not a function`);
  const result: unknown = Reflect.apply(callee, variablesOf(context), withKeywordObject(args, names));
  active.render.afterUserCode();
  return result;
}

/** One `{{ f(...) }}`. The text of a macro is written as it is, with no safe string between. */
export class CallSite {
  readonly #names: KeywordNames;
  readonly #print: (value: unknown) => string;
  readonly #async: boolean;

  constructor(_count: number, names: KeywordNames, print: (value: unknown) => string, async = false) {
    this.#async = async;
    this.#names = names;
    this.#print = print;
  }

  printer(context: Context, callee: unknown): (...args: unknown[]) => unknown {
    const definition = isMacro(callee) ? callee[DEFINITION] : undefined;
    if (definition && (this.#async || !definition.isAsync)) return (...args) => definition.run(args, this.#names);
    if (this.#async) return (...args) => after(after(call(context, callee, args, this.#names), withItems), this.#print);
    return (...args) => this.#print(call(context, callee, args, this.#names));
  }
}

/**
 * Calls a function that takes a Node-style callback. Gives its result at once if it calls back at once, so that a
 * synchronous render can use it, and otherwise a promise.
 */
export function withCallback(start: (callback: (error: unknown, result?: unknown) => void) => unknown): unknown {
  let outcome: { error: unknown; result: unknown } | undefined;
  let settle: (() => void) | undefined;
  const finish = (error: unknown, result?: unknown): void => {
    outcome ??= { error, result };
    settle?.();
  };
  const started = start(finish);
  // An async function that throws never calls back.
  if (started instanceof Promise) started.catch((error) => finish(error ?? new Error("A promise was rejected")));
  if (outcome?.error) throw outcome.error;
  if (outcome) return outcome.result;
  return new Promise((resolve, reject) => {
    settle = () => (outcome?.error ? reject(outcome.error) : resolve(outcome?.result));
  });
}
