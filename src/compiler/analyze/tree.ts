// Questions that a syntax tree answers by itself.
import type { Node, Statement, Target } from "../../parser/ast.js";
import { forEachChild } from "../../parser/walk.js";
import { looksLikeCode } from "../../runtime/guards/guard.js";

/** Calls `visit` with a node and everything inside it. */
export function forEachNode(node: Node, visit: (node: Node) => void): void {
  visit(node);
  forEachChild(node, (child) => forEachNode(child, visit));
}

/** The names that a target assigns. */
export function namesOf(target: Target): string[] {
  return target.type === "Name" ? [target.name] : target.type === "Unpack" ? target.targets.flatMap(namesOf) : [];
}

/**
 * Those of `names` whose first mention in a body, at any depth but outside blocks, reads them.
 * That is how Jinja decides whether a macro takes `varargs`, `kwargs` or `caller`, and a block has `super`.
 */
export function readFirst(body: readonly Statement[], names: readonly string[]): string[] {
  const open = new Set(names);
  const read: string[] = [];
  const bind = (bound: readonly string[]): void => {
    for (const name of bound) open.delete(name);
  };
  const visit = (node: Node): void => {
    if (open.size === 0 || node.type === "Block" || node.type === "Text") return;
    if (node.type === "Name") {
      if (open.delete(node.name)) read.push(node.name);
      return;
    }
    if (node.type === "Assign" || node.type === "AssignBlock" || node.type === "For") bind(namesOf(node.target));
    else if (node.type === "With") bind(node.bindings.flatMap(({ target }) => namesOf(target)));
    else if (node.type === "CallBlock") visit(node.call);
    if (node.type === "Macro" || node.type === "CallBlock") bind(node.params.map(({ name }) => name));
    if (node.type === "CallBlock") forEachChild({ ...node, type: "Macro", name: "" }, visit);
    else forEachChild(node, visit);
  };
  body.forEach(visit);
  return read;
}

/** Whether any statement of a body, at any depth, passes a test. */
export function anyStatement(body: readonly Statement[], test: (node: Statement) => boolean): boolean {
  return body.some(
    (node) =>
      test(node) ||
      ("body" in node && anyStatement(node.body, test)) ||
      ("otherwise" in node && anyStatement(node.otherwise, test)) ||
      (node.type === "If" && node.branches.some((branch) => anyStatement(branch.body, test))),
  );
}

/** Whether an import gives what it gave last time. */
export function isFixedImport(node: Statement): boolean {
  return (
    (node.type === "Import" || node.type === "FromImport") && !node.withContext && node.template.type === "Literal"
  );
}

/** Whether a statement of the top level does the same on every run, and makes nothing that can be changed. */
export function isConstant(node: Statement): boolean {
  if (node.type === "Assign") return node.value.type === "Literal" && !looksLikeCode(node.value.value);
  return node.type === "Text" || node.type === "Macro" || isFixedImport(node);
}

/** Whether a template can write a name. Those that a dialect makes up start with `%`, and are never shown. */
export function isWritten(name: string): boolean {
  return !name.startsWith("%");
}
