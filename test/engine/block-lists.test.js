import { expect, test } from "vitest";
import { DictLoader, Environment } from "../../src/index.js";

const env = new Environment({
  loader: new DictLoader({
    "base.html": "<main>{% block rows %}{% endblock %}</main>{% block count %}({{ n }}){% endblock %}",
    "page.html": '{% extends "base.html" %}{% set n = next() %}{% block rows %}rows {{ n }}{% endblock %}',
  }),
});

test("a list of blocks is rendered in its order, after one run of the top level", async () => {
  let calls = 0;
  expect(env.renderBlock("page.html", ["count", "rows"], { next: () => ++calls })).toBe("(1)rows 1");
  const later = env.getTemplate("page.html").renderBlockAsync(["rows", "count"], { next: async () => ++calls });
  expect(await later).toBe("rows 2(2)");
  expect(env.renderBlock("base.html", [])).toBe("");
});

test("the limit on output holds for the blocks together", () => {
  const render = (blocks) => env.renderBlock("base.html", blocks, { n: 123 }, { limits: { outputSize: 8 } });
  expect(render("count")).toBe("(123)");
  expect(() => render(["count", "count"])).toThrow("limits.outputSize");
});

test("a wrong name is refused", () => {
  expect(() => env.renderBlock("base.html", ["rows", "cuont"])).toThrow('Did you mean "count"?');
  expect(() => env.renderBlock("base.html", { n: 1 })).toThrow("must be a string, or an array of strings");
});
