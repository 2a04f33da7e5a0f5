// Derivation trees: growing one from the grammar, printing it, and finding smaller ones.
// A node is `{ rule, parts }`, and each part is text, a delimiter or a node.
import { collectionParts, collections } from "./grammar/collections.mjs";
import { literals } from "./grammar/literals.mjs";
import { scalarParts, scalars } from "./grammar/scalars.mjs";
import { scopes, statementParts, statements } from "./grammar/statements.mjs";
import { spell } from "./settings.mjs";

const EXPRESSIONS = { ...scalars, ...collections };
const RULES = { ...literals, ...scalarParts, ...collectionParts, ...statementParts, ...statements, ...EXPRESSIONS };
const HOLE = /(\$[a-zA-Z]+(?:@\w+)?)/;
const HOLE_OR_DELIMITER = /(\$[a-zA-Z]+(?:@\w+)?|\{[{%#]|[}%#]\})/;
/** One expression in this many has the wrong type, to see that the same things fail. */
const ILL_TYPED = 120;

function choose(alternatives, state) {
  const allowed = alternatives.filter(
    (one) =>
      one.needs.every((flag) => (flag === "once" ? !state.used.has(one) : state.flags.includes(flag))) &&
      !state.without?.test(one.text),
  );
  let ticket = state.roll(allowed.reduce((sum, one) => sum + one.weight, 0));
  for (const one of allowed) {
    ticket -= one.weight;
    if (ticket >= 0) continue;
    state.used.add(one);
    return one;
  }
}

function enter(flags, scope) {
  if (!scope) return flags;
  const changes = (scopes[scope] ?? `+${scope}`).split(" ");
  const added = changes.filter((change) => change[0] === "+").map((change) => change.slice(1));
  return [...flags.filter((flag) => !changes.includes(`-${flag}`)), ...added];
}

function delimiter(text, roll) {
  const signs = text === "}}" ? ["-"] : ["-", "-", "+"];
  return { delimiter: text, sign: roll(8) === 7 ? signs[roll(signs.length)] : "" };
}

/**
 * Grows a tree for a rule. `state.roll(n)` gives a number below `n`, `state.depth` and `state.nesting` say how deep
 * expressions and statements may still go, and alternatives that match `state.without` are never taken.
 */
export function grow(wanted, state) {
  const isExpression = wanted in EXPRESSIONS;
  const rule = isExpression && state.roll(ILL_TYPED) === ILL_TYPED - 1 ? "any" : wanted;
  const definition = RULES[rule];
  if (!definition) throw new Error(`The grammar has no rule "${rule}"`);
  const budget = isExpression ? state.depth : state.nesting;
  const branches = definition.branches && budget > 0 && state.roll(isExpression ? 3 : 12) > 0;
  const { text } = choose(branches ? definition.branches : (definition.leaves ?? definition), state);
  const isAlias = /^\$\w+$/.test(text) && text !== "$formatted";
  const inner = { ...state };
  if (isExpression) inner.depth = !branches ? 0 : isAlias ? budget : budget - 1;
  if (rule === "statement") inner.nesting--;
  const hasTags = rule in statements || rule in statementParts;
  const parts = text.split(hasTags ? HOLE_OR_DELIMITER : HOLE).map((part, index) => {
    if (index % 2 === 0) return part;
    if (part[0] !== "$") return delimiter(part, state.roll);
    const [name, scope] = part.slice(1).split("@");
    return grow(name, { ...inner, flags: enter(state.flags, scope) });
  });
  return { rule: wanted, parts: isExpression && branches && !isAlias ? ["(", ...parts, ")"] : parts };
}

export function print(part, options) {
  if (typeof part === "string") return part;
  if (part.parts) return part.parts.map((inner) => print(inner, options)).join("");
  const text = spell(part.delimiter, options);
  return part.delimiter[0] === "{" ? text + part.sign : part.sign + text;
}

function kindOf(rule) {
  if (rule in EXPRESSIONS) return "expression";
  return ["page", "body", "statement", "simple", "call"].includes(rule) ? "statement" : rule;
}

function* descendants(node) {
  for (const part of node.parts) {
    if (!part.parts) continue;
    yield part;
    yield* descendants(part);
  }
}

/** Trees with shorter text: the simplest of the rule, a piece of this one, or this one with a smaller part. */
export function* smaller(node) {
  const size = print(node, {}).length;
  const kind = kindOf(node.rule);
  const simplest = grow(kind === "statement" ? "body" : node.rule, {
    roll: () => 0,
    depth: 0,
    nesting: 0,
    flags: [],
    used: new Set(),
  });
  for (const other of [simplest, ...descendants(node)]) {
    if (kindOf(other.rule) === kind && print(other, {}).length < size) yield other;
  }
  for (const [index, part] of node.parts.entries()) {
    const replacements = part.parts ? smaller(part) : part.sign ? [{ ...part, sign: "" }] : [];
    for (const replacement of replacements) yield { ...node, parts: node.parts.with(index, replacement) };
  }
}
