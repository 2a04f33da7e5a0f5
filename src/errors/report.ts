// Turns an offset in a source into the position, code frame and message of an error.
import type { TemplateError, TraceEntry } from "./errors.js";

/** The text that offsets refer to. */
export interface Origin {
  readonly name: string | undefined;
  readonly filename?: string | undefined;
  readonly source: string;
  /** More advice for an error at an offset, such as one in the code of a Markdown file. */
  hintAt?(offset: number): string | undefined;
}

const FRAME_WIDTH = 120;
const TRACE_SHOWN = 12;

/** The line and column of an offset, both from 1. LF, CRLF and CR each end a line. */
export function positionOf(source: string, offset: number): { line: number; column: number } {
  const breaks = /\r\n?|\n/g;
  let line = 1;
  let lineStart = 0;
  while (breaks.test(source) && breaks.lastIndex <= offset) {
    line++;
    lineStart = breaks.lastIndex;
  }
  const before = source.slice(lineStart, offset);
  let column = before.length + 1;
  for (const pairs = /[\ud800-\udbff][\udc00-\udfff]/g; pairs.test(before); ) column--;
  return { line, column };
}

/** The reverse of {@link positionOf}. */
export function offsetOf(source: string, line: number, column: number): number {
  const breaks = /\r\n?|\n/g;
  let offset = 0;
  for (let count = 1; count < line && breaks.test(source); count++) offset = breaks.lastIndex;
  for (let count = 1; count < column; count++) offset += (source.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
  return offset;
}

function codeFrame(source: string, line: number, column: number, length: number | undefined): string {
  const first = Math.max(1, line - 2);
  const lines = source.slice(offsetOf(source, first, 1)).split(/\r\n?|\n/, line - first + 2);
  if (lines[line - first + 1] === "") lines.pop();
  const skip = column > FRAME_WIDTH - 20 ? column - FRAME_WIDTH / 2 : 0;
  const gutter = String(first + lines.length - 1).length;
  const rows: string[] = [];
  for (const [index, text] of lines.entries()) {
    const number = first + index;
    const from = /[\ud800-\udfff]/.test(text) ? offsetOf(text, 1, skip + 1) : skip;
    const chars = [...text.slice(from, from + FRAME_WIDTH * 2)];
    // Control characters from a stranger's template must not reach a terminal.
    const shown = chars.slice(0, FRAME_WIDTH).map((char) => (char !== "\t" && /\p{Cc}/u.test(char) ? "?" : char));
    const [lead, tail] = [skip ? "…" : "", chars.length > FRAME_WIDTH ? "…" : ""];
    rows.push(
      `${number === line ? ">" : " "} ${String(number).padStart(gutter)} | ${lead}${shown.join("")}${tail}`.trimEnd(),
    );
    if (number !== line) continue;
    const indent = (lead + shown.slice(0, column - 1 - skip).join("")).replace(/[^\t]/gu, " ");
    const rest = shown.slice(column - 1 - skip).join("");
    const width = Math.min(length ?? /^\w*/.exec(rest)?.[0].length ?? 1, rest.length);
    rows.push(`  ${" ".repeat(gutter)} | ${indent}${"^".repeat(Math.max(1, width))}`);
  }
  return rows.join("\n");
}

function place(at: Pick<TemplateError, "templateName" | "line" | "column">): string {
  return `${at.templateName ?? "<string>"}:${at.line}:${at.column}`;
}

function traceLines(trace: readonly TraceEntry[]): string[] {
  const lines = [...new Set(trace.map((entry) => `  ${entry.via} ${place(entry)}`))].slice(0, TRACE_SHOWN);
  if (lines.length < trace.length) lines.push(`  (and ${trace.length - lines.length} more steps)`);
  return lines;
}

/** Rebuilds `message` and the head of `stack` from the error's fields. */
export function describe<E extends TemplateError>(error: E): E {
  const parts = [error.line === undefined ? error.reason : `${place(error)}: ${error.reason}`];
  if (error.frame) parts.push(error.frame);
  if (error.hint) parts.push(`Hint: ${error.hint}`);
  const previous = error.message;
  const stack = error.stack;
  error.message = [...parts, ...traceLines(error.trace)].join("\n");
  const head = stack?.indexOf(`: ${previous}`) ?? -1;
  if (stack && head >= 0) error.stack = `${error.name}: ${error.message}${stack.slice(head + previous.length + 2)}`;
  return error;
}

/** Gives an error its position and code frame. Without `length`, the word at the offset is marked. */
export function locate<E extends TemplateError>(error: E, origin: Origin, offset: number, length?: number): E {
  const { line, column } = positionOf(origin.source, offset);
  error.templateName = origin.name;
  error.filename = origin.filename;
  error.line = line;
  error.column = column;
  error.frame = codeFrame(origin.source, line, column, length);
  const hint = origin.hintAt?.(offset);
  if (hint && !error.hint?.includes(hint)) error.hint = error.hint ? `${error.hint} ${hint}` : hint;
  return describe(error);
}
