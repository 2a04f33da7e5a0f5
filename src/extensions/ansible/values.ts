// Reading the raw values that the filters get.
import type { RenderContext } from "../../runtime/state/public-types.js";
import { Markup } from "../../runtime/values/markup.js";
import { numeric } from "../../runtime/values/values.js";
import { Refusal } from "./signature.js";

export type Entry = [key: unknown, value: unknown];

class Omit {
  toString(): string {
    return "<<Omit>>";
  }
}

/** The value `omit`. `burin render` leaves it out of what it prints. */
export const OMIT: object = new Omit();

/** The error for a value of the wrong type. A strict undefined throws its own, which names the variable. */
export function wrongType(context: RenderContext, value: unknown, wanted: string): Refusal {
  const type = context.type(value);
  if (type === "Undefined") context.str(value);
  return new Refusal(`needs ${wanted}, not ${value === null ? "None" : `a value of type ${type}`}`);
}

export function isText(value: unknown): value is string | Markup {
  return typeof value === "string" || value instanceof Markup;
}

/** Whether a value is a list, a tuple, a range or a view of a dict. */
export function isSequence(context: RenderContext, value: unknown): boolean {
  return /^(?:list|tuple|range|dict_\w+)$/.test(context.type(value));
}

/** Any value as text, with the work of scanning it counted. */
export function textOf(context: RenderContext, value: unknown): string {
  const text = value === null ? "None" : context.str(value);
  context.spend(text.length / 8);
  return text;
}

/** A value that must be text already. */
export function requireText(context: RenderContext, value: unknown): string {
  if (!isText(value)) throw wrongType(context, value, "text");
  return textOf(context, value);
}

export function requireNumber(context: RenderContext, value: unknown): number {
  const number = numeric(value);
  if (number === undefined) throw wrongType(context, value, "a number");
  return Number(number);
}

/** The entries of a value that must be a dict. */
export function requireEntries(context: RenderContext, value: unknown): Entry[] {
  const entries = context.entries(value);
  if (!entries) throw wrongType(context, value, "a dict");
  return entries;
}

/** Whether an optional argument was given as anything but None. */
export function isGiven(value: unknown): boolean {
  return value !== undefined && value !== null;
}

/** A text that is the same for values that Python takes as equal, lists and dicts included. */
export function identityOf(context: RenderContext, value: unknown): string {
  context.spend(1);
  if (isText(value)) return JSON.stringify(String(value));
  const number = numeric(value);
  if (number !== undefined) return String(number);
  const entries = context.entries(value);
  if (entries) return `{${entries.map((entry) => identityOf(context, entry)).sort()}}`;
  if (!isSequence(context, value)) return value === null ? "None" : `<${context.str(value)}>`;
  return `${context.type(value)}[${context.items(value).map((item) => identityOf(context, item))}]`;
}

/** Python's `item in container`, for many items. */
export function membership(context: RenderContext, container: unknown): (item: unknown) => boolean {
  if (isText(container)) return (item) => textOf(context, container).includes(requireText(context, item));
  const members = new Set(context.items(container).map((item) => identityOf(context, item)));
  return (item) => members.has(identityOf(context, item));
}

/** The value of a dict's key or at a list's index, or `undefined`. */
export function itemOf(context: RenderContext, container: unknown, key: unknown): unknown {
  const entries = context.entries(container);
  if (entries) return entries.find(([own]) => own === key || (isText(key) && own === String(key)))?.[1];
  if (context.type(container) === "Undefined") return container;
  return Number.isInteger(key) && isSequence(context, container)
    ? context.items(container).at(key as number)
    : undefined;
}

/** Entries in the order of their keys. Keys that cannot be compared, such as text beside numbers, stay as they are. */
export function sortedByKey(entries: readonly Entry[]): readonly Entry[] {
  const areText = entries.every(([key]) => isText(key));
  if (!areText && entries.some(([key]) => numeric(key) === undefined)) return entries;
  const rank = (key: unknown): string | number | bigint => (areText ? String(key) : (numeric(key) as number));
  return [...entries].sort(([a], [b]) => (rank(a) < rank(b) ? -1 : 1));
}
