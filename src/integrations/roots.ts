import { isAbsolute, relative, sep } from "node:path";

/** The name that a file has in the first root that holds it, if any does. */
export function nameInRoots(file: string, roots: readonly string[]): string | undefined {
  const inside = (path: string): boolean => path.split(sep)[0] !== ".." && !isAbsolute(path);
  return roots
    .map((root) => relative(root, file))
    .find(inside)
    ?.replaceAll(sep, "/");
}
