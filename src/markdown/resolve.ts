import { SecurityError } from "../errors/errors.js";
import { leavesRoots, normalizeName, refuseForeignPath } from "../loaders/names.js";

/**
 * The loader names that `markdown(path)` tries: beside the current template, then beside the one that holds the call.
 * A template made from a string stands at the root.
 */
export function markdownCandidates(path: string, current: string | undefined, holder: string | undefined): string[] {
  refuseForeignPath(path);
  if (path.startsWith("/")) {
    throw new SecurityError(`The Markdown path "${path}" is absolute`, { hint: "Write it relative to the template." });
  }
  const beside = (name = ""): string | undefined => normalizeName(name.slice(0, name.lastIndexOf("/") + 1) + path);
  const names = [...new Set([beside(current), beside(holder ?? current)])].filter((name) => name !== undefined);
  if (names.length === 0) throw leavesRoots(path);
  return names;
}
