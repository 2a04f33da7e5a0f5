// Gives a date the words of a locale. `strftime` knows only English, so they are put into its format beforehand.
import { strftime } from "../../runtime/operators/strftime.js";
import type { RenderContext } from "../../runtime/state/public-types.js";
import { replaceEach } from "./arguments.js";
import { DEFAULT_LOCALE, intlFormat } from "./locale.js";

type Options = Intl.DateTimeFormatOptions;

const CODE = /%([-_0^#]{0,9})(\d{0,3})([EO]?)(.)/gs;
const DAY_OF_MONTH = /%[-_0^#\d]{0,12}O?[de]/;
const STYLES = ["short", "medium", "long", "full"];
/** What `Intl` is asked for in place of each code. */
const LOCALIZED: Readonly<Record<string, Options | undefined>> = {
  a: { weekday: "short" },
  A: { weekday: "long" },
  b: { month: "short" },
  h: { month: "short" },
  B: { month: "long" },
  c: { dateStyle: "medium", timeStyle: "medium" },
  x: { year: "numeric", month: "2-digit", day: "2-digit" },
  X: { timeStyle: "medium" },
  p: { hour: "numeric", hour12: true },
  P: { hour: "numeric", hour12: true },
};

/** A date whose fields in UTC are those that a clock in the zone shows. */
function wallClock(date: Date, zone: string | undefined): Date {
  const [year, month, day, hour, minute, second] = strftime(date, "%Y %m %d %H %M %S", zone).split(" ").map(Number);
  const wall = new Date(Date.UTC(2000, 0, 1, hour, minute, second));
  wall.setUTCFullYear(year, month - 1, day);
  return wall;
}

function dateFormat(context: RenderContext, locale: string, options: Options): Intl.DateTimeFormat {
  return intlFormat(context, Intl.DateTimeFormat, locale, { ...options, timeZone: "UTC" });
}

/** Formats a date by strftime codes or a style such as `long`. Without a locale, the codes are as in Python. */
export function formatDate(
  context: RenderContext,
  date: Date,
  format: string,
  zone: string | undefined,
  locale: string | undefined,
): string {
  if (STYLES.includes(format)) {
    const options = { dateStyle: format } as Options;
    return dateFormat(context, locale ?? DEFAULT_LOCALE, options).format(wallClock(date, zone));
  }
  if (locale === undefined) return strftime(date, format, zone);
  const wall = wallClock(date, zone);
  // The numbers of the other codes are Gregorian, so the names must be too, in Persian and Thai as well.
  const intl = (options: Options): Intl.DateTimeFormat =>
    dateFormat(context, locale, { ...options, calendar: "gregory" });
  const part = (options: Options, type: string): string | undefined =>
    intl(options)
      .formatToParts(wall)
      .find((each) => each.type === type)?.value;
  const hasDay = DAY_OF_MONTH.test(format);
  const words = (options: Options, standsAlone: boolean): string => {
    if (options.hour12) return part(options, "dayPeriod") ?? "";
    // Many languages bend a month's name beside a day: in Polish, "marzec" but "5 marca". Some use a number there.
    const bent = options.month && !options.day && !standsAlone ? part({ ...options, day: "numeric" }, "month") : "";
    return bent && /\p{L}/u.test(bent) ? bent : intl(options).format(wall);
  };
  const localized = replaceEach(context, format, CODE, ([whole, flags, width, modifier, code]) => {
    const options = LOCALIZED[code];
    if (!options) return whole;
    let text = words(options, modifier === "O" || !hasDay);
    if (code === "P" || (code === "p" && flags.includes("#"))) text = text.toLocaleLowerCase(locale);
    else if (/[#^]/.test(flags)) text = text.toLocaleUpperCase(locale);
    return text.padStart(Number(width)).replaceAll("%", "%%");
  });
  return strftime(date, localized, zone);
}

/** Counts of units, such as "2 weeks, 3 days". */
export function formatUnits(
  context: RenderContext,
  amounts: readonly (readonly [count: number, unit: string])[],
  locale: string | undefined,
): string {
  if (locale === undefined)
    return amounts.map(([count, unit]) => `${count} ${unit}${count === 1 ? "" : "s"}`).join(", ");
  const parts = amounts.map(([count, unit]) =>
    intlFormat(context, Intl.NumberFormat, locale, { style: "unit", unit, unitDisplay: "long" }).format(count),
  );
  return intlFormat(context, Intl.ListFormat, locale, { type: "unit" }).format(parts);
}
