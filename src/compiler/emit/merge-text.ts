// Joins text across the edges of branches and loops. Each piece of output costs a concatenation and, when the string
// is flattened, a copy: about as much as escaping a value. `<td>{% if a %}yes{% endif %}</td>` is one piece, not three.
import type { Expression, For, If, Statement, Text } from "../../parser/ast.js";
import { anyStatement } from "../analyze/tree.js";
import type { Place } from "./emitter.js";

/** The text that is copied into each branch is bounded by these, so that the code stays linear in the source. */
const LONGEST_TEXT = 200;
const MOST_BRANCHES = 4;

/** The text that a loop writes before its first turn, between two, after its last, and if it has none. */
export interface Seams {
  readonly first: string;
  readonly between: string;
  readonly last: string;
  readonly empty: string;
}

/** A loop whose body has given its outer text to `seams`. */
export type SeamedLoop = For & { readonly seams?: Seams; readonly original?: For };

export function textNode(text: string): Text {
  return { type: "Text", text, start: 0, end: 0 };
}

/** The text of a node that can be moved, and otherwise "". */
function movable(node: Statement | undefined): string {
  return node?.type === "Text" && node.text.length <= LONGEST_TEXT ? node.text : "";
}

function surrounded(before: string, body: readonly Statement[], after: string): Statement[] {
  const nodes = [...body];
  const head = nodes[0]?.type === "Text" ? before + (nodes.shift() as Text).text : before;
  if (head) nodes.unshift(textNode(head));
  const tail = nodes.at(-1)?.type === "Text" ? (nodes.pop() as Text).text + after : after;
  if (tail) nodes.push(textNode(tail));
  return nodes;
}

function intoBranches(before: string, node: If, after: string): If | undefined {
  if (node.branches.length > MOST_BRANCHES || before + after === "") return undefined;
  const branches = node.branches.map(({ test, body, at }) => ({ test, body: surrounded(before, body, after), at }));
  return { ...node, branches, otherwise: surrounded(before, node.otherwise, after) };
}

function intoLoop(before: string, node: For, after: string): SeamedLoop | undefined {
  const { body } = node;
  if (node.recursive || node.otherwise.length > 0 || body.length < 3) return undefined;
  const head = movable(body[0]);
  const tail = movable(body.at(-1));
  if (!head || !tail || anyStatement(body, ({ type }) => type === "Break" || type === "Continue")) return undefined;
  const seams = { first: before + head, between: tail + head, last: tail + after, empty: before + after };
  return { ...node, body: body.slice(1, -1), seams, original: node };
}

/** `{{ "on" if a else "off" }}` as the `if` that prints the same. Any other node is left as it is. */
function asBranches(node: Statement): Statement {
  if (node.type !== "Output" || node.value.type !== "Conditional") return node;
  const { test, consequent, alternate, start } = node.value;
  if (consequent.type !== "Literal" || (alternate && alternate.type !== "Literal")) return node;
  const printed = (value: Expression): Statement[] => [{ ...node, value }];
  const branches = [{ test, body: printed(consequent), at: start }];
  return { type: "If", branches, otherwise: alternate ? printed(alternate) : [], start: node.start, end: node.end };
}

/** Statements that write the same as `body`, in fewer pieces. */
export function withFewerSeams(body: readonly Statement[], place: Place): readonly Statement[] {
  const { emitter, markdown } = place;
  const { async, finalize } = emitter.settings;
  // In Markdown the text before a value says how to escape it.
  if (markdown || emitter.compact) return body;
  // What a child prints outside its blocks is not evaluated, while the test of an `if` is.
  const keepsOutputs = finalize || (place.frame.yieldsToParent && emitter.isChild);
  const nodes: Statement[] = [];
  for (let index = 0; index < body.length; index++) {
    const node = keepsOutputs ? body[index] : asBranches(body[index]);
    // A stream sends the text before a slow test or item at once.
    const before = async ? "" : movable(nodes.at(-1));
    const after = movable(body[index + 1]);
    const joined =
      node.type === "If"
        ? intoBranches(before, node, after)
        : node.type === "For" && !async
          ? intoLoop(before, node, after)
          : undefined;
    if (joined && before) nodes.pop();
    if (joined && after) index++;
    nodes.push(joined ?? node);
  }
  return nodes;
}
