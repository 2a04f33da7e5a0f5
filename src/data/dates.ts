import { NaiveDate, OffsetDate, PlainDate } from "../runtime/values/values.js";

const DATE =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:(?:T|[ \t]+)(\d\d?):(\d\d)(?::(\d\d)(\.\d+)?)?[ \t]*(?:([AP])\.?M\b\.?[ \t]*)?(.*))?$/i;
/** `+01:00` or `GMT+1`. Go and JavaScript print the zone's name after the offset, where it adds nothing. */
const OFFSET = /^(?:GMT|UTC?)?[ \t]*([-+])(\d\d?)(?::?(\d\d))?(?:[ \t]+(?:[A-Z]{2,5}|[-+]\d+|\([\w ]+\)))?$/i;

/** Hours east of UTC. `CST`, `CDT`, `IST` and `AST` are left out, as each is the name of several zones. */
// biome-ignore format: a table
const ZONES: Record<string, number | undefined> = {
  HST: -10, AKST: -9, AKDT: -8, PST: -8, PDT: -7, MST: -7, MDT: -6, EST: -5, EDT: -4,
  WET: 0, WEST: 1, BST: 1, CET: 1, CEST: 2, MEZ: 1, MESZ: 2, EET: 2, EEST: 3, MSK: 3, SAST: 2,
  HKT: 8, SGT: 8, AWST: 8, JST: 9, KST: 9, ACST: 9.5, ACDT: 10.5, AEST: 10, AEDT: 11, NZST: 12, NZDT: 13,
};

/** The minutes east of UTC that a zone stands for, if it is known. */
function offsetOf(zone: string): number | undefined {
  const [, sign, hours, minutes = 0] = OFFSET.exec(zone) ?? [];
  if (sign) return (Number(hours) * 60 + Number(minutes)) * (sign === "-" ? -1 : 1);
  const named = ZONES[zone.toUpperCase()];
  return named === undefined ? undefined : named * 60;
}

/**
 * The date or time that a text spells, whatever the machine's zone: `undefined` when it has another form,
 * `null` when there is no such day or hour.
 */
export function parseDate(text: string): Date | null | undefined {
  const match = DATE.exec(text);
  if (!match) return undefined;
  const [year, month, day, clockHour, minute, second, fraction] = match.slice(1, 8).map((field) => Number(field ?? 0));
  const [half, zone] = match.slice(8);
  const hasTime = match[4] !== undefined;
  // Without a time, 2025-3-1 may be a version or a part number, and YAML too takes it as text.
  if (!hasTime && text.length < 10) return undefined;
  const isUtc = /^(?:Z|UTC?|GMT)$/i.test(zone);
  const offset = zone && !isUtc ? offsetOf(zone) : 0;
  if (offset === undefined || (half && clockHour > 12)) return undefined;
  const hour = half ? (clockHour % 12) + (/p/i.test(half) ? 12 : 0) : clockHour;
  const midnight = new Date(0);
  midnight.setUTCFullYear(year, month - 1, day);
  if (year === 0 || midnight.getUTCMonth() !== month - 1 || hour > 23 || minute > 59 || second > 60) return null;
  if (!hasTime) return new PlainDate(midnight.getTime());
  const time = midnight.getTime() + ((hour * 60 + minute) * 60 + second) * 1000 + Math.floor(fraction * 1000 + 1e-6);
  if (!zone) return new NaiveDate(time);
  if (isUtc) return new Date(time);
  return Math.abs(offset) < 24 * 60 ? new OffsetDate(time - offset * 60_000, offset) : null;
}

const MONTHS = "january february march april may june july august september october november december".split(" ");
/** `1 Mar 2025` or `March 1, 2025`, perhaps after a weekday and before a time. */
const NAMED_MONTH =
  /^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +)?(?:(\d\d?) +([a-z]{3,})|([a-z]{3,})\.? +(\d\d?)),? +(\d{4}),?( .*)?$/i;

/** A date with the month as an English word, or in the form 2025/03/01, written again as year-month-day. */
function respelled(text: string): string {
  const [, dayBefore, monthAfter, monthBefore, dayAfter, year, time = ""] = NAMED_MONTH.exec(text) ?? [];
  const pad = (field: string | number): string => String(field).padStart(2, "0");
  if (!year) return text.replace(/^(\d{4})[-/](\d\d?)[-/](\d\d?)(?!\d)/, (_, y, m, d) => `${y}-${pad(m)}-${pad(d)}`);
  const month = MONTHS.findIndex((name) => name.startsWith((monthAfter ?? monthBefore).toLowerCase())) + 1;
  return `${year}-${pad(month)}-${pad(dayBefore ?? dayAfter)}${time}`;
}

/** The date in a text that is known to be meant as one, such as a page's `date`. 01/03/2025 is not guessed at. */
export function parseDateField(text: string): Date | undefined {
  return parseDate(respelled(text.trim())) ?? undefined;
}

/** What to do about a date that was read as text, for the end of a warning. */
export function cureForTextDate(text: string): string {
  if (parseDate(text)) return "take its quotes off";
  const zone = DATE.exec(text)?.[9];
  if (zone && parseDate(text.slice(0, -zone.length)))
    return `write its zone as an offset such as +01:00, not "${zone}"`;
  return "write year-month-day, as in 2024-03-05 or 2024-03-05 14:30:00 +01:00";
}
