// Files of the cache, which count as missing when they are damaged or were saved by other code.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { digest, writeCacheFile } from "../output/disk.js";
import { VERSION } from "../version.js";

/** The packages whose next release could give another page. */
const PACKAGES = ["micromark", "remark-parse", "remark-gfm", "remark-rehype", "rehype-stringify", "yaml"];
/** The files of the built package that hold the engine and the builder. */
const BUNDLE = /^(?:_.*|pipeline|shortcut)\.js$/;

function digestOf(path: string | undefined): string {
  return path === undefined ? "" : digest(readFileSync(path));
}

/** Names the code that renders. The version alone would not do for an install from git. */
export function codeVersion(): string {
  const folders = createRequire(import.meta.url).resolve.paths(PACKAGES[0]) ?? [];
  const manifests = PACKAGES.map((name) =>
    folders.map((folder) => join(folder, name, "package.json")).find(existsSync),
  );
  const here = fileURLToPath(new URL(".", import.meta.url));
  const bundles = readdirSync(here)
    .filter((name) => BUNDLE.test(name))
    .sort()
    .map((name) => here + name);
  return `${VERSION} ${process.version} ${[...manifests, ...bundles].map(digestOf).join()}`;
}

function headerOf(key: string, body: Buffer): string {
  return `burin ${digest(key)} ${digest(body)}\n`;
}

/** What was saved under this key, or `undefined`. */
export function readSealed(path: string, key: string): Buffer | undefined {
  try {
    const file = readFileSync(path);
    const bodyStart = file.indexOf("\n") + 1;
    const body = file.subarray(bodyStart);
    return file.toString("utf8", 0, bodyStart) === headerOf(key, body) ? body : undefined;
  } catch {
    return undefined;
  }
}

/** Saves a body behind a line that holds the digests of the key and of the body. */
export function writeSealed(path: string, key: string, body: Buffer): void {
  writeCacheFile(path, Buffer.concat([Buffer.from(headerOf(key, body)), body]));
}
