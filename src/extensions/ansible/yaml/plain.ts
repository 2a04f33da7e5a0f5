// What an unquoted scalar means in YAML 1.1, as Ansible reads it: `no` is false, `0644` is octal, `1:30` is 90.
import { float, int, NaiveDate, OffsetDate, PlainDate } from "../../../runtime/values/values.js";

const NULL = /^(?:~|null|Null|NULL|)$/;
const TRUE = /^(?:yes|Yes|YES|true|True|TRUE|on|On|ON)$/;
const FALSE = /^(?:no|No|NO|false|False|FALSE|off|Off|OFF)$/;
const INT = /^[-+]?(?:0b[01_]+|0x[\da-fA-F_]+|0[0-7_]*|[1-9][\d_]*(?::[0-5]?\d)*)$/;
/** A float needs a dot, and its exponent a sign, so `1e3` is text. */
const FLOAT =
  /^(?:(?:[-+]?\d[\d_]*\.|\.\d)[\d_]*(?:[eE][-+]\d+)?|[-+]?\d[\d_]*(?::[0-5]?\d)+\.[\d_]*|[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))$/;
const DAY = /^(\d{4})-(\d\d)-(\d\d)$/;
const MOMENT =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:[Tt]|[ \t]+)(\d\d?):(\d\d):(\d\d)(\.\d*)?(?:[ \t]*(Z|[-+]\d\d?)(?::(\d\d))?)?$/;

function toNumber(text: string): unknown {
  const isNegative = text[0] === "-";
  const places = text.replace(/^[-+]|_/g, "").split(":");
  if (text.includes(".")) {
    const size = /inf/i.test(text) ? Infinity : places.reduce((sum, place) => sum * 60 + Number(place), 0);
    return float(isNegative ? -size : size);
  }
  const digits = places.length > 1 ? places : [places[0].replace(/^0(?=\d)/, "0o").replace(/^0[bx]$/, "0")];
  const size = digits.reduce((sum, place) => sum * 60n + BigInt(place), 0n);
  return int(isNegative ? -size : size);
}

/** An invalid `Date` if there is no such day or hour. */
function toDate([, ...fields]: RegExpExecArray): Date {
  const [month, day, hour = "00", minute = "00", second = "00"] = fields
    .slice(1, 6)
    .map((field) => field.padStart(2, "0"));
  const [fraction = "", zone, zoneMinutes = 0] = fields.slice(6);
  const clock = new Date(
    `${fields[0]}-${month}-${day}T${hour}:${minute}:${second}${`${fraction || "."}000`.slice(0, 4)}Z`,
  );
  const time = clock.getUTCDate() === Number(day) ? clock.getTime() : Number.NaN;
  if (fields.length === 3) return new PlainDate(time);
  if (zone === undefined || zone === "Z") return zone ? new Date(time) : new NaiveDate(time);
  const offset = (Math.abs(Number(zone)) * 60 + Number(zoneMinutes)) * (zone[0] === "-" ? -1 : 1);
  return new OffsetDate(time - offset * 60_000, offset);
}

/** The value of an unquoted scalar. */
export function resolvePlain(text: string): unknown {
  if (NULL.test(text)) return null;
  if (TRUE.test(text) || FALSE.test(text)) return TRUE.test(text);
  if (INT.test(text) || FLOAT.test(text)) return toNumber(text);
  const date = DAY.exec(text) ?? MOMENT.exec(text);
  return date ? toDate(date) : text;
}
