// Nothing that one render does shows in the next.
import { describe, expect, test } from "vitest";
import { Environment, fragmentCache } from "../../src/index.js";
import nunjucks, { dialect } from "../../src/nunjucks/index.js";
import { precompiled } from "../precompiled/support.js";
import { environment, thrownBy } from "../support/render.js";

const FILES = {
  list: "{% set seen = [] %}{% macro add(u) %}{% do seen.append(u) %}{{ seen|join }}{% endmacro %}",
  wrapper: '{% import "list" as list %}{% macro add(u) %}{{ list.add(u) }}{% endmacro %}',
  count: "{% set ns = namespace(all='') %}{% macro add(u) %}{% set ns.all = ns.all ~ u %}{{ ns.all }}{% endmacro %}",
  "page.html": '{% from lib import add %}{{ add(u) }} {% include "part.html" %}',
  "part.html": "{% import lib as m %}{{ m.add('!') }}",
};

describe.each([
  ["compiled", () => environment(FILES, { mode: "compile" })],
  ["interpreted", () => environment(FILES, { mode: "interpret" })],
  ["precompiled", () => precompiled(FILES, { names: Object.keys(FILES) })],
])("the state of a module, %s", (_, create) => {
  test.each(["list", "wrapper", "count"])("lasts for one render: %s", async (lib) => {
    const env = await create();
    expect(["a", "b"].map((u) => env.render("page.html", { lib, u }))).toEqual(["a a!", "b b!"]);
    const both = ["a", "b"].map((u) => env.renderAsync("page.html", { lib, u: Promise.resolve(u) }));
    expect(await Promise.all(both)).toEqual(["a a!", "b b!"]);
  });
});

test("a module reads the globals anew in each render", () => {
  const request = { user: "Ann" };
  const env = environment({ lib: "{% set who = request.user %}" }).addGlobal("request", request);
  const page = env.fromString('{% from "lib" import who %}{{ who }}');
  expect(page.render()).toBe("Ann");
  request.user = "Bo";
  expect(page.render()).toBe("Bo");
});

describe("a global", () => {
  const site = () => ({ nav: [{ tags: ["a"] }], ids: new Map([["k", []]]) });

  test.each([
    ["{% do site.nav.append(1) %}", {}],
    ["{% do site.update(a=1) %}", {}],
    ["{% do site.ids.k.append(1) %}", {}],
    ["{% for item in site.nav|list %}{% do item.tags.clear() %}{% endfor %}", {}],
    ["{{ site.nav.push(1) }}", { dialect }],
    ["{{ site.ids.delete('k') }}", { dialect }],
  ])("cannot be changed by %s", (source, options) => {
    const given = site();
    const env = new Environment(options).addGlobal("site", given);
    for (const limits of [undefined, { steps: 1000 }]) {
      expect(thrownBy(() => env.renderString(source, {}, { limits })).reason).toMatch('The global "site" cannot be');
    }
    expect(given).toEqual(site());
  });

  test("cannot be changed through the API of Nunjucks", () => {
    const env = new nunjucks.Environment().addGlobal("nav", []);
    expect(() => env.renderString("{{ nav.push(1) }}")).toThrow('The global "nav" cannot be changed');
  });

  test("can be copied, and is plain data to another environment", () => {
    const nav = [1];
    const source = "{% set own = nav.copy() %}{% do own.append(2) %}{{ own }}";
    expect(new Environment().addGlobal("nav", nav).renderString(source)).toBe("[1, 2]");
    expect(new Environment().renderString("{% do nav.append(3) %}{{ nav }}", { nav })).toBe("[1, 3]");
  });
});

test.each([
  ["{% do list.sort() %}", {}],
  ["{{ list.sort() }}", { dialect }],
])("onChange sees a container before %s changes it", (source, options) => {
  const seen = [];
  new Environment(options).renderString(source, { list: [2, 1] }, { onChange: (list) => seen.push([...list]) });
  expect(seen).toEqual([[2, 1]]);
});

test("a cached fragment is kept for each locale", () => {
  const page = new Environment({ extensions: [fragmentCache()] }).fromString('{% cache "k" %}{{ t }}{% endcache %}');
  const render = (t, locale) => page.render({ t }, { locale });
  expect([render("Hallo", "de"), render("Hello", "en"), render("", "de")]).toEqual(["Hallo", "Hello", "Hallo"]);
});
