import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import nunjucks from "nunjucks";
import { expect, test } from "vitest";
import { Environment } from "../../src/index.js";
import { dialect } from "../../src/nunjucks/index.js";
import { PROJECT } from "../support/scratch.js";

test("docs/nunjucks-builtins.md is what scripts/nunjucks-reference.mjs writes", () => {
  const script = join(PROJECT, "scripts/nunjucks-reference.mjs");
  const { status, stderr } = spawnSync(process.execPath, [script, "--check"], { encoding: "utf8" });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});

test("each example gives its output, here and in Nunjucks", () => {
  const page = readFileSync(join(PROJECT, "docs/nunjucks-builtins.md"), "utf8").replaceAll("\r\n", "\n");
  const examples = [...page.matchAll(/```nunjucks\n(.*)\n```\n\n```output\n([\s\S]*?)\n```/g)];
  expect(examples).toHaveLength(page.match(/^### /gm).length);
  const [ours, theirs] = [new Environment({ dialect }), new nunjucks.Environment([])];
  for (const [, source, output] of examples) {
    for (const env of source.includes("tojson") ? [ours] : [ours, theirs])
      expect(env.renderString(source), source).toBe(output);
  }
});
