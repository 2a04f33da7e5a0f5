// The line `#jinja2: lstrip_blocks: True, trim_blocks: False`, with which a template sets its own options.
import type { EnvironmentOptions } from "../../../environment/environment-options.js";
import type { Origin } from "../../../errors/report.js";
import { errorAt, type Warn } from "../../../system/problems.js";
import { evaluateLiteral } from "./literal.js";

const MARK = "#jinja2:";
const SWITCH = /^(?:trim_blocks|lstrip_blocks|keep_trailing_newline|autoescape)$/;
const TEXT = /^(?:(?:block|variable|comment)_(?:start|end)_string|line_(?:statement|comment)_prefix|newline_sequence)$/;

/** The options that a template's first line sets, and the offset after that line. */
export function readHeader(origin: Origin, warn: Warn): { options: EnvironmentOptions; bodyStart: number } {
  const { source, name } = origin;
  if (!source.startsWith(MARK)) return { options: {}, bodyStart: 0 };
  const line = /.*(?:\r\n?|\n)?/.exec(source)?.[0] as string;
  const options: Record<string, unknown> = {};
  for (const { 0: pair, index } of line.slice(MARK.length).matchAll(/[^,\s](?:'[^']*'|"[^"]*"|[^,])*/g)) {
    const [, key, written = ""] = /^(\w+)\s*:(.*)/.exec(pair) ?? [];
    const value = evaluateLiteral(written.trim());
    if (value === undefined) {
      const hint = `Write it as in: ${MARK} lstrip_blocks: True, variable_start_string: '[%'`;
      throw errorAt(origin, MARK.length + index, "This is not an option and its value", hint);
    }
    const option = key.replace(/_(.)/g, (_, letter) => letter.toUpperCase());
    // Ansible asks only whether the value is empty, so the text "False" turns a switch on.
    if (SWITCH.test(key)) options[option] = Boolean(value);
    else if (TEXT.test(key)) options[option] = value;
    else warn(`${name}: the option "${key}" of the ${MARK} line is not known, and has no effect`);
  }
  return { options, bodyStart: line.length };
}
