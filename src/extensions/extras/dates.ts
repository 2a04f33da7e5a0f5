// Filters that format a time, or the distance between two.

import { TemplateRuntimeError } from "../../errors/errors.js";
import { strftime } from "../../runtime/operators/strftime.js";
import type { RenderContext } from "../../runtime/state/public-types.js";
import { numberOf } from "../support.js";
import { isMissing, wholeNumber } from "./arguments.js";
import { formatDate, formatUnits } from "./date-words.js";
import { localeOf } from "./locale.js";

/** A point in time, with the zone that its text was written in. A day alone is the same in every zone. */
interface Moment {
  date: Date;
  zone?: string | undefined;
  isDay?: boolean;
}

const ISO = /^(\d{4}-\d\d-\d\d)(?:[Tt ](\d\d:\d\d)(:\d\d(?:[.,]\d+)?)? ?(?:[Zz]|([+-]\d\d):?(\d\d)?)?)?$/;
/** As seconds this is the year 5138, and as milliseconds 1973. */
const LEAST_MILLISECONDS = 1e11;

function fromText(text: string): Moment | undefined {
  const [, day, time, seconds = "", hours, minutes = "00"] = ISO.exec(text) ?? [];
  // `Date` rolls 30 February over into March.
  if (!day || new Date(day).getUTCDate() !== Number(day.slice(8))) return undefined;
  const zone = hours && `${hours}:${minutes}`;
  return { date: new Date(`${day}T${time ?? "00:00"}${seconds.replace(",", ".")}${zone ?? "Z"}`), zone, isDay: !time };
}

function momentOf(context: RenderContext, value: unknown): Moment {
  const number = value instanceof Date || typeof value === "boolean" ? Number.NaN : numberOf(context, value);
  let moment: Moment | undefined;
  if (value instanceof Date) moment = { date: value };
  else if (Number.isNaN(number)) moment = fromText(context.str(value).trim());
  else moment = { date: new Date(Math.abs(number) < LEAST_MILLISECONDS ? Math.round(number * 1000) : number) };
  if (moment && !Number.isNaN(moment.date.getTime())) return moment;
  throw new TemplateRuntimeError(
    `${value instanceof Date ? "Invalid Date" : context.repr(value).slice(0, 60)} is not a date`,
    {
      hint: 'Give a Date, ISO text such as "2024-03-05T14:30:00Z", or a timestamp.',
    },
  );
}

/** Formats a date with strftime codes, or in a style such as `long`. */
export function date(
  context: RenderContext,
  value: unknown,
  format: unknown = "%Y-%m-%d",
  zone?: unknown,
  locale?: unknown,
): string {
  if (isMissing(context, value)) return context.str(value ?? "");
  const moment = momentOf(context, value);
  const codes = context.str(format);
  const shownIn = isMissing(context, zone) || moment.isDay ? moment.zone : context.str(zone);
  // A data file can give a day or a time with no zone. It counts as UTC, as its text would, so that `%z` shows one.
  const lacksZone = /z/i.test(codes) && strftime(moment.date, "%z", shownIn) === "";
  const shown = lacksZone ? new Date(moment.date) : moment.date;
  return formatDate(context, shown, codes, lacksZone ? undefined : shownIn, localeOf(context, locale));
}

const UNITS = ["year", "month", "week", "day", "hour", "minute"];
const MINUTES_IN = [7 * 24 * 60, 24 * 60, 60, 1];

/** The time some months later, on the last day of the month if that is too short. */
function monthsLater(from: Date, months: number): number {
  const later = new Date(from);
  later.setUTCMonth(from.getUTCMonth() + months);
  if (later.getUTCDate() !== from.getUTCDate()) later.setUTCDate(0);
  return later.getTime();
}

/** How many of each unit lie between two times, by the calendar. */
function distance(from: Date, to: Date): number[] {
  let months = (to.getUTCFullYear() - from.getUTCFullYear()) * 12 + to.getUTCMonth() - from.getUTCMonth();
  if (monthsLater(from, months) > to.getTime()) months--;
  let minutes = Math.floor((to.getTime() - monthsLater(from, months)) / 60_000);
  const counts = [Math.floor(months / 12), months % 12];
  for (const size of MINUTES_IN) {
    counts.push(Math.floor(minutes / size));
    minutes %= size;
  }
  return counts;
}

/** The time since a date, such as `2 weeks, 3 days`, in at most `units` neighbouring units. */
export function timesince(
  context: RenderContext,
  value: unknown,
  now?: unknown,
  units: unknown = 2,
  locale?: unknown,
): string {
  const most = wholeNumber(context, units, "The units of timesince", 1);
  if (isMissing(context, value)) return context.str(value ?? "");
  const from = momentOf(context, value).date;
  const to = isMissing(context, now) ? new Date() : momentOf(context, now).date;
  const counts = to > from ? distance(from, to) : [];
  const first = counts.findIndex((count) => count > 0);
  const amounts = counts.map((count, index) => [count, UNITS[index]] as const);
  const shown = amounts.slice(first, first + most).filter(([count]) => count > 0);
  return formatUnits(context, first < 0 ? [[0, "minute"]] : shown, localeOf(context, locale));
}
