import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const loader = (file) => fileURLToPath(new URL(`src/markdown/load/${file}`, import.meta.url));

const INTERPRETED = [
  "test/engine/{async,environment,errors,limits,loaders,render-options,sandbox,shortcuts,values}.test.js",
  "test/extensions/{extras,fragment-cache,i18n,tags}.test.js",
  "test/markdown/{templates,safety}.test.js",
];

export default defineConfig({
  resolve: { alias: { "#pipeline": loader("eager.ts"), "#installed": loader("installed.cjs") } },
  test: {
    testTimeout: 60_000,
    hookTimeout: 120_000,
    projects: [
      { extends: true, test: { name: "compiled", include: ["test/**/*.test.{js,ts}"] } },
      // Where Node refuses to generate code, every environment interprets, and the same tests must pass.
      // These tests cannot use `toMatchSnapshot`, because Vitest reads its snapshot files with `new Function`.
      {
        extends: true,
        test: { name: "interpreted", include: INTERPRETED, execArgv: ["--disallow-code-generation-from-strings"] },
      },
    ],
  },
});
