// The corners in which the two parsers differ, as far as they show in Sätteri's tree. See disputed.ts.
import type { TreeNode } from "./node.js";

/** The start of a block of HTML that only a certain text ends, and such a text on the last line. */
const LONG_HTML = /^\s*<(?:[!?]|(?:pre|script|style|textarea)\b)/i;
const LONG_HTML_END = /-->|\?>|\]\]>|<\/(?:pre|script|style|textarea)>/i;
/** What Sätteri left as text: a bare link, as in "/a@b.c", or different marks, as in "**a*_". */
const LEFT_OVER = /:\/\/(?<=https?...)[\w.-]|www\.|@(?<=[\w.+-].)[\w-]+\.[\w.-]*[a-z](?![\w-])|(\*[_~]|_[*~]|~[*_])/i;
const IN_WORD = /[^\s\p{P}\p{S}]/u;
const ITEM_NUMBER = /^\d{1,9}[.)](?:\s|$)/;
const BLANK_LINE = /[ \t>]*\n/y;
const PLAIN_BARE_LINK = /^(?:(?:https?:\/\/|www\.)[a-z\d][^|\\<[\]`]*|[\w.+-]+@[\w.-]+)$/i;

/** Whether remark-parse may give another tree. Without positions, it says yes more often. */
export function isDisputedTree(parent: TreeNode, source: string): boolean {
  const nodes = parent.children as TreeNode[];
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index];
    const before = index > 0 ? nodes[index - 1] : undefined;
    if (node.type === "text") {
      if (LEFT_OVER.test(node.value as string) && !areEscapedMarks(node.value as string, source)) return true;
    } else if (isEmphasis(node)) {
      const after = nodes[index + 1];
      if (hasSpareMark(node, before, after) || isStackedInWord(node, before, after)) return true;
      if (isDisputedTree(node, source)) return true;
    } else if (node.type === "link") {
      if (isDisputedLink(node, before)) return true;
    } else if (isDisputedNode(node, before, parent, source)) return true;
    else if (node.children && node.type !== "linkReference" && isDisputedTree(node, source)) return true;
  }
  return false;
}

/** Whether all that is left over in a short text is marks that the source does not have side by side. */
function areEscapedMarks(text: string, source: string): boolean {
  if (source.length > 100_000) return false;
  return [...text.matchAll(new RegExp(LEFT_OVER, "gi"))].every(([, marks]) => marks && !source.includes(marks));
}

/** A spare mark just inside emphasis that touches a word or has two of them: "a*_ b*", "_**a*_". */
function hasSpareMark({ children = [] }: TreeNode, before: TreeNode | undefined, after: TreeNode | undefined): boolean {
  const [first, last] = [children[0], children[children.length - 1]];
  if (first?.type === "text" && isMark(first.value?.[0])) {
    if (isMark(first.value?.[1]) || (before && !/\s/.test(before.value?.at(-1) ?? "a"))) return true;
  }
  if (last?.type !== "text" || !isMark(last.value?.at(-1))) return false;
  return isMark(last.value?.at(-2)) || (after !== undefined && !/\s/.test(after.value?.[0] ?? "a"));
}

function isEmphasis(node: TreeNode | undefined): boolean {
  return node?.type === "emphasis" || node?.type === "strong" || node?.type === "delete";
}

/** Two kinds of emphasis that start or end together, and touch a word on that side: "a*_)_*". */
function isStackedInWord({ children = [] }: TreeNode, before?: TreeNode, after?: TreeNode): boolean {
  if (isEmphasis(children[0]) && IN_WORD.test(before?.value?.at(-1) ?? "")) return true;
  return isEmphasis(children.at(-1)) && IN_WORD.test(after?.value?.[0] ?? "");
}

function isMark(character: string | undefined): boolean {
  return character === "*" || character === "_" || character === "~";
}

function isIndentedCode(node: TreeNode | undefined, source: string): boolean {
  if (node?.type !== "code" || node.lang) return false;
  return !node.position || !"`~".includes(source[node.position.start.offset]);
}

/** Whether a block may be a fence that is never closed. The parsers give it different numbers of the blank lines after it. */
function mayLackItsEnd(node: TreeNode, source: string): boolean {
  const { position, value = "" } = node;
  if (position) {
    const written = source.slice(position.start.offset, position.end.offset);
    return (
      !isIndentedCode(node, source) &&
      (!/\n[ \t>]*(?:`{3,}|~{3,})[ \t]*$/.test(written) || /(?:```|~~~)\s*$/.test(value))
    );
  }
  const lastLine = `${value.slice(value.lastIndexOf("\n") + 1).trimStart()}\n`;
  if (source.length > 100_000) return true;
  for (let at = source.indexOf(lastLine); at >= 0; at = source.indexOf(lastLine, at + 1)) {
    BLANK_LINE.lastIndex = at + lastLine.length;
    if (BLANK_LINE.test(source)) return true;
  }
  return false;
}

/**
 * Some way after a definition, Sätteri may take an item for the text of a paragraph, a heading or a table:
 * "[a]: b\n# c\n\n- 2. d". The source tells that apart from "2\." and from "# 2. d".
 */
function isNumberedLikeItem(block: TreeNode, source: string): boolean {
  let first = block;
  while (first.children?.length) first = first.children[0];
  if (first.type !== "text" || !ITEM_NUMBER.test(first.value as string)) return false;
  const start = block.position?.start.offset;
  if (start !== undefined && !ITEM_NUMBER.test(source.slice(start, start + 20).trimStart())) return false;
  return source.length > 100_000 || source.includes("]:");
}

function isPlainItem(node: TreeNode | undefined): boolean {
  return node?.type === "paragraph" || (node?.type === "listItem" && node.children?.[0]?.type === "paragraph");
}

function holdsContainer({ children = [] }: TreeNode): boolean {
  return children.some((child) => child.type === "list" || holdsBlocks(child));
}

function holdsBlocks({ type }: TreeNode): boolean {
  return type === "listItem" || type === "blockquote" || type === "footnoteDefinition";
}

function isDisputedNode(node: TreeNode, before: TreeNode | undefined, parent: TreeNode, source: string): boolean {
  const first = node.children?.[0];
  switch (node.type) {
    case "paragraph":
    case "heading":
    case "table":
      return isNumberedLikeItem(node, source);
    case "html":
      return isDisputedHtml(node.value as string, before, parent);
    case "definition":
      return holdsBlocks(parent);
    case "list":
    case "blockquote":
      // In a quote, remark-parse makes the list before these loose: "> - a\n>\n> 1. b".
      if (parent.type === "blockquote" && before?.type === "list") return true;
      // It may count a blank line differently after a list or a quote in an item: "> - a\n>   > b\n>\n> - c".
      if (parent.type === "blockquote" && node.type === "list" && node.children?.some(holdsContainer)) return true;
      // After indented code, it starts only a list that could interrupt a paragraph: "    a\n2. b".
      return isIndentedCode(before, source) && ((node.start ?? 1) !== 1 || !isPlainItem(first));
    case "listItem":
      // An empty item inside another: "> - -\n>\n>   a". A task that is underlined: "- [x] a\n  ==".
      if (first?.type === "list" && first.children?.[0].children?.length === 0) return true;
      return typeof node.checked === "boolean" && first?.type !== "paragraph";
    case "code":
      // Code that opens a footnote, or is empty in a list. Indented code that ends in a blank line, or has two parts.
      if (holdsBlocks(parent) && (node.value === "" || (parent.type === "footnoteDefinition" && !before))) return true;
      if (parent.type === "listItem" && node === parent.children?.at(-1) && mayLackItsEnd(node, source)) return true;
      return isIndentedCode(node, source) && (node.value?.endsWith("\n") || isIndentedCode(before, source));
    case "tableRow":
      // A row that is a lone tag: "> a|b\n> -|-\n> <i>".
      return node.children?.length === 1 && first?.children?.length === 1 && first.children[0].type === "html";
    default:
      return false;
  }
}

/** In a list, a quote or a footnote: HTML that is never closed, and a lone tag that may be on a lazy line: "- a\n <b>". */
function isDisputedHtml(html: string, before: TreeNode | undefined, parent: TreeNode): boolean {
  if (!holdsBlocks(parent)) return before?.type === "footnoteDefinition" && !LONG_HTML.test(html);
  if (LONG_HTML.test(html)) return !LONG_HTML_END.test(html.slice(html.lastIndexOf("\n") + 1));
  return before?.type === "paragraph" && !/^\s*<\/?(?:details|div|p|table|ul|summary)[\s>]/.test(html);
}

/** A bare link with an odd character in it or before it: "http://a|" in a table, or "mailto:a@b.c". */
function isDisputedLink({ url = "", children = [] }: TreeNode, before: TreeNode | undefined): boolean {
  const label = children.length === 1 ? children[0].value : undefined;
  if (!label || !url.endsWith(label)) return false;
  const added = url.slice(0, -label.length);
  const isBare =
    added === "" ? /^(?:https?|mailto|xmpp):/i.test(url) : added === "mailto:" || /^http:\/\/www/i.test(url);
  if (!isBare) return false;
  const lead = before?.type === "text" ? (before.value as string).slice(-7) : "";
  if (!PLAIN_BARE_LINK.test(label)) return true;
  // Both link the URL in "git+https://a.b".
  return /(?:mailto:|xmpp:|[/._@-])$/.test(lead) || (lead.endsWith("+") && added !== "");
}
