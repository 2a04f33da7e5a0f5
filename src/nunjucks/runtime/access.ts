// Dots and subscripts. A template sees what an object and the user's classes define, and of JavaScript's own members
// only those that library/methods.ts lists.
import { TemplateRuntimeError } from "../../errors/errors.js";
import { active } from "../../runtime/state/render.js";
import { after, refusePromise, Task } from "../../runtime/state/task.js";
import { Dict } from "../../runtime/values/dict.js";
import { Markup } from "../../runtime/values/markup.js";
import { readProperty } from "../../runtime/values/sandbox.js";
import { EngineValue, Tuple } from "../../runtime/values/values.js";
import { pythonMethod } from "../library/jinja-compat.js";
import { builtinMember } from "../library/methods.js";
import { toNunjucks } from "./foreign.js";
import { jinjaCompat } from "./host.js";
import { isMacro } from "./macros.js";
import { type Fields, tagOf } from "./objects.js";
import { toText } from "./text.js";

/** What an object holds itself, or has from a user's class. */
function ownMember(owner: object, name: string): unknown {
  if (owner instanceof Markup) return name === "val" ? owner.toString() : undefined;
  if (owner instanceof EngineValue) return toNunjucks(owner.attribute(name));
  if (owner instanceof Task) return after(owner, (settled) => getItem(settled, name));
  if (owner instanceof Dict) return owner.get(name);
  if (owner instanceof Tuple) return member(owner.items(), name);
  if (Array.isArray(owner) && Object.hasOwn(owner, name)) return owner[name as never];
  // Error pages print it.
  if (name === "stack" && tagOf(owner) === "Error") return (owner as Error).stack;
  refusePromise(owner);
  return readProperty(owner, name);
}

/** A function that is read from an object keeps that object as its `this`. */
function withOwner(value: unknown, owner: unknown): unknown {
  if (typeof value !== "function" || isMacro(value)) return value;
  return (...args: unknown[]) => {
    const result: unknown = Reflect.apply(value, owner, args);
    active.render.afterUserCode();
    return result;
  };
}

function member(owner: unknown, name: string): unknown {
  if (owner === undefined || owner === null) return jinjaCompat.installed ? pythonMethod(owner, name) : undefined;
  let value: unknown;
  if (typeof owner === "string") value = /^(\d|length$)/.test(name) ? owner[name as never] : undefined;
  else if (owner.constructor === Object && Object.hasOwn(owner, name)) value = (owner as Fields)[name];
  else if (typeof owner === "object" || typeof owner === "function") value = ownMember(owner, name);
  if (value !== undefined) return withOwner(value, owner);
  return (jinjaCompat.installed ? pythonMethod(owner, name) : undefined) ?? builtinMember(owner, name);
}

/** `owner.name` and `owner[key]`, which are the same. Nothing has members that are undefined, and so no lookup fails. */
export function getItem(owner: unknown, key: unknown): unknown {
  if (typeof key === "number" || key === "length") {
    if (typeof owner === "string") return owner[key];
    if (Array.isArray(owner) && typeof owner[key] !== "function") return owner[key];
  }
  return member(owner, toText(key));
}

/** This load sees every shape of object, and so costs as much as the one that found nothing. */
function isPlain(owner: NonNullable<unknown>): boolean {
  const { render } = active;
  if (typeof owner !== "object") return false;
  if (owner === render.plain) return true;
  if (owner.constructor !== Object) return false;
  render.plain = owner;
  return true;
}

/** `owner.name`, after generated code has loaded `loaded` by itself. A key that is not there is everyday use. */
export function getField(loaded: unknown, _get: unknown, owner: unknown, name: string): unknown {
  const isAbsent = owner === undefined || owner === null || (loaded === undefined && isPlain(owner));
  return isAbsent && !jinjaCompat.installed ? undefined : getItem(owner, name);
}

/** `owner.name` where it is called. */
export function getMethod(owner: unknown, name: string, label: string): unknown {
  const method = (jinjaCompat.installed ? pythonMethod(owner, name) : undefined) ?? member(owner, name);
  if (method) return method;
  const isHeldBack = owner !== undefined && owner !== null && typeof (owner as Fields)[name] === "function";
  throw new TemplateRuntimeError(`Unable to call \`${label}\`, which is undefined or falsey`, {
    hint: isHeldBack
      ? "The sandbox keeps this member of JavaScript from templates. Wrap it in a filter or a global."
      : undefined,
  });
}
