// Python's `strftime` as it is on glibc, in the C locale.
import { TemplateRuntimeError } from "../../errors/errors.js";
import { checkText, spend } from "../state/limits.js";
import { active } from "../state/render.js";
import { offsetOfDate } from "../values/dates.js";
import { NaiveDate, PlainDate } from "../values/values.js";

const DAY = 86_400_000;
const DAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday";
const MONTHS = "January February March April May June July August September October November December";
const COMPOSITES: Record<string, string | undefined> = {
  c: "%a %b %e %T %Y",
  D: "%m/%d/%y",
  x: "%m/%d/%y",
  F: "%Y-%m-%d",
  r: "%I:%M:%S %p",
  R: "%H:%M",
  T: "%H:%M:%S",
  X: "%H:%M:%S",
};

/** What Intl calls a zone at some time. Formats are slow to make, so each is kept for the render. */
function intlName(date: Date, timeZone: string, timeZoneName: "short" | "longOffset", locale = "en-US"): string {
  active.render.stash ??= new Map();
  const { stash } = active.render;
  const key = `zone ${locale} ${timeZoneName} ${timeZone}`;
  spend(stash.has(key) ? 100 : 2000);
  try {
    if (!stash.has(key)) stash.set(key, new Intl.DateTimeFormat(locale, { timeZone, timeZoneName }));
  } catch {
    throw new TemplateRuntimeError(`Unknown time zone ${JSON.stringify(timeZone.slice(0, 60))}`, {
      hint: 'Give a name such as "Europe/Paris", or an offset such as "+02:00".',
    });
  }
  const parts = (stash.get(key) as Intl.DateTimeFormat).formatToParts(date);
  return parts.find((part) => part.type === "timeZoneName")?.value ?? "";
}

/** Seconds east of UTC, for an offset written as `+02:00`, `-0330` or `UTC+2`. */
function fixedOffset(zone: string): number | undefined {
  const match = /^(?:UTC|GMT|Z)?(?:([+-])([01]?\d|2[0-3])(?::?([0-5]\d))?(?::(\d\d))?)?$/.exec(zone);
  if (!match) return undefined;
  const [, sign, hours = 0, minutes = 0, seconds = 0] = match;
  return (sign === "-" ? -1 : 1) * (+hours * 3600 + +minutes * 60 + +seconds);
}

function offsetText(offset: number, colon: string): string {
  const clock = new Date(Math.abs(offset) * 1000).toISOString().slice(11, offset % 60 ? 19 : 16);
  return (offset < 0 ? "-" : "+") + clock.replaceAll(":", colon);
}

function zoneName(date: Date, offset: number, namedZone: string | undefined): string {
  if (!namedZone) return offset ? `UTC${offsetText(offset, ":")}` : "UTC";
  // Each locale has abbreviations only for the zones near it.
  for (const locale of ["en-US", "en-GB", "en-AU", "en-IN", "en-ZA", "ja"]) {
    const name = intlName(date, namedZone, "short", locale);
    if (/^[A-Z]+$/.test(name)) return name;
  }
  return offsetText(offset, "").replace(/00$/, "");
}

function dayOfYear(wall: Date): number {
  return Math.round((wall.getTime() - new Date(wall).setUTCMonth(0, 1)) / DAY);
}

/** A number with its width and padding, or text, for each code that the wall clock alone decides. */
function field(code: string, wall: Date): [value: number, width: number, fill?: string] | string | undefined {
  const [year, weekday, hour] = [wall.getUTCFullYear(), wall.getUTCDay(), wall.getUTCHours()];
  const sinceMonday = (weekday + 6) % 7;
  // An ISO week belongs to the year of its Thursday.
  const thursday = new Date(wall.getTime() + (3 - sinceMonday) * DAY);
  // biome-ignore format: a table reads best with one row a line
  switch (code) {
    case "a": case "A": return DAYS.split(" ")[weekday].slice(0, code === "A" ? 9 : 3);
    case "b": case "h": case "B": return MONTHS.split(" ")[wall.getUTCMonth()].slice(0, code === "B" ? 9 : 3);
    case "C": return [Math.floor(year / 100), 1];
    case "d": return [wall.getUTCDate(), 2];
    case "e": return [wall.getUTCDate(), 2, " "];
    case "f": return [wall.getUTCMilliseconds() * 1000, 6];
    case "g": return [thursday.getUTCFullYear() % 100, 2];
    case "G": return [thursday.getUTCFullYear(), 1];
    case "H": return [hour, 2];
    case "I": return [hour % 12 || 12, 2];
    case "j": return [dayOfYear(wall) + 1, 3];
    case "k": return [hour, 2, " "];
    case "l": return [hour % 12 || 12, 2, " "];
    case "m": return [wall.getUTCMonth() + 1, 2];
    case "M": return [wall.getUTCMinutes(), 2];
    case "n": return "\n";
    case "p": return hour < 12 ? "AM" : "PM";
    case "P": return hour < 12 ? "am" : "pm";
    case "S": return [wall.getUTCSeconds(), 2];
    case "t": return "\t";
    case "u": return [sinceMonday + 1, 1];
    case "U": return [Math.floor((dayOfYear(wall) + 7 - weekday) / 7), 2];
    case "V": return [Math.floor(dayOfYear(thursday) / 7) + 1, 2];
    case "w": return [weekday, 1];
    case "W": return [Math.floor((dayOfYear(wall) + 7 - sinceMonday) / 7), 2];
    case "y": return [year % 100, 2];
    case "Y": return [year, 1];
    case "%": return "%";
    default: return undefined;
  }
}

/** Applies glibc's flags: `-`, `_` and `0` choose the padding, `^` and `#` the case. */
function layOut(value: NonNullable<ReturnType<typeof field>>, code: string, flags: string, width: number): string {
  const padding = flags.replace(/[#^]/g, "").at(-1);
  if (typeof value !== "string") {
    const fill = padding === "0" ? "0" : padding ? " " : (value[2] ?? "0");
    return String(value[0]).padStart(Math.max(width, padding === "-" ? 0 : value[1]), fill);
  }
  const swapped = flags.includes("#");
  const lower = code === "P" || (swapped && "pZ".includes(code));
  const upper = flags.includes("^") || (swapped && "aAbBh".includes(code));
  return (lower ? value.toLowerCase() : upper ? value.toUpperCase() : value).padStart(
    width,
    padding === "0" ? "0" : " ",
  );
}

/**
 * Formats a date. `zone` is an IANA name or a fixed offset; without it the date shows in its own offset, which for
 * a plain `Date` is UTC. A date with no time of day is the same in every zone.
 */
export function strftime(date: Date, format: string, zone?: string): string {
  if (Number.isNaN(date.getTime())) throw new TemplateRuntimeError("An invalid date cannot be formatted");
  const naive = date instanceof PlainDate || (date instanceof NaiveDate && zone === undefined);
  const fixed = zone === undefined || naive ? offsetOfDate(date) * 60 : fixedOffset(zone);
  const namedZone = fixed === undefined ? zone : undefined;
  const offset = fixed ?? fixedOffset(intlName(date, zone as string, "longOffset")) ?? 0;
  const wall = new Date(date.getTime() + offset * 1000);
  const read = (code: string): ReturnType<typeof field> => {
    if (code === "s") return [Math.floor(date.getTime() / 1000), 1, " "];
    if (code === "Z") return naive ? "" : zoneName(date, offset, namedZone);
    if (code.endsWith("z")) return naive ? "" : offsetText(offset, code.slice(0, -1));
    const composite = COMPOSITES[code];
    return composite ? expand(composite) : field(code, wall);
  };
  const expand = (text: string): string => {
    let length = text.length;
    return text.replace(
      /%([-_0^#]{0,9})(\d{0,15})[EO]?(:z|.)/gs,
      (whole, flags: string, width: string, code: string) => {
        spend(4);
        checkText(length + +width);
        const result = layOut(read(code) ?? whole, code, flags, +width);
        length += result.length - whole.length;
        return result;
      },
    );
  };
  return expand(format);
}
