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
  tests: "src/builtins/tests/named.ts",
  globals: "src/precompiled/globals.ts",
  chat: "src/integrations/chat.ts",
  express: "src/integrations/express.ts",
  vite: "src/integrations/vite.ts",
  i18n: "src/extensions/i18n/index.ts",
  ansible: "src/extensions/ansible/index.ts",
  nunjucks: "src/nunjucks/index.ts",
  "nunjucks-runtime": "src/nunjucks/runtime/index.ts",
  site: "src/site/index.ts",
  cli: "src/cli/main.ts",
  // The "imports" of package.json choose among these, which load the libraries behind Markdown.
  unified: "src/markdown/load/unified.ts",
  "document-stand-in": "src/markdown/load/document-stand-in.ts",
  "load-eager": "src/markdown/load/eager.ts",
  "load-none": "src/markdown/load/none.ts",
  "installed-none": "src/markdown/load/installed-none.ts",
  "installed-esm": "src/markdown/load/installed-esm.ts",
};

/** Files that are shipped as they are written, by their names in dist/. */
const COPIED = {
  "load-lazy.cjs": "src/markdown/load/lazy.cjs",
  "load-bundled.js": "src/markdown/load/bundled.js",
  "installed.cjs": "src/markdown/load/installed.cjs",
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
    // V8 folds constants and inlines calls within a file far better than across files, so the engine is one chunk.
    codeSplitting: { groups: [{ name: "engine", test: /src[\\/](errors|support|runtime|builtins|abi)[\\/]/ }] },
  },
});
for (const [name, source] of Object.entries(COPIED)) copyFileSync(source, `dist/${name}`);
chmodSync("dist/cli.js", 0o755);
if (!fast) writeDeclarations(manifest);
