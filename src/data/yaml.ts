import type { Origin } from "../errors/report.js";
import { readYaml } from "../extensions/read-yaml.js";
import { errorAt } from "../system/problems.js";
import { colonHint, pastingHint } from "./hints.js";
import { parseSimpleYaml } from "./simple-yaml.js";
import { resolveScalar } from "./yaml-scalar.js";

/** Parses a text with the whole YAML 1.2 grammar. An empty text gives an empty dict. */
export function parseFullYaml(origin: Origin): unknown {
  const { source } = origin;
  const fault = (reason: string, offset: number, hint?: string): Error =>
    errorAt(origin, offset, reason, pastingHint(source, offset) ?? colonHint(source, offset) ?? hint);
  const [first, ...others] = readYaml(source, {
    resolve: resolveScalar,
    fault,
    onDuplicate(key, offset) {
      throw fault(`Duplicate key "${key}"`, offset);
    },
  });
  if (others.every((other) => other === null)) return first ?? {};
  throw fault("Invalid YAML: the file holds more than one document", source.search(/(?<=\S\s*\n)(?:---|\.\.\.)/));
}

/** Parses YAML. Its line ends must be LF. */
export function parseYaml(origin: Origin): unknown {
  return parseSimpleYaml(origin.source) ?? parseFullYaml(origin);
}
