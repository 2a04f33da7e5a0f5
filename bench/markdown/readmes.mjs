import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const MODULES = fileURLToPath(new URL("../../node_modules", import.meta.url));

function packageFolders() {
  return readdirSync(MODULES)
    .filter((name) => !name.startsWith("."))
    .flatMap((name) =>
      name.startsWith("@") ? readdirSync(join(MODULES, name)).map((each) => `${name}/${each}`) : name,
    )
    .sort();
}

/** The README of each installed package, as `{ name, text }`: real documents that were not written for Burin. */
export function readmes() {
  return packageFolders().flatMap((name) => {
    const path = ["README.md", "readme.md", "Readme.md"].map((file) => join(MODULES, name, file)).find(existsSync);
    return path ? { name, text: readFileSync(path, "utf8") } : [];
  });
}
