import { followContexts } from "../../compiler/context/follow.js";
import { kindOf } from "../../loaders/kinds.js";
import { type Finding, finding } from "../findings.js";
import type { Subject } from "./rule.js";

/** Finds the values that no guard can protect, because the branches before them end in different places. */
export function unknownContexts({ file, templates }: Subject): Finding[] {
  const { name, analysis, isBroken } = file;
  if (isBroken || templates.compiler.escapingOf(name).escaping === "off") return [];
  return followContexts(analysis.tree, kindOf(name), name).unknown.map(({ value }) =>
    finding(
      "unknown-context",
      value,
      "This value may stand in different parts of the HTML, so it is escaped only as text",
      "Close each quote, tag and script in the branch that opens it.",
    ),
  );
}
