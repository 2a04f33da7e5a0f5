// The seam for plugins, and themes, which bring plugins too.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { fragmentCache } from "../../src/index.js";
import { writeFiles } from "../support/scratch.js";
import { attempt, built, layout, page } from "./content/support.js";
import { eventually, messagesOf, project, watch } from "./support.js";

const using = (hooks, options) => ({ plugins: [{ name: "mine", ...hooks }], ...options });

describe("a plugin", () => {
  test("has what it reads and emits go through the ledger", async () => {
    const publish = vi.fn((site, name) => site.emit(`s-${site.read(name)}.css`, "css"));
    const options = using({ globals: { sheet: (site, name) => site.remember(name, () => publish(site, name)) } });
    const site = project({
      "a.html": '{{ sheet("_s.txt") }}',
      "b.html": '{{ sheet("_s.txt") }}',
      "c.html": "c",
      "_s.txt": "1",
    });
    const steps = [
      [() => {}, { written: ["a.html", "b.html", "c.html"], copied: ["s-1.css"] }, 1],
      [() => {}, { written: [], copied: [], removed: [] }, 1],
      [() => site.write({ "a.html": '{{ sheet("_s.txt") }}!' }), { written: ["a.html"], removed: [] }, 1],
      [() => rmSync(join(site.dest, "s-1.css")), { written: [], copied: ["s-1.css"] }, 2],
      [
        () => site.write({ "_s.txt": "2" }),
        { written: ["a.html", "b.html"], copied: ["s-2.css"], removed: ["s-1.css"] },
        3,
      ],
    ];
    for (const [edit, result, calls] of steps) {
      edit();
      expect(await site.build(options)).toMatchObject({ errors: [], ...result });
      expect(publish).toHaveBeenCalledTimes(calls);
    }
  });

  test("is right under a watcher, for a file outside SRC too", async () => {
    const site = project({ "a.html": "{{ 1|note }}" }, { "note.txt": "one" });
    await watch(site, using({ filters: { note: (view) => String(view.read("../note.txt")) } }));
    await eventually(() => {
      writeFiles(site.folder, { "note.txt": "two" });
      expect(site.output()).toEqual({ "a.html": "two" });
    });
  });

  test("that is made anew with other options is not taken for the old one", async () => {
    const site = project({ "a.html": "" });
    for (const text of ["one", "two"]) await site.build(using({ html: () => text }));
    expect(site.output()).toEqual({ "a.html": "two" });
  });

  test("claims a kind of source as pages, or as files that links lead to", async () => {
    const claim = (file) => {
      if (file.path.endsWith(".txt"))
        Object.assign(file, { role: "page", toHtml: async (_, text) => `<pre>${text}</pre><a href="s.sty">` });
      if (file.path.endsWith(".sty"))
        Object.assign(file, { name: "s.css", convert: (site, path) => `/* ${site.read(path)} */` });
    };
    const files = { ...layout("{{ title }}{{ content }}"), "a.txt": page("title: A", "{{ text }}"), "s.sty": "s" };
    expect(await built(files, using({ claim }))).toEqual({
      "a/index.html": 'A<pre>{{ text }}</pre><a href="/s.css">',
      "s.css": "/* s */",
    });
  });

  test("changes elements, whose values stay text, before links get the base path", async () => {
    const elements = {
      async a(_site, link) {
        link.set("title", `"${link.get("href")}"`);
        link.set("class", undefined);
      },
      h2: (_site, heading) => heading.prepend("#"),
      img: (_site, picture) => picture.set("src", "/p.png"),
    };
    const options = using({ elements }, { baseUrl: "/b/", checkLinks: false });
    expect(await built({ "a.html": '<H2>T</H2><a class=x href="?a&amp;b"></a><img/><!-- <a> -->' }, options)).toEqual({
      "a.html": '<H2>#T</H2><a href="?a&amp;b" title="&quot;?a&amp;b&quot;"></a><img src="/b/p.png"/><!-- <a> -->',
    });
  });

  test("gives properties, of which a page depends on the value alone", async () => {
    const html = vi.fn();
    const options = using({
      properties: { peers: (site, own) => site.pages.filter(({ kind }) => kind === own.kind).length },
      html,
    });
    const { site, output } = await attempt(
      { ...layout("{{ page.peers }}"), "a.md": page("kind: 1"), "b.md": page("kind: 2") },
      options,
    );
    site.write({ "c.md": page("kind: 2") });
    await site.build({ content: true, ...options });
    expect([output["b/index.html"], site.output()["b/index.html"], html.mock.calls.length]).toEqual(["1", "2", 4]);
  });

  test("emits files from all pages, and a function among them runs once for its name", async () => {
    const make = vi.fn(() => "made");
    const generate = vi.fn((site) => {
      site.emit("all.txt", site.pages.map((each) => site.document(each).html).join(""));
      site.emit("made-1.txt", make);
    });
    const options = using({ generate });
    const { site, warnings } = await attempt({ "a.md": "[all](/all.txt)" }, options);
    await site.build({ content: true, ...options });
    site.write({ "a.md": "New" });
    rmSync(site.dest, { recursive: true });
    await site.build({ content: true, ...options });
    expect([warnings, site.output()]).toMatchObject([[], { "all.txt": "<p>New</p>\n", "made-1.txt": "made" }]);
    expect([generate.mock.calls.length, make.mock.calls.length]).toEqual([2, 1]);
  });

  test.each([
    [{ html: () => 1 }, /^a\.html: mine failed: it must give a string/],
    [{ generate: (site) => site.emit("../x", "") }, /^mine failed: "\.\.\/x" is not the path of a file inside DEST/],
    [{ generate: (site) => site.emit("a.html", "other") }, /different files for a\.html/],
    [{ generate: (site) => site.load("not-installed") }, /npm install --save-dev not-installed/],
    [{ generate: (site) => site.fail("bad") }, /^bad$/],
  ])("%o fails the build, each time", async (hooks, message) => {
    const [site, options] = [project({ "a.html": "" }), using(hooks)];
    for (const _ of ["cold", "cached"])
      expect(messagesOf(await site.build(options))).toEqual([expect.stringMatching(message)]);
  });

  test("with a misspelt hook is refused", async () => {
    await expect(project().build(using({ generat() {} }))).rejects.toThrow(
      'unknown hook "generat". Did you mean "generate"?',
    );
  });
});

test("a file that afterBuild writes is there when links are checked", async () => {
  const site = project({ "a.html": '<link href="/site.css">' });
  const afterBuild = () => writeFileSync(join(site.dest, "site.css"), "");
  expect((await site.build({ checkLinks: "error", afterBuild })).errors).toEqual([]);
});

describe("the config's code", () => {
  test("runs once for each call, though the page changes the data or reads another page", async () => {
    let count = 0;
    const files = {
      "a.html": "{{ next() }}{% do site.tags.sort() %}{{ pages[1].summary }}{{ site.tags }}",
      "b.md": "{{ site.tags }}",
    };
    const output = await built(files, { globals: { next: () => ++count }, site: { tags: [2, 1] } });
    expect([output["a.html"], count]).toEqual(["1<p>[2, 1]</p>[1, 2]", 1]);
  });

  test("may change the data that it is given, which no other page sees", async () => {
    const site = project({ "a.html": "{{ site|sorted }}{{ site.tags }}", "b.html": "{{ site.tags }}" });
    await site.build({ filters: { sorted: ({ tags }) => tags.sort() }, site: { tags: [2, 1] } });
    expect(site.output()).toEqual({ "a.html": "[1, 2][1, 2]", "b.html": "[2, 1]" });
  });

  test("gives what a clean build would under a watcher: a highlighter, a cached fragment and a script's import", async () => {
    const site = project({
      ...layout("{% cache 'k' %}{% include '_part.html' %}{% endcache %}{{ content }}{{ n }}"),
      "a.md": "```x\n```",
      "_part.html": "1",
      "_code.txt": "1",
      "_data/n.mjs": 'export { default } from "../_n.mjs";',
      "_n.mjs": "export default 1;",
    });
    const highlight = () => `<pre>${readFileSync(join(site.src, "_code.txt"))}</pre>`;
    await watch(site, { content: true, markdown: { highlight }, extensions: [fragmentCache()] });
    for (const [edit, digits] of [
      [{ "_part.html": "2" }, "211"],
      [{ "_code.txt": "2" }, "221"],
      [{ "_n.mjs": "export default 2;" }, "222"],
    ]) {
      site.write(edit);
      await eventually(() => expect(site.output()["a/index.html"].replace(/\D/g, "")).toBe(digits));
    }
  });
});

describe("a theme", () => {
  const THEME = {
    "theme.config.mjs":
      'export default { site: { title: "Theme", color: "red" }, plugins: [{ name: "t", filters: { loud: (site, text) => text + "!" } }] };',
    "_defaults.yaml": "layout: page",
    "_layouts/page.html": "{{ site.title|loud }} {{ site.color }} {% block b %}{{ badge() }}{% endblock %}",
    "_components/badge.html": "{% macro badge() %}theme{% endmacro %}",
    "index.html": page("layout: false", "home"),
    "404.md": "",
    "assets/a.css": "theme",
    "README.md": "About the theme",
  };
  const inFolder = (folder) =>
    Object.fromEntries(Object.entries(THEME).map(([name, text]) => [`${folder}/${name}`, text]));

  test("in a folder gives layouts, components, data, pages, assets and plugins", () => {
    const site = project({ "a.md": "", "burin.config.mjs": "export default {};" }, inFolder("look"));
    expect(site.run("build src out --theme look")).toMatchObject({ status: 0, stderr: "" });
    const laidOut = "Theme! red theme";
    expect(site.output()).toEqual({
      "404.html": laidOut,
      "a/index.html": laidOut,
      "assets/a.css": "theme",
      "index.html": "home",
    });
  });

  test("in a package gives way to the site's own files, which can extend it", async () => {
    const site = project(
      {
        "burin.config.mjs": 'export default { theme: "look" };',
        "README.md": page("layout: false", "own"),
        "a.md": "",
        "_data/site.yaml": "title: Own",
        "_defaults.yaml": "author: Ann",
        "_layouts/page.html":
          '{% extends "@theme/_layouts/page.html" %}{% block b %}{{ super() }} {{ author }}{% endblock %}',
        "_components/mine.html": "{% macro badge() %}own{% endmacro %}",
        "assets/a.css": "own",
      },
      { ...inFolder("node_modules/look"), "node_modules/look/package.json": "{}" },
    );
    expect(messagesOf(await site.build())).toEqual([]);
    expect(site.output()).toMatchObject({
      "a/index.html": "Own! red own Ann",
      "assets/a.css": "own",
      "index.html": expect.stringContaining("<p>own</p>"),
    });
  });

  test.each([
    ["doc", /Did you mean "docs"/],
    ["burin-theme-none", /npm install --save-dev burin-theme-none/],
  ])("named %s is not found", async (theme, message) => {
    await expect(project({ "a.md": "" }).build({ theme })).rejects.toThrow(message);
  });
});
