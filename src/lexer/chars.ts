// Character classes as Python sees them, and scans over them. LF, CRLF and CR each end a line.

export const PLUS = 0x2b;
export const MINUS = 0x2d;
export const DOT = 0x2e;
export const UNDERSCORE = 0x5f;
const LF = 0x0a;
const CR = 0x0d;
const PIECE_OF_TEXT = 1 << 16;

/** A regular expression class of Python's whitespace, without LF and CR. */
export const INLINE_SPACE = "[\\t\\v\\f\\x1c-\\x20\\x85\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000]";

/** Python's `str.isspace`, which unlike `\s` takes U+001C to U+001F and U+0085, and leaves out U+FEFF. */
export function isSpace(code: number): boolean {
  if (code <= 0x20) return code >= 0x1c || (code >= 0x09 && code <= CR);
  if (code < 0x85) return false;
  if (code < 0x2000) return code === 0x85 || code === 0xa0 || code === 0x1680;
  return code <= 0x200a || code === 0x2028 || code === 0x2029 || code === 0x202f || code === 0x205f || code === 0x3000;
}

/** Whether the character ends a line. */
export function isNewline(code: number): boolean {
  return code === LF || code === CR;
}

/** Whether the character is an ASCII digit. */
export function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

/** Whether the character is an ASCII letter or an underscore. */
export function isLetter(code: number): boolean {
  return (code >= 0x61 && code <= 0x7a) || (code >= 0x41 && code <= 0x5a) || code === UNDERSCORE;
}

/** The offset of the first character from `at` on that is not whitespace. */
export function skipSpace(text: string, at: number): number {
  let end = at;
  while (end < text.length && isSpace(text.charCodeAt(end))) end++;
  return end;
}

/** The offset after the line end at `at`, or `at` if there is none. */
export function skipNewline(text: string, at: number): number {
  const code = text.charCodeAt(at);
  if (code === CR && text.charCodeAt(at + 1) === LF) return at + 2;
  return isNewline(code) ? at + 1 : at;
}

/** The offset of the first line end from `at` on, or the length of the text. */
export function lineEnd(text: string, at: number): number {
  let end = at;
  while (end < text.length && !isNewline(text.charCodeAt(end))) end++;
  return end;
}

/**
 * Converts a text some lines at a time. Each piece but the first starts with a line end. V8 keeps tens of bytes for
 * each match of a replacement, so millions of lines at once would fill the heap.
 */
export function convertLines(text: string, convert: (lines: string) => string): string {
  const pieces: string[] = [];
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = lineEnd(text, start + PIECE_OF_TEXT);
    if (text.startsWith("\r\n", end - 1)) end--;
    pieces.push(convert(text.slice(start, end)));
  }
  return pieces.join("");
}

/** The text with every line end written as `newline`. */
export function withNewlines(text: string, newline: string): string {
  if (newline === "\n" && !text.includes("\r")) return text;
  return convertLines(text, (lines) => lines.split(/\r\n?|\n/).join(newline));
}
