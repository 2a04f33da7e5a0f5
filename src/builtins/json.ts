// Python's `json.dumps`.
import { TemplateRuntimeError } from "../errors/errors.js";
import { multiply } from "../runtime/operators/arithmetic.js";
import { isoformat } from "../runtime/values/dates.js";
import { isMapping, keysOf, type Mapping, valuesOf } from "../runtime/values/dict.js";
import { textOf } from "../runtime/values/markup.js";
import { str, wrongType } from "../runtime/values/print.js";
import { readProperty } from "../runtime/values/sandbox.js";
import { isUndefined } from "../runtime/values/undefined.js";
import { EngineValue, float, isFloat, itemsOf, numeric } from "../runtime/values/values.js";
import { sortedPositions } from "./sorting.js";
import { changeInPieces, TextBuilder } from "./text-builder.js";

/** The keyword arguments of `json.dumps`. */
export interface JsonOptions {
  /** A template value: a number of spaces or a string. With None, the default, all goes on one line. */
  readonly indent?: unknown;
  /** What follows an item, and what follows a key. */
  readonly separators?: readonly [item: string, key: string] | undefined;
  /** Off by default. */
  readonly sortKeys?: boolean | undefined;
  /** Whether characters outside ASCII are escaped. Off by default. */
  readonly ensureAscii?: boolean | undefined;
}

/** One UTF-16 unit as `\u00e9`. */
export function escapeUnit(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

function escapeControls(piece: string): string {
  return JSON.stringify(piece).slice(1, -1);
}

function escapeToAscii(piece: string): string {
  return escapeControls(piece).replace(/[\x7f-\uffff]/g, escapeUnit);
}

/** The JSON of None, a bool or a number, and `undefined` for anything else. */
function scalar(value: unknown): string | undefined {
  if (value === null || typeof value === "boolean") return `${value}`;
  const number = numeric(value);
  if (number === undefined) return undefined;
  // A float that prints as a data file wrote it, such as `.5`, may not be JSON.
  return typeof number === "number" && !Number.isFinite(number)
    ? `${number}`
    : str(isFloat(value) ? float(Number(value)) : value);
}

class JsonWriter {
  readonly output = new TextBuilder();
  readonly #options: JsonOptions;
  readonly #indent: string | undefined;
  readonly #separators: readonly [string, string];
  readonly #open = new Set<unknown>();

  constructor(options: JsonOptions) {
    const indent = options.indent ?? null;
    this.#options = options;
    this.#indent = indent === null ? undefined : (textOf(indent) ?? str(multiply(" ", indent)));
    this.#separators = options.separators ?? [indent === null ? ", " : ",", ": "];
  }

  /** `margin` is what starts a line at this depth. */
  write(value: unknown, margin: string): void {
    const text = textOf(value);
    // JavaScript's own undefined, in a user's array, is written as `JSON.stringify` writes it.
    const simple = text === undefined ? scalar(value ?? null) : this.#quote(text);
    if (simple !== undefined) {
      this.output.add(simple);
      return;
    }
    if (this.#open.has(value)) throw new TemplateRuntimeError("A value that holds itself cannot be written as JSON");
    this.#open.add(value);
    const items = itemsOf(value);
    if (items) this.#block("[]", items.length, margin, (index, inner) => this.write(items[index], inner));
    else if (isMapping(value)) this.#dict(value, margin);
    else this.write(plainForm(value), margin);
    this.#open.delete(value);
  }

  #quote(text: string): string {
    if (!/[^ !#-[\]-~]/.test(text)) return `"${text}"`;
    return `"${changeInPieces(text, this.#options.ensureAscii ? escapeToAscii : escapeControls)}"`;
  }

  #block(brackets: string, count: number, margin: string, writeItem: (index: number, margin: string) => void): void {
    const inner = margin + (this.#indent ?? "");
    for (let index = 0; index < count; index++) {
      this.output.add((index === 0 ? brackets[0] : this.#separators[0]) + inner);
      writeItem(index, inner);
    }
    this.output.add(count === 0 ? brackets : margin + brackets[1]);
  }

  #dict(mapping: Mapping, margin: string): void {
    const [keys, values] = [keysOf(mapping), valuesOf(mapping)];
    const all = this.#options.sortKeys ? sortedPositions(keys) : keys.map((_, position) => position);
    // An optional field that JavaScript left undefined is not data.
    const positions = values.includes(undefined) ? all.filter((position) => values[position] !== undefined) : all;
    this.#block("{}", positions.length, margin, (index, inner) => {
      const key = keys[positions[index]];
      const name = textOf(key) ?? scalar(key);
      if (name === undefined) throw wrongType(key, "cannot be a key in JSON");
      this.output.add(this.#quote(name) + this.#separators[1]);
      this.write(values[positions[index]], inner);
    });
  }
}

/** What stands in JSON for a date, or for an object whose class says how it is written. */
function plainForm(value: unknown): unknown {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? null : isoformat(value);
  const isInstance = typeof value === "object" && value !== null && !(value instanceof EngineValue);
  const convert = isInstance ? readProperty(value, "toJSON") : undefined;
  if (typeof convert === "function") return convert.call(value, "");
  let hint = "Make it a list with |list, or give its class a toJSON method.";
  if (isUndefined(value)) hint = "Give it a value with |default(none).";
  throw wrongType(value, "cannot be written as JSON", hint);
}

/** A template value as JSON, laid out as Python does. */
export function dumpJson(value: unknown, options: JsonOptions = {}): string {
  const writer = new JsonWriter(options);
  writer.write(value, (options.indent ?? null) === null ? "" : "\n");
  return writer.output.text();
}
