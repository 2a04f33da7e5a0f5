// Checks of arguments. As in Python, an undefined value is just a value of the wrong type here.
import { SecurityError, TemplateRuntimeError } from "../../errors/errors.js";
import { active, type Shared } from "../state/render.js";
import { Dict } from "./dict.js";
import { textOf } from "./markup.js";
import { repr, wrongType } from "./print.js";
import { integral } from "./values.js";

/** An int or bool that fits a machine word, as a number. `what` names the argument: "the width". */
export function intArgument(value: unknown, what: string): number {
  const whole = integral(value);
  if (whole === undefined) throw wrongType(value, `cannot be ${what}, which is an int`);
  if (whole >= 2 ** 63 || whole < -(2 ** 63)) throw new TemplateRuntimeError(`The int is too large to be ${what}`);
  return Number(whole);
}

/** The text of a str, marked or not. `what` names the argument: "the separator". */
export function textArgument(value: unknown, what: string): string {
  const text = textOf(value);
  if (text === undefined) throw wrongType(value, `cannot be ${what}, which is a str`);
  return text;
}

/** The `start` or `end` of a search. A negative one counts from the end; a large one is left as it is. */
export function boundArgument(value: unknown, length: number): number {
  const index = Number(integral(value) ?? intArgument(value, "a bound"));
  return index < 0 ? Math.max(0, index + length) : index;
}

/** Notes the objects in the globals. That waits until a template changes something, which most never do. */
function searchGlobals({ unsearched, found }: Shared): void {
  for (const [name, global] of unsearched) {
    const open = [global];
    while (open.length > 0) {
      const value = open.pop();
      if (typeof value !== "object" || value === null || found.has(value) || ArrayBuffer.isView(value)) continue;
      found.set(value, name);
      if (value instanceof Map || value instanceof Set || value instanceof Dict) {
        for (const item of value.values()) open.push(item);
      } else for (const key of Object.keys(value)) open.push(Object.getOwnPropertyDescriptor(value, key)?.value);
    }
  }
  unsearched.clear();
}

/** Gives the value that a method is about to change, or throws if it is part of a global or is frozen. */
export function writable<T extends object>(owner: T): T {
  const { policy, options } = active.render;
  if (policy.shared.unsearched.size > 0) searchGlobals(policy.shared);
  const global = policy.shared.found.get(owner);
  if (global !== undefined) {
    throw new SecurityError(`The global "${global}" cannot be changed, as every render would see the change`, {
      hint: "Change a copy, or give the value as data of the render.",
    });
  }
  options.onChange?.(owner);
  if (Object.isExtensible(owner)) return owner;
  throw new TemplateRuntimeError("A frozen value cannot be changed", { hint: "Change a copy: value.copy()." });
}

/** Throws the error for a call that Python refuses. */
export function refuse(reason: string): never {
  throw new TemplateRuntimeError(reason);
}

/** Throws where the environment does not let `int` or `float` make a number up for this value. */
export function refuseNonNumber(filter: string, value: unknown): void {
  if (!active.render.policy.refusals?.nonNumbers) return;
  throw new TemplateRuntimeError(`${filter} cannot read ${repr(value).slice(0, 80)} as a number`, {
    hint: `Write it with digits and a point, as in 1234.5, or give a default: |${filter}(0).`,
  });
}
