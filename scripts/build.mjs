// Bundles src/ into dist/, once for Node and once for bundlers. `--fast` skips the type declarations.
import { existsSync, readdirSync, rmSync } from "node:fs";
import { buildForBundlers } from "./build/bundlers.mjs";
import { writeDeclarations } from "./build/declarations.mjs";
import { manifest } from "./build/entries.mjs";
import { buildForNode } from "./build/node.mjs";

const fast = process.argv.includes("--fast");

for (const name of existsSync("dist") ? readdirSync("dist") : []) {
  if (!fast || (name !== "types" && !name.endsWith(".d.ts"))) rmSync(`dist/${name}`, { recursive: true });
}
await Promise.all([buildForNode(), buildForBundlers()]);
if (!fast) writeDeclarations(manifest);
