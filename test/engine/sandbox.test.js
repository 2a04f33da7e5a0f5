import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { Environment, extras, Markup, TemplateError } from "../../src/index.js";
import { environment, render } from "../support/render.js";

class Mine {
  field = 1;
  method() {}
}

const VALUES = {
  object: {},
  list: [1],
  text: "abc",
  number: 1.5,
  big: 10n ** 30n,
  yes: true,
  symbol: Symbol("s"),
  map: new Map(),
  set: new Set(),
  date: new Date(0),
  pattern: /a/,
  error: new TypeError(),
  bytes: new Uint8Array(1),
  instance: new Mine(),
  subclass: new (class extends Array {})(),
  fn: function named() {},
  maker: Mine,
  generator: (function* () {})(),
  iterator: [].values(),
  stream: (async function* () {})(),
  markup: new Markup("m"),
  foreign: runInNewContext("[]"),
};

const MADE = [
  "4 / 2",
  "(1,)",
  "{}",
  "{}.items()",
  "range(1)",
  "[]|map('e')",
  "namespace()",
  "cycler(1)",
  "joiner()",
  "m",
  "lib",
  "self",
  "loop",
  "range",
  "''.upper",
  "instance.method",
];

const prototypes = new Set();
for (const value of [...Object.values(VALUES), new WeakMap(), Promise.resolve(), async () => {}]) {
  for (let at = Object.getPrototypeOf(Object(value)); at; at = Object.getPrototypeOf(at)) prototypes.add(at);
}
prototypes.delete(Mine.prototype);
const snapshot = () =>
  [...prototypes].flatMap((prototype) => [
    Object.getPrototypeOf(prototype),
    ...Reflect.ownKeys(prototype).flatMap((key) => [
      key,
      ...Object.values(Object.getOwnPropertyDescriptor(prototype, key)),
    ]),
  ]);
const before = snapshot();
afterAll(() => {
  const now = snapshot();
  expect(now.length).toBe(before.length);
  expect(now.filter((part, index) => !Object.is(part, before[index]))).toEqual([]);
});

/** What Python's own types have under the same names as JavaScript's. */
const PYTHON = new Set(
  "keys values get pop sort reverse join split replace find clear next name arguments caller length".split(" "),
);
const INTERNAL =
  "record known typeName repr str html attribute item source invoke engine scope chain definition unwrap pull steps fields assign entry offsetMinutes".split(
    " ",
  );
const NAMES = [
  ...new Set([...[...prototypes].flatMap(Object.getOwnPropertyNames), "prototype", "stack", "lastIndex", ...INTERNAL]),
].filter((name) => /^[a-z_]\w*$/i.test(name) && !PYTHON.has(name));

const ROUTES = {
  dot: (name) => `v.${name}`,
  subscript: (name) => `v["${name}"]`,
  computed: (name) => `v["${name}" ~ ""]`,
  markupKey: (name) => `v["${name}"|safe]`,
  attr: (name) => `v|attr("${name}")`,
  map: (name) => `[v]|map(attribute="${name}")|first`,
  path: (name) => `[[v]]|map(attribute="0.${name}")|first`,
  selectattr: (name) => `[v]|selectattr("${name}", "defined")|first`,
  groupby: (name) => `([v]|groupby("${name}"))[0][0]`,
};

const env = environment({ lib: "" }, { extensions: [extras()] });
const around = (value, body) =>
  `{% macro m() %}{% endmacro %}{% import "lib" as lib %}{% for _ in [1] %}{% set v = ${value} %}${body}{% endfor %}`;
const SUBJECTS = [...Object.keys(VALUES), ...MADE];

test.each(Object.keys(ROUTES))("no member of a built-in prototype or of the engine is reached by %s", (route) => {
  const probes = NAMES.map((name) => `{% if (${ROUTES[route](name)}) is defined %}${name} {% endif %}`).join("");
  for (const subject of SUBJECTS) {
    // An own, enumerable key is data; `lastIndex` is a pattern's own number.
    expect(
      env.renderString(around(subject, probes), VALUES).replace(subject === "pattern" ? "lastIndex " : "", ""),
      subject,
    ).toBe("");
  }
});

test("the names that Python shares reach nothing of JavaScript's", () => {
  const probes =
    "{{ [list.length, text.length, markup.length, fn.name, fn.length, fn.caller, fn.arguments, maker.name, error.name, generator.next, list.keys, list.join, set.keys]|select('defined')|list }}";
  expect(render(probes, VALUES)).toBe("[]");
});

test.each(["constructor", "__proto__", "prototype", "call", "toString", "__defineGetter__"])(
  "%s is not reached by calls, formats, imports or variables",
  (name) => {
    for (const subject of SUBJECTS) {
      for (const use of [
        `v.${name}()`,
        `"{0.${name}}".format(v)`,
        `"{0[${name}]}".format(v)`,
        `"%(${name})s" % v`,
        `"{${name}}".format_map(v)`,
      ]) {
        expect(() => env.renderString(around(subject, `{{ ${use} }}`), VALUES), `${subject}: ${use}`).toThrow(
          TemplateError,
        );
      }
    }
    expect(render(`{{ ${name} is defined }}{{ object.get("${name}") }}{{ "${name}" in object }}`, VALUES)).toBe(
      "FalseNoneFalse",
    );
    if (!name.startsWith("_"))
      expect(env.renderString(`{% from "lib" import ${name} %}{{ ${name} is defined }}`)).toBe("False");
  },
);

test("such a name is data where the data has it as its own key", () => {
  const own = JSON.parse('{"constructor": 1, "__proto__": 2, "prototype": 3, "call": 4, "length": 5}');
  expect(render("{{ v.constructor }}{{ v.__proto__ }}{{ v.prototype }}{{ v.call }}{{ v.length }}", { v: own })).toBe(
    "12345",
  );
});

test.each([
  "{% do v.update({'__proto__': bad}) %}",
  "{% do v.update(__proto__=bad) %}",
  "{% do v.setdefault('__proto__', {}).update(bad) %}",
  "{% do v.setdefault('constructor', {}).setdefault('prototype', {}).update(bad) %}",
  "{% set ns = namespace(**{'__proto__': bad}) %}{% set ns.__proto__ = bad %}{% do keep(ns) %}",
  "{% do keep({'__proto__': bad}) %}{% do keep(**{'__proto__': bad}) %}",
  "{% set __proto__, constructor = bad, bad %}{% with __proto__ = bad %}{% include 'part' %}{% import 'part' as p with context %}{% endwith %}",
])("%s alters no prototype", (source) => {
  const kept = [{}];
  const output = environment({ part: "{{ polluted }}" }).renderString(source, {
    v: kept[0],
    bad: { polluted: 1 },
    keep: (value) => kept.push(value),
  });
  expect(output).toBe("");
  for (const value of [...kept, {}]) expect(value.polluted).toBeUndefined();
});

test("JSON cannot pass for markup or any other engine value", () => {
  const fake = {
    __html__: "<b>",
    html: "<b>",
    toString: "<b>",
    text: "<b>",
    constructor: { name: "Markup" },
    // biome-ignore lint/suspicious/noThenProperty: it must not pass for a promise either
    then: "<b>",
  };
  const values = [fake, JSON.parse('{"__proto__": {"html": "<b>"}}'), JSON.parse(JSON.stringify(new Markup("<b>")))];
  for (const v of values)
    expect(render("{{ v }}{{ v ~ ''|safe }}{{ [v]|join }}{{ v is escaped }}", { v }, { autoescape: true })).toMatch(
      /^[^<]*False$/,
    );
});

test("a function does not show its source", () => {
  expect(
    render("{{ f }} {{ [f] }} {{ f|pprint }} {{ '%r' % f }} {{ o }}", { f: () => "secret", o: { f: () => "secret" } }),
  ).not.toContain("secret");
});

test("no text or name becomes code", () => {
  const hostile = fc.array(
    fc.constantFrom(
      '"',
      "'",
      "`",
      "\\",
      "*/",
      "//",
      "\u2028",
      "\u2029",
      "${",
      "</script>",
      ")",
      "}",
      ";throw 1;",
      "\ud800",
      "\0",
    ),
    { maxLength: 6 },
  );
  fc.assert(
    fc.property(hostile, (parts) => {
      const text = parts.join("");
      const literal = `"${[...text].map((char) => (char === "\\" || char === '"' ? `\\${char}` : char)).join("")}"`;
      const source = `{% raw %}${text}{% endraw %}|{{ ${literal} }}|{{ d[${literal}] }}|{% include ${literal} %}|{{ markdown is defined }}`;
      const output = environment({ [text]: "part" }, { output: "text" })
        .fromString(source, text)
        .render({ d: { [text]: 1 } });
      expect(output).toBe(`${text}|${text}|1|part|True`);
    }),
    { seed: 6, numRuns: 300 },
  );
});

test("any chain of accesses and calls ends in output or a TemplateError", () => {
  const name = fc.constantFrom(...NAMES, ...PYTHON, "format", "items", "update", "setdefault", "append");
  const step = fc.oneof(
    name.map((each) => `.${each}`),
    name.map((each) => `["${each}"]`),
    name.map((each) => `("${each}", object)`),
    fc.constantFrom("()", "[0]", "[:1]"),
  );
  const chainable = environment({ lib: "" }, { undefined: "chainable" });
  let [rendered, printed] = [0, 0];
  fc.assert(
    fc.property(fc.constantFrom(...SUBJECTS), fc.array(step, { maxLength: 4 }), (subject, steps) => {
      try {
        const output = chainable.renderString(around(subject, `{{ v${steps.join("")} }}`), {
          ...VALUES,
          object: {},
          list: [1],
          map: new Map(),
        });
        expect(output).not.toMatch(/native code|=>|function \w*\(/);
        rendered++;
        if (output !== "") printed++;
      } catch (error) {
        if (!(error instanceof TemplateError)) throw error;
      }
    }),
    { seed: 6, numRuns: 3000 },
  );
  expect(rendered).toBeGreaterThan(1200);
  expect(printed).toBeGreaterThan(400);
});

test("a name that was added to Object.prototype is no variable or attribute", () => {
  Object.prototype.injected = "leak";
  try {
    expect(new Environment().renderString("[{{ injected }}{{ v.injected }}{{ l.injected }}]", { v: {}, l: [] })).toBe(
      "[]",
    );
  } finally {
    delete Object.prototype.injected;
  }
});

test("the language's own members are hidden where native functions print as in Firefox and Safari", () => {
  const { toString: sourceOf } = Function.prototype;
  const spy = vi.spyOn(Function.prototype, "toString").mockImplementation(function () {
    return sourceOf.call(this).replace("{ [native code] }", "{\n    [native code]\n}");
  });
  onTestFinished(() => spy.mockRestore());
  // A new realm, since what was found out about this one's prototypes is remembered.
  const data = runInNewContext("({ iterator: [1].values(), maker: Object })");
  expect(render("{{ iterator.next is defined }} {{ maker.getPrototypeOf is defined }}", data)).toBe("False False");
});

test.each(["fileName", "sourceURL"])("the path that a browser keeps in an error's %s is hidden", (name) => {
  const error = Object.defineProperty(new Error("failed"), name, { value: "/private/app.js" });
  const upload = Object.assign(new Mine(), { [name]: "cat.png" });
  expect(render(`{{ error.${name} }}|{{ upload.${name} }}`, { error, upload })).toBe("|cat.png");
});
