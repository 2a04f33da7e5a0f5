import { LimitError } from "../errors.js";

const MAX_LENGTH = 2_000_000;

/** The work of converting a text, in steps of about 50 ns. */
export function estimateSteps(text: string): number {
  return 2000 + text.length * 40;
}

/** Throws a `LimitError` for a text that is too large to convert. */
export function checkLimits(text: string): void {
  if (text.length > MAX_LENGTH) throw new LimitError(`Markdown is longer than ${MAX_LENGTH} characters`);
}
