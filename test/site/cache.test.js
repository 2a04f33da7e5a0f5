import { readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { Environment } from "../../src/index.js";
import { MarkdownConverter } from "../../src/markdown/converter.js";
import { PROJECT, writeFiles } from "../support/scratch.js";
import { project, readTree } from "./support.js";

afterEach(() => vi.restoreAllMocks());

/** Builds, and gives the pages that had to be rendered. */
async function rendered(site, options) {
  const spies = ["render", "renderAsync"].map((method) => vi.spyOn(Environment.prototype, method).mockClear());
  expect((await site.build(options)).errors).toEqual([]);
  return spies.flatMap((spy) => spy.mock.calls.map(([name]) => name));
}

function cacheFile(site, name) {
  const folder = join(site.folder, ".burin-cache");
  return join(folder, readdirSync(folder)[0], name);
}

const FILES = {
  "layout.html": '{% extends "_base.html" %}',
  "_base.html": "base",
  "text.html": '{{ markdown("text.md") }}',
  "text.md": "A random *map*",
  "data.html": "{{ n }}",
  "_data/n.json": "1",
  "list.html": '{{ pages|map(attribute="title")|select("defined")|join }}',
  "maybe.html": '{% include "_new.html" ignore missing %}',
};

describe("the next build renders", () => {
  test.each([
    [{}, []],
    [{ "_base.html": "BASE" }, ["layout.html"]],
    [{ "text.md": "B" }, ["text.html"]],
    [{ "_data/n.json": "1.0" }, ["data.html"]],
    [{ "_new.html": "" }, ["maybe.html"]],
    [{ "data.html": "---\ntitle: T\n---\n" }, ["data.html", "list.html"]],
    [{ "../out/text.html": "tampered" }, ["text.html"]],
  ])("after %j only %j", async (edits, pages) => {
    const site = project(FILES);
    await site.build();
    site.write(edits);
    expect(await rendered(site)).toEqual(pages);
    expect(await rendered(site)).toEqual([]);
    await site.build({ dest: join(site.folder, "fresh"), cache: false });
    expect(site.output()).toEqual(readTree(join(site.folder, "fresh")));
  });

  test.each([{ autoescape: false }, { strict: true }, { environment: { trimBlocks: true } }, { cache: false }])(
    "everything under %j",
    async (options) => {
      const site = project(FILES);
      await site.build();
      expect(await rendered(site, options)).toHaveLength(5);
    },
  );

  test("a page that was edited under the same size and time", async () => {
    const site = project();
    for (const text of ["one", "two"]) {
      site.write({ "a.html": text });
      utimesSync(join(site.src, "a.html"), 1e9, 1e9);
      await site.build();
    }
    expect(site.output()).toEqual({ "a.html": "two" });
  });
});

describe("no page goes stale", () => {
  class Clock {}
  const options = {
    filters: { stamp: () => "1" },
    tests: { late: () => true },
    globals: { now: () => 1, started: 1 },
    define: { clock: new Clock(), name: "stamp" },
  };

  test.each([
    "{{ now() }}",
    "{{ started }}",
    "{{ clock is defined }}",
    "{{ 1|stamp }}",
    "{% filter stamp %}{% endfilter %}",
    "{{ 1 is late }}",
    "{{ [1]|map(name)|list }}",
    '{{ [{"a": 1}]|selectattr("a", "late")|list }}',
    String.raw`{{ [[1]]|map("r\x61ndom")|list }}`,
    "{{ [1, 2]|random }}",
    "{{ lipsum(1) }}",
    '{{ "2020-01-01"|timesince }}',
    "{% debug %}",
  ])("through %s", async (text) => {
    const site = project({ "a.html": '{% include "_a.html" %}', "_a.html": text, "still.html": "now and then" });
    await site.build(options);
    expect(await rendered(site, options)).toEqual(["a.html"]);
  });

  test.each([
    { markdown: { toHtml: (text) => text } },
    { markdown: { remarkPlugins: [() => () => {}] } },
    { environment: { finalize: (value) => value } },
    { extensions: [{ name: "mine" }] },
    { filters: { default: () => "" } },
  ])("through code that no template names: %o", async (unnamed) => {
    const site = project({ "a.html": "a" });
    await site.build(unnamed);
    expect(await rendered(site, unnamed)).toEqual(["a.html"]);
  });

  test("through a built-in that cache/purity.ts does not know", () => {
    // Ansible's filters come only through the config's `extensions`, which turn the cache off.
    const sources = ["builtins", "extensions", "markdown"]
      .flatMap((name) => Object.entries(readTree(join(PROJECT, "src", name))))
      .filter(([name]) => !name.startsWith("ansible/"));
    const impure = sources.flatMap(([name, text]) =>
      [...text.matchAll(/Math\.random|Date\.now|new Date\(\)/g)].map(() => name),
    );
    expect(impure).toEqual(["filters/sequences.ts", "globals/lipsum.ts", "extras/dates.ts"]);
  });
});

describe("the files of the cache", () => {
  test("spare the conversion of Markdown, also for pages that were skipped in between", async () => {
    const page = (name) => `{% include "_p.html" %}{{ markdown("${name}.md") }}`;
    const site = project({ "a.html": page("a"), "b.html": page("b"), "a.md": "a", "b.md": "b", "_p.html": "" });
    await site.build();
    const convert = vi.spyOn(MarkdownConverter.prototype, "convert");
    for (const edit of [{ "a.md": "A" }, { "_p.html": "p" }]) {
      site.write(edit);
      await site.build();
    }
    expect(convert.mock.calls.map(([text]) => text)).toEqual(["A"]);
    expect(site.output()).toEqual({ "a.html": "p<p>A</p>\n", "b.html": "p<p>b</p>\n" });
  });

  test.each([
    ["emptied", () => ""],
    ["cut short", (text) => text.slice(0, -9)],
    ["altered", (text) => text.replace("<em>", "<xx>").replace("layout", "LAYOUT")],
  ])("are thrown away when %s", async (_, damage) => {
    const site = project(FILES);
    await site.build();
    const before = site.output();
    for (const name of ["pages.cache", "markdown.cache", "manifest.json"]) {
      writeFileSync(cacheFile(site, name), damage(readFileSync(cacheFile(site, name), "utf8")));
    }
    expect(await rendered(site)).toHaveLength(5);
    expect(site.output()).toEqual(before);
  });

  test("are not written under --no-cache, except the list of outputs", async () => {
    const site = project(FILES);
    await site.build({ cache: false });
    expect(readdirSync(cacheFile(site, "")).sort()).toEqual([".gitignore", "manifest.json"]);
  });
});

describe("the list of outputs", () => {
  const FORMAT_1 = readFileSync(new URL("fixtures/manifest-1.json", import.meta.url), "utf8");

  async function removedUnder(manifest) {
    const site = project({ "a.html": "a" }, { "beside.html": "old" });
    await site.build();
    writeFiles(site.dest, { "old/page.html": "old", "old/site.css": "css" });
    utimesSync(join(site.dest, "old/site.css"), 1e9, 1e9);
    writeFileSync(cacheFile(site, "manifest.json"), manifest);
    rmSync(cacheFile(site, "pages.cache"));
    const { removed } = await site.build();
    expect(statSync(join(site.folder, "beside.html")).isFile()).toBe(true);
    return removed;
  }

  test("in format 1 is still read", async () => {
    expect(await removedUnder(FORMAT_1)).toEqual(["old/page.html", "old/site.css"]);
  });

  test("in a later format removes nothing", async () => {
    expect(await removedUnder(JSON.stringify({ ...JSON.parse(FORMAT_1), format: 2 }))).toEqual([]);
  });

  test("cannot name a file outside DEST", async () => {
    expect(await removedUnder(FORMAT_1.replace("old/page.html", "../beside.html"))).toEqual(["old/site.css"]);
  });
});
