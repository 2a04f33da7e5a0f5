import type { RenderContext } from "../../runtime/state/public-types.js";
import type { Declarations } from "./signature.js";
import { isSequence, isText, membership, requireEntries, requireText } from "./values.js";

function isSubset(context: RenderContext, part: unknown, whole: unknown): boolean {
  return context.items(part).every(membership(context, context.items(whole)));
}

function isTruthy(context: RenderContext, value: unknown, convertBool: unknown = false): boolean {
  const saysNo = context.truthy(convertBool) && isText(value) && /^\s*(?:n|no|off|0|f|false)\s*$/i.test(String(value));
  return !saysNo && context.truthy(value);
}

/** Whether the registered result of a task has a flag set. */
function hasFlag(context: RenderContext, result: unknown, flag: string): boolean {
  return context.truthy(new Map(requireEntries(context, result)).get(flag) ?? false);
}

/** The result of a task with a loop has changed if any of its turns has. */
function isChanged(context: RenderContext, result: unknown): boolean {
  const fields = new Map(requireEntries(context, result));
  const turns = fields.get("results");
  if (fields.has("changed") || !isSequence(context, turns)) return hasFlag(context, result, "changed");
  return context.items(turns).some((turn) => hasFlag(context, turn, "changed"));
}

/** The same test under each of its names. */
function named(names: string, run: Declarations[string], params = ""): Declarations {
  return Object.fromEntries(names.split(" ").map((name) => [`${name}(${params})`, run]));
}

export const TESTS: Declarations = {
  ...named("subset issubset", isSubset, "b"),
  ...named("superset issuperset", (context, whole, part) => isSubset(context, part, whole), "b"),
  "contains(value)": (context, container, item) => membership(context, container)(item),
  "any()": (context, items) => context.items(items).some(context.truthy),
  "all()": (context, items) => context.items(items).every(context.truthy),
  "truthy(convert_bool?)": isTruthy,
  "falsy(convert_bool?)": (context, value, convertBool) => !isTruthy(context, value, convertBool),
  ...named("nan isnan", (_, value) => Number.isNaN(value)),
  ...named("abs is_abs", (context, path) => requireText(context, path).startsWith("/")),
  ...named("failed failure", (context, result) => hasFlag(context, result, "failed")),
  ...named("succeeded success successful", (context, result) => !hasFlag(context, result, "failed")),
  ...named("skipped skip", (context, result) => hasFlag(context, result, "skipped")),
  ...named("changed change", isChanged),
};
