// Markdown reads a line that is indented by four spaces as code. In the HTML that a macro or an included template prints
// into Markdown, indentation means nothing of the kind. This is put right in three steps:
// 1. When a template is compiled, marks are put around each call and include (here).
// 2. Once it is rendered, those are replaced by a mark on each indented line of HTML between them (here).
// 3. The converter unindents the marked lines that would be code (unindent.ts).

import { isMarkdownName } from "../../loaders/kinds.js";
import type { Expression, Root, Statement } from "../../parser/ast.js";

/** Follows the indentation of a line of HTML. Like the two below it is a noncharacter, and never reaches the parser. */
export const INDENTED_HTML = "\ufdd2";
const OUTPUT_START = "\ufdd5";
const OUTPUT_END = "\ufdd6";

/** An element in which white space counts, or else the indentation of a line. */
const INDENTATION = /<(pre|textarea)[\s>][\s\S]*?(?:<\/\1>|$)|(?<![^\r\n])[ \t]+(?=[^\s\ufdd2])/gi;

function isCall(node: Expression): boolean {
  if (node.type === "Filter") return node.name !== "indent" && isCall(node.value);
  if (node.type === "Conditional") return isCall(node.consequent) || (!!node.alternate && isCall(node.alternate));
  // `super()` and `self.name()` give Markdown, like the text around them.
  const owner = node.type === "Call" && (node.callee.type === "Attribute" ? node.callee.object : node.callee);
  return owner && !(owner.type === "Name" && (owner.name === "super" || owner.name === "self"));
}

function mayPrintHtml(node: Statement, before: Statement | undefined): boolean {
  if (node.type === "Include") return node.template.type !== "Literal" || !isMarkdownName(String(node.template.value));
  if (node.type !== "Output") return node.type === "CallBlock";
  // The compiler has to see a `<` just before a value, to keep the value from naming a tag.
  if (before?.type === "Text" && /[</]$/.test(before.text)) return false;
  return isCall(node.value) && !(before?.type === "Output" && before.value.type === "Literal");
}

function markBody(body: readonly Statement[], inMarkdown: boolean): Statement[] {
  return body.flatMap((node, index): Statement | Statement[] => {
    const marked = markInside(node, inMarkdown);
    if (!inMarkdown || !mayPrintHtml(node, body[index - 1])) return marked;
    const mark = (text: string): Statement => ({ type: "Text", text, start: node.start, end: node.start });
    return [mark(OUTPUT_START), marked, mark(OUTPUT_END)];
  });
}

function markInside(node: Statement, inMarkdown: boolean): Statement {
  if (node.type === "If") {
    const branches = node.branches.map((branch) => ({ ...branch, body: markBody(branch.body, inMarkdown) }));
    return { ...node, branches, otherwise: markBody(node.otherwise, inMarkdown) };
  }
  if (!("body" in node)) return node;
  if (node.type === "For") {
    return { ...node, body: markBody(node.body, inMarkdown), otherwise: markBody(node.otherwise, inMarkdown) };
  }
  if ("filters" in node) return { ...node, body: markBody(node.body, node.filters[0]?.name === "markdown") };
  return { ...node, body: markBody(node.body, inMarkdown && (node.type === "With" || node.type === "Autoescape")) };
}

/** A copy of a template's tree that prints marks around calls and includes. `isConverted` says that all of it is Markdown. */
export function markHtmlOutputs(tree: Root, isConverted: boolean): Root {
  return { ...tree, body: markBody(tree.body, isConverted) };
}

/** If an output starts with a tag, all its indented lines are HTML. In any other, only those that start with one are. */
function markLines(output: string): string {
  if (!output.includes("<")) return output;
  const isHtml = /^\s*\ufdd2?<[a-z!/]/i.test(output);
  return output.replace(INDENTATION, (match: string, element: string | undefined, at: number) =>
    !element && (isHtml || output[at + match.length] === "<") ? match + INDENTED_HTML : match,
  );
}

/** Turns the marks around outputs into marks on their indented lines. */
export function markIndentedHtml(rendered: string): string {
  if (!rendered.includes(OUTPUT_START)) return rendered;
  // An included template may have outputs of its own, which are marked first. Deeper ones count as part of it.
  const inner = rendered.replace(/\ufdd5([^\ufdd5\ufdd6]*)\ufdd6/g, (_, output: string) => markLines(output));
  return inner
    .replace(/\ufdd5([^\ufdd6]*)\ufdd6?/g, (_, output: string) => markLines(output.replaceAll(OUTPUT_START, "")))
    .replaceAll(OUTPUT_END, "");
}
