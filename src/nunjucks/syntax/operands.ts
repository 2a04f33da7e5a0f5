// The operands of Nunjucks: literals, names and brackets, with their lookups, calls and filters.
import type { Application, Arguments, DictLiteral, Expression } from "../../parser/ast.js";
import type { Cursor } from "../../parser/cursor.js";
import { atTupleEnd, itemsUntil, noArguments } from "../../parser/expressions.js";
import { filtered, list, literal } from "./nodes.js";
import { expression } from "./operators.js";

const CONSTANTS: Readonly<Record<string, boolean | null>> = { true: true, false: false, none: null, null: null };

const grouped = new WeakSet<Expression>();

/** Whether an expression was written in parentheses. */
export function isGrouped(node: Expression): boolean {
  return grouped.has(node);
}

export function isConstant(word: string): boolean {
  return Object.hasOwn(CONSTANTS, word);
}

/** A value with its sign, and then its filters. */
export function operand(cursor: Cursor): Expression {
  const outer = cursor.startChain();
  const { start } = cursor.token;
  let value = signed(cursor);
  while (cursor.accept("|")) {
    cursor.link();
    value = { type: "Filter", value, ...application(cursor, "the name of a filter"), start, end: cursor.lastEnd };
  }
  cursor.endChain(outer);
  return value;
}

function signed(cursor: Cursor): Expression {
  const { word, start } = cursor.token;
  if (word !== "-" && word !== "+") return primary(cursor);
  cursor.enter();
  cursor.next();
  const value = signed(cursor);
  cursor.leave();
  const span = { start, end: cursor.lastEnd };
  // The compiler would work out `-0` as Python does, which has none.
  if (word === "-" && value.type === "Literal" && value.value === 0)
    return { type: "Unary", operator: word, operand: { ...value, value: "0" }, ...span };
  return { type: "Unary", operator: word, operand: value, ...span };
}

/** The name of a filter or test, and its arguments. */
export function application(cursor: Cursor, wanted: string): Application {
  const at = cursor.token.start;
  let name = cursor.expectName(wanted).word;
  while (cursor.accept(".")) name += `.${cursor.expectName().word}`;
  return { name, args: cursor.at("(") ? callArguments(cursor) : noArguments(), at };
}

export function callArguments(cursor: Cursor): Arguments {
  cursor.expect("(");
  const args = argumentList(cursor);
  cursor.expect(")", '"," or ")"');
  return args;
}

/** Arguments up to a parenthesis or the end of the tag. Keywords may stand anywhere, and the last of a name wins. */
export function argumentList(cursor: Cursor): Arguments {
  const args = noArguments();
  const keywords = new Map<string, Expression>();
  cursor.enter();
  while (!atTupleEnd(cursor)) {
    const { type, word, value } = cursor.token;
    if ((type === "name" || type === "string") && cursor.peek().word === "=") {
      cursor.next();
      cursor.next();
      keywords.set(type === "name" ? word : String(value), expression(cursor));
    } else args.positional.push(expression(cursor));
    if (!cursor.accept(",")) break;
  }
  cursor.leave();
  args.keywords = Array.from(keywords, ([name, value]) => ({ name, value }));
  return args;
}

/** A name, a literal or something in brackets, with its lookups and calls. */
export function primary(cursor: Cursor): Expression {
  const outer = cursor.startChain();
  const { start } = cursor.token;
  let node = atom(cursor);
  for (let { word } = cursor.token; word === "." || word === "[" || word === "("; { word } = cursor.token) {
    cursor.link();
    if (word === "(") node = { type: "Call", callee: node, args: callArguments(cursor), start, end: cursor.lastEnd };
    else if (word === "[") node = subscript(cursor, node, start);
    else {
      cursor.next();
      const { word: name, start: at, end } = cursor.expectName('a name after "."');
      node = { type: "Attribute", object: node, name, at, start, end };
    }
  }
  cursor.endChain(outer);
  return node;
}

function subscript(cursor: Cursor, object: Expression, start: number): Expression {
  cursor.enter();
  cursor.next();
  const bound = (): Expression | undefined => (cursor.at(":") || cursor.at("]") ? undefined : expression(cursor));
  const key = cursor.at(":") ? undefined : expression(cursor);
  const isSlice = cursor.accept(":");
  const upper = isSlice ? bound() : undefined;
  const step = isSlice && cursor.accept(":") ? bound() : undefined;
  const { end } = cursor.expect("]");
  cursor.leave();
  return key && !isSlice
    ? { type: "Item", object, key, start, end }
    : { type: "Slice", object, lower: key, upper, step, start, end };
}

function atom(cursor: Cursor): Expression {
  const { token } = cursor;
  const { type, word, value, start, end } = token;
  if (word === "(" || word === "[" || word === "{") return bracketed(cursor);
  if (type !== "name" && type !== "string" && type !== "integer" && type !== "float")
    cursor.unexpected("an expression");
  if (type === "string" && cursor.origin.source[start] === "r") return pattern(cursor);
  cursor.next();
  if (type !== "name") return literal(value as string | number, token);
  return isConstant(word) ? literal(CONSTANTS[word], token) : { type: "Name", name: word, start, end };
}

function pattern(cursor: Cursor): Expression {
  const { token } = cursor;
  const written = String(token.value);
  const cut = written.lastIndexOf("/");
  const [source, flags] = [written.slice(1, cut), written.slice(cut + 1)];
  try {
    new RegExp(source, flags);
  } catch (error) {
    const cause = (error as Error).message.split(": ").at(-1)?.toLowerCase();
    cursor.fail(`This pattern is not valid: ${cause}`, token.start, undefined, token.end - token.start);
  }
  cursor.next();
  return filtered("%pattern", [literal(source, token), literal(flags, token)], token);
}

/** A bare name as a key is the key's text. */
function entry(cursor: Cursor): DictLiteral["entries"][number] {
  const { token } = cursor;
  if (token.type !== "name" && token.type !== "string") cursor.unexpected("a name or a string as the key");
  cursor.next();
  cursor.expect(":");
  return { key: literal(token.word || String(token.value), token), value: expression(cursor) };
}

function bracketed(cursor: Cursor): Expression {
  cursor.enter();
  const { word, start } = cursor.next();
  let node: Expression;
  if (word === "[") node = list(itemsUntil(cursor, "]", expression), { start, end: cursor.lastEnd });
  else if (word === "{") node = { type: "Dict", entries: itemsUntil(cursor, "}", entry), start, end: cursor.lastEnd };
  else {
    if (cursor.at(")")) cursor.unexpected("an expression");
    const items = itemsUntil(cursor, ")", expression);
    const span = { start, end: cursor.lastEnd };
    // There are no tuples: as in JavaScript, `(a, b)` is `b`.
    node =
      items.length > 1
        ? { type: "Item", object: list(items, span), key: literal(items.length - 1, span), ...span }
        : items[0];
    grouped.add(node);
  }
  cursor.leave();
  return node;
}
