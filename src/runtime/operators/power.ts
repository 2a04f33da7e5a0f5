// Python's `**`. It stands apart from the other operators, so that a bundle holds it only if a template uses it.
import { TemplateRuntimeError } from "../../errors/errors.js";
import { reserveBits, spend } from "../state/limits.js";
import { bitLength, decompose, divisionByZero, ratio, toDouble } from "../values/numbers.js";
import { float, int, isFloat, numeric } from "../values/values.js";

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

function intPower(a: bigint, b: bigint): bigint {
  if (a >= -1n && a <= 1n) return a ** (b > 2n ? 2n - (b % 2n) : b);
  reserveBits(Math.min(bitLength(a), Math.log2(Math.abs(Number(a)))) * Number(b));
  return a ** b;
}

/** `left ** right`, or `undefined` if either is not a number. */
export function raise(left: unknown, right: unknown): unknown {
  const a = numeric(left);
  const b = numeric(right);
  if (a === undefined || b === undefined) return undefined;
  if (isFloat(left) || isFloat(right) || b < 0) return float(floatPower(toDouble(a), toDouble(b)));
  return int(intPower(BigInt(a), BigInt(b)));
}
