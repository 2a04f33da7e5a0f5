import { describe, expect, onTestFinished, test, vi } from "vitest";
import { dialect } from "../../src/nunjucks/index.js";
import { environment } from "../support/render.js";

/** Gives a function that lists which of some words have been in generated code. */
function watchCompiling(...words) {
  const construct = vi.fn(Reflect.construct);
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  onTestFinished(() => vi.unstubAllGlobals());
  return () => words.filter((word) => construct.mock.calls.some(([, args]) => args.at(-1).includes(word)));
}

const TEMPLATES = {
  page: '{% extends "layout" %}{% block a %}PAGE {% include "part" %}{% endblock %}',
  layout: "LAYOUT {% block a %}{% endblock %}",
  part: '{% from "macros" import shout %}PART {{ shout(n) }}',
  macros: "{% macro shout(n) %}MACRO {{ n }}{% endmacro %}",
  outer: '{% from "macros" import shout %}{% macro twice(n) %}{{ shout(n) }}{{ shout(n) }}{% endmacro %}',
  list: "{% for row in report.rows|reverse %}ROW{% endfor %}",
};
const WORDS = ["LAYOUT", "PAGE", "PART", "MACRO"];

describe.each([
  ["Jinja", {}],
  ["Nunjucks", { dialect }],
])("in %s", (_, options) => {
  test.each(["render", "renderAsync"])("%s compiles each template once it is hot", async (method) => {
    const compiled = watchCompiling(...WORDS);
    const env = environment(TEMPLATES, options);
    for (let n = 0; n < 1000; n++) {
      expect(await env[method]("page", { n })).toBe(`LAYOUT PAGE PART MACRO ${n}`);
      if (n === 5) expect(compiled()).toEqual([]);
    }
    expect(compiled()).toEqual(WORDS);
  });

  test("a long loop is compiled before its first render, and no getter is read for that", () => {
    const compiled = watchCompiling("ROW");
    const rows = new Array(5000).fill(0);
    const get = vi.fn(() => rows);
    environment(TEMPLATES, options).render("list", { report: Object.defineProperty({}, "rows", { get }) });
    expect([compiled(), get.mock.calls.length]).toEqual([[], 1]);
    expect(environment(TEMPLATES, options).render("list", { report: { rows } })).toHaveLength(15_000);
    expect(compiled()).toEqual(["ROW"]);
  });
});

test("a partial that turns hot in the middle of a render goes on where it was", () => {
  const compiled = watchCompiling("PART");
  const text = environment(TEMPLATES).renderString('{% for n in range(200) %}{% include "part" %},{% endfor %}');
  expect(text).toBe(Array.from({ length: 200 }, (_, n) => `PART MACRO ${n},`).join(""));
  expect(compiled()).toEqual(["PART"]);
});

test.each([
  ["a program", (env) => env.getTemplate("macros").module],
  ["a shared module", (env) => env.renderString('{% import "outer" as outer %}')],
])("macros that %s holds are compiled from the start", (_, use) => {
  const compiled = watchCompiling("MACRO");
  use(environment(TEMPLATES));
  expect(compiled()).toEqual(["MACRO"]);
});

test("under a limit on steps a template is compiled at once, so that the count never changes", () => {
  const compiled = watchCompiling("HELLO");
  environment({}, { limits: { steps: 100 } }).renderString("HELLO {{ a }}");
  expect(compiled()).toEqual(["HELLO"]);
});
