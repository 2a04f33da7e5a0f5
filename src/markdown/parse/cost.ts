// The limits that keep a text from taking all the time, memory or stack of the process.
import { LimitError } from "../../errors/errors.js";
import type { TreeNode } from "./node.js";
import { type Counts, scan } from "./scan.js";

const MAX_LENGTH = 4_000_000;
const MAX_BLOCK_DEPTH = 100;
const MAX_INLINE_DEPTH = 500;
/** Set so that the dearest accepted texts fit in a heap of 1 GB. */
const MAX_STEPS = 100_000_000;
/** About ten seconds for Sätteri, on the texts that it is slowest with. */
const MAX_RESCANS = 30_000_000_000;
const MAX_TREE_DEPTH = 500;
const MAX_REFERENCED = 4_000_000;
const MAX_CELLS = 1_000_000;
const MAX_PARTS = 750_000;
/** What may become a node of the parser's tree, which takes about 300 bytes. */
const PART = /\n+|[*_~`[<|>]|[-+.)][ \t](?<![^\s\d]..)/g;
const NO_NODES: readonly TreeNode[] = [];

/** Nesting past the limit takes a line that starts with at least 50 markers or tabs, or a footnote with some in it. */
const LONG_PREFIX = /(?![-*]{3})[ \t>*+\d.)-]{50}/y;
const NESTED_IN_FOOTNOTE = /\]:(?:[ \t>*+\d.)-]*\[\^|[ \t>*+\d.)-]{20})/;
const NESTING_MARK = /[[*_~]/g;

/** The work that remark-parse has with a text, in steps of up to about 100 ns and 10 bytes. */
export function estimateSteps(text: string): number {
  return text.length > MAX_LENGTH ? text.length : stepsOf(scan(text.replace(/\r\n?/g, "\n")), text);
}

function stepsOf({ lines, marks, containers, rewrites, items, definitions, rescans }: Counts, text: string): number {
  // remark makes a token wherever an address or an image could start, and keeps them all until the end.
  const prose = 5 * text.length + 130 * countOf(/[a-z\d]+|[!+._-]/gi, text);
  const blocks = 500 * lines + 400 * containers + 600 * (items + definitions);
  const copies = (lines + marks + 2 * containers) * (rewrites + (items + definitions) / 8);
  return Math.ceil(1000 + prose + blocks + 200 * marks + rescans + copies);
}

function countOf(pattern: RegExp, text: string, most = Infinity): number {
  let count = 0;
  for (pattern.lastIndex = 0; count <= most && pattern.test(text); ) count++;
  return count;
}

/** Throws a `LimitError` for a text that is too long, or has more parts than fit in a few hundred megabytes. */
export function checkSize(text: string): void {
  if (text.length > MAX_LENGTH) throw new LimitError(`Markdown is longer than ${MAX_LENGTH} characters`);
  if (text.length > MAX_PARTS && countOf(PART, text, MAX_PARTS) > MAX_PARTS) {
    throw new LimitError(`Markdown has more than ${MAX_PARTS} lines, items and marks`, { hint: "Split the document." });
  }
}

/** Throws a `LimitError` for tables whose short rows would be filled up with cells without measure. */
export function checkTables(text: string): void {
  const rule = /-:?[ \t]*\|[-:| \t]*/g;
  let [cells, columns, rows, blockEnd] = [0, 0, 0, 0];
  for (let match = text.includes("|") && rule.exec(text); match; match = rule.exec(text)) {
    if (match.index >= blockEnd) {
      cells += columns * rows;
      blockEnd = text.indexOf("\n\n", match.index) + 1 || text.length;
      [columns, rows] = [0, countOf(/\n/g, text.slice(match.index, blockEnd))];
    }
    columns = Math.max(columns, countOf(/\|/g, match[0]));
    if (cells + columns * rows > MAX_CELLS) throw tooIntricate();
  }
}

/** A quick test that nearly every real text fails, which spares it the scan. */
function mayNestDeeply(text: string): boolean {
  let paragraph = 0;
  for (let start = 0, end = 0; start <= text.length; start = end + 1) {
    end = text.indexOf("\n", start);
    if (end < 0) end = text.length;
    // All of those characters come before `?`.
    if (end - start >= 50 && text.charCodeAt(start) < 63 && text.charCodeAt(start + 49) < 63) {
      LONG_PREFIX.lastIndex = start;
      if (LONG_PREFIX.test(text)) return true;
    }
    if (end > start && end < text.length) continue;
    if (end - paragraph > MAX_INLINE_DEPTH && hasManyMarks(text.slice(paragraph, end))) return true;
    paragraph = end;
  }
  return text.includes("[^") && NESTED_IN_FOOTNOTE.test(text);
}

function hasManyMarks(paragraph: string): boolean {
  NESTING_MARK.lastIndex = 0;
  for (let count = 0; count <= MAX_INLINE_DEPTH; count++) if (!NESTING_MARK.test(paragraph)) return false;
  return true;
}

/** Throws a `LimitError` for a text that nests too deeply. */
export function checkNesting(text: string): void {
  if (!mayNestDeeply(text)) return;
  const { blockDepth, inlineDepth } = scan(text);
  if (blockDepth > MAX_BLOCK_DEPTH) {
    throw new LimitError(`Markdown nests quotes and lists more than ${MAX_BLOCK_DEPTH} deep`);
  }
  if (inlineDepth > MAX_INLINE_DEPTH) {
    throw new LimitError(`Markdown nests brackets or emphasis marks more than ${MAX_INLINE_DEPTH} deep`);
  }
}

/**
 * Throws a `LimitError` for an enormous paragraph that is full of marks. Even Sätteri may search the whole paragraph at
 * each mark, which would take hours.
 */
export function checkParagraphs(text: string): void {
  if (4 * text.length ** 2 < MAX_RESCANS) return;
  let most = 0;
  for (let start = 0, end = 0; start < text.length; start = end + 2) {
    end = text.indexOf("\n\n", start);
    if (end < 0) end = text.length;
    // The scan can count no more for a paragraph of this length.
    most += 4 * (end - start + 1) ** 2;
  }
  if (most > MAX_RESCANS && scan(text).rescans > MAX_RESCANS) throw tooIntricate();
}

/** Throws a `LimitError` for a text that would keep remark-parse busy for too long. */
export function checkWork(text: string): void {
  if (stepsOf(scan(text), text) > MAX_STEPS) throw tooIntricate();
}

function tooIntricate(): LimitError {
  return new LimitError("Markdown is too intricate to convert in a few seconds", {
    hint: "Break up very long paragraphs, lists and tables, or split the document.",
  });
}

/**
 * Refuses a tree that would overflow the stack, or whose references would grow without measure.
 * Gives the number of characters that the references expand to.
 */
export function checkTree(tree: TreeNode): number {
  const sizes = new Map<string | undefined, number>();
  const uses: (string | undefined)[] = [];
  const visit = (node: TreeNode, depth: number): void => {
    if (depth > MAX_TREE_DEPTH) throw new LimitError(`Markdown nests elements more than ${MAX_TREE_DEPTH} deep`);
    const { type } = node;
    if (type === "linkReference" || type === "imageReference") uses.push(node.identifier?.toUpperCase());
    else if (type === "definition") {
      const id = node.identifier?.toUpperCase();
      if (!sizes.has(id)) sizes.set(id, (node.url?.length ?? 0) + (node.title?.length ?? 0));
    }
    const { children = NO_NODES } = node;
    for (let index = 0; index < children.length; index++) {
      if (children[index].type !== "text" || depth === MAX_TREE_DEPTH) visit(children[index], depth + 1);
    }
  };
  visit(tree, 0);
  const referenced = uses.reduce((total, id) => total + (sizes.get(id) ?? 0), 0);
  if (referenced <= MAX_REFERENCED) return referenced;
  throw new LimitError(`Markdown's references expand to more than ${MAX_REFERENCED} characters`);
}
