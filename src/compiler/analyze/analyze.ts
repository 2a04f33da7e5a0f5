// The analysis phase: one walk over a template, in the order in which it runs.
import type * as ast from "../../parser/ast.js";
import { forEachChild } from "../../parser/walk.js";
import {
  type Analysis,
  type Fault,
  type Frame,
  type FrameKind,
  type FunctionUse,
  findVariable,
  type Reference,
  type Variable,
} from "./analysis.js";
import { declareVariables } from "./scope.js";
import { isConstant, namesOf, readFirst } from "./tree.js";

/** In the order in which a macro's body takes them, after its parameters. */
const MACRO_SPECIALS = ["varargs", "kwargs", "caller"];

/** Where the walk stands. */
interface Position {
  readonly frame: Frame;
  readonly conditional: boolean;
  /** "own" where `break` may stand. "outer" is inside a loop too, but in a macro or in the loop's `else`. */
  readonly loop: "own" | "outer" | undefined;
}

class Walk {
  readonly blocks = new Map<string, Frame & { node: ast.Block }>();
  readonly undeclared = new Set<string>();
  readonly declared = new Set<string>();
  readonly earlyReads = new Set<ast.Span>();
  readonly functions: FunctionUse[] = [];
  readonly references: Reference[] = [];
  readonly faults: Fault[] = [];
  /** The variables that may have no value yet where the walk stands. */
  readonly #unset = new Set<Variable>();
  /** Those of `self` and `super` that are anywhere in the source. Most templates are spared a search by this. */
  readonly #mentioned: readonly string[];
  #hasParent = false;
  #here!: Position;

  constructor(source: string) {
    this.#mentioned = ["self", "super"].filter((name) => source.includes(name));
  }

  #fault(reason: string, at: number, hint?: string): void {
    this.faults.push({ reason, hint, at });
  }

  #within(position: Position, work: () => void): void {
    const outer = this.#here;
    this.#here = position;
    work();
    this.#here = outer;
  }

  #conditionally(work: () => void): void {
    this.#within({ frame: this.#here.frame, conditional: true, loop: this.#here.loop }, work);
  }

  #open(frame: Frame, parameters: readonly string[], nodes: readonly ast.Node[]): void {
    declareVariables(frame, parameters, nodes);
    for (const variable of frame.variables.values()) {
      const { name, start } = variable;
      if (variable.assigned) this.declared.add(name);
      if (start === "context") this.undeclared.add(name);
      const copiesUnset = start === "outer" && this.#unset.has(findVariable(frame.parent, name) as Variable);
      if (start === "unset" || copiesUnset) this.#unset.add(variable);
    }
  }

  /** A frame inside the present one. `key` is what `innerFrame` finds it by. */
  #inner(kind: FrameKind, node: ast.Statement, key: object = node, special: readonly string[] = []): Frame {
    const parent = this.#here.frame;
    const yieldsToParent = parent.yieldsToParent && kind !== "macro" && node.type !== "AssignBlock";
    const frame = { kind, node, parent, variables: new Map(), special, yieldsToParent, inner: undefined };
    parent.inner ??= new Map();
    parent.inner.set(key, frame);
    return frame;
  }

  /** Opens a frame for `nodes`, assigns the `targets` in it, and walks the nodes. */
  #enter(frame: Frame, targets: readonly ast.Target[], nodes: readonly ast.Node[], loop = this.#here.loop): void {
    const names = targets.flatMap(namesOf);
    this.#open(frame, frame.kind === "loop" ? ["loop", ...names] : names, nodes);
    this.#within({ frame, conditional: false, loop }, () => {
      for (const target of targets) this.#assign(target, frame.node as ast.Statement);
      nodes.forEach(this.#visit);
      if (frame.kind === "capture") this.#filters(frame.node as ast.FilterBlock);
    });
  }

  /** The frame of the template or of a block, which sees nothing but the context. */
  outermost<Node extends ast.Root | ast.Block>(node: Node): Frame & { node: Node } {
    const isRoot = node.type === "Root";
    const candidates = this.#mentioned.filter((name) => !isRoot || name === "self");
    const special = candidates.length > 0 ? readFirst(node.body, candidates) : [];
    const kind: FrameKind = isRoot ? "template" : "block";
    const variables = new Map();
    const frame = { kind, node, parent: undefined, variables, special, yieldsToParent: isRoot, inner: undefined };
    if (node.type === "Block") this.blocks.set(node.name, frame as Frame & { node: ast.Block });
    this.#open(frame, special, node.body);
    this.#within({ frame, conditional: false, loop: undefined }, () => node.body.forEach(this.#visit));
    return frame;
  }

  #read(name: string, node: ast.Span): void {
    const variable = findVariable(this.#here.frame, name) as Variable;
    variable.reads.push(node);
    if (this.#unset.has(variable)) this.earlyReads.add(node);
  }

  #write(name: string, { start, end }: ast.Span, by: ast.Statement): void {
    const { frame, conditional } = this.#here;
    const variable = findVariable(frame, name) as Variable;
    variable.writes.push({ by, conditional, start, end });
    if (!conditional) this.#unset.delete(variable);
  }

  #assign(target: ast.Target, by: ast.Statement): void {
    if (target.type === "Name") this.#write(target.name, target, by);
    else if (target.type === "NamespaceTarget") this.#read(target.namespace, target);
    else for (const part of target.targets) this.#assign(part, by);
  }

  #refuseLoopName(target: ast.Target): void {
    if (namesOf(target).includes("loop"))
      this.#fault('"loop" cannot be assigned in a for loop, which defines it', target.start);
  }

  #apply(kind: FunctionUse["kind"], { name, at }: ast.Application): void {
    this.functions.push({ kind, name, at, required: !this.#here.conditional });
  }

  #filters({ filters }: ast.FilterBlock): void {
    for (const filter of filters) this.#apply("filter", filter);
  }

  #capture(node: ast.AssignBlock | ast.FilterBlock): void {
    const nodes: ast.Node[] = [...node.body];
    forEachChild({ ...node, type: "FilterBlock", body: [] }, (argument) => nodes.push(argument));
    this.#enter(this.#inner("capture", node), [], nodes);
  }

  #set(node: ast.Assign | ast.AssignBlock): void {
    if (node.type === "Assign") this.#visit(node.value);
    else this.#capture(node);
    if (this.#here.loop) this.#refuseLoopName(node.target);
    this.#assign(node.target, node);
  }

  #loop(node: ast.For): void {
    const { target, test, otherwise } = node;
    this.#refuseLoopName(target);
    this.#visit(node.iterable);
    this.#enter(this.#inner("loop", node), [target], node.body, "own");
    if (test) this.#enter(this.#inner("loopTest", node, test), [target], [test]);
    const loop = node.recursive ? "outer" : (this.#here.loop ?? "outer");
    if (otherwise.length > 0) this.#enter(this.#inner("loopElse", node, otherwise), [], otherwise, loop);
  }

  #loopControl({ type, start }: ast.LoopControl): void {
    const { loop } = this.#here;
    if (loop === "own") return;
    const hint = loop && "It cannot leave a macro or call block, and the else of a loop is not in that loop.";
    this.#fault(`"${type.toLowerCase()}" is outside a loop`, start, hint);
  }

  #macro(node: ast.MacroDefinition | ast.CallBlock): void {
    const { params, body } = node;
    const used = readFirst(body, MACRO_SPECIALS);
    if (used.includes("caller") && params.some(({ name, fallback }) => name === "caller" && !fallback))
      this.#fault('A parameter named "caller" needs a default, or must be left out', node.start);
    const special = MACRO_SPECIALS.filter((name) => used.includes(name));
    const frame = this.#inner("macro", node, node, special);
    const names = new Set([...params.map(({ name }) => name), ...special]);
    this.#open(frame, [...names], [...params.flatMap(({ fallback }) => fallback ?? []), ...body]);
    this.#within({ frame, conditional: false, loop: this.#here.loop && "outer" }, () => {
      // A default sees the parameters before it, and those that the call gave.
      for (const { name } of params) this.#unset.add(frame.variables.get(name) as Variable);
      for (const param of params) {
        if (param.fallback) this.#visit(param.fallback);
        this.#write(param.name, param, node);
      }
      body.forEach(this.#visit);
    });
  }

  #callBlock(node: ast.CallBlock): void {
    if (node.call.args.keywords.some(({ name }) => name === "caller"))
      this.#fault('A call block passes "caller" itself', node.start);
    this.#macro(node);
    this.#visit(node.call);
  }

  #block(node: ast.Block): void {
    const { name, start } = node;
    if (this.blocks.has(name))
      this.#fault(`The block "${name}" is defined twice`, start, `To print it again, write {{ self.${name}() }}.`);
    this.outermost(node);
  }

  #reference(node: Reference["node"]): void {
    const { frame, conditional } = this.#here;
    this.#visit(node.template);
    this.references.push({ node, frame, conditional });
    if (node.type === "Import") this.#write(node.alias, node, node);
    else if (node.type === "FromImport") for (const { alias } of node.names) this.#write(alias, node, node);
    else if (node.type === "Extends") {
      if (frame.kind === "template") this.#hasParent ||= !conditional;
      else this.#fault("extends can stand only at the top level of a template, or in an if there", node.start);
    }
  }

  readonly #visit = (node: ast.Node): void => {
    switch (node.type) {
      case "Text":
      case "Literal":
        break;
      case "Name":
        this.#read(node.name, node);
        break;
      case "Filter":
      case "Test":
        forEachChild(node, this.#visit);
        this.#apply(node.type === "Filter" ? "filter" : "test", node);
        break;
      case "Output":
        // What a child prints outside its blocks is never evaluated.
        if (this.#hasParent && this.#here.frame.yieldsToParent) this.#conditionally(() => this.#visit(node.value));
        else this.#visit(node.value);
        break;
      case "If":
      case "Conditional":
        this.#conditionally(() => forEachChild(node, this.#visit));
        break;
      case "For":
        this.#loop(node);
        break;
      case "Break":
      case "Continue":
        this.#loopControl(node);
        break;
      case "Assign":
      case "AssignBlock":
        this.#set(node);
        break;
      case "FilterBlock":
        this.#capture(node);
        break;
      case "With":
        for (const { value } of node.bindings) this.#visit(value);
        this.#enter(
          this.#inner("with", node),
          node.bindings.map(({ target }) => target),
          node.body,
        );
        break;
      case "Autoescape":
        this.#enter(this.#inner("autoescape", node), [], [node.value, ...node.body]);
        break;
      case "Macro":
        this.#macro(node);
        this.#write(node.name, node, node);
        break;
      case "CallBlock":
        this.#callBlock(node);
        break;
      case "Block":
        this.#block(node);
        break;
      case "Extends":
      case "Include":
      case "Import":
      case "FromImport":
        this.#reference(node);
        break;
      default:
        forEachChild(node, this.#visit);
    }
  };
}

/** Finds the frames, variables and references of a template. It throws nothing: mistakes are in `faults`. */
export function analyze(tree: ast.Root, source: string): Analysis {
  const walk = new Walk(source);
  const root = walk.outermost(tree);
  const { blocks, undeclared, declared, earlyReads, functions, references, faults } = walk;
  return {
    tree,
    root,
    blocks,
    undeclared,
    declared,
    earlyReads,
    functions,
    references,
    faults,
    isConstant: tree.body.every(isConstant),
  };
}
