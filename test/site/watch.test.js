import { existsSync, mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Builder } from "../../src/site/build.js";
import { writeFiles } from "../support/scratch.js";
import { eventually, isWindows, project, readTree, settingsOf, watch } from "./support.js";

describe("after any sequence of edits, DEST equals a fresh build", () => {
  const maybe = (name) => `{% include ${name} ignore missing %}`;
  const PAGES = [
    "plain",
    '{% extends ["_layout.html", "_fallback.html"] %}{% block b %}own{% endblock %}',
    `---\ntitle: One\n---\n${maybe('"_parts/" ~ (pick or "a") ~ ".html"')}`,
    '---\ntitle: Two\n---\n{{ pages|join(",", "title") }}',
    '{{ markdown("text.md") }}',
    '{% import "_macros.html" as m %}{{ m.show() }}',
    "{{ 1 / 0 }}",
  ];
  const PARTS = ["x", "y {{ pick }}", "{% if %}"];
  const CONTENTS = {
    "src/index.html": PAGES,
    "src/d/page.html": PAGES,
    "src/e/page.html": PAGES,
    "src/_layout.html": ["[{% block b %}{% endblock %}]", maybe('"_parts/a.html"')],
    "theme/_layout.html": ["theme {% block b %}{% endblock %}", "theme {{ pages|length }}"],
    "src/_parts/a.html": PARTS,
    "theme/_parts/a.html": PARTS,
    "src/_parts/b.html": PARTS,
    "src/text.md": ["*a*", "---\npick: own\n---\n{{ pick }}"],
    "src/d/text.md": ["# {{ pick }}", maybe('"_parts/b.html"')],
    "src/_macros.html": ["{% macro show() %}{{ pick }}{% endmacro %}", "{% macro show() %}m{% endmacro %}"],
    "src/_data/pick.json": ['"a"', '"b"', "{"],
    "src/d/site.css": ["a", "b"],
  };
  const names = Object.keys(CONTENTS);
  const START = {
    ...Object.fromEntries(names.map((name, at) => [name, CONTENTS[name][at < 3 ? at + 1 : 0]])),
    "theme/_fallback.html": "f",
  };
  const path = fc.constantFrom(...names, "src/d", "src/e", "src/_parts", "src/_data");
  const save = fc
    .constantFrom(...names)
    .chain((name) =>
      fc.tuple(fc.constantFrom("write", "replace"), fc.constant(name), fc.constantFrom(...CONTENTS[name])),
    );
  const move = fc.constantFrom(
    ["src/d", "src/e"],
    ["src/e", "src/d"],
    ["src/index.html", "src/d/page.html"],
    ["src/_parts", "theme/_parts"],
  );
  const edit = fc.oneof(
    { weight: 4, arbitrary: save },
    fc.tuple(fc.constant("remove"), path),
    move.map((pair) => ["move", ...pair]),
  );
  const batches = fc.array(fc.array(edit, { minLength: 1, maxLength: 3 }), { minLength: 3, maxLength: 6 });

  function apply(folder, [kind, name, other]) {
    const file = join(folder, name);
    if (kind === "remove") rmSync(file, { recursive: true, force: true });
    else if (kind === "write") writeFiles(folder, { [name]: other });
    else if (kind === "replace") {
      writeFiles(folder, { [`${name}.tmp~`]: other });
      renameSync(`${file}.tmp~`, file);
    } else {
      rmSync(join(folder, other), { recursive: true, force: true });
      mkdirSync(dirname(join(folder, other)), { recursive: true });
      if (existsSync(file)) renameSync(file, join(folder, other));
    }
  }

  function setUp() {
    const site = project({}, START);
    return { site, options: { content: false, roots: [join(site.folder, "theme")], copy: [".*css$"] } };
  }

  /** An assertion on DEST and on the pages that fail. Those keep an older output, so their text is not compared. */
  async function likeFresh(site, options) {
    const dest = join(site.folder, "fresh");
    rmSync(dest, { recursive: true, force: true });
    const { errors } = await site.build({ ...options, dest, cache: false });
    const failed = errors.flatMap(({ paths }) => paths);
    return (builder) => {
      const working = Object.entries(site.output()).filter(([name]) => !failed.includes(name));
      expect(Object.fromEntries(working)).toEqual(readTree(dest));
      expect([...builder.tree.pages.keys()].filter((name) => builder.report.errorsByOutput.has(name))).toEqual(
        failed.toSorted(),
      );
    };
  }

  test.each(["in memory", "on disk"])("with the graph %s", async (where) => {
    const holds = async (steps) => {
      const { site, options } = setUp();
      const settings = await settingsOf(site, options);
      let builder = new Builder(settings);
      await builder.build();
      for (const batch of steps) {
        for (const each of batch) apply(site.folder, each);
        if (where === "on disk") builder = new Builder(settings);
        await builder.build();
        (await likeFresh(site, options))(builder);
      }
    };
    await fc.assert(fc.asyncProperty(batches, holds), { seed: 11, numRuns: 40 });
  });

  test("with a real watcher", async () => {
    const holds = async (steps, pause) => {
      const { site, options } = setUp();
      const { watcher } = await watch(site, options);
      for (const batch of steps) {
        for (const each of batch) apply(site.folder, each);
        await setTimeout(pause);
      }
      const assertion = await likeFresh(site, options);
      await eventually(() => assertion(watcher.builder));
      await watcher.close();
    };
    await fc.assert(fc.asyncProperty(batches, fc.constantFrom(0, 10, 60), holds), {
      seed: 12,
      numRuns: 12,
      endOnFailure: true,
    });
  });
});

describe("a watcher", () => {
  test("renders only the pages that a change affects", async () => {
    const site = project({
      "a.html": '{% include "_a.html" %}',
      "_a.html": "",
      "b.html": "{{ n }}",
      "_data/n.json": "1",
    });
    const builder = new Builder(await settingsOf(site));
    await builder.build();
    for (const [name, page] of Object.entries({ "_a.html": "a.html", "_data/n.json": "b.html" })) {
      site.write({ [name]: "2" });
      const result = await builder.build();
      expect(result).toMatchObject({ written: [page] });
    }
  });

  test("follows a --data file through atomic saves", async () => {
    const site = project({ "a.html": "{{ n }}" }, { "d.yaml": "n: 0" });
    const file = join(site.folder, "d.yaml");
    await watch(site, { data: [file] });
    for (const text of ["1", "2", "3"]) {
      writeFileSync(`${file}~`, `n: ${text}`);
      renameSync(`${file}~`, file);
      await eventually(() => expect(site.output()).toEqual({ "a.html": text }));
    }
  });

  test("carries on when SRC is removed and made again", async () => {
    const site = project({ "a.html": "a" });
    await watch(site);
    rmSync(site.src, { recursive: true });
    await setTimeout(200);
    for (const text of ["b", "c"]) {
      site.write({ "b.html": text });
      await eventually(() => expect(site.output()).toEqual({ "b.html": text }));
    }
  });

  test("builds everything again when DEST has been removed", async () => {
    const site = project({ "a.html": "a", "b.html": "b", "c.css": "c" });
    await watch(site, { copy: ["c"] });
    rmSync(site.dest, { recursive: true });
    site.write({ "a.html": "A" });
    await eventually(() => expect(site.output()).toEqual({ "a.html": "A", "b.html": "b", "c.css": "c" }));
  });

  test.skipIf(isWindows)("does not copy through a file that became a symlink to the outside", async () => {
    const site = project({ "a.txt": "a" }, { "key.txt": "secret" });
    const { builds } = await watch(site, { copy: ["a"] });
    symlinkSync("../key.txt", join(site.folder, "link"));
    renameSync(join(site.folder, "link"), join(site.src, "a.txt"));
    await eventually(() => expect(builds.flatMap(({ errors }) => errors)).not.toEqual([]));
    expect(site.output()).toEqual({ "a.txt": "a" });
  });

  test("takes up a new config file, keeps the last good one, and carries on after errors", async () => {
    const site = project({ "a.html": "{{ n }}" });
    const running = await site.start("watch src out", /Watching/);
    const steps = [
      [{ "burin.config.mjs": "export default { define: { n: 1 } };" }, "1"],
      [{ "burin.config.mjs": "export default {" }, "1", "stays in use"],
      [{ "a.html": "{{ n n }}" }, "1", "error: a.html:1:6"],
      [{ "a.html": "{{ n }}!" }, "1!"],
      [{ "burin.config.mjs": "export default { define: { n: 2 } };" }, "2!"],
    ];
    for (const [files, page, message = ""] of steps) {
      site.write(files);
      await eventually(() =>
        expect([site.output()["a.html"], running.printed]).toEqual([page, expect.stringContaining(message)]),
      );
    }
  });
});

test("a deleted output comes back when its source is saved, and all do when DEST was emptied", async () => {
  const site = project({ "a.html": "a", "b.html": "b" });
  const builder = new Builder(await settingsOf(site));
  await builder.build();
  for (const deleted of [["a.html"], ["a.html", "b.html"]]) {
    for (const name of deleted) rmSync(join(site.dest, name));
    expect((await builder.build()).written).toEqual(deleted);
  }
});
