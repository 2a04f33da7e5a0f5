import { printParseErrorCode, visit } from "jsonc-parser";
import type { Origin } from "../../errors/report.js";
import { float, int } from "../../runtime/values/values.js";
import { errorAt } from "../problems.js";
import { pastingHint } from "./hints.js";
import { toDict } from "./values.js";

const HINTS: readonly [RegExp, string][] = [
  [/^'/, 'JSON needs "double quotes".'],
  [/^(?:NaN|-?Infinity)/, "JSON has no NaN or Infinity; write null."],
];

/** Parses JSON, with comments and trailing commas allowed. An empty text gives `undefined`. */
export function parseJson(origin: Origin): unknown {
  const document: unknown[] = [];
  const open: { items: unknown[] | Map<unknown, unknown>; key?: string }[] = [{ items: document }];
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
    origin.source,
    {
      onObjectBegin: () => void open.push({ items: new Map() }),
      onArrayBegin: () => void open.push({ items: [] }),
      onObjectEnd: close,
      onArrayEnd: close,
      onObjectProperty(key, offset) {
        const object = open[open.length - 1];
        if ((object.items as Map<unknown, unknown>).has(key)) throw errorAt(origin, offset, `Duplicate key "${key}"`);
        object.key = key;
      },
      onLiteralValue(value, offset, length) {
        if (typeof value !== "number") return add(value);
        const text = origin.source.slice(offset, offset + length);
        add(/[.e]/i.test(text) ? float(value) : int(BigInt(text)));
      },
      onError(code, offset) {
        const reason = printParseErrorCode(code).replace(/(?<=[a-z])(?=[A-Z])/g, " ");
        const rest = origin.source.slice(offset, offset + 10);
        const hint = pastingHint(origin.source, offset) ?? HINTS.find(([start]) => start.test(rest))?.[1];
        throw errorAt(origin, offset, `Invalid JSON: ${reason.toLowerCase()}`, hint);
      },
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  );
  return document[0];
}
