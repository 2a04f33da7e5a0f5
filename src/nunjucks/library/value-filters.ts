// The filters of Nunjucks for numbers and for any value.
import { spendText } from "../../runtime/state/limits.js";
import { toText } from "../runtime/text.js";
import { declare, declareNamed, toNumber } from "./declare.js";

function digitsOf(value: unknown): string {
  const text = toText(value);
  spendText(text.length);
  return text;
}

export const abs = declare([], (value: unknown) => Math.abs(toNumber(value)));

/** A half goes up. */
export const round = declare(["precision", "method"], (value: unknown, precision: unknown, method: unknown) => {
  const scale = 10 ** toNumber(precision || 0);
  return Math[method === "ceil" || method === "floor" ? method : "round"](toNumber(value) * scale) / scale;
});

export const int = declareNamed(["default", "base"], (value: unknown, fallback: unknown, base: unknown = 10) => {
  const number = Number.parseInt(digitsOf(value), toNumber(base));
  return Number.isNaN(number) ? fallback : number;
});

export const float = declare(["default"], (value: unknown, fallback: unknown) => {
  const number = Number.parseFloat(digitsOf(value));
  return Number.isNaN(number) ? fallback : number;
});

/** `null` is kept, unless `boolean` asks for every falsy value to be replaced. */
export const fallBack = declare(["value", "boolean"], (value: unknown, fallback: unknown, boolean: unknown) =>
  (boolean ? !value : value === undefined) ? fallback : value,
);
