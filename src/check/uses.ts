// What a template does with a value, which decides whether it matters that the value is undefined.
import type { Node } from "../parser/ast.js";
import type { TemplateFile } from "./file.js";

/**
 * - "needed": it is called, or a part of it is read, which fails.
 * - "used": it is printed, looped over or filtered, which gives nothing unless the render is strict.
 * - "passed": it is handed on, as an argument, an item or the value of a `set`.
 * - "tested": it decides a condition.
 * - "checked": the template asks whether it is defined, or gives a default.
 */
export type Use = "needed" | "used" | "passed" | "tested" | "checked";

const CHECKS = /^(defined|undefined|default|d)$/;

/** With `chainable`, the environment lets a part of an undefined value be read, and that is undefined too. */
export function useOf(file: TemplateFile, node: Node, chainable: boolean): Use {
  const parent = file.parentOf(node);
  switch (parent?.type) {
    case "Attribute":
    case "Item":
    case "Slice":
      if (parent.object !== node) return "used";
      return chainable ? useOf(file, parent, chainable) : "needed";
    case "Call":
      return parent.callee === node ? "needed" : "passed";
    case "Filter":
    case "Test":
      if (CHECKS.test(parent.name)) return parent.value === node ? "checked" : "passed";
      if (parent.type === "Test") return "tested";
      // `{% if items|length %}` is a way to ask for something optional.
      return useOf(file, parent, false) === "tested" ? "tested" : "used";
    case "If":
    case "Compare":
      return "tested";
    case "Unary":
      return parent.operator === "not" ? "tested" : "needed";
    case "For":
      return parent.test === node ? "tested" : "used";
    case "Conditional":
      return parent.test === node ? "tested" : useOf(file, parent, chainable);
    case "Logical":
      return parent.operands.at(-1) === node ? useOf(file, parent, chainable) : "tested";
    case "Assign":
    case "With":
    case "List":
    case "Tuple":
    case "Dict":
    case "Macro":
      return "passed";
    default:
      return "used";
  }
}
