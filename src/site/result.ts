import type { BuildError } from "../system/problems.js";

export type { BuildError };

/** What a build did. Paths are relative to DEST, with `/` separators. */
export interface BuildResult {
  /** The pages that were written. */
  written: string[];
  /** The files that were copied. */
  copied: string[];
  /** The pages and copies that were already up to date. */
  unchanged: string[];
  /** The outputs that were removed because their source is gone. */
  removed: string[];
  /** What went wrong, once for each cause. The build succeeded if this is empty. */
  errors: BuildError[];
  /** What looks like a mistake but stopped nothing. */
  warnings: string[];
  /** How long the build took. */
  milliseconds: number;
}

/**
 * The result of a build that has done nothing yet.
 * @internal
 */
export function emptyResult(): BuildResult {
  return { written: [], copied: [], unchanged: [], removed: [], errors: [], warnings: [], milliseconds: 0 };
}
