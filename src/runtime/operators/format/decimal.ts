// Floats as decimal text, rounded as Python does: from the exact binary value, half to even.
import { reserveText, spend } from "../../state/limits.js";
import { decompose } from "../../values/numbers.js";
import { floatRepr } from "../../values/print.js";

/** No float has a digit other than zero this far from the point. */
const MOST_PLACES = 1100;

/** The digits of the integer nearest to `size * 10 ** places`. */
function scaledDigits(size: number, places: number): string {
  const scaled = size * 10 ** places;
  // The product is off by far less than this margin, so only a near tie needs exact arithmetic.
  if (scaled < 1e11 && Math.abs((scaled % 1) - 0.5) > 1e-3) return `${Math.round(scaled)}`;
  const exact = Math.max(-MOST_PLACES, Math.min(places, MOST_PLACES));
  reserveText(Math.max(0, places));
  const [mantissa, exponent] = decompose(size);
  spend(Math.abs(exact) + Math.abs(exponent) + Math.log1p(size));
  const power = 10n ** BigInt(Math.abs(exact));
  const top = exact < 0 ? mantissa : mantissa * power;
  const bottom = (exact < 0 ? power : 1n) << BigInt(-exponent);
  const quotient = top / bottom;
  const roundsUp = (top % bottom) * 2n + (quotient & 1n) > bottom;
  return (roundsUp ? quotient + 1n : quotient) + "0".repeat(Math.max(0, places - exact));
}

/** Whether a number is written with a minus sign, as -0 is. */
export function isNegative(value: number | bigint): boolean {
  return value < 0 || Object.is(value, -0);
}

/** `value` with `digits` digits after the point. With fewer than none, it is rounded to tens, hundreds and so on. */
export function toFixed(value: number, digits: number): string {
  if (!Number.isFinite(value)) return floatRepr(value);
  const sign = isNegative(value) ? "-" : "";
  const text = scaledDigits(Math.abs(value), digits);
  if (digits <= 0) return sign + (text === "0" ? text : text + "0".repeat(-digits));
  const padded = text.length > digits ? text : text.padStart(digits + 1, "0");
  return `${sign}${padded.slice(0, -digits)}.${padded.slice(-digits)}`;
}

/** A finite `size` that is not negative, as `d.ddd` with `digits` digits after the point, and its power of ten. */
export function toScientific(size: number, digits: number): [mantissa: string, exponent: number] {
  // The shortest form will not do: 1e23 lies just below that power of ten.
  const exponent = Number(size.toExponential(25).slice(28));
  const text = scaledDigits(size, digits - exponent).padEnd(digits + 1, "0");
  return [digits ? `${text[0]}.${text.slice(1, digits + 1)}` : text[0], exponent + text.length - digits - 1];
}
