import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLI, ENV, isWindows, project, readTree } from "./support.js";

const numbers = Array.from({ length: 450 }, (_, number) => number);
const pagesOf = (text) => Object.fromEntries(numbers.map((number) => [`${number % 7}/${number}.html`, text(number)]));
const [sources, outputs] = [pagesOf((number) => `{{ ${number} * 2 }}`), pagesOf((number) => `${number * 2}`)];

test("a first build of many pages is whole when the command ends, and the next finds it so", () => {
  const site = project(sources);
  expect(site.run("build src out").stdout).toMatch(/^450 pages written/);
  expect(site.output()).toEqual(outputs);
  expect(site.run("build src out").stdout).toContain("450 unchanged");
});

test.skipIf(isWindows)("a page that cannot be written is reported, and the others are written", () => {
  const site = project({ ...sources, "big.html": '{{ "x" * 1000000 }}' });
  const args = ["-c", 'ulimit -f 500; exec "$@"', "sh", process.execPath, CLI, "build", "src", "out"];
  const { status, stdout, stderr } = spawnSync("sh", args, { cwd: site.folder, encoding: "utf8", env: ENV });
  expect([status, stderr]).toEqual([1, "error: out/big.html: cannot be written: file too large (EFBIG)\n"]);
  expect(stdout).toMatch(/^450 pages written/);
  expect(site.output()).toEqual(outputs);
});

test("the library's build writes every one of many pages", async () => {
  const site = project(sources);
  const { written, errors } = await site.build();
  expect([written.toSorted(), errors]).toEqual([Object.keys(outputs).sort(), []]);
  expect(site.output()).toEqual(outputs);
});

test("many posts, which other threads help to convert, come out as they do on one thread", async () => {
  const texts = [
    "# Post\n\n```js\nlet a\n```",
    "Note[^1]\n\n[^1]: Text",
    "{{ 1 + 1 }}",
    '--8<-- "_part.txt"',
    "$\\nope{$",
  ];
  const posts = numbers.map((number) => [
    `${number}.md`,
    `---\nlang: de\n---\n${texts[number % 5]}\n\n[next](${number + 1}.md)`,
  ]);
  const site = project({ ...Object.fromEntries(posts), "_part.txt": "Part" });
  const { stderr } = site.run("build src out --content");
  const dest = join(site.folder, "alone");
  const { errors, warnings } = await site.build({ content: true, dest });
  expect([errors, site.output()]).toEqual([[], readTree(dest)]);
  expect(stderr.match(/^warning: /gm)).toHaveLength(warnings.length);
});
