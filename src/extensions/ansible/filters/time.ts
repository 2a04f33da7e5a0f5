// Ansible shows times in the zone of the machine that it runs on, unless it is asked for UTC.
import { strftime } from "../../../runtime/operators/strftime.js";
import type { RenderContext } from "../../../runtime/state/public-types.js";
import { NaiveDate } from "../../../runtime/values/values.js";
import { type Declarations, Refusal } from "../signature.js";
import { isGiven, requireText } from "../values.js";

/** What this machine's clock shows at a moment, with no zone. */
export function onLocalClock(moment: Date): NaiveDate {
  return new NaiveDate(moment.getTime() - moment.getTimezoneOffset() * 60_000);
}

/** The global function `now`: the time on the clock, with no zone, or that as text in a format. */
export function now(context: RenderContext, utc: unknown = false, format?: unknown): Date | string {
  const clock = context.truthy(utc) ? new NaiveDate(Date.now()) : onLocalClock(new Date());
  return isGiven(format) ? strftime(clock, context.str(format)) : clock;
}

export const TIME_FILTERS: Declarations = {
  "strftime(second?, utc?)": (context, format, second, utc = false) => {
    const moment = isGiven(second) ? new Date(Number(context.str(second)) * 1000) : new Date();
    if (Number.isNaN(moment.getTime())) throw new Refusal(`needs seconds since 1970, not ${context.repr(second)}`);
    const zone = context.truthy(utc) ? "UTC" : new Intl.DateTimeFormat().resolvedOptions().timeZone;
    return strftime(moment, requireText(context, format), zone);
  },
};
