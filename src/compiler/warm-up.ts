// A template is interpreted at first, which starts three times sooner, and is compiled once it has run enough.

import type { Expression, Root } from "../parser/ast.js";
import type { Context } from "../runtime/calls/context.js";
import type { Program } from "../runtime/calls/program.js";
import type { Functions } from "../runtime/templates/loaded-template.js";
import { anyStatement } from "./analyze/tree.js";
import type { Interpreted } from "./interpret/interpret.js";

/** By the time that all of a template has run this often, compiling it would have paid. */
const HOT_AFTER = 50;
/** A loop over this many items pays for compiling in one render. */
const LONG_LOOP = 1000;

/** The names that lead from the data to what an expression reads or filters, such as `report`, `rows`. */
function pathOf(node: Expression): string[] | undefined {
  if (node.type === "Name") return [node.name];
  if (node.type === "Filter") return pathOf(node.value);
  return node.type === "Attribute" ? pathOf(node.object)?.concat(node.name) : undefined;
}

function loopedPaths({ body }: Root): string[][] {
  const paths: string[][] = [];
  anyStatement(body, (node) => {
    const path = node.type === "For" && pathOf(node.iterable);
    if (path) paths.push(path);
    return false;
  });
  return paths;
}

/** Reads a property, and runs no getter. */
function peek(owner: unknown, name: string): unknown {
  return owner && Object.getOwnPropertyDescriptor(owner, name)?.value;
}

/** A running loop can't change to generated code, so a long one has to be seen before the template starts. */
function hasLongLoop(paths: readonly string[][], context: Context): boolean {
  for (const path of paths) {
    for (let scope = context.scope; scope !== undefined; scope = scope.parent) {
      const items = path.reduce(peek, scope.plain);
      if (Array.isArray(items) && items.length >= LONG_LOOP) return true;
    }
  }
  return false;
}

/**
 * Interpreted functions that put generated code in their place once they are hot. `tree` is the template as it was
 * written. `generated` gives `undefined` if there can be no such code.
 */
export function untilHot(interpreted: Interpreted, tree: Root, generated: () => Functions | undefined): Functions {
  const onLink = (program: Program): void => {
    const paths = loopedPaths(tree);
    const compile: Program["compile"] = (when) => {
      if (when === "if hot" && interpreted.runs() < HOT_AFTER) return;
      const functions = generated() ?? interpreted;
      program.root = functions.root;
      program.blocks = new Map(functions.blocks);
      program.module = program.compile = undefined;
    };
    const root: Program["root"] = (context, via, sink) => {
      program.compile?.(hasLongLoop(paths, context) ? "now" : "if hot");
      return (program.compile ? interpreted : program).root(context, via, sink);
    };
    // V8 puts a function that is written as `a.b = () => ...` among the old objects, where it keeps its template alive.
    Object.assign(program, { compile, root });
  };
  return { ...interpreted, onLink };
}
