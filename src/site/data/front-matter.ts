import type { Origin } from "../../runtime/report.js";
import { errorAt } from "../problems.js";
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
  try {
    data = parseYaml(origin, closing.index + 1) ?? {};
  } catch (error) {
    if (FIRST_KEY.test(source) || !/^---[ \t]*\n[ \t]*\n/.test(source)) throw error;
  }
  return isDict(data) ? { data, bodyStart: closing.index + closing[0].length } : undefined;
}
