import { TemplateRuntimeError } from "../../errors/errors.js";
import type { Builtin } from "../../runtime/calls/builtin.js";
import { divide, multiply, power } from "../../runtime/operators/arithmetic.js";
import { toFixed } from "../../runtime/operators/format/decimal.js";
import { reserveBits } from "../../runtime/state/limits.js";
import { refusePromise } from "../../runtime/state/task.js";
import { intArgument, refuseNonNumber } from "../../runtime/values/arguments.js";
import { equals, truthy } from "../../runtime/values/compare.js";
import { Duration } from "../../runtime/values/dates.js";
import { textOf } from "../../runtime/values/markup.js";
import { bitLength, toDouble } from "../../runtime/values/numbers.js";
import { floatRepr, intText, wrongType } from "../../runtime/values/print.js";
import { refuseUndefined } from "../../runtime/values/undefined.js";
import { float, int, integral, isFloat, numeric } from "../../runtime/values/values.js";
import { parseFloatText, parseIntText } from "../parse-number.js";

const POWERS_OF_TEN = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];
/** No float has a digit that matters further than this from the point. */
const MOST_PLACES = 323;

function numberFor(filter: string, value: unknown): number | bigint {
  const number = numeric(value);
  if (number !== undefined) return number;
  const hint = textOf(value) === undefined ? undefined : "Convert the text with |int or |float first.";
  throw wrongType(value, `is not the number that ${filter} needs`, hint);
}

/** The int that a float with no fraction stands for. */
function wholeToInt(whole: number): number | bigint {
  if (Number.isSafeInteger(whole)) return whole + 0;
  if (Number.isFinite(whole)) return BigInt(whole);
  throw new TemplateRuntimeError(`The float ${floatRepr(whole)} cannot be converted to an integer`);
}

/** Python's `float(value)`, or `undefined` for a value that it does not take. */
function toFloat(value: unknown): number | undefined {
  const number = numeric(value);
  if (number !== undefined) return toDouble(number);
  const text = textOf(value);
  if (text !== undefined) return parseFloatText(text);
  refuseUndefined(value);
  refusePromise(value);
  return undefined;
}

/** What `int` or `float` gives for a value that is no number. */
function orDefault(filter: string, value: unknown, fallback: unknown, zero: unknown): unknown {
  if (fallback !== undefined) return fallback;
  refuseNonNumber(filter, value);
  return zero;
}

/**
 * Gives a number without its sign.
 * @example {{ -3|abs }} => 3
 */
export const abs: Builtin = {
  run(value: unknown): unknown {
    if (typeof value === "number") return Math.abs(value);
    if (value instanceof Duration) return new Duration(Math.abs(value.valueOf()));
    const number = numberFor("abs", value);
    if (typeof number === "bigint") {
      reserveBits(bitLength(number));
      return number < 0n ? -number : number;
    }
    return isFloat(value) ? float(Math.abs(number)) : Math.abs(number);
  },
};

/**
 * Converts to an integer, and drops any fraction. Text is read in `base`. On failure it gives `default`.
 * @example {{ "42.9"|int }} {{ "ff"|int(base=16) }} {{ "many"|int(-1) }} => 42 255 -1
 */
export const intFilter: Builtin = {
  params: ["default", "base"],
  run(value: unknown, fallback: unknown, base: unknown = 10): unknown {
    const text = textOf(value);
    const exact = text === undefined ? integral(value) : parseIntText(text, Number(integral(base) ?? -1));
    if (exact !== undefined) return exact;
    const number = toFloat(value);
    if (number === undefined || Number.isNaN(number)) return orDefault("int", value, fallback, 0);
    // As in Jinja, the text "inf" gives the default and an infinite float is an error.
    if (text !== undefined && !Number.isFinite(number)) return orDefault("int", value, fallback, 0);
    return wholeToInt(Math.trunc(number));
  },
};

/**
 * Converts to a float. If that is not possible, it gives `default`.
 * @example {{ "1e3"|float }} {{ "many"|float }} => 1000.0 0.0
 */
export const floatFilter: Builtin = {
  params: ["default"],
  run(value: unknown, fallback: unknown): unknown {
    const number = toFloat(value);
    return number === undefined ? orDefault("float", value, fallback, float(0)) : float(number);
  },
};

/** Rounds to a multiple of `10 ** zeros`, half to even. `more` says that a fraction was cut from the number. */
function roundToTens(whole: bigint, zeros: number, more: boolean): bigint {
  const bits = bitLength(whole);
  if (zeros > bits) return 0n;
  reserveBits(bits);
  const unit = 10n ** BigInt(zeros);
  const size = whole < 0n ? -whole : whole;
  const [units, twiceRest] = [size / unit, (size % unit) * 2n];
  const up = twiceRest > unit || (twiceRest === unit && (more || units % 2n === 1n));
  return (up ? units + 1n : units) * (whole < 0n ? -unit : unit);
}

function roundFloat(value: number, places: number): number {
  const scale = POWERS_OF_TEN[places];
  const scaled = value * scale;
  const nearest = Math.round(scaled);
  // Away from a tie, the error of the product cannot change which way it rounds.
  if (Math.abs(scaled) < 1e9 && Math.abs(scaled - nearest) < 0.49999) return nearest / scale;
  if (!Number.isFinite(value) || places > MOST_PLACES) return value;
  if (places >= 0) return Number(toFixed(value, places));
  const rounded = Number(roundToTens(BigInt(Math.trunc(value)), -places, !Number.isInteger(value)));
  if (!Number.isFinite(rounded)) throw new TemplateRuntimeError("The rounded number is too large for a float");
  return rounded === 0 ? value * 0 : rounded;
}

function roundHalfEven(value: unknown, precision: unknown): unknown {
  const number = numberFor("round", value);
  const places = precision === null ? 0 : intArgument(precision, "the precision of round");
  if (!isFloat(value)) return places >= 0 ? number : int(roundToTens(BigInt(number), -places, false));
  const rounded = roundFloat(number as number, places);
  return precision === null ? wholeToInt(rounded) : float(rounded);
}

/**
 * Rounds to `precision` decimal places. A half goes to the even digit. `"ceil"` rounds up, and `"floor"` down.
 * @example {{ 2.5|round }} {{ 3.14159|round(2) }} {{ 3.11|round(1, "ceil") }} => 2.0 3.14 3.2
 */
export const round: Builtin = {
  params: ["precision", "method"],
  run(value: unknown, precision: unknown = 0, method: unknown = "common"): unknown {
    if (equals(method, "common")) return roundHalfEven(value, precision);
    const direction = equals(method, "ceil") ? Math.ceil : equals(method, "floor") ? Math.floor : undefined;
    if (!direction) throw new TemplateRuntimeError('The method of round must be "common", "ceil" or "floor"');
    const scale = power(10, precision);
    refuseUndefined(value);
    numberFor("round", value);
    const scaled = multiply(value, scale);
    return divide(isFloat(scaled) ? wholeToInt(direction(scaled.valueOf())) : scaled, scale);
  },
};

/**
 * Writes a number of bytes for people to read, in powers of 1000 or, if `binary`, of 1024.
 * @example {{ 1500000|filesizeformat }} {{ 2048|filesizeformat(true) }} => 1.5 MB 2.0 KiB
 */
export const filesizeformat: Builtin = {
  params: ["binary"],
  run(value: unknown, binary: unknown = false): string {
    const bytes = toFloat(value);
    if (bytes === undefined) throw wrongType(value, "that is no number cannot be a file size");
    const base = truthy(binary) ? 1024 : 1000;
    if (bytes === 1) return "1 Byte";
    if (bytes < base) return `${intText(wholeToInt(Math.trunc(bytes)))} Bytes`;
    let rank = 0;
    let limit = BigInt(base * base);
    for (; rank < 7 && !(bytes < limit); rank++) limit *= BigInt(base);
    const size = (base * bytes) / Number(limit);
    const unit = base === 1024 ? `${"KMGTPEZY"[rank]}iB` : `${"kMGTPEZY"[rank]}B`;
    return `${Number.isFinite(size) ? toFixed(size, 1) : floatRepr(size)} ${unit}`;
  },
};
