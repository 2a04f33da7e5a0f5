import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const file = (path) => fileURLToPath(new URL(path, import.meta.url));

/** By default a template is interpreted until it is hot, so these tests are made to run generated code from the start. */
const COMPILED = [
  "test/{builtins,components,engine,extensions,nunjucks,syntax}/**/*.test.js",
  "test/markdown/{templates,safety}.test.js",
  "test/properties.test.js",
];

/** These run once more where Node refuses to generate code. Vitest can't read a snapshot file there. */
const INTERPRETED = [
  "test/engine/{async,environment,errors,limits,loaders,render-options,sandbox,shortcuts,values}.test.js",
  "test/extensions/{extras,fragment-cache,i18n,tags}.test.js",
  "test/markdown/{templates,safety}.test.js",
];

export default defineConfig({
  resolve: {
    alias: {
      "#markdown": file("src/markdown/load/markdown.ts"),
      "#pipeline": file("src/markdown/load/pipeline.ts"),
      "#installed": file("src/markdown/load/installed.ts"),
    },
  },
  test: {
    testTimeout: 60_000,
    hookTimeout: 120_000,
    projects: [
      { extends: true, test: { name: "default", include: ["test/**/*.test.{js,ts}"], exclude: COMPILED } },
      {
        extends: true,
        resolve: { alias: { "./warm-up.js": file("test/support/compile-at-once.js") } },
        test: { name: "compiled", include: COMPILED },
      },
      {
        extends: true,
        test: { name: "interpreted", include: INTERPRETED, execArgv: ["--disallow-code-generation-from-strings"] },
      },
    ],
  },
});
