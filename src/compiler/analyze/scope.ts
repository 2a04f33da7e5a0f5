// The scope rules: which variables a frame has, and where each gets its first value.
// A frame gets all of its variables before any frame inside it does, so an inner one sees what the outer one sets later.
import type { Node, Target } from "../../parser/ast.js";
import { forEachChild } from "../../parser/walk.js";
import { type Frame, findVariable, type Start, type Variable } from "./analysis.js";

function declare(frame: Frame, name: string, start: Start): Variable {
  const variable = { name, frame, start, assigned: start !== "context", writes: [], reads: [] };
  frame.variables.set(name, variable);
  return variable;
}

class Declarations {
  readonly #frame: Frame;
  #branches = 0;

  constructor(frame: Frame) {
    this.#frame = frame;
  }

  #read(name: string): void {
    if (!findVariable(this.#frame, name)) declare(this.#frame, name, "context");
  }

  #write(name: string): void {
    const frame = this.#frame;
    // A branch may not be taken, and then the name keeps the value that the context has for it.
    const start = findVariable(frame.parent, name) ? "outer" : this.#branches > 0 ? "context" : "unset";
    (frame.variables.get(name) ?? declare(frame, name, start)).assigned = true;
  }

  #assign(target: Target): void {
    if (target.type === "Name") this.#write(target.name);
    else if (target.type === "NamespaceTarget") this.#read(target.namespace);
    else for (const part of target.targets) this.#assign(part);
  }

  /** Visits what runs in this frame, and stays out of the bodies that have frames of their own. */
  readonly visit = (node: Node): void => {
    switch (node.type) {
      case "Name":
        this.#read(node.name);
        break;
      case "Assign":
        this.visit(node.value);
        this.#assign(node.target);
        break;
      case "AssignBlock":
        this.#assign(node.target);
        break;
      case "If":
        this.#branches++;
        forEachChild(node, this.visit);
        this.#branches--;
        break;
      case "For":
        this.visit(node.iterable);
        break;
      case "With":
        for (const { value } of node.bindings) this.visit(value);
        break;
      case "FilterBlock":
        forEachChild({ ...node, body: [] }, this.visit);
        break;
      case "CallBlock":
        this.visit(node.call);
        break;
      case "Macro":
        this.#write(node.name);
        break;
      case "Import":
        this.visit(node.template);
        this.#write(node.alias);
        break;
      case "FromImport":
        this.visit(node.template);
        for (const { alias } of node.names) this.#write(alias);
        break;
      case "Text":
      case "Block":
      case "Autoescape":
        break;
      default:
        forEachChild(node, this.visit);
    }
  };
}

/** Gives a frame its `parameters`, and the variables that `nodes` read and set in it. */
export function declareVariables(frame: Frame, parameters: readonly string[], nodes: readonly Node[]): void {
  for (const name of parameters) declare(frame, name, "parameter");
  nodes.forEach(new Declarations(frame).visit);
}
