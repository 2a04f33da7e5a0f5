// The filters of Nunjucks for numbers and for any value.
import { spendText } from "../../runtime/state/limits.js";
import { refuseNonNumber } from "../../runtime/values/arguments.js";
import { toText } from "../runtime/text.js";
import { declare, declareNamed, toNumber } from "./declare.js";

/** `isPlain` says that the filter has no default and reads decimals. */
function digitsOf(filter: string, value: unknown, isPlain: boolean): string {
  const text = toText(value);
  spendText(text.length);
  if (isPlain && (Number.isNaN(Number(text)) || text.trim() === "")) refuseNonNumber(filter, value);
  return text;
}

/**
 * The number without its sign.
 * @example {{ -3 | abs }} => 3
 */
export const abs = declare([], (value: unknown) => Math.abs(toNumber(value)));

/**
 * The number with `precision` decimals. A half goes up, unless `method` is `"floor"` or `"ceil"`.
 * @example {{ 2.5 | round }} => 3
 */
export const round = declare(["precision", "method"], (value: unknown, precision: unknown, method: unknown) => {
  const scale = 10 ** toNumber(precision || 0);
  return Math[method === "ceil" || method === "floor" ? method : "round"](toNumber(value) * scale) / scale;
});

/**
 * The whole number at the start of a text, or else `default`.
 * @example {{ "12px" | int }} => 12
 */
export const int = declareNamed(["default", "base"], (value: unknown, fallback: unknown, base: unknown = 10) => {
  const number = Number.parseInt(digitsOf("int", value, fallback === undefined && base === 10), toNumber(base));
  return Number.isNaN(number) ? fallback : number;
});

/**
 * The number at the start of a text, or else `default`.
 * @example {{ "1.5em" | float }} => 1.5
 */
export const float = declare(["default"], (value: unknown, fallback: unknown) => {
  const number = Number.parseFloat(digitsOf("float", value, fallback === undefined));
  return Number.isNaN(number) ? fallback : number;
});

/**
 * `value` in the place of an undefined value. `null` is kept, unless `boolean` asks to replace all that is falsy.
 * @example {{ missing | default("none") }} => none
 */
export const fallBack = declare(["value", "boolean"], (value: unknown, fallback: unknown, boolean: unknown) =>
  (boolean ? !value : value === undefined) ? fallback : value,
);
