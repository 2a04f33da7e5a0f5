// Writing files so that a killed process leaves none half written.
import { existsSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import stubborn from "stubborn-fs";
import { codeOf } from "../system/problems.js";

const TEMPORARY = /^\.burin-(\d+)(-\w+)?\.tmp$/;

type Write = (temporary: string) => void;

/** On Windows, a virus scanner or a reader holds a file for a moment, and renaming fails meanwhile. */
const PATIENCE = { timeout: 1000 };

function attempt(path: string, folder: string, write: Write): void {
  const temporary = `${folder}${sep}.burin-${process.pid}.tmp`;
  try {
    write(temporary);
    stubborn.retry.renameSync(PATIENCE)(temporary, path);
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

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

/** Removes the temporary files that killed builds left in a folder. */
export function sweep(folder: string): void {
  try {
    for (const name of readdirSync(folder)) {
      const pid = TEMPORARY.exec(name)?.[1];
      if (pid && (Number(pid) === process.pid || !isRunning(Number(pid)))) rmSync(join(folder, name));
    }
  } catch {
    // A folder that is missing holds none, and one that is locked is reported when it is written to.
  }
}
