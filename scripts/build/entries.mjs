// What the build for Node and the build for bundlers share.
import { readFileSync } from "node:fs";

export const manifest = JSON.parse(readFileSync("package.json", "utf8"));

/** The sources of the "exports" of package.json, by their names in dist/. */
export const ENTRIES = {
  index: "src/index.ts",
  runtime: "src/precompiled/index.ts",
  core: "src/precompiled/core.ts",
  filters: "src/precompiled/filters.ts",
  tests: "src/builtins/tests/named.ts",
  globals: "src/precompiled/globals.ts",
  chat: "src/integrations/chat.ts",
  express: "src/integrations/express.ts",
  i18n: "src/extensions/i18n/index.ts",
  ansible: "src/extensions/ansible/index.ts",
  nunjucks: "src/nunjucks/index.ts",
  "nunjucks-runtime": "src/nunjucks/runtime/index.ts",
};

/** These are tools, which nobody bundles. */
export const NODE_ENTRIES = {
  vite: "src/integrations/vite.ts",
  site: "src/site/index.ts",
  "conversion-thread": "src/site/content/start-thread.ts",
};

export const INPUT_OPTIONS = {
  platform: "node",
  tsconfig: false,
  transform: { target: "node20.19", define: { BURIN_VERSION: JSON.stringify(manifest.version) } },
};

export const OUTPUT_OPTIONS = { minifyInternalExports: false, comments: { jsdoc: false } };
