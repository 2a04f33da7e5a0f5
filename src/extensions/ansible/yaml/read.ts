// Reads YAML 1.1. The library parses the syntax, and the values are made here, by Ansible's rules.
import {
  type Document,
  isAlias,
  isMap,
  isNode,
  isPair,
  isScalar,
  type Node,
  type Pair,
  parseAllDocuments,
  type Scalar,
  visit,
} from "yaml";
import { float, isPlainObject } from "../../../runtime/values/values.js";
import { toDict } from "../../to-dict.js";
import { offsetOfFault } from "../../yaml-fault.js";
import { resolvePlain } from "./plain.js";

/** How {@link readYaml} reports to its caller. Offsets are in the text. */
export interface YamlHooks {
  fault(reason: string, offset: number, hint?: string): Error;
  /** Told of a key that is given twice. The later value wins. */
  onDuplicate?(key: string, offset: number): void;
  /** What a value with a tag such as `!unsafe` stands for. Any other such tag is a fault. */
  tags?: ReadonlyMap<string, (value: unknown) => unknown>;
}

/** How many values aliases may add to a document. Past this it is an alias bomb. */
const MOST_ALIASED_VALUES = 1_000_000;
const MOST_REPAIRS = 500;
const PADDING = " ".repeat(80);

/**
 * Ansible lets the later lines of a quoted text, a `[list]` or a `{dict}` start in any column, though YAML does not.
 * Indenting such a line changes no value, so each that the parser stops at is indented, and the text is parsed again.
 * Gives the documents, and a function that turns their offsets into those of the text.
 */
function parse(text: string): [Document.Parsed[], (offset: number) => number] {
  const options = {
    schema: "failsafe",
    resolveKnownTags: false,
    uniqueKeys: false,
    prettyErrors: false,
    strict: false,
  };
  const asWritten = parseAllDocuments(text, options);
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
    documents = parseAllDocuments(source, options);
  }
  return [asWritten, (offset) => offset];
}

function readDocument(root: unknown, hooks: YamlHooks, offsetOf: (node: unknown) => number): unknown {
  const anchors = new Map<string, [value: unknown, size: number]>();
  let [count, aliased] = [0, 0];

  function scalar(node: Scalar): unknown {
    const text = String(node.value ?? "");
    const type = /:(int|float|bool|null|timestamp)$/.exec(node.tag ?? "")?.[1];
    if (!type && (node.type !== "PLAIN" || node.tag)) return text;
    const value = type === "null" ? null : resolvePlain(text);
    if (value instanceof Date && Number.isNaN(value.getTime()))
      throw hooks.fault(`There is no date ${text}`, offsetOf(node));
    if (type === "float" && !Number.isNaN(Number(value))) return float(Number(value));
    if (type && typeof value === "string") throw hooks.fault(`"${text}" is no ${type}`, offsetOf(node));
    return value;
  }

  /** Merged keys come first, and an earlier mapping in `<<: [a, b]` wins over a later one. */
  function mapping(pairs: readonly Pair[]): unknown {
    const merged: [unknown, unknown][] = [];
    const own = new Map<unknown, unknown>();
    for (const pair of pairs) {
      if (isNode(pair.key) && !isScalar(pair.key) && !isAlias(pair.key)) {
        const hint = 'Put a value that starts with "{{" in quotes.';
        throw hooks.fault("A list or mapping cannot be a key", offsetOf(pair.key), hint);
      }
      const [key, value] = [read(pair.key), read(pair.value)];
      if (key !== "<<" || (pair.key as Scalar).type !== "PLAIN") {
        if (own.has(key)) hooks.onDuplicate?.(String(key), offsetOf(pair.key));
        own.set(key, value);
        continue;
      }
      for (const base of [value].flat().reverse()) {
        const entries = base instanceof Map ? base : isPlainObject(base) && Object.entries(base);
        if (!entries) throw hooks.fault('Only mappings can be merged with "<<"', offsetOf(pair.value));
        for (const entry of entries) merged.push(entry);
      }
    }
    return toDict(new Map([...merged, ...own]));
  }

  function tagged(node: Node, value: unknown): unknown {
    if (!/^!./.test(node.tag ?? "")) return value;
    const make = hooks.tags?.get(node.tag as string);
    if (!make) throw hooks.fault(`The tag ${node.tag} is not known`, offsetOf(node));
    return make(value);
  }

  function read(node: unknown): unknown {
    if (!isNode(node)) return isPair(node) ? mapping([node]) : null;
    if (isAlias(node)) {
      const [value, size] = anchors.get(node.source) ?? [];
      if (!size) throw hooks.fault(`The alias *${node.source} has no anchor before it`, offsetOf(node));
      [count, aliased] = [count + size, aliased + size];
      if (aliased > MOST_ALIASED_VALUES) throw hooks.fault("Aliases expand to too many values", offsetOf(node));
      return value;
    }
    const before = count++;
    const value = tagged(
      node,
      isScalar(node) ? scalar(node) : isMap(node) ? mapping(node.items) : node.items.map(read),
    );
    if (node.anchor) anchors.set(node.anchor, [value, count - before]);
    return value;
  }
  return read(root);
}

/** The value of each document in a text. */
export function readYaml(text: string, hooks: YamlHooks): unknown[] {
  const [documents, original] = parse(text.endsWith("\n") ? text : `${text}\n`);
  const faulty = documents.find(({ errors }) => errors.length > 0);
  if (faulty) {
    const [error] = faulty.errors;
    const offset = Math.min(offsetOfFault(faulty, error, visit), text.length);
    throw hooks.fault(`Invalid YAML: ${error.message}`, offset);
  }
  const offsetOf = (node: unknown): number => original((node as Node | null)?.range?.[0] ?? 0);
  return documents.map(({ contents }) => readDocument(contents, hooks, offsetOf));
}
