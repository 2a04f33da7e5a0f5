// Finds the locale of a filter, and keeps the formats of `Intl`, which are slow to make.
import { TemplateRuntimeError } from "../../errors/errors.js";
import type { RenderContext } from "../../runtime/state/public-types.js";
import { LOCALE } from "../../support/options.js";
import { isMissing } from "./arguments.js";

/** The locale of `number`, `currency` and the named date formats when there is no other. It is never the machine's. */
export const DEFAULT_LOCALE = "en";

const MOST_FORMATS = 500;
const STEPS_TO_MAKE = 2000;
const STEPS_TO_USE = 50;
const formats = /* @__PURE__ */ new Map<string, unknown>();

/** The locale that a filter was given, or else the render's. gettext's spelling, as in `pt_BR`, is accepted. */
export function localeOf(context: RenderContext, given: unknown): string | undefined {
  if (isMissing(context, given)) return context.options.locale;
  const tag = context.str(given).slice(0, 100).replaceAll("_", "-");
  const [expected, isLocale] = LOCALE;
  if (isLocale(tag)) return tag;
  throw new TemplateRuntimeError(`The locale must be ${expected}, not ${context.repr(tag)}`);
}

/** One of the formats of `Intl`. A language that `Intl` does not know gets English. */
export function intlFormat<Format, Options>(
  context: RenderContext,
  kind: new (locales: string[], options: Options) => Format,
  locale: string,
  options: NoInfer<Options>,
): Format {
  const key = `${kind.name} ${locale} ${JSON.stringify(options)}`;
  context.spend(formats.has(key) ? STEPS_TO_USE : STEPS_TO_MAKE);
  if (!formats.has(key)) {
    if (formats.size >= MOST_FORMATS) formats.clear();
    formats.set(key, new kind([locale, DEFAULT_LOCALE], options));
  }
  return formats.get(key) as Format;
}
