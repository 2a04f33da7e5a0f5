// Python's `pprint.pformat`: a value goes on one line if it fits, and otherwise each of its items gets a line.
import { LimitError, TemplateRuntimeError, UndefinedError } from "../../errors/errors.js";
import type { Builtin } from "../../runtime/calls/builtin.js";
import { reserveText, spend } from "../../runtime/state/limits.js";
import { order } from "../../runtime/values/compare.js";
import { entriesOf, isMapping, type Mapping, sizeOf } from "../../runtime/values/dict.js";
import { repr, typeName } from "../../runtime/values/print.js";
import { SPACE } from "../../runtime/values/strings.js";
import { compareText, textLength } from "../../runtime/values/text.js";
import { Tuple } from "../../runtime/values/values.js";
import { sortByKeys } from "../sorting.js";
import { forEachLine, TextBuilder } from "../text-builder.js";

const WIDTH = 80;

/** A container, with the text before each of its items. */
interface Parts {
  readonly open: string;
  readonly close: string;
  readonly items: readonly unknown[];
  readonly labels?: readonly string[];
}

/** Keys that have no order among them go by the names of their types. */
function orderAnyway(a: unknown, b: unknown): number {
  try {
    return order(a, b);
  } catch (error) {
    if (error instanceof LimitError || error instanceof UndefinedError) throw error;
    spend(200);
    return compareText(typeName(a), typeName(b));
  }
}

function dictParts(mapping: Mapping): Parts {
  const entries = entriesOf(mapping);
  const keys = entries.map(([key]) => key);
  const sorted = sortByKeys(entries, keys, false, orderAnyway);
  return {
    open: "{",
    close: "}",
    items: sorted.map(([, item]) => item),
    labels: sorted.map(([key]) => `${repr(key)}: `),
  };
}

function partsOf(value: unknown): Parts | undefined {
  if (Array.isArray(value)) return { open: "[", close: "]", items: value };
  if (value instanceof Tuple && !value.fields()) {
    return { open: "(", close: value.items().length === 1 ? ",)" : ")", items: value.items() };
  }
  return isMapping(value) ? dictParts(value) : undefined;
}

/** The value on one line, or `undefined` as soon as that is longer than `room`. */
function oneLine(value: unknown, room: number): string | undefined {
  spend(1);
  if (room <= 0 || (typeof value === "string" && value.length > 2 * room)) return undefined;
  if (isMapping(value) && sizeOf(value) > room) return undefined;
  const parts = partsOf(value);
  let line = parts ? parts.open : repr(value);
  for (let index = 0; parts && index < parts.items.length; index++) {
    line += (index > 0 ? ", " : "") + (parts.labels?.[index] ?? "");
    const item = oneLine(parts.items[index], room - textLength(line));
    if (item === undefined) return undefined;
    line += item;
  }
  line += parts?.close ?? "";
  return textLength(line) <= room ? line : undefined;
}

/** Cuts text at line ends, and then after spaces, into pieces whose `repr` fits. The last leaves `reserved` free. */
function forEachPiece(text: string, room: number, reserved: number, visit: (piece: string) => void): void {
  const words = new RegExp(`[^${SPACE}]*[${SPACE}]*`, "y");
  forEachLine(text, (content, ending, isLast) => {
    const line = content + ending;
    let start = 0;
    words.lastIndex = 0;
    for (let end = 0; end < line.length; end = words.lastIndex) {
      words.test(line);
      const free = isLast && words.lastIndex === line.length ? room - reserved : room;
      if (end > start && oneLine(line.slice(start, words.lastIndex), free) === undefined) {
        visit(line.slice(start, end));
        start = end;
      }
    }
    visit(line.slice(start));
  });
}

class PrettyPrinter {
  readonly output = new TextBuilder();
  readonly #open = new Set<unknown>();

  /** The value starts at `column`, and `reserved` characters will follow it on its last line. */
  write(value: unknown, column: number, reserved: number): void {
    const line = oneLine(value, WIDTH - column - reserved);
    if (line !== undefined) this.output.add(line);
    else if (typeof value === "string" && value !== "") this.#text(value, column, reserved);
    else this.#container(value, column, reserved);
  }

  #newLine(column: number): void {
    reserveText(column);
    this.output.add(`\n${" ".repeat(column)}`);
  }

  #text(text: string, column: number, reserved: number): void {
    // Only a string that stands alone needs parentheses to hold its pieces together.
    const bracket = this.#open.size === 0 ? 1 : 0;
    let count = 0;
    forEachPiece(text, WIDTH - column - bracket, reserved + bracket, (piece) => {
      if (count++ > 0) this.#newLine(column + bracket);
      else if (bracket && piece.length < text.length) this.output.add("(");
      this.output.add(repr(piece));
    });
    if (bracket && count > 1) this.output.add(")");
  }

  #container(value: unknown, column: number, reserved: number): void {
    const members = value instanceof Set && value.size > 0 ? [...value] : undefined;
    const parts: Parts | undefined = members
      ? { open: "{", close: "}", items: sortByKeys(members, members, false, orderAnyway) }
      : partsOf(value);
    if (!parts) {
      this.output.add(repr(value));
      return;
    }
    if (this.#open.has(value)) throw new TemplateRuntimeError("pprint cannot print a value that holds itself");
    this.#open.add(value);
    this.output.add(parts.open);
    for (let index = 0; index < parts.items.length; index++) {
      const isLast = index === parts.items.length - 1;
      const label = parts.labels?.[index] ?? "";
      if (index > 0) this.#newLine(column + 1);
      this.output.add(label);
      this.write(parts.items[index], column + 1 + textLength(label), isLast ? reserved + parts.close.length : 1);
      if (!isLast) this.output.add(",");
    }
    this.output.add(parts.close);
    this.#open.delete(value);
  }
}

/**
 * Prints a value for debugging, with sorted keys, in lines of at most 80 characters.
 * @example {{ {"b": [1, 2], "a": none}|pprint }} => {'a': None, 'b': [1, 2]}
 */
export const pprint: Builtin = {
  consumes: "deep",
  run(value: unknown): string {
    const printer = new PrettyPrinter();
    printer.write(value, 0, 0);
    return printer.output.text();
  },
};
