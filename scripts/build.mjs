// Bundles src/ into dist/. `--fast` leaves dist/ in place and skips the type declarations.
import { chmodSync, copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { isAbsolute, relative } from "node:path";
import { build } from "rolldown";
import { constantBindings } from "./constant-bindings.mjs";
import { writeDeclarations } from "./declarations.mjs";
import { LATE_ENTRIES, lateModules } from "./late-modules.mjs";
import {
  asciiOnly,
  detachableCache,
  INLINED,
  lateTables,
  lateUnicodePatterns,
  ownHelpers,
} from "./startup-plugins.mjs";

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
 * Node spends about a millisecond on each file that it imports, so the library is a few large ones. Each takes with it
 * what it imports and no earlier one has taken. Importing the package reads the first two.
 */
const LAYERS = {
  engine:
    /^node_modules\/lru-cache\/|^src\/(runtime\/|builtins\/(filters\/everyday|(tests|globals)\/index)\.|(template|options|base-environment)\.|markdown\/(scan|spelling|urls|options|resolve)\.)/,
  compiler: /^src\/index\./,
  builtins: /^src\/late\/builtins\./,
  extensions: /^src\/late\/extensions\./,
  markdown: /^src\/late\/markdown\./,
};

const notices = INLINED.map((name) => {
  const file = readdirSync(`node_modules/${name}`).find((each) => /^license/i.test(each));
  return `${name}\n\n${readFileSync(`node_modules/${name}/${file}`, "utf8")}`;
});

if (!fast) rmSync("dist", { recursive: true, force: true });
await build({
  input: { ...ENTRIES, ...LATE_ENTRIES },
  plugins: [lateTables, detachableCache, lateUnicodePatterns, ownHelpers, constantBindings, asciiOnly, lateModules],
  platform: "node",
  tsconfig: false,
  // The build of lru-cache that imports nothing of Node's.
  resolve: { conditionNames: ["browser", "import", "default"] },
  external: (id) => !id.startsWith(".") && !isAbsolute(id) && !INLINED.includes(id),
  preserveEntrySignatures: "strict",
  transform: { target: "node20.19", define: { BURIN_VERSION: JSON.stringify(manifest.version) } },
  output: {
    dir: "dist",
    format: "esm",
    chunkFileNames: "_[name].js",
    minifyInternalExports: false,
    // Short local names are a tenth quicker to import. Functions keep theirs and their lines, for stack traces.
    minify: { compress: false, mangle: { toplevel: false }, codegen: { removeWhitespace: false } },
    comments: { jsdoc: false },
    codeSplitting: {
      groups: Object.entries(LAYERS).map(([name, pattern]) => ({
        name,
        test: (id) => pattern.test(relative(".", id).replaceAll("\\", "/")),
      })),
    },
  },
});
for (const file of ["load-lazy.cjs", "load-bundled.js"]) copyFileSync(`src/markdown/${file}`, `dist/${file}`);
writeFileSync(
  "dist/THIRD-PARTY.txt",
  `The files in this folder hold parts of these packages.\n\n${notices.join("\n")}`,
);
chmodSync("dist/cli.js", 0o755);
if (!fast) writeDeclarations(manifest);
