// Reads mkdocs.yml, with its Python tags, `!ENV` and `INHERIT`. Nothing that it names is run.
import { dirname, resolve } from "node:path";
import { readText, withLineFeeds } from "../../../data/files.js";
import { entriesOf, isDict, merge } from "../../../data/values.js";
import { resolveScalar } from "../../../data/yaml-scalar.js";
import { readYaml } from "../../../extensions/read-yaml.js";
import { realPath, shown } from "../../../system/paths.js";
import { errorAt, fileError } from "../../../system/problems.js";
import { toSwitch } from "../../model/matter.js";
import { listOf, type Table, tableOf, textOf } from "../loose-values.js";

/** A MkDocs project. Paths are absolute. */
export interface MkDocs {
  /** Its config file, and then those that it inherits from. */
  readonly files: readonly string[];
  readonly folder: string;
  readonly docs: string;
  readonly settings: Table;
  /** The settings of each plugin and Markdown extension that is on, by its name. */
  readonly plugins: ReadonlyMap<string, Table>;
  readonly extensions: ReadonlyMap<string, Table>;
}

/** MkDocs reads YAML 1.1, in which `no` and `off` are false. */
const scalarOf = (text: string): unknown => toSwitch(text) ?? resolveScalar(text);

/** `!ENV NAME`, or `!ENV [NAME, OTHER, default]`. */
function fromEnvironment(value: unknown): unknown {
  const names = listOf(value);
  const fallback = names.length > 1 ? names.pop() : null;
  const found = names.map((name) => process.env[String(name)]).find((text) => text !== undefined);
  return found === undefined ? fallback : scalarOf(found);
}

/** YAML as MkDocs and its plugins read it. A Python object is `{ python: NAME }` with its keyword arguments. */
export function parseSettings(text: string, name: string): unknown {
  const origin = { name, source: withLineFeeds(text) };
  // The reader passes over a tag with two marks, and hands one with a single mark to the table.
  const source = origin.source.replaceAll("!!python/", "!python//");
  const tags = new Map<string, (value: unknown) => unknown>([
    ["!ENV", fromEnvironment],
    ["!relative", (value) => value],
  ]);
  for (const [tag] of source.matchAll(/!python\/[^\s,\]}]+/g)) {
    tags.set(tag, (value) => ({ ...tableOf(tableOf(value).kwds), python: tag.slice(tag.indexOf(":") + 1) }));
  }
  const fault = (reason: string, offset: number, hint?: string): Error => errorAt(origin, offset, reason, hint);
  return readYaml(source, { resolve: scalarOf, fault, tags })[0];
}

/** `files` gains each file that is read. */
function readInheriting(file: string, files: string[]): unknown {
  const name = shown(file);
  if (files.includes(file)) throw fileError(name, "inherits from itself");
  files.push(file);
  const own = parseSettings(readText(file, name), name) ?? {};
  if (!isDict(own)) throw fileError(name, 'must be lines of "key: value"');
  const parent = textOf(tableOf(own).INHERIT);
  return parent ? merge(readInheriting(resolve(dirname(file), parent), files), own) : own;
}

/** Plugins and extensions are a mapping, or a list of names and of mappings. */
function byName(list: unknown, prefix: RegExp): Map<string, Table> {
  const entries = listOf(list).flatMap((item): unknown[][] => (isDict(item) ? [...entriesOf(item)] : [[item]]));
  const named = entries.map(([name, value]) => [String(name).replace(prefix, ""), tableOf(value)] as const);
  return new Map(named.filter(([, { enabled }]) => enabled !== false));
}

export function readMkDocs(file: string): MkDocs {
  const files: string[] = [];
  const settings = tableOf(readInheriting(file, files));
  const folder = dirname(file);
  return {
    files,
    folder,
    docs: realPath(resolve(folder, textOf(settings.docs_dir) ?? "docs")),
    settings,
    plugins: byName(settings.plugins ?? ["search"], /^material\//),
    extensions: byName(settings.markdown_extensions, /^markdown\.extensions\./),
  };
}
