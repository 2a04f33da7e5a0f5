// Sync code takes shortcuts that async code does not. cases/shortcuts.jsonl has Jinja2's word on them.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Environment, LimitError } from "../../src/index.js";
import { environment, render, thrownBy } from "../support/render.js";

const text = fc.constantFrom("a", "<b>", "-", "long ".repeat(50));
const condition = fc.constantFrom("true", "false", "i", "i == 1");
const items = fc.constantFrom("[]", "[0]", "[0, 1, 2]", "range(2)", "[0, 1, 2] if i", "range(3) if i != 2");
const joined = (...parts) => fc.tuple(...parts).map((each) => each.join(""));
const tag = (name, rest = fc.constant("")) => rest.map((code) => `{% ${name} ${code} %}`);
const optional = (part) => fc.option(part, { nil: "", freq: 2 });

function body(depth, inLoop) {
  const parts = [text, text, fc.constant("{{ i }}"), condition.map((holds) => `{{ "<" if ${holds} else 2 }}`)];
  if (inLoop) parts.push(joined(tag("if", condition), fc.oneof(tag("break"), tag("continue")), tag("endif")));
  if (depth > 0) {
    const [inner, turn] = [body(depth - 1, inLoop), body(depth - 1, true)];
    const otherwise = optional(joined(tag("else"), inner));
    parts.push(
      joined(tag("if", condition), inner, optional(joined(tag("elif", condition), inner)), otherwise, tag("endif")),
      joined(tag("for i in", items), optional(text), turn, optional(text), otherwise, tag("endfor")),
    );
  }
  return fc.array(fc.oneof(...parts), { maxLength: 5 }).map((each) => each.join(""));
}

test("text that is moved across ifs and loops comes out as async code writes it", async () => {
  const env = new Environment({ autoescape: true });
  const property = fc.asyncProperty(body(3, false), async (source) => {
    expect(env.renderString(source)).toBe(await env.renderStringAsync(source));
  });
  await fc.assert(property, { seed: 20_262, numRuns: 600 });
});

test("an inline if of literals passes through finalize", () => {
  const finalize = (value) => `[${value}]`;
  expect(render("a{{ 'b' if x else 'c' }}{{ 'd' if x }}", { x: true }, { finalize })).toBe("a[b][d]");
});

describe("a printed join", () => {
  const source = "{{ words|join('&') }}";

  test("is the user's filter once that replaces it", () => {
    const env = new Environment({ autoescape: true });
    expect(env.renderString(source, { words: ["<", ">"] })).toBe("&lt;&amp;&gt;");
    env.addFilter("join", () => "<mine>");
    expect(env.renderString(source, { words: [] })).toBe("&lt;mine&gt;");
  });

  test("counts against valueSize before it is escaped", () => {
    const options = { autoescape: true, limits: { valueSize: 21 } };
    const words = ["<".repeat(10), "a".repeat(10)];
    expect(render(source, { words }, options)).toBe(`${"&lt;".repeat(10)}&amp;${words[1]}`);
    expect(thrownBy(() => render(source, { words: [...words, ""] }, options))).toBeInstanceOf(LimitError);
  });
});

test.each(["render", "renderAsync"])("%s: a module follows a file that the page included before it", async (method) => {
  const templates = {
    page: "{% include 'part' %}{% import 'lib' as lib %}{{ lib.text }}",
    lib: "{% set text %}{% include 'part' %}{% endset %}",
    part: "1",
  };
  const env = environment(templates);
  expect(await env[method]("page")).toBe("11");
  templates.part = "2";
  expect(await env[method]("page")).toBe("22");
});

describe("an import that opens a partial", () => {
  const files = () => ({
    page: "{% for i in 'xy' %}{% include 'part' %}{% endfor %}",
    part: "{% from 'values' import a %}{{ a }}",
    values: "{% set a = 1 %}",
  });

  test("follows its module as that changes, loses the name and goes", () => {
    const templates = files();
    const env = environment(templates);
    const outputs = ["{% set a = 1 %}", "{% set a = 2 %}", "", "{% set a = 3 %}"].map((values) => {
      templates.values = values;
      return env.render("page");
    });
    expect(outputs).toEqual(["11", "22", "", "33"]);
    delete templates.values;
    expect(thrownBy(() => env.render("page"))).toMatchObject({ name: "TemplateNotFound", templateName: "part" });
  });

  test("keeps its module through a render that starts inside it and finds a newer one", () => {
    const templates = { ...files(), page: "{% for i in 'xy' %}{% include 'part' %}({{ i|inner }}){% endfor %}" };
    const env = environment(templates).addFilter("inner", () => {
      templates.values = "{% set a = 2 %}";
      return env.render("part");
    });
    expect(env.render("page")).toBe("1(2)1(2)");
  });

  test("counts as a use by a module that includes the partial after the page has", () => {
    const page = "{% include 'part' %}{% import 'lib' as lib %}{{ lib }}";
    const templates = { ...files(), page, lib: "{% include 'part' %}" };
    const env = environment(templates);
    expect(env.render("page")).toBe("11");
    templates.values = "{% set a = 2 %}";
    expect(env.render("page")).toBe("22");
  });

  test("leaves the data of the render alone", () => {
    expect(environment(files()).render("part", Object.freeze({ a: "data" }))).toBe("1");
  });
});
