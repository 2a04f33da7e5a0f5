// Refuses a template that would fill the heap while it is compiled, because a full heap ends the whole process.
// The need is estimated rather than watched, so the verdict does not depend on when garbage is collected.
// test/engine/large-templates.test.js holds the estimates against real heaps.
import { LimitError } from "../errors/errors.js";
import { locate, type Origin } from "../errors/report.js";
import type { Token } from "../lexer/token.js";
import type { Node } from "../parser/ast.js";
import { forEachChild } from "../parser/walk.js";
import type { Analysis } from "./analyze/analysis.js";

const MB = 2 ** 20;
/** A shorter source is not weighed. Even the densest fits in a small heap. */
const WEIGHED_FROM = 20_000;
/** For a host that does not tell the size of its heap. */
const USUAL_HEAP = 4096 * MB;
/** The part of V8's heap that holds only new objects. */
const YOUNG_HEAP = 48 * MB;
/** The rest of the heap is left to the program and to the render. */
const SHARE_OF_HEAP = 0.75;

/** Bytes of the tree and its analysis. A name that is new since the last tag may turn out to be a variable. */
const PER_TOKEN = 110;
const PER_NEW_NAME = 600;
/** Bytes for following an output through the HTML around it. */
const PER_OUTPUT = 1200;

/** Bytes at the peak of each job, with the tree. Every node counts, and an operation counts on top of that. */
const COSTS = {
  check: { character: 2, node: 230, operation: 200, frame: 600, variable: 1800 },
  compile: { character: 8, node: 200, operation: 500, frame: 2200, variable: 1400 },
  interpret: { character: 4, node: 400, operation: 500, frame: 2200, variable: 1000 },
  async: { character: 8, node: 1100, operation: 500, frame: 2200, variable: 1400 },
};
/** One character may be written as six, for JavaScript or for HTML. */
const MORE_WHEN_ESCAPED = 5;
const NO_OPERATION = new Set<Node["type"]>(["Text", "Output", "Name", "Literal", "Float"]);

interface Host {
  process?: { getBuiltinModule?(name: string): { getHeapStatistics(): { heap_size_limit: number } } };
  performance?: { memory?: { jsHeapSizeLimit: number } };
}

function heapSize(): number | undefined {
  const { process, performance } = globalThis as Host;
  try {
    return (
      process?.getBuiltinModule?.("node:v8").getHeapStatistics().heap_size_limit ?? performance?.memory?.jsHeapSizeLimit
    );
  } catch {
    // Hosts that imitate Node have only some of it.
    return undefined;
  }
}

/** Gives a function that adds up bytes, and throws once they no longer fit. */
function tally(origin: Origin): (bytes: number) => void {
  const heap = Math.max((heapSize() || USUAL_HEAP) - YOUNG_HEAP, 16 * MB);
  let left = heap * SHARE_OF_HEAP;
  return (bytes) => {
    left -= bytes;
    if (left >= 0) return;
    const reason = `The template is too large for this process's heap of ${Math.round(heap / MB)} MB`;
    const hint = "Move repeated parts into a loop over data, or give Node more memory with --max-old-space-size.";
    throw locate(new LimitError(reason, { hint }), origin, 0);
  };
}

/** For a large source, what the parser must tell of each token. It throws when the tree would not fit. */
export function tokenWeigher(origin: Origin): ((token: Token) => void) | undefined {
  if (origin.source.length < WEIGHED_FROM) return undefined;
  const add = tally(origin);
  const names = new Set<string>();
  return ({ type, word }) => {
    if (type === "tagStart") names.clear();
    const isNew = type === "name" && !names.has(word);
    if (isNew) names.add(word);
    add(isNew ? PER_NEW_NAME : type === "outputStart" ? PER_OUTPUT : PER_TOKEN);
  };
}

/** Counts what generated code has to spell as an escape: control characters, lone surrogates and some HTML. */
function escapesIn(source: string): number {
  let count = 0;
  for (const pattern = /[^\t\n\r -\ud7ff\ue000-\u{10ffff}]|<!|<\/script/giu; pattern.test(source); ) count++;
  return count;
}

function operationsIn(node: Node): number {
  if (node.type === "Arithmetic") return node.rest.length;
  if (node.type === "Compare") return 2 * node.rest.length;
  if ("branches" in node) return node.branches.length;
  if ("filters" in node) return 1 + node.filters.length;
  if (node.type === "Unpack") return 2 * node.targets.length;
  if (node.type === "FromImport") return node.names.length;
  return NO_OPERATION.has(node.type) ? 0 : 1;
}

/** Throws if a job on an analysed template would not fit. Async code costs the same whether compiled or interpreted. */
export function weigh(analysis: Analysis, origin: Origin, job: keyof typeof COSTS): void {
  if (origin.source.length < WEIGHED_FROM) return;
  const [add, cost] = [tally(origin), COSTS[job]];
  add((origin.source.length + escapesIn(origin.source) * MORE_WHEN_ESCAPED) * cost.character);
  const frames = [analysis.root, ...analysis.blocks.values()];
  for (const { kind, variables, inner } of frames) {
    // The variable `loop` is part of what a loop's frame costs.
    add(cost.frame + (variables.size - (kind === "loop" ? 1 : 0)) * cost.variable);
    for (const frame of inner?.values() ?? []) frames.push(frame);
  }
  const visit = (node: Node): void => {
    add(cost.node + operationsIn(node) * cost.operation);
    if (node.type === "Literal") add((node.end - node.start) * MORE_WHEN_ESCAPED * cost.character);
    forEachChild(node, visit);
  };
  visit(analysis.tree);
}
