// JavaScript's Date as Python's datetime and date, and the difference of two as a timedelta.
import { EngineValue, OffsetDate, PlainDate } from "./values.js";

const DAY = 86_400_000;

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
  return day + separator + (time.endsWith(".000Z") ? time.slice(0, 8) : `${time.slice(0, 12)}000`) + offsetText(date);
}

export function dateRepr(date: Date): string {
  const wall = wallClock(date);
  const day = [wall.getUTCFullYear(), wall.getUTCMonth() + 1, wall.getUTCDate()];
  if (date instanceof PlainDate) return `datetime.date(${day.join(", ")})`;
  const time = [wall.getUTCHours(), wall.getUTCMinutes(), wall.getUTCSeconds(), wall.getUTCMilliseconds() * 1000];
  while (time.length > 2 && time.at(-1) === 0) time.pop();
  const offset = offsetOfDate(date);
  const zone = offset ? `datetime.timezone(${new Duration(offset * 60_000).repr()})` : "datetime.timezone.utc";
  return `datetime.datetime(${[...day, ...time].join(", ")}, tzinfo=${zone})`;
}

/** A date of the same kind, some milliseconds later. */
export function shiftDate(date: Date, milliseconds: number): Date {
  if (date instanceof PlainDate) return new PlainDate(date.getTime() + Math.floor(milliseconds / DAY) * DAY);
  const time = date.getTime() + milliseconds;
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

  #parts(): Record<string, number> {
    const days = Math.floor(this.#milliseconds / DAY);
    const rest = this.#milliseconds - days * DAY;
    return { days, seconds: Math.floor(rest / 1000), microseconds: (rest % 1000) * 1000 };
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

  override equals(other: unknown): boolean {
    return other instanceof Duration && other.#milliseconds === this.#milliseconds;
  }
}
