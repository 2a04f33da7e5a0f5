// Work that a loop repeats on one large value must not grow with the value. It is counted here, not timed.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Environment } from "../../src/index.js";

const render = (source, data, options) => new Environment(options).renderString(source, data);
const objectOf = (count) => Object.fromEntries(Array.from({ length: count }, (_, index) => [`k${index}`, index]));

describe("a large plain object", () => {
  test.each([
    ["{{ 1 if d }}", "1"],
    ["{{ 1 if d.keys() }}", "1"],
    ["{{ d|length }}", "200"],
    ["{{ d.items()|length }}", "200"],
  ])("has its keys listed a few times only for %s in a loop", (body, each) => {
    let listings = 0;
    const ownKeys = (target) => ++listings && Reflect.ownKeys(target);
    const d = new Proxy(objectOf(200), { ownKeys });
    expect(render(`{% for k in d %}${body}{% endfor %}`, { d })).toBe(each.repeat(200));
    expect(listings).toBeLessThan(5);
  });

  test("keeps its length and truth as a template changes it", () => {
    const source = `{{ d|length }} {% do d.update(a=1, k0=2) %}{{ d|length }} {% do d.pop("no", 0) %}{{ d|length }}
      {%- for k in d|list %}{% if d %}{% do d.pop(k) %}{% endif %}{% endfor %} {{ d|length }} {{ not d }}`;
    expect(render(source, { d: objectOf(100) })).toBe("100 101 101 0 True");
  });

  test.each(["{% do grow() %}", "{% do 1|grow %}", "{% for x in growing %}{% endfor %}"])(
    "is counted again after %s",
    (change) => {
      const d = objectOf(100);
      const grow = () => Object.assign(d, { more: 1 });
      const growing = (function* () {
        yield grow();
      })();
      const env = new Environment().addFilter("grow", grow);
      expect(env.renderString(`{{ d|length }}${change} {{ d|length }}`, { d, grow, growing })).toBe("100 101");
    },
  );

  test("is counted again after a wait, and in the next render", async () => {
    const d = objectOf(100);
    const template = new Environment().fromString("{{ d|length }}{{ later }} {{ d|length }} {{ not d }}");
    const later = Promise.resolve().then(() => Object.assign(d, { more: 1 }) && "");
    expect(await template.renderAsync({ d, later })).toBe("100 101 False");
    for (const key of Object.keys(d)) delete d[key];
    expect(template.render({ d })).toBe("0 0 True");
  });
});

describe("a long text", () => {
  test.each(["a", "’", "😀"])("with %s is sliced and indexed in steps that follow the result's size", (char) => {
    const s = `${char}${"abcdefghi".repeat(5000)}`;
    const source = `{% for i in range(0, s|length, 76) %}{{ s[i:i + 76] }}
      {%- do (s[i], s[-i], s[i:i + 9:2], s[i + 9:i:-1], s|length) %}{% endfor %}`;
    expect(render(source, { s }, { limits: { steps: 60_000 } })).toBe(s);
  });

  test("gives what a list of its characters gives", () => {
    const text = fc.string({ unit: fc.constantFrom("a", "’", "😀", "\ud83d"), maxLength: 600, size: "max" });
    const bound = fc.option(fc.integer({ min: -650, max: 650 }));
    const template = new Environment().fromString(
      `{% for s in texts %}{% set l = s|list %}
        {{- s[a:b:c] == l[a:b:c]|join and s|length == l|length and s[a or 0] == l[a or 0] }}{% endfor %}`,
    );
    const texts = fc.array(text, { maxLength: 12, size: "max" });
    const property = fc.property(texts, bound, bound, fc.constantFrom(1, 1, 3, -1, -2), (some, a, b, c) => {
      expect(template.render({ texts: [...some, ...some], a, b, c })).toBe("True".repeat(some.length * 2));
    });
    fc.assert(property, { seed: 7, numRuns: 100 });
  });
});
