import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { PROJECT, scratchProject } from "../support/scratch.js";

const ENTRIES = Object.keys(manifest.exports).map((path) => `burin${path.slice(1)}`);

const TESTS = `test.each(${JSON.stringify(ENTRIES.slice(0, -1))})("%s loads", async (name) => {
    expect(Object.keys(await load(name))).not.toEqual([]);
  });
  test("Markdown works", async () => {
    const { Environment } = await load("burin");
    const env = new Environment({ markdown: { headingIds: true, highlight: true, rehypePlugins: [() => {}] } });
    const html = env.renderString("{{ text|safe|markdown }}", { text: "# A &copy;\\n~~~js\\nlet\\n~~~" });
    expect(html).toMatch(/<h1 id="a-?">A ©.*hljs-keyword/s);
  });
  test("Nunjucks works", async () => {
    const { default: nunjucks } = await load("burin/nunjucks");
    expect(nunjucks.renderString("{{ a.length }}", { a: [1] })).toBe("1");
  });`;

test.each([
  ["CommonJS", "a.test.cjs", "require", []],
  ["ES modules", "a.test.mjs", "(name) => import(name)", ["--experimental-vm-modules"]],
])("every entry loads in Jest with %s", (_, file, load, flags) => {
  const cwd = scratchProject({ [file]: `const load = ${load}; ${TESTS}` });
  // The package is linked here, and Jest leaves a package untransformed only if its path is in node_modules.
  const jest = [join(PROJECT, "node_modules/jest/bin/jest.js"), "--config", '{"transform":{}}', "--no-watchman"];
  const { stderr } = spawnSync(process.execPath, [...flags, ...jest], { cwd, encoding: "utf8" });
  expect(stderr).toContain(`${ENTRIES.length + 1} passed, ${ENTRIES.length + 1} total`);
});
