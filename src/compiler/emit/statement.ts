import type { If, Output, Statement, Text } from "../../parser/ast.js";
import { mattersToBlocks, partsOf } from "../common/bodies.js";
import { bind, withBlock } from "./assign.js";
import { assignBlock, autoescape, filterBlock } from "./capture.js";
import type { Place } from "./emitter.js";
import { expression } from "./expression.js";
import { forLoop } from "./for.js";
import { fromImport, importAs, include } from "./import.js";
import { block, extend } from "./inheritance.js";
import { callBlock, macro } from "./macro.js";
import { withFewerSeams } from "./merge-text.js";
import { condition } from "./operators.js";
import { output } from "./output.js";

/** Branches leave a labelled block rather than nest in `else`, so that there can be thousands. */
function ifBlock(node: If, place: Place): string {
  const label = node.branches.length > 1 ? place.emitter.name("b") : undefined;
  let code = "";
  for (const { test, body, at } of node.branches) {
    place.emitter.anchor(at);
    code += `if(${condition(test, place)}){${statements(body, place)}${label ? `break ${label}` : ""}}`;
  }
  const otherwise = statements(node.otherwise, place);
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
      return `${node.type.toLowerCase()};`;
    case "Assign":
      return bind(node.target, expression(node.value, place), place);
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

export function statements(written: readonly Statement[], place: Place): string {
  const skippable = place.frame.kind === "template" && place.emitter.inherits;
  let code = "";
  let skipping = false;
  for (const part of partsOf(withFewerSeams(written, place))) {
    const emitted = Array.isArray(part) ? output(part, place) : statement(part, place);
    if (skippable && emitted && skipping === mattersToBlocks(part)) {
      skipping = !skipping;
      code += skipping ? "if(!c.setupOnly){" : "}";
    }
    code += emitted;
  }
  return skipping ? `${code}}` : code;
}
