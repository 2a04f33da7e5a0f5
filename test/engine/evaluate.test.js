import { describe, expect, test } from "vitest";
import { DictLoader, Environment } from "../../src/index.js";
import { dialect } from "../../src/nunjucks/index.js";

describe.each([
  ["Jinja", {}],
  ["Nunjucks", { dialect }],
])("in %s", (_, options) => {
  const templates = { page: "<{% block body %}{{ a }}{% endblock %}>", outer: "[{{ page.summary }}]" };
  const env = new Environment({ ...options, loader: new DictLoader(templates) });

  test.each([
    ["a + 1", 3],
    ["\n 'x}}'|upper \n", "X}}"],
    ["missing", undefined],
    ["none", null],
    ["dict", { b: 1, c: 2 }],
  ])("evaluate gives the value of %j", (expression, value) => {
    expect(env.evaluate(expression, { a: 2, dict: { b: 1, c: 2 } })).toEqual(value);
  });

  test.each([
    ["range(3)", [0, 1, 2]],
    ["{'b': 1, 'c': {'d': 2}}", ["b", "c"]],
    ["set", [1]],
    ["'text'", "text"],
    ["4", 4],
  ])("asList turns %s into %j", (expression, value) => {
    expect(env.evaluate(expression, { set: new Set([1]) }, { asList: true })).toEqual(value);
  });

  test("evaluate waits for promises and async iterables", async () => {
    async function* items() {
      yield 1;
    }
    await expect(env.evaluate("a + 1", { a: Promise.resolve(1) })).resolves.toBe(2);
    await expect(env.evaluate("items", { items: items() }, { asList: true })).resolves.toEqual([1]);
  });

  test.each([
    ["a + ", "the expression ends", 3],
    ["a b", "Expected the end of the expression", 3],
    ["1 + f()", "f", 5],
  ])("an error in %j points into it", (expression, reason, column) => {
    expect(() => env.evaluate(expression)).toThrow(
      expect.objectContaining({ line: 1, column, reason: expect.stringContaining(reason) }),
    );
  });

  test("a waiting render gives a promise only if it met one", async () => {
    const a = Promise.resolve(2);
    expect(env.renderWaiting("page", { a: 1 })).toBe("<1>");
    expect(env.renderWaiting("page", { a: 1 }, {}, "body")).toBe("1");
    expect(env.renderStringWaiting("{{ a }}", { a: 1 })).toBe("1");
    await expect(env.renderWaiting("page", { a })).resolves.toBe("<2>");
    await expect(env.renderStringWaiting("{{ a }}", { a })).resolves.toBe("2");
    expect(() => env.renderWaiting("absent")).toThrow("absent");
  });

  test("a waiting render can run in a getter that another render reads", async () => {
    const pageWith = (a) => ({
      get summary() {
        return env.renderWaiting("page", { a }, {}, "body");
      },
    });
    expect(env.render("outer", { page: pageWith(1) })).toBe("[1]");
    await expect(env.renderWaiting("outer", { page: pageWith(Promise.resolve(2)) })).resolves.toBe("[2]");
  });
});
