// What the data formats have in common: dicts, and how values are merged, compared and frozen.
import { toDict } from "../extensions/to-dict.js";
import { Dict as TemplateDict } from "../runtime/values/dict.js";
import { Markup } from "../runtime/values/markup.js";
import { repr } from "../runtime/values/print.js";
import { Float, isPlainObject, PlainDate, Tuple } from "../runtime/values/values.js";

export { toDict };

/** A dict: a plain object, or a `Map` where an object would reorder or change the keys. */
export type Dict = Record<string, unknown> | Map<unknown, unknown>;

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
    if (item instanceof Tuple) return `(${spell([item.items(), item.fields() ?? null])})`;
    if (item instanceof TemplateDict) return `{${spell(item.keys())}${spell(item.values())}}`;
    if (item instanceof Markup) return `<${spell(String(item))}>`;
    throw new TypeError("An object with code of its own");
  };
  try {
    return spell(value);
  } catch {
    return undefined;
  }
}

/** A copy of the lists and dicts in a caller's value, which a page can change without the caller noticing. */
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
