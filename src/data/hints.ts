function lineAt(source: string, offset: number): string {
  return source.slice(source.lastIndexOf("\n", Math.max(offset - 1, 0)) + 1).split("\n", 1)[0];
}

/** A hint for a syntax error in data whose cause is hard to see, as in text that was pasted from a web page. */
export function pastingHint(source: string, offset: number): string | undefined {
  if (/^\s*```/.test(source)) return "Remove the ``` lines around the data.";
  if (lineAt(source, offset).includes("\u00a0")) return "This line has a no-break space (U+00A0); type a plain space.";
  return /[\u2018\u201c]/.test(source[offset] ?? "") ? 'Use straight "quotes".' : undefined;
}

/** A hint for a line of YAML that was meant as `key: value`. */
export function colonHint(source: string, offset: number): string | undefined {
  const mark = /^[ \t]*[\p{L}\p{N}_-]+(:(?=[^\s/])| *=|：)/u.exec(lineAt(source, offset))?.[1];
  if (mark === undefined) return undefined;
  if (mark.endsWith("=")) return 'Write "key: value". In front matter, TOML goes between lines of "+++".';
  return mark === ":" ? "Put a space after each colon." : 'Type a plain ":" and a space.';
}
