// How statements are run: the parts of a body, and what a macro or an include is given.

import type { CallBlock, Include, MacroDefinition, Output, Statement, Text } from "../../parser/ast.js";
import type { MacroShape } from "../../runtime/calls/macro.js";
import { IGNORE_MISSING, IN_MARKDOWN, WITHOUT_CONTEXT } from "../../runtime/templates/include.js";
import type { Frame } from "../analyze/analysis.js";
import { anyStatement } from "../analyze/tree.js";
import { type Printing, protects } from "./printing.js";

/** A run of neighbouring text and printed values, or any other statement. */
export type Part = (Text | Output)[] | Exclude<Statement, Text | Output>;

export function partsOf(body: readonly Statement[]): Part[] {
  const parts: Part[] = [];
  let run: (Text | Output)[] | undefined;
  for (const node of body) {
    if (node.type !== "Text" && node.type !== "Output") {
      parts.push(node);
      run = undefined;
    } else if (run) run.push(node);
    else {
      run = [node];
      parts.push(run);
    }
  }
  return parts;
}

function changesValues(node: Statement): boolean {
  return node.type === "Do" || ((node.type === "Assign" || node.type === "AssignBlock") && node.target.type !== "Name");
}

function setsUp(node: Statement): boolean {
  return /^(Assign|Macro|Import|FromImport|Extends|Do)/.test(node.type);
}

/** Whether a part of the top level can matter to a block that is rendered alone. */
export function mattersToBlocks(part: Part): boolean {
  if (Array.isArray(part)) return false;
  if (part.type === "If") return anyStatement([part], setsUp);
  return setsUp(part) || (part.type !== "Block" && anyStatement([part], changesValues));
}

/** How a macro or the body of a call block is called. */
export interface MacroPlan {
  readonly shape: MacroShape;
  /** Those of `varargs`, `kwargs` and `caller` that its body takes after the parameters. */
  readonly implied: readonly string[];
  /** How a call of it is named in an error's trace. */
  readonly via: string;
}

export function planMacro(node: MacroDefinition | CallBlock, { special }: Frame, async: boolean): MacroPlan {
  const name = node.type === "Macro" ? node.name : null;
  const params = node.params.map((param) => param.name);
  const implied = special.filter((each) => !params.includes(each));
  const flags = special.filter((each) => each === "caller" || implied.includes(each)).concat(async ? "async" : []);
  return {
    shape: { name, params, ...Object.fromEntries(flags.map((flag) => [flag, true])) },
    implied,
    via: name === null ? "caller() called from" : `macro "${name}" called from`,
  };
}

export function includeFlags({ ignoreMissing, withContext }: Include, printing: Printing): number {
  return (
    (ignoreMissing ? IGNORE_MISSING : 0) | (withContext ? 0 : WITHOUT_CONTEXT) | (protects(printing) ? IN_MARKDOWN : 0)
  );
}
