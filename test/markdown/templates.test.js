import { symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import * as burin from "../../src/index.js";
import { scratch } from "../support/scratch.js";
import "./support.js";

const { DictLoader, Environment, FileSystemLoader, Markup } = burin;

describe.each(["render", "renderAsync"])("%s", (method) => {
  const from = async (loader, name, data, options) => new Environment({ loader, ...options })[method](name, data);
  /** Renders the first of the files. */
  const render = (files, data, options) => from(new DictLoader(files), Object.keys(files)[0], data, options);
  const page = (source, data, options) => render({ "page.html": source }, data, options);
  const errorOf = (promise) => promise.then(expect.unreachable, (error) => error);

  describe("markdown(path)", () => {
    it.each([
      ["the context", '{{ markdown("a.md") }}'],
      ["set", '{% set x = "v" %}{{ markdown("a.md") }}'],
      ["a loop", '{% for x in ["v"] %}{{ markdown("a.md") }}{% endfor %}'],
      ["a macro", '{% macro m(x) %}{{ markdown("a.md") }}{% endmacro %}{{ m("v") }}'],
      ["with, in a block", '{% block b %}{% with x = "v" %}{{ markdown(path="a.md") }}{% endwith %}{% endblock %}'],
    ])("renders the file with a variable from %s", async (origin, source) => {
      const data = { x: origin === "the context" ? "v" : "outer" };
      expect(await render({ "page.html": source, "a.md": "# {{ x }}" }, data)).toBeHtml("<h1>v</h1>\n");
    });

    it("sees the loop", async () => {
      const files = {
        "page.html": '{% for _ in "ab" %}{{ markdown("a.md") }}{% endfor %}',
        "a.md": "{{ loop.index }}",
      };
      expect(await render(files)).toBeHtml("<p>1</p>\n<p>2</p>\n");
    });

    const CALL = '{{ markdown("a.md") }}';
    const EXTENDS = { "blog/page.html": '{% extends "layouts/base.html" %}', "layouts/base.html": CALL };
    const INCLUDES = { "blog/page.html": '{% include "parts/p.html" %}', "parts/p.html": CALL };
    const IMPORTS = {
      "blog/page.html": '{% import "parts/m.html" as m %}{{ m.show() }}',
      "parts/m.html": `{% macro show() %}${CALL}{% endmacro %}`,
    };
    it.each([
      ["beside the page", { "blog/page.html": CALL, "blog/a.md": "yes", "a.md": "no" }],
      ["beside the page, from its layout", { ...EXTENDS, "blog/a.md": "yes", "layouts/a.md": "no" }],
      ["else beside the layout", { ...EXTENDS, "layouts/a.md": "yes" }],
      ["beside an included partial", { ...INCLUDES, "parts/a.md": "yes", "blog/a.md": "no" }],
      ["beside the page, from an imported macro", { ...IMPORTS, "blog/a.md": "yes", "parts/a.md": "no" }],
      ["else beside the macro", { ...IMPORTS, "parts/a.md": "yes" }],
      [
        "beside a Markdown file",
        { "p.html": '{{ markdown("d/b.md") }}', "d/b.md": CALL, "d/a.md": "yes", "a.md": "no" },
      ],
      ["up a folder", { "blog/page.html": '{{ markdown("../a.md") }}', "a.md": "yes" }],
      [
        "beside the page again after an include",
        { "blog/page.html": `{% include "parts/p.html" %}${CALL}`, "parts/p.html": "", "blog/a.md": "yes" },
      ],
    ])("looks %s", async (_, files) => expect(await render(files)).toBeHtml("<p>yes</p>\n"));

    it("tries the roots in order", async () => {
      const site = scratch({ "page.html": `${CALL}{{ markdown("b.md") }}`, "a.md": "site" });
      const theme = scratch({ "a.md": "theme", "b.md": "theme" });
      expect(await from(new FileSystemLoader([site, theme]), "page.html")).toBeHtml("<p>site</p>\n<p>theme</p>\n");
    });

    it("works with any loader", async () => {
      const files = { "page.html": CALL, "a.md": "yes" };
      const choice = new burin.ChoiceLoader([new DictLoader({}), new burin.FunctionLoader((name) => files[name])]);
      expect(await from(new burin.PrefixLoader({ app: choice }), "app/page.html")).toBeHtml("<p>yes</p>\n");
    });

    it.each(["/a.md", "../a.md", "d/../../a.md", "..\\a.md", "C:/a.md", "link.md"])("refuses %s", async (path) => {
      const root = scratch({ "site/page.html": "{{ markdown(path) }}", "site/a.md": "in", "a.md": "out" });
      symlinkSync(join(root, "a.md"), join(root, "site/link.md"));
      const error = await errorOf(from(new FileSystemLoader(join(root, "site")), "page.html", { path }));
      expect(error).toMatchObject({ name: "SecurityError", templateName: "page.html", line: 1 });
    });

    it("lists where it looked for a missing file", async () => {
      const error = await errorOf(render(EXTENDS));
      expect(error.name).toBe("TemplateNotFound");
      expect(error.message).toMatch(/blog\/a\.md.*layouts\/a\.md/s);
    });

    it("names a cycle", async () => {
      const error = await errorOf(render({ "page.html": CALL, "a.md": '{{ markdown("b.md") }}', "b.md": CALL }));
      expect(error).toBeInstanceOf(burin.TemplateRuntimeError);
      expect(error.reason).toMatch(/a\.md.*b\.md/s);
    });

    it.each(["{{ 1 + }}", "{{ a.b }}"])("names the file and line of the error in %s", async (broken) => {
      const error = await errorOf(render({ "page.html": CALL, "a.md": `# A\n\n${broken}` }));
      expect(error).toMatchObject({ templateName: "a.md", line: 3 });
    });

    it("renders each time, converts identical text once, and reloads a changed file", async () => {
      const root = scratch({ "page.html": CALL, "a.md": "{{ x }}" });
      const toHtml = vi.fn(String);
      const env = new Environment({ loader: new FileSystemLoader(root), markdown: { toHtml } });
      for (const x of [1, 2, 1]) expect(await env[method]("page.html", { x })).toBeHtml(`${x}\n`);
      expect(toHtml).toHaveBeenCalledTimes(2);
      writeFileSync(join(root, "a.md"), "new");
      utimesSync(join(root, "a.md"), 1000, 1000);
      expect(await env[method]("page.html")).toBe("new\n");
    });

    it("skips Jinja with jinja=false", async () => {
      const files = { "page.html": '{{ markdown("a.md", jinja=false) }}', "a.md": "`{{ a }}` {% <b>{#</b>" };
      expect(await render(files)).toBeHtml("<p><code>{{ a }}</code> {% <b>{#</b></p>\n");
    });

    it.each(["page.html", "page.txt"])("keeps the code of a nested file whole, under %s", async (name) => {
      const files = { [name]: CALL, "a.md": '{{ markdown("b.md") }}', "b.md": "a\n\n```\nb\n\n \n*c* <\n```" };
      expect(await render(files)).toBeHtml("<p>a</p>\n<pre><code>b\n\n \n*c* &lt;\n</code></pre>\n");
    });

    it.each([
      ["a <{{ x }}>", "img src=a onerror=b", "a &lt;img src=a onerror=b&gt;"],
      ['a </{{ "" }}{{ x }}>', "div", "a &lt;/div&gt;"],
      ["<{{ x }}>", "https://a.example", '<a href="https://a.example">https://a.example</a>'],
      ["a <{{ x|safe }}>", "b", "a <b>"],
    ])("lets no data name a tag in %s", async (text, x, html) => {
      expect(await render({ "page.html": CALL, "a.md": text }, { x })).toBeHtml(`<p>${html}</p>\n`);
      expect(await page(`{% markdown %}${text}{% endmarkdown %}`, { x })).toBeHtml(`<p>${html}</p>\n`);
    });

    it.each([
      '{% from "m.md" import m %}a {{ m(x) }}',
      '{% import "m.md" as n with context %}a {{ n.m(x) }}',
      '{% set y %}{% include "x.md" %}{% endset %}a {{ y }}',
      '{% macro n() %}{% include "x.md" %}{% endmacro %}a {{ n() }}',
      'a {% filter trim %}{% include "x.md" %}{% endfilter %}',
    ])("escapes in the other Markdown file too, in %s", async (text) => {
      const parts = { "a.md": text, "m.md": "{% macro m(y) %}{{ y }}{% endmacro %}", "x.md": "{{ x }}" };
      // Twice, since a template that is at hand takes a shorter way.
      expect(await render({ "page.html": CALL + CALL, ...parts }, { x: "<b>" })).toBeHtml(
        "<p>a &lt;b&gt;</p>\n".repeat(2),
      );
      expect(await render({ "page.txt": CALL, ...parts }, { x: "<b>" })).toBeHtml("<p>a <b></p>\n");
    });

    it("keeps data text under autoescape, and only then", async () => {
      const text = "<i>{{ x }}</i> `{{ x }}` {{ x|safe }}\n\n```\n{{ x }} &lt;\n```";
      expect(await render({ "page.html": CALL, "a.md": text }, { x: "<b>" })).toBeHtml(
        "<p><i>&lt;b&gt;</i> <code>&lt;b&gt;</code> <b></p>\n<pre><code>&lt;b&gt; &amp;lt;\n</code></pre>\n",
      );
      expect(await render({ "page.txt": CALL, "a.md": "a {{ x }}" }, { x: "<b>" })).toBeHtml("<p>a <b></p>\n");
    });

    it.each([
      ["a macro", "{% macro m(y) %}{{ y }}{% endmacro %}`{{ m(x) }}`"],
      ["a set block", "{% set y %}{{ x }}{% endset %}`{{ y }}`"],
      ["a filter block", "`{% filter trim %}{{ x }}{% endfilter %}`"],
      ["an included template", '`{% include "x.html" %}`'],
      ["an included Markdown file", '`{% include "x.md" %}`'],
      ["a block", "`{% block b %}{{ x }}{% endblock %}`"],
      ["escape", "`{{ x|e }}`"],
      ["a constant", '`{{ "<b>&" }}`'],
    ])("escapes a value once in code when it comes through %s", async (_, text) => {
      const files = { "page.html": CALL, "a.md": text, "x.html": "{{ x }}", "x.md": "{{ x }}" };
      expect(await render(files, { x: "<b>&" })).toBeHtml("<p><code>&lt;b&gt;&amp;</code></p>\n");
    });
  });

  describe("|markdown", () => {
    it.each([
      ['{{ "# a"|markdown }}', "<h1>a</h1>\n"],
      ["{{ none|markdown }}{{ missing|markdown }}", ""],
      ["{{ 5|markdown }}", "<p>5</p>\n"],
      ['{{ "*a*"|markdown(inline=true) }}', "<em>a</em>"],
      ['{{ "    # a\n    b"|markdown(dedent=true) }}', "<h1>a</h1>\n<p>b</p>\n"],
      ["{{ x|markdown }}", "<p>&lt;b&gt; <code>&lt;b&gt;</code></p>\n"],
      ["{{ x|e|markdown }}", "<p>&lt;b&gt; <code>&lt;b&gt;</code></p>\n"],
      ["{{ x|safe|markdown }}", "<p><b> <code>&lt;b&gt;</code></p>\n"],
      ["{{ marked|markdown }}", "<p><i>a</i> <code>&amp;lt;</code></p>\n"],
      ['{{ [x]|map("markdown")|first }}', "<p>&lt;b&gt; <code>&lt;b&gt;</code></p>\n"],
      ["{% set y %}<i>a</i> {{ x }}{% endset %}{{ y|markdown }}", "<p><i>a</i> &lt;b&gt; <code>&lt;b&gt;</code></p>\n"],
      ["{% filter markdown %}<i>a</i> {{ x }}{% endfilter %}", "<p><i>a</i> &lt;b&gt; <code>&lt;b&gt;</code></p>\n"],
      ["{% autoescape false %}{{ x|markdown }}{% endautoescape %}", "<p><b> <code>&lt;b&gt;</code></p>\n"],
    ])("%s", async (source, html) => {
      expect(await page(source, { x: "<b> `<b>`", marked: new Markup("<i>a</i> `&lt;`") })).toBeHtml(html);
    });

    it("gives a refusal a position, and charges an untrusted render before converting", async () => {
      const refused = await errorOf(page("\n{{ x|markdown }}", { x: ">".repeat(200) }));
      expect(refused).toMatchObject({ name: "LimitError", templateName: "page.html", line: 2 });
      const toHtml = vi.fn(String);
      const options = { limits: { steps: 100_000 }, markdown: { toHtml } };
      expect((await errorOf(page("{{ x|markdown }}", { x: "a] ".repeat(1000) }, options))).name).toBe("LimitError");
      expect(toHtml).not.toHaveBeenCalled();
    });
  });

  it("the markdown tag dedents its source before values go in", async () => {
    const source = "<div>\n    {% markdown %}\n      # A\n\n      {{ x }} `{{ y }}`\n    {% endmarkdown %}\n</div>";
    expect(await page(source, { x: "b\nc", y: "<" })).toBeHtml(
      "<div>\n    <h1>A</h1>\n<p>b\nc <code>&lt;</code></p>\n\n</div>",
    );
  });
});

describe("promises", () => {
  const files = { "page.html": '{{ markdown("a.md") }}{{ "b"|markdown }}', "a.md": "{{ x }}" };

  it("are awaited from the loader, the data and toHtml", async () => {
    const loader = new burin.FunctionLoader(async (name) => files[name]);
    const env = new Environment({ loader, markdown: { toHtml: async (text) => `[${text}]` } });
    expect(await env.renderAsync("page.html", { x: Promise.resolve("a") })).toBe("[a]\n[b]\n");
  });

  it("in a sync render point to renderAsync", () => {
    const env = new Environment({ loader: new DictLoader(files), markdown: { toHtml: async (text) => text } });
    expect(() => env.render("page.html", { x: "a" })).toThrow(/renderAsync/);
  });
});
