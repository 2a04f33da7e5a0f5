import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { Environment, fragmentCache } from "../../src/index.js";

function page(source, options) {
  return new Environment({ autoescape: true, extensions: [fragmentCache(options)] }).fromString(source);
}

test("a body is rendered once for each key, and escaped once", () => {
  const template = page("{% cache ['row', id] %}<b>{{ v }}</b>{% endcache %}");
  expect(template.render({ id: 1, v: "<" })).toBe("<b>&lt;</b>");
  expect(template.render({ id: 1, v: "new" })).toBe("<b>&lt;</b>");
  expect(template.render({ id: "1", v: "new" })).toBe("<b>new</b>");
});

test("an empty fragment is kept too", () => {
  const template = page("{% cache 'k' %}{{ v }}{% endcache %}");
  expect([template.render({ v: "" }), template.render({ v: "new" })]).toEqual(["", ""]);
});

test("a fragment expires, and 0 seconds keeps nothing", async () => {
  const template = page("{% cache 'k', seconds %}{{ v }}{% endcache %}");
  expect(template.render({ v: 1, seconds: 0.005 })).toBe("1");
  await sleep(30);
  expect(template.render({ v: 2, seconds: 0 })).toBe("2");
  expect(template.render({ v: 3, seconds: 600 })).toBe("3");
  expect(template.render({ v: 4, seconds: 600 })).toBe("3");
});

test("the memory store is bounded", () => {
  const template = page("{% cache k %}{{ v }}{% endcache %}", { maxSize: 150 });
  expect([1, 2, 1].map((k, v) => template.render({ k, v }))).toEqual(["0", "1", "2"]);
});

test("text cached without escaping never comes back as HTML", () => {
  const fragment = "{% cache 'k' %}{{ v }}{% endcache %}";
  expect(page(`{% autoescape false %}${fragment}{% endautoescape %}|${fragment}`).render({ v: "<" })).toBe("<|&lt;");
});

test("a store and a body may be async", async () => {
  const entries = new Map();
  const store = {
    get: async (key) => entries.get(key)?.[0] ?? null,
    set: async (key, ...entry) => entries.set(key, entry),
  };
  const template = page("{% cache 'k', 2 %}<i>{{ v }}{% endcache %}", { store });
  expect(await template.renderAsync({ v: sleep(1, "a") })).toBe("<i>a");
  expect(await template.renderAsync({ v: "b" })).toBe("<i>a");
  expect([...entries]).toEqual([["html:k", ["<i>a", { ttl: 2000 }]]]);
  expect(() => template.render({})).toThrow("renderAsync");
});

test("a body that fails is not kept", () => {
  const template = page("{% cache 'k' %}a{{ v.x.y }}{% endcache %}");
  expect(() => template.render({})).toThrow();
  expect(template.render({ v: { x: { y: 1 } } })).toBe("a1");
});

test.each([
  ["missing", "an undefined value"],
  ["['a', user.idd]", "an undefined value"],
  ["user", "an object"],
  ["'k', -1", "number of seconds"],
  ["'k', '5'", "number of seconds"],
])("cache %s is refused", (head, message) => {
  expect(() => page(`{% cache ${head} %}{% endcache %}`).render({ user: new (class User {})() })).toThrow(message);
});
