// Where Burin differs from Nunjucks on purpose. Each case also shows that Nunjucks gives something else.
import nunjucks from "nunjucks";
import { expect, test } from "vitest";
import { MODES, withBurin, withNunjucks } from "../../fuzz/nunjucks/engines.mjs";
import burin from "../../src/nunjucks/index.ts";
import { sampleOf } from "./samples.js";

const WRAP = "{% macro w(x=1) %}{{ caller() }}{% endmacro %}";

test.each([
  [
    "a call block keeps its macro's variables",
    `${WRAP}{% macro o(p=2) %}{% set q = 3 %}{% call w() %}{{ p }}{{ q }}{% endcall %}{% endmacro %}{{ o() }}`,
    "23",
  ],
  [
    "a call block keeps its loop",
    `${WRAP}{% for i in [5] %}{% call w() %}{{ loop.index }}{% endcall %}{% endfor %}`,
    "1",
  ],
  ["a call block does not see into the macro that it calls", `${WRAP}{% call w() %}[{{ x }}]{% endcall %}`, "[]"],
  [
    "a call block can pass on its macro's caller",
    `${WRAP}{% macro o() %}{% call w() %}{{ caller() }}{% endcall %}{% endmacro %}{% call o() %}t{% endcall %}`,
    "t",
  ],
  ["an include sees unpacked names", '{% for k, v in [[7, 8]] %}{% include "part" %}{% endfor %}', "[71]"],
  ["a function does not show its source", "{{ echo }}", "[function]"],
  [
    "a macro can be defined in both branches",
    "{% if yes %}{% macro o() %}1{% endmacro %}{% else %}{% macro o() %}2{% endmacro %}{% endif %}{{ o() }}",
    "1",
  ],
  ["an import lasts beyond its branch", '{% if yes %}{% from "lib" import top %}{% endif %}{{ top }}', "1"],
  ["an import that is skipped hides nothing", '{% if no %}{% from "lib" import top as n %}{% endif %}{{ n }}', "7"],
  ["a case can hold an include", '{% switch 1 %}{% case 1 %}{% include "part" %}{% endswitch %}', "[]"],
  ["a switch can have only a default", "{% switch 1 %}{% default %}d{% endswitch %}", "d"],
  [
    "a macro in a block can call super()",
    '{% extends "base" %}{% block two %}{% macro o() %}{{ super() }}{% endmacro %}{{ o() }}{% endblock %}',
    "B<1>2",
  ],
  ["the last extends counts", '{% extends "base" %}{% extends "middle" %}', "BM<1>2"],
  ["a trailing comma is allowed", "{{ [1, 2,] }}", "1,2"],
  ["a dict can end in two braces", "{{ {a: {b: 1}}.a.b }}", "1"],
  ["JavaScript's own members are no variables", "{{ constructor is defined }}", "false"],
  ["a string has no methods for HTML", "{{ s.link is defined }}", "false"],
])("%s", async (_title, source, text) => {
  const sample = sampleOf(source);
  for (const mode of Object.keys(MODES)) expect(await withBurin(burin, sample, mode), mode).toEqual({ text });
  expect(await withNunjucks(nunjucks, sample)).not.toEqual({ text });
});

test.each([
  ["{% raw %}a", /never closed/],
  ['{% block one %}{% extends "base" %}{% endblock %}', /extends can stand only/],
  ["{{ echo.call(1, 2) }}", /sandbox/],
])("%s is an error", async (source, message) => {
  expect((await withBurin(burin, sampleOf(source), "compiled")).error).toMatch(message);
  expect(await withNunjucks(nunjucks, sampleOf(source))).toHaveProperty("text");
});

test("an error has the line of its cause", async () => {
  const { error } = await withBurin(burin, sampleOf("{{ echo() }}\n\n{{ 1 | join }}"), "compiled");
  expect(error).toContain("(main) [Line 3, ");
});

test("a promise in a synchronous render is an error", () => {
  expect(() => new burin.Environment([]).renderString("{{ p }}", { p: Promise.resolve(1) })).toThrow(/promise/i);
});

test("output follows an async filter in a macro", async () => {
  const source = '{% macro o() %}a{{ "b" | slow }}c{% endmacro %}{{ o() }}d';
  const render = (engine) => {
    const env = new engine.Environment([]).addFilter("slow", (value, done) => setImmediate(done, null, value), true);
    return new Promise((resolve) => env.renderString(source, {}, (error, text) => resolve(error ?? text)));
  };
  expect(await render(burin)).toBe("abcd");
  expect(await render(nunjucks)).not.toBe("abcd");
});

test('"is not" is the opposite of "is", whatever a test gives', () => {
  const render = (engine) =>
    new engine.Environment([]).addTest("one", () => 1).renderString("{{ 0 is one }} {{ 0 is not one }}");
  expect(render(burin)).toBe("false true");
  expect(render(nunjucks)).toBe("false false");
});
