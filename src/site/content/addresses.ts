// Where a page goes: its output in DEST, and its URL.

import { posix } from "node:path";
import type { DialectParts } from "../../compiler/dialect.js";
import { renderedName } from "../../project/config/dialect.js";
import { isHtml, isMarkdown } from "../../system/paths.js";

/** The URL of an output from the root of the site. An index goes by its folder. */
export function urlOf(output: string): string {
  const path = output.replace(/(^|\/)index\.(?:html|HTML)$/, "$1");
  return `/${/^[\w./-]*$/.test(path) ? path : path.split("/").map(encodeURIComponent).join("/")}`;
}

/** A path with its percent escapes decoded. One that has a stray `%` is taken as it is. */
export function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** The folder of a name, which is `""` at the top. */
export function folderOf(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf("/")));
}

/** A folder and those above it, nearest first, down to `""`. */
export function foldersUpFrom(folder: string): string[] {
  return folder === "" ? [""] : [folder, ...foldersUpFrom(folderOf(folder))];
}

/** The last part of a name, without its extension. */
export function stemOf(name: string): string {
  return posix.parse(name).name;
}

/** Whether a source is an HTML or Markdown page, and not one such as a feed. */
export function isDocument(source: string, dialect: DialectParts | undefined): boolean {
  return isHtml(renderedName(source, dialect)) || isMarkdown(source);
}

/** For each folder that has one, the source that stands for it: `index.html` or `index.md`, or else `README.md`. */
export function findIndexes(sources: Iterable<string>, dialect: DialectParts | undefined): Map<string, string> {
  const indexes = new Map<string, string>();
  for (const source of sources) {
    const folder = folderOf(source);
    const isIndex = /(^|\/)index\.\w+$/.test(renderedName(source, dialect)) && isDocument(source, dialect);
    const isReadme = /(^|\/)readme\.\w+$/i.test(source) && isMarkdown(source);
    if (isIndex || (isReadme && !indexes.has(folder))) indexes.set(folder, source);
  }
  return indexes;
}

/** The output of a source that has no `permalink`. */
export function usualOutput(source: string, isIndex: boolean, dialect: DialectParts | undefined): string {
  const name = renderedName(source, dialect);
  const stem = stemOf(source);
  // Like Markdown, `about.njk` does not say what its output is called, and gets a folder of its own.
  if (!isMarkdown(source) && (name === source || posix.basename(name) === stem)) return name;
  // Hosts look for this page under this very name.
  if (stem === "404") return posix.join(folderOf(source), "404.html");
  return posix.join(folderOf(source), isIndex || stem === "index" ? "" : stem, "index.html");
}

/**
 * The output that a permalink or alias names. Throws if that is no file inside DEST.
 * For an HTML page, a last part with no extension is a folder: `/about` is `/about/`.
 */
export function outputAt(address: string, isHtmlPage: boolean): string {
  const path = decodePath(address.trim());
  const segments = path.split("/").filter((segment) => segment !== "" && segment !== ".");
  const refuse = (why: string): never => {
    throw new Error(`"${address}" ${why}`);
  };
  if (path === "") refuse("is empty");
  if (/^[a-z][a-z\d+.-]*:/i.test(path)) refuse("must be a path in the site, such as /about/");
  if (segments.includes("..")) refuse('holds "..", which could lead out of DEST');
  if (/[\\\p{Cc}]/u.test(path)) refuse("holds a backslash or a control character");
  if (/[?#]/.test(address)) refuse('holds "?" or "#", which would end the path of its URL; use |slugify or |urlencode');
  const hasExtension = /\.[a-z][a-z\d]*$/i.test(path);
  const isFolder = segments.length === 0 || path.endsWith("/") || (isHtmlPage && !hasExtension);
  return [...segments, ...(isFolder ? ["index.html"] : [])].join("/");
}

/** The output of a page that lies below another: `page/2` below `archive.html` is `archive/page/2/index.html`. */
export function outputBelow(output: string, segments: readonly string[]): string {
  if (segments.length === 0) return output;
  const { dir, name, ext } = posix.parse(output);
  return posix.join(dir, name === "index" ? "" : name, ...segments, `index${ext}`);
}
