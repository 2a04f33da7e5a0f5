import { type AST, ParseError, parseTOML } from "toml-eslint-parser";
import type { Origin } from "../errors/report.js";
import { float, int } from "../runtime/values/values.js";
import { errorAt } from "../system/problems.js";
import { parseDate } from "./dates.js";
import { pastingHint } from "./hints.js";
import { parseSimpleToml } from "./simple-toml.js";
import { toDict } from "./values.js";

type Table = Map<unknown, unknown>;

/** The table at a path, made where it is missing. A number in the path is an index in an array of tables. */
function tableAt(root: Table, path: readonly (string | number)[]): Table {
  let holder: Table | unknown[] = root;
  for (const [depth, key] of path.entries()) {
    const found: unknown = Array.isArray(holder) ? holder[key as number] : holder.get(key);
    const child = (found ?? (typeof path[depth + 1] === "number" ? [] : new Map())) as Table | unknown[];
    if (Array.isArray(holder)) holder[key as number] = child;
    else holder.set(key, child);
    holder = child;
  }
  return holder as Table;
}

function fill(table: Table, body: readonly (AST.TOMLKeyValue | AST.TOMLTable)[]): Table {
  for (const node of body) {
    if (node.type === "TOMLTable") {
      fill(tableAt(table, node.resolvedKey), node.body);
      continue;
    }
    const keys = node.key.keys.map((key) => (key.type === "TOMLBare" ? key.name : key.value));
    tableAt(table, keys.slice(0, -1)).set(keys.at(-1), contentOf(node.value));
  }
  return table;
}

function contentOf(node: AST.TOMLContentNode): unknown {
  if (node.type === "TOMLArray") return node.elements.map(contentOf);
  if (node.type === "TOMLInlineTable") return fill(new Map(), node.body);
  if (node.kind === "integer") return int(node.bigint);
  if (node.kind === "float") return float(node.value);
  // A time of day has no value of its own in a template, so it stays as it was written.
  return "datetime" in node ? (parseDate(node.datetime) ?? node.datetime) : node.value;
}

function finish(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(finish);
  return value instanceof Map ? toDict(new Map([...value].map(([key, item]) => [key, finish(item)]))) : value;
}

/** Parses a text with the whole grammar of TOML 1.1. */
export function parseFullToml(origin: Origin): unknown {
  try {
    return finish(fill(new Map(), parseTOML(origin.source, { tomlVersion: "1.1" }).body[0].body));
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    // A value that is missing at the end is reported on its own line, not below it.
    const offset = Math.min(error.index, origin.source.trimEnd().length);
    throw errorAt(origin, offset, `Invalid TOML: ${error.message}`, pastingHint(origin.source, offset));
  }
}

/** Parses TOML. Its line ends must be LF. */
export function parseToml(origin: Origin): unknown {
  return parseSimpleToml(origin.source) ?? parseFullToml(origin);
}
