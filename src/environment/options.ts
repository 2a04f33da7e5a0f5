// The options that both kinds of environment take.

import type { MarkdownOptions } from "../markdown/converter.js";
import type { FunctionDefinition, Limits } from "../runtime/state/public-types.js";
import { DEFAULT_LIMITS, type Hints, makePolicy, type Policy, type Refusals } from "../runtime/state/render.js";
import { checkLimits } from "../runtime/state/render-options.js";
import { BOOLEAN, FUNCTION, LOCALE, OBJECT, oneOf, type Rule, withDefaults } from "../support/options.js";
import type { Extension } from "./extension.js";

/** The key of an option that only Burin's own commands set. */
const REFUSALS = /* @__PURE__ */ Symbol("refusals");

/** Options to spread among those of an environment, which make it refuse more than the language does. */
export function refusing(refusals: Refusals): object {
  return { [REFUSALS]: refusals };
}

/** The options that apply while templates run. Precompiled templates take these alone. */
export interface RuntimeOptions {
  /** What an undefined value allows. Default `"default"`: it prints nothing, and has no attributes. */
  undefined?: "default" | "strict" | "chainable" | "strict-chainable" | "debug";
  /** How `null` prints. By default it is `None`, as in Jinja. With `"empty"` it prints nothing. */
  none?: "default" | "empty";
  /** The language of renders that name none, as a BCP 47 tag such as `"de"` or `"pt-BR"`. */
  locale?: string;
  /** Gets each value before it is printed, and gives the value to print. Like a filter, it may be `{ run, context, raw }`. */
  finalize?: FunctionDefinition;
  /** Custom tags, with their filters, tests and globals. */
  extensions?: readonly Extension[];
  /** Plugins, cache size or converter for Markdown. */
  markdown?: MarkdownOptions;
  /** Bounds on what a template may use. */
  limits?: Limits;
  /** Refuse the methods that change a list or dict, such as `append` and `update`. Default false. */
  immutable?: boolean;
}

export const RUNTIME_RULES: Record<keyof RuntimeOptions, Rule> = {
  undefined: /* @__PURE__ */ oneOf("default", "strict", "chainable", "strict-chainable", "debug"),
  none: /* @__PURE__ */ oneOf("default", "empty"),
  locale: LOCALE,
  finalize: [FUNCTION[0], (value) => FUNCTION[1](value) || FUNCTION[1]((value as { run?: unknown } | null)?.run)],
  extensions: ["an array of extensions, such as [extras()]", (value) => Array.isArray(value) && value.every(OBJECT[1])],
  markdown: OBJECT,
  limits: OBJECT,
  immutable: BOOLEAN,
};

/** `canMeter` is false for precompiled templates whose code does not count steps. */
export function policyOf(options: RuntimeOptions, hints?: Hints, canMeter = true): Policy {
  if (options.limits) checkLimits(options.limits);
  return makePolicy({
    limits: options.limits ? withDefaults(DEFAULT_LIMITS, options.limits) : DEFAULT_LIMITS,
    canMeter,
    undefinedKind: options.undefined ?? "default",
    emptyNone: options.none === "empty",
    locale: options.locale,
    immutable: options.immutable ?? false,
    hints,
    refusals: (options as { [REFUSALS]?: Refusals })[REFUSALS],
  });
}
