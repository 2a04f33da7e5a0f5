// What has to be read again after a watcher has seen some files change.
import { join } from "node:path";
import { isPlainFile } from "../disk.js";
import type { Tree } from "./scan.js";

/** What a watcher saw since the last build. */
export interface Edits {
  /** The files and folders that were touched, relative to their root. */
  readonly names: ReadonlySet<string>;
  /** Whether a `--data` file was touched. */
  readonly touchesData: boolean;
}

/** Whether the edits changed only the content of files. A file can become a symlink with no event but a change. */
export function keepsTree({ plainFiles, problems }: Tree, { names }: Edits, src: string): boolean {
  return problems.size === 0 && [...names].every((name) => plainFiles.has(name) && isPlainFile(join(src, name)));
}

/** The names to look at again. `""` stands for all. */
export function touchedNames(
  edits: Edits | undefined,
  before: Tree | undefined,
  now: Tree,
  failed: Iterable<string>,
): Set<string> {
  // Through a symlink, an edit under one name changes the file under another.
  if (!edits || !before || before.symlinks.length + now.symlinks.length > 0) return new Set([""]);
  const touched = new Set([...edits.names, ...failed]);
  if (before === now) return touched;
  // The scan can be ahead of the watcher's events.
  const [old, current] = [before, now].map((tree) => new Set([...tree.files, ...tree.data, ...tree.dataScripts]));
  for (const name of old) if (!current.has(name)) touched.add(name);
  for (const name of current) if (!old.has(name)) touched.add(name);
  return touched;
}
