// Which function of the runtime each operator, dot and call goes to.
import type { Compare, Expression } from "../../parser/ast.js";
import { findMethod } from "../../runtime/calls/methods.js";
import { inlineAccess } from "../../runtime/values/sandbox.js";
import type { Known } from "./settings.js";

export const ARITHMETIC = {
  "+": "add",
  "-": "subtract",
  "*": "multiply",
  "/": "divide",
  "//": "floorDivide",
  "%": "modulo",
  "**": "power",
} as const;

export const COMPARISONS = {
  "==": "equals",
  "!=": "equals",
  "<": "less",
  "<=": "lessOrEqual",
  ">": "greater",
  ">=": "greaterOrEqual",
  in: "isIn",
  "not in": "isIn",
} as const;

/** A longer chain of operators runs as a sequence, so that it nests no deeper than the template. */
export const LONGEST_NESTED_CHAIN = 4;

/** How async code waits for the items that one comparison of a chain looks into. Beside a literal, only `in` does. */
export function waitingFor({ first, rest }: Compare, index: number): "isInLater" | "patiently" | undefined {
  const { operator, operand } = rest[index];
  if (operator.endsWith("in")) return "isInLater";
  return [rest[index - 1]?.operand ?? first, operand].some(({ type }) => type === "Literal") ? undefined : "patiently";
}

/**
 * From which objects a property may be loaded without asking the accessor, and whether a dict has a method of that
 * name. Such a load stands only if it finds data: what built-in prototypes have is a function or has a known name.
 */
export function directAccess(name: string): { from: ReturnType<typeof inlineAccess>; isMethod: boolean } {
  return { from: /^[\p{L}_]/u.test(name) ? inlineAccess(name) : "none", isMethod: findMethod({}, name) !== undefined };
}

/** What a callee must find in its context: the local variables if it is known to read them, and more for Markdown. */
export function contextNeeded(callee: Expression, known: Known): "locals" | "markdown" | undefined {
  if (callee.type === "Helper") return known.readsContext("helper", callee.name) ? "locals" : undefined;
  if (callee.type !== "Name") return undefined;
  if (callee.name === "markdown") return "markdown";
  return known.readsContext("global", callee.name) ? "locals" : undefined;
}
