import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import nunjucks from "nunjucks";
import { expect, test } from "vitest";
import { Environment } from "../../src/index.js";
import burin, { dialect } from "../../src/nunjucks/index.js";
import { PROJECT } from "../support/scratch.js";

test("src/nunjucks/library/reference.md is what scripts/nunjucks-reference.mjs writes", () => {
  const script = join(PROJECT, "scripts/nunjucks-reference.mjs");
  const { status, stderr } = spawnSync(process.execPath, [script, "--check"], { encoding: "utf8" });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});

test("each example gives its output, here and in Nunjucks", () => {
  const page = readFileSync(join(PROJECT, "src/nunjucks/library/reference.md"), "utf8").replaceAll("\r\n", "\n");
  const examples = [...page.matchAll(/```nunjucks\n(.*)\n```\n\n```output\n([\s\S]*?)\n```/g)];
  expect(examples).toHaveLength(page.match(/^### /gm).length);
  const [ours, theirs] = [new Environment({ dialect }), new nunjucks.Environment([])];
  for (const [, source, output] of examples) {
    for (const env of source.includes("tojson") ? [ours] : [ours, theirs])
      expect(env.renderString(source), source).toBe(output);
  }
});

test("the guide lists every filter, test and global", () => {
  const guide = readFileSync(join(PROJECT, "docs/from-nunjucks.md"), "utf8");
  const listed = (kind) => new RegExp(`^\\| ${kind} \\| \`(.*)\``, "m").exec(guide)[1].split(" ");
  const { filters, tests, globals } = new burin.Environment([]);
  expect(["Filters", "Tests", "Globals"].map(listed)).toEqual(
    [filters, tests, globals].map((table) => Object.keys(table).sort()),
  );
});
