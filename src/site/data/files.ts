// Reads data files and lays them over each other.
import { readFileSync } from "node:fs";
import { extname, join } from "node:path";
import type { Origin } from "../../errors/report.js";
import { decodeText } from "../../loaders/decode.js";
import { shown } from "../paths.js";
import { asTemplateError, causeOf, fileError, type Warn } from "../problems.js";
import { type Dict, freeze, isDict, merge, nest, toVariables } from "./values.js";
import { parseYaml } from "./yaml.js";

/** The path of a data file, or variables given directly. */
export type DataLayer = string | Dict;

const EXTENSION = /\.(jsonc?|ya?ml|toml)$/i;

/** Whether a file of SRC becomes a variable. */
export function isSiteData(name: string): boolean {
  return name.startsWith("_data/") && EXTENSION.test(name);
}

/** Text with LF line ends, so that a value does not depend on the system that saved it. */
export function withLineFeeds(text: string): string {
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

/** The text of a file, or of standard input for the path `-`. */
export function readText(path: string, name: string, warn: Warn): string {
  try {
    return decodeText(readFileSync(path === "-" ? 0 : path), (reason) => warn(`${name}: ${reason}`));
  } catch (error) {
    throw fileError(name, `cannot be read: ${causeOf(error)}`, error);
  }
}

async function parse(origin: Origin, extension: string): Promise<unknown> {
  if (extension.startsWith(".json")) return (await import("./json.js")).parseJson(origin);
  return extension === ".toml" ? (await import("./toml.js")).parseToml(origin) : parseYaml(origin);
}

/** The value in a data file. An empty file is an empty dict. */
async function readDataFile(path: string, name: string, warn: Warn): Promise<unknown> {
  const origin = { name, filename: path, source: withLineFeeds(readText(path, name, warn)) };
  try {
    return (await parse(origin, extname(path).toLowerCase())) ?? {};
  } catch (error) {
    throw error instanceof RangeError ? fileError(name, "is nested too deeply") : asTemplateError(error, name);
  }
}

/** The variables that the files of the data folder give, by file name. `names` are relative to `src`. */
export async function readDataFolder(src: string, names: readonly string[], warn: Warn): Promise<Dict> {
  let data: unknown = {};
  const owners = new Map<string, string>();
  for (const name of names) {
    const keys = name.normalize("NFC").replace(EXTENSION, "").split("/").slice(1);
    keys[0] = keys[0].replace(/\P{ID_Continue}/gu, "_").replace(/^\d/, "_$&");
    const variable = keys.join(".");
    const owner = owners.get(variable);
    if (owner) throw fileError(name, `gives the variable "${variable}", and so does ${owner}; rename one of them`);
    owners.set(variable, name);
    data = merge(data, nest(keys, freeze(await readDataFile(join(src, name), name, warn))));
  }
  return data as Dict;
}

/** Merges layers of data, later ones winning. */
export async function mergeLayers(layers: readonly DataLayer[], warn: Warn): Promise<Record<string, unknown>> {
  let data: unknown = {};
  for (const layer of layers) {
    if (typeof layer !== "string") {
      data = merge(data, layer);
      continue;
    }
    const name = layer === "-" ? "<stdin>" : shown(layer);
    const value = await readDataFile(layer, name, warn);
    if (!isDict(value)) throw fileError(name, "must hold a mapping of variable names to values at its top level");
    data = merge(data, value);
  }
  return toVariables(data as Dict);
}
