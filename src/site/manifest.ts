// The record of the files that Burin wrote to DEST. Only these are ever removed.
import { readFileSync } from "node:fs";
import { writeCacheFile } from "./disk.js";

const FORMAT = 1;

/** For each output, a stamp by which to tell that nobody has changed it since. */
export type Manifest = Map<string, string>;

function isInside(name: string): boolean {
  return name.split(/[/\\]/).every((segment) => segment !== "" && segment !== "..");
}

/** The manifest in a file. One that is missing, damaged or of a later format is empty. */
export function readManifest(path: string): Manifest {
  try {
    const { format, files } = JSON.parse(readFileSync(path, "utf8"));
    const entries = format === FORMAT ? Object.entries<string>(files) : [];
    return new Map(entries.filter(([name, stamp]) => typeof stamp === "string" && isInside(name)));
  } catch {
    return new Map();
  }
}

/** Saves a manifest. */
export function writeManifest(path: string, manifest: Manifest): void {
  writeCacheFile(path, JSON.stringify({ format: FORMAT, files: Object.fromEntries(manifest) }));
}
