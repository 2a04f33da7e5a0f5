/** A hint for a syntax error in data whose cause is hard to see, as in text that was pasted from a web page. */
export function pastingHint(source: string, offset: number): string | undefined {
  if (/^\s*```/.test(source)) return "Remove the ``` lines around the data.";
  const start = source.lastIndexOf("\n", Math.max(offset - 1, 0)) + 1;
  const line = source.slice(start).split("\n", 1)[0];
  if (line.includes("\u00a0")) return "This line has a no-break space (U+00A0); type a plain space.";
  return /[\u2018\u201c]/.test(source[offset] ?? "") ? 'Use straight "quotes".' : undefined;
}
