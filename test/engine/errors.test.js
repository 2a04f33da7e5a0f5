import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import * as burin from "../../src/index.js";
import { environment, render, thrownBy } from "../support/render.js";
import { REPORTS } from "./error-reports.js";

const data = {
  user: { address: { city: "Ghent" }, tags: ["a"] },
  items: [1],
  prices: { a: 1 },
  byId: { 1: "x" },
  count: "3",
};

test.each(REPORTS)("%s", (source, report) => {
  const error = thrownBy(() => environment({ "page.html": source }).render("page.html", data));
  expect(error).toMatchObject({ templateName: "page.html", line: expect.any(Number), column: expect.any(Number) });
  expect(`${error.name}: ${error.message}`).toBe(report);
});

test("the trace leads through macros, includes, blocks and parents", async () => {
  const env = environment({
    "page.html": "{% extends 'base.html' %}\n{% block main %}\n  {% include 'card.html' %}\n{% endblock %}",
    "base.html": "<main>\n{% block main %}{% endblock %}</main>",
    "card.html": "{% from 'ui.html' import price %}\n{{ price(none) }}",
    "ui.html": "{% macro price(cents) %}\n  {{ cents / 100 }}\n{% endmacro %}",
  });
  const error = thrownBy(() => env.render("page.html"));
  expect(error).toMatchObject({ templateName: "ui.html", line: 2, column: 12 });
  expect(error.message).toBe(`ui.html:2:12: "/" is not supported between NoneType and int
  1 | {% macro price(cents) %}
> 2 |   {{ cents / 100 }}
    |            ^
  3 | {% endmacro %}
  macro "price" called from card.html:2:4
  included from page.html:3:14
  block "main" rendered from base.html:2:4
  extended by page.html:1:12`);
  expect(error.stack).toContain(error.message);
  await expect(env.renderAsync("page.html")).rejects.toMatchObject({ message: error.message });
});

test("a syntax error in an included file says who included it", () => {
  const error = thrownBy(() => environment({ a: "\n{% include 'b' %}", b: "{{ 1 +" }).render("a"));
  expect(error).toMatchObject({
    name: "TemplateSyntaxError",
    templateName: "b",
    trace: [{ templateName: "a", line: 2 }],
  });
});

test("a cycle of includes or parents is named", () => {
  const env = environment({
    a: "{% include 'b' %}",
    b: "{% include 'a' %}",
    c: "{% extends 'c' %}",
    d: "{% import 'd' as d %}",
  });
  expect(() => env.render("a")).toThrow("in the cycle a -> b -> a");
  expect(() => env.render("c")).toThrow("in the cycle c -> c");
  expect(() => env.render("d")).toThrow("in the cycle d -> d");
});

test.each([
  ["{{ fail() }}", 4],
  ["{{ 1|fail }}", 6],
  ["{{ box.value }}", 4],
])("an exception from %s is kept as the cause", (source, column) => {
  const cause = new TypeError("no good");
  const fail = () => {
    throw cause;
  };
  const box = Object.defineProperty({}, "value", { get: fail });
  const error = thrownBy(() => environment().addFilter("fail", fail).renderString(source, { fail, box }));
  expect(error).toMatchObject({ name: "TemplateRuntimeError", reason: "TypeError: no good", line: 1, column });
  expect(error.cause).toBe(cause);
});

test("the classes nest as documented", () => {
  const classes = { ...burin };
  const parents = {
    TemplateSyntaxError: "TemplateError",
    TemplateNotFound: "TemplateError",
    TemplateRuntimeError: "TemplateError",
    UndefinedError: "TemplateRuntimeError",
    SecurityError: "TemplateRuntimeError",
    LimitError: "TemplateRuntimeError",
  };
  for (const [name, parent] of Object.entries(parents)) {
    expect(Object.getPrototypeOf(classes[name])).toBe(classes[parent]);
    expect(new classes[name]("x").name).toBe(name);
  }
});

test.each([
  ['new RangeError("far away")', "RangeError: far away"],
  ["({})", "A function threw a value that is not an Error"],
])("a function that throws %s of another realm", (code, reason) => {
  const fail = () => runInNewContext(`throw ${code}`);
  expect(thrownBy(() => environment().renderString("{{ fail() }}", { fail })).reason).toBe(reason);
});

test.each([
  ["Firefox", Object.assign(new Error("too much recursion"), { name: "InternalError" }), "nest too deeply"],
  ["Firefox", new RangeError("BigInt is too large to allocate"), "too large"],
  ["Firefox", new RangeError("repeat count must be less than infinity and not overflow"), "too large"],
  ["Safari", new RangeError("Out of memory"), "too large"],
])("%s's %s is a LimitError", (_, cause, words) => {
  const fail = () => {
    throw cause;
  };
  expect(thrownBy(() => render("{{ fail() }}", { fail }))).toMatchObject({
    name: "LimitError",
    reason: expect.stringContaining(words),
    cause,
  });
});

test("a syntax error is not taken for an overflow because of the template's name", () => {
  const name = "too much recursion";
  expect(thrownBy(() => environment({ [name]: "{{" }).render(name)).name).toBe("TemplateSyntaxError");
});
