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

/** Jinja2 reports a tuple that cannot be assigned on the line of its last comma. */
function refuse(cursor: Cursor, part: Expression, whole: Expression): never {
  const { source } = cursor.origin;
  const last = whole.type === "Tuple" ? whole.items.at(-1) : undefined;
  const trailing = last && source.slice(last.end, whole.end).includes(",");
  const comma = last ? source.lastIndexOf(",", trailing ? whole.end - 1 : last.start) : part.start;
  const what = part.type === "Literal" || part.type === "Float" ? "a constant" : "an expression";
  const hint = part.type === "List" ? 'To unpack, write the names without brackets: "a, b".' : undefined;
  if (cursor.lineOf(comma) !== cursor.lineOf(part.start)) cursor.fail(`Cannot assign to ${what}`, comma, hint);
  return cursor.fail(`Cannot assign to ${what}`, part.start, hint, part.end - part.start);
}

/** A name, or a tuple of targets. In a `set`, `namespace.name` may stand too, though not inside parentheses. */
export function target(cursor: Cursor, inSet = false): Target {
  if (cursor.token.type === "tagEnd") cursor.unexpected("a name");
  let attributes: Map<Expression, Target> | undefined;
  const whole = tuple(cursor, () => {
    const bare = cursor.token.type === "name";
    const item = primary(cursor);
    if (inSet && bare && item.type === "Name" && cursor.accept(".")) {
      const { word: name, end } = cursor.expectName();
      attributes ??= new Map();
      attributes.set(item, { type: "NamespaceTarget", namespace: item.name, name, start: item.start, end });
    }
    return item;
  });
  const convert = (node: Expression): Target => {
    if (node.type === "Name") return attributes?.get(node) ?? node;
    if (node.type !== "Tuple") refuse(cursor, node, whole);
    return { type: "Unpack", targets: node.items.map(convert), start: node.start, end: node.end };
  };
  return convert(whole);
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
