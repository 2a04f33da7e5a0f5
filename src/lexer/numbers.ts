// Python's number literals: `1_000`, `0x1f`, `0o17`, `0b1`, `1.5`, `1e-3`.
import { DOT, isDigit, MINUS, PLUS, UNDERSCORE } from "./chars.js";
import type { Token } from "./token.js";

/** CPython refuses longer integer literals too, as converting them takes more than linear time. */
export const MOST_DIGITS = 4300;

const LOWER_CASE = 0x20;

function isDigitOf(code: number, radix: number): boolean {
  if (isDigit(code)) return code - 0x30 < radix;
  return radix === 16 && (code | LOWER_CASE) >= 0x61 && (code | LOWER_CASE) <= 0x66;
}

/** The end of a run of digits, each of which may follow one underscore. */
function digitsEnd(text: string, at: number, radix: number): number {
  for (let end = at; ; ) {
    const digit = text.charCodeAt(end) === UNDERSCORE ? end + 1 : end;
    if (!isDigitOf(text.charCodeAt(digit), radix)) return end;
    end = digit + 1;
  }
}

/** The end of the fraction and exponent that follow the whole part, or `at` if there are none. */
function floatEnd(text: string, at: number): number {
  let end = at;
  if (text.charCodeAt(end) === DOT && isDigit(text.charCodeAt(end + 1))) end = digitsEnd(text, end + 1, 10);
  if ((text.charCodeAt(end) | LOWER_CASE) !== 0x65) return end;
  const sign = text.charCodeAt(end + 1);
  const exponent = sign === PLUS || sign === MINUS ? end + 2 : end + 1;
  return isDigit(text.charCodeAt(exponent)) ? digitsEnd(text, exponent, 10) : end;
}

/** After a leading zero comes a radix letter with its digits, or only more zeros. */
function zeroLedEnd(text: string, start: number): number {
  const letter = text.charCodeAt(start + 1) | LOWER_CASE;
  const radix = letter === 0x78 ? 16 : letter === 0x6f ? 8 : letter === 0x62 ? 2 : 0;
  const end = digitsEnd(text, start + 2, radix);
  return end > start + 2 ? end : digitsEnd(text, start, 1);
}

/** The number that starts with the digit at `start`, or `undefined` for an integer with too many digits. */
export function readNumber(text: string, start: number): Token | undefined {
  const whole = digitsEnd(text, start, 10);
  // In `row.0.1` each number is a subscript.
  const fraction = text.charCodeAt(start - 1) === DOT ? whole : floatEnd(text, whole);
  const end = fraction === whole && text.charCodeAt(start) === 0x30 ? zeroLedEnd(text, start) : fraction;
  const spelling = text.slice(start, end);
  const digits = spelling.includes("_") ? spelling.replaceAll("_", "") : spelling;
  const value = Number(digits);
  if (fraction > whole) return { type: "float", word: "", value, start, end };
  if (digits.length > MOST_DIGITS) return undefined;
  return { type: "integer", word: "", value: Number.isSafeInteger(value) ? value : BigInt(digits), start, end };
}
