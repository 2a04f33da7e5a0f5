// dist/esm: ES modules for bundlers, browsers and edge runtimes, from which what a program does not use can be dropped.
import { writeFileSync } from "node:fs";
import { isAbsolute } from "node:path";
import { build } from "rolldown";
import { ENTRIES, INPUT_OPTIONS, OUTPUT_OPTIONS } from "./entries.mjs";

/** The "imports" of package.json choose among these, which load Markdown and the libraries behind it. */
const LOADERS = {
  markdown: "src/markdown/load/markdown.ts",
  "markdown-none": "src/markdown/load/markdown-none.ts",
  pipeline: "src/markdown/load/pipeline.ts",
  "pipeline-none": "src/markdown/load/pipeline-none.ts",
  "document-stand-in": "src/markdown/load/document-stand-in.ts",
  unified: "src/markdown/load/unified.ts",
  installed: "src/markdown/load/installed.ts",
  "installed-listed": "src/markdown/load/installed-listed.ts",
  "installed-none": "src/markdown/load/installed-none.ts",
};

export async function buildForBundlers() {
  await build({
    ...INPUT_OPTIONS,
    input: { ...ENTRIES, ...LOADERS },
    external: (id) => !id.startsWith(".") && !isAbsolute(id),
    preserveEntrySignatures: "strict",
    output: {
      ...OUTPUT_OPTIONS,
      dir: "dist/esm",
      format: "esm",
      chunkFileNames: "_[name].js",
      // V8 folds constants and inlines calls within a file far better than across files, so the engine is one chunk.
      codeSplitting: { groups: [{ name: "engine", test: /src[\\/](errors|support|runtime|builtins|abi)[\\/]/ }] },
    },
  });
  // In this repository, or through a link to it, a bundler would follow the `paths` of our tsconfig.json into src/,
  // and so get a second copy of the engine.
  writeFileSync("dist/esm/tsconfig.json", "{}\n");
}
