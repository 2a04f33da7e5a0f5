// Markdown among the other things on a page: further conversions, macros, values and plugins.
import { join } from "node:path";
import fc from "fast-check";
import MarkdownIt from "markdown-it";
import rehypeAutolinkHeadings from "rehype-autolink-headings";
import rehypeFormat from "rehype-format";
import rehypeRaw from "rehype-raw";
import rehypeSlug from "rehype-slug";
import remarkGfm from "remark-gfm";
import remarkMath from "remark-math";
import { describe, expect, it } from "vitest";
import { DictLoader, Environment, FileSystemLoader } from "../../src/index.js";
import { markdown as anyMarkdown } from "./arbitrary.js";
import { PROJECT, run, scratch } from "./support.js";

const CALL = '{{ markdown("a.md") }}';
const all = (html, pattern) => Array.from(html.matchAll(pattern), (match) => match[1]);
const find = (node, type) =>
  node.type === type ? [node] : (node.children ?? []).flatMap((child) => find(child, type));

describe.each([
  ["satteri", "render"],
  ["remark", "renderAsync"],
])("with %s, by %s", (parser, method) => {
  const environment = (files, markdown) =>
    new Environment({ loader: new DictLoader(files), markdown: { ...markdown, parser } });
  /** Renders the first of the files. */
  const render = async (files, data, markdown) => environment(files, markdown)[method](Object.keys(files)[0], data);
  const tag = (text, data, markdown) =>
    render({ "page.html": `{% markdown %}${text}{% endmarkdown %}` }, data, markdown);

  describe("ids", () => {
    const NOTE = "a[^1] b[^1]\n\n[^1]: c";

    it.each([
      ["two calls", { "page.html": `${CALL}${CALL}{{ note|markdown }}`, "a.md": NOTE }],
      ["nested calls", { "page.html": `${CALL}{{ markdown("b.md") }}`, "a.md": NOTE, "b.md": `${CALL}\n\n${NOTE}` }],
    ])("of footnotes are unique over %s, and each link has its target", async (_, files) => {
      for (const options of [{}, { rehypePlugins: [rehypeRaw] }]) {
        const env = environment(files, options);
        const html = await env[method]("page.html", { note: NOTE });
        const ids = all(html, / id="(.*?)"/g);
        expect(new Set(ids).size).toBe(12);
        expect(ids).toHaveLength(12);
        expect(new Set(all(html, /(?:href="#|describedby=")(.*?)"/g))).toEqual(new Set(ids));
        expect(html.startsWith(await tag(NOTE, {}, options))).toBe(true);
        expect(await env[method]("page.html", { note: NOTE })).toBeHtml(html);
      }
    });

    it("of headings are unique too, but a text that is converted twice keeps its own", async () => {
      const files = {
        "page.html": `{{ (markdown("b.md")|toc)[0].id }}${CALL}{{ markdown("b.md") }}`,
        "a.md": "# É\n[a](#é)",
        "b.md": "## É",
      };
      expect(await render(files, {}, { headingIds: true })).toBe(
        'é<h1 id="é-1">É</h1>\n<p><a href="#%C3%A9-1">a</a></p>\n<h2 id="é">É</h2>\n',
      );
    });
  });

  describe("indented HTML", () => {
    const CARD = "\n    <div>\n        <b>{{ x }}</b>\n\n        text\n    </div>\n";
    const parts = { "card.html": CARD, "m.html": `{% macro card(x) %}${CARD}{{ caller() if caller }}{% endmacro %}` };
    const IMPORT = '{% from "m.html" import card %}';

    it.each([
      ["a macro", `${IMPORT}a\n\n{{ card(x) }}\nb`],
      ["a macro and a filter", `${IMPORT}a\n\n{% if x %}{{ card(x)|safe }}{% endif %}\nb`],
      ["a call block", `${IMPORT}a\n\n{% call card(x) %}{% endcall %}\nb`],
      ["an include", 'a\n\n{% include "card.html" %}\n\nb'],
    ])("from %s is HTML", async (_, text) => {
      for (const name of ["page.html", "page.txt"]) {
        for (const page of [CALL, `{% markdown %}${text}{% endmarkdown %}`]) {
          const html = await render({ [name]: page, "a.md": text, ...parts }, { x: "v" });
          expect(html.replace(/\s|<\/?p>/g, "")).toBe("a<div><b>v</b>text</div>b");
        }
      }
    });

    it("keeps the white space of its pre elements, and stays in its list", async () => {
      const files = { "page.html": CALL, "a.md": '{% include "p.html" %}\n\n- a\n\n  {% include "q.html" %}' };
      const html = await render({
        ...files,
        "p.html": "    <div>\n    <pre>a\n\n    *b*</pre>\n    </div>",
        "q.html": "    <hr>",
      });
      expect(html).toBeHtml(
        "<div>\n    <pre>a\n\n    *b*</pre>\n    </div>\n<ul>\n<li>\n<p>a</p>\n<hr>\n</li>\n</ul>\n",
      );
    });

    it.each([
      ["the author's own", "    <b>"],
      ["in a fence", '```\n{% include "b.html" %}\n```', "    "],
      ["in an included Markdown file", '{% include "b.md" %}'],
      ["in a safe value", "{{ x|safe }}"],
    ])("stays code if it is %s", async (_, text, indent = "") => {
      const files = { "page.html": CALL, "a.md": text, "b.html": "    <b>", "b.md": "    <b>" };
      expect(await render(files, { x: "    <b>" })).toBeHtml(`<pre><code>${indent}&lt;b&gt;\n</code></pre>\n`);
    });

    it("leaves no trace where the file is not converted, and lets no call name a tag", async () => {
      expect(await render({ "a.md": '{% include "b.html" %}{{ "a".upper() }}', "b.html": "    <b>" })).toBe("    <b>A");
      expect(await tag("a <{{ x.lower() }}> <{{ '' }}{{ x.lower() }}>", { x: "B" })).toBeHtml(
        "<p>a &lt;b&gt; &lt;b&gt;</p>\n",
      );
    });
  });

  describe("markdown_escape", () => {
    const shown = (text) =>
      text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;");
    const VALUE = '1. x | y `a` *b* [c](d) <e> &amp; \\ www.a.b f@g.h "--" {#i}\n\n# j\n===';

    it.each([
      ["a paragraph", "%", "<p>%</p>"],
      ["a heading", "# %", "<h1>%</h1>"],
      ["a cell", "| % | b |\n|-|-|", "<table>\n<thead>\n<tr>\n<th>%</th>\n<th>b</th>\n</tr>\n</thead>\n</table>"],
      ["an item", "- **%**", "<ul>\n<li><strong>%</strong></li>\n</ul>"],
      ["a link", '[%](/a "%")', '<p><a href="/a" title="%">%</a></p>'],
      ["a fence", "```\n%\n```", "<pre><code>%\n</code></pre>"],
      ["HTML", '<div title="%">%</div>', '<div title="%">%</div>'],
    ])("makes a value plain text in %s", async (_, text, html) => {
      const source = `{% markdown %}${text.replaceAll("%", "{{ x|markdown_escape }}")}{% endmarkdown %}`;
      const toHtml = (text) => new MarkdownIt({ html: true }).render(text);
      for (const markdown of [{ parser }, { parser, smartPunctuation: true, rehypePlugins: [() => {}] }, { toHtml }]) {
        for (const autoescape of [true, false]) {
          const output = new Environment({ autoescape, markdown }).renderString(source, { x: VALUE });
          expect(output.replaceAll("&#34;", "&quot;")).toBeHtml(`${html.replaceAll("%", shown(VALUE))}\n`);
        }
      }
    });

    it("in a code span, and in a URL that stays safe", async () => {
      expect(await tag("`{{ x|markdown_escape }}`", { x: "a`|*" })).toBeHtml("<p><code>a`|*</code></p>\n");
      const link = "[a]({{ x|markdown_escape }})";
      expect(await tag(link, { x: "/a)?b&c" })).toBeHtml('<p><a href="/a)?b&amp;c">a</a></p>\n');
      expect(await tag(link, { x: "javascript:a" })).toBeHtml('<p><a href="">a</a></p>\n');
    });

    it("whatever the value", () => {
      const env = new Environment({ autoescape: true, markdown: { parser, alerts: true } });
      const property = fc.property(anyMarkdown, (text) => {
        const x = text.replace(/[\0\ufeff]/g, "").replace(/[ \t]*\n[ \t]*/g, "\n");
        expect(env.renderString("{{ x|markdown_escape|markdown }}", { x })).toBeHtml(`<p>${shown(x)}</p>\n`);
      });
      fc.assert(property, { seed: 3, numRuns: 100 });
    });
  });

  it("a value's Markdown is live, but its five HTML characters are text", async () => {
    expect(await tag("{{ x }}", { x: "> *a*" })).toBeHtml("<p>&gt; <em>a</em></p>\n");
    expect(await tag("{{ x }}", { x: '[a](/u "t")' })).toBeHtml("<p>[a](/u &quot;t&quot;)</p>\n");
    expect(await tag("{{ x|markdown }}", { x: '> [a](/u "t")' })).toContain('<blockquote>\n<p><a href="/u" title="t">');
  });

  describe("plugins", () => {
    it("that add syntax see values as they are", async () => {
      const html = await tag("$x<{{ n }}$\n\n$$\n{{ m }}\n$$", { n: 5, m: "a&b" }, { remarkPlugins: [remarkMath] });
      expect(all(html, /<code.*?>(.*?)<\/code>/g)).toEqual(["x&lt;5", "a&amp;b"]);
    });

    it("may give remark-gfm settings", async () => {
      expect(await tag("~a~", {}, { remarkPlugins: [[remarkGfm, { singleTilde: false }]] })).toBeHtml("<p>~a~</p>\n");
    });

    it("see the file's path, and their messages are warnings with the source's line", async () => {
      const root = scratch({
        "page.html": `${CALL}{{ markdown("b.md") }}`,
        "a.md": "{{ x }}\n\n## b {{ 1 }}",
        "b.md": "a\n\na\n\n## b 1",
      });
      const plugin = () => (tree, file) => void file.message(`In ${file.path}`, find(tree, "heading")[0]);
      const env = new Environment({
        loader: new FileSystemLoader(root),
        markdown: { parser, remarkPlugins: [plugin] },
      });
      // The second render takes both conversions from the cache.
      for (const warnings of [[], []]) {
        await env[method]("page.html", { x: "a\n\na" }, { onWarning: (warning) => warnings.push(warning) });
        expect(warnings).toEqual([
          { message: `In ${join(root, "a.md")}`, template: "a.md", line: 3, column: 1 },
          { message: `In ${join(root, "b.md")}`, template: "b.md", line: 5, column: 1 },
        ]);
      }
    });

    it("in the tag see the path of its template", async () => {
      const warnings = [];
      const plugin = () => (tree, file) => void file.message(file.path, find(tree, "emphasis")[0]);
      const env = environment(
        { "p.html": "<div>\n  {% markdown %}\n  a *b*\n  {% endmarkdown %}" },
        { remarkPlugins: [plugin] },
      );
      await env[method]("p.html", {}, { onWarning: (warning) => warnings.push(warning) });
      expect(warnings).toEqual([{ message: "p.html", template: "p.html", line: 3, column: 5 }]);
    });

    it.each(["page.html", "page.txt"])("run once on nested Markdown, under %s", async (name) => {
      const files = {
        [name]: CALL,
        "a.md": '# A\n\n{{ markdown("b.md") }}',
        "b.md": '## B & b\n\n{{ "### C"|markdown }}',
      };
      for (const first of [[rehypeRaw], [], [rehypeRaw, rehypeFormat]]) {
        const html = await render(files, {}, { rehypePlugins: [...first, rehypeSlug, rehypeAutolinkHeadings] });
        expect(all(html, /href="#(.*?)"/g)).toEqual(["a", "b--b", "c"]);
        expect(html).not.toMatch(/<div|\ufdd4/);
      }
    });

    it("leave nested Markdown in a fence to be shown", async () => {
      const html = await tag('```\n{{ "# a"|markdown }}```', {}, { rehypePlugins: [rehypeRaw] });
      expect(html).toBeHtml("<pre><code>&lt;h1&gt;a&lt;/h1&gt;\n</code></pre>\n");
    });

    it.each([
      ["*a*", "<em>a</em>"],
      ["a\nb", "a\n  b"],
    ])("that format the HTML leave no paragraph around %j inline", async (x, html) => {
      expect(
        await render({ "p.html": "{{ x|markdown(inline=true) }}" }, { x }, { rehypePlugins: [rehypeFormat] }),
      ).toBeHtml(html);
    });
  });
});

it.each([
  ["the filter", "{{ body[:200]|markdown }}"],
  ["the cache tag", "{% cache body[:30] %}{{ body[:200] }}{% endcache %}"],
])("the cache of %s keeps no more than the slices that it is given", (_, source) => {
  const script = `import { Environment, fragmentCache } from "burin";
    const env = new Environment({ extensions: [fragmentCache()] });
    const render = (index) => env.renderString(${JSON.stringify(source)}, { body: Buffer.alloc(50_000, index + " word ").toString() });
    const used = () => (gc(), process.memoryUsage().heapUsed);
    render(-1);
    const before = used();
    for (let index = 0; index < 1000; index++) render(index);
    console.log(String(used() - before));
    render(0);`;
  expect(Number(run(["--expose-gc", "--input-type=module", "-e", script], PROJECT))).toBeLessThan(10_000_000);
});
