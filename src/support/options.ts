// Checking an object of options against a table of rules.
import { didYouMean } from "../errors/suggest.js";

/** What an option must be, in words, and the test for that. */
export type Rule = readonly [expected: string, test: (value: unknown) => boolean];

export type Rules = Readonly<Record<string, Rule>>;

export const BOOLEAN: Rule = ["true or false", (value) => typeof value === "boolean"];
export const FUNCTION: Rule = ["a function", (value) => typeof value === "function"];
export const TEXT: Rule = ["a string that is not empty", (value) => typeof value === "string" && value !== ""];
export const COUNT: Rule = ["a number that is not negative", (value) => typeof value === "number" && value >= 0];
export const OBJECT: Rule = [
  "an object",
  (value) => typeof value === "object" && value !== null && !Array.isArray(value),
];
export const LOCALE: Rule = ['a BCP 47 language tag, such as "de" or "pt-BR"', isLocale];

/** Asking `Intl` takes longer than a short render, so the last tag that passed is remembered. */
let lastLocale = "en";

function isLocale(value: unknown): boolean {
  if (typeof value !== "string") return false;
  try {
    if (value !== lastLocale) Intl.getCanonicalLocales(value);
    lastLocale = value;
    return true;
  } catch {
    return false;
  }
}

/** The rule for an option that is one of a few strings. */
export function oneOf(...choices: string[]): Rule {
  const quoted = choices.map((choice) => JSON.stringify(choice));
  return [`${quoted.slice(0, -1).join(", ")} or ${quoted.at(-1)}`, (value) => choices.includes(value as string)];
}

/**
 * The first option that breaks the rules, for a caller that words its own error. `expected` says what the option
 * must be, and is absent if there is no such option. A value of `undefined` counts as not given.
 */
export function findWrongOption(options: object, rules: Rules): { name: string; expected?: string } | undefined {
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name)) return { name };
    const [expected, test] = rules[name];
    if (value !== undefined && !test(value)) return { name, expected };
  }
  return undefined;
}

/** Throws a `TypeError` that names an unknown or mistyped option. `prefix` goes before the name, as in "limits.". */
export function checkOptions(options: object, rules: Rules, prefix = ""): void {
  if (!OBJECT[1](options)) throw new TypeError("The options must be an object");
  if (typeof (options as { load?: unknown }).load === "function")
    throw new TypeError("A loader goes in the options: { loader }");
  const wrong = findWrongOption(options, rules);
  if (!wrong) return;
  if (wrong.expected) throw new TypeError(`The option "${prefix}${wrong.name}" must be ${wrong.expected}`);
  const known = Object.keys(rules);
  const hint = didYouMean(wrong.name, known) ?? `There are: ${known.join(", ")}.`;
  throw new TypeError(`There is no option "${prefix}${wrong.name}". ${hint}`);
}

/** The defaults, with every option that is given laid over them. */
export function withDefaults<T extends object>(defaults: T, options: Partial<T>): T {
  const merged = { ...defaults };
  for (const name in defaults) merged[name] = options[name] ?? defaults[name];
  return merged;
}
