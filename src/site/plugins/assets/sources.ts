// What Sass and esbuild have in common: they read sources by themselves, and name places in them.
import type { TemplateError } from "../../../errors/errors.js";
import type { Site } from "../../../project/config/plugin.js";
import { statOf } from "../../../project/disk.js";
import { shown } from "../../../system/paths.js";
import { errorAt } from "../../../system/problems.js";

/** A script or a style sheet that was built. */
export interface Built {
  readonly content: string;
  readonly map?: string | undefined;
  /** The folders of its sources, that of the main one first. */
  readonly folders: readonly string[];
}

/** To be called before a compiler starts. Gives the function that notes each file which it turns out to have read. */
export function sourceNoter(site: Site): (path: string) => void {
  const start = Date.now();
  return (path) => {
    site.locate(path);
    site.consume(path);
    // It was saved meanwhile, so the result may be of its earlier text.
    if ((statOf(path)?.ctimeMs ?? 0) > start) site.always();
  };
}

/** An error at a place in a source. Its line and column count from 0. */
export function errorIn(
  filename: string,
  source: string,
  { line, column }: { line: number; column: number },
  reason: string,
  hint?: string,
): TemplateError {
  const lineStart = source.split("\n", line).reduce((offset, { length }) => offset + length + 1, 0);
  return errorAt({ name: shown(filename), filename, source }, lineStart + column, reason, hint);
}
