// Keeps V8's bytecode of Burin's own files from one run of the command to the next, which saves parsing them.
import { mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";

function read(path: string, header: string): Buffer | undefined {
  try {
    const saved = readFileSync(path);
    return saved.toString("latin1", 0, header.length) === header ? saved.subarray(header.length) : undefined;
  } catch {
    return undefined;
  }
}

function save(path: string, header: string, script: Script): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    // V8 does not check what it is given, so no run may see half a file.
    writeFileSync(`${path}.${process.pid}`, Buffer.concat([Buffer.from(header), script.createCachedData()]), {
      flush: true,
    });
    renameSync(`${path}.${process.pid}`, path);
  } catch {
    // A package that can't be written to does without.
  }
}

/**
 * Has the parts of the package loaded with their bytecode. It is saved at the end of a run, so that it holds the
 * functions that ran, and so each `job` has its own. It lies in the package, where only those can write who can change
 * the code too.
 */
export function useCodeCache(job: string): void {
  // Node 22 does all this by itself.
  (Module as { enableCompileCache?(): void }).enableCompileCache?.();
  if (!process.version.startsWith("v20.") || "deno" in process.versions || "bun" in process.versions) return;
  const dist = dirname(fileURLToPath(import.meta.url));
  const { extensions } = createRequire(import.meta.url);
  const loadAsUsual = extensions[".cjs"] ?? extensions[".js"];
  const unsaved: (() => void)[] = [];
  process.once("exit", () => {
    for (const each of unsaved) each();
  });
  extensions[".cjs"] = (module, filename): unknown => {
    if (dirname(filename) !== dist || !basename(filename).startsWith("_")) return loadAsUsual(module, filename);
    const { ctimeMs, size } = statSync(filename);
    const header = `${process.version} ${ctimeMs} ${size}\n`;
    const path = join(dist, "../.code-cache", `${job}${basename(filename, ".cjs")}`);
    const cachedData = read(path, header);
    const script = new Script(Module.wrap(readFileSync(filename, "utf8")), { filename, cachedData });
    if (!cachedData || script.cachedDataRejected) unsaved.push(() => save(path, header, script));
    return script.runInThisContext()(module.exports, createRequire(filename), module, filename, dist);
  };
}
