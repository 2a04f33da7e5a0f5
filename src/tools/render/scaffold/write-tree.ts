// Writes the files of a scaffold: all of them, or none.
import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, posix } from "node:path";
import { cannotWrite, needsForce, wouldLose } from "../../../project/guard.js";
import { nameWithin, realPath, shown } from "../../../system/paths.js";
import { codeOf, fileError } from "../../../system/problems.js";

/** A file to write, or a folder if it has no content. */
export interface Entry {
  /** Its name in the scaffold, for messages. */
  readonly source: string;
  /** Its name in the output folder, with `/`. */
  readonly target: string;
  readonly mode: number;
  readonly content?: string | Uint8Array;
}

/** The paths are absolute, with symlinks resolved. */
interface Places {
  readonly folder: string;
  readonly dest: string;
  readonly overwrites: boolean;
}

/** What is at a path, without following a symlink there. */
function lookAt(path: string): Stats | undefined {
  try {
    return lstatSync(path);
  } catch (error) {
    if (codeOf(error) === "ENOENT") return undefined;
    throw cannotWrite(path, error);
  }
}

function refuseClashes(entries: readonly Entry[]): void {
  const files = new Map(entries.filter(({ content }) => content !== undefined).map((entry) => [entry.target, entry]));
  for (const entry of entries) {
    if (files.get(".") === entry) throw fileError(entry.source, 'its name renders as ".", which no file can have');
    for (let name = entry.target; name !== "."; name = posix.dirname(name)) {
      const other = files.get(name) ?? entry;
      if (other !== entry) throw fileError(entry.source, `renders to "${name}", and so does ${other.source}`);
    }
  }
}

function refuseHarm(entries: readonly Entry[], { folder, dest, overwrites }: Places): void {
  const existing: string[] = [];
  for (const { target, content } of entries) {
    const path = join(dest, target);
    // A symlink in a file's place is replaced, not followed.
    const real = content === undefined ? realPath(path) : join(realPath(dirname(path)), basename(path));
    if (nameWithin(dest, real) === undefined)
      throw fileError(shown(path), "leads out of the output folder, through a symlink");
    if (nameWithin(folder, real) !== undefined && nameWithin(folder, dest) === undefined) {
      throw fileError(shown(path), "lies in the folder of the templates; choose another output folder");
    }
    const stats = lookAt(real);
    if (stats && stats.isDirectory() !== (content === undefined)) {
      throw fileError(
        shown(path),
        stats.isDirectory() ? "is a folder, where a file must go" : "is a file, where a folder must go",
      );
    }
    if (stats && content !== undefined && (!stats.isFile() || wouldLose(real, content))) existing.push(path);
  }
  if (!overwrites && existing.length > 0) throw needsForce(existing);
}

/** Writes entries, after checking all of them. If the disk refuses one, those before it are undone. */
export function writeTree(entries: readonly Entry[], places: Places): void {
  refuseClashes(entries);
  refuseHarm(entries, places);
  const undo: (() => void)[] = [];
  const backups: string[] = [];
  const makeFolder = (path: string, mode?: number): void => {
    if (existsSync(path) && statSync(path).isDirectory()) return;
    makeFolder(dirname(path));
    mkdirSync(path);
    undo.push(() => rmdirSync(path));
    // The owner can always add to a folder, even if the scaffold's own is read-only.
    if (mode !== undefined) chmodSync(path, mode | 0o700);
  };
  const writeFile = (path: string, content: string | Uint8Array, mode: number): void => {
    makeFolder(dirname(path));
    // Where the file system ignores case, two names can be one file. Without --force, the second then fails.
    if (lookAt(path) && (places.overwrites || !wouldLose(path, content))) {
      const backup = join(dirname(path), `.burin-${process.pid}-${backups.length}.old`);
      renameSync(path, backup);
      backups.push(backup);
      undo.push(() => renameSync(backup, path));
    }
    if (!lookAt(path)) undo.push(() => rmSync(path, { force: true }));
    writeFileSync(path, content, { flag: "wx", mode });
    chmodSync(path, mode);
  };
  let path = places.dest;
  try {
    makeFolder(path);
    for (const { target, content, mode } of entries) {
      path = join(places.dest, target);
      if (content === undefined) makeFolder(path, mode);
      else writeFile(path, content, mode);
    }
  } catch (error) {
    for (const step of undo.reverse()) step();
    throw cannotWrite(path, error);
  }
  for (const backup of backups) rmSync(backup);
}
