// The options that writers turn on. Each gives the same HTML under both parsers, with plugins and without.
import hljs from "highlight.js";
import { codeToHtml } from "shiki";
import { describe, expect, it, vi } from "vitest";
import { Environment } from "../../src/index.js";
import { languageFile } from "../../src/markdown/features/language-names.js";
import { PROJECT, run } from "./support.js";

const FILTER = "{{ text|markdown }}";
const fence = (info, code) => `\`\`\`${info}\n${code}\n\`\`\``;

describe.each([
  ["Sätteri", {}],
  ["remark", { parser: "remark" }],
  ["a plugin", { rehypePlugins: [() => {}] }],
])("with %s", (_, base) => {
  const environment = (options) => new Environment({ output: "text", markdown: { ...base, ...options } });
  const convert = (text, options) => environment(options).renderString(FILTER, { text });

  it("each is off by default", () => {
    expect(convert(`# a {#b}\n> [!NOTE]\n> "c"\n${fence("js", "1")}`)).toBeHtml(
      '<h1>a {#b}</h1>\n<blockquote>\n<p>[!NOTE]\n&quot;c&quot;</p>\n</blockquote>\n<pre><code class="language-js">1\n</code></pre>\n',
    );
  });

  it.each([
    ["# Hello, *World*!", ["hello-world"]],
    ["# A\n# A\n> ## A", ["a", "a-1", "a-2"]],
    ["# `a.b()` & [c](/d) <i>e</i>", ["ab--c-e"]],
    ["Größe 日本\n===", ["größe-日本"]],
    ["# Setup\n## Install {#setup}", ["setup-1", "setup"]],
    ['# a -- "b"', ["a----b"]],
    ["# `{#a}`", ["a"]],
  ])("headingIds names %j", (text, ids) => {
    const html = convert(text, { headingIds: true, smartPunctuation: true });
    expect(Array.from(html.matchAll(/<h\d id="(.*?)"/g), (match) => match[1])).toEqual(ids);
  });

  it("a written id is taken out of the heading, and stays inside its attribute", () => {
    expect(convert('## Setup {#a"b}', { headingIds: true })).toBeHtml('<h2 id="a&quot;b">Setup</h2>\n');
  });

  it.each(["Note", "Tip", "Important", "Warning", "Caution"])("alerts has GitHub's markup for %s", (title) => {
    expect(convert(`> [!${title.toUpperCase()}]\n> *a*`, { alerts: true })).toBeHtml(
      `<div class="markdown-alert markdown-alert-${title.toLowerCase()}">\n<p class="markdown-alert-title">${title}</p>\n<p><em>a</em></p>\n</div>\n`,
    );
  });

  it.each(["> [!NOTE]", "> [!NOTE] a", "> [!OTHER]\n> a", "> a\n> [!NOTE]\n> b"])(
    "alerts leaves %j a quote",
    (text) => {
      expect(convert(text, { alerts: true })).toBeHtml(convert(text));
    },
  );

  it.each([
    [`"a 'b'" it's the '90s`, "“a ‘b’” it’s the ’90s"],
    ["a -- b --- c...", "a – b — c…"],
    ['"*a*" "`b--c`"', "“<em>a</em>” “<code>b--c</code>”"],
    ["https://a.b/c--d <kbd>--e</kbd>", '<a href="https://a.b/c--d">https://a.b/c--d</a> <kbd>--e</kbd>'],
  ])("smartPunctuation sets %j", (text, html) => {
    expect(convert(text, { smartPunctuation: true })).toBeHtml(`<p>${html}</p>\n`);
  });

  it("highlight: true uses highlight.js, under any name of a language", () => {
    expect(convert(fence("JS title=a", "let a = '<'"), { highlight: true })).toBeHtml(
      `<pre><code class="hljs language-JS"><span class="hljs-keyword">let</span> a = <span class="hljs-string">&#x27;&lt;&#x27;</span>\n</code></pre>\n`,
    );
  });

  it.each(["", "nope", "../core", "constructor"])("highlight leaves the language %j plain", async (language) => {
    const text = fence(language, "<a>");
    expect(convert(text, { highlight: true })).toBeHtml(convert(text));
    const env = environment({ highlight: (code, lang) => codeToHtml(code, { lang, theme: "nord" }) });
    if (language !== "constructor") expect(await env.renderStringAsync(FILTER, { text })).toBeHtml(convert(text));
  });

  it("a highlight function gets the code, the language and the rest of the line, once for a cached text", () => {
    const highlight = vi.fn(() => "<b>a</b>");
    const env = environment({ highlight });
    for (const _round of [1, 2]) {
      expect(env.renderString(FILTER, { text: fence("js {1} x", "<a>") })).toBeHtml(
        '<pre><code class="language-js"><b>a</b>\n</code></pre>\n',
      );
    }
    expect(highlight.mock.calls).toEqual([["<a>", "js", "{1} x"]]);
  });

  it("Shiki's element takes the place of the fence, in an async render", async () => {
    const highlight = (code, lang) => codeToHtml(code, { lang, theme: "nord" });
    const html = await environment({ highlight }).renderStringAsync(FILTER, { text: `a\n${fence("json", "[1]")}` });
    expect(html).toBeHtml(`<p>a</p>\n${await highlight("[1]", "json")}\n`);
  });
});

it("toc nests headings by level, as plain text", () => {
  const env = new Environment({ autoescape: true, markdown: { headingIds: true } });
  const text = "## A & *b*\n#### C[^1]\n### D\n# E\n```\n# no\n```\n\n[^1]: f";
  const leaf = (id, text, level) => ({ id, text, level, children: [] });
  expect(JSON.parse(env.renderString("{{ text|markdown|toc|tojson }}", { text }))).toEqual([
    { ...leaf("a--b", "A & b", 2), children: [leaf("c", "C", 4), leaf("d", "D", 3)] },
    leaf("e", "E", 1),
  ]);
});

it("every name that highlight.js has for a language leads to its file", () => {
  for (const file of hljs.listLanguages()) {
    for (const name of [file, ...(hljs.getLanguage(file).aliases ?? [])]) {
      expect(hljs.getLanguage(languageFile(name.toLowerCase())), name).toBe(hljs.getLanguage(name));
      expect(hljs.listLanguages(), name).toContain(languageFile(name.toLowerCase()));
    }
  }
});

it("highlight: true loads only the languages that it meets", () => {
  const script = `import { createRequire } from "node:module";
    import { Environment } from "burin";
    new Environment({ markdown: { highlight: true } }).renderString("{{ '~~~py\\n1\\n~~~'|markdown }}");
    const loaded = Object.keys(createRequire(import.meta.url).cache).filter((path) => path.includes("languages"));
    console.log(loaded.map((path) => path.split(/[\\\\/]/).pop()).join());`;
  expect(run(["--input-type=module", "-e", script], PROJECT)).toBe("python.js\n");
});
