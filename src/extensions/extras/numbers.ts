// Filters that write numbers and amounts of money as a locale does.
import { TemplateRuntimeError } from "../../errors/errors.js";
import type { RenderContext } from "../../runtime/state/public-types.js";
import { isMissing, scanned, wholeNumber } from "./arguments.js";
import { DEFAULT_LOCALE, intlFormat, localeOf } from "./locale.js";

/** The most that `Intl` takes in Node 20. */
const MOST_DIGITS = 20;
const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d{1,3})?$/i;
const NOT_FINITE = /* @__PURE__ */ new Map([
  ["inf", Infinity],
  ["-inf", -Infinity],
  ["nan", Number.NaN],
]);

function written(
  context: RenderContext,
  value: unknown,
  digits: unknown,
  locale: unknown,
  style?: Intl.NumberFormatOptions,
): string {
  const places = isMissing(context, digits) ? undefined : wholeNumber(context, digits, "The number of digits");
  if (places !== undefined && places > MOST_DIGITS) {
    throw new TemplateRuntimeError(`The number of digits can be at most ${MOST_DIGITS}, not ${places}`);
  }
  if (isMissing(context, value)) return context.str(value ?? "");
  // `Intl` reads digits exactly, so that neither a big integer nor a price from a database passes through a float.
  const text = scanned(context, value).trim();
  const amount = NOT_FINITE.get(text) ?? (DECIMAL.test(text) ? (text as `${number}`) : undefined);
  if (amount === undefined) throw new TemplateRuntimeError(`${context.repr(value).slice(0, 60)} is not a number`);
  const options = { ...style, signDisplay: "negative", minimumFractionDigits: places, maximumFractionDigits: places };
  const tag = localeOf(context, locale) ?? DEFAULT_LOCALE;
  return intlFormat(context, Intl.NumberFormat, tag, options as Intl.NumberFormatOptions).format(amount);
}

/** A number with the locale's separators, and exactly `digits` decimals if that is given, or else up to three. */
export function number(context: RenderContext, value: unknown, digits?: unknown, locale?: unknown): string {
  return written(context, value, digits, locale);
}

/** An amount in the currency with this ISO code, with the decimals that are usual for it unless `digits` is given. */
export function currency(
  context: RenderContext,
  value: unknown,
  code: unknown,
  digits?: unknown,
  locale?: unknown,
): string {
  const letters = isMissing(context, code) ? "" : context.str(code);
  if (!/^[a-z]{3}$/i.test(letters)) {
    const given = letters && `, not ${context.repr(letters.slice(0, 60))}`;
    throw new TemplateRuntimeError(`currency needs a code of three letters${given}`, {
      hint: 'Write price|currency("EUR").',
    });
  }
  return written(context, value, digits, locale, { style: "currency", currency: letters });
}
