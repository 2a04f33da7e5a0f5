import type { Origin } from "../../errors/report.js";
import { isHtml } from "../paths.js";
import { errorAt } from "../problems.js";
import { pastingHint } from "./hints.js";
import { type Dict, isDict } from "./values.js";
import { parseYaml } from "./yaml.js";

const OPENING = /^---[ \t]*\n/;
/** A line that reads as the first key of a mapping, after any comments. */
const FIRST_KEY = /^---[ \t]*\n(?:[ \t]*(?:#.*)?\n)*[ \t]*(?:[\p{L}\p{N}_$@.-]+|"[^"\n]*"|'[^'\n]*'):\s/u;

/** The YAML at the top of a file. */
export interface FrontMatter {
  readonly data: Dict;
  /** The offset of the first line after it. */
  readonly bodyStart: number;
}

/**
 * The front matter of a file with LF line ends, if it has any.
 * Markdown can also open with `---` as a rule above prose, which is left alone.
 */
export function readFrontMatter(origin: Origin): FrontMatter | undefined {
  const { source } = origin;
  if (!OPENING.test(source)) return undefined;
  const closing = /\n(?:---|\.\.\.)[ \t]*(?:\n|$)/.exec(source);
  if (!closing) {
    if (!FIRST_KEY.test(source)) return undefined;
    throw errorAt(origin, 0, "The front matter is never closed", 'End it with a line of "---".');
  }
  let data: unknown;
  const mayBeProse = !isHtml(origin.name ?? "") && !FIRST_KEY.test(source);
  try {
    data = parseYaml(origin, closing.index + 1) ?? {};
  } catch (error) {
    if (!mayBeProse || !/^---[ \t]*\n[ \t]*\n/.test(source)) throw error;
  }
  if (isDict(data)) return { data, bodyStart: closing.index + closing[0].length };
  if (mayBeProse) return undefined;
  const start = source.indexOf("\n") + 1;
  const hint = pastingHint(source, start) ?? "Put a space after each colon.";
  throw errorAt(origin, start, 'The front matter must be lines of "key: value"', hint);
}
