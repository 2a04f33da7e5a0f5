// Makes nodes for the tags of extensions, so that they need not know the shape or the position of each.
import type * as ast from "./ast.js";
import type { Expression, Span, Statement } from "./ast.js";

/** Arguments for a node: a list of positional ones, or what `TagParser.arguments` read, or any part of that. */
export type ArgumentsInit = readonly Expression[] | Partial<ast.Arguments>;

/** Makes nodes that stand at the name of the tag, which is where their errors are reported. */
export interface NodeBuilder {
  /** A constant. A whole number is an int. */
  literal(value: string | number | bigint | boolean | null): Expression;
  /** The value of a variable. */
  variable(name: string): Expression;
  /** A list. */
  list(items: readonly Expression[]): Expression;
  /** A dict with string keys. */
  dict(entries: Iterable<readonly [key: string, value: Expression]>): Expression;
  /** A call of one of the extension's `helpers`, given by name, or of any expression. */
  call(callee: string | Expression, args?: ArgumentsInit): ast.Call;
  /** `value|name(args)`. */
  filter(name: string, value: Expression, args?: ArgumentsInit): Expression;
  /** Prints a value as `{{ value }}` does, escaped under autoescape unless it is `Markup`. */
  output(value: Expression): Statement;
  /** Sets a variable as `{% set %}` does. */
  assign(target: string | ast.Target, value: Expression): Statement;
  /** Runs a body with variables of its own, as `{% with %}` does. */
  scope(variables: Iterable<readonly [name: string, value: Expression]>, body: Statement[]): Statement;
  /**
   * Prints the result of a call that gets the body as the keyword argument `caller`, a function that renders it.
   * `params` name the variables that the arguments of `caller` become. Under autoescape the result is escaped
   * unless it is `Markup`.
   */
  callBlock(call: ast.Call, body: Statement[], params?: readonly string[]): Statement;
}

function toArguments(init: ArgumentsInit = []): ast.Arguments {
  const args = (Array.isArray(init) ? { positional: init } : init) as Partial<ast.Arguments>;
  return { ...args, positional: [...(args.positional ?? [])], keywords: [...(args.keywords ?? [])] };
}

/** A builder whose nodes have the given position. */
export function builderAt({ start, end }: Span): NodeBuilder {
  const span = { start, end };
  const variable = (name: string): ast.Name => ({ type: "Name", name, ...span });
  const literal: NodeBuilder["literal"] = (value) =>
    typeof value === "number" && !Number.isInteger(value)
      ? { type: "Float", value, ...span }
      : { type: "Literal", value, ...span };
  return {
    literal,
    variable,
    list: (items) => ({ type: "List", items: [...items], ...span }),
    dict: (entries) => ({
      type: "Dict",
      entries: Array.from(entries, ([key, value]) => ({ key: literal(key), value })),
      ...span,
    }),
    call: (callee, args) => ({
      type: "Call",
      callee: typeof callee === "string" ? { type: "Helper", name: callee, ...span } : callee,
      args: toArguments(args),
      ...span,
    }),
    filter: (name, value, args) => ({ type: "Filter", value, name, args: toArguments(args), at: start, ...span }),
    output: (value) => ({ type: "Output", value, ...span }),
    assign: (target, value) => ({
      type: "Assign",
      target: typeof target === "string" ? variable(target) : target,
      value,
      ...span,
    }),
    scope: (variables, body) => ({
      type: "With",
      bindings: Array.from(variables, ([name, value]) => ({ target: variable(name), value })),
      body,
      ...span,
    }),
    callBlock: (call, body, params = []) => ({
      type: "CallBlock",
      call,
      params: params.map((name) => ({ name, ...span })),
      body,
      escapeResult: true,
      ...span,
    }),
  };
}
