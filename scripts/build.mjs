// Bundles src/ into dist/. A few large files import several times faster than a hundred small ones.
// `--fast` leaves dist/ in place and skips the type declarations.
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, existsSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { build } from "esbuild";

const fast = process.argv.includes("--fast");
const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const entries = {
  index: "src/index.ts",
  runtime: "src/precompiled/index.ts",
  filters: "src/precompiled/filters.ts",
  tests: "src/builtins/tests/index.ts",
  globals: "src/precompiled/globals.ts",
  chat: "src/integrations/chat.ts",
  express: "src/integrations/express.ts",
  vite: "src/integrations/vite.ts",
  site: "src/site/index.ts",
  cli: "src/cli/main.ts",
  "markdown-worker": "src/site/markdown/worker.ts",
  pipeline: "src/markdown/pipeline.ts",
  shortcut: "src/markdown/shortcut/sections.ts",
  "load-eager": "src/markdown/load-eager.ts",
  "load-none": "src/markdown/load-none.ts",
};

if (!fast) rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: Object.fromEntries(Object.entries(entries).filter(([, file]) => existsSync(file))),
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  packages: "external",
  external: ["#pipeline"],
  tsconfigRaw: {},
  define: { BURIN_VERSION: JSON.stringify(version) },
  logLevel: "warning",
});
if (existsSync("src/markdown/load-lazy.cjs")) copyFileSync("src/markdown/load-lazy.cjs", "dist/load-lazy.cjs");
if (existsSync("dist/cli.js")) chmodSync("dist/cli.js", 0o755);
if (!fast) {
  const typescript = dirname(createRequire(import.meta.url).resolve("typescript/package.json"));
  execFileSync(process.execPath, [join(typescript, "bin/tsc")], { stdio: "inherit" });
}
