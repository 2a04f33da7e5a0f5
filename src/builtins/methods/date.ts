// The methods and attributes of datetime, date and timedelta.
import type { Builtin, BuiltinTable } from "../../runtime/builtin.js";
import { Duration, isoformat, offsetOfDate, shiftDate, wallClock } from "../../runtime/dates.js";
import { textLength } from "../../runtime/text.js";
import { float, PlainDate, Tuple } from "../../runtime/values.js";
import { intArgument, refuse, textArgument } from "../arguments.js";
import { formatDate } from "../format/spec.js";

const DAY = 86_400_000;
const FIELDS = ["year", "month", "day", "hour", "minute", "second", "microsecond"];
const TIMESPECS = ["hours", "minutes", "seconds", "milliseconds", "microseconds"];

/** The values of `FIELDS`. */
function fieldsOf(date: Date): number[] {
  const wall = wallClock(date);
  if (Number.isNaN(wall.getTime())) refuse("The Date is invalid");
  const fields = (wall.toISOString().match(/^.\d+|\d+/g) as string[]).map(Number);
  fields[6] *= 1000;
  return fields;
}

function field(index: number): Builtin {
  return { property: true, run: (date: Date) => fieldsOf(date)[index] };
}

/** Days since 1970. */
function dayNumber(date: Date): number {
  return Math.floor(wallClock(date).getTime() / DAY);
}

function weekday(date: Date): number {
  return (wallClock(date).getUTCDay() + 6) % 7;
}

function replaceFields(date: Date, ...given: unknown[]): Date {
  const fields = fieldsOf(date).map((old, index) =>
    given[index] === undefined ? old : intArgument(given[index], `the ${FIELDS[index]}`),
  );
  const [year, month, day, hour, minute, second, microsecond] = fields;
  const wall = new Date(0);
  wall.setUTCFullYear(year, month - 1, day);
  wall.setUTCHours(hour, minute, second, Math.floor(microsecond / 1000));
  // A field that is out of its range has spilled into the next one.
  if (year < 1 || year > 9999 || fieldsOf(wall).some((value, index) => index < 6 && value !== fields[index])) {
    refuse("There is no such date or time");
  }
  return shiftDate(date, wall.getTime() - wallClock(date).getTime());
}

function isoText(date: Date, sep: unknown = "T", timespec: unknown = "auto"): string {
  const separator = textArgument(sep, "the separator");
  if (textLength(separator) !== 1) refuse("The separator must be one character");
  const text = isoformat(date, separator);
  const unit = textArgument(timespec, "timespec");
  if (unit === "auto") return text;
  const length = [2, 5, 8, 12, 15][TIMESPECS.indexOf(unit)] ?? refuse(`timespec is auto, ${TIMESPECS.join(", ")}`);
  const start = 10 + separator.length;
  return `${text.slice(0, -6)}${date.getTime() % 1000 ? "" : ".000000"}`.slice(0, start + length) + text.slice(-6);
}

export const dateMethods: BuiltinTable = {
  year: /* @__PURE__ */ field(0),
  month: /* @__PURE__ */ field(1),
  day: /* @__PURE__ */ field(2),
  strftime: {
    params: ["format"],
    required: 1,
    run: (date: Date, format) => formatDate(date, textArgument(format, "the format")),
  },
  ctime: { run: (date: Date) => formatDate(date, "%c") },
  isoformat: { run: (date: Date) => isoformat(date) },
  weekday: { run: weekday },
  isoweekday: { run: (date: Date) => weekday(date) + 1 },
  isocalendar: {
    run: (date: Date) => new Tuple(formatDate(date, "%G %V %u").split(" ").map(Number), ["year", "week", "weekday"]),
  },
  toordinal: { run: (date: Date) => dayNumber(date) + 719_163 },
  replace: { params: ["year", "month", "day"], run: replaceFields },
};

/** What a datetime has beyond a date, or has differently. */
export const timeMethods: BuiltinTable = {
  hour: /* @__PURE__ */ field(3),
  minute: /* @__PURE__ */ field(4),
  second: /* @__PURE__ */ field(5),
  microsecond: /* @__PURE__ */ field(6),
  isoformat: { params: ["sep", "timespec"], run: isoText },
  timestamp: { run: (date: Date) => float(date.getTime() / 1000) },
  date: { run: (date: Date) => new PlainDate(dayNumber(date) * DAY) },
  utcoffset: { run: (date: Date) => new Duration(offsetOfDate(date) * 60_000) },
  tzname: { run: (date: Date) => formatDate(date, "%Z") },
  replace: { params: FIELDS, run: replaceFields },
};

export const durationMethods: BuiltinTable = {
  total_seconds: { run: (duration: Duration) => float(duration.valueOf() / 1000) },
};
