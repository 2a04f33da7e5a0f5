// The small things that generated code needs around variables and output.
import type { FunctionDefinition } from "../state/public-types.js";
import { after } from "../state/task.js";
import { textOf } from "../values/markup.js";
import { wrongType } from "../values/print.js";
import { defined, Undefined } from "../values/undefined.js";
import { HostFunction } from "./call.js";
import type { Context } from "./context.js";
import { toHost } from "./host.js";
import { publicContext } from "./render-context.js";

/** A variable that is not set. `declared` has the template's own names, for suggestions. */
export function unset(context: Context, name: string, declared: readonly string[]): Undefined {
  return new Undefined({ name, scope: context, declared });
}

/** A variable or global. `walked` says that generated code has already searched each scope's `plain` in vain. */
export function resolve(context: Context, name: string, declared: readonly string[], walked: boolean): unknown {
  const value = walked && context.scope?.allPlain !== false ? context.engine.globalValue(name) : context.lookup(name);
  return value === undefined ? unset(context, name, declared) : value;
}

/** The value of `a if test` when the test fails. It is of the default kind in every environment. */
export function noElse(): Undefined {
  return new Undefined({ reason: "An inline if has no else, and its test was false", isMeant: true }, "default");
}

/** The result of a filter block or call block, which is written as it is. */
export function blockText(value: unknown): string {
  const text = textOf(value);
  if (text === undefined) throw wrongType(value, "cannot be the result of a block, which must be text");
  return text;
}

/** Passes a value that is about to be printed through the `finalize` option. */
export function finalized(context: Context, value: unknown): unknown {
  const finalize = context.engine.finalize as FunctionDefinition;
  const definition = typeof finalize === "function" ? { run: finalize } : finalize;
  if (definition.raw) return new HostFunction(definition).invoke(context, [value], undefined);
  const given = toHost(value, context);
  // A value that comes back as it went keeps what only a template value has, such as being the float 2.0.
  return after(definition.context ? definition.run(publicContext(context), given) : definition.run(given), (result) =>
    Object.is(result, given) ? value : defined(result),
  );
}
