// The sidebar of the docs theme, and the links to the previous and the next page.
import { describe, expect, test } from "vitest";
import { project } from "../site/support.js";
import { docs, find, linkOf, page, published, sidebarOf, textsOf } from "./support.js";

/** Pages that are titled by their names. */
const named = (...paths) => Object.fromEntries(paths.map((path) => [path, "Text."]));

/** The URLs that "Next" leads through, from the home page. */
function readingOrder(output, from = "/under/here/") {
  const next = linkOf(output[`${from.replace("/under/here/", "")}index.html`], "next");
  return next ? [next.replace("/under/here", ""), ...readingOrder(output, next)] : [];
}

describe("from the folders", () => {
  test("has a section for each folder, with or without an index", async () => {
    const files = { "index.md": "# Start", "tools/index.md": "# Hand tools", "guide/index.md": "# First steps" };
    const output = await docs({ ...files, ...named("tools/z.md", "tools/saws/b.md", "tools/saws/a.md", "guide/c.md") });
    expect(sidebarOf(output["index.html"])).toEqual([
      "Start",
      ["Guide", "First steps", "C"],
      ["Hand tools", "Z", ["Saws", "A", "B"]],
    ]);
    expect(readingOrder(output)).toEqual([
      "/guide/",
      "/guide/c/",
      "/tools/",
      "/tools/z/",
      "/tools/saws/a/",
      "/tools/saws/b/",
    ]);
  });

  test("makes a home page for a folder that has none", async () => {
    const output = await docs(named("b.md", "a.md"), { site: { title: "Tides" } });
    expect(textsOf(output["index.html"], "h1")).toEqual(["Tides"]);
    expect(textsOf(output["index.html"], "strong")).toEqual(["A", "B"]);
  });

  test.each([
    [
      "names",
      named("changelog.md", "ch-10.md", "ch-2.md", "installation.md"),
      ["Installation", "Ch 2", "Ch 10", "Changelog"],
    ],
    ["weights", { "a.md": "A", "b.md": page("sidebar_position: 2"), "c.md": page("weight: 1") }, ["C", "B", "A"]],
    ["dates", named("2024-01-01-a.md", "2024-02-01-b.md"), ["B", "A"]],
    [
      "the index's list",
      { ...named("a.md", "b.md", "c.md"), "index.md": "See [a](a.md).\n\n- [c](c.md)\n- [b](b.md)" },
      ["C", "B", "A"],
    ],
    [
      "VitePress' config",
      { ...named("a.md", "b.md", "c.md"), ".vitepress/config.ts": "throw [{ link: '/c' }, { link: \"/b.html\" }]" },
      ["C", "B", "A"],
    ],
    [
      "Docsify's sidebar",
      { ...named("a.md", "b.md", "c.md"), "_sidebar.md": "- [C](/c)\n- [B](b.md)" },
      ["C", "B", "A"],
    ],
  ])("is ordered by %s", async (_, files, titles) => {
    expect(sidebarOf((await docs(files))["index.html"]).slice(1)).toEqual(titles);
  });

  test("is ordered by Docusaurus' sidebars.js beside the folder", async () => {
    const site = project(named("a.md", "b/c.md", "b/d.md"), {
      "package.json": "{}",
      "sidebars.js": "throw ['b/d', 'b/c', 'a']",
    });
    expect(sidebarOf((await published(site, { theme: "docs" }))["index.html"]).slice(1)).toEqual([
      ["B", "D", "C"],
      "A",
    ]);
  });

  test("is that of a SUMMARY.md", async () => {
    const summary =
      "# Summary\n\n[Preface](c.md)\n\n# Part one\n\n- [*One*](b.md)\n  - [Two](a.md)\n- Loose\n  - [Three](d.md)\n";
    const output = await docs({ ...named("a.md", "b.md", "c.md", "d.md"), "SUMMARY.md": summary });
    expect(sidebarOf(output["index.html"])).toEqual(["Preface", ["Part one", ["One", "Two"], ["Loose", "Three"]]]);
  });

  test("stays short in a large flat folder, and still leads to every page", async () => {
    const paths = Array.from({ length: 300 }, (_, number) => `p${number}.md`);
    const output = await docs(named(...paths));
    expect(sidebarOf(output["p100/index.html"]).flat()).toHaveLength(8 + 40);
    expect(sidebarOf(output["p100/index.html"])[1]).toBe("P39 – P78");
    expect(readingOrder(output)).toEqual(paths.map((path) => `/${path.replace(".md", "/")}`));
  });

  test("does not have other pages rendered again when one page's text changes", async () => {
    const site = project({ "index.md": "# Home", "a.md": "# A\n\nOld.", "b.md": "# B" });
    let renders = 0;
    const options = { theme: "docs", globals: { count: () => ++renders }, pure: true };
    site.write({
      "_layouts/page.html": '{% extends "@theme/_layouts/page.html" %}{% block banner %}{{ count() }}{% endblock %}',
    });
    await published(site, options);
    site.write({ "a.md": "# A\n\nNew." });
    renders = 0;
    await published(site, options);
    expect(renders).toBe(1);
    site.write({ "a.md": "# Another" });
    expect(sidebarOf((await published(site, options))["b/index.html"])).toEqual(["Home", "Another", "B"]);
  });
});

describe("from a list", () => {
  const files = {
    ...named("index.md", "a.md", "b.md", "ref/x.md", "ref/y.md", "guide/index.md", "guide/g.md"),
    "d.md": page("draft: true"),
  };

  test("shows what is listed, and no draft", async () => {
    const sidebar = [
      "index.md",
      { title: "Steps", children: ["guide/index.md", { title: "Bee", page: "./b.md" }, "d.md"] },
      { title: "Drafts", children: ["d.md"] },
      "ref/",
      { title: "Forum", url: "https://example.org/" },
    ];
    const output = await docs(files, { site: { sidebar } });
    expect(sidebarOf(output["a/index.html"])).toEqual(["Home", ["Steps", "Bee"], ["Ref", "X", "Y"], "Forum"]);
    expect(readingOrder(output)).toEqual(["/guide/", "/b/", "/ref/x/", "/ref/y/"]);
    expect(find(output["b/index.html"], ({ attribs }) => attribs["aria-current"])).toHaveLength(1);
  });

  test('puts the other pages in the place of "..."', async () => {
    const output = await docs(files, {
      site: { sidebar: ["ref", { title: "More", children: ["..."] }, "guide/", "index.md"] },
    });
    expect(sidebarOf(output["index.html"]).slice(1)).toEqual([["More", "A", "B"], ["Guide", "G"], "Home"]);
  });

  test.each([
    [["ref/z.md"], /"ref\/z.md" is no page or folder of the site. Did you mean "ref\/x.md"/],
    [[{ text: "A", link: "a.md" }], /"text":"A".* cannot be read/],
    [[{ title: "A" }], /leads nowhere/],
    [[{ title: "A", children: "a.md" }], /"a.md" is not a list/],
    [{ A: "a.md" }, /is not a list/],
  ])("tells once of the mistake in %j", async (sidebar, message) => {
    const { warnings } = await project(files).build({ theme: "docs", site: { sidebar } });
    expect(warnings).toEqual([expect.stringMatching(message)]);
  });
});

test("each language has a sidebar of its own", async () => {
  const files = {
    "index.md": "# Home",
    "a.md": "# Apple",
    "b.md": "# Bread",
    "de/index.md": "# Start",
    "a.de.md": "# Apfel",
  };
  const output = await docs(files, { languages: ["en", "de"] });
  expect(sidebarOf(output["de/index.html"])).toEqual(["Start", "Apfel"]);
  expect(readingOrder(output)).toEqual(["/a/", "/b/"]);
  const listed = await docs(files, { languages: ["en", "de"], site: { sidebar: ["index.md", "b.md", "a.md"] } });
  expect(sidebarOf(listed["de/index.html"])).toEqual(["Start", "Bread", "Apfel"]);
  expect(readingOrder(listed, "/under/here/de/")).toEqual(["/de/a/"]);
});
