// The files of the user's that a module imports, found without running it.
import { readFileSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { realPath } from "../../system/paths.js";

const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*["'`](\.\.?(?:\/[^"'`\n?]*)?)["'`?]/g;
/** What TypeScript and `require` let an import leave out. */
const ENDINGS = ["", ".ts", ".js", ".mjs", ".cjs", ".mts", ".cts", ".json", "/index.ts", "/index.js"];

export const SCRIPT_NAME: RegExp = /\.[cm]?[jt]sx?$/;

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/**
 * The real paths of the files that a module imports by a relative name, directly or through others. A file that is
 * missing is among them, so that a watcher sees it come.
 */
export function localImports(path: string): string[] {
  const files = new Set([realPath(path)]);
  for (const file of files) {
    if (!SCRIPT_NAME.test(file) || !isFile(file)) continue;
    for (const [, name] of readFileSync(file, "utf8").matchAll(RELATIVE_IMPORT)) {
      const written = resolve(dirname(file), name);
      const spellings = [...ENDINGS.map((ending) => written + ending), written.replace(/js$/, "ts")];
      files.add(realPath(spellings.find(isFile) ?? written));
    }
  }
  return [...files].slice(1);
}
