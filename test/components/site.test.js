import { spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PROJECT, scratch, writeFiles } from "../support/scratch.js";

const note = (kind) => `{% macro note() %}<div class="${kind}">{{ caller() }}</div>{% endmacro %}`;

test("a site's component wins over its theme's, in a build and in a check", () => {
  const cwd = scratch({
    "burin.config.mjs": 'export default { src: "src", dest: "out", content: true, theme: "./theme" };',
    "theme/_components/all.html": `${note("theme")}{% macro byline() %}by {{ page.author }}{% endmacro %}`,
    "theme/_layouts/default.html": "{{ content }}{{ byline() }}",
    "src/index.md": "---\nauthor: me\nlayout: default\n---\n{% call note() %}\n\n*a*\n\n{% endcall %}\n",
  });
  const run = (command) =>
    spawnSync(process.execPath, [join(PROJECT, "dist/cli.js"), command], { cwd, encoding: "utf8" }).stderr;
  const built = () => run("build") + run("check") + readFileSync(join(cwd, "out/index.html"), "utf8");
  const page = (kind) => `<div class="${kind}">\n<p><em>a</em></p>\n</div>\nby me`;
  expect(built()).toBe(page("theme"));
  writeFiles(cwd, { "src/_components/note.html": note("mine") });
  expect(built()).toBe(page("mine"));
  rmSync(join(cwd, "src/_components/note.html"));
  expect(built()).toBe(page("theme"));
});
