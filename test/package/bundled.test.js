import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { scratch, scratchProject } from "../support/scratch.js";

// With no node_modules there is no Sätteri, so unified has to load from the bundle.
const VIEWS = {
  "views/a.html": '{{ markdown("b.md") }}{{ "&copy;"|striptags }}',
  "views/b.md": "[{{ 1 + 1 }}][b]\n\n[b]: /c",
};
const BODY = 'console.log(new Environment({ loader: new FileSystemLoader("views") }).render("a.html"));';

test.each([
  ["esm", "app.js"],
  ["cjs", "app.js"],
  ["esm", "app.cjs"],
  ["cjs", "app.cjs"],
])("a Node app bundled as %s from %s runs with no node_modules", async (format, entry) => {
  const project = scratchProject({
    "app.js": `import { Environment, FileSystemLoader } from "burin"; ${BODY}`,
    "app.cjs": `const { Environment, FileSystemLoader } = require("burin"); ${BODY}`,
  });
  const cwd = scratch(VIEWS);
  const outfile = join(cwd, format === "esm" ? "out.mjs" : "out.cjs");
  const { warnings } = await build({
    entryPoints: [join(project, entry)],
    bundle: true,
    platform: "node",
    // So that Burin lies in node_modules, as it does for users.
    preserveSymlinks: true,
    format,
    outfile,
  });
  expect(warnings).toEqual([]);
  expect(execFileSync(process.execPath, [outfile], { cwd, encoding: "utf8" })).toBe('<p><a href="/c">2</a></p>\n©\n');
});
