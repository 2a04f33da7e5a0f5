import type { Extension } from "../../environment/extension.js";
import type { FunctionOptions, UserFunction } from "../../runtime/state/public-types.js";
import { date, timesince } from "./dates.js";
import { debugFilter, debugVariables } from "./debug.js";
import { currency, number } from "./numbers.js";
import { regexReplace } from "./regex-replace.js";
import { linebreaks, nl2br, pluralize, slugify, yesno } from "./text.js";
import { truncatechars, truncatewords } from "./truncate.js";

/** The filters take raw values, so that `2.0` stays a float and the error for an undefined value can name it. */
function raw(run: UserFunction, ...params: string[]): FunctionOptions & { run: UserFunction } {
  return { run, params, context: true, raw: true };
}

/** Filters that Jinja lacks and many sites need, and the `{% debug %}` tag. */
export function extras(): Extension {
  return {
    name: "extras",
    filters: {
      nl2br: raw(nl2br),
      linebreaks: raw(linebreaks),
      date: { ...raw(date, "format", "zone", "locale"), uses: ["default"] },
      timesince: { ...raw(timesince, "now", "units", "locale"), uses: ["default"] },
      number: { ...raw(number, "digits", "locale"), uses: ["default"] },
      currency: { ...raw(currency, "code", "digits", "locale"), uses: ["default"] },
      truncatechars: { ...raw(truncatechars, "length", "end"), uses: ["length"] },
      truncatewords: raw(truncatewords, "count", "end"),
      yesno: raw(yesno, "yes", "no", "maybe"),
      pluralize: { ...raw(pluralize, "singular", "plural"), uses: ["default", "length"] },
      slugify: { ...raw(slugify, "allow_unicode"), uses: ["striptags"] },
      regex_replace: raw(regexReplace, "pattern", "replacement", "ignorecase", "multiline", "count"),
      debug: raw(debugFilter),
    },
    tags: { debug: ({ build }) => build.output(build.call("extras.debug")) },
    helpers: { "extras.debug": raw(debugVariables) },
  };
}
