// The syntax tree: plain tagged data. Offsets count UTF-16 units in the source as it was given.

/** Where a node stands in the source. For a statement, `start` is its tag's name and `end` closes its last tag. */
export interface Span {
  start: number;
  end: number;
}

/** A string, boolean, none (`null`) or int literal. An int is a `bigint` only past 2^53. */
export interface Literal extends Span {
  type: "Literal";
  value: string | number | bigint | boolean | null;
}

/** A float literal, whole or not. */
export interface FloatLiteral extends Span {
  type: "Float";
  value: number;
}

/** A variable, read or assigned. */
export interface Name extends Span {
  type: "Name";
  name: string;
}

/** `[a, b]` or `(a, b)`. */
export interface Sequence extends Span {
  type: "List" | "Tuple";
  items: Expression[];
}

/** `{key: value}`. */
export interface DictLiteral extends Span {
  type: "Dict";
  entries: { key: Expression; value: Expression }[];
}

/** `object.name`. `at` is the offset of the name. */
export interface Attribute extends Span {
  type: "Attribute";
  object: Expression;
  name: string;
  at: number;
}

/** `object[key]`, and `object.0`. */
export interface Item extends Span {
  type: "Item";
  object: Expression;
  key: Expression;
}

/** `object[lower:upper:step]`. */
export interface Slice extends Span {
  type: "Slice";
  object: Expression;
  lower?: Expression | undefined;
  upper?: Expression | undefined;
  step?: Expression | undefined;
}

/** `not a`, `-a` or `+a`. */
export interface Unary extends Span {
  type: "Unary";
  operator: "not" | "-" | "+";
  operand: Expression;
}

/** The operators of an {@link Arithmetic} chain. */
export type ArithmeticOperator = "+" | "-" | "*" | "/" | "//" | "%" | "**";

/** Operators of one precedence, applied from left to right. Chains are flat so that long ones nest no deeper. */
export interface Arithmetic extends Span {
  type: "Arithmetic";
  first: Expression;
  rest: { operator: ArithmeticOperator; operand: Expression; at: number }[];
}

/** The operators of a {@link Compare} chain. */
export type CompareOperator = "==" | "!=" | "<" | "<=" | ">" | ">=" | "in" | "not in";

/** `a < b <= c`. */
export interface Compare extends Span {
  type: "Compare";
  first: Expression;
  rest: { operator: CompareOperator; operand: Expression; at: number }[];
}

/** `a and b and c`, or `a or b or c`. */
export interface Logical extends Span {
  type: "Logical";
  operator: "and" | "or";
  operands: Expression[];
}

/** `a ~ b ~ c`. */
export interface Concat extends Span {
  type: "Concat";
  operands: Expression[];
}

/** `consequent if test else alternate`. */
export interface Conditional extends Span {
  type: "Conditional";
  test: Expression;
  consequent: Expression;
  alternate?: Expression | undefined;
}

/** The arguments of a call, filter or test. `spread` is `*list` and `keywordSpread` is `**dict`. */
export interface Arguments {
  positional: Expression[];
  keywords: { name: string; value: Expression }[];
  spread?: Expression | undefined;
  keywordSpread?: Expression | undefined;
}

/** `callee(args)`. */
export interface Call extends Span {
  type: "Call";
  callee: Expression;
  args: Arguments;
}

/** A filter or test with its arguments. `at` is the offset of its name. */
export interface Application {
  name: string;
  args: Arguments;
  at: number;
}

/** `value|name(args)` or `value is name(args)`. `is not` is a `not` around the test. */
export interface Applied extends Span, Application {
  type: "Filter" | "Test";
  value: Expression;
}

/** A function from an extension's `helpers`. Only extensions make this node. */
export interface Helper extends Span {
  type: "Helper";
  name: string;
}

/** Anything that has a value. */
export type Expression =
  | Literal
  | FloatLiteral
  | Name
  | Sequence
  | DictLiteral
  | Attribute
  | Item
  | Slice
  | Unary
  | Arithmetic
  | Compare
  | Logical
  | Concat
  | Conditional
  | Call
  | Applied
  | Helper;

/** `ns.name` on the left of a `set`. */
export interface NamespaceTarget extends Span {
  type: "NamespaceTarget";
  namespace: string;
  name: string;
}

/** `a, (b, c)` on the left of an assignment. */
export interface Unpack extends Span {
  type: "Unpack";
  targets: Target[];
}

/** Anything that can be assigned. */
export type Target = Name | NamespaceTarget | Unpack;

/** Template text, `raw` blocks included, with whitespace control and `newlineSequence` applied. */
export interface Text extends Span {
  type: "Text";
  text: string;
}

/** `{{ value }}`, or one value of a `print` tag. */
export interface Output extends Span {
  type: "Output";
  value: Expression;
}

/** `if`, with each `elif` as one more branch. A branch's `at` is the offset of its tag's name. */
export interface If extends Span {
  type: "If";
  branches: { test: Expression; body: Statement[]; at: number }[];
  otherwise: Statement[];
}

/** `for target in iterable if test recursive`, with its `else`. */
export interface For extends Span {
  type: "For";
  target: Target;
  iterable: Expression;
  test?: Expression | undefined;
  recursive: boolean;
  body: Statement[];
  otherwise: Statement[];
}

/** `break` or `continue`. */
export interface LoopControl extends Span {
  type: "Break" | "Continue";
}

/** `set target = value`. */
export interface Assign extends Span {
  type: "Assign";
  target: Target;
  value: Expression;
}

/** `set target | filters` up to `endset`. */
export interface AssignBlock extends Span {
  type: "AssignBlock";
  target: Target;
  filters: Application[];
  body: Statement[];
}

/** `with a = 1, b = 2`. */
export interface With extends Span {
  type: "With";
  bindings: { target: Target; value: Expression }[];
  body: Statement[];
}

/** `filter a | b`. The `markdown` tag is one too, with its text dedented. */
export interface FilterBlock extends Span {
  type: "FilterBlock";
  filters: Application[];
  body: Statement[];
}

/** `autoescape value`. */
export interface Autoescape extends Span {
  type: "Autoescape";
  value: Expression;
  body: Statement[];
}

/** `do value`. */
export interface Do extends Span {
  type: "Do";
  value: Expression;
}

/** A parameter of a macro or call block. */
export interface Parameter extends Span {
  name: string;
  fallback?: Expression | undefined;
}

/** `macro name(params)`. */
export interface MacroDefinition extends Span {
  type: "Macro";
  name: string;
  params: Parameter[];
  body: Statement[];
}

/** `call(params) callee(args)`. The body reaches the callee as the keyword argument `caller`. */
export interface CallBlock extends Span {
  type: "CallBlock";
  call: Call;
  params: Parameter[];
  body: Statement[];
  /** Escape the result under autoescape, unless it is `Markup`. The `call` tag writes it as it is. */
  escapeResult?: boolean | undefined;
}

/** `block name scoped required`. */
export interface Block extends Span {
  type: "Block";
  name: string;
  scoped: boolean;
  required: boolean;
  body: Statement[];
}

/** `extends template`. */
export interface Extends extends Span {
  type: "Extends";
  template: Expression;
}

/** `include template ignore missing with context`. */
export interface Include extends Span {
  type: "Include";
  template: Expression;
  ignoreMissing: boolean;
  withContext: boolean;
}

/** `import template as alias`. */
export interface Import extends Span {
  type: "Import";
  template: Expression;
  alias: string;
  withContext: boolean;
}

/** `from template import name as alias`. Without `as`, the alias is the name. */
export interface FromImport extends Span {
  type: "FromImport";
  template: Expression;
  names: { name: string; alias: string }[];
  withContext: boolean;
}

/** Anything that stands in the body of a template. */
export type Statement =
  | Text
  | Output
  | If
  | For
  | LoopControl
  | Assign
  | AssignBlock
  | With
  | FilterBlock
  | Autoescape
  | Do
  | MacroDefinition
  | CallBlock
  | Block
  | Extends
  | Include
  | Import
  | FromImport;

/** A whole template. */
export interface Root extends Span {
  type: "Root";
  body: Statement[];
}

/** Any node of the tree. */
export type Node = Root | Statement | Expression | Target;
