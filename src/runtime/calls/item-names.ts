// Saying in an error which item of a list is at fault.
import { TemplateRuntimeError } from "../../errors/errors.js";
import { isMapping, keysOf, lookupKey } from "../values/dict.js";
import { textOf } from "../values/markup.js";
import { repr } from "../values/print.js";
import { numeric } from "../values/values.js";
import { findAttribute } from "./access.js";

/** The attributes that most likely tell one item from another, the most telling first. */
const TELLING = ["path", "url", "name", "title", "slug", "id"];
const LONGEST = 60;

function shown(value: unknown): string | undefined {
  const text = textOf(value);
  if (text !== undefined) return repr(text.length > LONGEST ? `${text.slice(0, LONGEST)}...` : text);
  return numeric(value) === undefined ? undefined : repr(value);
}

/** One attribute of the item, as in `title='Home'`. The whole item may be far too large to show. */
function summary(item: unknown): string | undefined {
  if (typeof item !== "object" || item === null) return shown(item);
  const mapping = isMapping(item);
  for (const key of mapping ? [...TELLING, ...keysOf(item).slice(0, 3)] : TELLING) {
    if (typeof key !== "string") continue;
    const value = shown(mapping ? lookupKey(item, key) : findAttribute(item, key));
    if (value !== undefined) return `${key}=${value}`;
  }
  return undefined;
}

/** Names an item, as in "item 3 (title='Home')". `index` counts from 0, and the name from 1. */
export function nameItem(item: unknown, index: number): string {
  const about = summary(item);
  return `item ${index + 1}${about === undefined ? "" : ` (${about})`}`;
}

/** Adds the two items to the error that says that their attributes cannot be compared. */
export function whileComparing(error: unknown, ...pair: [item: unknown, index: number][]): unknown {
  if (error instanceof TemplateRuntimeError && error.reason.includes(" is not supported between "))
    error.reason += `, in ${pair.map(([item, index]) => nameItem(item, index)).join(" and ")}`;
  return error;
}
