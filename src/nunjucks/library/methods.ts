// The members of JavaScript's own types that a template may use. Nothing here gives a constructor or a prototype.
import { SecurityError } from "../../errors/errors.js";
import { checkItems, reserveItems, reserveText, spend, spendText } from "../../runtime/state/limits.js";
import { active } from "../../runtime/state/render.js";
import { writable } from "../../runtime/values/arguments.js";
import { Markup } from "../../runtime/values/markup.js";
import { Float } from "../../runtime/values/values.js";
import { type Fields, fromPairs, isObject, pairsOf, tagOf } from "../runtime/objects.js";
import { isSafe } from "../runtime/safe-string.js";
import { joinItems, operand, toText } from "../runtime/text.js";
import { toNumber } from "./declare.js";
import { isPattern, makePattern, replaceMatches, spendSearch } from "./patterns.js";

// biome-ignore lint/suspicious/noExplicitAny: each method knows the type of its owner
export type Method = (owner: any, args: unknown[]) => unknown;
type Methods = Map<string, Method>;

/** Making a formatter for a locale takes about as long as this many steps. */
const STEPS_FOR_A_LOCALE = 1000;

/** The methods of a prototype with these names, each wrapped by `guard`. */
function natives(
  prototype: object,
  names: string,
  guard: (native: Method) => Method = (native) => native,
): [string, Method][] {
  return names
    .split(" ")
    .map((name) => [name, guard((owner, args) => Reflect.apply((prototype as never)[name], owner, args))]);
}

/** For a method that converts all its arguments. A list of locales and an object of options are converted one level down. */
function converting(native: Method): Method {
  return (owner, args) => native(owner, args.map(operand));
}

function localized(native: Method): Method {
  const convert = (arg: unknown): unknown => {
    if (Array.isArray(arg)) return arg.map(toText);
    return isObject(arg) && !isSafe(arg)
      ? fromPairs(pairsOf(arg).map(([key, value]) => [key, operand(value)]))
      : operand(arg);
  };
  return (owner, args) => {
    spend(STEPS_FOR_A_LOCALE);
    return native(owner, args.map(convert));
  };
}

export function mutating(method: Method): Method {
  return (owner, args) => {
    if (active.render.policy.immutable)
      throw new SecurityError("This method is not allowed, as this environment lets no template change a value");
    return method(writable(owner), args);
  };
}

/** For a method of strings that reads all of its owner, and whose result is at most a few times as long. */
function scanning(native: Method): Method {
  return (owner: string, args) => {
    spendText(owner.length);
    const result = native(owner, args.map(operand));
    if (typeof result === "string") reserveText(result.length);
    return result;
  };
}

function padding(native: Method): Method {
  return (owner: string, args) => {
    reserveText(toNumber(args[0]) || 0);
    return native(owner, args.map(operand));
  };
}

/** For a method of strings whose first argument is made into a pattern. */
function searching(flags: string): (native: Method) => Method {
  return (native) =>
    (owner: string, [sought]) => {
      const pattern = isPattern(sought) ? sought : makePattern(sought === undefined ? "" : toText(sought), flags);
      spendSearch(pattern, owner);
      if (pattern.global) checkItems(owner.length);
      return native(owner, [pattern]);
    };
}

function stringMethods(): Methods {
  const { prototype } = String;
  return new Map([
    ...natives(prototype, "at charAt charCodeAt codePointAt toString valueOf", converting),
    ...natives(
      prototype,
      "endsWith includes indexOf lastIndexOf normalize slice startsWith substr substring",
      scanning,
    ),
    ...natives(prototype, "toLowerCase toUpperCase trim trimEnd trimStart trimLeft trimRight concat", scanning),
    ...natives(prototype, "localeCompare toLocaleLowerCase toLocaleUpperCase", (native) => (owner, args) => {
      spendText(owner.length);
      return localized(native)(owner, args);
    }),
    ...natives(prototype, "padStart padEnd", padding),
    ...natives(prototype, "match search", searching("")),
    ...natives(prototype, "matchAll", searching("g")),
    [
      "repeat",
      (owner: string, [count]) => {
        reserveText(owner.length * toNumber(count) || 0);
        return owner.repeat(toNumber(count));
      },
    ],
    [
      "split",
      (owner: string, [separator, given]) => {
        spendSearch(separator, owner);
        const most = Math.min(
          given === undefined ? Infinity : toNumber(given) >>> 0,
          active.render.policy.limits.valueSize,
          2 ** 31,
        );
        const parts = owner.split(isPattern(separator) ? separator : operand(separator), most);
        reserveItems(parts.length);
        return parts;
      },
    ],
    ["replace", (owner: string, [sought, replacement]) => replaceMatches(owner, sought, replacement)],
    ["replaceAll", (owner: string, [sought, replacement]) => replaceMatches(owner, sought, replacement, "replaceAll")],
  ]);
}

/** For a method of arrays that goes through its owner. The arguments at the `indices` are numbers, and any other is an item. */
function walking(...indices: number[]): (native: Method) => Method {
  return (native) => (owner: unknown[], args) => {
    spend(owner.length);
    const result = native(
      owner,
      args.map((arg, index) => (indices.includes(index) ? operand(arg) : arg)),
    );
    checkItems(Math.max(owner.length, Array.isArray(result) ? result.length : 0));
    return result;
  };
}

/** For a method of arrays that takes a function. That gets no `this` of the template's choosing. */
function calling(native: Method): Method {
  return (owner: unknown[], [callback]) => walking()(native)(owner, [callback]);
}

function sorting(native: Method): Method {
  return (owner: unknown[], [order]) => {
    const compare = (a: unknown, b: unknown): number => {
      spend(1);
      if (typeof order === "function") return toNumber(order(a, b));
      const [x, y] = [toText(a), toText(b)];
      spendText(x.length);
      return x < y ? -1 : x > y ? 1 : 0;
    };
    return native(owner, [compare]);
  };
}

function flatten(items: readonly unknown[], depth: number, into: unknown[] = []): unknown[] {
  spend(items.length + 1);
  for (const item of items) {
    if (depth >= 1 && Array.isArray(item)) flatten(item, depth - 1, into);
    else checkItems(into.push(item));
  }
  return into;
}

function arrayMethods(): Methods {
  const { prototype } = Array;
  const changing =
    (...indices: number[]) =>
    (native: Method): Method =>
      mutating(walking(...indices)(native));
  return new Map([
    ...natives(prototype, "at entries keys values", converting),
    ...natives(prototype, "includes indexOf lastIndexOf", walking(1)),
    ...natives(prototype, "slice toReversed toSpliced", walking(0, 1)),
    ...natives(prototype, "with", walking(0)),
    ...natives(prototype, "reduce reduceRight", walking()),
    ...natives(prototype, "every filter find findIndex findLast findLastIndex forEach map some", calling),
    ...natives(prototype, "toSorted", sorting),
    ...natives(prototype, "sort", (native) => mutating(sorting(native))),
    ...natives(prototype, "reverse shift unshift", changing()),
    ...natives(prototype, "splice", changing(0, 1)),
    ...natives(prototype, "fill", changing(1, 2)),
    ...natives(prototype, "copyWithin", changing(0, 1, 2)),
    ["pop", mutating((owner: unknown[]) => owner.pop())],
    [
      "push",
      mutating((owner: unknown[], items) => {
        checkItems(owner.length + items.length);
        return owner.push(...items);
      }),
    ],
    ["concat", (owner: unknown[], items) => flatten([owner, ...items], 1)],
    ["flat", (owner: unknown[], [depth = 1]) => flatten(owner, toNumber(depth))],
    ["flatMap", (owner: unknown[], [callback]) => flatten(owner.map(callback as () => unknown), 1)],
    ["join", (owner: unknown[], [separator = ","]) => joinItems(owner, toText(separator))],
    ["toString", (owner: unknown[]) => joinItems(owner, ",")],
  ]);
}

function dateMethods(): Methods {
  const { prototype } = Date;
  const named = (pattern: RegExp): string =>
    Object.getOwnPropertyNames(prototype)
      .filter((name) => pattern.test(name))
      .join(" ");
  return new Map([
    ...natives(prototype, named(/^(get|valueOf$|to(?!Locale|Temporal))/), converting),
    ...natives(prototype, named(/^toLocale/), localized),
    ...natives(prototype, named(/^set/), (native) => mutating(converting(native))),
  ]);
}

function matching(native: Method): Method {
  return (owner: RegExp, [value]) => {
    const text = toText(value);
    spendSearch(owner, text);
    return native(owner, [text]);
  };
}

function makeTables(): Record<string, Methods | undefined> {
  const growing = (native: Method): Method =>
    mutating((owner: Set<unknown>, args) => {
      checkItems(owner.size + 1);
      return native(owner, args);
    });
  return {
    String: stringMethods(),
    Array: arrayMethods(),
    Date: dateMethods(),
    Number: new Map([
      ...natives(Number.prototype, "toExponential toFixed toPrecision toString valueOf", converting),
      ...natives(Number.prototype, "toLocaleString", localized),
    ]),
    BigInt: new Map([
      ...natives(BigInt.prototype, "toString", converting),
      ...natives(BigInt.prototype, "toLocaleString", localized),
    ]),
    RegExp: new Map(natives(RegExp.prototype, "exec test", matching)),
    Map: new Map([
      ...natives(Map.prototype, "get has keys values entries"),
      ...natives(Map.prototype, "set delete clear", growing),
    ]),
    Set: new Map([
      ...natives(Set.prototype, "has keys values entries"),
      ...natives(Set.prototype, "add delete clear", growing),
    ]),
    any: new Map<string, Method>([
      ["hasOwnProperty", (owner: object, [key]) => Object.hasOwn(owner, toText(key))],
      ["toString", (owner: unknown) => toText(owner)],
      ["valueOf", (owner: unknown) => owner],
    ]),
  };
}

/** The functions of `Object`, `Array`, `Number` and `Date` that a template may call, if the app hands it those. */
const STATICS: ReadonlyMap<unknown, Readonly<Record<string, (value: unknown) => unknown>>> = new Map<unknown, never>([
  [
    Object,
    {
      keys: (value: unknown) => pairsOf(Object(value)).map(([key]) => key),
      values: (value: unknown) => pairsOf(Object(value)).map(([, item]) => item),
      entries: (value: unknown) => pairsOf(Object(value)),
    } as never,
  ],
  [Array, { isArray: (value: unknown) => Array.isArray(value) } as never],
  [
    Number,
    { isInteger: (value: unknown) => Number.isInteger(value), isNaN: (value: unknown) => Number.isNaN(value) } as never,
  ],
  [Date, { now: () => Date.now() } as never],
]);

/** The properties that are no methods, by the kind of their owner. */
const PROPERTIES: Readonly<Record<string, RegExp | undefined>> = {
  String: /^length$/,
  Map: /^size$/,
  Set: /^size$/,
  RegExp: /^(source|flags|global|ignoreCase|multiline|sticky|lastIndex)$/,
  Error: /^(name|message)$/,
};

let tables: ReturnType<typeof makeTables> | undefined;

/** A member that JavaScript gives to a value, if templates may use it. A method comes bound to its owner. */
export function builtinMember(value: NonNullable<unknown>, name: string): unknown {
  // Most lookups that come this far find nothing, and JavaScript says so quickest.
  if ((value as Fields)[name] === undefined && !(value instanceof Float)) return undefined;
  const statics = STATICS.get(value);
  if (statics) return Object.hasOwn(statics, name) ? statics[name] : undefined;
  const owner =
    value instanceof Markup || isSafe(value) ? value.toString() : value instanceof Float ? value.valueOf() : value;
  const kind = typeof owner === "string" ? "String" : Array.isArray(owner) ? "Array" : tagOf(owner);
  if (PROPERTIES[kind]?.test(name) || (name === "length" && ArrayBuffer.isView(owner))) return (owner as Fields)[name];
  tables ??= makeTables();
  const method = (Object.hasOwn(tables, kind) ? tables[kind]?.get(name) : undefined) ?? tables.any?.get(name);
  if (!method) return undefined;
  return (...args: unknown[]) => {
    spend(1);
    return method(owner, args);
  };
}
