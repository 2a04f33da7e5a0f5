// The methods and attributes of int, bool and float.
import type { Builtin } from "../../runtime/calls/builtin.js";
import { isNegative } from "../../runtime/operators/format/decimal.js";
import { reserveBits } from "../../runtime/state/limits.js";
import { refuse } from "../../runtime/values/arguments.js";
import { bitLength, decompose } from "../../runtime/values/numbers.js";
import { floatRepr } from "../../runtime/values/print.js";
import { Float, int, integral, isFloat, Tuple } from "../../runtime/values/values.js";

function itself(number: unknown): unknown {
  return integral(number) ?? number;
}

/** The binary digits of the magnitude of an int. */
function bits(number: number | bigint | boolean): string {
  const text = BigInt(number).toString(2).replace(/^[-0]/, "");
  reserveBits(text.length);
  return text;
}

function hex(value: number): string {
  if (!Number.isFinite(value)) return floatRepr(value);
  const sign = isNegative(value) ? "-" : "";
  if (value === 0) return `${sign}0x0.0p+0`;
  const [mantissa, scale] = decompose(Math.abs(value));
  const exponent = Math.max(-1022, bitLength(mantissa) - 1 + scale);
  const digits = (mantissa << BigInt(52 + scale - exponent)).toString(16).padStart(14, "0");
  return `${sign}0x${digits[0]}.${digits.slice(1)}p${exponent < 0 ? "" : "+"}${exponent}`;
}

const real: Builtin = { property: true, run: itself };
const conjugate: Builtin = { run: itself };
const imag: Builtin = { property: true, run: (number) => (isFloat(number) ? new Float(0) : 0) };

export const int_real: Builtin = real;
export const int_imag: Builtin = imag;
export const int_conjugate: Builtin = conjugate;
export const int_numerator: Builtin = real;
export const int_denominator: Builtin = { property: true, run: () => 1 };
export const int_as_integer_ratio: Builtin = { run: (number) => new Tuple([itself(number), 1]) };
export const int_bit_length: Builtin = { run: (number) => bits(number).length };
export const int_bit_count: Builtin = { run: (number) => bits(number).replaceAll("0", "").length };

export const float_real: Builtin = real;
export const float_imag: Builtin = imag;
export const float_conjugate: Builtin = conjugate;
export const float_is_integer: Builtin = { run: (number) => Number.isInteger(Number(number)) };
export const float_hex: Builtin = { run: (number) => hex(Number(number)) };

export const float_as_integer_ratio: Builtin = {
  run(number: number | Float) {
    const value = Number(number);
    const [mantissa, exponent] = Number.isFinite(value) ? decompose(value) : refuse("inf and nan have no ratio");
    return new Tuple([int(mantissa), int(1n << BigInt(-exponent))]);
  },
};
