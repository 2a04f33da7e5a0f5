// What is known of Nunjucks' variables while a template is compiled.
//
// Most variables live in frames at run time (runtime/frames.ts), because a `set` may reach a variable of another
// template. Loop items, parameters without a default, macros and imports are bound where they are written. They become
// local variables here. So do all the variables of a macro that runs no code that could reach them.

import { forEachNode, namesOf } from "../../compiler/analyze/tree.js";
import { isWritten } from "../../compiler/dialect.js";
import type { Expression, Node, Span, Statement } from "../../parser/ast.js";
import { forEachChild } from "../../parser/walk.js";
import { FRAME } from "../runtime/frames.js";
import { assign, either, evaluate, filtered, literal, variable } from "../syntax/nodes.js";
import { firstFilled, newBox, nothing, unboxed } from "./boxes.js";

/** What some statements do, at any depth. */
export interface Survey {
  /** Whether they set variables, or run code that could read them by name. */
  needsFrame: boolean;
  /** Whether they have code that finds variables in frames: another template, a block, a macro or a call block. */
  sharesFrame: boolean;
  /** The names that they give a new value. */
  readonly assigned: Set<string>;
  /** The names that their loops bind. */
  readonly looped: Set<string>;
  /** How often they name each variable. */
  readonly read: Map<string, number>;
}

function namesDefinedBy(node: Node): string[] {
  if (node.type === "Macro") return isWritten(node.name) ? [node.name] : [];
  if (node.type === "Import") return [node.alias];
  return node.type === "FromImport" ? node.names.map(({ alias }) => alias) : [];
}

function namesSetBy(node: Node): string[] {
  return node.type === "Assign" || node.type === "AssignBlock" ? namesOf(node.target).filter(isWritten) : [];
}

const SHARE_FRAME: ReadonlySet<string> = new Set("Include Import FromImport Block Macro CallBlock With".split(" "));

export function survey(nodes: readonly Node[]): Survey {
  const found: Survey = {
    needsFrame: false,
    sharesFrame: false,
    assigned: new Set(),
    looped: new Set(),
    read: new Map(),
  };
  const visit = (node: Node): void => {
    if (node.type === "Name") found.read.set(node.name, (found.read.get(node.name) ?? 0) + 1);
    else if (node.type === "For") for (const name of ["loop", ...namesOf(node.target)]) found.looped.add(name);
    else if (node.type === "Include" || node.type === "Block") found.needsFrame = true;
    found.sharesFrame ||= SHARE_FRAME.has(node.type);
    for (const name of [...namesSetBy(node), ...namesDefinedBy(node)]) found.assigned.add(name);
  };
  for (const node of nodes) forEachNode(node, visit);
  found.needsFrame ||= found.assigned.size > 0 || found.read.has("markdown");
  found.sharesFrame ||= found.read.has("markdown");
  return found;
}

/** The names that some statements define or set in their own scope. */
function ownNames(nodes: readonly Node[], namesBy: (node: Node) => string[]): Set<string> {
  const names = new Set<string>();
  const visit = (node: Node): void => {
    for (const name of namesBy(node)) names.add(name);
    if (namesDefinedBy(node).length === 0 && !/^(For|CallBlock|Block|With)$/.test(node.type)) forEachChild(node, visit);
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

/** From this many reads on, it pays to find a variable's frame beforehand. */
const OFTEN = 3;

/** The body of a template, block, macro, loop or call block. */
export class Scope {
  /** The scope whose bindings it also sees. A template, block or macro has none. */
  readonly parent: Scope | undefined;
  /** Whether it is in a macro without a frame, which sees only the variables of its template. */
  readonly isBare: boolean;
  /** Whether it is in a macro that keeps what it sets in boxes. Such a scope is bare too. */
  readonly isClosed: boolean;
  readonly #newLocal: (name: string) => string;
  readonly #bindings = new Map<string, Binding>();
  /** The boxes for its macros and imports. Each is bound from its tag on. */
  readonly #boxes = new Map<string, Binding>();
  /** In a closed scope, the boxes that stand in for its frame. */
  readonly #cells = new Map<string, string>();
  /** For a variable of a frame further out: the locals that have its table and its place there. */
  readonly #pinned: Map<string, [table: string, place: string]>;

  constructor(newLocal: (name: string) => string, parent: Scope | undefined, kind?: "framed" | "bare" | "closed") {
    this.#newLocal = newLocal;
    this.parent = parent;
    this.isBare = kind ? kind !== "framed" : (parent?.isBare ?? false);
    this.isClosed = kind ? kind === "closed" : (parent?.isClosed ?? false);
    // A call block has a frame whose `caller` and parameters may hide a pinned variable.
    this.#pinned = parent && !kind ? parent.#pinned : new Map();
  }

  #find(name: string): Binding | undefined {
    const own = this.#bindings.get(name);
    return own || !this.parent ? own : this.parent.#find(name);
  }

  /** Binds a name to a local that has its value, and gives the statements that this takes. */
  bind(name: string, local: string, { assigned }: Survey, span: Span): Statement[] {
    const boxed = assigned.has(name);
    this.#bindings.set(name, { local, boxed });
    return boxed ? [newBox(local, span, variable(local, span))] : [];
  }

  /**
   * Finds, once, the frames that hold the variables that a template often reads and never sets, as an included one does
   * with the parameters of a macro. No nearer frame can get such a variable while the template runs.
   */
  pin({ read, assigned, looped }: Survey, span: Span): Statement[] {
    return [...read].flatMap(([name, count]) => {
      if (count < OFTEN || assigned.has(name) || looped.has(name) || !isWritten(name)) return [];
      const [table, place] = [this.#newLocal("table"), this.#newLocal("place")];
      this.#pinned.set(name, [table, place]);
      return [
        assign(table, filtered("%table", [variable(FRAME, span), literal(name, span)], span), span),
        assign(place, filtered("%place", [variable(table, span), literal(name, span)], span), span),
      ];
    });
  }

  /** The statement that gives a new variable of this scope its value, without binding the name. */
  declare(name: string, value: Expression, span: Span): Statement {
    if (!this.isClosed)
      return evaluate(filtered("%declare", [variable(FRAME, span), literal(name, span), value], span));
    const local = this.#newLocal(name);
    this.#cells.set(name, local);
    return newBox(local, span, value);
  }

  /** The statements that make the boxes for the macros and imports of a body, or in a closed scope for what it sets. */
  open(body: readonly Statement[], span: Span): Statement[] {
    if (this.isClosed) {
      const names = [...ownNames(body, namesSetBy)].filter((name) => !this.#cells.has(name));
      return names.map((name) => this.declare(name, nothing(span), span));
    }
    const certain = new Set(body.flatMap(namesDefinedBy));
    return Array.from(ownNames(body, namesDefinedBy), (name) => {
      const local = this.#newLocal(name);
      this.#boxes.set(name, { local, boxed: true, isOptional: !certain.has(name) });
      return newBox(local, span);
    });
  }

  /** The value of a name, if it is bound. */
  bound(name: string, span: Span): Expression | undefined {
    const binding = this.#find(name);
    if (!binding) return undefined;
    return (binding.boxed ? unboxed : variable)(binding.local, span);
  }

  /** The boxes that may hold a variable, innermost first. */
  #cellsOf(name: string): string[] {
    const [own, outer] = [this.#cells.get(name), this.parent ? this.parent.#cellsOf(name) : []];
    return own ? [own, ...outer] : outer;
  }

  #stored(name: string, span: Span, isLazy: boolean): Expression {
    const operation = `%read${this.isBare ? "Shared" : ""}${isLazy ? "Lazily" : ""}`;
    const searched = filtered(operation, [variable(FRAME, span), literal(name, span)], span);
    const pinned = this.#pinned.get(name)?.map((local) => variable(local, span));
    if (pinned) return either(filtered("%at", pinned, span), searched);
    return firstFilled(this.#cellsOf(name), unboxed, searched);
  }

  /** With `isLazy`, a promise is left for a dot to wait for, which saves async code a place to wait. */
  read(name: string, span: Span, isLazy = false): Expression {
    const bound = this.bound(name, span);
    if (!bound) return this.#stored(name, span, isLazy);
    return this.#find(name)?.isOptional ? either(bound, this.#stored(name, span, isLazy)) : bound;
  }

  /** Puts a value in the frame by one of the operations of runtime/frames.ts, and in its box if the name is bound. */
  #store(operation: string, name: string, value: Expression, span: Span): Statement {
    const binding = this.#find(name);
    const kept = binding ? filtered("%box", [variable(binding.local, span), value], span) : value;
    return evaluate(filtered(operation, [variable(FRAME, span), literal(name, span), kept], span));
  }

  set(name: string, value: Expression, span: Span): Statement {
    if (!this.isClosed) return this.#store("%set", name, value, span);
    const binding = this.#find(name);
    const cells = binding ? [binding.local] : this.#cellsOf(name);
    const box = firstFilled(cells.length > 1 ? cells : [], variable, variable(cells[0], span));
    return evaluate(filtered("%box", [box, value], span));
  }

  /** Defines a macro or an import. Outside loops and call blocks, it is for the whole template. */
  define(name: string, value: Expression, isMacro: boolean, span: Span): Statement {
    const box = this.#boxes.get(name) as Binding;
    this.#bindings.set(name, isMacro ? { ...box, isOptional: false } : box);
    return this.#store(this.parent ? "%declare" : isMacro ? "%export" : "%share", name, value, span);
  }
}
