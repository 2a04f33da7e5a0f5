// Grows random trees from a grammar, prints them, and makes smaller ones of them.
// A grammar maps each rule to its forms. In a form, «name» stands for a rule, and a leading "3×" is a weight.
// The first form of a rule is its simplest, and does not lead back to the rule.

/** A seeded source of numbers from 0 up to 1. */
export function randomFrom(seed) {
  let state = seed >>> 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  };
}

/** Gives every delimiter in a form its own choice of white space control and padding. */
function withControl(form) {
  return form
    .replace(/(\{[%{]) /g, "$1«dash»«pad»")
    .replace(/ ([%}]\})/g, "«pad»«dash»$1")
    .replaceAll("␣", " ");
}

function formsOf(written) {
  return written.flatMap((each) => {
    const [, weight = 1, form] = /^(?:(\d+)×)?(.*)$/s.exec(each);
    return Array(Number(weight)).fill(withControl(form).split(/[«»]/));
  });
}

export class Grammar {
  #rules;
  #nesting;

  /** The rules in `nesting` use up depth, and take their first form when none is left. */
  constructor(rules, nesting) {
    this.#rules = new Map(Object.entries(rules).map(([name, forms]) => [name, formsOf(forms)]));
    this.#nesting = new Set(nesting);
  }

  grow(rule, depth, random) {
    const forms = this.#rules.get(rule);
    if (!forms) throw new Error(`The grammar has no rule "${rule}"`);
    const nests = this.#nesting.has(rule);
    const form = forms[nests && depth <= 0 ? 0 : Math.floor(random() * forms.length)];
    const left = nests ? depth - 1 : depth;
    return { rule, parts: form.map((part, index) => (index % 2 ? this.grow(part, left, random) : part)) };
  }

  /** Trees like this one, with one node made the simplest of its rule or replaced by one from inside it. */
  *smaller(node) {
    const size = print(node).length;
    for (const other of [this.grow(node.rule, 0, () => 0), ...descendants(node)])
      if (other.rule === node.rule && print(other).length < size) yield other;
    for (const [index, part] of node.parts.entries()) {
      if (typeof part === "string") continue;
      for (const other of this.smaller(part)) yield { ...node, parts: node.parts.with(index, other) };
    }
  }
}

function descendants(node) {
  return node.parts.flatMap((part) => (typeof part === "string" ? [] : [part, ...descendants(part)]));
}

/** `spell` may rewrite each piece of a form. */
export function print(node, spell = (text) => text) {
  return node.parts.map((part) => (typeof part === "string" ? spell(part) : print(part, spell))).join("");
}
