// Most front matter is a few lines of `key: value`. Reading that directly saves a third of a 1,000-page build.
// Whatever is not plainly of that form is left to the YAML library; a property test holds the two together.
import { parseDate } from "./dates.js";
import { type Dict, toDict } from "./values.js";

const ENTRY = /^([A-Za-z_][\w-]{0,200}):(?: +(.*))?$/;
const ITEM = /^( *)- +(.+)$/;
const KEYWORD = /^(?:true|false|null)$/i;
/** Control characters, tabs, and spaces other than the plain one. */
const UNUSUAL = /[^\P{Cc}\n]|[^\S \n]/u;

function scalar(text: string): unknown {
  if (/^"[^"\\]*"$|^'[^']*'$/.test(text)) return text.slice(1, -1);
  if (text === "true" || text === "false") return text === "true";
  if (/^(?:0|[1-9]\d{0,14})$/.test(text)) return Number(text);
  if (/^\d/.test(text)) return parseDate(text) ?? undefined;
  return /^[\p{L}/]/u.test(text) && !KEYWORD.test(text) && !/: | #|:$/.test(text) ? text : undefined;
}

function value(text: string): unknown {
  if (text[0] !== "[") return scalar(text);
  const inside = /^\[([^[\]{}:#]*)\]$/.exec(text)?.[1].trim();
  if (inside === undefined) return undefined;
  const items = inside === "" ? [] : inside.split(",").map((item) => scalar(item.trim()));
  return items.includes(undefined) ? undefined : items;
}

/** A flat mapping of plain values and lists of them, or `undefined` for any other text. */
export function parseSimpleYaml(text: string): Dict | undefined {
  if (UNUSUAL.test(text)) return undefined;
  const entries = new Map<unknown, unknown>();
  let list: { key: string; items: unknown[]; indent?: string } | undefined;
  for (const [index, raw] of text.split("\n").entries()) {
    const line = raw.trimEnd();
    if (line === "" || line[0] === "#" || (index === 0 && line === "---")) continue;
    const item = list && ITEM.exec(line);
    if (list && item) {
      list.indent ??= item[1];
      const parsed = value(item[2]);
      if (parsed === undefined || item[1] !== list.indent) return undefined;
      list.items.push(parsed);
      entries.set(list.key, list.items);
      continue;
    }
    const [, key, written] = ENTRY.exec(line) ?? [];
    if (key === undefined || KEYWORD.test(key) || entries.has(key)) return undefined;
    const parsed = written === undefined ? null : value(written);
    if (parsed === undefined) return undefined;
    entries.set(key, parsed);
    list = written === undefined ? { key, items: [] } : undefined;
  }
  return entries.size > 0 ? toDict(entries) : undefined;
}
