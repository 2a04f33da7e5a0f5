import nunjucks from "nunjucks";
import { expect, test } from "vitest";
import { fuzz } from "../../fuzz/nunjucks/compare.mjs";
import burin from "../../src/nunjucks/index.ts";

test("random templates render as in Nunjucks", async () => {
  const { counts, differences } = await fuzz({ nunjucks, burin }, { seed: 1, count: 300, most: 1 });
  expect(differences).toEqual([]);
  expect(counts.rendered).toBeGreaterThan(225);
});

test("the fuzzer finds a fault, and shrinks its template", async () => {
  class Environment extends burin.Environment {
    constructor(loader, options) {
      super(loader, options);
      this.addFilter("upper", (text) => text);
    }
  }
  const { differences } = await fuzz({ nunjucks, burin: { ...burin, Environment } }, { seed: 1, count: 300, most: 1 });
  expect(Object.values(differences[0].files).join("")).toContain("upper");
  expect(differences[0].files.main.length).toBeLessThan(200);
});
