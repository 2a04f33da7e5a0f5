// The keys of front matter that have a meaning, in whatever way their names are spelt.

import { offsetOfKey } from "../../data/front-matter.js";
import { type Dict, entriesOf } from "../../data/values.js";
import type { TemplateError } from "../../errors/errors.js";
import type { Origin } from "../../errors/report.js";
import { defineKey } from "../../runtime/values/dict.js";
import { errorAt } from "../../system/problems.js";

export type Matter = Record<string, unknown>;

// biome-ignore format: a list
const KNOWN = [
  "title", "description", "summary", "date", "weight", "tags", "layout", "permalink", "slug", "aliases", "jinja",
  "pagination", "lang", "draft", "published", "publish", "status", "publishDate", "expiryDate", "future",
];
const folded = (key: string): string => key.toLowerCase().replace(/[-_ ]/g, "");
const BY_SPELLING = new Map([...KNOWN.map((key) => [folded(key), key] as const), ["pubdate", "publishDate"]]);
const SWITCHES = new Map(Object.entries({ true: true, yes: true, on: true, false: false, no: false, off: false }));

/** A value as true or false. YAML 1.2 reads `yes` as text, and `draft: yes` must not be published for that. */
export function toSwitch(value: unknown): boolean | undefined {
  return typeof value === "boolean" ? value : SWITCHES.get(String(value).trim().toLowerCase());
}

/** A copy in which `Draft` is there as `draft` too, and `publish_date` as `publishDate`. */
export function withKnownKeys(written: Dict | undefined): Matter {
  const matter: Matter = {};
  for (const [key, value] of entriesOf(written ?? matter)) {
    const known = KNOWN.includes(key as string) ? key : BY_SPELLING.get(folded(String(key)));
    if (known === "draft" && toSwitch(matter.draft)) continue;
    defineKey(matter, String(key), value);
    if (typeof known === "string" && (known === "draft" || !Object.hasOwn(matter, known))) matter[known] = value;
  }
  return matter;
}

/** An error at the line that sets a key in the text up to `end`. */
export function errorAtKey(origin: Origin, end: number, key: string, reason: string, hint?: string): TemplateError {
  return errorAt(origin, offsetOfKey(origin.source, end, key), reason, hint);
}
