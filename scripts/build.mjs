// Bundles src/ into dist/. `--fast` skips the type declarations.
import { chmodSync, copyFileSync, readFileSync, rmSync } from "node:fs";
import { isAbsolute } from "node:path";
import { build } from "rolldown";
import { writeDeclarations } from "./declarations.mjs";

const fast = process.argv.includes("--fast");
const manifest = JSON.parse(readFileSync("package.json", "utf8"));

const ENTRIES = {
  index: "src/index.ts",
  runtime: "src/precompiled/index.ts",
  core: "src/precompiled/core.ts",
  filters: "src/precompiled/filters.ts",
  tests: "src/builtins/tests/index.ts",
  globals: "src/precompiled/globals.ts",
  chat: "src/integrations/chat.ts",
  express: "src/integrations/express.ts",
  vite: "src/integrations/vite.ts",
  i18n: "src/extensions/i18n/index.ts",
  ansible: "src/extensions/ansible/index.ts",
  site: "src/site/index.ts",
  cli: "src/cli/main.ts",
  pipeline: "src/markdown/pipeline.ts",
  shortcut: "src/markdown/shortcut/sections.ts",
  "load-eager": "src/markdown/load-eager.ts",
  "load-none": "src/markdown/load-none.ts",
};

if (!fast) rmSync("dist", { recursive: true, force: true });
await build({
  input: ENTRIES,
  platform: "node",
  tsconfig: false,
  external: (id) => !id.startsWith(".") && !isAbsolute(id),
  preserveEntrySignatures: "strict",
  transform: { target: "node20.19", define: { BURIN_VERSION: JSON.stringify(manifest.version) } },
  output: {
    dir: "dist",
    format: "esm",
    chunkFileNames: "_[name].js",
    minifyInternalExports: false,
    comments: { jsdoc: false },
  },
});
for (const file of ["load-lazy.cjs", "load-bundled.js"]) copyFileSync(`src/markdown/${file}`, `dist/${file}`);
chmodSync("dist/cli.js", 0o755);
if (!fast) writeDeclarations(manifest);
