// What a template prints into Markdown must not change the shape of the text around it. So the compiler has marks
// printed around values and calls, and page/outputs.ts acts on them once the text is rendered.
import { isMarkdownName } from "../../loaders/kinds.js";
import type { Expression, Output, Root, Statement, Text } from "../../parser/ast.js";
import {
  AUTHORS_TEXT,
  CELL_END,
  CELL_START,
  OUTPUT_END,
  OUTPUT_START,
  PARTIAL_END,
  PARTIAL_START,
} from "../page/outputs.js";
import { type Range, rangeAt } from "../parse/ranges.js";
import { MARGIN } from "../protect.js";

/** What is known of the template that is marked. */
export interface Marking {
  readonly source: string;
  /** Whether the indentation of a block's body makes no code. */
  readonly hasMargins: boolean;
  /** The code in which an undefined name is an error. */
  readonly code: readonly Range[];
}

const NO_ARGUMENTS = { positional: [], keywords: [] };

function isCall(node: Expression): boolean {
  if (node.type === "Filter") return node.name !== "indent" && isCall(node.value);
  if (node.type === "Conditional") return isCall(node.consequent) || (!!node.alternate && isCall(node.alternate));
  // `super()` and `self.name()` give Markdown, like the text around them.
  const owner = node.type === "Call" && (node.callee.type === "Attribute" ? node.callee.object : node.callee);
  return owner && !(owner.type === "Name" && (owner.name === "super" || owner.name === "self"));
}

function mayPrintHtml(node: Statement): boolean {
  if (node.type === "Include") return node.template.type !== "Literal" || !isMarkdownName(String(node.template.value));
  return node.type === "Output" ? isCall(node.value) : node.type === "CallBlock";
}

/** An author who writes `row|join(" | ")` or `row|safe`, or calls a macro, may mean to print several cells. */
function mayPrintCells({ value }: Output, source: string): boolean {
  if (value.type === "Filter" && value.name === "safe") return true;
  if (value.type === "Call" && value.callee.type === "Name") return true;
  return (source.slice(value.start, value.end).match(/"[^"]*"|'[^']*'/g) ?? []).some((text) => text.includes("|"));
}

/** An output that fails for want of its variable. In code, `{{ name }}` is more often a sample than a value left out. */
function demanding(node: Output): Output {
  let name = node.value;
  while (name.type === "Filter" && name.name !== "default" && name.name !== "d") name = name.value;
  if (name.type !== "Name") return node;
  const span = { start: name.start, end: name.end };
  const test = {
    type: "Test",
    name: "undefined",
    value: { ...name },
    args: NO_ARGUMENTS,
    at: name.start,
    ...span,
  } as const;
  // Calling an undefined value is an error in every environment.
  const consequent = { type: "Call", callee: { ...name }, args: NO_ARGUMENTS, ...span } as const;
  return { ...node, value: { type: "Conditional", test, consequent, alternate: node.value, ...span } };
}

function textAt({ start }: Statement, text: string): Text {
  return { type: "Text", text, start, end: start };
}

class Marker {
  readonly #marking: Marking;
  /** The lines on which the author's own text has a bar, and which so may be rows of a table. */
  readonly #rows: Range[] = [];

  constructor(marking: Marking) {
    this.#marking = marking;
    for (const { 0: line, index } of marking.source.matchAll(/[^\r\n]+/g)) {
      const hasBar = line.includes("|") && line.replace(/\{[{%].*?(?:[%}]\}|$)/g, "").includes("|");
      if (hasBar) this.#rows.push({ start: index, end: index + line.length });
    }
  }

  body(body: readonly Statement[], inMarkdown: boolean): Statement[] {
    const marked: Statement[] = [];
    for (const original of body) {
      const node = this.#inside(original, inMarkdown);
      const [opening, closing] = inMarkdown ? this.#marksAround(original) : ["", ""];
      const before = marked.at(-1);
      // The compiler has to see a `<` just before a value, to keep the value from naming a tag.
      const bracket = before?.type === "Text" && node.type === "Output" ? /<\/?$/.exec(before.text.slice(-2))?.[0] : "";
      if (opening && bracket) marked[marked.length - 1] = textAt(node, (before as Text).text.slice(0, -bracket.length));
      if (opening) marked.push(textAt(node, (bracket ? opening.replace(OUTPUT_START, "") : opening) + (bracket ?? "")));
      marked.push(node);
      if (closing) marked.push(textAt(node, bracket ? closing.replace(OUTPUT_END, "") : closing));
    }
    return marked;
  }

  #marksAround(node: Statement): [opening: string, closing: string] {
    if (node.type === "Include" && !mayPrintHtml(node)) return [PARTIAL_START, PARTIAL_END];
    const isCell =
      node.type === "Output" && rangeAt(this.#rows, node.start) && !mayPrintCells(node, this.#marking.source);
    const [opening, closing] = mayPrintHtml(node) ? [OUTPUT_START, OUTPUT_END] : ["", ""];
    return isCell ? [CELL_START + opening, closing + CELL_END] : [opening, closing];
  }

  #inside(node: Statement, inMarkdown: boolean): Statement {
    const branch = (body: readonly Statement[]): Statement[] =>
      this.body(inMarkdown && this.#marking.hasMargins ? this.#withMargins(body) : body, inMarkdown);
    if (node.type === "Output") return inMarkdown && rangeAt(this.#marking.code, node.start) ? demanding(node) : node;
    if (node.type === "If") {
      const branches = node.branches.map((each) => ({ ...each, body: branch(each.body) }));
      return { ...node, branches, otherwise: branch(node.otherwise) };
    }
    if (!("body" in node)) return node;
    if (node.type === "For") return { ...node, body: branch(node.body), otherwise: branch(node.otherwise) };
    if (node.type === "With" || node.type === "Autoescape") return { ...node, body: branch(node.body) };
    if (!("filters" in node) || node.filters[0]?.name !== "markdown")
      return { ...node, body: this.body(node.body, false) };
    return { ...node, body: [textAt(node, AUTHORS_TEXT), ...this.body(node.body, true)] };
  }

  /** Marks the lines of a block's body that are indented as its first is. */
  #withMargins(body: readonly Statement[]): readonly Statement[] {
    const withBreak = ({ start, text }: Text): string =>
      (/[\r\n]/.test(this.#marking.source[start - 1]) ? "\n" : "") + text;
    const margin =
      body[0]?.type === "Text" && /(?<=[\r\n])[ \t]+$/.exec(/^\s*/.exec(withBreak(body[0]))?.[0] ?? "")?.[0];
    if (!margin) return body;
    const lineStart = new RegExp(`(?<=[\\r\\n])${margin}(?!\\s)`, "g");
    return body.map((node) => {
      if (node.type !== "Text") return node;
      const text = withBreak(node);
      return { ...node, text: text.replace(lineStart, margin + MARGIN).slice(text.length - node.text.length) };
    });
  }
}

/** A copy of a template's tree that prints the marks. `isConverted` says that all of it is Markdown. */
export function markTree(tree: Root, isConverted: boolean, marking: Marking): Root {
  return { ...tree, body: new Marker(marking).body(tree.body, isConverted) };
}
