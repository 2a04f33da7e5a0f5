// Where a page goes in DEST.

import { posix } from "node:path";
import type { DialectParts } from "../../compiler/dialect.js";
import { renderedName } from "../../project/config/dialect.js";
import { isHtml } from "../../system/paths.js";
import { decodePath } from "../html/urls.js";

/** The folder of a name, which is `""` at the top. */
export function folderOf(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf("/")));
}

/** A folder and those above it, nearest first, down to `""`. */
export function foldersUpFrom(folder: string): string[] {
  return folder === "" ? [""] : [folder, ...foldersUpFrom(folderOf(folder))];
}

/** A name inside a folder, which may be `""`. */
export function inFolder(folder: string, name: string): string {
  return folder === "" || name === "" ? folder + name : `${folder}/${name}`;
}

/** The last part of a name, without its extension. */
export function stemOf(name: string): string {
  const last = name.slice(name.lastIndexOf("/") + 1);
  return last.lastIndexOf(".") > 0 ? last.slice(0, last.lastIndexOf(".")) : last;
}

/**
 * A path that works on every host. Some refuse a file whose name has `#` or `?`, and Windows has more such signs, and
 * names that are its devices. Accents are composed, as they are when someone types a link.
 */
export function portable(path: string): string {
  const spelt = /^[\w./-]*$/.test(path)
    ? path
    : path
        .normalize()
        .replace(/(?<=\p{L})#(?!\d)/gu, "-sharp")
        .replace(/[#?*:"<>|]/g, "");
  return spelt.replace(/(?<=^|\/)(?:con|prn|aux|nul|com\d|lpt\d)(?=$|[./])/gi, "$&_");
}

/** The output of a page that has no `permalink`. A text such as Markdown does not say what its output is called. */
export function usualOutput(
  name: string,
  isText: boolean,
  isIndex: boolean,
  dialect: DialectParts | undefined,
): string {
  const rendered = renderedName(name, dialect);
  const stem = stemOf(name);
  // Nor does `about.njk`.
  if (!isText && (rendered === name || posix.basename(rendered) === stem)) return portable(rendered);
  // Hosts look for this page under this very name.
  if (stem === "404") return inFolder(folderOf(name), "404.html");
  return portable(inFolder(inFolder(folderOf(name), isIndex || stem === "index" ? "" : stem), "index.html"));
}

/** Whether the last part of an address ends as a file's name does. */
export function hasExtension(address: string): boolean {
  return /\.[a-z][a-z\d]*$/i.test(address);
}

/** The output that a permalink or alias names. Throws if that is no file inside DEST. */
export function outputAt(address: string, isFile: boolean): string {
  const path = decodePath(address.trim());
  const segments = path.split("/").filter((segment) => segment !== "" && segment !== ".");
  const refuse = (why: string): never => {
    throw new Error(`"${address}" ${why}`);
  };
  if (path === "") refuse("is empty");
  if (/^[a-z][a-z\d+.-]*:/i.test(path)) refuse("must be a path in the site, such as /about/");
  if (/[\\\p{Cc}]/u.test(path)) refuse("holds a backslash or a control character");
  const isFolder = segments.length === 0 || path.endsWith("/") || !isFile;
  const output = portable([...segments, ...(isFolder ? ["index.html"] : [])].join("/")).replace(/^\/+|(?<=\/)\/+/g, "");
  return /(?:^|\/)\.\.(?:\/|$)/.test(output) ? refuse('holds "..", which could lead out of DEST') : output;
}

/** The output of a page that lies below another: `page/2` below `archive.html` is `archive/page/2/index.html`. */
export function outputBelow(output: string, segments: readonly string[]): string {
  if (segments.length === 0) return output;
  const { dir, name, ext } = posix.parse(output);
  return portable(posix.join(dir, name === "index" ? "" : name, ...segments, `index${ext}`));
}

/** Whether a template gives an HTML page, and not one such as a feed. */
export function givesHtml(name: string, dialect: DialectParts | undefined): boolean {
  return isHtml(renderedName(name, dialect));
}
