import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { "#pipeline": fileURLToPath(new URL("src/markdown/load-eager.ts", import.meta.url)) } },
  test: { include: ["test/**/*.test.{js,ts}"], testTimeout: 60_000, hookTimeout: 120_000 },
});
