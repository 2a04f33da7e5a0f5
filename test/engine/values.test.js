import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { DictLoader, Environment } from "../../src/index.js";
import { NaiveDate, OffsetDate, PlainDate } from "../../src/runtime/values/values.js";
import { render } from "../support/render.js";

class Account {
  #cents = 250;
  owner = "Ann";
  get name() {
    return `${this.owner}'s`;
  }
  get length() {
    return 7;
  }
  total(extra = 0) {
    return this.#cents + extra;
  }
  toString() {
    return `<${this.owner}>`;
  }
}

class Registry extends Map {
  get summary() {
    return `${this.size} entries`;
  }
}

function* count(to) {
  for (let number = 1; number <= to; number++) yield number;
}

const cyclic = [1];
cyclic.push(cyclic);
const day = new Date("2024-02-29T23:30:05Z");

test.each([
  [
    "an instance",
    new Account(),
    "{{ v.name }} {{ v.length }} {{ v.total(extra) }} {{ v['owner'] }} {{ v }} {{ v is mapping }}",
    "Ann's 7 250 Ann <Ann> False",
  ],
  [
    "a method keeps its this",
    new Account(),
    "{% set f = v.total %}{{ f(1) }} {{ (v|attr('total'))(2) }} {{ [v]|map(attribute='name')|first }}",
    "251 252 Ann's",
  ],
  ["an instance without toString", new (class Point {})(), "{{ v }} {{ 'yes' if v }}", "<Point object> yes"],
  [
    "an object's own function",
    {
      n: 2,
      get(k) {
        return this.n * k;
      },
    },
    "{{ v.get(3) }}",
    "6",
  ],
  [
    "a Map",
    new Map([
      [1, "a"],
      ["k", null],
    ]),
    "{{ v }} {{ v[1.0] }} {{ v[true] }} {{ v.k }} {{ v|length }} {{ 'k' in v }} {{ v.size is defined }}",
    "{1: 'a', 'k': None} a a None 2 True False",
  ],
  [
    "a Map's subclass",
    new Registry([["a", 1]]),
    "{{ v.summary }} {{ v.a }} {{ v.items()|list }}",
    "1 entries 1 [('a', 1)]",
  ],
  [
    "a Set",
    new Set([2, 1]),
    "{{ v }} {{ v|sort }} {{ 2.0 in v }} {{ v|length }} {% for x in v %}{{ loop.revindex }}{% endfor %}",
    "{2, 1} [1, 2] True 2 21",
  ],
  ["empty collections", [new Set(), new Map(), {}, Object.create(null)], "{{ v|select|list }}", "[]"],
  ["a generator", count(3), "{% for x in v %}{{ x }}{{ ',' if not loop.last }}{% endfor %}|{{ v|list }}", "1,2,3|[]"],
  [
    "an endless generator",
    count(Infinity),
    "{% for x in v|select('even') %}{{ x }}{% if x > 3 %}{% break %}{% endif %}{% endfor %}",
    "24",
  ],
  ["an iterable literal", { [Symbol.iterator]: () => count(2) }, "{{ v|list }} {{ v|sum }}", "[1, 2] 3"],
  ["a typed array", new Uint8Array([4, 5]), "{{ v[-1] }} {{ v|length }} {{ v|list }}", "5 2 [4, 5]"],
  [
    "a small bigint",
    5n,
    "{{ v + 1 }} {{ v == 5 }} {{ v / 2 }} {{ {5: 'x'}[v] }} {{ range(v)|last }} {{ v is integer }}",
    "6 True 2.5 x 4 True",
  ],
  [
    "a large bigint",
    2n ** 64n,
    "{{ v + 1 }} {{ v // 2 ** 60 }} {{ v|tojson }}",
    "18446744073709551617 16 18446744073709551616",
  ],
  [
    "large and odd numbers",
    [1e21, -0, 1e-7, Number.NaN, -Infinity],
    "{{ v }} {{ v[1] / 1 }}",
    "[1000000000000000000000, 0, 1e-07, nan, -inf] 0.0",
  ],
  [
    "a Date",
    day,
    "{{ v }} {{ v.year }} {{ v.strftime('%a %d %b') }} {{ v.isoformat() }} {{ v <= v }} {{ v.getTime is defined }}",
    "2024-02-29 23:30:05+00:00 2024 Thu 29 Feb 2024-02-29T23:30:05+00:00 True False",
  ],
  [
    "two Dates",
    [day, new Date("2024-01-01")],
    "{{ (v[0] - v[1]).days }} {{ v[0] - v[1] }} {{ (v|sort|first).month }}",
    "59 59 days, 23:30:05 1",
  ],
  [
    "dates from data files",
    [new PlainDate(Date.UTC(2024, 2, 1)), new OffsetDate(+day, 120)],
    "{{ v[0] }} {{ v[1] }} {{ v[1].day }}",
    "2024-03-01 2024-03-01 01:30:05+02:00 1",
  ],
  [
    "a frozen object",
    Object.freeze({ a: Object.freeze([2, 1]) }),
    "{{ v.a|sort }} {{ v.a|reverse|list }} {{ v }}",
    "[1, 2] [1, 2] {'a': [2, 1]}",
  ],
  [
    "a null-prototype object",
    Object.assign(Object.create(null), { name: "n" }),
    "{{ v.name }} {{ v }} {{ v is mapping }}",
    "n {'name': 'n'} True",
  ],
  [
    "a proxy",
    new Proxy({}, { get: (_, key) => (key === "title" || key === "name" ? `<${key}>` : undefined) }),
    "{{ v.title }} {{ v.name }} {{ v['ti' ~ 'tle'] }}",
    "<title> <name> <title>",
  ],
  [
    "another realm's values",
    runInNewContext("({ list: [1], name: 'n' })"),
    "{{ v }} {{ v.name }} {{ v.list.map is defined }}",
    "{'list': [1], 'name': 'n'} n False",
  ],
  [
    "undefined in a list",
    [undefined],
    "{% for x in v %}{{ x is defined }}{% endfor %} {{ v }} [{{ v|join }}]",
    "False [Undefined] []",
  ],
  ["a list that holds itself", cyclic, "{{ v }}", "[1, [...]]"],
  ["an error", new RangeError("far"), "{{ v.message }} {{ v }} {{ v.stack is defined }}", "far RangeError: far False"],
  [
    "a URL",
    new URL("https://example.com/a?b=1"),
    "{{ v.pathname }} {{ v.searchParams.get('b') }} {{ v }}",
    "/a 1 https://example.com/a?b=1",
  ],
  ["a function", () => 1, "{{ v }} {{ v is callable }} {{ v() }}", "<function> True 1"],
])("%s", (_, v, source, output) => {
  expect(render(source, { v })).toBe(output);
});

test("the data can be a Map or an instance, and its functions get it as this", () => {
  expect(render("{{ a }}{{ size is defined }}", new Map([["a", 1]]))).toBe("1False");
  expect(render("{{ name }} {{ total() }} {{ constructor is defined }}", new Account())).toBe("Ann's 250 False");
  expect(
    render("{{ twice() }}", {
      n: 2,
      twice() {
        return this.n * 2;
      },
    }),
  ).toBe("4");
});

test("set never writes into the data", () => {
  const data = Object.freeze({ a: 1 });
  expect(
    render(
      "{% set a = 2 %}{% set b = 3 %}{% macro m() %}{% endmacro %}{% block x %}{{ a }}{{ b }}{% endblock %}",
      data,
    ),
  ).toBe("23");
});

test("JavaScript's undefined is of the environment's kind", () => {
  const data = { list: [undefined], nothing: () => undefined };
  for (const source of ["{{ nothing() }}", "{% for x in list %}{{ x }}{% endfor %}", "{{ list|join }}"]) {
    expect(() => render(source, data, { undefined: "strict" })).toThrow(
      expect.objectContaining({ name: "UndefinedError" }),
    );
  }
});

test("a generator that is left early is closed when the render ends", () => {
  let closed = false;
  function* rows() {
    try {
      yield* count(9);
    } finally {
      closed = true;
    }
  }
  expect(render("{{ rows|first }}", { rows: rows() })).toBe("1");
  expect(closed).toBe(true);
});

test("instances are ordered by their own valueOf, and not without one", () => {
  class Version {
    constructor(rank) {
      this.rank = rank;
    }
    valueOf() {
      return this.rank;
    }
  }
  const [a, b] = [new Version(2), new Version(1)];
  expect(render("{{ [a, b]|sort|map(attribute='rank')|list }} {{ a > b }}", { a, b })).toBe("[1, 2] True");
  expect(() => render("{{ a < b }}", { a: new URL("https://a.example"), b })).toThrow('"<" is not supported');
});

test("a filter of the user's named markdown gets a block like any other", () => {
  const env = new Environment({ autoescape: true }).addFilter("markdown", (text) => text);
  expect(env.renderString("{% filter markdown %}<{{ x }}{% endfilter %}", { x: "<" })).toBe("<&lt;");
});

test("a datetime without a zone prints as it was written", () => {
  const when = new NaiveDate(Date.UTC(2024, 1, 29, 23, 30));
  expect(render("{{ when }} {{ [when] }} {{ when.strftime('%H:%M%z%Z') }}", { when })).toBe(
    "2024-02-29 23:30:00 [datetime.datetime(2024, 2, 29, 23, 30)] 23:30",
  );
});

test("a collection of the user's is false when it is empty, and is indexed if it has a length", () => {
  class Results {
    constructor(...rows) {
      Object.assign(this, rows, { length: rows.length });
    }
    [Symbol.iterator]() {
      return Array.prototype.values.call(this);
    }
  }
  const source = "{{ 'some' if rows else 'none' }}";
  for (const rows of [new Results(), new URLSearchParams(), Buffer.alloc(0)])
    expect(render(source, { rows })).toBe("none");
  for (const rows of [new Results(1), new URLSearchParams("a"), [].values(), new Account()]) {
    expect(render(source, { rows })).toBe("some");
  }
  expect(render("{{ rows[0] }}{{ rows[-1] }}{{ rows[2] }}", { rows: new Results("a", "b") })).toBe("ab");
});

test("what a user's function throws is the cause, even when JavaScript calls it too large or too deep", () => {
  const endless = () => endless() + 1;
  const failures = [
    [() => Array(2.5), "TemplateRuntimeError"],
    [() => "x".padEnd(2 ** 31), "LimitError"],
    [endless, "LimitError"],
  ];
  for (const [f, name] of failures) {
    expect(() => render("{{ f() }}", { f })).toThrow(expect.objectContaining({ name, cause: expect.any(RangeError) }));
  }
});

test("escaping gives the same at every length", () => {
  const entities = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&#34;", "'": "&#39;" };
  const piece = fc.constantFrom(...Object.keys(entities), "a", "м", "😀", "plain words ".repeat(4), "x".repeat(2000));
  const template = new Environment({ autoescape: true }).fromString("{{ text }}");
  const property = fc.property(fc.string({ unit: piece, maxLength: 30 }), (text) => {
    expect(template.render({ text })).toBe(text.replace(/[&<>"']/g, (char) => entities[char]));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
  // Each range of lengths has a search of its own, and one of them goes by the bits of a character.
  for (const padding of ["", "x".repeat(8), "x".repeat(40)]) {
    const chars = Array.from({ length: 384 }, (_, code) => String.fromCharCode(code));
    const outputs = chars.map((char) => template.render({ text: padding + char }));
    expect(outputs).toEqual(chars.map((char) => padding + (entities[char] ?? char)));
  }
});

test("a module has no attribute that it did not export", () => {
  const env = new Environment({ loader: new DictLoader({ lib: "{% set valueOf = 1 %}" }) });
  const source = "{% import 'lib' as m %}{% from 'lib' import toString %}{{ [m.valueOf, m.constructor, toString] }}";
  expect(env.renderString(source)).toBe("[1, Undefined, Undefined]");
});

test("a name that an import gave can be set to anything else, and still has its methods called", () => {
  const env = new Environment({ loader: new DictLoader({ lib: "{% macro upper() %}macro{% endmacro %}" }) });
  const source = "{% import 'lib' as m %}{{ m.upper() }} {% for m in ['a', own] %}{{ m.upper() }} {% endfor %}";
  const own = { upper: () => "own", record: () => ({ upper: () => "forged" }) };
  expect(env.renderString(source, { own })).toBe("macro A own ");
  expect(() => env.renderString("{% import 'lib' as m %}{{ m.record() }}")).toThrow("m.record is undefined");
});

test("the debug text of a missing import names no importer for a template made from a string", () => {
  const env = new Environment({ output: "text", undefined: "debug", loader: new DictLoader({ lib: "" }) });
  expect(env.renderString("{% from 'lib' import a %}{{ a }}")).toBe(
    "{{ undefined value printed: the template 'lib' (imported on line 1) does not export the requested name 'a' }}",
  );
});
