import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import nunjucks from "../../src/nunjucks/index.js";

const later = (value) => Promise.resolve(value);
const renderIn = (env) => promisify(env.renderString.bind(env));

describe.each(["compile", "interpret"])("a render with a callback, in the mode %s", (mode) => {
  const fresh = () => new nunjucks.Environment([], { mode }).addFilter("kind", (value) => typeof value);
  const data = () => ({
    deep: {
      no: later(false),
      one: later(1),
      user: later({ name: "A" }),
      list: [later(0), later(2)],
      get: () => later(0),
    },
    query: Object.assign(later({ status: "done" }), { status: "pending" }),
  });

  test.each([
    ["{{ deep.one }}", "1"],
    ["{{ query.status }} {{ query.status.length }} {{ query.first }}", "done 4 "],
    ["{% macro m() %}{{ query.status }}{% endmacro %}{{ m() }}", "done"],
    ["{{ deep.user.name }}", "A"],
    ["{{ 'yes' if deep.no else 'no' }}", "no"],
    ["{{ deep.one === 1 }} {{ deep.one is number }}", "true true"],
    ["{{ deep.one | kind }}", "number"],
    ["{{ deep.no | default('d', true) }}", "d"],
    ["{{ deep.get() or 'zero' }}", "zero"],
    ["{% for item in deep.list %}{{ 'y' if item else 'n' }}{% endfor %}", "ny"],
    ["{{ deep.list | select | length }}", "1"],
    ["{{ 2 in deep.list }}", "true"],
    ["{{ 'y' if deep.list | first else 'n' }}", "n"],
    ["{{ { a: deep.one } | dump | safe }}", '{"a":1}'],
    ["{% macro m(x) %}{{ x is number }}{% endmacro %}{{ m(deep.one) }}", "true"],
  ])("waits for a promise deep in the data: %s", async (source, output) => {
    expect(await renderIn(fresh())(source, data())).toBe(output);
  });

  test("runs nothing twice", async () => {
    const flash = ["first", "second"];
    const user = { orders: later(3) };
    expect(await renderIn(fresh())("{{ flash.shift() }} {{ user.orders }}", { flash, user })).toBe("first 3");
    expect(flash).toEqual(["second"]);
  });

  test("without a callback, a promise can be tested and passed on, as in Nunjucks", () => {
    expect(fresh().renderString("{{ 'yes' if deep.no }} {{ deep.one | kind }}", data())).toBe("yes object");
  });
});
