// What each place in a page does with a value.
import { describe, expect, test } from "vitest";
import { Environment, i18n, Markup } from "../../src/index.js";
import { precompiled } from "../precompiled/support.js";
import { environment, thrownBy } from "../support/render.js";
import { attributeOf, ENVIRONMENTS } from "./support.js";

const DEAD = "about:invalid#blocked";
const js = "javascript:f()";

/** The template, where `@` stands for `{{ v }}`, a value, and what is printed for it. */
const GUARDED = [
  ['<a href="@">', js, DEAD],
  ['<a href="@">', " \tJAVA\nscript:f()", DEAD],
  ['<a href="@">', `\r${js}`, DEAD],
  ['<a href="@">', "data:text/html,x", DEAD],
  ['<a href="@">', new URL(js), DEAD],
  ['<a href="@:f()">', "javascript", DEAD],
  ['<a href="java@">', "script:f()", DEAD],
  ['<a href="{% if no %}/x/{% endif %}@">', js, DEAD],
  ['<a href="{{ "" | safe }}@">', js, DEAD],
  ['<a href="{{ "" }}@">', js, DEAD],
  ['<a href="@{% if no %}{{ more }}{% endif %}">', "javascript:;", DEAD],
  ['<object data="@">', js, DEAD],
  ['<script src="@"></script>', "data:image/png,f()", DEAD],
  ['<iframe src="@">', "data:image/svg+xml,x", DEAD],
  ['<meta http-equiv="refresh" content="0; url=@">', js, DEAD],
  ['<svg><set attributeName="href" to="@">', js, DEAD],
  ['<a {{ "HREF" | lower }}="@">', js, DEAD],
  ["<p class=@>", "a onclick=f()", "a&#32;onclick=f()"],
  ['<p class=@ id="a">', "", '""'],
  ["<b onclick=\"go('@')\">", "');f();('", "\\u0027);f();(\\u0027"],
  ["<b x-data=\"{ a: '@' }\">", "'", "\\u0027"],
  ['<b hx-vals=\'{"a": "@"}\'>', '"', "\\u0022"],
  ["<a href=\"javascript:go('@')\">", "%27", "%2527"],
  ['<script>s = "@"</script>', "a\n<b>", "a\\n&lt;b&gt;"],
  ["<script>s = `@`</script>", "`$" + "{f()}", "\\u0060$\\u007bf()}"],
  ['<script>s = "<@>"</script>', "/script", "\\u002fscript"],
  ['<script type="application/json">"@"</script>', "\t", "\\u0009"],
  ["<script>// @\n</script>", "\nf()", "\\nf()"],
  ["<script>/* @ */</script>", "*/f()", "* /f()"],
  ["<script>r = /@/</script>", "/;f", "\\u002f\\u003bf"],
  ['<p style="color: @">', "red;top:0", "red\\00003btop\\00003a0"],
  ["<style>a { top: @ }</style>", "0}", "0\\00007d"],
  ['<p style="background: url(@)">', "a)", "a\\000029"],
  ['<iframe srcdoc="@">', "<b>", "&amp;lt;b&amp;gt;"],
  ["<!-- <b a=@> -->", "--", "-&#45;"],
];

/** The template and values that it prints as any other text. */
const HARMLESS = [
  [
    '<a href="@">',
    "/a?b=1&c",
    "https://a.b/c",
    "mailto:a@b",
    "tel:1",
    "app://x",
    "javascript",
    "data",
    "a/javascript:b",
    "",
  ],
  ['<a href="@">', "javascript:void(0)", "javascript:history.back()", "metadata:x"],
  ['<a href="/@">', js],
  ['<a href="{{ "/wiki/" | lower }}@">', "JavaScript: a history"],
  ['<a href="@://a.b">', "https"],
  ['<a href="data:text/csv,@">', "a,b"],
  ['<img src="@"><video poster="@">', "data:image/svg+xml;base64,AA==", "data:application/octet-stream,x"],
  ['<link rel="icon" href="@">', "data:image/png,x"],
  ['<p title="@" data-href="@" once="@">@</p>', js, "a 'b' <c>"],
  ["<input @>", "checked", "required autofocus", "data-a=b", "aria-hidden=true", ""],
  ["<h@>", 2, " hidden"],
  ["<@>", "textarea", "ann@example.com", "O'Hara"],
  ['<p data-@="a">', "b-c"],
  ["<script>n = @</script>", 1, -2.5, 1e-7, "name_1", "app.init", true, [1, 2], "1, 2", ""],
  ['<b onclick="go(@)">', 1, "'a b'", '{"a": [1]}'],
  ["<b onclick=\"go('@')\">", 'a "b" & c', "50%"],
  ['<script>s = "@"</script>', "it's <b>\t$ {a}"],
  ["<script>s = `@`</script>", "a\nb$"],
  ["<script>r = /@/; a = b / 2 + '@'</script>", "^[a/]+$"],
  ['<script type="text/x-template">@</script><textarea><a href="@"></textarea>', js],
  ['<b @click="@">', "open = !open"],
  ['<p style="font: @">', "1em 'Open Sans'", "rgb(1, 2, 3);", "url(data:image/png;base64,AA==)", "#fff"],
  ['<p style="@">', "top: 0; left: 50%"],
  ["<style>@</style>", "a { top: 0 } /* b */"],
  ['<iframe srcdoc="@">', "Tom & Jerry's"],
  ["<!-- @ --> a < @ <3 @ <</ @", "a -- b-"],
  ['i<n; go("@")', "Hello, world!"],
];

const REFUSED = [
  ["<script>n = @</script>", "f()", "a;b", "a b", "a=1", "a.b()", "`", "[1", "1]", "a[b]", "new Image"],
  ['<script type="module">n = {{ v | e }}</script>', "f()"],
  ["{% set n = v | e %}<script>n = {{ n | trim }}</script>", "f()"],
  ['<b onclick="@">', "f()", "'a'+f()"],
  ["{% macro m(x) %}n = {{ x }}{% endmacro %}<script>{{ m(v) }}</script>", "f()"],
  ["{% macro m() %}<script>{{ caller() }}</script>{% endmacro %}{% call m() %}n = @{% endcall %}", "f()"],
  ["{% set code %}n = @{% endset %}<script>{{ code }}</script>", "f()"],
  ["<input @>", "onclick=f()", "class=a", "data-a=b()", '"', "a/b"],
  ["<input {{ v | e }}>", "class=a"],
  ['<input @="a">', "a b", "", "a=b"],
  ['<b {{ "onclick" | lower }}="@">', "f()"],
  ["<h@>", "1 hidden", "1/a"],
  ["<@>", "script", "STYLE", "!--"],
];

const sourceOf = (place) => place.replace(/@(?!click)/g, "{{ v }}");
const each = (table) => table.flatMap(([place, ...values]) => values.map((v) => [place, v]));

describe.each(ENVIRONMENTS)("%s", (_, env) => {
  const printedAs = (place, html) => env.renderString(sourceOf(place), { v: new Markup(html) });

  test.each(GUARDED)("%s changes %j", async (place, v, printed) => {
    const expected = printedAs(place, printed);
    expect(env.renderString(sourceOf(place), { v })).toBe(expected);
    expect(await env.renderStringAsync(sourceOf(place), { v: Promise.resolve(v) })).toBe(expected);
  });

  test.each(each(HARMLESS))("%s keeps %j", (place, v) => {
    expect(env.renderString(sourceOf(place), { v })).toBe(printedAs(place, env.renderString("{{ v }}", { v })));
  });

  test.each(each(REFUSED))("%s refuses %j", (place, v) => {
    expect(thrownBy(() => env.renderString(sourceOf(place), { v })).reason).toContain("cannot be printed");
  });

  test("a value that the author has escaped for a string is not escaped twice, and still cannot leave it", () => {
    const source = `<b onclick="go('{{ v | replace("'", "\\\\'") }}')">`;
    const read = (v) => new Function("go", `return ${attributeOf(env.renderString(source, { v }), "onclick")}`)(String);
    expect(["it's", "\\');f();('", "a\\", "\\\n"].map(read)).toEqual(["it's", "\\');f();('", "a\\", "\\\n"]);
  });

  test("an error points to the value and to tojson", () => {
    const error = thrownBy(() => env.renderString("<script>\nn = {{ v }}</script>", { v: "f()" }));
    expect(error).toMatchObject({ line: 2, column: 8, hint: expect.stringContaining("|tojson") });
  });

  test.each([
    '<a href="{{ v | e }}">',
    '{% macro m(x) %}{{ x }}{% endmacro %}<a href="{{ m(v) }}">',
    '{% set u %}{{ v }}{% endset %}<a href="{{ u }}">',
    '{% macro m(x) %}href="{{ x }}"{% endmacro %}{% set other = m %}<a {{ other(v) }}>',
    '<a href="{% for c in v | list %}{{ c }}{% endfor %}">',
  ])("%s has no script URL", (source) => {
    expect(new URL(attributeOf(env.renderString(source, { v: js }), "href")).protocol).toMatch(/about:$/);
  });

  test.each([
    '<p a="{{ d | tojson }}">',
    "<p a='{{ d | tojson }}'>",
    "<p a={{ d | tojson }}>",
    '<p a="{{ d | tojson | safe }}">',
    '<p a="{{ d | tojson | forceescape }}">',
    '{% set json = d | tojson %}{% for i in [1, 2] %}<p a="{{ json }}">{% endfor %}',
  ])("%s holds JSON", (source) => {
    const d = { "a b": ["\"'<&>\\"] };
    // A loop runs in another way from its second render on.
    for (const _ of [1, 2]) expect(JSON.parse(attributeOf(env.renderString(source, { d }), "a"))).toEqual(d);
  });

  test.each(["{{ d | tojson }}", "JSON.parse('{{ d | tojson }}')", 'JSON.parse("{{ d | tojson }}")'])(
    "a script reads %s",
    (code) => {
      const d = { a: "\"'<é\\\n" };
      const script = env.renderString(`<script>${code}</script>`, { d }).slice(8, -9);
      expect(new Function(`return ${script}`)()).toEqual(d);
    },
  );

  test("what the author wrote or marked as safe is trusted", () => {
    const macro = '{% macro a(u, code) %}<a href="{{ u }}" onclick="{{ code }}">{% endmacro %}';
    const link = '<a href="javascript:f()" onclick="g()">';
    expect(env.renderString(`${macro}{{ a("javascript:f()", "g()") }}`)).toBe(link);
    expect(env.renderString(`${macro}{{ a(u | safe, code | safe) }}`, { u: js, code: "g()" })).toBe(link);
    expect(env.renderString(`${macro}{{ a(u, "g()") }}`, { u: js })).toBe(link.replace(js, DEAD));
  });
});

describe("in Jinja", () => {
  const env = new Environment();
  const v = "<img src=x>";

  test("a backslash stays in its string", () => {
    expect(env.renderString('<script>"{{ v }}"</script>', { v: "a\\" })).toBe('<script>"a\\u005c"</script>');
  });

  test("a separator that is marked as safe may close a string", () => {
    expect(env.renderString(`<script>['{{ v|join("','"|safe) }}']`, { v: ["a\n", "b"] })).toBe("<script>['a\\n','b']");
  });

  test("JSON that is joined stays in its attribute", () => {
    const html = env.renderString(`<p a="[{{ v|map('tojson')|join(',') }}]">`, { v: ["a b", 1] });
    expect(JSON.parse(attributeOf(html, "a"))).toEqual(["a b", 1]);
  });

  test.each([true, false])("a message and a format of markup check their URLs (new style: %s)", (newstyle) => {
    const render = (source, v) => new Environment({ extensions: [i18n({ newstyle })] }).renderString(source, { v });
    for (const source of [
      '{% trans %}<a href="{{ v }}">{{ v }}{% endtrans %}',
      `{{ '<a href="%s">%s'|safe|format(v, v) }}`,
      `{{ ('<a href="{0}">{0}'|safe).format(v) }}`,
    ]) {
      expect(render(source, js)).toBe(`<a href="${DEAD}">${js}`);
      expect(render(source, "tel:1")).toBe('<a href="tel:1">tel:1');
    }
    expect(render('<script>"{% trans %}a {{ v }}{% endtrans %}"', "\\")).toBe('<script>"a \\u005c"');
  });

  test("xmlattr treats each value as its attribute needs", () => {
    const render = (d) => env.renderString("<img{{ d|xmlattr }}>", { d });
    expect(render({ HREF: js, title: js, src: "data:image/png,x" })).toBe(
      `<img HREF="${DEAD}" title="${js}" src="data:image/png,x">`,
    );
    expect(() => render({ onclick: "f()" })).toThrow("as code in a script");
    expect(
      env.renderString("<a{{ {'href': u|safe, 'onclick': 'g()', 'a': [1, 'b']|tojson}|xmlattr }}>", { u: js }),
    ).toBe(`<a href="${js}" onclick="g()" a="[1, &#34;b&#34;]">`);
  });

  test.each([
    "{% filter striptags %}{{ v }}{% endfilter %}",
    "{% set a | striptags %}{{ v }}{% endset %}{{ a }}",
    "{% filter default(v, true) %}{% endfilter %}",
    "{% set a | default(v, true) %}{% endset %}{{ a }}",
    "{% filter wordwrap(1, true, v) %}a a{% endfilter %}",
    "{{ ''|safe|indent(v, true) }}",
  ])("%s stays text", (source) => {
    for (const mode of ["compile", "interpret"])
      expect(new Environment({ mode }).renderString(source, { v })).toMatch(/^a?&lt;img src=x&gt;a?$/);
  });

  test("a filter block keeps the author's HTML", () => {
    expect(env.renderString("{% filter wordwrap(n) %}<b>a</b> {{ v }}{% endfilter %}", { n: 8, v: "<" })).toBe(
      "<b>a</b>\n&lt;",
    );
  });

  test.each(["compile", "interpret"])("nothing applies with autoescape off: %s", (mode) => {
    const source = '{% autoescape on %}<a href="{{ v }}">{% endautoescape %}';
    const page = new Environment({ mode, autoescape: false }).fromString(source);
    expect([true, false].map((on) => page.render({ on, v: js }))).toEqual([`<a href="${DEAD}">`, `<a href="${js}">`]);
  });

  test("a partial that is named as a script starts in one, and a script of plain XML is text", () => {
    const files = environment({
      "a.html": '{% include "a.js" %}',
      "a.js": "n = {{ v }}",
      "a.xml": "<script>{{ v }}</script>",
    });
    expect(() => files.render("a.html", { v: "f()" })).toThrow("as code in a script");
    expect(files.render("a.xml", { v: "f()" })).toBe("<script>f()</script>");
  });

  test("text is no HTML for being escaped", () => {
    expect(new Environment({ autoescape: true }).fromString("<{{ v }}>", "a.txt").render({ v: "a/b" })).toBe("<a/b>");
  });

  test("where branches end in different places, a value is escaped as text and check warns", () => {
    const files = environment({ "a.html": "{% if a %}<script>{% endif %}{{ v }}" });
    expect(files.render("a.html", { v: "f() <" })).toBe("f() &lt;");
    expect(files.check("a.html").warnings).toMatchObject([
      { code: "unknown-context", severity: "warning", column: 33 },
    ]);
  });

  test.each([
    ["<script>%</script>", "let n = {{ v }}", 1],
    ['<a href="%">', "{{ v }}", 1],
    ["<script>%</script>", "let n = {{ v|tojson }}", 0],
    ['<a href="%">', "/to/{{ v }}", 0],
    ['<body class="%">', "{{ v }}", 0],
  ])("for a block or partial in %s that holds %s, check has %i warning", (frame, inside, count) => {
    const files = environment({
      "base.html": frame.replace("%", "{% block a %}{% endblock %}"),
      "child.html": `{% extends "base.html" %}{% block a %}${inside}{% endblock %}`,
      "whole.html": frame.replace("%", '{% include "part.html" %}'),
      "part.html": inside,
    });
    const codes = ["child.html", "whole.html"].map((name) => files.check(name).warnings.map(({ code }) => code));
    expect(codes).toEqual(Array(2).fill(Array(count).fill("unknown-context")));
  });

  test("precompiled templates have the same guards", async () => {
    const source = [...new Set(GUARDED.map(([place]) => place))].map(sourceOf).join("</iframe>");
    const compiled = await precompiled({ "a.html": source });
    for (const [, v] of GUARDED) expect(compiled.render("a.html", { v })).toBe(env.renderString(source, { v }));
  });
});

describe("in Markdown", () => {
  const render = (source, v) => environment({ "a.md": source }).renderString('{{ markdown("a.md") }}', { v });

  test.each([
    "a <b and {{ v }} is more",
    "a <b\n\n{{ v }} >",
    "`<script>` {{ v }}",
    "\\<script> {{ v }}",
    "```html\n<script>n = {{ v }}</script>\n\n<a {{ v }}>\n```\n",
    "- a\n\n  ~~~\n  <script>{{ v }}\n  ~~~\n",
    "Code:\n\n    <script>n = {{ v }}</script>\n",
    "<https://a.b/ {{ v }}",
  ])("prose and code are text: %j", (source) => {
    expect(render(source, "f(1), a b!")).toContain("f(1), a b!");
  });

  test("HTML has its guards", () => {
    expect(render('`a` ```b```\n```\n`\n```\n<a href="{{ v }}">t</a>', js)).toContain(`<a href="${DEAD}">`);
    expect(render('| a |\n|-|\n| <a href="{{ v.strip() }}">t</a> |', js)).toContain(`<a href="${DEAD}">`);
    expect(
      new Environment().renderString('{% markdown %}<a href="{{ v }}">t</a>{% endmarkdown %}', { v: js }),
    ).toContain(DEAD);
    expect(attributeOf(render("<div {{ v }}>", "onclick=f()"), "onclick")).toBeUndefined();
    expect(() => render("<script>n = {{ v }}</script>", "f()")).toThrow("as code in a script");
  });

  test.each(["[t]({{ v }})", "[t]( <{{ v }}> )", "[t]\n\n[t]: {{ v }}"])("the link %j is no script", (source) => {
    for (const v of ["javascript:f", "javascript\\:f"]) expect(render(source, v)).not.toContain('href="javascript:');
    expect(render(source, "/a")).toContain('href="/a"');
  });
});
