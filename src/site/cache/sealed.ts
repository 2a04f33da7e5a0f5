// Files of the cache, which count as missing when they are damaged or were saved by other code.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { digest, writeCacheFile } from "../disk.js";
import { VERSION } from "../version.js";

/** The packages whose next release could give another page. */
const PACKAGES = ["micromark", "remark-parse", "remark-gfm", "remark-rehype", "rehype-stringify", "yaml"];
/** The parts of the bundle that are loaded by a fixed name. This file names all others by their content. */
const BUNDLES = [import.meta.url, "./pipeline.js", "./shortcut.js"];

function contentOf(path: string | URL): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}

/** Names the code that renders. The version alone would not do for an install from git. */
export function codeVersion(): string {
  const folders = createRequire(import.meta.url).resolve.paths(PACKAGES[0]) ?? [];
  const manifests = PACKAGES.map((name) =>
    folders.reduce((found, folder) => found || contentOf(join(folder, name, "package.json")), ""),
  );
  const bundles = BUNDLES.map((path) => contentOf(new URL(path, import.meta.url)));
  return `${VERSION} ${process.version} ${digest([...manifests, ...bundles].join())}`;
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
