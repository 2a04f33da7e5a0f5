import { describe, expect, test } from "vitest";
import { Environment } from "../../src/index.js";
import { capped } from "../support/capped.js";

/** For each source: "ok", or the class of its error, whether it has a position, and the limit that it names. */
async function outcomes({ Environment, DictLoader, extras }, { sources, templates = {}, limits, async }) {
  const env = new Environment({ loader: new DictLoader(templates), limits, extensions: [extras()] });
  const results = {};
  for (const source of sources) {
    // "«text»N" stands for the text N times, which keeps the command line short.
    const expanded = source.replace(/«(.*?)»(\d+)/gs, (_, text, count) => text.repeat(count));
    try {
      await env[async ? "renderStringAsync" : "renderString"](expanded, { p: Promise.resolve(1) });
      results[source] = "ok";
    } catch (error) {
      results[source] = error.name === "LimitError" && error.line >= 1 && error.column >= 1 ? "limit" : error.message;
    }
  }
  return results;
}

async function expectAll(outcome, sources, settings = {}) {
  const results = await capped(outcomes, { sources, ...settings });
  expect(results).toEqual(Object.fromEntries(sources.map((source) => [source, outcome])));
}

const doubled = (start, step) =>
  `{% set n = namespace(v=${start}) %}{% for i in range(200) %}{% set n.v = ${step} %}{% endfor %}{{ n.v }}`;

const HUGE = [
  '"x" * 10**10',
  "[1] * 10**10",
  "10**10 * (1,)",
  "9 ** (9 ** 9)",
  "range(10**12)|list",
  "range(10**12)|sort",
  "range(10**12)|reverse|list",
  "range(10**12)|join",
  "dict.fromkeys(range(10**12))",
  "'a'|center(10**10)",
  "'a\\nb'|indent(10**10)",
  "'a'.ljust(10**10)",
  "'a'.zfill(10**10)",
  "'\\t'.expandtabs(10**9)",
  "'%2000000000s' % 'a'",
  "'%.2000000000f' % 1",
  "'%*d' % (10**9, 1)",
  "'{:>2000000000}'.format(1)",
  "'{:.2000000000f}'.format(1.5)",
  "('a' * 10**5)|replace('a', 'b' * 10**5)",
  "('a' * 10**5).replace('', 'b' * 10**5)",
  "('a' * 10**5).join(['b'] * 10**5)",
  "(['a' * 10**5] * 10**5)|join",
  "(['a' * 10**5] * 10**5)|string",
  "(['a' * 10**5] * 10**5)|tojson",
  "(['a' * 10**5] * 10**5)|pprint",
  "([[1] * 10**5] * 10**5)|sum(start=[])",
  "[[[1]]]|tojson(indent=10**9)",
  "[1]|batch(10**10, 0)|list",
  "[1]|slice(10**10)|list",
  "('a ' * 10**5)|wordwrap(1, wrapstring='b' * 10**5)",
  "('a' * 10**5).translate({97: 'b' * 10**5})",
  "('a' * 10**5)|regex_replace('a', 'b' * 10**5)",
  "('www.a.com ' * 10**4)|urlize(target='b' * 10**6)",
  "lipsum(10**9)",
].map((expression) => `{{ ${expression} }}`);

const GROWING = [
  doubled("'x'", "n.v ~ n.v"),
  doubled("'x'", "n.v + n.v"),
  doubled("'x'", "'%s%s' % (n.v, n.v)"),
  doubled("'<'", "n.v|forceescape|replace('&', '<<')"),
  doubled("[1]", "n.v + n.v"),
  doubled("3", "n.v * n.v"),
  doubled("'x' * 1000", "[n.v, n.v]"),
  "{% set l = [1] %}{% for i in range(200) %}{% do l.extend(l) %}{% endfor %}",
  "{% set l = [1] %}{% for i in l %}{% do l.append(i) %}{% endfor %}",
  "{% set n = namespace(v='x') %}{% for i in range(200) %}{% set n.v %}{{ n.v }}{{ n.v }}{% endset %}{% endfor %}",
  "{% for i in range(10**12) %}«x»100{% endfor %}",
];

const RECURSIVE = {
  templates: {
    a: "{% include 'b' %}",
    b: "{% include 'a' %}",
    child: "{% extends 'child' %}",
    lib: "{% import 'lib' as lib %}",
  },
  sources: [
    "{% include 'a' %}",
    "{% extends 'child' %}",
    "{% import 'lib' as lib %}",
    "{% macro f() %}{{ f() }}{% endmacro %}{{ f() }}",
    "{% macro f(g) %}{% call g(g) %}{% endcall %}{{ caller }}{% endmacro %}{{ f(f) }}",
    "{% for x in [1] recursive %}{{ loop([1]) }}{% endfor %}",
    "{% block a %}{{ self.a() }}{% endblock %}",
    "{% set n = namespace(v=[]) %}{% for i in range(10**5) %}{% set n.v = [n.v] %}{% endfor %}{{ n.v }}",
    "{% set n = namespace(v=[1]) %}{% for i in range(10**5) %}{% set n.v = n.v|select %}{% endfor %}{{ n.v|list }}",
  ],
};

describe.each([
  ["a sync render", false],
  ["an async render", true],
])("by default %s refuses", (_, async) => {
  test("a huge value", () => expectAll("limit", HUGE, { async }));
  test("a value that keeps growing", () => expectAll("limit", GROWING, { async }));
  test("endless recursion", () => expectAll("limit", RECURSIVE.sources, { templates: RECURSIVE.templates, async }));
});

test("a source that is too long or too deep is refused", () =>
  expectAll("limit", [
    "«x»34000000",
    "{{ «(»100000 1 «)»100000 }}",
    "{{ «[»100000«]»100000 }}",
    "{{ «-»100000 1 }}",
    "{{ «not »100000 1 }}",
    "{{ «f(»100000«)»100000 }}",
    "{{ 1«|abs»100000 }}",
    "{{ a«.b»100000 }}",
    "{{ «1 if a else »100000 1 }}",
    "«{% if 1 %}»100000«{% endif %}»100000",
    "«{% for a in b %}»100000«{% endfor %}»100000",
    "{% set «(»100000 a «,)»100000 = 1 %}",
  ]));

const ENDLESS = [
  "{% for i in range(10**12) %}{% endfor %}",
  "{% for i in range(10**12) if false %}{% endfor %}",
  "{% set l = [0] * 1000 %}{% for a in l %}{% for b in l %}{% for c in l %}{% for d in l %}{% endfor %}{% endfor %}{% endfor %}{% endfor %}",
  "{% macro f(n) %}{% if n %}{{ f(n - 1) }}{{ f(n - 1) }}{% endif %}{% endmacro %}{{ f(99) }}",
  "{% include 'spin' %}",
  "{{ markdown('spin.md') }}",
  "{{ range(10**12)|select('none')|list }}",
  "{{ -1 in range(10**12)|map('abs') }}",
  "{% set n = namespace(a=[], b=[]) %}{% for i in range(99) %}{% set n.a, n.b = [n.a, n.a], [n.b, n.b] %}{% endfor %}{{ n.a == n.b }}",
  "{% set n = namespace(a=()) %}{% for i in range(99) %}{% set n.a = (n.a, n.a) %}{% endfor %}{{ {n.a: 1}|length }}",
  "{{ (['a ' * 10**5] * 10**5)|map('wordcount')|sum }}",
  "{{ (['a' * 10**5] * 10**5)|map('upper')|map('length')|sum }}",
  "{{ ([[1] * 10**5] * 10**5)|map('sort')|map('first')|sum }}",
  "{{ ([1] * 10**5)|select('in', [0] * 10**5)|list }}",
];

describe("for untrusted templates", () => {
  const templates = { spin: ENDLESS[0], "spin.md": ENDLESS[0] };

  test.each([
    [{ steps: 200_000 }, false],
    [{ steps: 200_000 }, true],
    [{ milliseconds: 50 }, false],
    [{ milliseconds: 50 }, true],
  ])("%j ends endless work (async: %s)", (limits, async) => expectAll("limit", ENDLESS, { templates, limits, async }));

  test("steps bound the memory of many large values", () =>
    expectAll(
      "limit",
      ["{% set l = [] %}{% for i in range(10**6) %}{% do l.append(('x' * 10**7 ~ i)|upper) %}{% endfor %}"],
      {
        limits: { steps: 10_000_000 },
      },
    ));

  test("outputSize counts includes, macros and Markdown", () =>
    expectAll(
      "limit",
      [
        "«x»1001",
        "{% for i in range(10**12) %}x{% endfor %}",
        "{% include 'half' %}{% include 'half' %}",
        "{% macro m() %}«x»600{% endmacro %}{{ m() }}{{ m() }}",
        "{{ markdown('half') }}{{ markdown('half') }}",
      ],
      { templates: { half: "x".repeat(600) }, limits: { outputSize: 1000 } },
    ));

  test("each render has a budget of its own", () => {
    const template = new Environment({ limits: { steps: 2000 } }).fromString("{% for i in range(n) %}{% endfor %}");
    for (let run = 0; run < 5; run++) expect(template.render({ n: 900 })).toBe("");
    expect(() => template.render({ n: 2001 })).toThrow("limits.steps");
  });

  test("no counting is compiled in while the limits are off", () => {
    const source = "{% for a in b %}{% endfor %}";
    expect(new Environment().generatedCode(source)).not.toContain("spend");
    expect(new Environment({ limits: { steps: 1 } }).generatedCode(source)).toContain("spend");
  });
});

test("text that is quadratic for a careless scanner passes", () =>
  expectAll("ok", [
    ...["'('", "'.'", "'a@'", "'www.'", "'a.'", "'&lt;'", "'http://'", "')'", "'-'"].map(
      (unit) => `{{ (${unit} * 10**6 ~ '!')|urlize }}`,
    ),
    ...["'<'", "'<!--'", "'<a '", "'&'", "'&#'", "'<!-'", "' '"].map((unit) => `{{ (${unit} * 10**6)|striptags }}`),
    ...["'a'", "'-'", "'a-'", "' '", "'--a'"].map((unit) => `{{ (${unit} * 10**6)|wordwrap(5) }}`),
    "«{»1«x{»1000000",
    "« »2000000x{{- 1 }}",
    "{% raw %}«{% endra »500000{% endraw %}",
    "{# «#»2000000 #}",
    "{{ '«\\\\»1000000' }}",
    "{{ 1« »2000000}}",
  ]));

describe.each(["render", "renderAsync"])("long but ordinary templates pass %s", (method) => {
  test.each([
    [
      "5,000 elif branches",
      (n) => `{% if x == 0 %}${n(5000, (i) => `{% elif x == ${i + 1} %}b${i + 1}`)}{% endif %}`,
      5,
    ],
    ["a ~ chain of 5,000 parts", (n) => `{{ x${n(4999, () => " ~ x")} }}`, 20_000],
    ["a sum of 5,000 parts", (n) => `{{ x${n(4999, () => " + x")} }}`, 8],
    ["an or of 5,000 parts", (n) => `{{ ${n(4999, () => "no or ")}x }}`, 4],
    ["10,000 includes in a loop", () => "{% for i in range(10000) %}{% include 'part' %}{% endfor %}", 40_000],
    ["20,000 variables", (n) => n(20_000, (i) => `{% set v${i} = x %}{{ v${i} }}`), 80_000],
    ["10 MB of text", (n) => n(1000, () => `${"a".repeat(10_000)}{{ x }}`), 10_004_000],
    [
      "10 MB with a tag on each line",
      (n) => n(40_000, () => `<li>${"a".repeat(200)}{% if x %}{{ x }}{% endif %} {{ d.k|upper }}</li>\n`),
      8_639_999,
    ],
  ])("%s", async (_, make, length) => {
    const run = async ({ Environment, DictLoader }, method, make) => {
      const source = make((count, part) => Array.from({ length: count }, (_, i) => part(i)).join(""));
      const env = new Environment({ loader: new DictLoader({ source, part: "{{ x }}" }) });
      return (await env[method]("source", { x: 5000, d: { k: "k" } })).length;
    };
    expect(await capped(`(burin, method) => (${run})(burin, method, ${make})`, method, { megabytes: 1024 })).toBe(
      length,
    );
  });
});

describe("memory", () => {
  test("300,000 renders leave it flat", async () => {
    const growth = await capped(({ Environment, DictLoader }) => {
      const templates = {
        base: "{% block a %}{% endblock %}",
        lib: "{% macro m(a) %}{{ a|upper }}{% endmacro %}",
        part: "{{ n }}",
        page: "{% extends 'base' %}{% from 'lib' import m %}{% block a %}{{ m(a=n) }}{% include ['no' ~ n, 'part'] %}{% endblock %}",
      };
      const env = new Environment({ loader: new DictLoader(templates) });
      const heapAfter = (count) => {
        for (let n = 0; n < count; n++) env.render("page", { n });
        gc();
        return process.memoryUsage().heapUsed;
      };
      const before = heapAfter(10_000);
      return heapAfter(300_000) - before;
    });
    expect(growth).toBeLessThan(600_000);
  });

  test.each(["function*", "async function*"])("a million rows of a %s stream through a small heap", async (kind) => {
    const rows = `${kind}() { for (let id = 0; id < 1e6; id++) yield { id, text: "x".repeat(99) }; }`;
    const run = async ({ Environment }, rows) => {
      const template = new Environment().fromString("{% for row in rows %}{{ row.id % 10 }}{{ row.text }}{% endfor %}");
      let length = 0;
      for await (const chunk of template.stream({ rows: rows() })) length += chunk.length;
      return length;
    };
    expect(await capped(`(burin) => (${run})(burin, ${rows})`, kind, { megabytes: 24 })).toBe(100_000_000);
  });
});
