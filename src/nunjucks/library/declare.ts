// How the filters and tests of Nunjucks are declared.
import { TemplateRuntimeError } from "../../errors/errors.js";
import type { Builtin } from "../../runtime/calls/builtin.js";
import { spendText } from "../../runtime/state/limits.js";
import { isKeywords } from "../runtime/macros.js";
import { isSafe } from "../runtime/safe-string.js";
import { kindOf, operand } from "../runtime/text.js";

const declared = new WeakSet<object>();

/** `run` is called with the arguments as they are written, of which any surplus is ignored. `params` is for editors. */
export function declare(params: readonly string[], run: Builtin["run"], consumes = false): Builtin {
  const builtin = { params, varargs: true, kwargs: true, consumes, run };
  declared.add(builtin);
  return builtin;
}

/** The same, for one of the few that take their arguments by name too. */
export function declareNamed(params: readonly string[], run: Builtin["run"], consumes = false): Builtin {
  function byName(this: ThisParameterType<Builtin["run"]>, value: unknown, ...args: unknown[]): unknown {
    const keywords = isKeywords(args.at(-1)) ? (args.pop() as Record<string, unknown>) : {};
    return run.call(this, value, ...params.map((name, index) => (index < args.length ? args[index] : keywords[name])));
  }
  return declare(params, byName, consumes);
}

export function isDeclared(found: object): found is Builtin {
  return declared.has(found);
}

export function needs(filter: string, wanted: string, value: unknown): TemplateRuntimeError {
  return new TemplateRuntimeError(`"${filter}" needs ${wanted}, but got ${kindOf(value)}`);
}

/** The text of a string, safe or not. Reading it counts against the limits. */
export function textFor(filter: string, value: unknown): string {
  if (typeof value !== "string" && !isSafe(value) && !(value instanceof String)) throw needs(filter, "a string", value);
  const text = value.toString();
  spendText(text.length);
  return text;
}

/** Most filters for text take `undefined`, `null` and `false` as the empty string. */
export function orEmpty(value: unknown): unknown {
  return value === undefined || value === null || value === false ? "" : value;
}

export function toNumber(value: unknown): number {
  return Number(operand(value));
}
