// Reads files of variables as Ansible does.

import { type DataLayer, readLayer } from "../../../data/files.js";
import { pastingHint } from "../../../data/hints.js";
import { type Dict, entriesOf, merge } from "../../../data/values.js";
import { type Origin, positionOf } from "../../../errors/report.js";
import { resolvePlain } from "../../../extensions/ansible/yaml/plain.js";
import { parseJson } from "../../../extensions/parse-json.js";
import { readYaml } from "../../../extensions/read-yaml.js";
import { errorAt, fileError, type Warn } from "../../../system/problems.js";

/** A value with the tag `!unsafe`: nothing in it is a template. */
export class Unsafe {
  readonly value: unknown;

  constructor(value: unknown) {
    this.value = value;
  }
}

/** A value with the tag `!vault`. It is an error only where it is used. */
export const ENCRYPTED: unique symbol = Symbol("encrypted");

const TAGS = new Map<string, (value: unknown) => unknown>([
  // Ansible works the type out anew, even of a text in quotes.
  ["!unsafe", (value) => new Unsafe(typeof value === "string" ? resolvePlain(value) : value)],
  ["!vault", () => ENCRYPTED],
]);

function parseAnsibleYaml(origin: Origin, warn: Warn): unknown {
  const { source, name = "" } = origin;
  if (source.startsWith("$ANSIBLE_VAULT;")) throw fileError(name, "is encrypted; decrypt it with ansible-vault first");
  // Ansible tries JSON first, where 1e3 is a number.
  if (/^\s*\{\s*"/.test(source)) {
    try {
      return parseJson(source);
    } catch {
      // It is YAML that starts with a brace.
    }
  }
  const [first, ...others] = readYaml(source, {
    resolve: resolvePlain,
    tags: TAGS,
    fault: (reason, offset, hint) => errorAt(origin, offset, reason, pastingHint(source, offset) ?? hint),
    onDuplicate: (key, offset) =>
      warn(`${name}:${positionOf(source, offset).line}: the key "${key}" is given twice, and this value wins`),
  });
  if (others.length > 0) throw fileError(name, "holds more than one document");
  return first;
}

/** The variables of all layers. A file replaces a variable whole, as in Ansible, while `-D a.b=1` sets one key. */
export async function readVariables(layers: readonly DataLayer[], warn: Warn): Promise<Map<string, unknown>> {
  const variables = new Map<string, unknown>();
  for (const layer of layers) {
    const dict: Dict = await readLayer(layer, warn, parseAnsibleYaml);
    for (const [key, value] of entriesOf(dict)) {
      const name = String(key);
      variables.set(name, typeof layer === "string" ? value : merge(variables.get(name), value));
    }
  }
  return variables;
}
