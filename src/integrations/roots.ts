import { existsSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";

/**
 * The template name of a file, and the roots to load it from. If the file is outside the given roots, or an earlier
 * root has another file of that name, the file's own root is put first.
 */
export function locateInRoots(file: string, roots: readonly string[]): [name: string, roots: readonly string[]] {
  for (const [index, root] of roots.entries()) {
    const path = relative(root, file);
    if (path.split(sep)[0] === ".." || isAbsolute(path)) continue;
    const shadowed = roots.slice(0, index).some((earlier) => existsSync(join(earlier, path)));
    return [path.replaceAll(sep, "/"), shadowed ? [root, ...roots] : roots];
  }
  return [basename(file), [dirname(file), ...roots]];
}
