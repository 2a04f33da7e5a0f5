import { chmodSync, existsSync, rmSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compilePattern } from "../../src/project/config/patterns.js";
import { writeFiles } from "../support/scratch.js";
import { isWindows, messagesOf, pageOf, project, readTree } from "./support.js";

describe("what is rendered and copied", () => {
  const files = {
    "index.html": '{% extends "_base.html" %}{% block b %}{% include "_parts/p.html" %}{% endblock %}',
    "_base.html": "<{% block b %}{% endblock %}>",
    "_parts/p.html": "part",
    "_parts/p.css": "p",
    "a/b/page.html": '{{ markdown("text.md") }}',
    "a/b/text.md": "# {{ page.path }}",
    "a/_draft.html": "{{",
    "a/site.css": "{{ css }}",
    "old.htm": "{{",
    ".hidden/page.html": "dot",
    ".htaccess": "deny",
  };

  test("only .html files outside _ paths are rendered", async () => {
    const site = project(files);
    expect(await site.build()).toMatchObject({ written: ["a/b/page.html", "index.html"], errors: [], warnings: [] });
    expect(site.output()).toEqual({ "index.html": "<part>", "a/b/page.html": "<h1>a/b/page.html</h1>\n" });
  });

  test("_ paths can be copied, HTML never is, and exclude beats both", async () => {
    const site = project(files);
    await site.build({ copy: [".*"], exclude: ["a/b/", /OLD/i] });
    expect(site.output()).toEqual({ "index.html": "<part>", "_parts/p.css": "p", "a/site.css": "{{ css }}" });
  });

  test("an excluded file can still be included", async () => {
    expect(await pageOf('{% include "x.html" %}', { "x.html": "x" }, { exclude: "x" })).toBe("x");
  });

  test("dot files need --dotfiles, and a pattern for one says so", async () => {
    const site = project(files);
    expect((await site.build({ copy: [String.raw`\.htaccess`] })).warnings).toEqual([
      expect.stringContaining("--dotfiles"),
    ]);
    await site.build({ copy: [String.raw`\.htaccess`], dotfiles: true });
    expect(site.output()).toMatchObject({ ".htaccess": "deny", ".hidden/page.html": "dot" });
  });

  test("a pattern that matches nothing is warned of, unless it excludes node_modules", async () => {
    const { warnings } = await project(files).build({ copy: ["site.css"], exclude: ["node_modules/"] });
    expect(warnings).toEqual([expect.stringMatching(/^--copy 'site.css' matches nothing/)]);
  });

  test.skipIf(isWindows)("copies keep their mode and time", async () => {
    const site = project({ "run.sh": "#!" });
    chmodSync(join(site.src, "run.sh"), 0o751);
    utimesSync(join(site.src, "run.sh"), 1e9, 1e9);
    await site.build({ copy: ["run"] });
    const { mode, mtimeMs } = statSync(join(site.dest, "run.sh"));
    expect([mode & 0o777, mtimeMs]).toEqual([0o751, 1e12]);
  });

  test("a copy is renewed when its source changed under the same size and time", async () => {
    const site = project();
    for (const text of ["one", "two"]) {
      site.write({ "a.txt": text });
      utimesSync(join(site.src, "a.txt"), 1e9, 1e9);
      await site.build({ copy: ["a"] });
    }
    expect(site.output()).toEqual({ "a.txt": "two" });
  });

  test("roots are tried after SRC, and their pages are not rendered", async () => {
    const site = project(
      { "index.html": '{% include "a.txt" %}{% include "b.html" %}', "a.txt": "own " },
      { "theme/a.txt": "theme ", "theme/b.html": "b" },
    );
    await site.build({ roots: [join(site.folder, "theme")] });
    expect(site.output()).toEqual({ "index.html": "own b" });
  });
});

test.each([
  [String.raw`.*\.(css|js|svg)$`, "a/b.css", "a/bcss"],
  [String.raw`.*\\.(css|js|svg)$`, "a/b.svg", "a/b.svgz"],
  ["assets/", "assets/a.png", "x/assets/a.png"],
  ["a|b", "b.txt", "cb"],
  [String.raw`(?i).*\.PNG\Z`, "x.png", "x.png2"],
  [String.raw`(?P<n>\w+)/(?P=n)`, "é/é.txt", "a/b"],
  [String.raw`my\-file\_[\w-]{,2}$`, "my-file_a-", "my-file_abc"],
  ["(?x) a \\. b  # why", "a.b", "a . b"],
  ["café/", "cafe\u0301/x", "cafe/x"],
])("the pattern %s matches %s and not %s", (pattern, match, other) => {
  const compiled = compilePattern("--copy", pattern);
  expect([compiled.test(match), compiled.test(other)]).toEqual([true, false]);
});

describe("broken pages", () => {
  test("do not stop the others, and keep their previous output", async () => {
    const site = project({ "a.html": "a1", "b.html": "b1" });
    await site.build();
    site.write({ "a.html": "half\n{{ 1 / 0 }}", "b.html": "b2" });
    const { errors } = await site.build();
    expect(errors).toMatchObject([{ paths: ["a.html"], error: { templateName: "a.html", line: 2 } }]);
    expect(site.output()).toEqual({ "a.html": "a1", "b.html": "b2" });
  });

  test("share one error when their layout is broken", async () => {
    const page = '{% extends "_base.html" %}';
    const { errors } = await project({ "a.html": page, "b.html": page, "_base.html": "{% if %}" }).build();
    expect(errors).toMatchObject([{ paths: ["a.html", "b.html"], error: { templateName: "_base.html" } }]);
  });

  test("get a hint for a misspelt layout", async () => {
    const result = await project({ "a.html": '{% extends "_bsae.html" %}', "_base.html": "" }).build();
    expect(messagesOf(result)[0]).toMatch(/Did you mean .?_base\.html/);
  });
});

describe("DEST", () => {
  test("inside SRC is never read as source", async () => {
    const site = project({ "a.html": 'a{% include "site/a.html" ignore missing %}', "a.css": "" });
    const options = { dest: join(site.src, "site"), copy: [".*"], dotfiles: true };
    for (const cache of [true, false]) await site.build({ ...options, cache });
    expect(readTree(options.dest)).toEqual({ "a.html": "a", "a.css": "" });
  });

  test.each(["src", ".", "src/a.html"])("%s is refused", async (dest) => {
    const site = project({ "a.html": "{{ 1 }}" });
    await expect(site.build({ dest: join(site.folder, dest) })).rejects.toMatchObject({ name: "UsageError" });
    expect(readTree(site.folder)).toEqual({ "src/a.html": "{{ 1 }}" });
  });

  test("keeps unchanged outputs as they are", async () => {
    const site = project({ "a.html": "a", "a.css": "c" });
    const inodes = () =>
      ["a.html", "a.css"].map((name) => statSync(join(site.dest, name))).map((s) => [s.ino, s.ctimeMs]);
    await site.build({ copy: [".*"] });
    const before = inodes();
    for (const cache of [true, false]) {
      expect(await site.build({ copy: [".*"], cache })).toMatchObject({ written: [], copied: [] });
    }
    expect(inodes()).toEqual(before);
  });

  test("loses the outputs whose source is gone, but nothing that someone else wrote", async () => {
    const site = project(
      { "a.html": "a", "old/b.html": "b", "old/b.css": "b", "edited.html": "e" },
      { "out/CNAME": "x" },
    );
    await site.build({ copy: [".*"] });
    writeFiles(site.dest, { "edited.html": "mine now", "own.html": "own" });
    for (const name of ["old", "edited.html"]) rmSync(join(site.src, name), { recursive: true });
    expect((await site.build({ copy: [".*"] })).removed.sort()).toEqual(["old/b.css", "old/b.html"]);
    expect(site.output()).toEqual({ "a.html": "a", CNAME: "x", "edited.html": "mine now", "own.html": "own" });
    expect(existsSync(join(site.dest, "old"))).toBe(false);
  });
});

describe("the config", () => {
  test("adds filters, tests, globals and Markdown plugins, async or not", async () => {
    const config = `export default {
      filters: { shout: async (text) => text + "!" },
      tests: { big: (number) => number > 9 },
      globals: { year: 1471, fetched: async () => "late" },
      markdown: { rehypePlugins: [() => (tree) => { tree.children[0].tagName = "h2"; }] },
    };`;
    const template = '{{ "a"|shout }} {{ year is big }} {{ fetched() }} {{ "# T"|markdown }}';
    expect(await pageOf(template, { "burin.config.mjs": config })).toBe("a! True late <h2>T</h2>\n");
  });

  test("gives way to options, and is never copied", async () => {
    const config = 'export default { autoescape: false, copy: ".*", define: { a: "<", b: 1 } };';
    const site = project({ "index.html": "{{ a }}{{ b }}", "burin.config.mjs": config });
    await site.build({ define: { b: 2 } });
    expect(site.output()).toEqual({ "index.html": "<2" });
    await site.build({ autoescape: true });
    expect(site.output()).toEqual({ "index.html": "&lt;1" });
  });

  test.each([
    [{ exlude: [] }, 'unknown option "exlude". Did you mean "exclude"?'],
    [{ strict: "yes" }, 'the option "strict" must be true or false'],
    [{ data: { a: 1 } }, 'variables go in "define"'],
    [{ environment: { trimblocks: true } }, "trimblocks"],
    [{ copy: ["*.css"] }, "It is not a glob"],
  ])("%j is refused", async (options, message) => {
    await expect(project({ "a.html": "" }).build(options)).rejects.toThrow(message);
  });
});
