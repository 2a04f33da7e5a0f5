import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import nunjucks from "../../src/nunjucks/index.js";

const later = (value) => Promise.resolve(value);
const renderIn = (env) => promisify(env.renderString.bind(env));

describe.each(["compile", "interpret"])("a render with a callback, in the mode %s", (mode) => {
  const fresh = (options) =>
    new nunjucks.Environment([], { mode, ...options }).addFilter("kind", (value) => typeof value);
  const data = () => ({
    deep: {
      no: later(false),
      one: later(1),
      user: later({ name: "A" }),
      list: [later(0), later(2)],
      get: () => later(0),
    },
  });

  test.each([
    ["{{ deep.one }}", "1"],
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
  ])("waits for a promise that it did not expect: %s", async (source, output) => {
    expect(await renderIn(fresh())(source, data())).toBe(output);
  });

  async function callsIn(env, source, more) {
    let calls = 0;
    await renderIn(env)(source, { ...data(), ...more, count: () => ++calls });
    return calls;
  }

  test("starts again only the first time that its environment meets one", async () => {
    const env = fresh();
    expect(await callsIn(env, "{{ count() }}")).toBe(1);
    expect(await callsIn(env, "{{ count() }}{{ deep.one }}")).toBe(2);
    expect(await callsIn(env, "{{ count() }}{{ deep.user.name }}")).toBe(1);
  });

  test("runs once where waiting can be foreseen", async () => {
    const slow = (value, done) => setTimeout(done, 0, null, value);
    expect(await callsIn(fresh({ async: true }), "{{ count() }}{{ deep.one }}")).toBe(1);
    expect(await callsIn(fresh(), "{{ count() }}{{ top }}", { top: later(1) })).toBe(1);
    expect(await callsIn(fresh(), "{{ count() }}{{ f() }}", { f: async () => 1 })).toBe(1);
    expect(await callsIn(fresh().addFilter("f", slow, true), "{{ count() | f }}")).toBe(1);
    expect(
      await callsIn(
        fresh().addFilter("f", async (value) => value),
        "{{ count() | f }}",
      ),
    ).toBe(1);
    expect(
      await callsIn(
        fresh().addGlobal("f", async () => 1),
        "{{ count() }}{{ f() }}",
      ),
    ).toBe(1);
  });

  test("without a callback, a promise can be tested and passed on, as in Nunjucks", () => {
    expect(fresh().renderString("{{ 'yes' if deep.no }} {{ deep.one | kind }}", data())).toBe("yes object");
  });
});
