// JavaScript's Date as Python's datetime and date, and the difference of two as a timedelta.
import { TemplateRuntimeError } from "../../errors/errors.js";
import { calculate, type Operator } from "./numbers.js";
import { EngineValue, isFloat, NaiveDate, OffsetDate, PlainDate } from "./values.js";

const DAY = 86_400_000;
const MOST_DAYS = 1e9;

function pad(value: number, width = 2): string {
  return String(value).padStart(width, "0");
}

/** Minutes east of UTC in which the date shows its fields. */
export function offsetOfDate(date: Date): number {
  return date instanceof OffsetDate ? date.offsetMinutes() : 0;
}

/** A date whose UTC fields are the ones that this one shows. */
export function wallClock(date: Date): Date {
  return new Date(date.getTime() + offsetOfDate(date) * 60_000);
}

/** The offset as `+01:00`. */
export function offsetText(date: Date): string {
  const minutes = offsetOfDate(date);
  return `${minutes < 0 ? "-" : "+"}${pad(Math.floor(Math.abs(minutes) / 60))}:${pad(Math.abs(minutes) % 60)}`;
}

/** What Python's `isoformat` gives. */
export function isoformat(date: Date, separator = "T"): string {
  if (Number.isNaN(date.getTime())) return "Invalid Date";
  const [day, time] = wallClock(date).toISOString().split("T");
  if (date instanceof PlainDate) return day;
  const clock = time.endsWith(".000Z") ? time.slice(0, 8) : `${time.slice(0, 12)}000`;
  return day + separator + clock + (date instanceof NaiveDate ? "" : offsetText(date));
}

export function dateRepr(date: Date): string {
  const wall = wallClock(date);
  const day = [wall.getUTCFullYear(), wall.getUTCMonth() + 1, wall.getUTCDate()];
  if (date instanceof PlainDate) return `datetime.date(${day.join(", ")})`;
  const time = [wall.getUTCHours(), wall.getUTCMinutes(), wall.getUTCSeconds(), wall.getUTCMilliseconds() * 1000];
  while (time.length > 2 && time.at(-1) === 0) time.pop();
  const offset = offsetOfDate(date);
  const delta = offset < 0 ? `days=-1, seconds=${86_400 + offset * 60}` : `seconds=${offset * 60}`;
  const zone = offset ? `datetime.timezone(datetime.timedelta(${delta}))` : "datetime.timezone.utc";
  return `datetime.datetime(${[...day, ...time].join(", ")}${date instanceof NaiveDate ? "" : `, tzinfo=${zone}`})`;
}

/** A date of the same kind, some milliseconds later. */
export function shiftDate(date: Date, milliseconds: number): Date {
  if (date instanceof PlainDate) return new PlainDate(date.getTime() + Math.floor(milliseconds / DAY) * DAY);
  const time = date.getTime() + milliseconds;
  if (date instanceof NaiveDate) return new NaiveDate(time);
  return date instanceof OffsetDate ? new OffsetDate(time, date.offsetMinutes()) : new Date(time);
}

/** Python's `timedelta`. */
export class Duration extends EngineValue {
  readonly #milliseconds: number;

  constructor(milliseconds: number) {
    super();
    this.#milliseconds = milliseconds;
  }

  override valueOf(): number {
    return this.#milliseconds;
  }

  /** The milliseconds in its `days`. */
  wholeDays(): number {
    return this.#parts().days * DAY;
  }

  #parts(): Record<string, number> {
    const days = Math.floor(this.#milliseconds / DAY);
    const rest = this.#milliseconds - days * DAY;
    return { days, seconds: Math.floor(rest / 1000), microseconds: Math.round((rest % 1000) * 1000) };
  }

  override typeName(): string {
    return "timedelta";
  }

  override attribute(name: string): unknown {
    const parts = this.#parts();
    return Object.hasOwn(parts, name) ? parts[name] : undefined;
  }

  override truthy(): boolean {
    return this.#milliseconds !== 0;
  }

  override repr(): string {
    const parts = Object.entries(this.#parts()).filter(([, value]) => value);
    return `datetime.timedelta(${parts.map((part) => part.join("=")).join(", ") || 0})`;
  }

  override str(): string {
    const { days, seconds, microseconds } = this.#parts();
    const clock = `${Math.floor(seconds / 3600)}:${pad(Math.floor(seconds / 60) % 60)}:${pad(seconds % 60)}`;
    return `${days ? `${days} day${Math.abs(days) === 1 ? "" : "s"}, ` : ""}${clock}${microseconds ? `.${pad(microseconds, 6)}` : ""}`;
  }

  override identity(): string {
    return this.repr();
  }

  override equals(other: unknown): boolean {
    return other instanceof Duration && other.#milliseconds === this.#milliseconds;
  }
}

function microseconds(duration: Duration): number {
  return Math.round(duration.valueOf() * 1000);
}

/** `*`, `/`, `//` or `%` with a timedelta, or `undefined` where Python has no such operation. */
export function scaleDuration(operator: Operator, a: unknown, b: unknown): unknown {
  if (!(a instanceof Duration)) return operator === "*" && b instanceof Duration ? scaleDuration("*", b, a) : undefined;
  const both = b instanceof Duration;
  const divides = operator === "/" || (operator === "//" && !isFloat(b));
  if (!divides && operator !== (both ? "%" : "*")) return undefined;
  const result = calculate(operator, microseconds(a), both ? microseconds(b) : b);
  if (result === undefined || (both && divides)) return result;
  const exact = Number(result);
  if (!(Math.abs(exact) < MOST_DAYS * DAY * 1000)) throw new TemplateRuntimeError("The timedelta is out of range");
  // Half a microsecond goes to the even one.
  return new Duration((Math.abs(exact % 1) === 0.5 ? 2 * Math.round(exact / 2) : Math.round(exact)) / 1000);
}

/** Python's `time`, which `datetime.time()` gives. */
export class TimeOfDay extends EngineValue {
  readonly #date: Date;

  constructor(date: Date) {
    super();
    // Python's `strftime` takes a time to be on the first day of 1900.
    this.#date = new Date(Date.UTC(1900, 0) + (((wallClock(date).getTime() % DAY) + DAY) % DAY));
  }

  datetime(): Date {
    return this.#date;
  }

  override valueOf(): number {
    return this.#date.getTime();
  }

  override typeName(): string {
    return "time";
  }

  override repr(): string {
    return dateRepr(this.#date).replace(/datetime\(1900, 1, 1, (.*), tz.*/, "time($1)");
  }

  override str(): string {
    return isoformat(this.#date).slice(11, -6);
  }

  override identity(): string {
    return this.repr();
  }

  override equals(other: unknown): boolean {
    return other instanceof TimeOfDay && other.valueOf() === this.valueOf();
  }
}
