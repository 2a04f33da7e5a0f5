// What a template prints into Markdown stays where it was printed.
import { describe, expect, it } from "vitest";
import { DictLoader, Environment } from "../../src/index.js";
import "./support.js";

const CARD = "<div>\n  <b>a</b>\n\n  <i>\nb</i>\n</div>";
const SVG = '<svg\n    width="1">\n  <style>*{a:b}*{c:d}</style>\n\n  <path/>\n</svg>';
const MACROS = `{% macro card() %}\n${CARD}\n{% endmacro %}
{%- macro note() %}<aside>\n\n{{ caller() }}\n\n</aside>{% endmacro %}
{%- macro nested() %}<div>\n  <div>\n  {{ caller() }}\n  </div>\n</div>{% endmacro %}
{%- macro cells() %}a | b{% endmacro %}`;
const tight = (html) => html.replace(/\s*\n\s*/g, "");

describe.each(["page.html", "page.txt"])("under %s", (page) => {
  const render = (text, data) => {
    const loader = new DictLoader({
      [page]: '{{ markdown("a.md") }}',
      "a.md": MACROS + text,
      "a.svg": SVG,
      "b.md": "- b\n\nc",
    });
    return new Environment({ loader }).render(page, data);
  };

  it.each([
    ["- {{ card() }}\n- c", `<ul><li>${CARD}</li><li>c</li></ul>`],
    ["1. c {{ card() }} d\n2. e", `<ol><li>c  ${CARD}  d</li><li>e</li></ol>`],
    ["> {{ card() }}\n\nc", `<blockquote>${CARD}</blockquote><p>c</p>`],
    ['c\n\n{% include "a.svg" %}\n\nd', `<p>c</p>${SVG}<p>d</p>`],
    ['c {% include "a.svg" %} *d*', `<p>c ${SVG} <em>d</em></p>`],
    ["> {% call note() %}*c*{% endcall %}", "<blockquote><aside><p><em>c</em></p></aside></blockquote>"],
    ['> {% include "b.md" %}\n\nd', "<blockquote><ul><li>b</li></ul><p>c</p></blockquote><p>d</p>"],
    ["{% call nested() %}\n- c\n{% endcall %}", "<div><div><ul><li>c</li></ul></div></div>"],
  ])("the HTML in %j stays whole", (text, html) => expect(tight(render(text))).toBeHtml(tight(html)));

  const cellsOf = (row, x) =>
    Array.from(render(`| h | i |\n|-|-|\n${row}`, { x }).matchAll(/<td>(.*?)<\/td>/gs), (m) => m[1]);

  it.each([
    ["| {{ x }} | z |", "*a* | b", ["<em>a</em> | b", "z"]],
    ["{{ x.upper() }} | z", "a\n\nb\\", ["A\n\nB\\", "z"]],
    ["| `{{ x }}` | z |", "a|b\\|c", ["<code>a|b|c</code>", "z"]],
    ["| {% if x %}{{ x }}{% endif %} | z |", "a|b", ["a|b", "z"]],
    ["| <{{ x }}> | z |", "https://a.example/|", ['<a href="https://a.example/%7C">https://a.example/|</a>', "z"]],
    ["| {{ card() }} | z |", "", [CARD, "z"]],
  ])("in %j the value %j can't end its cell", (row, x, cells) => expect(cellsOf(row, x)).toEqual(cells));

  it.each([
    ['| {{ x|join(" | ") }} |', ["a", "b"]],
    ["| {{ x|safe }} |", "a | b"],
    ["| {{ cells() }} |", ""],
    ["{{ x }}", "| a | b |"],
  ])("%j prints several cells, as its author means it to", (row, x) => expect(cellsOf(row, x)).toEqual(["a", "b"]));
});

it("a Markdown file that an included one includes stays in both their containers", () => {
  const files = { "a.md": '> {% include "b.md" %}\n\ne', "b.md": '- {% include "c.md" %}\n\nb', "c.md": "c\n\n    d" };
  expect(tight(new Environment({ loader: new DictLoader(files) }).renderString('{{ markdown("a.md") }}'))).toBeHtml(
    "<blockquote><ul><li><p>c</p><pre><code>d</code></pre></li></ul><p>b</p></blockquote><p>e</p>",
  );
});
