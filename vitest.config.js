import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const loader = (file) => fileURLToPath(new URL(`src/markdown/load/${file}`, import.meta.url));

export default defineConfig({
  resolve: { alias: { "#pipeline": loader("eager.ts"), "#installed": loader("installed.cjs") } },
  test: { include: ["test/**/*.test.{js,ts}"], testTimeout: 60_000, hookTimeout: 120_000 },
});
