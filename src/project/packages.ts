// Finds the packages that a project has installed.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";

/** The folder of a package, as a module in the folder `from` would find it. */
export function packageFolder(name: string, from: string): string | undefined {
  const folders = createRequire(join(from, "index.js")).resolve.paths(name) ?? [];
  return folders.map((folder) => join(folder, name)).find((folder) => existsSync(join(folder, "package.json")));
}

/** The folder of Burin's own package. */
export function burinFolder(): string {
  return dirname(createRequire(import.meta.url).resolve("burin/package.json"));
}

/** Imports a package from the first of some folders that has it, or else from beside Burin. Gives its manifest's path too. */
export async function importPackage(
  name: string,
  folders: readonly string[],
): Promise<{ module: unknown; manifest: string }> {
  const from = [...folders, burinFolder()].find((folder) => packageFolder(name, folder));
  if (from === undefined)
    throw new Error(`it needs ${name}, which is not installed. Run: npm install --save-dev ${name}`);
  const manifest = join(packageFolder(name, from) as string, "package.json");
  // `require.resolve` refuses to find an entry that is for `import` alone.
  const { import: forImport, require: forRequire } = JSON.parse(readFileSync(manifest, "utf8")).exports?.["."] ?? {};
  const entry =
    typeof forImport === "string" && !forRequire
      ? join(dirname(manifest), forImport)
      : createRequire(join(from, "index.js")).resolve(name);
  const module = await import(pathToFileURL(entry).href);
  return {
    module: /\.cjs$/.test(entry) || Object.keys(module).length === 1 ? (module.default ?? module) : module,
    manifest,
  };
}
