// Checking an environment's options.

import { didYouMean } from "../errors/suggest.js";
import type { MarkdownOptions } from "../markdown/converter.js";
import type { Limits, UserFunction } from "../runtime/state/public-types.js";
import { DEFAULT_LIMITS, type Hints, type Policy } from "../runtime/state/render.js";
import type { Extension } from "./extension.js";

/** The options that apply while templates run. Precompiled templates take these alone. */
export interface RuntimeOptions {
  /** What an undefined value allows. Default `"default"`: it prints nothing, and has no attributes. */
  undefined?: "default" | "strict" | "chainable" | "debug";
  /** Gets each value before it is printed, and gives the value to print. */
  finalize?: UserFunction;
  /** Custom tags, with their filters, tests and globals. */
  extensions?: readonly Extension[];
  /** Plugins, cache size or converter for Markdown. */
  markdown?: MarkdownOptions;
  /** Bounds on what a template may use. */
  limits?: Limits;
  /** Refuse the methods that change a list or dict, such as `append` and `update`. Default false. */
  immutable?: boolean;
}

/** What an option must be, in words, and the test for that. */
export type Rule = readonly [expected: string, test: (value: unknown) => boolean];

export const BOOLEAN: Rule = ["true or false", (value) => typeof value === "boolean"];
export const OBJECT: Rule = [
  "an object",
  (value) => typeof value === "object" && value !== null && !Array.isArray(value),
];
const COUNT: Rule = ["a number that is not negative", (value) => typeof value === "number" && value >= 0];

export const RUNTIME_RULES: Record<keyof RuntimeOptions, Rule> = {
  undefined: [
    '"default", "strict", "chainable" or "debug"',
    (value) => ["default", "strict", "chainable", "debug"].includes(value as string),
  ],
  finalize: ["a function", (value) => typeof value === "function"],
  extensions: ["an array of extensions, such as [extras()]", (value) => Array.isArray(value) && value.every(OBJECT[1])],
  markdown: OBJECT,
  limits: OBJECT,
  immutable: BOOLEAN,
};

/** Throws a `TypeError` that names an unknown or mistyped option. `undefined` counts as not given. */
export function checkOptions(options: object, rules: Record<string, Rule>, prefix = ""): void {
  if (!OBJECT[1](options)) throw new TypeError("The options must be an object");
  if (typeof (options as { load?: unknown }).load === "function")
    throw new TypeError("A loader goes in the options: { loader }");
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name)) {
      const known = Object.keys(rules);
      throw new TypeError(
        `There is no option "${prefix}${name}". ${didYouMean(name, known) ?? `There are: ${known.join(", ")}.`}`,
      );
    }
    const [expected, test] = rules[name];
    if (value !== undefined && !test(value)) throw new TypeError(`The option "${prefix}${name}" must be ${expected}`);
  }
}

/** The defaults, with every option that is given laid over them. */
export function withDefaults<T extends object>(defaults: T, options: Partial<T>): T {
  const merged = { ...defaults };
  for (const name in defaults) merged[name] = options[name] ?? defaults[name];
  return merged;
}

/** Made by one literal, as a spread would give each environment a shape of its own, and slow every check of a limit. */
export function policyOf(options: RuntimeOptions, hints?: Hints): Policy {
  let limits = DEFAULT_LIMITS;
  if (options.limits) {
    checkOptions(options.limits, Object.fromEntries(Object.keys(limits).map((name) => [name, COUNT])), "limits.");
    limits = withDefaults(limits, options.limits);
  }
  return {
    limits,
    metered: limits.steps !== Infinity || limits.milliseconds !== Infinity,
    undefinedKind: options.undefined ?? "default",
    immutable: options.immutable ?? false,
    hints,
  };
}
