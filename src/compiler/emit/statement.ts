import type { If, Output, Statement, Text } from "../../parser/ast.js";
import { anyStatement } from "../analyze/scope.js";
import { assign, withBlock } from "./assign.js";
import { assignBlock, autoescape, filterBlock } from "./capture.js";
import { changed, type Place } from "./emitter.js";
import { expression } from "./expression.js";
import { forLoop, loopControl } from "./for.js";
import { fromImport, importAs, include } from "./import.js";
import { block, extend } from "./inheritance.js";
import { callBlock, macro } from "./macro.js";
import { withFewerSeams } from "./merge-text.js";
import { condition } from "./operators.js";
import { output } from "./output.js";

/** Branches leave a labelled block rather than nest in `else`, so that there can be thousands. */
function ifBlock(node: If, place: Place): string {
  const inner = changed(place, { conditional: true });
  const label = node.branches.length > 1 ? place.emitter.name("b") : undefined;
  let code = "";
  for (const { test, body, at } of node.branches) {
    place.emitter.anchor(at);
    code += `if(${condition(test, inner)}){${statements(body, inner)}${label ? `break ${label}` : ""}}`;
  }
  const otherwise = statements(node.otherwise, inner);
  if (label) return `${label}:{${code}${otherwise}}\n`;
  return otherwise ? `${code}else{${otherwise}}\n` : `${code}\n`;
}

function statement(node: Exclude<Statement, Text | Output>, place: Place): string {
  place.emitter.anchor(node.start);
  switch (node.type) {
    case "If":
      return ifBlock(node, place);
    case "For":
      return forLoop(node, place);
    case "Break":
    case "Continue":
      return loopControl(node, place);
    case "Assign":
      return assign(node.target, expression(node.value, place), place);
    case "AssignBlock":
      return assignBlock(node, place);
    case "With":
      return withBlock(node, place);
    case "FilterBlock":
      return filterBlock(node, place);
    case "Autoescape":
      return autoescape(node, place);
    case "Do":
      return `t=${expression(node.value, place)};\n`;
    case "Macro":
      return macro(node, place);
    case "CallBlock":
      return callBlock(node, place);
    case "Block":
      return block(node, place);
    case "Extends":
      return extend(node, place);
    case "Include":
      return include(node, place);
    case "Import":
      return importAs(node, place);
    case "FromImport":
      return fromImport(node, place);
  }
}

function changesValues(node: Statement): boolean {
  return node.type === "Do" || ((node.type === "Assign" || node.type === "AssignBlock") && node.target.type !== "Name");
}

function setsUp(node: Statement): boolean {
  return /^(Assign|Macro|Import|FromImport|Extends|Do)/.test(node.type);
}

/** Whether a statement at the top level can matter to a block that is rendered alone. */
function mattersToBlocks(node: Statement): boolean {
  if (node.type === "If") return anyStatement([node], setsUp);
  return setsUp(node) || (node.type !== "Block" && anyStatement([node], changesValues));
}

function isOutput(node: Statement | undefined): node is Text | Output {
  return node?.type === "Text" || node?.type === "Output";
}

export function statements(written: readonly Statement[], place: Place): string {
  const body = withFewerSeams(written, place);
  const skippable = place.topLevel && place.emitter.inherits;
  let code = "";
  let skipping = false;
  for (let index = 0; index < body.length; ) {
    const node = body[index];
    let part: string;
    if (isOutput(node)) {
      const start = index;
      while (isOutput(body[index])) index++;
      part = output(body.slice(start, index) as (Text | Output)[], place);
    } else {
      part = statement(node, place);
      index++;
    }
    if (skippable && part && skipping === mattersToBlocks(node)) {
      skipping = !skipping;
      code += skipping ? "if(!c.setupOnly){" : "}";
    }
    code += part;
  }
  return skipping ? `${code}}` : code;
}
