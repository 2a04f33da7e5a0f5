// The `nodes` that a custom tag builds its result from, and their translation into Burin's.
import type { Expression, Span, Statement } from "../../parser/ast.js";
import { filtered, list, literal, output, variable } from "../syntax/nodes.js";
import { orUnsupported, unsupported } from "./unsupported.js";

class Node {
  lineno: number;
  colno: number;

  constructor(lineno = 0, colno = 0) {
    this.lineno = lineno;
    this.colno = colno;
  }

  get typename(): string {
    return "Node";
  }
}

/** A subclass whose nodes have this `typename`. It is spelled out, as a minifier renames classes. */
function named<Base extends new (...args: never[]) => Node>(name: string, base: Base): Base {
  const Named = class extends (base as typeof Node & Base as typeof Node) {
    override get typename(): string {
      return name;
    }
  };
  return Named as object as Base;
}

class Value extends Node {
  value: unknown;

  constructor(lineno?: number, colno?: number, value?: unknown) {
    super(lineno, colno);
    this.value = value;
  }
}

class Children extends Node {
  children: Node[];

  constructor(lineno?: number, colno?: number, children: Node[] = []) {
    super(lineno, colno);
    this.children = children;
  }

  addChild(node: Node): void {
    this.children.push(node);
  }
}

class KeyAndValue extends Node {
  key: Node | undefined;
  value: Node | undefined;

  constructor(lineno?: number, colno?: number, key?: Node, value?: Node) {
    super(lineno, colno);
    this.key = key;
    this.value = value;
  }
}

class ExtensionCall extends Node {
  extName: unknown;
  prop: string;
  args: Children;
  contentArgs: (Node | null | undefined)[];

  constructor(extension: { __name?: string }, method: string, args?: Children | null, bodies?: (Node | null)[] | null) {
    super();
    this.extName = extension.__name ?? extension;
    this.prop = method;
    this.args = args ?? new Children();
    this.contentArgs = bodies ?? [];
  }
}

/** Something that the parser has read, and that a tag can only pass on. */
class Parsed extends Node {
  readonly node: Expression | Statement;
  readonly isStatement: boolean;

  constructor(node: Expression | Statement, isStatement: boolean) {
    super();
    this.node = node;
    this.isStatement = isStatement;
  }
}

const NodeList = named("NodeList", Children);
const Dict = named("Dict", NodeList);
const CallExtension = named("CallExtension", ExtensionCall);

const Literal = named("Literal", Value);

const KINDS = {
  Node,
  Value,
  NodeList,
  Literal,
  Symbol: named("Symbol", Value),
  TemplateData: named("TemplateData", Literal),
  Array: named("Array", NodeList),
  Dict,
  KeywordArgs: named("KeywordArgs", Dict),
  Pair: named("Pair", KeyAndValue),
  Output: named("Output", NodeList),
  CallExtension,
  CallExtensionAsync: named("CallExtensionAsync", CallExtension),
};

/** The classes of the nodes that a custom tag can build. Any other is an error. */
// biome-ignore lint/suspicious/noExplicitAny: Nunjucks' own types leave these open
export const nodes: Record<string, any> = orUnsupported("nodes", KINDS);

export function fromExpression(node: Expression): Node {
  if (node.type === "Literal") return new KINDS.Literal(0, 0, node.value);
  return node.type === "Name" ? new KINDS.Symbol(0, 0, node.name) : new Parsed(node, false);
}

export function fromArguments(positional: Expression[], keywords: { name: string; value: Expression }[]): Node {
  const pairs = keywords.map(
    ({ name, value }) => new KINDS.Pair(0, 0, new KINDS.Symbol(0, 0, name), fromExpression(value)),
  );
  const named = pairs.length > 0 ? [new KINDS.KeywordArgs(0, 0, pairs)] : [];
  return new NodeList(0, 0, [...positional.map(fromExpression), ...named]);
}

export function fromStatements(body: Statement[]): Node {
  const text = (value: string): Node => new KINDS.Output(0, 0, [new KINDS.TemplateData(0, 0, value)]);
  return new NodeList(
    0,
    0,
    body.map((node) => (node.type === "Text" ? text(node.text) : new Parsed(node, true))),
  );
}

// Nodes are told by `typename` and not by class, as a tag may take its classes from the real Nunjucks.

function toExpression(node: Node, tag: Span): Expression {
  if (node instanceof Parsed && !node.isStatement) return node.node as Expression;
  const { typename } = node;
  const { value, children } = node as Value & Children;
  if (typename === "Literal") return literal((value ?? null) as string, tag);
  if (typename === "Symbol") return variable(String(value), tag);
  if (typename === "Array")
    return list(
      children.map((child) => toExpression(child, tag)),
      tag,
    );
  if (typename !== "Dict" && typename !== "KeywordArgs")
    throw unsupported(`The node ${typename} as an argument of a tag`);
  const entries = (children as KeyAndValue[]).map((pair) => ({
    key: literal(String((pair.key as Value).value), tag),
    value: toExpression(pair.value as Node, tag),
  }));
  if (typename === "KeywordArgs") entries.push({ key: literal("__keywords", tag), value: literal(true, tag) });
  return { type: "Dict", entries, start: tag.start, end: tag.end };
}

/** Each body becomes a macro, which the extension's method gets as a function. */
function extensionCall(
  { extName, prop, args, contentArgs, typename }: ExtensionCall,
  tag: Span,
  id: string,
): Statement[] {
  const { start, end } = tag;
  const macros: Statement[] = [];
  const bodies = contentArgs.map((content, index) => {
    if (!content) return literal(null, tag);
    const name = `%body${id}.${index}`;
    macros.push({ type: "Macro", name, params: [], body: toStatements(content, tag, `${id}.${index}`), start, end });
    return variable(name, tag);
  });
  const values = args.children.map((arg) => toExpression(arg, tag));
  const head = [String(extName), prop, typename === "CallExtensionAsync"].map((part) => literal(part, tag));
  return [...macros, output(filtered("%extension", [...head, list(values, tag), list(bodies, tag)], tag), tag)];
}

/** What a tag's `parse` gave, as statements at the place of the tag. */
export function toStatements(node: Node, tag: Span, id = String(tag.start)): Statement[] {
  if (node instanceof Parsed && node.isStatement) return [node.node as Statement];
  const { typename, children } = node as Children;
  if (typename === "NodeList") return children.flatMap((child, index) => toStatements(child, tag, `${id}.${index}`));
  if (typename === "CallExtension" || typename === "CallExtensionAsync")
    return extensionCall(node as ExtensionCall, tag, id);
  if (typename !== "Output") throw unsupported(`The node ${typename} as the result of a tag`);
  return children.map((child) =>
    child.typename === "TemplateData"
      ? { type: "Text", text: String((child as Value).value), start: tag.start, end: tag.end }
      : output(toExpression(child, tag), tag),
  );
}
