// The Python functions that a config names to make slugs.
import type { SlugRule } from "../../model/slug-rules.js";
import { tableOf, textOf, withoutMissing } from "../loose-values.js";

/** The rule of the function that a setting names, or nothing if that is Python code which is not known. */
export function slugRuleOf(named: unknown, between?: unknown): SlugRule | undefined {
  const { python = "toc.slugify", case: letterCase, percent_encode: isEncoded } = tableOf(named);
  const [module, name] = String(python).split(".").slice(-2);
  const separator = textOf(between) ?? "-";
  if (module === "toc") return { style: "markdown", separator, keepsUnicode: name === "slugify_unicode" };
  if (module !== "slugs") return undefined;
  // The older functions, such as `uslugify_cased` and `gfm_encoded`, have their settings in their names.
  const isAscii = name.startsWith("gfm") || letterCase === "lower-ascii";
  const isLowered = name === "slugify" ? letterCase === "lower" || letterCase === "fold" : !name.includes("cased");
  const lowers = isAscii ? ("ascii" as const) : isLowered ? ("all" as const) : undefined;
  return {
    style: "pymdownx",
    separator,
    isEncoded: isEncoded === true || name.endsWith("encoded"),
    ...withoutMissing({ lowers }),
  };
}
