// Scope analysis: which variables a frame has, and where each gets its first value.
// A frame is analysed whole before any frame inside it, so an inner one sees what the outer one sets later.
import type { Node, Statement, Target } from "../../parser/ast.js";
import { forEachChild } from "../../parser/walk.js";

/**
 * A variable's value when its frame is entered: given by the construct, that of the variable of the same name
 * further out, read from the context, or none, because the frame sets it before reading it.
 */
export type Start = "parameter" | "outer" | "context" | "unset";

export interface Variable {
  readonly name: string;
  readonly frame: Frame;
  readonly start: Start;
  /** Whether the frame assigns it. Only such variables are handed to includes. */
  assigned: boolean;
  /** Its JavaScript name, from when the frame is entered. */
  code: string;
  /** Whether it has a value at the place that is being emitted. */
  ready: boolean;
}

/** The body of a template, block, loop, macro, `with` and so on. An `if` has none of its own. */
export class Frame {
  readonly parent: Frame | undefined;
  readonly variables = new Map<string, Variable>();

  constructor(parent: Frame | undefined) {
    this.parent = parent;
  }

  find(name: string): Variable | undefined {
    return this.variables.get(name) ?? this.parent?.find(name);
  }

  declare(name: string, start: Start): Variable {
    const variable = { name, frame: this, start, assigned: start !== "context", code: "", ready: false };
    this.variables.set(name, variable);
    return variable;
  }
}

/** The names that a target assigns. */
export function namesOf(target: Target): string[] {
  return target.type === "Name" ? [target.name] : target.type === "Unpack" ? target.targets.flatMap(namesOf) : [];
}

class Analysis {
  readonly #frame: Frame;
  #branches = 0;

  constructor(frame: Frame) {
    this.#frame = frame;
  }

  #read(name: string): void {
    if (!this.#frame.find(name)) this.#frame.declare(name, "context");
  }

  #write(name: string): void {
    const frame = this.#frame;
    // A branch may not be taken, and then the name keeps the value that the context has for it.
    const start = frame.parent?.find(name) ? "outer" : this.#branches > 0 ? "context" : "unset";
    (frame.variables.get(name) ?? frame.declare(name, start)).assigned = true;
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

/** The frame of `nodes`, inside `parent`. */
export function analyse(parent: Frame | undefined, parameters: readonly string[], nodes: readonly Node[]): Frame {
  const frame = new Frame(parent);
  for (const name of parameters) frame.declare(name, "parameter");
  nodes.forEach(new Analysis(frame).visit);
  return frame;
}

/**
 * Those of `names` whose first mention in a body, at any depth but outside blocks, reads them.
 * That is how Jinja decides whether a macro takes `varargs`, `kwargs` or `caller`, and a block has `super`.
 */
export function readFirst(body: readonly Statement[], names: readonly string[]): string[] {
  const open = new Set(names);
  const read: string[] = [];
  const bind = (bound: readonly string[]): void => {
    for (const name of bound) open.delete(name);
  };
  const visit = (node: Node): void => {
    if (open.size === 0 || node.type === "Block" || node.type === "Text") return;
    if (node.type === "Name") {
      if (open.delete(node.name)) read.push(node.name);
      return;
    }
    if (node.type === "Assign" || node.type === "AssignBlock" || node.type === "For") bind(namesOf(node.target));
    else if (node.type === "With") bind(node.bindings.flatMap(({ target }) => namesOf(target)));
    else if (node.type === "CallBlock") visit(node.call);
    if (node.type === "Macro" || node.type === "CallBlock") bind(node.params.map(({ name }) => name));
    if (node.type === "CallBlock") forEachChild({ ...node, type: "Macro", name: "" }, visit);
    else forEachChild(node, visit);
  };
  body.forEach(visit);
  return read;
}

/** Whether any statement of a body, at any depth, passes a test. */
export function anyStatement(body: readonly Statement[], test: (node: Statement) => boolean): boolean {
  return body.some(
    (node) =>
      test(node) ||
      ("body" in node && anyStatement(node.body, test)) ||
      ("otherwise" in node && anyStatement(node.otherwise, test)) ||
      (node.type === "If" && node.branches.some((branch) => anyStatement(branch.body, test))),
  );
}
