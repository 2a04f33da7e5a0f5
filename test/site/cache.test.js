import { readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { MarkdownConverter } from "../../src/markdown/converter.js";
import { PageRenderer } from "../../src/site/render/page-renderer.js";
import { PROJECT } from "../support/scratch.js";
import { project, readTree } from "./support.js";

afterEach(() => vi.restoreAllMocks());

/** Builds, and gives the pages that had to be rendered. */
async function rendered(site, options) {
  const render = vi.spyOn(PageRenderer.prototype, "render").mockClear();
  expect((await site.build(options)).errors).toEqual([]);
  return render.mock.calls.map(([{ source }]) => source);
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

  test("through a built-in that the builder does not know", () => {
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

describe("the cache", () => {
  const cacheOf = (site) => join(site.folder, ".burin-cache", readdirSync(join(site.folder, ".burin-cache"))[0]);

  test("spares the conversion of Markdown when a layout changes, also for pages that were skipped in between", async () => {
    const site = project({ "_defaults.yaml": "layout: _l.html", "_l.html": "{{ content }}", "a.md": "a", "b.md": "b" });
    await site.build({ content: true });
    const convert = vi.spyOn(MarkdownConverter.prototype, "convert");
    for (const edit of [{ "a.md": "A" }, { "_l.html": "p{{ content }}" }]) {
      site.write(edit);
      await site.build({ content: true });
    }
    expect(convert.mock.calls.map(([text]) => text)).toEqual(["A"]);
    expect(site.output()).toEqual({ "a/index.html": "p<p>A</p>\n", "b/index.html": "p<p>b</p>\n" });
  });

  test.each([
    ["emptied", () => ""],
    ["cut short", (text) => text.slice(0, -9)],
    ["altered", (text) => text.replace("layout", "LAYOUT")],
  ])("is thrown away when %s", async (_, damage) => {
    const site = project(FILES);
    await site.build();
    const [before, file] = [site.output(), join(cacheOf(site), "ledger")];
    writeFileSync(file, damage(readFileSync(file, "latin1")), "latin1");
    expect(await rendered(site)).toHaveLength(5);
    expect(site.output()).toEqual(before);
  });

  test("is not written under --no-cache", async () => {
    const site = project(FILES);
    await site.build({ cache: false });
    expect(readdirSync(site.folder)).toEqual(["out", "src"]);
  });
});
