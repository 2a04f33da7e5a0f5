// Paths as Python's `os.path` cuts them. Node's functions differ: they ignore a slash at the end.
import { posix } from "node:path";
import { Tuple } from "../../../runtime/values/values.js";
import type { Declarations } from "../signature.js";
import { isText, requireText } from "../values.js";

/** The folder and the last name of a path. The folder keeps a separator at its end only if it is the root. */
function split(path: string, separators: string): [folder: string, name: string] {
  const start = Math.max(...[...separators].map((separator) => path.lastIndexOf(separator))) + 1;
  let end = start;
  while (end > 0 && separators.includes(path[end - 1])) end--;
  return [path.slice(0, end || start), path.slice(start)];
}

/** The drive or share of a Windows path, and the rest. */
function splitDrive(path: string): [drive: string, rest: string] {
  const drive = /^(?:.:|[\\/]{2}[^\\/]+[\\/][^\\/]+)?/.exec(path)?.[0] ?? "";
  return [drive, path.slice(drive.length)];
}

export const PATH_FILTERS: Declarations = {
  "basename()": (context, path) => split(requireText(context, path), "/")[1],
  "dirname()": (context, path) => split(requireText(context, path), "/")[0],
  "splitext()": (context, value) => {
    const path = requireText(context, value);
    const name = split(path, "/")[1].replace(/^\.+/, "");
    const extension = name.includes(".") ? name.slice(name.lastIndexOf(".")) : "";
    return new Tuple([path.slice(0, path.length - extension.length), extension]);
  },
  "path_join()": (context, paths) =>
    (isText(paths) ? [paths] : context.items(paths))
      .map((path) => requireText(context, path))
      .reduce((joined, path) => (path[0] === "/" ? path : joined + (/[^/]$/.test(joined) ? "/" : "") + path), ""),
  // A relative path is taken from the root, so that the result does not show the working directory.
  "relpath(start)": (context, path, start) => {
    const [from, to] = [start, path].map((each) => posix.resolve("/", requireText(context, each)));
    return posix.relative(from, to) || ".";
  },
  "win_splitdrive()": (context, path) => new Tuple(splitDrive(requireText(context, path))),
  "win_basename()": (context, path) => split(splitDrive(requireText(context, path))[1], "\\/")[1],
  "win_dirname()": (context, path) => {
    const [drive, rest] = splitDrive(requireText(context, path));
    return drive + split(rest, "\\/")[0];
  },
};
