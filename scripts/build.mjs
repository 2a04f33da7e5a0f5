// Bundles src/ into dist/. `--fast` leaves dist/ in place and skips the type declarations.
import { chmodSync, copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { isAbsolute, relative } from "node:path";
import { build } from "rolldown";
import { writeDeclarations } from "./declarations.mjs";
import { asciiOnly, INLINED, lateUnicodePatterns, tablesAsJson } from "./startup-plugins.mjs";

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
  site: "src/site/index.ts",
  cli: "src/cli/main.ts",
  "markdown-worker": "src/site/markdown/worker.ts",
  "write-worker": "src/site/write/worker.ts",
  pipeline: "src/markdown/pipeline.ts",
  shortcut: "src/markdown/shortcut/sections.ts",
  "load-eager": "src/markdown/load-eager.ts",
  "load-none": "src/markdown/load-none.ts",
};

/**
 * Node spends about a millisecond on each file that it imports, so the library is three. Each takes with it what it
 * imports and no earlier one has taken. What needs other packages stands apart, so that a bundler can drop it whole.
 */
const LAYERS = {
  engine:
    /^src\/(runtime\/|builtins\/|extensions\/(extras|i18n)\/|(options|base-environment)\.|markdown\/(scan|spelling|urls|options)\.)/,
  addons: /^src\/(extensions\/fragment-cache\.|markdown\/(filter|global)\.|precompiled\/(filters|globals)\.)/,
  compiler: /^src\/index\./,
};

const notices = INLINED.map((name) => `${name}\n\n${readFileSync(`node_modules/${name}/license`, "utf8")}`);

if (!fast) rmSync("dist", { recursive: true, force: true });
await build({
  input: ENTRIES,
  plugins: [tablesAsJson, lateUnicodePatterns, asciiOnly],
  platform: "node",
  tsconfig: false,
  external: (id) => !id.startsWith(".") && !isAbsolute(id) && !INLINED.includes(id),
  preserveEntrySignatures: "strict",
  transform: { target: "node20.19", define: { BURIN_VERSION: JSON.stringify(manifest.version) } },
  output: {
    dir: "dist",
    format: "esm",
    chunkFileNames: "_[name].js",
    minifyInternalExports: false,
    comments: { jsdoc: false },
    codeSplitting: {
      groups: Object.entries(LAYERS).map(([name, pattern]) => ({
        name,
        test: (id) => pattern.test(relative(".", id).replaceAll("\\", "/")),
      })),
    },
  },
});
for (const file of ["load-lazy.cjs", "load-lazy.js", "load-bundled.js"])
  copyFileSync(`src/markdown/${file}`, `dist/${file}`);
writeFileSync("dist/THIRD-PARTY.txt", `_engine.js holds the tables of these packages.\n\n${notices.join("\n")}`);
chmodSync("dist/cli.js", 0o755);
if (!fast) writeDeclarations(manifest);
