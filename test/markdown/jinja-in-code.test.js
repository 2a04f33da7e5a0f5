// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are samples of shell scripts
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { DictLoader, Environment } from "../../src/index.js";
import { run, scratchProject } from "./support.js";

const CALL = '{{ markdown("a.md") }}';
const SHELL = "```sh\necho ${#list[@]}\n```\n\nMiddle.\n\n{# a comment #}End.";
const environment = (files, markdown, options) =>
  new Environment({ loader: new DictLoader(files), markdown, ...options });

describe.each(["satteri", "remark"])("with %s", (parser) => {
  const render = (text, markdown = { jinjaInCode: false }, page = CALL) =>
    environment({ "page.html": page, "a.md": text }, { ...markdown, parser }).render("page.html", { x: "v" });

  it.each([
    ["a span", "`{{ x }}` {{ x }}", "<p><code>{{ x }}</code> v</p>\n"],
    ["a span of two backticks", "``{% a ` {# `` {{ x }}", "<p><code>{% a ` {# </code> v</p>\n"],
    ["a fence", SHELL, '<pre><code class="language-sh">echo ${#list[@]}\n</code></pre>\n<p>Middle.</p>\n<p>End.</p>\n'],
    ["a fence of tildes", "~~~\n{% if %}\n~~~\n{{ x }}", "<pre><code>{% if %}\n</code></pre>\n<p>v</p>\n"],
    [
      "a fence that a quote ends",
      "> ```\n> {{\n\n{{ x }}",
      "<blockquote>\n<pre><code>{{\n</code></pre>\n</blockquote>\n<p>v</p>\n",
    ],
    ["a fence in a list", "- a\n  ```\n  {{\n  ```", "<ul>\n<li>a\n<pre><code>{{\n</code></pre>\n</li>\n</ul>\n"],
    ["CRLF", "é😀\r\n\r\n```\r\n{{\r\n```\r\n{{ x }}", "<p>é😀</p>\n<pre><code>{{\n</code></pre>\n<p>v</p>\n"],
    [
      "a loop",
      '{% for _ in "ab" %}`{{ _ }}`{{ _ }}{% endfor %}',
      "<p><code>{{ _ }}</code>a<code>{{ _ }}</code>b</p>\n",
    ],
    ["indented code", "a\n\n    cd {{ dir }}", "<p>a</p>\n<pre><code>cd {{ dir }}\n</code></pre>\n"],
    [
      "an indented sample of a loop",
      "    {% for a in b %}\n        {{ a }}",
      "<pre><code>{% for a in b %}\n    {{ a }}\n</code></pre>\n",
    ],
    ["pre", "<div><pre>{{ a }}\n\n{{ b }}</pre></div>", "<div><pre>{{ a }}\n<p>{{ b }}</pre></div></p>\n"],
    ["raw around code", "{% raw %}`{{ x }}`{% endraw %}", "<p><code>{{ x }}</code></p>\n"],
  ])("jinjaInCode: false leaves code as written, in %s", (_, text, html) => {
    expect(render(text)).toBeHtml(html);
    expect(render(text, {}, '{{ markdown("a.md", jinjaInCode=false) }}')).toBeHtml(html);
  });

  it.each([
    ["escaped backticks", "\\`{{ x }}\\`", "<p>`v`</p>\n"],
    ["backticks in two paragraphs", "`a\n\n{{ x }}`", "<p>`a</p>\n<p>v`</p>\n"],
    ["a script", "<script>`{{ x }}`</script>", "<script>`v`</script>\n"],
    [
      "the indented body of a loop",
      '{% for _ in "ab" %}\n\n    - {{ _ }}\n{% endfor %}',
      "<ul>\n<li>\n<p>a</p>\n</li>\n<li>\n<p>b</p>\n</li>\n</ul>\n",
    ],
    [
      "nested bodies",
      "{% if x %}\n    {% if x %}\n        # {{ x }}\n    {% endif %}\n\n    {{ x }}\n{% endif %}",
      "<h1>v</h1>\n<p>v</p>\n",
    ],
    [
      "a macro's HTML",
      "{% macro m() %}\n<div>\n\n    <pre>{{ x }}</pre>\n</div>{% endmacro %}{{ m() }}",
      "<div>\n<pre>v</pre>\n</div>\n",
    ],
    ["a list's later paragraph", "1. a\n\n    {{ x }}", "<ol>\n<li>\n<p>a</p>\n<p>v</p>\n</li>\n</ol>\n"],
    ["an attribute of pre", '<pre id="{{ x }}">a</pre>', '<pre id="v">a</pre>\n'],
    ["a backtick inside a tag", '{{ "`"|length }} {{ x }} `', "<p>1 v `</p>\n"],
  ])("Jinja still runs with %s", (_, text, html) => expect(render(text)).toBeHtml(html));

  it("the argument overrides the option, for one call", () => {
    const page = `${CALL}{{ markdown("a.md", jinjaInCode=true) }}${CALL}`;
    expect(render("`{{ x }}`", undefined, page).replace(/<.*?>/g, "")).toBe("{{ x }}\nv\n{{ x }}\n");
  });

  it("the option holds in the tag, and not in the HTML around it", () => {
    const page =
      "`{{ x }}`\n    {% markdown %}\n    `{{ x }}` {{ x }}\n\n    ```\n    {#\n    ```\n    {% endmarkdown %}`{{ x }}`";
    expect(render("", undefined, page)).toBe(
      "`v`\n    <p><code>{{ x }}</code> v</p>\n<pre><code>{#\n</code></pre>\n`v`",
    );
  });

  it("code in the writers' syntax is left as written, and the text around it is not", () => {
    const text = "!!! note\n    {{ x }} $a^{{b}}$\n\n    ```\n    {{ dir }}\n    ```\n\n$$\n{{c}}\n$$";
    const html = render(text, { jinjaInCode: false, admonitions: true, math: true });
    expect(html.replace(/<.*?>|\s/g, "")).toBe("Notevab{{dir}}c");
  });

  it.each([
    ["## Prices {#prices .wide}\n\nb {# note #}c", "<h2>Prices {#prices .wide}</h2>\n<p>b c</p>\n"],
    ["${#a} b {# note #}c", "<p>${#a} b c</p>\n"],
    ["a {#b} {# note #}c", "<p>a {#b} c</p>\n"],
    ["a {#note#}{#{{ x }}#}{#if} b #}{# c }\n #}{#- d -#}{#e\nf} #}c", "<p>a c</p>\n"],
  ])("only real comments are removed from %j", (text, html) => {
    for (const options of [{}, { jinjaInCode: false }]) expect(render(text, options)).toBeHtml(html);
  });

  it("a heading's id starts no comment under headingIds", () => {
    const text = "## Setup {#one}\n\n## Use {#{{ x }}}\n\n{# gone #}";
    const html = '<h2 id="one">Setup</h2>\n<h2 id="v">Use</h2>\n';
    expect(render(text, { headingIds: true })).toBeHtml(html);
    expect(render("", { headingIds: true }, `{% markdown %}\n${text}{% endmarkdown %}`)).toBeHtml(html);
  });
});

describe("by default", () => {
  function warningsOf(files, data, markdown) {
    const warnings = [];
    environment(files, markdown).render("page.html", data, { onWarning: (warning) => warnings.push(warning) });
    return warnings;
  }

  it.each([
    ["```\na {# b #}\n```", 2, 3, /"\{#" in code starts a Jinja comment.*jinjaInCode/],
    ["```\n{% for a in items %}{{ a }}{% endfor %}\n```", 2, 1, /"items" is undefined/],
  ])("text lost in %j gets one warning", (text, line, column, message) => {
    expect(warningsOf({ "page.html": CALL + CALL, "a.md": text })).toEqual([
      { message: expect.stringMatching(message), template: "a.md", line, column },
    ]);
  });

  it("so does text lost in the tag", () => {
    const page = "<div>\n    {% markdown %}\n    `{# user #}`\n    {% endmarkdown %}";
    expect(warningsOf({ "page.html": page })).toMatchObject([{ template: "page.html", line: 3, column: 6 }]);
  });

  it.each([
    "`{{ x }}`",
    SHELL,
    "{{ user }} {# a #} `b`",
    "{% set user = 1 %}`{{ user }}`",
    '`{{ user|default("a") }}` `{{ "{#" }}` `{{ 1 }}`',
    "{% raw %}`{{ user }} {#`{% endraw %}",
    "`{% raw %}{{ user }}{% endraw %}`",
  ])("%j loses nothing", (text) => expect(warningsOf({ "page.html": CALL, "a.md": text }, { x: 1 })).toEqual([]));

  it("nor does any text under jinjaInCode: false", () => {
    expect(warningsOf({ "page.html": CALL, "a.md": SHELL }, {}, { jinjaInCode: false })).toEqual([]);
  });

  it.each(["${{ TOKEN }}", "{{ user|upper }}", "{{ 1 + }}", "${{ github.sha }}", "{{ a|nope }}", "{% nope %}"])(
    "an error in a fence with %s names the option",
    (code) => {
      const render = (text) => () => environment({ "page.html": CALL, "a.md": text }).render("page.html");
      expect(render(`a\n\n\`\`\`\n${code}\n\`\`\``)).toThrow(/a\.md:4.*jinjaInCode/s);
    },
  );

  it("a name that is undefined is no error in code that is not reached", () => {
    expect(environment({ "page.html": CALL, "a.md": "a{% if b %}`{{ b }}`{% endif %}" }).render("page.html")).toBe(
      "<p>a</p>\n",
    );
  });

  it("an error of the render outside code does not", () => {
    const env = environment({ "page.html": CALL, "a.md": "`a` {{ b.c }}" });
    expect(() => env.render("page.html")).toThrow(/^(?!.*jinjaInCode)a\.md:1/s);
  });
});

it("precompiled templates follow the option and the argument", () => {
  const project = scratchProject();
  const files = {
    "page.html": `${CALL}{{ markdown("a.md", jinjaInCode=true) }}{{ markdown("b.md", jinjaInCode=false) }}`,
    "a.md": "`{{ 1 }}`",
    "b.md": '`{#` {% include "c.html" %}',
    "c.html": "c",
  };
  writeFileSync(
    join(project, "app.mjs"),
    `import { writeFileSync } from "node:fs";
    import * as burin from "burin";
    import { Environment } from "burin/runtime";
    const loader = new burin.DictLoader(${JSON.stringify(files)});
    writeFileSync("t.mjs", burin.precompile(new burin.Environment({ loader, markdown: { jinjaInCode: false } })));
    console.log(new Environment({ templates: (await import("./t.mjs")).default }).render("page.html"));`,
  );
  expect(run(["app.mjs"], project).replace(/<.*?>/g, "")).toBe("{{ 1 }}\n1\n{# c\n\n");
});
