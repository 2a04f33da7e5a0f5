// A `set` in a loop lasts for one turn, which surprises those who read the variable after the loop.
import type { Frame, Variable } from "../../compiler/analyze/analysis.js";
import { positionOf } from "../../errors/report.js";
import type { Name, Node } from "../../parser/ast.js";
import { excludeEachOther } from "../branches.js";
import type { TemplateFile } from "../file.js";
import { type Finding, finding } from "../findings.js";
import type { Subject } from "./rule.js";

/** The macro, block or template that a node runs in. */
function ownerOf(file: TemplateFile, node: Node): Node | undefined {
  return file.around(node).find(({ type }) => type === "Macro" || type === "Block" || type === "Root");
}

/** The first read after a loop that looks as if it got the loop's value: nothing has set the name in between. */
function readAfter(file: TemplateFile, { node: loop }: Frame, name: string): Name | undefined {
  return file.all("Name").find((read) => {
    const variable = read.name === name && read.start >= loop.end ? file.variableOf(read) : undefined;
    if (!variable || variable.writes.some(({ start, by }) => start >= loop.end && by.start < read.start)) return false;
    return ownerOf(file, read) === ownerOf(file, loop) && !excludeEachOther(file, loop, read);
  });
}

/**
 * Whether the loop only borrows the name: it uses a value that it made afresh, and the variable outside holds
 * something else, being a parameter or data that was read before.
 */
function isBorrowed({ reads, writes, frame }: Variable, outer: Variable): boolean {
  const isFresh = reads.length > 0 && reads.every(({ start }) => start >= writes[0].by.end);
  const wasRead = outer.reads.some(({ start }) => start < frame.node.start);
  return isFresh && (outer.start === "parameter" || (wasRead && !outer.assigned));
}

export function* setsInLoops({ file }: Subject): Iterable<Finding> {
  if (file.isBroken) return;
  for (const frame of file.frames) {
    if (frame.kind !== "loop") continue;
    for (const variable of frame.variables.values()) {
      const { name, start, writes } = variable;
      const write = writes.find(({ by }) => by.type === "Assign" || by.type === "AssignBlock");
      // `{% set _ = list.append(item) %}` is written for its effect.
      if (!write || start === "parameter" || name === "_") continue;
      const read = readAfter(file, frame, name);
      if (!read || isBorrowed(variable, file.variableOf(read) as Variable)) continue;
      const { line } = positionOf(file.source, read.start);
      const reason = `"${name}" is set inside a loop, so line ${line}, after the loop, does not see this value`;
      const hint = `Write {% set ns = namespace(${name}=...) %} before the loop, and set and read ns.${name}.`;
      yield finding("set-in-loop", write, reason, hint);
    }
  }
}
