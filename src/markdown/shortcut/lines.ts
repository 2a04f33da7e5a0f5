/** A line that may start a list item: its indentation, its marker, and the spaces after that. */
export const LIST_MARKER = /^( {0,3})([*+-]|\d{1,9}[.)])(?:([ \t]+)|$)/;

/** Whether a line has nothing but spaces and tabs. */
export function isBlank(line: string): boolean {
  return line === "" || !/[^ \t]/.test(line);
}

/** The number of spaces that a line starts with. */
export function indentOf(line: string): number {
  let width = 0;
  while (line.charCodeAt(width) === 32) width++;
  return width;
}

/** Trims spaces alone: other white space is text to Markdown. */
export function trimSpacesEnd(text: string): string {
  let end = text.length;
  while (text.charCodeAt(end - 1) === 32) end--;
  return text.slice(0, end);
}

/** Trims spaces from both ends. */
export function trimSpaces(text: string): string {
  return trimSpacesEnd(text.slice(indentOf(text)));
}

/** The fence with which a line opens a code block, if it does and is not indented. */
export function openingFence(line: string): string | undefined {
  return /^(?:`{3,}(?=[^`]*$)|~{3,})/.exec(line)?.[0];
}

/** The index of the line that closes the code block opened at `start`, or -1. */
export function findClosingFence(lines: readonly string[], start: number, fence: string): number {
  for (let index = start + 1; index < lines.length; index++) {
    const line = lines[index] as string;
    if (line.includes(fence) && /^ {0,3}(?:`+|~+)[ \t]*$/.test(line)) return index;
  }
  return -1;
}
