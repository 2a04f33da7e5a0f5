// The grammar of expressions, from the loosest binding to the tightest.
import type * as ast from "./ast.js";
import type { Expression } from "./ast.js";
import type { Cursor } from "./cursor.js";

const OR = 1;
const AND = 2;
const NOT = 3;
const COMPARE = 4;
const SUM = 5;
const CONCAT = 6;
const PRODUCT = 7;
const POWER = 8;

/** How tightly the current token binds as a binary operator, or 0 if it is none. */
function precedence(cursor: Cursor): number {
  switch (cursor.token.word) {
    case "":
      return 0;
    case "or":
      return OR;
    case "and":
      return AND;
    case "not":
      return cursor.peek().word === "in" ? COMPARE : 0;
    case "==":
    case "!=":
    case "<":
    case "<=":
    case ">":
    case ">=":
    case "in":
      return COMPARE;
    case "+":
    case "-":
      return SUM;
    case "~":
      return CONCAT;
    case "*":
    case "/":
    case "//":
    case "%":
      return PRODUCT;
    case "**":
      return POWER;
    default:
      return 0;
  }
}

/** The value of a name that is a constant, or `undefined`. */
export function constantNamed(name: string): boolean | null | undefined {
  if (name === "true" || name === "True") return true;
  if (name === "false" || name === "False") return false;
  return name === "none" || name === "None" ? null : undefined;
}

/** Whether a tuple without parentheses of its own ends here. */
export function atTupleEnd({ token }: Cursor): boolean {
  return token.type === "outputEnd" || token.type === "tagEnd" || token.word === ")";
}

/** One item, or several with commas, which make a tuple. */
export function tuple(cursor: Cursor, item = expression): Expression {
  const { start } = cursor.token;
  const first = item(cursor);
  if (!cursor.at(",")) return first;
  const items = [first];
  while (cursor.accept(",") && !atTupleEnd(cursor)) items.push(item(cursor));
  return { type: "Tuple", items, start, end: cursor.lastEnd };
}

/** A whole expression, with inline `if`. */
export function expression(cursor: Cursor): Expression {
  const { start } = cursor.token;
  const outer = cursor.startChain();
  let node = binary(cursor, OR);
  while (cursor.at("if")) {
    cursor.link();
    cursor.next();
    cursor.enter();
    const test = binary(cursor, OR);
    const alternate = cursor.accept("else") ? expression(cursor) : undefined;
    cursor.leave();
    node = { type: "Conditional", test, consequent: node, alternate, start, end: cursor.lastEnd };
  }
  cursor.endChain(outer);
  return node;
}

/** An expression without inline `if`, for the tags in which `if` means something else. */
export function condition(cursor: Cursor): Expression {
  return binary(cursor, OR);
}

function binary(cursor: Cursor, loosest: number): Expression {
  const { start } = cursor.token;
  let node = loosest <= NOT && cursor.at("not") ? prefixed(cursor, "not") : operand(cursor, true);
  for (let level = precedence(cursor); level >= loosest; level = precedence(cursor)) {
    node = operatorChain(cursor, node, level, start);
  }
  return node;
}

/** All the operators of one level that follow `first`, as one flat node. */
function operatorChain(cursor: Cursor, first: Expression, level: number, start: number): Expression {
  const rest: { operator: string; operand: Expression; at: number }[] = [];
  do {
    const { word, start: at } = cursor.next();
    const operator = word === "not" && cursor.accept("in") ? "not in" : word;
    rest.push({ operator, operand: binary(cursor, level + 1), at });
  } while (precedence(cursor) === level);
  const end = cursor.lastEnd;
  if (level === COMPARE) return { type: "Compare", first, rest: rest as ast.Compare["rest"], start, end };
  if (level > AND && level !== CONCAT) {
    return { type: "Arithmetic", first, rest: rest as ast.Arithmetic["rest"], start, end };
  }
  const operands = [first];
  for (const link of rest) operands.push(link.operand);
  if (level === CONCAT) return { type: "Concat", operands, start, end };
  return { type: "Logical", operator: level === OR ? "or" : "and", operands, start, end };
}

function prefixed(cursor: Cursor, operator: ast.Unary["operator"]): Expression {
  cursor.enter();
  const { start } = cursor.next();
  // A sign binds tighter than a filter: `-x|abs` is `(-x)|abs`.
  const inner = operator === "not" ? binary(cursor, NOT) : operand(cursor, false);
  cursor.leave();
  return { type: "Unary", operator, operand: inner, start, end: cursor.lastEnd };
}

/** A value with its attributes, subscripts and calls, and then its filters and tests. */
function operand(cursor: Cursor, withFilters: boolean): Expression {
  const { word, start } = cursor.token;
  const outer = cursor.startChain();
  let node = word === "-" || word === "+" ? prefixed(cursor, word) : primary(cursor);
  // After a filter or test, only calls and further filters and tests may follow.
  for (let filtered = false; ; ) {
    const next = cursor.token.word;
    const applies = withFilters && (next === "|" || next === "is");
    if (!applies && next !== "(" && (filtered || (next !== "." && next !== "["))) break;
    filtered ||= applies;
    cursor.link();
    node = suffixed(cursor, node, start);
  }
  cursor.endChain(outer);
  return node;
}

function suffixed(cursor: Cursor, node: Expression, start: number): Expression {
  if (cursor.at("(")) return { type: "Call", callee: node, args: callArguments(cursor), start, end: cursor.lastEnd };
  const { word } = cursor.next();
  if (word === ".") return attribute(cursor, node, start);
  if (word === "[") return subscript(cursor, node, start);
  if (word === "is") return test(cursor, node, start);
  const { name, args, at } = filter(cursor);
  return { type: "Filter", value: node, name, args, at, start, end: cursor.lastEnd };
}

function attribute(cursor: Cursor, object: Expression, start: number): Expression {
  if (cursor.token.type === "integer")
    return { type: "Item", object, key: primary(cursor), start, end: cursor.lastEnd };
  const { word: name, start: at, end } = cursor.expectName('a name or number after "."');
  return { type: "Attribute", object, name, at, start, end };
}

function subscript(cursor: Cursor, object: Expression, start: number): Expression {
  cursor.enter();
  const keyStart = cursor.token.start;
  const items: Expression[] = [];
  let bounds: (Expression | undefined)[] | undefined;
  let count = 0;
  while (!cursor.at("]")) {
    if (count++ > 0) cursor.expect(",", '"]"');
    const first = cursor.at(":") ? undefined : expression(cursor);
    if (first && !cursor.at(":")) items.push(first);
    else bounds = [first, sliceBound(cursor), sliceBound(cursor)];
  }
  if (bounds && count > 1)
    cursor.fail("A slice cannot be part of a tuple", keyStart, "Write one subscript after the other: a[1:2][3].");
  cursor.leave();
  const { start: keyEnd, end } = cursor.next();
  if (bounds) return { type: "Slice", object, lower: bounds[0], upper: bounds[1], step: bounds[2], start, end };
  const key: Expression = count === 1 ? items[0] : { type: "Tuple", items, start: keyStart, end: keyEnd };
  return { type: "Item", object, key, start, end };
}

function sliceBound(cursor: Cursor): Expression | undefined {
  return !cursor.accept(":") || cursor.at(":") || cursor.at("]") || cursor.at(",") ? undefined : expression(cursor);
}

function dottedName(cursor: Cursor, wanted: string): string {
  let name = cursor.expectName(wanted).word;
  while (cursor.accept(".")) name += `.${cursor.expectName().word}`;
  return name;
}

/** The arguments of a call that has none. */
export function noArguments(): ast.Arguments {
  return { positional: [], keywords: [], spread: undefined, keywordSpread: undefined };
}

/** A filter's name and arguments. */
export function filter(cursor: Cursor): ast.Application {
  const at = cursor.token.start;
  const name = dottedName(cursor, "the name of a filter");
  return { name, args: cursor.at("(") ? callArguments(cursor) : noArguments(), at };
}

/** Whether the one argument that a test may take without parentheses starts here. */
function atTestArgument({ token: { type, word } }: Cursor): boolean {
  if (type === "name") return word !== "else" && word !== "or" && word !== "and";
  return type === "string" || type === "integer" || type === "float" || word === "[" || word === "{";
}

function test(cursor: Cursor, value: Expression, start: number): Expression {
  const negated = cursor.accept("not");
  const at = cursor.token.start;
  const name = dottedName(cursor, "the name of a test");
  const parenthesized = cursor.at("(");
  const args = parenthesized ? callArguments(cursor) : noArguments();
  if (!parenthesized && atTestArgument(cursor)) {
    if (cursor.at("is")) cursor.fail('Tests cannot be chained with "is"', undefined, 'Write "x is a and x is b".');
    cursor.enter();
    args.positional.push(operand(cursor, false));
    cursor.leave();
  }
  const end = cursor.lastEnd;
  const node: Expression = { type: "Test", value, name, args, at, start, end };
  return negated ? { type: "Unary", operator: "not", operand: node, start, end } : node;
}

function callArguments(cursor: Cursor): ast.Arguments {
  const args = argumentList(cursor, cursor.next().start);
  cursor.expect(")", '"," or ")"');
  return args;
}

/** Arguments up to a parenthesis or the end of the tag. Jinja2 reports a wrong order where the list `opened`. */
export function argumentList(cursor: Cursor, opened: number): ast.Arguments {
  const args = noArguments();
  let names: Set<string> | undefined;
  cursor.enter();
  while (!atTupleEnd(cursor)) {
    const { type, word, start } = cursor.token;
    if (args.keywordSpread) cursor.fail('No argument can follow a "**" argument', opened);
    if (cursor.accept("**")) args.keywordSpread = expression(cursor);
    else if (type === "name" && cursor.acceptPair(word, "=")) {
      names ??= new Set();
      if (names.has(word)) cursor.fail(`The keyword argument "${word}" is given twice`, start);
      names.add(word);
      args.keywords.push({ name: word, value: expression(cursor) });
    } else if (args.spread) cursor.fail('Only keyword arguments can follow a "*" argument', opened);
    else if (cursor.accept("*")) args.spread = expression(cursor);
    else if (names) cursor.fail("A positional argument cannot follow a keyword argument", opened);
    else args.positional.push(expression(cursor));
    if (!cursor.accept(",")) break;
  }
  cursor.leave();
  return args;
}

/** A name, a literal or something in brackets. */
export function primary(cursor: Cursor): Expression {
  const { type, word, value, start, end } = cursor.token;
  if (word === "(" || word === "[" || word === "{") return bracketed(cursor);
  if (type !== "name" && type !== "string" && type !== "integer" && type !== "float") {
    cursor.unexpected("an expression");
  }
  cursor.next();
  if (type === "name") {
    const constant = constantNamed(word);
    if (constant === undefined) return { type: "Name", name: word, start, end };
    return { type: "Literal", value: constant, start, end };
  }
  if (type === "float") return { type: "Float", value: value as number, start, end };
  if (type === "integer") return { type: "Literal", value, start, end };
  let text = value as string;
  while (cursor.token.type === "string") text += cursor.next().value;
  return { type: "Literal", value: text, start, end: cursor.lastEnd };
}

function entry(cursor: Cursor): ast.DictLiteral["entries"][number] {
  const key = expression(cursor);
  cursor.expect(":");
  return { key, value: expression(cursor) };
}

/** Items with commas between them, and then the bracket `closer`. */
export function itemsUntil<Item>(cursor: Cursor, closer: string, item: (cursor: Cursor) => Item): Item[] {
  const items: Item[] = [];
  while (!cursor.at(closer)) {
    items.push(item(cursor));
    if (!cursor.accept(",")) break;
  }
  cursor.expect(closer, `"," or "${closer}"`);
  return items;
}

function bracketed(cursor: Cursor): Expression {
  cursor.enter();
  const { word, start } = cursor.next();
  let node: Expression;
  if (word === "[") node = { type: "List", items: itemsUntil(cursor, "]", expression), start, end: cursor.lastEnd };
  else if (word === "{") node = { type: "Dict", entries: itemsUntil(cursor, "}", entry), start, end: cursor.lastEnd };
  else {
    node = cursor.at(")") ? { type: "Tuple", items: [], start, end: start } : tuple(cursor);
    const { end } = cursor.expect(")");
    if (node.type === "Tuple") node = { type: "Tuple", items: node.items, start, end };
  }
  cursor.leave();
  return node;
}
