import type { Application, Arguments, Node, Parameter } from "./ast.js";

type Visit = (child: Node) => void;

function each(nodes: readonly Node[], visit: Visit): void {
  for (let index = 0; index < nodes.length; index++) visit(nodes[index]);
}

function eachArgument({ positional, keywords, spread, keywordSpread }: Arguments, visit: Visit): void {
  each(positional, visit);
  // `*list` may stand before, between or after the keyword arguments.
  let pending = spread;
  for (const { value } of keywords) {
    if (pending && pending.start < value.start) {
      visit(pending);
      pending = undefined;
    }
    visit(value);
  }
  if (pending) visit(pending);
  if (keywordSpread) visit(keywordSpread);
}

function eachFilterArgument(filters: readonly Application[], visit: Visit): void {
  for (const { args } of filters) eachArgument(args, visit);
}

function eachFallback(params: readonly Parameter[], visit: Visit): void {
  for (const { fallback } of params) if (fallback) visit(fallback);
}

/** Calls `visit` with each direct child of a node, in the order of the source. */
export function forEachChild(node: Node, visit: (child: Node) => void): void {
  switch (node.type) {
    case "Output":
    case "Do":
      visit(node.value);
      break;
    case "Attribute":
      visit(node.object);
      break;
    case "Item":
      visit(node.object);
      visit(node.key);
      break;
    case "Slice":
      visit(node.object);
      if (node.lower) visit(node.lower);
      if (node.upper) visit(node.upper);
      if (node.step) visit(node.step);
      break;
    case "Filter":
    case "Test":
      visit(node.value);
      eachArgument(node.args, visit);
      break;
    case "Call":
      visit(node.callee);
      eachArgument(node.args, visit);
      break;
    case "List":
    case "Tuple":
      each(node.items, visit);
      break;
    case "Dict":
      for (const { key, value } of node.entries) {
        visit(key);
        visit(value);
      }
      break;
    case "Unary":
      visit(node.operand);
      break;
    case "Arithmetic":
    case "Compare":
      visit(node.first);
      for (const { operand } of node.rest) visit(operand);
      break;
    case "Logical":
    case "Concat":
      each(node.operands, visit);
      break;
    case "Conditional":
      visit(node.consequent);
      visit(node.test);
      if (node.alternate) visit(node.alternate);
      break;
    case "Unpack":
      each(node.targets, visit);
      break;
    case "If":
      for (const { test, body } of node.branches) {
        visit(test);
        each(body, visit);
      }
      each(node.otherwise, visit);
      break;
    case "For":
      visit(node.target);
      visit(node.iterable);
      if (node.test) visit(node.test);
      each(node.body, visit);
      each(node.otherwise, visit);
      break;
    case "Assign":
      visit(node.target);
      visit(node.value);
      break;
    case "AssignBlock":
      visit(node.target);
      eachFilterArgument(node.filters, visit);
      each(node.body, visit);
      break;
    case "With":
      for (const { target, value } of node.bindings) {
        visit(target);
        visit(value);
      }
      each(node.body, visit);
      break;
    case "FilterBlock":
      eachFilterArgument(node.filters, visit);
      each(node.body, visit);
      break;
    case "Autoescape":
      visit(node.value);
      each(node.body, visit);
      break;
    case "Macro":
      eachFallback(node.params, visit);
      each(node.body, visit);
      break;
    case "CallBlock":
      eachFallback(node.params, visit);
      visit(node.call);
      each(node.body, visit);
      break;
    case "Root":
    case "Block":
      each(node.body, visit);
      break;
    case "Extends":
    case "Include":
    case "Import":
    case "FromImport":
      visit(node.template);
      break;
  }
}
