// Template names as paths.
import { SecurityError } from "../errors/errors.js";

/** Throws for a path that is absolute on any system, or that some system would split at a backslash. */
export function refuseForeignPath(path: string): void {
  if (/^[a-z]:|[\\\0]/i.test(path)) {
    throw new SecurityError(`The name ${JSON.stringify(path)} has a drive letter, a backslash or a NUL`, {
      hint: "Write names relative to a template root, with / between folders.",
    });
  }
}

/** A name without empty, `.` and `..` segments, or `undefined` if it climbs out of its root. */
export function normalizeName(name: string): string | undefined {
  const segments: string[] = [];
  for (const segment of name.split("/")) {
    if (segment === "..") {
      if (segments.pop() === undefined) return undefined;
    } else if (segment !== "" && segment !== ".") segments.push(segment);
  }
  return segments.join("/");
}

export function leavesRoots(name: string, hint?: string): SecurityError {
  return new SecurityError(`The name "${name}" leads outside the template roots`, { hint });
}
