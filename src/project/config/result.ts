import type { BuildError } from "../../system/problems.js";

export type { BuildError };

/** What a build did. Paths are relative to DEST, with `/` separators. */
export interface BuildResult {
  /** The pages that were written. */
  written: string[];
  /** The other files that were copied or made. */
  copied: string[];
  /** The pages and copies that were already up to date. */
  unchanged: string[];
  /** The outputs that were removed because their source is gone. */
  removed: string[];
  /** The sources of the pages that are drafts, have expired or are dated in the future. */
  heldBack: string[];
  /** The sources of a content site that nothing says to publish. */
  leftOut: string[];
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
  const outputs = { written: [], copied: [], unchanged: [], removed: [] };
  return { ...outputs, heldBack: [], leftOut: [], errors: [], warnings: [], milliseconds: 0 };
}
