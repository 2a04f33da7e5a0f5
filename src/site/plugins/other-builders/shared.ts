// What the readers of Hugo's, Zola's and Jekyll's sources have in common.
import { join } from "node:path";
import { parseDateField } from "../../../data/dates.js";
import { readDataFile } from "../../../data/files.js";
import { resolveScalar } from "../../../data/yaml-scalar.js";
import type { Origin } from "../../../errors/report.js";
import { readYaml } from "../../../extensions/read-yaml.js";
import { isMarkdownName } from "../../../loaders/kinds.js";
import type { Config } from "../../../project/config/load.js";
import type { SourceFile } from "../../../project/config/plugin.js";
import { isHidden, shown } from "../../../system/paths.js";
import { errorAt } from "../../../system/problems.js";
import { outputAt } from "../../model/addresses.js";
import { type Table, tableOf, textOf, textsOf } from "../loose-values.js";
import type { OtherProject } from "./detect.js";

/** A project that is being read. Without a theme, the site's owner has written layouts for Burin. */
export interface Reading extends OtherProject {
  readonly hasTheme: boolean;
}

export type Options = Partial<Config>;

/** A config file often sets a key twice, and then the later value counts. */
function parseLooseYaml(origin: Origin): unknown {
  const fault = (reason: string, offset: number, hint?: string): Error => errorAt(origin, offset, reason, hint);
  return readYaml(origin.source, { resolve: resolveScalar, fault })[0];
}

export async function readTable(file: string | undefined): Promise<Table> {
  return file === undefined ? {} : tableOf(await readDataFile(file, shown(file), () => {}, parseLooseYaml));
}

/** The output at a path. One that cannot be used gives nothing, and the page keeps its usual address. */
export function outputOf(path: string, isFile: boolean): string | undefined {
  try {
    return outputAt(`/${path}`, isFile);
  } catch {
    return undefined;
  }
}

/** The day and time that a date shows, as a date in UTC. One with an offset is first moved to `timeZone`, if any. */
export function clockOf(value: unknown, timeZone?: string): Date | undefined {
  const date = typeof value === "string" ? parseDateField(value) : value;
  if (!(date instanceof Date)) return undefined;
  const written = textOf(date) as string;
  const text = timeZone && /:\d\d[-+]/.test(written) ? date.toLocaleString("sv", { timeZone }) : written;
  const [year, month, day, hour = 0, minute = 0, second = 0] = text.slice(0, 19).split(/\D/).map(Number);
  return new Date(Date.UTC(year, month - 1, day, hour, minute, second));
}

/** The parts of a date that permalinks are made of. */
export function partsOfDate(clock: Date | undefined) {
  const date = clock ?? new Date("0001-01-01");
  const [year, month, day, hour, minute, second] = date.toISOString().split(/\D/);
  return {
    ...{ year, month, day, hour, minute, second },
    weekday: date.getUTCDay(),
    yearDay: Math.floor((+date - +new Date(`${year}-01-01`)) / 86_400_000) + 1,
    nameOf: (part: "month" | "weekday"): string => date.toLocaleString("en", { [part]: "long", timeZone: "UTC" }),
  };
}

/** What Hugo and Zola build with, and what they build. */
const NOT_CONTENT = ["archetypes", "config", "layouts", "public", "resources", "sass", "templates", "themes"];

/** Where Hugo or Zola keeps its sources. Folders are relative to the project's top. */
export interface Folders {
  /** Each folder of content, with what is put before the names of its files. */
  readonly content: readonly (readonly [folder: string, prefix: string])[];
  readonly statics: readonly string[];
  readonly output: string | undefined;
}

/** The options that bring those folders into the site, and leave the tool's templates and output out of it. */
export function folderOptions({ top, src, file }: Reading, { statics, output = "public" }: Folders): Options {
  if (top !== src) return { mounts: statics.includes("static") ? [{ name: "static", path: join(top, "static") }] : [] };
  return { ignored: [...[...NOT_CONTENT, output].map((name) => join(top, name)), ...textsOf(file)] };
}

/** Gives a file its role and its name in the site. Says whether it is content. */
export function claimInFolders(file: SourceFile, { top, src, hasTheme }: Reading, folders: Folders): boolean {
  if (file.isFromTheme) return false;
  const path = top === src || file.path.startsWith("static/") ? file.path : `content/${file.path}`;
  const statics = folders.statics.find((folder) => path.startsWith(`${folder}/`));
  const [content, prefix] = folders.content.find(([folder]) => path.startsWith(`${folder}/`)) ?? [];
  if (statics !== undefined) Object.assign(file, { role: "file", name: path.slice(statics.length + 1) });
  else if (content === undefined) {
    if (file.role === "page" && (hasTheme || isMarkdownName(path))) file.role = "none";
    if (file.role === "file" && hasTheme && path.includes("/")) file.role = "linked";
  } else if (file.name === file.path) {
    const name = path.slice(content.length + 1);
    file.name = prefix + name.replace(/(?<=^|\/)_index(?=\.)/, "index");
    if (/(?:^|\/)_index\.(?:[\w-]+\.)?(?:md|html)$/.test(name)) file.role = "page";
    else if (hasTheme && top === src && isMarkdownName(name) && isHidden(name)) file.role = "page";
    else if (file.role === "linked" && hasTheme) file.role = "file";
    return true;
  }
  return false;
}

/** A name without its extension and its language, and that language if it is one of those given. */
export function splitLanguage(name: string, languages: readonly string[]): [stem: string, language?: string] {
  const stem = name.replace(/\.\w+$/, "");
  const marked = languages.find((code) => stem.toLowerCase().endsWith(`.${code.toLowerCase()}`));
  if (marked) return [stem.slice(0, -marked.length - 1), marked];
  const folder = languages.slice(1).find((code) => stem.startsWith(`${code}/`));
  return folder ? [stem.slice(folder.length + 1), folder] : [stem];
}

/** A fence in the place of a tag that highlights code. */
export function fenceOf(language: string, code: string): string {
  const marks = "`".repeat(Math.max(3, ...(code.match(/`+/g) ?? []).map(({ length }) => length + 1)));
  return `${marks}${language}${/^[ \t]*\n/.test(code) ? "" : "\n"}${code}${/\n[ \t]*$/.test(code) ? "" : "\n"}${marks}`;
}
