// The methods and attributes of int, bool and float.
import type { Builtin, BuiltinTable } from "../../runtime/builtin.js";
import { reserveBits } from "../../runtime/limits.js";
import { bitLength, decompose } from "../../runtime/numbers.js";
import { floatRepr } from "../../runtime/print.js";
import { Float, int, integral, isFloat, Tuple } from "../../runtime/values.js";
import { refuse } from "../arguments.js";
import { isNegative } from "../format/decimal.js";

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

export const intMethods: BuiltinTable = {
  real,
  imag,
  conjugate,
  numerator: real,
  denominator: { property: true, run: () => 1 },
  as_integer_ratio: { run: (number) => new Tuple([itself(number), 1]) },
  bit_length: { run: (number) => bits(number).length },
  bit_count: { run: (number) => bits(number).replaceAll("0", "").length },
};

export const floatMethods: BuiltinTable = {
  real,
  imag,
  conjugate,
  is_integer: { run: (number) => number instanceof Float },
  hex: { run: (number) => hex(Number(number)) },
  as_integer_ratio: {
    run(number: number | Float) {
      const value = Number(number);
      const [mantissa, exponent] = Number.isFinite(value) ? decompose(value) : refuse("inf and nan have no ratio");
      return new Tuple([int(mantissa), int(1n << BigInt(-exponent))]);
    },
  },
};
