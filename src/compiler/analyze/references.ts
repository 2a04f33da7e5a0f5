// The files, filters and tests that a template names.

import { positionOf } from "../../errors/report.js";
import type { Call, Expression, Node, Root } from "../../parser/ast.js";
import type { FunctionKind } from "../../runtime/calls/engine.js";
import { forEachNode } from "./tree.js";

/** A place where a template names another file. */
export interface TemplateReference {
  /** The tag or function that names it. `from` counts as `import`. */
  kind: "extends" | "include" | "import" | "markdown";
  /** The names as written: several for a list to choose from, none if the name is computed. */
  names: string[];
  /** Whether the file may be missing: `ignore missing`, or a choice of which some names are computed. */
  optional: boolean;
  /** False for `markdown(path, jinja=false)`. */
  jinja: boolean;
  /** The argument `jinjaInCode` of `markdown()`, if it is given. It is `null` if it is computed. */
  jinjaInCode?: boolean | null;
  /** The line of the name, from 1. */
  line: number;
  /** The column of the name, from 1. */
  column: number;
}

/** The filters that take the name of another function: its kind, and which argument it is. */
export const TAKES_NAME: Readonly<Record<string, [FunctionKind, number]>> = {
  map: ["filter", 0],
  select: ["test", 0],
  reject: ["test", 0],
  selectattr: ["test", 1],
  rejectattr: ["test", 1],
};

/** The filters and tests that one node applies, by their own syntax or as in `map("upper")`. */
export function functionsOf(node: Node): [kind: FunctionKind, name: string, offset: number][] {
  if (node.type === "Test") return [["test", node.name, node.at]];
  const filters = node.type === "Filter" ? [node] : "filters" in node ? node.filters : [];
  return filters.flatMap(({ name, args, at }): ReturnType<typeof functionsOf> => {
    const [kind, index] = Object.hasOwn(TAKES_NAME, name) ? TAKES_NAME[name] : [];
    const named = args.positional[index ?? -1];
    const isNamed = kind && named?.type === "Literal";
    return isNamed
      ? [
          ["filter", name, at],
          [kind, String(named.value), named.start],
        ]
      : [["filter", name, at]];
  });
}

function argument({ args }: Call, index: number, name: string): Expression | undefined {
  return args.positional[index] ?? args.keywords.find((keyword) => keyword.name === name)?.value;
}

/** Gives each reference the line and column of its offset, in one pass over the source. */
function place(starts: ReadonlyMap<TemplateReference, number>, source: string): void {
  let [from, line, column] = [0, 1, 1];
  for (const [reference, start] of [...starts].sort((a, b) => a[1] - b[1])) {
    const moved = positionOf(source.slice(from, start), start - from);
    [from, line, column] = [start, line + moved.line - 1, moved.line > 1 ? moved.column : column + moved.column - 1];
    Object.assign(reference, { line, column });
  }
}

export function findReferences(tree: Root, source: string): TemplateReference[] {
  const references: TemplateReference[] = [];
  const starts = new Map<TemplateReference, number>();
  const add = (kind: TemplateReference["kind"], node: Expression, optional = false, jinja = true): void => {
    if (node.type === "Conditional") {
      for (const branch of [node.consequent, node.alternate]) if (branch) add(kind, branch, optional, jinja);
      return;
    }
    const choices = node.type === "List" || node.type === "Tuple" ? node.items : [node];
    const names = choices.flatMap((choice) =>
      choice.type === "Literal" && typeof choice.value === "string" ? [choice.value] : [],
    );
    const partial = names.length > 0 && names.length < choices.length;
    const reference = { kind, names, optional: optional || partial, jinja, line: 1, column: 1 };
    references.push(reference);
    starts.set(reference, node.start);
  };
  forEachNode(tree, (node) => {
    if (node.type === "Extends") add("extends", node.template);
    else if (node.type === "Include") add("include", node.template, node.ignoreMissing);
    else if (node.type === "Import" || node.type === "FromImport") add("import", node.template);
    else if (node.type === "Call" && node.callee.type === "Name" && node.callee.name === "markdown") {
      const [path, jinja] = [argument(node, 0, "path"), argument(node, 1, "jinja")];
      const first = references.length;
      if (path) add("markdown", path, false, jinja?.type !== "Literal" || Boolean(jinja.value));
      const inCode = argument(node, 2, "jinjaInCode");
      if (!inCode || (inCode.type === "Literal" && inCode.value === null)) return;
      for (const each of references.slice(first))
        each.jinjaInCode = inCode.type === "Literal" ? Boolean(inCode.value) : null;
    }
  });
  place(starts, source);
  return references;
}
