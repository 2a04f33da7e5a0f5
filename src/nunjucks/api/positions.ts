import type { Origin } from "../../errors/report.js";

/** A place as Nunjucks' tokens and nodes give it. Both numbers count from 0. */
export interface Position {
  readonly lineno: number;
  readonly colno: number;
}

/** The line that was asked for last in each template. A parser asks in order, so each source is scanned once. */
const latest = new WeakMap<Origin, { lineno: number; start: number; end: number }>();

export function positionIn(origin: Origin, offset: number): Position {
  const { source } = origin;
  let line = latest.get(origin) ?? { lineno: 0, start: 0, end: source.indexOf("\n") };
  while (offset < line.start)
    line = {
      lineno: line.lineno - 1,
      start: source.slice(0, line.start - 1).lastIndexOf("\n") + 1,
      end: line.start - 1,
    };
  while (line.end >= 0 && offset > line.end)
    line = { lineno: line.lineno + 1, start: line.end + 1, end: source.indexOf("\n", line.end + 1) };
  latest.set(origin, line);
  return { lineno: line.lineno, colno: offset - line.start };
}
