// Python's arithmetic on ints of any size and on floats.
import { TemplateRuntimeError } from "../../errors/errors.js";
import { reserveBits } from "../state/limits.js";
import { float, int, isFloat, numeric } from "./values.js";

export type Operator = "+" | "-" | "*" | "/" | "//" | "%";

export function divisionByZero(): TemplateRuntimeError {
  return new TemplateRuntimeError("Division by zero");
}

/** A number as a float. An int past the largest float is an error, as in Python. */
export function toDouble(value: number | bigint): number {
  const number = Number(value);
  if (typeof value === "bigint" && !Number.isFinite(number)) {
    throw new TemplateRuntimeError("The integer is too large to convert to a float");
  }
  return number;
}

/** The number of bits in the magnitude of an int. */
export function bitLength(value: bigint): number {
  if (value === 0n) return 0;
  const hex = (value < 0n ? -value : value).toString(16);
  return (hex.length - 1) * 4 + 32 - Math.clz32(Number.parseInt(hex[0], 16));
}

/** A finite float as `mantissa * 2 ** exponent`. */
export function decompose(value: number): [mantissa: bigint, exponent: number] {
  let [mantissa, exponent] = [value, 0];
  for (; !Number.isInteger(mantissa); exponent--) mantissa *= 2;
  return [BigInt(mantissa), exponent];
}

/** The float nearest to `top / bottom * 2 ** exponent`. */
export function ratio(top: bigint, bottom: bigint, exponent = 0): number {
  const [a, b] = [top < 0n ? -top : top, bottom < 0n ? -bottom : bottom];
  const sign = top < 0n === bottom < 0n ? 1 : -1;
  const size = bitLength(a) - bitLength(b);
  // Two bits more than the float can hold, and a sticky bit, make the one rounding below exact.
  const shift = Math.min(55 - size, 1076 + exponent);
  const [scaled, divisor] = shift >= 0 ? [a << BigInt(shift), b] : [a, b << BigInt(-shift)];
  const quotient = Number((scaled / divisor) | (scaled % divisor === 0n ? 0n : 1n));
  const scale = exponent - shift;
  return sign * quotient * twoTo(scale >> 1) * twoTo(scale - (scale >> 1));
}

function twoTo(exponent: number): number {
  const size = Number(1n << BigInt(Math.min(1024, Math.abs(exponent))));
  return exponent < 0 ? 1 / size : size;
}

function floatModulo(a: number, b: number): number {
  const rest = a % b;
  if (rest === 0) return b < 0 ? -0 : 0;
  return rest < 0 === b < 0 ? rest : rest + b;
}

function floatFloorDivide(a: number, b: number): number {
  const rest = a % b;
  const near = (a - rest) / b - (rest !== 0 && rest < 0 !== b < 0 ? 1 : 0);
  // The division can miss the whole number, and Python then rounds a half down.
  const quotient = -Math.round(-near);
  return quotient === 0 ? 0 * Math.sign(a / b) : quotient;
}

function floats(operator: Operator, a: number, b: number): number {
  if (operator === "+") return a + b;
  if (operator === "-") return a - b;
  if (operator === "*") return a * b;
  if (b === 0) throw divisionByZero();
  return operator === "/" ? a / b : operator === "%" ? floatModulo(a, b) : floatFloorDivide(a, b);
}

function bigints(operator: Operator, a: bigint, b: bigint): unknown {
  const [left, right] = [bitLength(a), bitLength(b)];
  reserveBits(operator === "*" ? left + right : Math.max(left, right));
  if (operator === "+" || operator === "-") return int(operator === "+" ? a + b : a - b);
  if (operator === "*") return int(a * b);
  if (b === 0n) throw divisionByZero();
  if (operator === "/") {
    const quotient = ratio(a, b);
    if (!Number.isFinite(quotient)) throw new TemplateRuntimeError("The quotient is too large for a float");
    return float(quotient);
  }
  const rest = a % b;
  const floored = rest !== 0n && rest < 0n !== b < 0n ? rest + b : rest;
  return int(operator === "%" ? floored : (a - floored) / b);
}

/** The result of an operator on two numbers, or `undefined` if either is not a number. */
export function calculate(operator: Operator, left: unknown, right: unknown): unknown {
  const a = numeric(left);
  const b = numeric(right);
  if (a === undefined || b === undefined) return undefined;
  if (isFloat(left) || isFloat(right)) return float(floats(operator, toDouble(a), toDouble(b)));
  if (Number.isSafeInteger(a) && Number.isSafeInteger(b)) {
    const result = floats(operator, a as number, b as number);
    if (operator === "/") return float(result);
    if (Math.abs(result) < 2 ** 51 && Math.abs(a as number) < 2 ** 51) return result + 0;
  }
  return bigints(operator, BigInt(a), BigInt(b));
}
