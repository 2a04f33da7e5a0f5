import { LimitError } from "../errors.js";
import { type Counts, scan } from "./scan.js";

const MAX_LENGTH = 4_000_000;
const MAX_BLOCK_DEPTH = 100;
const MAX_INLINE_DEPTH = 500;
/** Eight seconds, by the estimate, which a real changelog of 1 MB stays under. */
const MAX_STEPS = 160_000_000;

/** The work that unified has with a text, in steps of about 50 ns. It errs on the high side. */
export function estimateSteps(text: string): number {
  return text.length > MAX_LENGTH ? text.length : stepsOf(scan(text.replace(/\r\n?/g, "\n")), text.length);
}

function stepsOf({ lines, marks, containers, rewrites, items, definitions, rescans }: Counts, length: number): number {
  const linear = 1000 + 15 * length + 500 * lines + 200 * marks + 400 * containers + 600 * (items + definitions);
  const copies = (lines + marks + 2 * containers) * (rewrites + (items + definitions) / 8);
  return Math.ceil(linear + rescans + copies);
}

/** Throws a `LimitError` for a text that is too long. */
export function checkLength(text: string): void {
  if (text.length > MAX_LENGTH) throw new LimitError(`Markdown is longer than ${MAX_LENGTH} characters`);
}

/** Throws a `LimitError` for a text that nests too deeply, and gives the steps that unified would take. */
export function checkNesting(text: string): number {
  const counts = scan(text);
  if (counts.blockDepth > MAX_BLOCK_DEPTH) {
    throw new LimitError(`Markdown nests quotes and lists more than ${MAX_BLOCK_DEPTH} deep`);
  }
  if (counts.inlineDepth > MAX_INLINE_DEPTH) {
    throw new LimitError(`Markdown nests brackets or emphasis marks more than ${MAX_INLINE_DEPTH} deep`);
  }
  return stepsOf(counts, text.length);
}

/** Throws a `LimitError` for a text that nests too deeply or would keep unified busy for too long. */
export function checkWork(text: string): void {
  if (checkNesting(text) <= MAX_STEPS) return;
  throw new LimitError("Markdown is too intricate to convert in a few seconds", {
    hint: "Break up very long paragraphs, lists and tables, or split the document.",
  });
}
