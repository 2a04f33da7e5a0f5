// Reading numbers from text, as Python's `int` and `float` do. Text that is no number gives `undefined`.
import { reserveBits, spendText } from "../runtime/state/limits.js";
import { SPACE, strip } from "../runtime/values/strings.js";
import { int } from "../runtime/values/values.js";
import { changeInPieces, replaceEach } from "./text-builder.js";

const MOST_DIGITS = 4300;
const PREFIX_BASES: Record<string, number | undefined> = { "0b": 2, "0o": 8, "0x": 16 };

/** Digits of any script become ASCII, and the white space at both ends goes. */
function normalize(text: string): string {
  spendText(text.length);
  let ascii = text;
  if (/[^\t-~]/.test(text)) {
    const digit = /\p{Nd}/u;
    ascii = replaceEach(text, new RegExp(`(?![\\0-~])[\\p{Nd}${SPACE}]`, "gu"), (char) => {
      if (!digit.test(char)) return " ";
      // Unicode lays out each script's digits from zero to nine.
      let below = 0;
      while (digit.test(String.fromCodePoint((char.codePointAt(0) as number) - below - 1))) below++;
      return `${below % 10}`;
    });
  }
  return strip(ascii, " \t\n\v\f\r");
}

function withoutUnderscores(text: string): string {
  return text.includes("_") ? changeInPieces(text, (piece) => piece.replaceAll("_", "")) : text;
}

export function parseFloatText(text: string): number | undefined {
  if (/^-?\d{1,20}(?:\.\d{1,20})?$/.test(text)) return Number(text);
  const written = normalize(text);
  if (/(?<!\d)_|_(?!\d)/.test(written)) return undefined;
  const plain = withoutUnderscores(written);
  if (/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(plain)) return Number(plain);
  if (/^[+-]?inf(?:inity)?$/i.test(plain)) return plain[0] === "-" ? -Infinity : Infinity;
  return /^[+-]?nan$/i.test(plain) ? Number.NaN : undefined;
}

function digitsValue(digits: string, base: number): bigint | undefined {
  const bits = Math.log2(base);
  if (Number.isInteger(bits)) {
    reserveBits(digits.length * bits);
    const binary = (digit: string): string => Number.parseInt(digit, base).toString(2).padStart(bits, "0");
    return BigInt(`0b${replaceEach(digits, /./g, binary)}`);
  }
  // Python refuses longer text in the bases that take quadratic time.
  if (digits.length > MOST_DIGITS) return undefined;
  reserveBits(digits.length * bits);
  let value = 0n;
  for (const digit of digits) value = value * BigInt(base) + BigInt(Number.parseInt(digit, base));
  return value;
}

/** With base 0, a prefix such as `0x` gives the base. */
export function parseIntText(text: string, base: number): number | bigint | undefined {
  if (base === 10 && /^-?\d{1,15}$/.test(text)) return Number(text) + 0;
  if (base !== 0 && (base < 2 || base > 36)) return undefined;
  const signed = normalize(text);
  let body = signed.replace(/^[+-]/, "");
  const implied = PREFIX_BASES[body.slice(0, 2).toLowerCase()];
  const radix = base || (implied ?? 10);
  if (implied === radix) body = body.slice(body[2] === "_" ? 3 : 2);
  else if (base === 0 && body[0] === "0" && /[^0_]/.test(body)) return undefined;
  const allowed = radix <= 10 ? `0-${radix - 1}` : `0-9a-${(radix - 1).toString(36)}`;
  if (new RegExp(`^$|^_|_$|__|[^_${allowed}]`, "i").test(body)) return undefined;
  const value = digitsValue(withoutUnderscores(body), radix);
  return value === undefined ? undefined : int(signed[0] === "-" ? -value : value);
}
