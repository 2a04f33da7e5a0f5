import { realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, posix, relative, sep } from "node:path";

/** A path with `/` separators. */
export function toPosix(path: string): string {
  return sep === "/" ? path : path.replaceAll(sep, "/");
}

/** The name of `path` inside `folder`: `""` for the folder itself, `undefined` when it is outside. */
export function nameWithin(folder: string, path: string): string | undefined {
  const name = toPosix(relative(folder, path));
  return name === ".." || name.startsWith("../") || isAbsolute(name) ? undefined : name;
}

/** Whether a name, or a folder above it, is among `names`. Every name lies under `""`. */
export function isUnderAny(name: string, names: { has(name: string): boolean }): boolean {
  for (let end = name.length; end > 0; end = name.lastIndexOf("/", end - 1)) {
    if (names.has(name.slice(0, end))) return true;
  }
  return names.has("");
}

/** An absolute path with its symlinks resolved, as far as it exists. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}

/** A path as a message shows it: relative to the working directory when it is inside. */
export function shown(path: string): string {
  const name = nameWithin(process.cwd(), path);
  return name === undefined ? path : name || ".";
}

/** One spelling for all the names that can mean the same file on some file system. */
export function foldName(name: string): string {
  const folded = posix.normalize(`/${name}`).slice(1);
  return folded.normalize("NFC").toLowerCase();
}

/** Whether a name ends in `.html`, in any case. */
export function isHtml(name: string): boolean {
  return /\.html$/i.test(name);
}

/** Whether a source file is kept from being rendered to a page of its own: a layout, a partial or a package's file. */
export function isHidden(name: string): boolean {
  return /(^|\/)(_|node_modules\/)/.test(name);
}

/** Whether a file is a copy that an editor keeps of another, such as `index.html~` or `#index.html#`. */
export function isEditorBackup(name: string): boolean {
  return /~$|(^|\/)(#[^/]*#|\.#[^/]*|\.[^/]*\.sw[a-p]|~\$[^/]*)$|\.\w+\.(bak|orig|save)$|___jb_(tmp|old)___$/.test(
    name,
  );
}

/** A path relative to the working directory, with `/` separators. */
export function relativeToCwd(path: string): string {
  return relativeTo(process.cwd(), path);
}

/** The way from a folder to a path, with `/` separators. */
export function relativeTo(folder: string, path: string): string {
  return toPosix(relative(folder, path));
}
