// The conditions under which a node runs.
import type { Expression, Node, Statement } from "../parser/ast.js";
import type { TemplateFile } from "./file.js";

/** An expression that must be true, or false, for a node to run. */
export interface Condition {
  readonly test: Expression;
  readonly holds: boolean;
}

function bodiesOf(node: Node): Statement[][] {
  return node.type === "If" ? [...node.branches.map(({ body }) => body), node.otherwise] : [];
}

/** The branch of an `if` that a statement stands in directly. */
export function branchOf(file: TemplateFile, node: Statement): Statement[] | undefined {
  const parent = file.parentOf(node);
  return parent && bodiesOf(parent).find((body) => body.includes(node));
}

/** Whether two nodes stand in different branches of one `if`. */
export function excludeEachOther(file: TemplateFile, first: Node, second: Node): boolean {
  const [one, other] = [first, second].map((node) => [node, ...file.around(node)]);
  const shared = one.find((node) => other.includes(node)) as Node;
  const [a, b] = [one, other].map((path) => path[path.indexOf(shared) - 1] as Statement);
  return bodiesOf(shared).some((body) => body.includes(a) && !body.includes(b));
}

function conditionsIn(parent: Node, child: Node): Condition[] {
  if (parent.type === "If") {
    const conditions: Condition[] = [];
    for (const { test, body } of parent.branches) {
      if (test === child) break;
      const holds = body.includes(child as Statement);
      conditions.push({ test, holds });
      if (holds) break;
    }
    return conditions;
  }
  if (parent.type === "Conditional" && child !== parent.test)
    return [{ test: parent.test, holds: child === parent.consequent }];
  if (parent.type === "For" && parent.body.includes(child as Statement) && parent.test)
    return [{ test: parent.test, holds: true }];
  if (parent.type !== "Logical") return [];
  const before = parent.operands.slice(0, parent.operands.indexOf(child as Expression));
  return before.map((test) => ({ test, holds: parent.operator === "and" }));
}

/** The conditions between a node and `outer`, or the top of its template. */
export function conditionsOf(file: TemplateFile, node: Node, outer?: Node): Condition[] {
  const conditions: Condition[] = [];
  for (let child = node, parent = file.parentOf(node); parent && child !== outer; parent = file.parentOf(child)) {
    conditions.push(...conditionsIn(parent, child));
    child = parent;
  }
  return conditions;
}

/** Whether a node is switched off, as by `{% if false %}`. */
export function isSwitchedOff(file: TemplateFile, node: Node): boolean {
  return conditionsOf(file, node).some(({ test, holds }) => test.type === "Literal" && Boolean(test.value) !== holds);
}
