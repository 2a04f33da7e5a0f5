import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { CLI, ENV, isWindows, messagesOf, pageOf, project } from "./support.js";

describe.skipIf(isWindows)("a full disk", () => {
  const BIG = { "big.j2": '{{ "x" * 100000 }}', "old.conf": "good" };
  const inShell = (site, script) =>
    spawnSync("sh", ["-c", script, "sh", process.execPath, CLI], { cwd: site.folder, encoding: "utf8", env: ENV });

  test.each(["> out.txt", ...(existsSync("/dev/full") ? ["> /dev/full"] : [])])("fails a render %s", (target) => {
    const { status, stderr } = inShell(project({}, BIG), `ulimit -f 8; exec "$@" render big.j2 ${target}`);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^error: standard output cannot be written: .*\n$/)]);
  });

  test("leaves the file of -o as it was", () => {
    const site = project({}, BIG);
    for (const file of ["old.conf", "new.conf"]) {
      expect(inShell(site, `ulimit -f 8; exec "$@" render big.j2 -o ${file}`).status).toBe(1);
    }
    expect(readFileSync(join(site.folder, "old.conf"), "utf8")).toBe("good");
    expect(existsSync(join(site.folder, "new.conf"))).toBe(false);
  });
});

test("what a killed build wrote is removed when its source is gone", () => {
  const config = 'export default { copy: ["c.css"], globals: { die: () => process.kill(process.pid, "SIGKILL") } };';
  const site = project({ "a.html": "old", "burin.config.mjs": config });
  site.run("build src out");
  site.write({ "a.html": "new", "b.html": "b", "c.css": "c", "z.html": "{{ die() }}" });
  expect(site.run("build src out").status).not.toBe(0);
  expect(site.output()).toEqual({ "a.html": "new", "b.html": "b" });
  for (const name of ["a.html", "b.html", "c.css", "z.html"]) rmSync(join(site.src, name));
  site.run("build src out");
  expect(site.output()).toEqual({});
});

test.skipIf(isWindows)("a symlink in DEST cannot have a source overwritten", async () => {
  const site = project({ "sub/x.html": "{{ 1 + 1 }}" });
  mkdirSync(site.dest);
  symlinkSync("../src/sub", join(site.dest, "sub"));
  expect(messagesOf(await site.build({ force: true }))).toEqual([
    expect.stringContaining("a symlink leads into the sources"),
  ]);
  expect(readFileSync(join(site.src, "sub/x.html"), "utf8")).toBe("{{ 1 + 1 }}");
});

test("a page, its macros and its Markdown change one copy of the data, which no other page sees", async () => {
  const site = project({
    "_data/tags.json": '["b", "a"]',
    "_m.html": "{% macro sorted() %}{% do tags.sort() %}{{ tags|join }}{% endmacro %}",
    "l.md": "---\nl: [2, 1]\n---\n{% do l.append(0) %}{{ l|join }}",
    "a.html": '{% import "_m.html" as m %}{% do tags.append("0") %}{{ m.sorted() }} {{ markdown("l.md") }}',
    "b.html": '{{ tags|join }} {{ markdown("l.md") }}',
  });
  await site.build();
  expect(site.output()).toEqual({ "a.html": "0ab <p>210</p>\n", "b.html": "ba <p>210</p>\n" });
});

test("a layout that changes the data copies none of the data that it does not read", async () => {
  /** How often a build of so many pages looks at a value that no page prints. */
  async function looksFor(count) {
    let looks = 0;
    // An instance is never copied, so every copy of the dict around it has to ask what it is.
    const watched = new Proxy(new (class {})(), {
      getPrototypeOf(target) {
        looks++;
        return Object.getPrototypeOf(target);
      },
    });
    const pages = Array.from({ length: count }, (_, number) => [`${number}.html`, '{% extends "_base.html" %}']);
    const site = project({
      ...Object.fromEntries(pages),
      "_base.html": "{% do site.tags.sort() %}{{ site.tags|join }} {{ pages|length }}",
    });
    await site.build({ define: { site: { tags: ["b", "a"], rest: { watched } }, other: [watched] } });
    expect(Object.values(site.output())).toEqual(Array(count).fill(`ab ${count}`));
    return looks;
  }
  const few = await looksFor(2);
  expect(few).toBeGreaterThan(0);
  expect(await looksFor(20)).toBe(few);
});

describe("a config", () => {
  const withConfig = (text, page = "{{ g }}") =>
    project({ "a.html": page, "burin.config.mjs": `export default ${text};` });

  test("may hold a promise that fails, which is an error of the page", () => {
    const { status, stderr } = withConfig('{ globals: { g: Promise.reject(new Error("offline")) } }').run(
      "build src out",
    );
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^error: a\.html:1:4: Error: offline/)]);
  });

  test("may define an async function", async () => {
    expect(await pageOf("{{ f() }}", {}, { define: { f: async () => 1 } })).toBe("1");
  });

  test("gives way to --no-strict", () => {
    const site = withConfig("{ strict: true }");
    expect([site.run("build src out").status, site.run("build src out --no-strict").status]).toEqual([1, 0]);
  });

  test("is told where the options of the engine go", () => {
    expect(withConfig("{ trimBlocks: true }").run("build src out").stderr).toContain('go in "environment"');
  });
});

test("check knows the filters and tests that are named in a string", () => {
  const { stdout } = project({ "a.html": '{{ []|map("uper")|selectattr("a", "nah")|select("odd") }}' }).run(
    "check src --json",
  );
  expect(JSON.parse(stdout).errors.map(({ message }) => message)).toEqual([
    'There is no filter named "uper"',
    'There is no test named "nah"',
  ]);
});

test("index.HTML goes by its folder", async () => {
  const site = project({ "d/index.HTML": "{{ page.url }}" });
  await site.build();
  expect(site.output()["d/index.HTML"]).toBe("/d/");
});
