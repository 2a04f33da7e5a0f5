import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { project } from "../support.js";
import { attempt, built, layout, page } from "./support.js";

const names = async (files, options) => Object.keys(await built(files, options));

describe("outputs", () => {
  test("Markdown goes to a folder of its name, an index to its own folder, and HTML keeps its path", async () => {
    const sources = ["README.md", "a/index.md", "a/README.md", "b/c.MD", "b/d.html", "404.md", "_e.md", "_f/g.md"];
    expect(await names(Object.fromEntries(sources.map((name) => [name, "x"])))).toEqual([
      "404.html",
      "a/README/index.html",
      "a/index.html",
      "b/c/index.html",
      "b/d.html",
      "index.html",
    ]);
  });

  test("other files are copied, and public/ goes to the root as it is", async () => {
    const kept = ["a.css", "public/_headers", "public/.well-known/x", "public/raw.md"];
    const left = ["_b.css", ".env", "package.json", "package-lock.json", "node_modules/x/y.css", "a.css~"];
    const files = Object.fromEntries([...kept, ...left, "public/.DS_Store"].map((name) => [name, "{{ x }}"]));
    const output = await built({
      ...files,
      "public/raw.html": "{{",
      "index.html": "",
      "burin.config.mjs": "export default {}",
    });
    expect(output).toEqual({
      ...Object.fromEntries(kept.map((name) => [name.replace("public/", ""), "{{ x }}"])),
      "raw.html": "{{",
      "index.html": "",
    });
  });

  test("a --data file and a template root inside SRC are not published", async () => {
    const site = project({ "keys.yaml": "a: 1", "theme/base.html": "{{", "index.md": "" });
    await site.build({ content: true, data: join(site.src, "keys.yaml"), roots: join(site.src, "theme") });
    expect(Object.keys(site.output())).toEqual(["index.html"]);
  });

  test.each([
    ["/x/", "x/index.html"],
    ["x", "x/index.html"],
    ["/v1.2", "v1.2/index.html"],
    ["/x/y.html", "x/y.html"],
    ["/caf%C3%A9/", "café/index.html"],
    [`"/{{ page.date|date('%Y') }}/{{ page.slug }}/{{ n }}&/"`, "2025/a/7&/index.html"],
    ["false", undefined],
    ['"{{ false if n else 1 }}"', undefined],
  ])("the permalink %s gives %s", async (permalink, output) => {
    const files = { "2025-03-01-a.md": page(`permalink: ${permalink}`), "_data/n.json": "7", "z.html": "" };
    expect(await names(files)).toEqual(output ? [output, "z.html"] : ["z.html"]);
  });

  test.each([
    "../x.html",
    "/a/../../x.html",
    "/%2e%2e/x.html",
    "a\\b",
    "https://example.com/",
    "C:/x",
    '""',
    "/a?b",
    "3",
  ])("the permalink %s is refused at its line", async (permalink) => {
    const { errors, site } = await attempt({ "a.md": page(`title: A\npermalink: ${permalink}`) });
    expect(errors).toMatchObject([{ paths: ["a.md"], error: { templateName: "a.md", line: 3 } }]);
    expect(site.output()).toEqual({});
  });

  test.each([
    [{ "a.md": "", "a/index.html": "" }, /a\.md and a\/index\.html both give a\/index\.html/],
    [{ "index.md": "", "public/index.html": "" }, /public\/index\.html and index\.md both give/],
    [{ "A.md": "", "a.md": "" }, /a\.md: gives a\/index\.html, and A\.md gives A\/index\.html; many hosts/],
    [{ "public/a": "", "a.md": "" }, /a\.md: gives a\/index\.html, but public\/a gives a file named a/],
  ])("two sources for one output are an error: %j", async (files, message) => {
    const { messages, output } = await attempt(files);
    expect(messages).toEqual([expect.stringMatching(message)]);
    expect(output).not.toHaveProperty(["a/index.html"]);
  });

  test("an alias redirects, under the base path", async () => {
    const output = await built({ "a.md": page("aliases: [/old/, x.html]") }, { baseUrl: "https://example.com/b/" });
    expect(output["old/index.html"]).toContain('content="0; url=/b/a/"');
    expect(output["x.html"]).toContain('rel="canonical" href="https://example.com/b/a/"');
  });

  test("a file under --render has front matter, takes no layout by default, and is in no list", async () => {
    const files = { ...layout("L"), "f.xml": page("permalink: /feed.xml\nn: 1", "{{ page.n }}{{ pages }}") };
    expect(await built(files, { render: "f.xml" })).toEqual({ "feed.xml": "1[]" });
  });
});

describe("layouts", () => {
  test("get the content, may extend others, and are found in _layouts/", async () => {
    const output = await built({
      "a.md": page("layout: post\ntitle: <T>", "*a* {{ page.title }}"),
      "b.html": page("layout: _layouts/post.html", "<i>b</i>"),
      "_layouts/post.html": '{% extends "_base.html" %}{% block b %}{{ page.title }}|{{ content }}{% endblock %}',
      "_base.html": "[{% block b %}{% endblock %}]",
    });
    expect(output).toEqual({ "a/index.html": "[&lt;T&gt;|<p><em>a</em> &lt;T&gt;</p>\n]", "b.html": "[B|<i>b</i>]" });
  });

  test("without one, Markdown is a whole document", async () => {
    expect((await built({ "a.md": "# Q&A" }))["a/index.html"]).toMatch(
      /^<!doctype html>\n<html lang="en">.*charset="utf-8".*<title>Q&amp;A<\/title>.*<h1 id="qa">.*<\/html>\n$/s,
    );
  });

  test("a missing one is one error with a hint", async () => {
    const { errors } = await attempt({
      "a.md": "",
      "b.md": "",
      "_defaults.yaml": "layout: psot",
      "_layouts/post.html": "",
    });
    expect(errors).toMatchObject([{ paths: ["a.md", "b.md"], error: { hint: expect.stringContaining("post.html") } }]);
  });

  test("a folder's layout spares an HTML page that has a frame of its own", async () => {
    const own = { "a.html": "<!doctype html>a", "b.html": '{% extends "_b.html" %}', "_b.html": "b", "c.html": "c" };
    expect(Object.values(await built({ ...layout("[{{ content }}]"), ...own }))).toEqual([
      "<!doctype html>a",
      "b",
      "[c]",
    ]);
  });
});

describe("front matter", () => {
  test("defaults reach down, and nearer ones win", async () => {
    const output = await built({
      "_defaults.yaml": "layout: _l.html\na: 1\nb: 1\nc: {x: 1}",
      "_l.html": "{{ page.a }}{{ page.b }}{{ page.c.x }}{{ page.c.y }}",
      "d/_defaults.yaml": "b: 2\nc: {y: 2}\npermalink: /{{ page.slug }}.html",
      "d/index.md": "",
      "d/e/f.md": page("a: 3"),
    });
    expect(output).toEqual({ "d/index.html": "1212", "f.html": "3212" });
  });

  test("broken defaults hold up their own pages only", async () => {
    const { errors, output } = await attempt({ "a.md": "", "d/b.md": "", "d/_defaults.yaml": "a: [" });
    expect(errors).toMatchObject([{ paths: ["d/b.md"], error: { templateName: "d/_defaults.yaml" } }]);
    expect(Object.keys(output)).toEqual(["a/index.html"]);
  });

  test.each([
    ["# A *b* `<c>` &amp; [d](e) {#id}", "A b &lt;c&gt; &amp; d"],
    ["```sh\n# comment\n```\n<!--\n# old\n-->\n# C# ##", "C#"],
    ["Two\nlines\n===", "Two lines"],
    ['<h1 align="center">\n  <b>Raw</b>\n</h1>', "Raw"],
    ["# 1. Step {{ 1 + 1 }}_", "1. Step 2_"],
    ["- list\n---\ntext", "Home"],
    [page("title: Own", "# Other"), "Own"],
  ])("the title of %j is %j", async (text, title) => {
    expect((await built({ ...layout("{{ page.title }}"), "index.md": text }))["index.html"]).toBe(title);
  });

  test("the date comes from the key, even in quotes, or else from the name", async () => {
    const files = { "2025-03-01-a.md": "", "2025-03-02-b/index.md": "", "2025-03-03-c.md": page('date: "2020-01-05"') };
    const output = await built({ ...layout("{{ page.date.day }}{{ page.slug }}"), ...files });
    expect(Object.values(output)).toEqual(["1a", "2b", "5c"]);
  });

  test("jinja: false leaves tags alone, as code does anyway", async () => {
    const files = {
      "a.md": page("jinja: false", "{{ 1 }}"),
      "b.html": page("jinja: false", "{{"),
      "c.md": "`{{ 1 }}`{{ 2 }}",
    };
    expect(Object.values(await built({ ...layout(), ...files }))).toEqual([
      "<p>{{ 1 }}</p>\n",
      "{{",
      "<p><code>{{ 1 }}</code>2</p>\n",
    ]);
  });

  test("an error in a Markdown page has its line, and no trace", async () => {
    const { errors } = await attempt({ "a.md": page("a: 1", "\n{{ 1 / 0 }}") });
    expect(errors).toMatchObject([{ error: { templateName: "a.md", line: 5, trace: [] } }]);
  });

  test("Markdown's features are on unless the config turns them off", async () => {
    const files = { ...layout(), "index.md": "# A\n> [!NOTE]\n> b\n```js\nlet c\n```" };
    expect((await built(files))["index.html"]).toMatch(/id="a".*markdown-alert.*hljs-keyword/s);
    const markdown = { headingIds: false, alerts: false, highlight: false };
    expect((await built(files, { markdown }))["index.html"]).not.toMatch(/id=|markdown-alert|hljs/);
    expect((await built(files, { markdown: { toHtml: () => "own" } }))["index.html"]).toBe("own\n");
  });
});

describe("drafts", () => {
  const files = {
    "index.html": "{{ pages|length }} {{ collections.p|length }} {{ taxonomies.tags|length }}",
    "p/a.md": "",
    "p/a.png": "",
    "p/b.md": page("draft: yes\ntags: [t]\naliases: [/old/]"),
    "p/c/index.md": page("draft: true"),
    "p/c/img/c.png": "",
    "p/c/notes.md": "",
    "q/_defaults.yaml": "draft: true",
    "q/d.md": "",
    "q/d.png": "",
  };

  test("are absent everywhere, with the files in their own folder", async () => {
    expect(await built(files)).toEqual({ "index.html": "2 1 0", "p/a.png": "", "p/a/index.html": expect.anything() });
  });

  test("are built under --drafts, and go again without it", () => {
    const site = project(files);
    site.run("build src out --content --drafts");
    expect(site.output()).toMatchObject({ "index.html": "6 4 1", "p/c/img/c.png": "", "q/d.png": "" });
    site.run("build src out --content");
    expect(Object.keys(site.output())).toEqual(["index.html", "p/a.png", "p/a/index.html"]);
  });

  test("are shown by the server", async () => {
    const { url } = await project(files).serve("--content");
    expect((await fetch(`${url}/p/b/`)).status).toBe(200);
  });

  test("a draft at the root hides nothing else, and a broken index hides its folder", async () => {
    const { output } = await attempt({
      "index.md": page("draft: true"),
      "a.css": "",
      "d/index.md": page("draft: [1"),
      "d/a.png": "",
    });
    expect(Object.keys(output)).toEqual(["a.css"]);
  });
});

describe("data scripts", () => {
  const files = {
    "index.html": "{{ a.n }}{{ b }}{{ c.d.e }}",
    "_data/a.js": "export default { n: 1 };",
    "_data/b.mjs": "export default async () => [2];",
    "_data/c/d.mjs": "export const e = 3;",
  };

  test("give a value, a function's result or their named exports", () => {
    const site = project(files);
    expect(site.run("build src out --content").stderr).toBe("");
    expect(site.output()).toEqual({ "index.html": "1[2]3" });
  });

  test.each(["--content --no-config", "--no-content"])("are not run under %s", (flags) => {
    const site = project({ "index.html": "[{{ a or '' }}]", "_data/a.mjs": "process.exit(9)" });
    expect(site.run(`build src out ${flags}`)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("_data/a.mjs"),
    });
    expect(site.output()).toEqual({ "index.html": "[]" });
  });

  test("that fail name their line", () => {
    const site = project({ ...files, "_data/b.mjs": 'export default () => {\n  throw new Error("offline");\n};' });
    expect(site.run("build src out --content")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("_data/b.mjs:2: offline"),
    });
  });
});

test("without --content, a post that no page uses brings up the switch", async () => {
  const site = project({ "a.html": '{{ markdown("a.md") }}', "a.md": page("a: 1"), "README.md": "# Notes" });
  expect((await site.build()).warnings).toEqual([]);
  site.write({ "posts/b.md": page("title: B") });
  expect((await site.build()).warnings).toEqual([expect.stringMatching(/^posts\/b\.md .*--content/)]);
});

test("front matter may follow blank lines, and a date may be spelt out", async () => {
  const files = { ...layout("{{ page.date }} {{ content }}"), "a.md": `\n\n${page("date: March 1, 2025", "Text")}` };
  expect(await built(files)).toEqual({ "a/index.html": "2025-03-01 <p>Text</p>\n" });
});

test.each([[{ "a.md": page("layout: _a.html"), "_a.html": page("layout: _b.html") }, /_a\.html: .*extends/]])(
  "%j gets a warning",
  async (files, warning) => {
    expect((await attempt(files)).warnings).toEqual([expect.stringMatching(warning)]);
  },
);
