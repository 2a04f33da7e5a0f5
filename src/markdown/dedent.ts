/**
 * Removes the indentation that all lines with text share. As in Python's `textwrap.dedent`, tabs and
 * spaces are not equal, and lines of nothing but whitespace become empty.
 */
export function dedent(text: string): string {
  const lines = text.split(/(?<=\n|\r(?!\n))/);
  let common: string | undefined;
  for (const line of lines) {
    const width = line.search(/[^ \t]/);
    if (isBlank(line, width)) continue;
    common = sharedPrefix(common ?? line.slice(0, width), line);
  }
  const margin = common?.length ?? 0;
  return lines
    .map((line) => {
      const width = line.search(/[^ \t]/);
      if (width < 0) return "";
      return line.slice(isBlank(line, width) ? width : margin);
    })
    .join("");
}

function isBlank(line: string, width: number): boolean {
  return width < 0 || line[width] === "\n" || line[width] === "\r";
}

function sharedPrefix(indent: string, line: string): string {
  let length = 0;
  while (length < indent.length && indent[length] === line[length]) length++;
  return indent.slice(0, length);
}
