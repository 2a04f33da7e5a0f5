// Reads the YAML that people write in front matter, many times faster than the library.
// Whatever is not plainly of that form is left to the library; a property test holds the two together.
import { type Dict, isDict, toDict } from "./values.js";
import { resolveScalar } from "./yaml-scalar.js";

const ENTRY = /^([\p{L}_][\p{L}\p{N}_./-]{0,200}):(?: +|$)/u;
const DASH = /^-(?: +|$)/;
const QUOTED = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^']|'')*'`;
/** A value, without the comment after it. */
const VALUE = new RegExp(String.raw`^(${QUOTED}|\[(?:${QUOTED}|[^[\]{}"'#])*\]|[^"'[].*?)(?:(?<! ) +#.*)?$`);
const LIST_ITEM = new RegExp(` *(${QUOTED}|[^"',: ][^"',:]*?)(?<! ) *(?:, *|$)`, "y");
const PLAIN = /^(?:[^-?:,[\]{}#&*!|>'"%@`]|-[^ ])/;
/** Control characters, tabs, and what else may be taken for a line end or a byte order mark. */
const UNUSUAL = /[^\P{Cc}\n]|[\u2028\u2029\ufeff]/u;

/** Thrown at the first thing that is left to the library. */
const NOT_SIMPLE = new SyntaxError("Not simple YAML");

function scalar(text: string): unknown {
  if (text[0] === "'") return text.slice(1, -1).replaceAll("''", "'");
  // Each escape of JSON is one of YAML. It throws at the others.
  if (text[0] === '"') return JSON.parse(text);
  if (!PLAIN.test(text) || /:(?: |$)/.test(text)) throw NOT_SIMPLE;
  const value = resolveScalar(text);
  if (value instanceof Date && Number.isNaN(value.getTime())) throw NOT_SIMPLE;
  return value;
}

function inline(text: string): unknown {
  const written = VALUE.exec(text)?.[1];
  if (written === undefined) throw NOT_SIMPLE;
  if (written[0] !== "[") return written === "{}" ? {} : scalar(written);
  const [inside, items] = [written.slice(1, -1), [] as unknown[]];
  for (LIST_ITEM.lastIndex = 0; LIST_ITEM.lastIndex < inside.length; ) {
    const item = LIST_ITEM.exec(inside);
    if (!item) throw NOT_SIMPLE;
    items.push(scalar(item[1]));
  }
  return items;
}

const indentOf = (line: string): number => line.search(/[^ ]/);
const withoutSpaces = (line: string): string => line.slice(indentOf(line), line.search(/(?<! ) *$/));

class Reader {
  readonly #lines: string[];
  #at: number;

  constructor(text: string) {
    this.#lines = text.split("\n");
    this.#at = this.#lines[0] === "---" ? 1 : 0;
  }

  /** Goes past blank lines and comments, and gives the indentation of the next line, or -1 at the end. */
  next(): number {
    for (; this.#at < this.#lines.length; this.#at++) {
      const indent = indentOf(this.#lines[this.#at]);
      if (indent >= 0 && this.#lines[this.#at][indent] !== "#") return indent;
    }
    return -1;
  }

  /** The value that starts on the current line, in a list or mapping that is indented by `outer`. */
  node(indent: number, outer: number): unknown {
    const text = withoutSpaces(this.#lines[this.#at]);
    if (DASH.test(text)) return this.#list(indent);
    return ENTRY.test(text) ? this.#mapping(indent) : this.#scalar(text, outer);
  }

  #list(indent: number): unknown[] {
    const items: unknown[] = [];
    while (this.next() === indent) {
      const dash = DASH.exec(this.#lines[this.#at].slice(indent));
      if (!dash) break;
      // With a space for its dash, the item reads as it would on a line of its own.
      this.#lines[this.#at] = this.#lines[this.#at].replace("-", " ");
      items.push(this.#below(indent));
    }
    return items;
  }

  #mapping(indent: number): Dict {
    const entries = new Map<unknown, unknown>();
    while (this.next() === indent) {
      const text = withoutSpaces(this.#lines[this.#at]);
      const entry = ENTRY.exec(text);
      if (!entry || entries.has(entry[1]) || resolveScalar(entry[1]) !== entry[1]) throw NOT_SIMPLE;
      const rest = text.slice(entry[0].length);
      if (rest !== "" && rest[0] !== "#") entries.set(entry[1], this.#scalar(rest, indent));
      else {
        this.#at++;
        // A list may stand in the column of its key.
        const isList = this.next() === indent && DASH.test(this.#lines[this.#at].slice(indent));
        entries.set(entry[1], isList ? this.#list(indent) : this.#below(indent));
      }
    }
    return toDict(entries);
  }

  #below(outer: number): unknown {
    const indent = this.next();
    return indent > outer ? this.node(indent, outer) : null;
  }

  /** A value that starts with `first`, and goes on over the lines that are indented by more than `outer`. */
  #scalar(first: string, outer: number): unknown {
    const more: string[] = [];
    for (let line = this.#lines[++this.#at]; line !== undefined; line = this.#lines[++this.#at]) {
      const closesList = first[0] === "[" && line === `${" ".repeat(Math.max(outer, 0))}]`;
      if (line !== "" && indentOf(line) <= outer && !closesList) break;
      more.push(line);
    }
    while (more.at(-1) === "") more.pop();
    if (/^[|>]-?$/.test(first)) return this.#block(first, more);
    if (more.length === 0) return inline(first);
    const text = [first, ...more.map(withoutSpaces)].join(" ");
    if (more.includes("") || text.includes(" #")) throw NOT_SIMPLE;
    return inline(text);
  }

  #block(header: string, lines: readonly string[]): string {
    const margin = " ".repeat(Math.max(indentOf(lines[0] ?? ""), 0));
    const hasSpacesNext = /^ +$/.test(this.#lines[this.#at] ?? "");
    if (!margin || hasSpacesNext || lines.some((line) => line && !line.startsWith(margin))) throw NOT_SIMPLE;
    const text = lines.map((line) => line.slice(margin.length)).join("\n");
    if (header[0] === ">" && text.includes("\n ")) throw NOT_SIMPLE;
    const folded = header[0] === ">" ? text.replace(/\n(\n*)/g, (_, blanks) => blanks || " ") : text;
    return header[1] ? folded : `${folded}\n`;
  }
}

/** The mapping or list that a text holds, or `undefined` if it is anything else, or is not simple. */
export function parseSimpleYaml(text: string): unknown {
  if (UNUSUAL.test(text)) return undefined;
  const reader = new Reader(text);
  try {
    const indent = reader.next();
    if (indent < 0) return {};
    const value = reader.node(indent, -1);
    return reader.next() < 0 && (Array.isArray(value) || isDict(value)) ? value : undefined;
  } catch {
    return undefined;
  }
}
