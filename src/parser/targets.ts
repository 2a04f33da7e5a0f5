// The places where a template binds names: assignment targets and parameter lists.
import type { Expression, Parameter, Target } from "./ast.js";
import type { Cursor } from "./cursor.js";
import { constantNamed, expression, primary, tuple } from "./expressions.js";

/** A name that is being defined, which cannot be that of a constant. */
export function newName(cursor: Cursor, wanted?: string): string {
  const { word, start } = cursor.expectName(wanted);
  if (constantNamed(word) !== undefined) cursor.fail(`Cannot assign to the constant "${word}"`, start);
  return word;
}

function primaryOrAttribute(cursor: Cursor): Expression {
  const named = cursor.token.type === "name";
  const object = primary(cursor);
  if (!named || object.type !== "Name" || !cursor.accept(".")) return object;
  const { word: name, start: at, end } = cursor.expectName();
  return { type: "Attribute", object, name, at, start: object.start, end };
}

function toTarget(cursor: Cursor, node: Expression, attributes: ReadonlySet<Expression> | undefined): Target {
  const { start, end } = node;
  if (node.type === "Name") return node;
  if (node.type === "Tuple") {
    return { type: "Unpack", targets: node.items.map((item) => toTarget(cursor, item, attributes)), start, end };
  }
  if (node.type === "Attribute" && node.object.type === "Name" && attributes?.has(node)) {
    return { type: "NamespaceTarget", namespace: node.object.name, name: node.name, start, end };
  }
  const what = node.type === "Literal" || node.type === "Float" ? "a constant" : "an expression";
  const hint = node.type === "List" ? 'To unpack, write the names without brackets: "a, b".' : undefined;
  return cursor.fail(`Cannot assign to ${what}`, start, hint, end - start);
}

/** A name, or a tuple of targets. */
export function target(cursor: Cursor): Target {
  if (cursor.token.type === "tagEnd") cursor.unexpected("a name");
  return toTarget(cursor, tuple(cursor, primary), undefined);
}

/** The target of a `set`, in which `namespace.name` may stand too, though not inside parentheses. */
export function setTarget(cursor: Cursor): Target {
  if (cursor.token.type === "tagEnd") cursor.unexpected("a name");
  const attributes = new Set<Expression>();
  const node = tuple(cursor, () => {
    const bare = cursor.token.type === "name";
    const item = primaryOrAttribute(cursor);
    if (bare && item.type === "Attribute") attributes.add(item);
    return item;
  });
  return toTarget(cursor, node, attributes);
}

/** `(a, b=1)`. Jinja2 allows no comma after the last parameter. */
export function parameters(cursor: Cursor): Parameter[] {
  const params: Parameter[] = [];
  const names = new Set<string>();
  cursor.expect("(");
  while (!cursor.at(")")) {
    if (params.length > 0) cursor.expect(",", '"," or ")"');
    const { start } = cursor.token;
    const name = newName(cursor, "the name of a parameter");
    if (names.has(name)) cursor.fail(`The parameter "${name}" is declared twice`, start);
    names.add(name);
    const fallback = cursor.accept("=") ? expression(cursor) : undefined;
    if (!fallback && params.at(-1)?.fallback) {
      cursor.fail(`The parameter "${name}" needs a default, as it follows one that has a default`);
    }
    params.push({ name, fallback, start, end: cursor.lastEnd });
  }
  cursor.next();
  return params;
}
