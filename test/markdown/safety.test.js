import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { describe, expect, it } from "vitest";
import { MarkdownConverter } from "../../src/markdown/converter.js";
import { contentMarkdownOptions } from "../../src/markdown/options.js";
import { NO_TAG, protect } from "../../src/markdown/protect.js";
import { escapeText } from "../../src/runtime/values/markup.js";
import { markdown } from "./arbitrary.js";
import { respelled } from "./support.js";

// As lax as markdown-it can be made, so that the safety is Burin's own.
const lax = Object.assign(new MarkdownIt({ html: true, xhtmlOut: true }), { validateLink: () => true });
const FEATURES = contentMarkdownOptions({ headingIds: false, highlight: false });
const CONVERTERS = [
  ["by default", new MarkdownConverter()],
  ["with a plugin", new MarkdownConverter({ rehypePlugins: [() => {}] })],
  ["with the features of a content site", new MarkdownConverter(FEATURES)],
  ["with those features and remark", new MarkdownConverter({ ...FEATURES, parser: "remark" })],
  ["with toHtml", new MarkdownConverter({ toHtml: (text) => lax.render(text) })],
];
const OWN_TAG =
  /<\/?(?:a|abbr|blockquote|br|code|d[dlt]|del|details|div|fig\w+|kbd|label|m\w+|nav|span|summary|em|h\d|hr|img|input|li|ol|p|pre|s|section|strong|sup|t(?:able|body|d|h|head|r)|ul)(?: [a-z-]+(?:="[^"<>]*")?)*(?: \/)?>/g;
const printed = (value) => protect(escapeText(value));

describe.each(CONVERTERS)("%s", (_, converter) => {
  const VALUE = `<b a="1">&lt;'&`;
  const SHOWN = "&lt;b a=&quot;1&quot;&gt;&amp;lt;&#39;&amp;";
  const convert = (text, kind = "trusted") => converter.convert(text, kind);

  it.each([
    ["text", "a % b", "<p>a % b</p>"],
    ["a heading", "# %", "<h1>%</h1>"],
    ["a code span", "`%`", "<p><code>%</code></p>"],
    ["a fence", "```\n%\n```", "<pre><code>%\n</code></pre>"],
    ["indented code", "    %", "<pre><code>%\n</code></pre>"],
    ["a label and a title", '[%](/a "%")', '<p><a href="/a" title="%">%</a></p>'],
    ["a definition", "[a]\n\n[a]: /a '%'", '<p><a href="/a" title="%">a</a></p>'],
    ["a table", "| % |\n|---|", "<table>\n<thead>\n<tr>\n<th>%</th>\n</tr>\n</thead>\n</table>"],
    ["an HTML block", '<div title="%">%</div>', '<div title="%">%</div>'],
    ["inline HTML", "a <i title='%'>%</i>", "<p>a <i title='%'>%</i></p>"],
    ["after a backslash", "\\%", "<p>%</p>"],
    ["after a backslash in code", "`\\%`", "<p><code>\\%</code></p>"],
  ])("a value is escaped once in %s", (_, source, html) => {
    const [before, after] = [source, html].map((text) => text.split("%"));
    expect(convert(before.join(printed(VALUE)))).toBeHtml(`${after.join(SHOWN)}\n`);
  });

  it("a value is escaped once in URLs", () => {
    const url = printed("https://a.example/?b=1&c=2");
    const href = "https://a.example/?b=1&amp;c=2";
    expect(convert(`[a](${url})`)).toBeHtml(`<p><a href="${href}">a</a></p>\n`);
    expect(convert(`<${url}>`)).toBeHtml(`<p><a href="${href}">${href}</a></p>\n`);
  });

  it.each([
    ["<%>", "img src=a onerror=b", "<p>&lt;img src=a onerror=b&gt;</p>"],
    ["a </%>", "div", "<p>a &lt;/div&gt;</p>"],
    ["<%", "script a", "<p>&lt;script a</p>"],
    ["`<%>`", "b", "<p><code>&lt;b&gt;</code></p>"],
    ["<%>", "https://a.example", '<p><a href="https://a.example">https://a.example</a></p>'],
    ["<%>", "a@b.example", '<p><a href="mailto:a@b.example">a@b.example</a></p>'],
    ["[a](<%>)", "b c", '<p><a href="b%20c">a</a></p>'],
    ["[a](<%>)", "javascript:b c", '<p><a href="">a</a></p>'],
    ["[a](<%>)", "b\nc", "<p>[a](&lt;b\nc&gt;)</p>"],
    ["<div><%></div>", "b", "<div>&lt;b></div>"],
    ["<div><%></div>", "ab:c/onclick=d", "<div>&lt;ab:c/onclick=d&gt;</div>"],
  ])("in %s the value %j makes a link or text, and no tag", (source, value, html) => {
    expect(convert(source.replace("%", NO_TAG + printed(value)))).toBeHtml(`${html}\n`);
  });

  it("the character that keeps a value from naming a tag can't hide a scheme", () => {
    expect(convert(`[a](java${NO_TAG}script:b)`, "untrusted")).toBeHtml('<p><a href="">a</a></p>\n');
  });

  it.each(["%", "`%`", "<div>%</div>"])("a value that spells a protected entity is text in %s", (source) => {
    expect(convert(source.replace("%", () => printed("&#0000060;")))).toContain(">&amp;#0000060;</");
  });

  it("a value's quotes can't end the author's attribute", () => {
    expect(converter.convert(`<div a="${printed('"')}" b='${printed("'")}'>`, "trusted")).toBeHtml(
      `<div a="&#34;" b='&#39;'>\n`,
    );
  });

  it("a value's Markdown is active, and the author's entities in code stay as written", () => {
    expect(convert(`${printed("*a*")} \`&lt;${printed("<")}\``)).toBeHtml(
      "<p><em>a</em> <code>&amp;lt;&lt;</code></p>\n",
    );
  });

  it.each([
    ["<script>a</script>", "<p>&lt;script&gt;a&lt;/script&gt;</p>"],
    ["<div>\n*a*\n</div>", "<p>&lt;div&gt;\n<em>a</em>\n&lt;/div&gt;</p>"],
    ["<!-- a --> <?b?>", "<p>&lt;!-- a --&gt; &lt;?b?&gt;</p>"],
    ["> a & b < c", "<blockquote>\n<p>a &amp; b &lt; c</p>\n</blockquote>"],
    ['[a](/b "<c>")', '<p><a href="/b" title="&lt;c&gt;">a</a></p>'],
    ["<https://a.example/>", '<p><a href="https://a.example/">https://a.example/</a></p>'],
    ["<a@b.example>", '<p><a href="mailto:a@b.example">a@b.example</a></p>'],
    [
      "`<b>&`\n\n```\n<i>&amp;\n```",
      "<p><code>&lt;b&gt;&amp;</code></p>\n<pre><code>&lt;i&gt;&amp;amp;\n</code></pre>",
    ],
    ["\\<b>", "<p>&lt;b&gt;</p>"],
  ])("untrusted text %j is Markdown without HTML", (text, html) => {
    expect(convert(text, "untrusted")).toBeHtml(`${html}\n`);
  });

  it("no untrusted text or printed value makes a tag of its own", () => {
    const property = fc.property(markdown, (text) => {
      for (const html of [converter.convert(text, "untrusted"), converter.convert(printed(text), "trusted")]) {
        expect(respelled(html).replace(OWN_TAG, "")).not.toMatch(/[<>]/);
      }
    });
    fc.assert(property, { seed: 11, numRuns: 300 });
  });

  it.each([
    "javascript:alert(1)",
    "JaVaScRiPt:alert(1)",
    "java&#115;cript&colon;alert(1)",
    "javascript\\:alert(1)",
    "vbscript:a",
    "data:text/html,a",
    "data:image/svg+xml;base64,AA",
    "DATA:image/pngx,a",
  ])("no link gets the URL %s", (url) => {
    for (const kind of ["trusted", "untrusted"]) {
      expect(convert(`[a](${url}) ![b](${url}) [c]\n\n[c]: ${url}`, kind)).toBeHtml(
        '<p><a href="">a</a> <img src="" alt="b" /> <a href="">c</a></p>\n',
      );
    }
  });

  it("nor does an autolink, while raster images and the author's own tags stay", () => {
    expect(convert("<javascript:a>")).toBeHtml('<p><a href="">javascript:a</a></p>\n');
    expect(convert("![a](data:image/png;base64,AA)")).toBeHtml(
      '<p><img src="data:image/png;base64,AA" alt="a" /></p>\n',
    );
    expect(convert('<a href="javascript:a">b</a>')).toBeHtml('<p><a href="javascript:a">b</a></p>\n');
  });
});

describe.each(CONVERTERS.slice(0, -1))("%s, without toHtml", (_, converter) => {
  it("a scheme is seen through spaces and control characters", () => {
    for (const url of ["< javascript:a>", "java&Tab;script:a", "&#1;javascript:a"]) {
      expect(converter.convert(`[a](${url})`, "untrusted")).toBeHtml('<p><a href="">a</a></p>\n');
    }
  });

  it("a value is escaped once in a footnote's name", () => {
    const note = `[^${printed("a&b")}]`;
    expect(converter.convert(`c${note}\n\n${note}: d`, "trusted")).toContain('<li id="user-content-fn-a&amp;b">');
  });

  it("a value's closing quote is not part of a bare link", () => {
    expect(converter.convert(printed('"https://a.example/b."'), "trusted")).toBeHtml(
      '<p>&quot;<a href="https://a.example/b">https://a.example/b</a>.&quot;</p>\n',
    );
  });

  it("a blank line in a value can't leave the author's attribute open", () => {
    const html = converter.convert(`<div title="${printed("a\n\n[b](onclick=c)")}">`, "trusted");
    expect(html).toBeHtml('<div title="a">\n<p><a href="onclick=c">b</a>&quot;&gt;</p>\n');
  });

  it.each([
    ['<div x-show="a < b" title="c', '">'],
    ["<div>\n<!-- <a b=' --><i title='<b>", "'>"],
    ["<div><script>a <b && (c = '\"')</script>", ""],
    ['<div title="a">b="', ""],
  ])("an HTML block that ends as %j is closed by %j", (text, ending) => {
    expect(converter.convert(`${text}\n\n`, "trusted")).toBe(`${text}${ending}\n`);
  });
});

it("a converter that knows nothing of HTML still makes no tag or script link from untrusted text", () => {
  const toHtml = (text) => text.replace(/\[(.*?)\]\((.*?)\)/g, "<a href='$2'>$1</a>");
  expect(
    new MarkdownConverter({ toHtml }).convert("<b> <ab:c/onclick=d> [e](java&#115cript&colon;f)", "untrusted"),
  ).toBe('&lt;b> &lt;ab:c/onclick=d&gt; <a href="">e</a>\n');
});
