// Reads YAML into template values. The library parses the syntax, and the caller says what a scalar means.
import type * as Yaml from "yaml";
import { isAlias, isCollection, isMap, isNode, isPair, isScalar, parseAllDocuments, visit } from "yaml";
import { Float, float, isPlainObject } from "../runtime/values/values.js";
import { toDict } from "./to-dict.js";

/** How {@link readYaml} reads a text. Offsets are in that text. */
export interface YamlRules {
  /** The value of an unquoted scalar. A day that does not exist is an invalid `Date`. */
  resolve(text: string): unknown;
  fault(reason: string, offset: number, hint?: string): Error;
  /** Told of a key that is given twice. Unless it throws, the later value wins. */
  onDuplicate?(key: string, offset: number): void;
  /** What a value with a tag such as `!unsafe` stands for. Any other such tag is a fault. */
  readonly tags?: ReadonlyMap<string, (value: unknown) => unknown>;
}

/** How many values aliases may add to a document. Past this it is an alias bomb. */
const MOST_ALIASED_VALUES = 1_000_000;
const MOST_REPAIRS = 500;
const PADDING = " ".repeat(80);
const OPTIONS = { schema: "failsafe", resolveKnownTags: false, uniqueKeys: false, prettyErrors: false, strict: false };

const REASONS: Partial<Record<Yaml.ErrorCode, [reason: string, hint?: string]>> = {
  TAB_AS_INDENT: ["tabs are not allowed as indentation", "Indent with spaces."],
  BLOCK_AS_IMPLICIT_KEY: ["a key cannot start here", 'Put a value that holds ": " in quotes, and line keys up.'],
};

/**
 * Ansible, Jekyll and Hugo let the later lines of a quoted text, a `[list]` or a `{dict}` start in any column, though
 * YAML does not. Indenting such a line changes no value, so each that the parser stops at is indented, and the text is
 * parsed again. Gives the documents, and a function that turns their offsets into those of the text.
 */
function parse(text: string): [Yaml.Document.Parsed[], (offset: number) => number] {
  const asWritten = parseAllDocuments(text, OPTIONS);
  const padded: number[] = [];
  let [documents, source] = [asWritten, text];
  while (padded.length < MOST_REPAIRS) {
    const [error] = documents.flatMap(({ errors }) => errors);
    if (!error) return [documents, (offset) => offset - padded.filter((at) => at < offset).length * PADDING.length];
    if (!/^Missing closing|must be sufficiently indented/.test(error.message)) break;
    const next = error.pos[0] + source.slice(error.pos[0]).search(/\S|$/);
    const lineStart = source.lastIndexOf("\n", next) + 1;
    if (next === source.length || lineStart <= (padded.at(-1) ?? 0)) break;
    padded.push(lineStart);
    source = source.slice(0, lineStart) + PADDING + source.slice(lineStart);
    documents = parseAllDocuments(source, OPTIONS);
  }
  return [asWritten, (offset) => offset];
}

/** The library reports a quote that is never closed where it gave up looking, so that fault is moved to the quote. */
function offsetOfFault(document: Yaml.Document, error: Yaml.YAMLError): number {
  let [offset] = error.pos;
  if (!/^Missing closing .quote/.test(error.message)) return offset;
  visit(document, {
    Scalar(_, { type, range }) {
      if (type?.startsWith("QUOTE") && range?.[1] === error.pos[0]) [offset] = range;
    },
  });
  return offset;
}

function readDocument(root: unknown, rules: YamlRules, offsetOf: (node: unknown) => number): unknown {
  const fault = (node: unknown, reason: string, hint?: string): Error => rules.fault(reason, offsetOf(node), hint);
  const anchors = new Map<string, [value: unknown, size: number]>();
  let [count, aliased] = [0, 0];

  function scalar(node: Yaml.Scalar): unknown {
    const text = String(node.value ?? "");
    const type = /:(int|float|bool|null|timestamp)$/.exec(node.tag ?? "")?.[1];
    if (!type && (node.type !== "PLAIN" || node.tag)) return text;
    const value = type === "null" ? null : rules.resolve(text);
    if (value instanceof Date && Number.isNaN(value.getTime()))
      throw fault(node, `There is no date ${text}`, "Write year-month-day, or quote it as text.");
    if (type === "float" && !Number.isNaN(Number(value))) return float(Number(value));
    if (type === "int" && typeof value === "string" && Number.isSafeInteger(Number(value))) return Number(value);
    if (type && typeof value === "string") throw fault(node, `"${text}" is no ${type}`);
    return value;
  }

  /** Merged keys come first, and an earlier mapping in `<<: [a, b]` wins over a later one. */
  function mapping(pairs: readonly Yaml.Pair[]): unknown {
    const merged: [unknown, unknown][] = [];
    const own = new Map<unknown, unknown>();
    const seen = new Set<unknown>();
    for (const pair of pairs) {
      if (isCollection(pair.key))
        throw fault(pair.key, "A list or mapping cannot be a key", 'Put a value that starts with "{{" in quotes.');
      const [name, value] = [read(pair.key), read(pair.value)];
      // As numbers, the versions 3.1 and 3.10 would be one key.
      const key = (name instanceof Float ? name.written() : undefined) ?? name;
      if (key !== "<<" || (pair.key as Yaml.Scalar).type !== "PLAIN") {
        const identity = key instanceof Date ? key.toISOString() : key;
        if (seen.has(identity)) rules.onDuplicate?.(String((pair.key as Yaml.Scalar).source), offsetOf(pair.key));
        seen.add(identity);
        own.set(key, value);
        continue;
      }
      for (const base of [value].flat().reverse()) {
        const entries = base instanceof Map ? base : isPlainObject(base) && Object.entries(base);
        if (!entries) throw fault(pair.value, 'Only mappings can be merged with "<<"');
        for (const entry of entries) merged.push(entry);
      }
    }
    return toDict(new Map([...merged, ...own]));
  }

  function tagged(node: Yaml.Node, value: unknown): unknown {
    if (!/^!./.test(node.tag ?? "")) return value;
    const make = rules.tags?.get(node.tag as string);
    if (!make) throw fault(node, `The tag ${node.tag} is not known`, 'Put a value that starts with "!" in quotes.');
    return make(value);
  }

  function read(node: unknown): unknown {
    if (!isNode(node)) return isPair(node) ? mapping([node]) : null;
    if (isAlias(node)) {
      const [value, size] = anchors.get(node.source) ?? [];
      if (!size) throw fault(node, `The alias *${node.source} refers to no complete value before it`);
      [count, aliased] = [count + size, aliased + size];
      if (aliased > MOST_ALIASED_VALUES) throw fault(node, `Aliases expand to over ${MOST_ALIASED_VALUES} values`);
      return value;
    }
    const before = count++;
    const content = isScalar(node) ? scalar(node) : isMap(node) ? mapping(node.items) : node.items.map(read);
    const value = tagged(node, content);
    if (node.anchor) anchors.set(node.anchor, [value, count - before]);
    return value;
  }
  return read(root);
}

/** The value of each document in a text. */
export function readYaml(text: string, rules: YamlRules): unknown[] {
  const [documents, original] = parse(text.endsWith("\n") ? text : `${text}\n`);
  const faulty = documents.find(({ errors }) => errors.length > 0);
  if (faulty) {
    const [error] = faulty.errors;
    const [reason, hint] = REASONS[error.code] ?? [error.message];
    const offset = Math.min(offsetOfFault(faulty, error), text.length);
    throw rules.fault(`Invalid YAML: ${reason}`, offset, hint);
  }
  const offsetOf = (node: unknown): number => original((node as Yaml.Node | null)?.range?.[0] ?? 0);
  return documents.map(({ contents }) => readDocument(contents, rules, offsetOf));
}
