// The manifest and the lock: what a build may replace or remove in DEST, and when.
import { existsSync, readFileSync, rmSync, utimesSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { cacheFolderOf } from "../../src/project/config/settings.js";
import { digest } from "../../src/project/disk.js";
import { writeFiles } from "../support/scratch.js";
import { messagesOf, project, readTree } from "./support.js";

const DRAFT = "---\ndraft: true\n---\n";

describe("a file that Burin did not write", () => {
  test("keeps a first build from writing anything, until --force", async () => {
    const site = project({ "a.html": "a", "index.html": "new" }, { "out/index.html": "by hand" });
    const result = await site.build();
    expect([messagesOf(result), result.written]).toEqual([
      [expect.stringMatching(/--force .*index\.html.*Engrave/)],
      [],
    ]);
    expect([site.output(), existsSync(join(site.dest, ".burin-manifest"))]).toEqual([
      { "index.html": "by hand" },
      false,
    ]);
    await site.build({ force: true });
    site.write({ "index.html": "newer" });
    expect([messagesOf(await site.build()), site.output()]).toEqual([[], { "a.html": "a", "index.html": "newer" }]);
  });

  test("is kept from a new page or copy in a later build, in every build", async () => {
    const site = project({ "a.html": "a" });
    await site.build();
    writeFiles(site.dest, { "b.html": "by hand", "c.css": "by hand" });
    site.write({ "b.html": "b", "c.css": "c" });
    for (const _ of ["first", "cached"]) {
      expect(messagesOf(await site.build({ copy: "c" }))).toEqual([expect.stringMatching(/b\.html, .*c\.css/)]);
      expect(site.output()).toEqual({ "a.html": "a", "b.html": "by hand", "c.css": "by hand" });
    }
  });

  test("is taken over if it is what Burin would write", async () => {
    const site = project({ "a.html": "a", "b.html": "b" }, { "out/a.html": "a" });
    expect(await site.build()).toMatchObject({ errors: [], written: ["b.html"], unchanged: ["a.html"] });
  });

  test("is a template when SRC and DEST are swapped, with or without a manifest", () => {
    const site = project({ "a.html": "{{ 1 }}" });
    site.run("build src out");
    expect(site.run("build out src")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("output of a build"),
    });
    rmSync(join(site.dest, ".burin-manifest"));
    expect(site.run("build out src").status).toBe(1);
    expect([readTree(site.src), site.run("build src out").status]).toEqual([{ "a.html": "{{ 1 }}" }, 0]);
  });
});

test("an output that was changed is replaced, but is removed only under --force", async () => {
  const site = project({ "a.html": "a", "b.html": "b" });
  await site.build();
  writeFiles(site.dest, { "a.html": "minified", "b.html": "minified" });
  site.write({ "b.html": DRAFT });
  for (const _ of ["first", "cached"]) {
    expect(messagesOf(await site.build())).toEqual([expect.stringMatching(/out.b\.html: .*--force removes it/)]);
  }
  await site.build({ force: true });
  expect(site.output()).toEqual({ "a.html": "a" });
});

test("an old output gives way to a folder of its name, and an old folder to a file", async () => {
  const site = project({ "index.html": "", a: "file" });
  for (const [gone, files] of [
    [[], {}],
    [["a"], { "a/b.html": "b" }],
    [["a"], { a: "file" }],
  ]) {
    for (const name of gone) rmSync(join(site.src, name), { recursive: true });
    site.write(files);
    expect([messagesOf(await site.build({ copy: "a$" })), site.output()]).toEqual([[], readTree(site.src)]);
  }
});

describe("the manifest", () => {
  test("gives away no names, and is the same on any machine", async () => {
    const manifests = [];
    for (const time of [1e9, 2e9]) {
      const site = project({ "unlisted-page.html": "a", "unlisted.css": "" });
      utimesSync(join(site.src, "unlisted.css"), time, time);
      await site.build({ copy: "u" });
      manifests.push(readFileSync(join(site.dest, ".burin-manifest"), "utf8"));
    }
    expect([manifests[0].includes("unlisted"), manifests[0]]).toEqual([false, manifests[1]]);
  });

  test("of a later format removes nothing", async () => {
    const site = project({ "a.html": "a", "b.html": "b" });
    await site.build();
    const text = readFileSync(join(site.dest, ".burin-manifest"), "utf8");
    writeFiles(site.dest, { ".burin-manifest": text.replace("manifest 2", "manifest 3") });
    rmSync(join(site.src, "b.html"));
    expect(await site.build()).toMatchObject({ removed: [], errors: [] });
  });

  describe("of format 1", () => {
    const FORMAT_1 = readFileSync(new URL("fixtures/manifest-1.json", import.meta.url), "utf8");

    function released(manifest, files, where = "dist/en") {
      const site = project(files, { "dist/beside.html": "old" });
      const dest = join(site.folder, where);
      writeFiles(dest, { "old/page.html": "old", "old/site.css": "css" });
      utimesSync(join(dest, "old/site.css"), 1e9, 1e9);
      writeFiles(cacheFolderOf(join(dest, "../.burin-cache"), site.src, dest), { "manifest.json": manifest });
      return { site, dest };
    }

    test("is migrated, and its cache is deleted", async () => {
      const { site, dest } = released(FORMAT_1, { "old/page.html": "new" });
      expect(await site.build({ dest })).toMatchObject({
        errors: [],
        written: ["old/page.html"],
        removed: ["old/site.css"],
      });
      expect(readTree(join(site.folder, "dist"))).toEqual({ "beside.html": "old", "en/old/page.html": "new" });
    });

    test("cannot name a file outside DEST", async () => {
      const { site, dest } = released(FORMAT_1.replace("old/page.html", "../beside.html"), { "a.html": "" });
      expect((await site.build({ dest })).removed).toEqual(["old/site.css"]);
      expect(existsSync(join(site.folder, "dist/beside.html"))).toBe(true);
    });

    test("marks its folder as no source", async () => {
      const { site } = released(FORMAT_1, { "a.html": "" }, "src/preview");
      expect((await site.build()).written).toEqual(["a.html"]);
    });
  });
});

describe("the lock", () => {
  test("has a build wait for one with drafts, whose drafts it then removes", async () => {
    const site = project({ "a.html": "{{ slow() }}", "b.html": DRAFT });
    let second;
    const slow = () => {
      second = site.build({ globals: { slow: () => "" } });
      return setTimeout(200, "");
    };
    await site.build({ drafts: true, globals: { slow } });
    expect(await second).toMatchObject({ removed: ["b.html"], warnings: [expect.stringContaining("waited")] });
  });

  test.each([
    ["this machine that has ended", () => `${digest(hostname())} 4194304 0`, Date.now() / 1000],
    ["another machine that has been silent", () => "elsewhere 1 0", 1e9],
  ])("is taken from a process of %s", async (_, holder, time) => {
    const site = project({ "a.html": "a" }, { "out/.burin-lock": holder() });
    utimesSync(join(site.dest, ".burin-lock"), time, time);
    expect(await site.build()).toMatchObject({ written: ["a.html"], warnings: [] });
    expect(existsSync(join(site.dest, ".burin-lock"))).toBe(false);
  });
});
