// The methods and attributes of datetime, date, time and timedelta.
import type { Builtin } from "../../runtime/calls/builtin.js";
import { formatDate } from "../../runtime/operators/format/spec.js";
import { intArgument, refuse, textArgument } from "../../runtime/values/arguments.js";
import { Duration, isoformat, offsetOfDate, shiftDate, TimeOfDay, wallClock } from "../../runtime/values/dates.js";
import { textLength } from "../../runtime/values/text.js";
import { float, PlainDate, Tuple } from "../../runtime/values/values.js";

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

function timeTuple(date: Date): Tuple {
  const items = [...fieldsOf(date).slice(0, 6), weekday(date), Number(formatDate(date, "%j")), -1];
  const names = "year mon mday hour min sec wday yday isdst".split(" ").map((name) => `tm_${name}`);
  return new Tuple(items, names);
}

export const date_year: Builtin = /* @__PURE__ */ field(0);
export const date_month: Builtin = /* @__PURE__ */ field(1);
export const date_day: Builtin = /* @__PURE__ */ field(2);

export const date_strftime: Builtin = {
  params: ["format"],
  required: 1,
  run: (date: Date, format) => formatDate(date, textArgument(format, "the format")),
};

export const date_ctime: Builtin = { run: (date: Date) => formatDate(date, "%c") };
export const date_isoformat: Builtin = { run: (date: Date) => isoformat(date) };
export const date_weekday: Builtin = { run: weekday };
export const date_isoweekday: Builtin = { run: (date: Date) => weekday(date) + 1 };

export const date_isocalendar: Builtin = {
  run: (date: Date) => new Tuple(formatDate(date, "%G %V %u").split(" ").map(Number), ["year", "week", "weekday"]),
};

export const date_timetuple: Builtin = { run: timeTuple };
export const date_toordinal: Builtin = { run: (date: Date) => dayNumber(date) + 719_163 };
export const date_replace: Builtin = { params: ["year", "month", "day"], run: replaceFields };

// What a datetime has beyond a date, or has differently.
export const datetime_hour: Builtin = /* @__PURE__ */ field(3);
export const datetime_minute: Builtin = /* @__PURE__ */ field(4);
export const datetime_second: Builtin = /* @__PURE__ */ field(5);
export const datetime_microsecond: Builtin = /* @__PURE__ */ field(6);
export const datetime_isoformat: Builtin = { params: ["sep", "timespec"], run: isoText };
export const datetime_timestamp: Builtin = { run: (date: Date) => float(date.getTime() / 1000) };
export const datetime_date: Builtin = { run: (date: Date) => new PlainDate(dayNumber(date) * DAY) };
export const datetime_time: Builtin = { run: (date: Date) => new TimeOfDay(date) };
export const datetime_dst: Builtin = { run: () => null };
export const datetime_utcoffset: Builtin = { run: (date: Date) => new Duration(offsetOfDate(date) * 60_000) };
export const datetime_tzname: Builtin = { run: (date: Date) => formatDate(date, "%Z") };
export const datetime_replace: Builtin = { params: FIELDS, run: replaceFields };

function clockField(index: number): Builtin {
  return { property: true, run: (time: TimeOfDay) => fieldsOf(time.datetime())[index] };
}

export const time_hour: Builtin = /* @__PURE__ */ clockField(3);
export const time_minute: Builtin = /* @__PURE__ */ clockField(4);
export const time_second: Builtin = /* @__PURE__ */ clockField(5);
export const time_microsecond: Builtin = /* @__PURE__ */ clockField(6);

export const time_isoformat: Builtin = {
  params: ["timespec"],
  run: (time: TimeOfDay, timespec) => isoText(time.datetime(), "T", timespec).slice(11, -6),
};

export const time_strftime: Builtin = {
  params: ["format"],
  required: 1,
  run: (time: TimeOfDay, format) => formatDate(time.datetime(), textArgument(format, "the format")),
};

export const timedelta_total_seconds: Builtin = { run: (duration: Duration) => float(duration.valueOf() / 1000) };
