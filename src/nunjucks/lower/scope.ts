// What is known of Nunjucks' variables while a template is compiled.
//
// Most variables live in frames at run time (runtime/frames.ts), because a `set` may reach a variable of another
// template. Loop items, parameters without a default, macros and imports are bound where they are written. They become
// local variables here.

import { forEachNode, namesOf } from "../../compiler/analyze/tree.js";
import { isWritten } from "../../compiler/dialect.js";
import type { Expression, Node, Span, Statement } from "../../parser/ast.js";
import { forEachChild } from "../../parser/walk.js";
import { FRAME } from "../runtime/frames.js";
import { assign, evaluate, filtered, list, literal, variable } from "../syntax/nodes.js";

/** What some statements do, at any depth. */
export interface Survey {
  /** Whether they set variables, or run code that could read them by name. */
  needsFrame: boolean;
  /** The names that they give a new value. */
  readonly assigned: Set<string>;
  readonly read: Set<string>;
}

function namesDefinedBy(node: Node): string[] {
  if (node.type === "Macro") return isWritten(node.name) ? [node.name] : [];
  if (node.type === "Import") return [node.alias];
  return node.type === "FromImport" ? node.names.map(({ alias }) => alias) : [];
}

export function survey(nodes: readonly Node[]): Survey {
  const found: Survey = { needsFrame: false, assigned: new Set(), read: new Set() };
  const visit = (node: Node): void => {
    if (node.type === "Name") found.read.add(node.name);
    else if (node.type === "Include" || node.type === "Block") found.needsFrame = true;
    const isSet = node.type === "Assign" || node.type === "AssignBlock";
    for (const name of isSet ? namesOf(node.target) : namesDefinedBy(node))
      if (isWritten(name)) found.assigned.add(name);
  };
  for (const node of nodes) forEachNode(node, visit);
  found.needsFrame ||= found.assigned.size > 0 || found.read.has("markdown");
  return found;
}

/** The macros and imports that some statements define in their own scope. */
function definitions(nodes: readonly Node[]): Set<string> {
  const names = new Set<string>();
  const visit = (node: Node): void => {
    const defined = namesDefinedBy(node);
    for (const name of defined) names.add(name);
    if (defined.length === 0 && !/^(For|CallBlock|Block|With)$/.test(node.type)) forEachChild(node, visit);
  };
  nodes.forEach(visit);
  return names;
}

/** A local variable. One that changes is boxed, in a list of one item, so that a change in an inner body lasts. */
interface Binding {
  readonly local: string;
  readonly boxed: boolean;
  /** Whether it is an import in a branch. Where that was not taken, the name means what it meant before. */
  readonly isOptional?: boolean;
}

/** The body of a template, block, macro, loop or call block. */
export class Scope {
  /** The scope whose bindings it also sees. A template, block or macro has none. */
  readonly parent: Scope | undefined;
  /** Whether it is in a macro without a frame, which sees only the variables of its template. */
  readonly isBare: boolean;
  readonly #newLocal: (name: string) => string;
  readonly #bindings = new Map<string, Binding>();
  /** The boxes for its macros and imports. Each is bound from its tag on. */
  readonly #boxes = new Map<string, Binding>();

  constructor(newLocal: (name: string) => string, parent: Scope | undefined, isBare = parent?.isBare ?? false) {
    this.#newLocal = newLocal;
    this.parent = parent;
    this.isBare = isBare;
  }

  #find(name: string): Binding | undefined {
    const own = this.#bindings.get(name);
    return own || !this.parent ? own : this.parent.#find(name);
  }

  /** Binds a name to a local that has its value, and gives the statements that this takes. */
  bind(name: string, local: string, { assigned }: Survey, span: Span): Statement[] {
    const boxed = assigned.has(name);
    this.#bindings.set(name, { local, boxed });
    return boxed ? [assign(local, list([variable(local, span)], span), span)] : [];
  }

  /** The statements that make the boxes for the macros and imports of a body. */
  open(body: readonly Statement[], span: Span): Statement[] {
    const certain = new Set(body.flatMap(namesDefinedBy));
    return Array.from(definitions(body), (name) => {
      const local = this.#newLocal(name);
      this.#boxes.set(name, { local, boxed: true, isOptional: !certain.has(name) });
      return assign(local, list([], span), span);
    });
  }

  /** The value of a name, if it is bound. */
  bound(name: string, span: Span): Expression | undefined {
    const binding = this.#find(name);
    if (!binding) return undefined;
    const local = variable(binding.local, span);
    return binding.boxed ? filtered("%unbox", [local], span) : local;
  }

  read(name: string, span: Span): Expression {
    const operation = this.isBare ? "%readShared" : "%read";
    const [bound, stored] = [
      this.bound(name, span),
      filtered(operation, [variable(FRAME, span), literal(name, span)], span),
    ];
    if (!bound || !this.#find(name)?.isOptional) return bound ?? stored;
    return { type: "Logical", operator: "or", operands: [bound, stored], start: span.start, end: span.end };
  }

  /** Puts a value in the frame by one of the operations of runtime/frames.ts, and in its box if the name is bound. */
  #store(operation: string, name: string, value: Expression, span: Span): Statement {
    const binding = this.#find(name);
    const kept = binding ? filtered("%box", [variable(binding.local, span), value], span) : value;
    return evaluate(filtered(operation, [variable(FRAME, span), literal(name, span), kept], span));
  }

  set(name: string, value: Expression, span: Span): Statement {
    return this.#store("%set", name, value, span);
  }

  /** Defines a macro or an import. Outside loops and call blocks, it is for the whole template. */
  define(name: string, value: Expression, isMacro: boolean, span: Span): Statement {
    const box = this.#boxes.get(name) as Binding;
    this.#bindings.set(name, isMacro ? { ...box, isOptional: false } : box);
    return this.#store(this.parent ? "%declare" : isMacro ? "%export" : "%share", name, value, span);
  }
}
