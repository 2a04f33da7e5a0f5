// What the data formats have in common: how numbers, dates and dicts become template values.
import { repr } from "../../runtime/values/print.js";
import { Float, isPlainObject, NaiveDate, OffsetDate, PlainDate } from "../../runtime/values/values.js";

/** A dict: a plain object, or a `Map` where an object would reorder or change the keys. */
export type Dict = Record<string, unknown> | Map<unknown, unknown>;

const DATE =
  /^(\d{4})-(\d\d)-(\d\d)(?:(?:[Tt]|[ \t]+)(\d\d?):(\d\d)(?::(\d\d)(\.\d+)?)?[ \t]*(?:[Zz]|([-+])(\d\d?)(?::?(\d\d))?)?)?$/;

/**
 * The date or time that a text spells, whatever the machine's zone: `undefined` when it has another form,
 * `null` when there is no such day or hour.
 */
export function parseDate(text: string): Date | null | undefined {
  const match = DATE.exec(text);
  if (!match) return undefined;
  const [year, month, day, hour, minute, second, fraction] = match.slice(1, 8).map((field) => Number(field ?? 0));
  const midnight = new Date(0);
  midnight.setUTCFullYear(year, month - 1, day);
  if (year === 0 || midnight.getUTCMonth() !== month - 1 || hour > 23 || minute > 59 || second > 60) return null;
  if (match[4] === undefined) return new PlainDate(midnight.getTime());
  const time = midnight.getTime() + ((hour * 60 + minute) * 60 + second) * 1000 + Math.floor(fraction * 1000 + 1e-6);
  if (match[8] === undefined) return /z$/i.test(text) ? new Date(time) : new NaiveDate(time);
  const offset = (Number(match[9]) * 60 + Number(match[10] ?? 0)) * (match[8] === "-" ? -1 : 1);
  return Math.abs(offset) < 24 * 60 ? new OffsetDate(time - offset * 60_000, offset) : null;
}

/** The entries as a plain object, which templates read faster, unless that would lose their order or keys. */
export function toDict(entries: Map<unknown, unknown>): Dict {
  const object: Record<string, unknown> = {};
  for (const [key, value] of entries) {
    if (typeof key !== "string" || key === "__proto__" || /^\d+$/.test(key)) return entries;
    object[key] = value;
  }
  return object;
}

/** Whether a value is a dict. */
export function isDict(value: unknown): value is Dict {
  return value instanceof Map || isPlainObject(value);
}

/** The keys and values of a dict, in order. */
export function entriesOf(dict: Dict): Iterable<[unknown, unknown]> {
  return dict instanceof Map ? dict : Object.entries(dict);
}

/** A dict as variables by name. */
export function toVariables(dict: Dict): Record<string, unknown> {
  return dict instanceof Map ? Object.fromEntries(dict) : dict;
}

/** Lays one value over another: dicts merge key by key, anything else is replaced. Neither is changed. */
export function merge(under: unknown, over: unknown): unknown {
  if (!isDict(under) || !isDict(over)) return over;
  const merged = new Map(entriesOf(under));
  for (const [key, value] of entriesOf(over)) merged.set(key, merge(merged.get(key), value));
  return toDict(merged);
}

/** A value inside one dict for each key. */
export function nest(keys: readonly string[], value: unknown): unknown {
  return keys.reduceRight((inner, key) => toDict(new Map([[key, inner]])), value);
}

/** Whether a template could not tell two values apart: the order of keys and the kinds of numbers count. */
export function isSameValue(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (isDict(a) && isDict(b)) return isSameValue([...entriesOf(a)], [...entriesOf(b)]);
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => isSameValue(item, b[index]));
  }
  const isBoxed = (value: unknown): boolean => value instanceof Date || value instanceof Float;
  return isBoxed(a) && isBoxed(b) && repr(a) === repr(b) && Number(a) === Number(b);
}

/** A text that differs for any two values that a template can tell apart, or `undefined` if it holds more than data. */
export function fingerprint(value: unknown): string | undefined {
  const spell = (item: unknown): string => {
    if (typeof item === "string") return `${item.length}"${item}`;
    if (Array.isArray(item)) return `[${item.map(spell).join()}]`;
    if (item instanceof Map) return `{${spell([...item])}}`;
    if (isPlainObject(item))
      return `{${Object.keys(item)
        .map((key) => `${spell(key)}:${spell(item[key])}`)
        .join()}}`;
    if (typeof item !== "object" && typeof item !== "function") return Object.is(item, -0) ? "-0" : String(item);
    if (item === null) return "null";
    // The common kind is spelt without `repr`, which is slow.
    if (item instanceof PlainDate) return `<${item.getTime()}>`;
    if (item instanceof Float || item instanceof Date) return `<${repr(item)}>`;
    throw new TypeError("An object with code of its own");
  };
  try {
    return spell(value);
  } catch {
    return undefined;
  }
}

function refuseChange(): never {
  throw new TypeError("The site's data is read-only: change a copy");
}

/** Makes lists and dicts read-only, all the way down, so that no page depends on those rendered before it. */
export function freeze<T>(value: T): T {
  if (!(Array.isArray(value) || isDict(value)) || Object.isFrozen(value)) return value;
  if (value instanceof Map) {
    for (const method of ["set", "delete", "clear"]) Object.defineProperty(value, method, { value: refuseChange });
  }
  Object.freeze(value);
  for (const item of value instanceof Map ? value.values() : Object.values(value)) freeze(item);
  return value;
}

/** A copy of the lists and dicts in a caller's value, which can be frozen without the caller noticing. */
export function copyOf<T>(value: T, copies: Map<unknown, unknown> = new Map()): T {
  if (!Array.isArray(value) && !isDict(value)) return value;
  if (copies.has(value)) return copies.get(value) as T;
  const copy = Array.isArray(value) ? [...value] : value instanceof Map ? new Map(value) : { ...value };
  copies.set(value, copy);
  for (const [key, item] of entriesOf(copy as Dict)) {
    if (copy instanceof Map) copy.set(key, copyOf(item, copies));
    else (copy as Record<string, unknown>)[key as string] = copyOf(item, copies);
  }
  return copy as T;
}
