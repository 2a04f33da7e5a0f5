// Python's arithmetic on ints of any size and on floats.
import { TemplateRuntimeError } from "../errors.js";
import { reserveBits, spend } from "./limits.js";
import { float, int, isFloat, numeric } from "./values.js";

export type Operator = "+" | "-" | "*" | "/" | "//" | "%" | "**";

function divisionByZero(): TemplateRuntimeError {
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
function ratio(top: bigint, bottom: bigint, exponent = 0): number {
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

/** The bits after the point of the fixed-point numbers below. */
const POINT = 160n;

/** The natural logarithm of `top / bottom`, which lies between 1 and 2, by the series for atanh. */
function logarithm(top: bigint, bottom: bigint): bigint {
  const step = ((top - bottom) << POINT) / (top + bottom);
  let sum = 0n;
  for (let term = step, odd = 1n; term > 0n; term = (term * step * step) >> (2n * POINT), odd += 2n) sum += term / odd;
  return 2n * sum;
}

/** The float nearest to `a ** b`, for a positive `a` and a result that is in range. */
function nearestPower(a: number, b: number): number {
  spend(400);
  const [[mantissa, exponent], [times, scale]] = [decompose(a), decompose(b)];
  const bits = bitLength(mantissa) - 1;
  const ln2 = logarithm(2n, 1n);
  const log = ((logarithm(mantissa, 1n << BigInt(bits)) + BigInt(bits + exponent) * ln2) * times) << BigInt(scale);
  let sum = 0n;
  for (let term = 1n << POINT, n = 1n; term !== 0n; term = (term * (log % ln2)) / (n++ << POINT)) sum += term;
  return ratio(sum, 1n << POINT, Number(log / ln2));
}

function floatPower(a: number, b: number): number {
  if (a === 1 || (a === -1 && Math.abs(b) === Infinity)) return 1;
  if (a === 0 && b < 0 && b !== -Infinity) throw divisionByZero();
  if (!Number.isFinite(a) || !Number.isFinite(b)) return a ** b;
  if (a < 0 && !Number.isInteger(b)) throw new TemplateRuntimeError("The power would be a complex number");
  let result = b === 0.5 ? Math.sqrt(a + 0) : a ** b;
  // V8's pow is often one bit off where C's gives the nearest float, as in `10 ** -5` and `0.5 ** 1.5`.
  if (Number.isInteger(b) && Math.abs(b) <= 1100 && a !== 0) {
    const [mantissa, exponent] = decompose(a);
    reserveBits(bitLength(mantissa) * Math.abs(b));
    const whole = mantissa ** BigInt(Math.abs(b));
    result = b < 0 ? ratio(1n, whole, exponent * b) : ratio(whole, 1n, exponent * b);
  } else if (a !== 0 && b !== 0.5 && result !== 0 && Number.isFinite(result)) {
    result = Math.sign(result) * nearestPower(Math.abs(a), b);
  }
  if (!Number.isFinite(result)) throw new TemplateRuntimeError("The power is too large for a float");
  return result;
}

function floats(operator: Operator, a: number, b: number): number {
  if (operator === "+") return a + b;
  if (operator === "-") return a - b;
  if (operator === "*") return a * b;
  if (operator === "**") return floatPower(a, b);
  if (b === 0) throw divisionByZero();
  return operator === "/" ? a / b : operator === "%" ? floatModulo(a, b) : floatFloorDivide(a, b);
}

function bigints(operator: Operator, a: bigint, b: bigint): unknown {
  if (operator === "**") {
    if (a >= -1n && a <= 1n) return int(a ** (b > 2n ? 2n - (b % 2n) : b));
    reserveBits(Math.min(bitLength(a), Math.log2(Math.abs(Number(a)))) * Number(b));
    return int(a ** b);
  }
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
  if (isFloat(left) || isFloat(right) || (operator === "**" && b < 0)) {
    return float(floats(operator, toDouble(a), toDouble(b)));
  }
  if (operator !== "**" && Number.isSafeInteger(a) && Number.isSafeInteger(b)) {
    const result = floats(operator, a as number, b as number);
    if (operator === "/") return float(result);
    if (Math.abs(result) < 2 ** 51 && Math.abs(a as number) < 2 ** 51) return result + 0;
  }
  return bigints(operator, BigInt(a), BigInt(b));
}
