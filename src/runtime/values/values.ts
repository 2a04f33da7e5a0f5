// The kinds of value that JavaScript lacks, and the tests that tell kinds apart.
// This file imports nothing that runs, so every other one can extend its classes.
import type { Source } from "./iterate.js";

/**
 * A value of the engine's own. Templates reach it only through `attribute` and `item`.
 * Subclasses keep their state in `#private` fields and have no getters: generated code loads any
 * public property that is not a function without asking.
 */
export abstract class EngineValue {
  /** The name of the Python type. */
  abstract typeName(): string;

  repr(): string {
    return `<${this.typeName()}>`;
  }

  str(): string {
    return this.repr();
  }

  /** The text of a value that is HTML already, like Python's `__html__`. */
  html(): string | undefined {
    return undefined;
  }

  attribute(_name: string): unknown {
    return undefined;
  }

  /** The names that `attribute` knows, for suggestions and `debug`. */
  attributeNames(): Iterable<string> {
    return [];
  }

  /** The item at a whole-number index, which may count from the end. */
  item(_index: number | bigint): unknown {
    return undefined;
  }

  size(): number | bigint | undefined {
    return undefined;
  }

  truthy(): boolean {
    return this.size() !== 0;
  }

  isCallable(): boolean {
    return false;
  }

  /** A fresh iteration, if the value is iterable. */
  source(): Source | undefined {
    return undefined;
  }

  /** Text that is the same for equal values of this type, if they are keys by value. */
  identity(): string | undefined {
    return undefined;
  }

  /** Whether `item in this`, if that is known without looking at each item. */
  has(_item: unknown): boolean | undefined {
    return undefined;
  }

  /** Equality with a value that is not this very one. */
  equals(_other: unknown): boolean {
    return false;
  }
}

/** A float with a whole value, or one that prints as a data file wrote it. Every other float is a plain number. */
export class Float {
  readonly #value: number;
  readonly #written: string | undefined;

  constructor(value: number, written?: string) {
    this.#value = value;
    this.#written = written;
  }

  /** The text to print, such as `1.10`, if that is not the usual one. */
  written(): string | undefined {
    return this.#written;
  }

  valueOf(): number {
    return this.#value;
  }

  toJSON(): number {
    return this.#value;
  }
}

/** A Python tuple. */
export class Tuple {
  readonly #items: readonly unknown[];
  readonly #fields: readonly string[] | undefined;

  /** With `fields`, items can be read by name too, as those of `groupby` can. */
  constructor(items: readonly unknown[], fields?: readonly string[]) {
    this.#items = items;
    this.#fields = fields;
  }

  items(): readonly unknown[] {
    return this.#items;
  }

  fields(): readonly string[] | undefined {
    return this.#fields;
  }
}

/** A date with no time of day: Python's `date`. Its time is midnight UTC. */
export class PlainDate extends Date {}

/** A datetime that was written without a zone. It counts as UTC, and prints no offset. */
export class NaiveDate extends Date {}

/** A datetime that shows its fields in a fixed offset from UTC. */
export class OffsetDate extends Date {
  readonly #minutes: number;

  constructor(milliseconds: number, offsetMinutes: number) {
    super(milliseconds);
    this.#minutes = offsetMinutes;
  }

  /** Minutes east of UTC. */
  offsetMinutes(): number {
    return this.#minutes;
  }
}

/** The template value for a number that must stay a float. */
export function float(value: number, written?: string): number | Float {
  return written !== undefined || Number.isInteger(value) ? new Float(value, written) : value;
}

/** The template value for an int: a plain number wherever that is exact. */
export function int(value: bigint): number | bigint {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : value;
}

/** Whether a value is an int. Booleans are not, though they count as numbers. */
export function isInt(value: unknown): value is number | bigint {
  return Number.isInteger(value) || typeof value === "bigint";
}

export function isFloat(value: unknown): value is number | Float {
  return typeof value === "number" ? !Number.isInteger(value) : value instanceof Float;
}

/** The value of an int, float or bool, and `undefined` for anything else. Only a float can give -0. */
export function numeric(value: unknown): number | bigint | undefined {
  if (typeof value === "number") return value + 0;
  if (typeof value === "bigint") return int(value);
  if (typeof value === "boolean") return value ? 1 : 0;
  return value instanceof Float ? value.valueOf() : undefined;
}

/** The value of an int or bool, and `undefined` for anything else. */
export function integral(value: unknown): number | bigint | undefined {
  return isFloat(value) ? undefined : numeric(value);
}

/** Whether a value is an object that stands for a dict: one from a literal, from JSON or with no prototype. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  // Another realm has another Object.prototype, which also ends its chain.
  if (prototype !== Object.prototype && prototype !== null && Object.getPrototypeOf(prototype) !== null) return false;
  return !(Symbol.iterator in value) && !(Symbol.asyncIterator in value);
}

/** The items of a list or tuple, not copied, and `undefined` for anything else. */
export function itemsOf(value: unknown): readonly unknown[] | undefined {
  return Array.isArray(value) ? value : value instanceof Tuple ? value.items() : undefined;
}
