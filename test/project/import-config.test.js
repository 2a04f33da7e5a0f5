// Vitest has a loader of its own, so modules are run in a child process, by the built package.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { localImports } from "../../src/project/config/local-imports.js";
import { CLI } from "../site/support.js";
import { scratch, scratchProject } from "../support/scratch.js";

const node = (cwd, ...args) => spawnSync(process.execPath, args, { cwd, encoding: "utf8", input: "{{ a }}" });

test("a config may be TypeScript, and shares the engine with the command", () => {
  const cwd = scratchProject({
    "c.ts": `import { Markup } from "burin"; import { tag } from "./tag.js";
      export default { globals: { a: new Markup(await tag as string) }, environment: { autoescape: true } };`,
    "tag.ts": 'export const tag: string = "<b>";',
  });
  expect(node(cwd, CLI, "render", "-", "--config", "c.ts")).toMatchObject({ stdout: "<b>", stderr: "" });
});

test.each([
  ["c.mjs", "export default {\n  a b\n};", /^error: c.mjs:2: /],
  ["c.mjs", 'import "./d.mjs";', /^error: c.mjs:1: d.mjs:2:\d+: Missing semicolon.*\n$/],
  ["c.ts", "const a: number = 1;\n\nthrow new Error('no');", /^error: c.ts:3: no/],
])("an error in %s has its line", (name, text, message) => {
  expect(node(scratch({ [name]: text, "d.mjs": "\na b" }), CLI, "render", "-", "--config", name).stderr).toMatch(
    message,
  );
});

test.each([
  ["b.mjs", "export default await N;"],
  ["b.cjs", "module.exports = N;"],
])("a change of %s, which a config imports through another module, is seen by the next build", (name, text) => {
  const cwd = scratchProject({
    "burin.config.js": 'import { a } from "./a.js"; export default { src: "src", dest: "out", define: { a } };',
    "a.js": `import b from "./${name}"; export const a = b;`,
    "src/index.html": "{{ a }}",
    "run.js": `import fs from "node:fs"; import { build } from "burin/site";
      for (const n of [1, 22, 333]) {
        fs.writeFileSync("${name}", "${text}".replace("N", n));
        await build({});
        console.log(fs.readFileSync("out/index.html", "utf8"));
      }`,
  });
  expect(node(cwd, "run.js")).toMatchObject({ stdout: "1\n22\n333\n", stderr: "" });
});

test("local imports are followed, and packages are not", () => {
  const folder = scratch({
    "c.mjs": 'import "pkg"; import a from "./lib/a"; await import("./missing.js");',
    "lib/a.ts": 'export * from "../c.mjs"; const d = require("./d.json");',
    "lib/d.json": "{}",
  });
  const expected = ["lib/a.ts", "missing.js", "lib/d.json"].map((name) => join(folder, name));
  expect(localImports(join(folder, "c.mjs"))).toEqual(expected);
});
