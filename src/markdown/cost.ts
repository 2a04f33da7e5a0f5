import { LimitError } from "../errors/errors.js";
import { type Counts, scan } from "./scan.js";

const MAX_LENGTH = 4_000_000;
const MAX_BLOCK_DEPTH = 100;
const MAX_INLINE_DEPTH = 500;
/** Set so that the dearest accepted texts fit in a heap of 1 GB. The measurements are in docs/markdown.md. */
const MAX_STEPS = 100_000_000;

/** The work that unified has with a text, in steps of up to about 100 ns and 10 bytes. */
export function estimateSteps(text: string): number {
  return text.length > MAX_LENGTH ? text.length : stepsOf(scan(text.replace(/\r\n?/g, "\n")), text);
}

function stepsOf({ lines, marks, containers, rewrites, items, definitions, rescans }: Counts, text: string): number {
  const prose = 5 * text.length + 130 * countWords(text);
  const blocks = 500 * lines + 400 * containers + 600 * (items + definitions);
  const copies = (lines + marks + 2 * containers) * (rewrites + (items + definitions) / 8);
  return Math.ceil(1000 + prose + blocks + 200 * marks + rescans + copies);
}

/** remark makes a token wherever an address or an image could start, and keeps them all until the end. */
function countWords(text: string): number {
  const word = /[a-z\d]+|[!+._-]/gi;
  let count = 0;
  while (word.test(text)) count++;
  return count;
}

/** Throws a `LimitError` for a text that is too long. */
export function checkLength(text: string): void {
  if (text.length > MAX_LENGTH) throw new LimitError(`Markdown is longer than ${MAX_LENGTH} characters`);
}

/** Throws a `LimitError` for a text that nests too deeply, and gives its counts. */
export function checkNesting(text: string): Counts {
  const counts = scan(text);
  if (counts.blockDepth > MAX_BLOCK_DEPTH) {
    throw new LimitError(`Markdown nests quotes and lists more than ${MAX_BLOCK_DEPTH} deep`);
  }
  if (counts.inlineDepth > MAX_INLINE_DEPTH) {
    throw new LimitError(`Markdown nests brackets or emphasis marks more than ${MAX_INLINE_DEPTH} deep`);
  }
  return counts;
}

/** Throws a `LimitError` for a text that nests too deeply or would keep unified busy for too long. */
export function checkWork(text: string): void {
  if (stepsOf(checkNesting(text), text) <= MAX_STEPS) return;
  throw new LimitError("Markdown is too intricate to convert in a few seconds", {
    hint: "Break up very long paragraphs, lists and tables, or split the document.",
  });
}
