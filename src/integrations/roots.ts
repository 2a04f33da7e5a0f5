import { existsSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";

/** A name for a file, and roots under which that name finds this very file: the given ones, or one more before them. */
export function locateInRoots(file: string, roots: readonly string[]): [name: string, roots: readonly string[]] {
  for (const [index, root] of roots.entries()) {
    const path = relative(root, file);
    if (path.split(sep)[0] === ".." || isAbsolute(path)) continue;
    const shadowed = roots.slice(0, index).some((earlier) => existsSync(join(earlier, path)));
    return [path.replaceAll(sep, "/"), shadowed ? [root, ...roots] : roots];
  }
  return [basename(file), [dirname(file), ...roots]];
}
