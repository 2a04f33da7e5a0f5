// Reads JSON into the values that Python would have. `JSON.parse` turns `1.0` into `1`, rounds big integers, and
// moves keys such as "2" to the front.
import { printParseErrorCode, visit } from "jsonc-parser";
import { float, int } from "../runtime/values/values.js";
import { toDict } from "./to-dict.js";

/** How {@link readJson} treats its text. */
export interface JsonDialect {
  /**
   * Whether a person wrote the text. Then comments, trailing commas and an empty text are allowed, and a key that is
   * given twice is a mistake. Otherwise the last value of such a key wins, as in Python.
   */
  readonly handWritten: boolean;
  /** Makes the error for a fault at an offset in the text. */
  fault(reason: string, offset: number, hint?: string): Error;
}

const HINTS: readonly [RegExp, string][] = [
  [/^'/, 'JSON needs "double quotes".'],
  [/^(?:NaN|-?Infinity)/, "JSON has no NaN or Infinity; write null."],
];
/** The parser calls itself for each level, so the depth must stay well within the stack. */
const MOST_LEVELS = 1000;

/** Parses JSON in a dialect. An empty text, where that is allowed, gives `undefined`. */
export function readJson(text: string, { handWritten, fault }: JsonDialect): unknown {
  const document: unknown[] = [];
  const open: { items: unknown[] | Map<unknown, unknown>; key?: string }[] = [{ items: document }];
  const begin = (items: unknown[] | Map<unknown, unknown>, offset: number): void => {
    if (open.length > MOST_LEVELS) throw fault(`The JSON is nested more than ${MOST_LEVELS} levels deep`, offset);
    open.push({ items });
  };
  const add = (value: unknown): void => {
    const { items, key } = open[open.length - 1];
    if (Array.isArray(items)) items.push(value);
    else items.set(key, value);
  };
  const close = (): void => {
    const items = open.pop()?.items;
    add(items instanceof Map ? toDict(items) : items);
  };
  visit(
    text,
    {
      onObjectBegin: (offset) => begin(new Map(), offset),
      onArrayBegin: (offset) => begin([], offset),
      onObjectEnd: close,
      onArrayEnd: close,
      onObjectProperty(key, offset) {
        const object = open[open.length - 1];
        if (handWritten && (object.items as Map<unknown, unknown>).has(key)) {
          throw fault(`Duplicate key "${key}"`, offset);
        }
        object.key = key;
      },
      onLiteralValue(value, offset, length) {
        if (typeof value !== "number") return add(value);
        const digits = text.slice(offset, offset + length);
        add(/[.e]/i.test(digits) ? float(value) : int(BigInt(digits)));
      },
      onError(code, offset) {
        const reason = printParseErrorCode(code).replace(/(?<=[a-z])(?=[A-Z])/g, " ");
        const rest = text.slice(offset, offset + 10);
        throw fault(`Invalid JSON: ${reason.toLowerCase()}`, offset, HINTS.find(([start]) => start.test(rest))?.[1]);
      },
    },
    { allowTrailingComma: handWritten, allowEmptyContent: handWritten, disallowComments: !handWritten },
  );
  return document[0];
}

/**
 * Parses JSON as Python does, so that a template prints it as Python would. `1.0` stays a float, an integer too big
 * for a number becomes a `bigint`, and an object with a key such as `"2"` becomes a `Map`, which keeps the order.
 * Throws a `SyntaxError` that gives the line and column.
 */
export function parseJson(text: string): unknown {
  if (typeof text !== "string") throw new TypeError(`parseJson() takes a string, not ${typeof text}`);
  const source = text.replace(/^\ufeff/, "");
  const fault = (reason: string, offset: number, hint?: string): Error => {
    const lines = source.slice(0, offset).split(/\r\n?|\n/);
    const place = `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
    return new SyntaxError(`${reason} at ${place}${hint ? `. ${hint}` : ""}`);
  };
  return readJson(source, { handWritten: false, fault });
}
