// The syntax that writers bring from MkDocs, VitePress and their like. Each case holds for both parsers and with plugins.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are samples of prose about prices and shells
import fc from "fast-check";
import remarkMath from "remark-math";
import { describe, expect, it } from "vitest";
import { DictLoader, Environment } from "../../src/index.js";
import { markdown as anyMarkdown, EVERY_FEATURE, FOREIGN_TAG } from "./arbitrary.js";
import "./support.js";

const box = (kind, title, body) =>
  `<div class="markdown-alert markdown-alert-${kind}">${title && `<p class="markdown-alert-title">${title}</p>`}${body}</div>`;
const details = (kind, open, title, body) =>
  `<details class="markdown-alert markdown-alert-${kind}"${open}><summary class="markdown-alert-title">${title}</summary>${body}</details>`;
const tab = (title, checked, body) =>
  `<label class="markdown-tab-label"><input type="radio"${checked}>${title}</label><div class="markdown-tab">${body}</div>`;
const tabs = (...parts) => `<div class="markdown-tabs">${parts.join("")}</div>`;
const code = (language, text) => `<pre><code${language && ` class="language-${language}"`}>${text}</code></pre>`;
const line = (text, more = '"') => `<span class="line${more}>${text}</span>`;
const withoutBreaks = (html) => html.replace(/\n| name="tabs-[^"]*"/g, "");

describe.each([
  ["Sätteri", {}],
  ["remark", { parser: "remark" }],
  ["a plugin", { rehypePlugins: [() => {}] }],
])("with %s", (_, base) => {
  const environment = (options) =>
    new Environment({ autoescape: true, markdown: { ...EVERY_FEATURE, ...base, ...options } });
  const env = environment();
  const convert = (text) => env.renderMarkdown({ text });
  const gives = (text, html) => expect(withoutBreaks(convert(text))).toBeHtml(html);

  it.each([
    ["!!! note\n    a\nb", `${box("note", "Note", "<p>a</p>")}<p>b</p>`],
    ['!!! Tip inline "1. *A*"\n\n\ta\n\n\tb', box("tip inline", "1. <em>A</em>", "<p>a</p><p>b</p>")],
    ['a\n!!! note ""\n    ```\n    !!! b\n\n    \tc', `<p>a</p>${box("note", "", code("", "!!! b\tc"))}`],
    ['??? bug\n    ???+ "A"\n        b', details("bug", "", "Bug", details("details", " open", "A", "<p>b</p>"))],
    [
      "1. a\n\n    !!! note\n\n        b\n\n2. c",
      `<ol><li><p>a</p>${box("note", "Note", "<p>b</p>")}</li><li><p>c</p></li></ol>`,
    ],
    ["> !!! note\n>     - a", `<blockquote>${box("note", "Note", "<ul><li>a</li></ul>")}</blockquote>`],
    ["- ::: tip\n  a\n  :::\n- b", `<ul><li>${box("tip", "Tip", "a")}</li><li>b</li></ul>`],
    ["::: tip A `b`\n- c\n:::\nd", `${box("tip", "A <code>b</code>", "<ul><li>c</li></ul>")}<p>d</p>`],
    [
      "::::warning[A]\n::: details\n<hr>\n:::\n*b*\n::::",
      box("warning", "A", `${details("details", "", "Details", "<hr>")}<p><em>b</em></p>`),
    ],
    ["/// note | A\n    type: tip\nb\n///", box("tip", "A", "<p>b</p>")],
    ["!!! tip Don't *do* it\n    a", box("tip", "Don't <em>do</em> it", "<p>a</p>")],
    ["??? Why is it so?\n    a", details("details", "", "Why is it so?", "<p>a</p>")],
    ["!!! Tip do it like this\n    a", box("tip", "do it like this", "<p>a</p>")],
    ["::: wide\na\n:::", '<div class="wide"><p>a</p></div>'],
  ])("admonitions: %j", gives);

  it.each([
    ['=== "A"\n    a\n\n===+ "B"\n\n    b', tabs(tab("A", "", "<p>a</p>"), tab("B", " checked", "<p>b</p>"))],
    [
      '=== "A"\n    a\n===! "B"\n    b',
      tabs(tab("A", " checked", "<p>a</p>")) + tabs(tab("B", " checked", "<p>b</p>")),
    ],
    [
      "//// tab | A\na\n////\n\n//// tab | B\nb\n////",
      tabs(tab("A", " checked", "<p>a</p>"), tab("B", "", "<p>b</p>")),
    ],
    [
      "::: code-group\n```sh [_a_.sh]\na\n```\n\n```js\nb\n```\n:::",
      tabs(tab("_a_.sh", " checked", code("sh", "a")), tab("js", "", code("js", "b"))),
    ],
  ])("tabs: %j", gives);

  it("each set of tabs has a name of its own, on a page of several texts too", () => {
    const html = convert('=== "A"\n=== "B"\n\nc\n\n=== "A"') + convert('=== "C"');
    const [a, b, ...others] = html.match(/name="[^"]*"/g);
    expect([a === b, new Set([a, ...others]).size]).toEqual([true, 3]);
  });

  it.each([
    ["$a*b*c$", "a∗b∗c", 0],
    ["(a $<b_1$, `$c$`)", "(a <b1, $c$)", 0],
    ["$$\n\\begin{matrix}a\\\\\n- b\\end{matrix}\n$$", "a−b", 1],
    ["$2 ab + c$(d)", "2ab+c(d)", 0],
    ["- $$a$$", "a", 1],
    ["```math\na<b\n```", "a<b", 1],
  ])("math: %j", (text, shown, blocks) => {
    const html = convert(text);
    expect([html.split("<math").length - 1, html.split('display="block"').length - 1]).toEqual([1, blocks]);
    expect(html.replace(/<.*?>|\n/g, "").replaceAll("&lt;", "<")).toBe(shown);
  });

  it("a formula in a picture's description stays text, and one in a heading is part of its id", () => {
    gives('![a $b"$](c)', '<p><img src="c" alt="a $b&quot;$"></p>');
    expect(convert("# On $x$")).toMatch(/^<h1 id="on-x">On <math>/);
  });

  it.each([
    [
      '```py title="a <b>.py"\nc\n```',
      `<figure class="markdown-code"><figcaption>a &lt;b&gt;.py</figcaption>${code("py", "c")}</figure>`,
    ],
    ['``` { .py hl_lines="2" }\na\nb\n```', code("py", line("a") + line("b", ' marked"'))],
    ["```js{1-2}\na\nb\nc\n```", code("js", line("a", ' marked"') + line("b", ' marked"') + line("c"))],
    ["```js\na // [!code ++]\n```", code("js", line("a", ' added"'))],
    ['```c linenums="7"\na\n```', code("c", line("a", '" data-line="7"')).replace("<pre", '<pre class="line-numbers"')],
    ["```rust,ignore\na\n```", code("rust", "a")],
    ["```mermaid\na-->b\n```", '<pre class="mermaid">a--&gt;b</pre>'],
    ['````md\n```js title="a"\n```\n````', code("md", '```js title="a"```')],
  ])("fences: %j", gives);

  it("a highlighted comment is cut at each marked line", () => {
    const html = environment({ highlight: true }).renderMarkdown({ text: "```rust,ignore {2}\n/* a\nb */\n```" });
    const comment = (text) => `<span class="hljs-comment">${text}</span>\n`;
    expect(html).toBe(
      `<pre><code class="hljs language-rust">${line(comment("/* a"))}${line(comment("b */"), ' marked"')}</code></pre>\n`,
    );
  });

  it.each([
    ["## A { #b .c }", '<h2 id="b" class="c">A</h2>'],
    ["## A\n{: .c }\n\nd", '<h2 id="a" class="c">A</h2><p>d</p>'],
    [
      "![a](b){ width=300 } [c *d*](e){: .f target='_blank' }",
      '<p><img src="b" alt="a" width="300"> <a href="e" class="f" target="_blank">c <em>d</em></a></p>',
    ],
    ['`a`{data-b="https://c.example/"}', '<p><code data-b="https://c.example/">a</code></p>'],
    ["a\n{: #b }\n\n- c {.d}", '<p id="b">a</p><ul><li class="d">c</li></ul>'],
    ["[a](b){: onclick=c href=javascript:d }", '<p><a href="b">a</a></p>'],
    [
      "a | b\n-|-\nc | d\n{: .e }",
      '<table class="e"><thead><tr><th>a</th><th>b</th></tr></thead><tbody><tr><td>c</td><td>d</td></tr></tbody></table>',
    ],
    ["a\n\n{: .b }\nc\n\n{: .d }\n> e", '<p>a</p><p class="b">c</p><blockquote class="d"><p>e</p></blockquote>'],
    ["```\n\n{: .a }\nb\n```", code("", "{: .a }b")],
  ])("attributes: %j", gives);

  it.each([
    [
      "A\nB\n: c\n: d\n\nE\n\n:   f\n\n    g\n\nh",
      "<dl><dt>A</dt><dt>B</dt><dd>c</dd><dd>d</dd><dt>E</dt><dd><p>f</p><p>g</p></dd></dl><p>h</p>",
    ],
    ['<div class="a" markdown="1">\n    *b*\n</div>', '<div class="a"><p><em>b</em></p></div>'],
    ["<section>\n<p markdown>*a*</p>\n</section>", "<section><p><em>a</em></p></section>"],
    [
      "<details markdown>\n    <summary>a</summary>\n    - b\n</details>",
      "<details><summary>a</summary><ul><li>b</li></ul></details>",
    ],
    [
      "a <a href=/b/ title='c=/'>*d*</a> <img src=https://e.example/f> `<a href=/g>`",
      '<p>a <a href="/b/" title="c=/"><em>d</em></a> <img src="https://e.example/f"> <code>&lt;a href=/g&gt;</code></p>',
    ],
    [":tada: `:tada:` ++ctrl+page-up++", "<p>🎉 <code>:tada:</code> <kbd>Ctrl</kbd>+<kbd>Page Up</kbd></p>"],
    ["==a b== ^^c^^", "<p><mark>a b</mark> <ins>c</ins></p>"],
    [":material-check:{ .a }", '<p><span class="markdown-icon a" data-icon="material-check">✓</span></p>'],
    ['W3C W3Cs\n\n*[W3C]: The "Web"', '<p><abbr title="The &quot;Web&quot;">W3C</abbr> W3Cs</p>'],
    ["[TOC]\n## A", '<nav class="markdown-toc"><ul><li><a href="#a">A</a></li></ul></nav><h2 id="a">A</h2>'],
  ])("definitions, HTML and shorthands: %j", gives);

  it.each([
    "$5 and $10, $HOME/$USER, ${{ price }}, $ a $, $a$b, \\$a$ and US$5 or US$6",
    '${A}/${B}, $(pwd)/$(date), $HOME/${dir}, $A:$_b and $A="$(b)"',
    'From $5 a day to 10$, $5 (or 4$), $20... then "$".\n\nRated $$ - $$$\n\n$$ for the pid, $$ again\n\na | b\n-|-\n$5 | 6$',
    "!!! wow this is great\n\n??? Why is that\n\nIt returns {:ok}",
    "At 10:30:45, a:b:c and std::x::y. C++ and C++, a == b == c",
    "!!!\n\n??? \n\nWow!!! note\n\n::: module\n\n::: a.b\n\n/// a",
    "a\n===\n\n: b\n\n`{.a}` *b*{c} {x=1} \\{.d}\n\nGET /{id}",
    "    !!! note\n    $a$\n\n<div>\n!!! note\n</div>\n\n<pre><code class='language-js'>a</code></pre>\n<h2>b</h2>",
    "[a]($b$) https://a.example/:tada:/ <a title=':tada:'>",
  ])("ordinary prose comes out as it does without them: %j", (text) => {
    expect(environment({ headingIds: false }).renderMarkdown({ text })).toBe(
      new Environment({ markdown: base }).renderMarkdown({ text }),
    );
  });

  it.each([
    ["{{ x|markdown }}", "*a*{.b} [c](d){: style=e }"],
    ["{% markdown %}{{ x }}{% endmarkdown %}", "*a*{.b} [c](d){: style=e }"],
    ["{% set y %}{{ x }}{% endset %}{{ y|markdown }}", "*a*{.b}"],
    ["{% markdown %}*a*{{ x|markdown_escape }}{% endmarkdown %}", "{.b}"],
    ["{{ x|markdown }}", "::: b\na\n:::\n\n<div markdown class=b>"],
  ])("data gives no attributes in %s", (source, x) => {
    expect(env.renderString(source, { x })).not.toMatch(/<[^<>]* (?:class|style)=/);
  });

  it("a value stays inside the author's quoted attribute", () => {
    const html = env.renderString('{% markdown %}*a*{title="{{ x }}"}{% endmarkdown %}', { x: '" style="b' });
    expect(html).toBeHtml('<p><em title="&quot; style=&quot;b">a</em></p>\n');
  });

  it("tags in a title or a description are not taken for the parser's", () => {
    const x = '[a](b "<pre><code class=language-js>c</code></pre><h1>d</h1>") ![\\<h2>e\\</h2> :tada:](f)';
    expect(environment({ highlight: true }).renderString("{{ x|markdown }}", { x })).not.toMatch(/<h\d|<pre|🎉/);
  });

  it("no text leaves a mark of Burin's, and no untrusted text makes a tag", () => {
    const property = fc.property(anyMarkdown, (x) => {
      const untrusted = env.renderString("{{ x|markdown }}", { x });
      expect(untrusted).not.toMatch(FOREIGN_TAG);
      expect(untrusted + convert(x)).not.toMatch(/[\ufdd1-\ufdef\u2e4f]|%EF%B7%9[^0]/);
    });
    fc.assert(property, { seed: 5, numRuns: 150 });
  });

  it("a slug function names the headings, and may number them", () => {
    const headingIds = (text, isTaken) => (isTaken(text) ? `${text}_1` : text);
    const html = environment({ headingIds }).renderMarkdown({ text: "# A&B\n# A&B\n# A&B" });
    expect(html.match(/(?<=id=")[^"]*/g)).toEqual(["A&amp;B", "A&amp;B_1", "A&amp;B_1-1"]);
  });

  it("a heading that is only a picture or an emoji gets an id", () => {
    expect(convert("# ![My logo](a)\n# 🎉\n# ⚠️").match(/(?<=id=")[^"]*/g)).toEqual(["my-logo", "heading", "heading-1"]);
  });

  it("the labels of footnotes follow the locale", () => {
    const html = (locale) => env.renderMarkdown({ text: "a[^1]\n\n[^1]: b" }, {}, { locale });
    expect(html("de-AT")).toMatch(/>Fußnoten<.*aria-label="Zurück zu Verweis 1"/s);
    expect(html("eo")).toBe(html(undefined));
  });
});

it("a formula that can't be read is shown as written, with a warning at the source's line", () => {
  const loader = new DictLoader({ "a.md": "!!! note\n\n    a\n\n    b $\\nope *c*$" });
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  const html = new Environment({ loader, markdown: EVERY_FEATURE }).renderMarkdown("a.md", {}, { onWarning });
  expect(html).toContain("b $\\nope *c*$");
  expect(warnings).toMatchObject([{ template: "a.md", line: 5, message: expect.stringContaining("nope") }]);
});

it("a plugin that reads formulas has the first word", () => {
  const env = new Environment({ markdown: { math: true, remarkPlugins: [remarkMath] } });
  expect(env.renderMarkdown({ text: "$a$" })).toContain("math-inline");
});
