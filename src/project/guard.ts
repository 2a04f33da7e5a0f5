// The one rule for writing: a file that differs, and that Burin did not write, is replaced only under --force.
import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { TemplateError } from "../errors/errors.js";
import { shown } from "../system/paths.js";
import { causeOf, codeOf, fileError, UsageError } from "../system/problems.js";

type Content = string | Uint8Array;

const MOST_NAMED = 10;

export function cannotWrite(path: string, error: unknown): TemplateError {
  return fileError(shown(resolve(path)), `cannot be written: ${causeOf(error)}`, error);
}

/** The error for files that only --force may replace. `advice` is a further sentence, and `outcome` says what came of it. */
export function needsForce(paths: readonly string[], advice?: string, outcome = "nothing was written"): Error {
  const named = paths.slice(0, MOST_NAMED).map((path) => shown(resolve(path)));
  const more = paths.length > MOST_NAMED ? `, and ${paths.length - MOST_NAMED} more` : "";
  const reason = `${outcome}, as --force is needed to overwrite ${named.join(", ")}${more}`;
  return new Error(advice ? `${reason}. ${advice}` : reason);
}

/** The bytes of the file at a path, or `undefined` if there is no file, as at /dev/stdout. */
function contentAt(path: string): Buffer | undefined {
  return statSync(path, { throwIfNoEntry: false })?.isFile() ? readFileSync(path) : undefined;
}

/** Whether writing `content` to a path would lose anything. Nothing is lost with an empty file, as `mktemp` makes. */
export function wouldLose(path: string, content: Content): boolean {
  const old = contentAt(path);
  return old !== undefined && old.length > 0 && !old.equals(Buffer.from(content));
}

/** Throws if the output is one of the inputs, by whatever name or link. */
export function refuseInputs(output: string, inputs: Iterable<string>): void {
  const identify = (path: string): string | undefined => {
    const stats = existsSync(path) ? statSync(path, { bigint: true }) : undefined;
    return stats?.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  };
  const target = identify(output);
  const input = target && [...inputs].find((path) => identify(path) === target);
  if (input) throw new UsageError(`-o would overwrite ${shown(resolve(input))}, which is an input; name another file`);
}

/** Makes a file, and leaves no part of it if the disk is full. Gives false, and writes nothing, if it is there. */
export function createFile(path: string, content: Content, mode?: number): boolean {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content, { flag: "wx", mode });
    return true;
  } catch (error) {
    const { syscall } = error as NodeJS.ErrnoException;
    if (syscall === "open" && codeOf(error) === "EEXIST") return false;
    if (syscall === "write") rmSync(path, { force: true });
    throw cannotWrite(path, error);
  }
}

export interface OutputRules {
  /** Whether the file may be replaced, given its text: it is Burin's own, or the user said --force. */
  mayReplace(old: string): boolean;
  /** The mode of the file if it is new, before the umask. */
  readonly mode?: number | undefined;
}

/**
 * Writes the file that `-o` names. One that exists is written in place, so that it keeps its owner, its mode and its
 * links, and gets its old text back if the new one does not fit.
 */
export function writeOutput(path: string, text: string, { mayReplace, mode }: OutputRules): void {
  if (createFile(path, text, mode)) return;
  let old: Buffer | undefined;
  try {
    old = contentAt(path);
  } catch (error) {
    throw cannotWrite(path, error);
  }
  if (wouldLose(path, text) && !mayReplace(String(old))) throw needsForce([path], "Burin did not write that file.");
  try {
    writeFileSync(path, text, { mode });
  } catch (error) {
    if (old && (error as NodeJS.ErrnoException).syscall === "write") writeFileSync(path, old);
    throw cannotWrite(path, error);
  }
}
