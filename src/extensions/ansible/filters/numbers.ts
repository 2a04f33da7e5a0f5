import type { RenderContext } from "../../../runtime/state/public-types.js";
import { float, int } from "../../../runtime/values/values.js";
import { type Declarations, Refusal } from "../signature.js";
import { isGiven, requireNumber, textOf } from "../values.js";

/** The first letters of the units of size. Each is 1,024 times the one before. */
const UNITS = "BKMGTPEZY";

function humanReadable(context: RenderContext, value: unknown, isBits: unknown = false, unit?: unknown): string {
  const size = requireNumber(context, value);
  const fitting = Math.max(
    0,
    [...UNITS].findLastIndex((_, power) => size >= 1024 ** power),
  );
  const power = isGiven(unit) ? Math.max(0, UNITS.indexOf(context.str(unit)[0])) : fitting;
  const [word, letter] = context.truthy(isBits) ? ["bits", "b"] : ["Bytes", "B"];
  const digits = context.filter("format", "%.2f", size / 1024 ** power);
  return `${digits} ${power === 0 ? word : UNITS[power] + letter}`;
}

function humanToBytes(context: RenderContext, value: unknown, defaultUnit?: unknown, isBits: unknown = false): unknown {
  const [, digits, written] = /^\s*(\d*\.?\d*)\s*([a-z]*)/i.exec(textOf(context, value)) ?? [];
  const unit = written || (isGiven(defaultUnit) ? context.str(defaultUnit) : "B");
  const [word, letter] = context.truthy(isBits) ? ["bit", "b"] : ["byte", "B"];
  const power = UNITS.indexOf(unit[0].toUpperCase());
  const isKnown =
    power >= 0 && (unit.length === 1 || unit === UNITS[power] + letter || unit.toLowerCase().includes(word));
  if (!/\d/.test(digits) || !isKnown) {
    throw new Refusal(`cannot read ${context.repr(value)}; write a size such as 10K or 1.5 M${letter}`);
  }
  return int(BigInt(Math.round(Number(digits) * 1024 ** power)));
}

/** The result of a calculation, which Python refuses rather than give NaN or infinity. */
function real(result: number): unknown {
  if (!Number.isFinite(result)) throw new Refusal("has no result for these numbers");
  return float(result);
}

export const NUMBER_FILTERS: Declarations = {
  "human_readable(isbits?, unit?)": humanReadable,
  "human_to_bytes(default_unit?, isbits?)": humanToBytes,
  "pow(y)": (context, x, y) => real(requireNumber(context, x) ** requireNumber(context, y)),
  "log(base?)": (context, value, base = Math.E) => {
    const x = requireNumber(context, value);
    return real(base === 10 ? Math.log10(x) : Math.log(x) / Math.log(requireNumber(context, base)));
  },
  "root(base?)": (context, x, base = 2) => real(requireNumber(context, x) ** (1 / requireNumber(context, base))),
};
