import { createRequire } from "node:module";
import type * as Yaml from "yaml";
import { type Origin, positionOf } from "../errors/report.js";
import { offsetOfFault } from "../extensions/yaml-fault.js";
import { float, int } from "../runtime/values/values.js";
import { errorAt, type Warn } from "../system/problems.js";
import { parseDate } from "./dates.js";
import { pastingHint } from "./hints.js";
import { parseSimpleYaml } from "./simple-yaml.js";
import { entriesOf, isDict, toDict } from "./values.js";

/** How many values aliases may add to a document. Past this it is an alias bomb. */
const MOST_ALIASED_VALUES = 1_000_000;

const REASONS: Partial<Record<Yaml.ErrorCode, [reason: string, hint?: string]>> = {
  TAB_AS_INDENT: ["tabs are not allowed as indentation", "Indent with spaces."],
  MULTIPLE_DOCS: ["the file holds more than one document"],
  BLOCK_AS_IMPLICIT_KEY: ["a key cannot start here", 'Put a value that holds ": " in quotes, and line keys up.'],
};

/** Turns a YAML syntax tree into template values. */
class Reader {
  /** The numbers that were written with a zero in front, as postal codes and file modes are. */
  readonly padded: Yaml.Scalar[] = [];
  readonly #yaml: typeof Yaml;
  readonly #origin: Origin;
  readonly #anchors = new Map<string, { value: unknown; size: number }>();
  #size = 0;
  #aliased = 0;

  constructor(yaml: typeof Yaml, origin: Origin) {
    this.#yaml = yaml;
    this.#origin = origin;
  }

  read(node: unknown): unknown {
    if (!this.#yaml.isNode(node)) return this.#yaml.isPair(node) ? this.#mapping([node]) : null;
    if (this.#yaml.isAlias(node)) return this.#alias(node);
    const before = this.#size++;
    let value: unknown;
    if (this.#yaml.isScalar(node)) value = this.#scalar(node);
    else value = this.#yaml.isMap(node) ? this.#mapping(node.items) : node.items.map((item) => this.read(item));
    if (node.anchor) this.#anchors.set(node.anchor, { value, size: this.#size - before });
    return value;
  }

  #fail(node: unknown, reason: string, hint?: string): never {
    throw errorAt(this.#origin, (node as Yaml.Node | null)?.range?.[0] ?? 0, reason, hint);
  }

  #alias(node: Yaml.Alias): unknown {
    const anchor = this.#anchors.get(node.source);
    if (!anchor) this.#fail(node, `The alias *${node.source} refers to no complete value before it`);
    this.#size += anchor.size;
    this.#aliased += anchor.size;
    if (this.#aliased > MOST_ALIASED_VALUES) this.#fail(node, `Aliases expand to over ${MOST_ALIASED_VALUES} values`);
    return anchor.value;
  }

  #scalar(node: Yaml.Scalar): unknown {
    const { value } = node;
    if (typeof value !== "string" && !node.tag && /^[-+]?0\d/.test(node.source ?? "")) this.padded.push(node);
    if (typeof value === "bigint") return int(value);
    if (typeof value === "number") return float(value);
    const text = typeof value === "string" ? value : value instanceof Date ? node.source : undefined;
    if (text === undefined) return typeof value === "symbol" ? node.source : value;
    if (node.tag?.endsWith(":float")) return float(Number(text));
    if (typeof value === "string" && (node.type !== "PLAIN" || node.tag)) return value;
    const date = parseDate(text);
    if (date === null) this.#fail(node, `There is no date ${text}`, "Write year-month-day, or quote it as text.");
    return date ?? value;
  }

  #mapping(pairs: readonly Yaml.Pair[]): unknown {
    const entries = new Map<unknown, unknown>();
    const own = new Set<unknown>();
    for (const pair of pairs) {
      if (this.#yaml.isCollection(pair.key)) {
        this.#fail(pair.key, "A list or mapping cannot be a key", 'Put a value that starts with "{{" in quotes.');
      }
      const key = this.read(pair.key);
      const value = this.read(pair.value);
      if (key === "<<" && (pair.key as Yaml.Scalar).type === "PLAIN") {
        for (const base of Array.isArray(value) ? value : [value]) {
          if (!isDict(base)) this.#fail(pair.value, 'Only mappings can be merged with "<<"');
          for (const [name, item] of entriesOf(base)) if (!entries.has(name)) entries.set(name, item);
        }
        continue;
      }
      const identity = key instanceof Date ? key.toISOString() : key;
      if (own.has(identity)) this.#fail(pair.key, `Duplicate key "${(pair.key as Yaml.Scalar).source}"`);
      own.add(identity);
      entries.set(key, value);
    }
    return toDict(entries);
  }
}

function warnOfPadding(origin: Origin, [first, ...others]: readonly Yaml.Scalar[], warn: Warn): void {
  const { line } = positionOf(origin.source, first.range?.[0] ?? 0);
  const more = others.length > 0 ? ` (the file has ${others.length} more like it)` : "";
  const cure = `quote it to keep it as written: "${first.source}"`;
  warn(`${origin.name}:${line}: ${first.source} is read as the number ${first.value}; ${cure}${more}`);
}

/** Parses a text with the whole YAML 1.2 grammar. An empty text gives `null`. */
export function parseFullYaml(origin: Origin, warn?: Warn): unknown {
  // The library takes longer to load than most builds take to run, and loaders need it without waiting.
  const yaml: typeof Yaml = createRequire(import.meta.url)("yaml");
  const text = origin.source;
  const document = yaml.parseDocument(text.endsWith("\n") ? text : `${text}\n`, {
    intAsBigInt: true,
    uniqueKeys: false,
    prettyErrors: false,
  });
  const unknownTags = document.warnings.filter((warning) => /^Unresolved tag: !/.test(warning.message));
  const [error] = [...document.errors, ...unknownTags];
  if (error) {
    const [reason, hint] = REASONS[error.code] ?? [error.message];
    const offset = Math.min(offsetOfFault(document, error, yaml.visit), text.length);
    throw errorAt(origin, offset, `Invalid YAML: ${reason}`, pastingHint(text, offset) ?? hint);
  }
  const reader = new Reader(yaml, origin);
  const value = reader.read(document.contents);
  if (warn && reader.padded.length > 0) warnOfPadding(origin, reader.padded, warn);
  return value;
}

/** Parses YAML. Its line ends must be LF. */
export function parseYaml(origin: Origin, warn?: Warn): unknown {
  return parseSimpleYaml(origin.source) ?? parseFullYaml(origin, warn);
}
