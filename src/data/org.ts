import { parseDate } from "./dates.js";
import { type Dict, toDict } from "./values.js";

/** The keys whose value Hugo splits into words even without `[]` after the name. */
const LISTS = ["tags", "categories", "aliases"];

function typed(text: string): unknown {
  if (text === "true" || text === "false") return text === "true";
  if (/^(?:0|-?[1-9]\d{0,14})$/.test(text)) return Number(text);
  // Org mode writes a timestamp as <2025-03-01 Sat 10:00>.
  return parseDate(text.replace(/^[<[](\S+)(?: \p{L}+\.?)?( [\d:]+)?[>\]]$/u, "$1$2")) ?? text;
}

/** Front matter as Org mode's keywords: lines such as `#+TITLE: Hello` and `#+TAGS[]: one two`. */
export function parseOrgKeywords(lines: string): Dict {
  const entries = new Map<unknown, unknown>();
  for (const [, name, brackets, written] of lines.matchAll(/#\+([\w-]+)(\[\])?:(.*)/g)) {
    const key = name.toLowerCase();
    const text = written.trim();
    const value = brackets || LISTS.includes(key) ? (text.match(/\S+/g) ?? []) : typed(text);
    entries.set(key, entries.has(key) ? [entries.get(key), value].flat() : value);
  }
  return toDict(entries);
}
