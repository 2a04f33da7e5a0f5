// Writing files so that a killed process leaves none half written.
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { codeOf } from "../system/problems.js";

const TEMPORARY = /^\.burin-(\d+)(-\w+)?\.tmp$/;

type Write = (temporary: string) => void;

/** On Windows, a virus scanner or a reader holds a file for a moment, and renaming fails meanwhile. */
const HELD = ["EPERM", "EBUSY", ...(process.platform === "win32" ? ["EACCES"] : [])];
const PAUSES_IN_MILLISECONDS = [10, 20, 40, 80, 150, 300, 600];

/** When waiting has just been in vain, the cause is likely to hold for every file. */
let isWorthWaiting = true;

function rename(from: string, to: string, [pause, ...later] = isWorthWaiting ? PAUSES_IN_MILLISECONDS : []): void {
  try {
    renameSync(from, to);
    isWorthWaiting = true;
  } catch (error) {
    if (!HELD.includes(codeOf(error) ?? "")) throw error;
    isWorthWaiting = pause !== undefined;
    if (!isWorthWaiting) throw error;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    rename(from, to, later);
  }
}

function attempt(path: string, folder: string, write: Write): void {
  const temporary = `${folder}${sep}.burin-${process.pid}.tmp`;
  try {
    write(temporary);
    rename(temporary, path);
  } catch (error) {
    if (existsSync(temporary)) rmSync(temporary);
    if (codeOf(error) !== "EXDEV" || folder === dirname(path)) throw error;
    attempt(path, dirname(path), write);
  }
}

/**
 * Has `write` make a temporary file in `folder`, then puts that in the place of `path` in one step, making its folders
 * if need be.
 */
export function replaceFile(path: string, folder: string, write: Write): void {
  try {
    attempt(path, folder, write);
  } catch (error) {
    if (codeOf(error) !== "ENOENT") throw error;
    mkdirSync(dirname(path), { recursive: true });
    attempt(path, folder, write);
  }
}

function isRunning(pid: number): boolean {
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

/** Removes the temporary files that killed builds left in a folder. */
export function sweep(folder: string): void {
  try {
    for (const name of readdirSync(folder)) {
      const pid = TEMPORARY.exec(name)?.[1];
      if (pid && !isRunning(Number(pid))) rmSync(join(folder, name));
    }
  } catch {
    // A folder that is missing holds none, and one that is locked is reported when it is written to.
  }
}
