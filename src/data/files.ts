// Reads data files and lays them over each other.
import { readFileSync } from "node:fs";
import { basename, extname, join } from "node:path";
import { parse as parseDotenv } from "dotenv";
import type { Origin } from "../errors/report.js";
import { decodeText } from "../loaders/decode.js";
import { shown } from "../system/paths.js";
import { asTemplateError, causeOf, fileError, type Warn } from "../system/problems.js";
import { parseTable } from "./csv.js";
import { parseJson } from "./json.js";
import { parseToml } from "./toml.js";
import { type Dict, isDict, merge, nest, toVariables } from "./values.js";
import { parseYaml } from "./yaml.js";

/** The path of a data file, or variables given directly. */
export type DataLayer = string | Dict;

/** Parses YAML. Ansible's files are read by another version of it than a site's. */
export type YamlParser = (origin: Origin, warn: Warn) => unknown;

const EXTENSION = /\.(jsonc?|ya?ml|toml|csv|tsv)$/i;
const TABLE = /\.[ct]sv$/i;
/** `.env`, `app.env` and `.env.production`. */
const DOTENV_NAME = /(?:^|\.)env(?:\.|$)/i;

/** Whether a file of SRC becomes a variable. */
export function isSiteData(name: string): boolean {
  // Office keeps a lock file named ~$prices.csv beside an open sheet.
  return name.startsWith("_data/") && EXTENSION.test(name) && !name.includes("/~$");
}

/** Warns of a file of SRC that lies in the data folder but is of a type that cannot be read. */
export function warnIfUnreadData(name: string, warn: Warn): void {
  const isBesideThePoint = /\/(?:\.|~\$|#|readme\b|licen[sc]e\b|thumbs\.db$|desktop\.ini$)[^/]*$|~$/i.test(name);
  if (!name.startsWith("_data/") || isSiteData(name) || isBesideThePoint) return;
  if (/\.m?js$/.test(name)) {
    warn(`${name} gives no variable, as scripts are run only with --content, and never with --no-config`);
    return;
  }
  const cure = /\.(?:xls[xmb]?|ods|numbers)$/i.test(name)
    ? "save the sheet as CSV"
    : "use JSON, YAML, TOML, CSV or TSV";
  warn(`${name} gives no variable, as files of its type are not read; ${cure}`);
}

/** Text with LF line ends, so that a value does not depend on the system that saved it. */
export function withLineFeeds(text: string): string {
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

/** The text of a file, or of standard input for the path `-`. */
export function readText(path: string, name: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path === "-" ? 0 : path);
  } catch (error) {
    throw fileError(name, `cannot be read: ${causeOf(error)}`, error);
  }
  return decodeText(bytes, name);
}

/** Whether a file with an unknown extension is dotenv. Its first setting tells it apart from YAML and JSON. */
function isDotenv(path: string, source: string): boolean {
  const first = /^[ \t]*([^#\s].*)/m.exec(source)?.[1] ?? "";
  if (DOTENV_NAME.test(basename(path))) return !/^(?:---|[{[]|[^=\s]+:(?:\s|$))/.test(first);
  return /^(?:export[ \t]+)?[A-Za-z_]\w*=/.test(first);
}

function parse(origin: Origin, path: string, warn: Warn, yaml: YamlParser): unknown {
  const extension = EXTENSION.exec(path)?.[1].toLowerCase();
  if (extension === "json" || extension === "jsonc") return parseJson(origin);
  if (extension === "toml") return parseToml(origin);
  if (TABLE.test(path)) return parseTable(origin, extension === "tsv", warn);
  if (!extension && isDotenv(path, origin.source)) return { ...parseDotenv(origin.source) };
  return yaml(origin, warn);
}

/** The value in a data file. An empty file is an empty dict, or an empty list if it is a table. */
export async function readDataFile(
  path: string,
  name: string,
  warn: Warn,
  yaml: YamlParser = parseYaml,
): Promise<unknown> {
  const origin = { name, filename: path, source: withLineFeeds(readText(path, name)) };
  try {
    return parse(origin, path, warn, yaml) ?? {};
  } catch (error) {
    throw error instanceof RangeError ? fileError(name, "is nested too deeply") : asTemplateError(error, name);
  }
}

/** A file's name as a variable: `main-menu` is `main_menu`. */
function toIdentifier(name: string): string {
  return name.replace(/\P{ID_Continue}/gu, "_").replace(/^\d/, "_$&");
}

/** The variable that a file of the data folder gives, and the keys below it: `team/ann.json` is `team.ann`. */
function keysOfDataFile(name: string): string[] {
  const [variable, ...keys] = name.normalize("NFC").slice(0, -extname(name).length).split("/").slice(1);
  return [toIdentifier(variable), ...keys];
}

/**
 * The variables that the files of the data folder give, by file name. `names` are relative to `src`.
 * A name in `given` has that value, and its file is not read.
 */
export async function readDataFolder(
  src: string,
  names: readonly string[],
  warn: Warn,
  given?: ReadonlyMap<string, unknown>,
): Promise<Dict> {
  let data: unknown = {};
  const owners = new Map<string, string>();
  const variableOf = (name: string): string => keysOfDataFile(name).join(".");
  for (const name of names) {
    const variable = variableOf(name);
    // A table is often kept beside the JSON or YAML that was made from it.
    const isRival = (other: string): boolean =>
      !TABLE.test(other) && `${variableOf(other)}.`.startsWith(`${variable}.`);
    const rival = TABLE.test(name) && names.find(isRival);
    if (rival) {
      warn(`${name} is not read, as ${rival} gives the variable "${variable}"`);
      continue;
    }
    const owner = owners.get(variable);
    if (owner) throw fileError(name, `gives the variable "${variable}", and so does ${owner}; rename one of them`);
    owners.set(variable, name);
    const value = given?.has(name) ? given.get(name) : await readDataFile(join(src, name), name, warn);
    data = merge(data, nest(keysOfDataFile(name), value));
  }
  return data as Dict;
}

/** The variables of one layer. A file that holds a list gives it under the file's name. */
export async function readLayer(layer: DataLayer, warn: Warn, yaml?: YamlParser): Promise<Dict> {
  if (typeof layer !== "string") return layer;
  const name = layer === "-" ? "<stdin>" : shown(layer);
  const value = await readDataFile(layer, name, warn, yaml);
  if (isDict(value)) return value;
  if (!Array.isArray(value)) throw fileError(name, "must hold a mapping of variable names to values, or a list");
  if (layer === "-") throw fileError(name, 'holds a list, which needs a name: wrap it, as in {"items": [...]}');
  return nest([toIdentifier(basename(layer, extname(layer)).normalize("NFC"))], value) as Dict;
}

/** Merges layers of data, later ones winning. */
export async function mergeLayers(layers: readonly DataLayer[], warn: Warn): Promise<Record<string, unknown>> {
  let data: unknown = {};
  for (const layer of layers) data = merge(data, await readLayer(layer, warn));
  return toVariables(data as Dict);
}
