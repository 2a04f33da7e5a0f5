// Finds the packages that a project has installed.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { sharedError } from "../system/problems.js";

/** The folder of a package, as a module in the folder `from` would find it. */
export function packageFolder(name: string, from: string): string | undefined {
  const folders = createRequire(join(from, "index.js")).resolve.paths(name) ?? [];
  return folders.map((folder) => join(folder, name)).find((folder) => existsSync(join(folder, "package.json")));
}

/** The folder of Burin's own package. */
export function burinFolder(): string {
  return dirname(createRequire(import.meta.url).resolve("burin/package.json"));
}

/** Whether the package that holds a folder depends on both Express and Burin. */
export function usesExpress(folder: string): boolean {
  const manifest = join(folder, "package.json");
  if (!existsSync(manifest)) return dirname(folder) !== folder && usesExpress(dirname(folder));
  const text = readFileSync(manifest, "utf8");
  return /"express"\s*:/.test(text) && /"burin"\s*:/.test(text);
}

/** The first of some folders, and then Burin's own, from which a package is found. */
function folderWith(name: string, folders: readonly string[]): string | undefined {
  return [...folders, burinFolder()].find((folder) => packageFolder(name, folder));
}

/** The text of the manifest of the package that {@link importPackage} would give, or `""`. */
export function manifestOf(name: string, folders: readonly string[]): string {
  const from = folderWith(name, folders);
  return from === undefined ? "" : readFileSync(join(packageFolder(name, from) as string, "package.json"), "utf8");
}

/** Imports a package from the first of some folders that has it, or else from beside Burin. */
export async function importPackage(name: string, folders: readonly string[]): Promise<unknown> {
  const from = folderWith(name, folders);
  if (from === undefined)
    throw sharedError(
      "package.json",
      `the site needs ${name}, which is not installed. Run: npm install --save-dev ${name}`,
    );
  // `require.resolve` refuses to find an entry that is for `import` alone.
  const { import: forImport, require: forRequire } = JSON.parse(manifestOf(name, [from])).exports?.["."] ?? {};
  const entry =
    typeof forImport === "string" && !forRequire
      ? join(packageFolder(name, from) as string, forImport)
      : createRequire(join(from, "index.js")).resolve(name);
  const module = await import(pathToFileURL(entry).href);
  return /\.cjs$/.test(entry) || Object.keys(module).length === 1 ? (module.default ?? module) : module;
}
