import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { PROJECT } from "../../support/scratch.js";
import { isWindows, project } from "../support.js";
import { attempt, built, layout, page } from "./support.js";

const BASE = { baseUrl: "https://example.com/blog/", checkLinks: false };
const urlsIn = (html) => [...html.matchAll(/(?:href|src)="([^"]*)"/g)].map((match) => match[1]);

describe("a link in a page's text", () => {
  test.each([
    ["../other.md#part", "/other/#part"],
    ["../other.md/#part", "/other/#part"],
    ["b.md?x=1", "/moved/?x=1"],
    ["/posts/b.md", "/moved/"],
    ["<my file.md>", "/posts/my%20file/"],
    ["pic.png", "/posts/pic.png"],
    ["../public/logo.svg", "/logo.svg"],
    ["../guide", "/guide/"],
    ["../../other/", "../../other/"],
    ["#top", "#top"],
    ["#Own-Part", "#own-part"],
    ["https://example.org/a.md", "https://example.org/a.md"],
  ])("%s becomes %s", async (written, url) => {
    const { output, warnings } = await attempt({
      ...layout(),
      "posts/a.md": `[x](${written})\n\n## Own part`,
      "posts/b.md": page("permalink: /moved/"),
      "posts/my file.md": "",
      "posts/pic.png": "",
      "public/logo.svg": "",
      "guide/README.md": "",
      "other.md": "# Part",
    });
    expect([urlsIn(output["posts/a/index.html"]), warnings]).toEqual([[url], []]);
  });

  test("stays as it is where it works already, and in code", async () => {
    const output = await built({ ...layout(), "a/index.md": '![](p.png) `<a href="index.md">`', "a/p.png": "" });
    expect(urlsIn(output["a/index.html"].replaceAll("&quot;", '"'))).toEqual(["p.png", "index.md"]);
  });
});

describe("the base path", () => {
  test.each([
    ['<a href="/a/">', '<a href="/blog/a/">'],
    ["<A HREF=/ title='/x'>", "<A HREF=/blog/ title='/x'>"],
    ['<img srcset="/a.png 1x,/b.png 2x">', '<img srcset="/blog/a.png 1x,/blog/b.png 2x">'],
    ['<p style="background: url(/a.png)">', '<p style="background: url(/blog/a.png)">'],
    ["<style>a { b: url('/c') }</style>", "<style>a { b: url('/blog/c') }</style>"],
    ['<a href="/blogroll/"><a href="/blog/a/">', '<a href="/blog/blogroll/"><a href="/blog/a/">'],
    ["<a href=\"{{ '/a/'|url|url }}\">{{ 'a.css'|url }} {{ page|url }}", '<a href="/blog/a/">/blog/a.css /blog/'],
    ["{{ '/a/'|url|absolute_url }} {{ 'mailto:a@b'|absolute_url }}", "https://example.com/blog/a/ mailto:a@b"],
    ['<a href="//cdn/x"><!-- <a href="/"> --><script>"<a href=/>"</script>', undefined],
  ])("in %s", async (source, html = source) => {
    expect((await built({ "index.html": source }, BASE))["index.html"]).toBe(html);
  });

  test("is added once in a site that has a folder of the same name", async () => {
    const source = `<a href="/blog/"><a href="{{ '/'|url }}"><a href="{{ '/blog/'|url }}">{{ '/'|url }}`;
    expect((await built({ "index.html": source, "blog/index.md": "" }, BASE))["index.html"]).toBe(
      '<a href="/blog/blog/"><a href="/blog/"><a href="/blog/blog/">/blog/',
    );
  });

  test("goes into a feed through absolute_links, which escapes the HTML there", async () => {
    const files = {
      "p/a.md": "![](a.png)[n](#n)",
      "p/a.png": "",
      "f.xml": "<c>{{ pages[0].content|absolute_links }}</c>",
    };
    expect((await built(files, { ...BASE, render: "f.xml" }))["f.xml"]).toMatch(
      /^<c>&lt;p&gt;.*&#34;https:\/\/example\.com\/blog\/p\/a\.png&#34;.*https:\/\/example\.com\/blog\/p\/a\/#n/,
    );
  });

  test("is where the server serves", async () => {
    const site = project({ "a.md": "A", "404.md": "Lost", "public/.nojekyll": "" });
    const { url, printed } = await site.serve("--content --base-url https://example.com/blog");
    const { origin } = new URL(url);
    const answer = async (path) => {
      const { status, headers } = await fetch(origin + path, { redirect: "manual" });
      return headers.get("location") ?? status;
    };
    expect(printed).toContain(`${origin}/blog/ `);
    const paths = ["/blog/a/", "/blog/a", "/", "/blog", "/a/", "/blog/.nojekyll"];
    expect(await Promise.all(paths.map(answer))).toEqual([200, "/blog/a/", "/blog/", "/blog/", 404, 200]);
  });

  test("without a host, absolute_url warns", async () => {
    expect((await attempt({ "a.html": "{{ page|absolute_url }}" })).warnings).toEqual([
      expect.stringContaining("baseUrl"),
    ]);
  });
});

describe("dead links", () => {
  const files = {
    ...layout('{{ content }}\n<a href="/nav/">{{ (page.next or {}).summary }}'),
    "a.md": page("title: A", "[ok](b.md#é) [ok](/old/#x) [ok](#)\n\n[no](b.md#nope)\n"),
    "b.md": page("aliases: /old/", "# É\n\n[no][r] ![](gone.png)\n\n[r]: draft.md"),
    "draft.md": page("draft: true"),
  };
  const EXPECTED = [
    "a.md:6: the link to b.md#nope names an anchor that b/index.html does not have",
    "_l.html:2: the link to /nav/ leads to no page or file",
    "b.md:8: the link to draft.md leads to no page or file",
    "b.md:6: the link to gone.png leads to no page or file",
  ];

  test.each([undefined, BASE.baseUrl])(
    "are warned of once, at their line, also from the cache (%s)",
    async (baseUrl) => {
      const { warnings, site } = await attempt(files, { baseUrl });
      expect(warnings).toEqual(EXPECTED);
      expect(await site.build({ content: true, baseUrl })).toMatchObject({ written: [], warnings: EXPECTED });
    },
  );

  test("can be errors, or be ignored", async () => {
    expect(await attempt(files, { checkLinks: "error" })).toMatchObject({ messages: EXPECTED, warnings: [] });
    expect(await attempt(files, { checkLinks: false })).toMatchObject({ messages: [], warnings: [] });
  });
});

describe("hooks", () => {
  test("transform gets each HTML page, and afterBuild the result", async () => {
    const seen = [];
    const transform = async (html, { title, word_count }) => `${html}<a href="/">${title}${word_count}`;
    const options = { ...BASE, render: "f.xml", transform, afterBuild: (result) => seen.push(result.written) };
    const output = await built({ ...layout("L"), "a.md": "# A b", "f.xml": "F" }, options);
    expect([output, seen]).toEqual([
      { "a/index.html": 'L<a href="/blog/">A b2', "f.xml": "F" },
      [["a/index.html", "f.xml"]],
    ]);
  });

  test.each(["transform", "afterBuild"])("a failure of %s is an error", async (hook) => {
    const { messages } = await attempt({ "a.md": "" }, { [hook]: () => Promise.reject(new Error("no")) });
    expect(messages).toEqual([expect.stringContaining(`${hook} failed: no`)]);
  });
});

describe("search", () => {
  test("indexes the pages, and its files go when it is turned off", async () => {
    const files = { "a.md": '# Copper\n<script src="/pagefind/pagefind-ui.js"></script>', "b.md": "# Steel" };
    const { site, output, warnings } = await attempt(files, { search: true });
    expect([JSON.parse(output["pagefind/pagefind-entry.json"]).languages.en.page_count, warnings]).toEqual([2, []]);
    await site.build({ content: true });
    expect(Object.keys(site.output())).toEqual(["a/index.html", "b/index.html"]);
  });

  test.skipIf(isWindows)("without Pagefind gives the command that installs it, and then finds it", () => {
    const site = project({ "a.html": "" });
    const home = join(site.folder, "burin");
    for (const name of ["dist", "package.json"])
      cpSync(join(PROJECT, name), join(home, name), { recursive: true, filter: (path) => !path.endsWith("types") });
    mkdirSync(join(home, "node_modules"));
    for (const name of readdirSync(join(PROJECT, "node_modules"))) {
      if (name !== "pagefind") symlinkSync(join(PROJECT, "node_modules", name), join(home, "node_modules", name));
    }
    const run = (...flags) => {
      const args = [join(home, "dist/cli.js"), "build", "src", "out", ...flags];
      const { status, stderr } = spawnSync(process.execPath, args, { cwd: site.folder, encoding: "utf8" });
      return [status, stderr];
    };
    const command = expect.stringContaining("npm install --save-dev pagefind");
    expect(run("--search")).toEqual([1, command]);
    site.write({ "burin.config.mjs": 'export default { search: "auto" };' });
    expect(run()).toEqual([0, command]);

    mkdirSync(join(site.src, "node_modules"));
    symlinkSync(join(PROJECT, "node_modules/pagefind"), join(site.src, "node_modules/pagefind"));
    site.write({ "a.html": '<html lang="en"><body>Copper</body></html>' });
    expect(run("--content")).toEqual([0, ""]);
    expect(site.output()).toHaveProperty(["pagefind/pagefind.js"]);
  });
});

test("the URL filters find a file beside the page, unless the root has one of that name", async () => {
  const text = '{{ page.image|absolute_url }} {{ "a.css"|url }} {{ "none.png"|url }}';
  const files = { "_l.html": text, "p/a.md": "---\nlayout: _l.html\nimage: i.png\n---\n" };
  const output = await built({ ...files, "p/i.png": "", "p/a.css": "", "a.css": "" }, BASE);
  expect(output["p/a/index.html"]).toBe("https://example.com/blog/p/i.png /blog/a.css /blog/none.png");
});

test("a link that spells out the site's own address is checked, and one to another site is not", async () => {
  const files = { "a.md": "[a](https://example.com/gone/) [b](https://example.org/gone/)" };
  const { warnings } = await attempt(files, { baseUrl: "https://example.com/" });
  expect(warnings).toEqual(["a.md:1: the link to https://example.com/gone/ leads to no page or file"]);
});
