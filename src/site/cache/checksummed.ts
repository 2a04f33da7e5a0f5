// Files of the cache, which count as missing when they are damaged or were saved by other code.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { digest, writeCacheFile } from "../../project/disk.js";
import { VERSION } from "../../system/version.js";

const HERE = fileURLToPath(import.meta.url);

/** The `package.json` of a package, as a file would find it. */
export function manifestOf(name: string, from: string): string | undefined {
  const folders = createRequire(from).resolve.paths(name) ?? [];
  return folders.map((folder) => join(folder, name, "package.json")).find(existsSync);
}

/** Adds the name and version of a package, and of all that it depends on, to `versions`. */
function addVersions(manifest: string | undefined, versions: Map<string, string>): void {
  if (manifest === undefined || versions.has(manifest)) return;
  const { name, version, dependencies, optionalDependencies } = JSON.parse(readFileSync(manifest, "utf8"));
  versions.set(manifest, `${name}@${version}`);
  for (const each of Object.keys({ ...dependencies, ...optionalDependencies })) {
    addVersions(manifestOf(each, realpathSync.native(manifest)), versions);
  }
}

let version: string | undefined;

/**
 * Names the code that renders: Node, every script beside this one, and every package that Burin depends on.
 * The version alone would not do for an install from git.
 */
export function codeVersion(): string {
  if (version !== undefined) return version;
  const folder = dirname(HERE);
  const scripts = readdirSync(folder).filter((name) => /\.[cm]?js$/.test(name));
  const versions = new Map<string, string>();
  addVersions(["..", "../../.."].map((up) => join(folder, up, "package.json")).find(existsSync), versions);
  const digests = scripts.sort().map((name) => digest(readFileSync(join(folder, name))));
  version = digest([VERSION, process.version, ...digests, ...versions.values()].join());
  return version;
}

function headerOf(key: string, body: readonly Buffer[]): string {
  const checksum = body.reduce((hash, part) => hash.update(part), createHash("sha256"));
  return `burin ${digest(key)} ${checksum.digest("base64url")}\n`;
}

/** What was saved under this key, or `undefined`. */
export function readChecksummed(path: string, key: string): Buffer | undefined {
  try {
    const file = readFileSync(path);
    const bodyStart = file.indexOf("\n") + 1;
    const body = file.subarray(bodyStart);
    return file.toString("utf8", 0, bodyStart) === headerOf(key, [body]) ? body : undefined;
  } catch {
    return undefined;
  }
}

/** Saves the parts of a body behind a line that holds the digests of the key and of the body. */
export function writeChecksummed(path: string, key: string, body: readonly Buffer[]): void {
  writeCacheFile(path, [headerOf(key, body), ...body]);
}
