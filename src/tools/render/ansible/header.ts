// The line `#jinja2: lstrip_blocks: True, trim_blocks: False`, with which a template sets its own options.
import { Environment } from "../../../environment/environment.js";
import type { EnvironmentOptions } from "../../../environment/environment-options.js";
import type { Origin } from "../../../errors/report.js";
import { errorAt } from "../../../system/problems.js";

const MARK = "#jinja2:";
const SWITCH = /^(?:trim_blocks|lstrip_blocks|keep_trailing_newline)$/;
const TEXT = /^(?:(?:block|variable|comment)_(?:start|end)_string|line_(?:statement|comment)_prefix|newline_sequence)$/;
const QUOTED = /^(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|None)$/;

/** The options that a template's first line sets, and the offset after that line. */
export function readHeader(origin: Origin): { options: EnvironmentOptions; bodyStart: number } {
  const { source } = origin;
  if (!source.startsWith(MARK)) return { options: {}, bodyStart: 0 };
  const line = /.*(?:\r\n?|\n)?/.exec(source)?.[0] as string;
  const options: Record<string, unknown> = {};
  for (const { 0: pair, index } of line.slice(MARK.length).matchAll(/[^,\s](?:'[^']*'|"[^"]*"|[^,])*/g)) {
    const [, key = "", written] = /^(\w+)\s*:\s*(.*?)\s*$/.exec(pair) ?? [];
    if (!(SWITCH.test(key) ? /^(?:True|False)$/.test(written) : TEXT.test(key) && QUOTED.test(written))) {
      const hint = `Write it as in: ${MARK} lstrip_blocks: True, variable_start_string: '[%'`;
      throw errorAt(origin, MARK.length + index, "This is not an option and its value", hint);
    }
    options[key.replace(/_(.)/g, (_, letter) => letter.toUpperCase())] = new Environment().evaluate(written);
  }
  return { options, bodyStart: line.length };
}
