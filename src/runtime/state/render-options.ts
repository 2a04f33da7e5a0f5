// What the options of one render change about the settings of its environment.
import { COUNT, checkOptions, FUNCTION, LOCALE, OBJECT, oneOf, type Rule, type Rules } from "../../support/options.js";
import type { Limits, RenderOptions } from "./public-types.js";
import { DEFAULT_LIMITS, makePolicy, type Policy, Render } from "./render.js";

export const NO_OPTIONS: RenderOptions = {};

export const OUTPUT: Rule = /* @__PURE__ */ oneOf("html", "text");

const RULES: Rules = { locale: LOCALE, limits: OBJECT, onWarning: FUNCTION, output: OUTPUT };

export function checkLimits(limits: Limits): void {
  checkOptions(limits, Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((name) => [name, COUNT])), "limits.");
}

/** The environment's policy, with each limit lowered to the render's where that is the lower one. */
function tightened(policy: Policy, given: Limits): Policy {
  checkLimits(given);
  const limits = { ...policy.limits };
  for (const name of Object.keys(limits) as (keyof Limits)[]) {
    const value = given[name] ?? Infinity;
    if (value >= limits[name]) continue;
    if (name === "sourceSize" || name === "nesting")
      throw new TypeError(`The option "limits.${name}" applies to compiling, so set it on the environment`);
    limits[name] = value;
  }
  return makePolicy({ ...policy, limits }, policy.shared);
}

/** A new render. Throws a `TypeError` for a mistyped option. Unknown keys are left for extensions to read. */
export function startRender(policy: Policy, options: RenderOptions | null | undefined, async: boolean): Render {
  if (typeof options === "function") throw new TypeError("A render takes no callback: await renderAsync() instead");
  let all = options ?? NO_OPTIONS;
  const { locale, limits, onWarning, output } = all;
  if (locale !== undefined || limits !== undefined || onWarning !== undefined || output !== undefined)
    checkOptions({ locale, limits, onWarning, output }, RULES);
  if (locale === undefined && policy.locale !== undefined)
    all = Object.setPrototypeOf({ ...all, locale: policy.locale }, Object.getPrototypeOf(all));
  return new Render(limits ? tightened(policy, limits) : policy, all, async);
}
