// Errors that must say which item, or which import, is at fault.
import { describe, expect, test } from "vitest";
import { environment, thrownBy } from "../support/render.js";

describe("a filter with an attribute", () => {
  const pages = (second) => [{ title: "A", weight: 2 }, second, { title: "C", weight: 1 }];
  const failure = (filter, second, options) =>
    thrownBy(() => environment({}, options).renderString(`{{ pages|${filter} }}`, { pages: pages(second) })).reason;
  const ordering = ["sort(attribute='weight')", "sort(attribute='weight,title')", "groupby('weight')"];
  const extremes = ["min(attribute='weight')", "max(attribute='weight')"];

  test.each([...ordering, ...extremes, "sum('weight')", "selectattr('weight', 'gt', 1)|list"])(
    "%s names the item that lacks it",
    (filter) => expect(failure(filter, { title: "B" })).toContain("no attribute 'weight', in item 2 (title='B')"),
  );

  test.each(["join(',', 'weight')", "map(attribute='weight')|join", "rejectattr('weight')|list"])(
    "%s names it where undefined is strict",
    (filter) => expect(failure(filter, { title: "B" }, { undefined: "strict" })).toContain("item 2 (title='B')"),
  );

  test.each([...ordering, ...extremes])("%s names the items that cannot be compared", (filter) => {
    expect(failure(filter, { title: "B", weight: null })).toContain("in item 2 (title='B') and item 1 (title='A')");
  });

  test.each([
    [{ colour: "red" }, "item 2 (colour='red')"],
    [
      new (class {
        id = 7;
      })(),
      "item 2 (id=7)",
    ],
    [{}, /in item 2$/],
    [null, /None has no attribute 'weight', in item 2$/],
  ])("describes %j", (second, expected) => expect(failure(ordering[0], second)).toMatch(expected));

  test("names the item at the start of a path that was waited for", async () => {
    const xs = [{ a: { b: 1 } }, { name: "late", a: Promise.resolve({}) }];
    const rendering = environment({}).renderStringAsync("{{ xs|sort(attribute='a.b') }}", { xs });
    await expect(rendering).rejects.toThrow("no attribute 'b', in item 2 (name='late')");
  });
});

describe("a variable that a template cannot see", () => {
  const files = { ui: "{% macro m() %}{{ page.title }}{% endmacro %}", part: "{{ page.title }}" };
  const hintOf = (source, data) =>
    thrownBy(() => environment(files).addGlobal("pages", []).renderString(source, data)).hint;

  test.each([
    ["{% import 'ui' as ui %}{{ ui.m() }}", { page: {} }],
    ["{% set page = {} %}{% from 'ui' import m %}{{ m() }}", {}],
    ["{% include 'part' without context %}", { page: {} }],
  ])("gets a hint about the context in %s", (source, data) => expect(hintOf(source, data)).toContain("`with context`"));

  test("is taken for a misspelling if the page lacks it too", () => {
    expect(hintOf("{% import 'ui' as ui with context %}{{ ui.m() }}", {})).toBe('Did you mean "pages"?');
  });
});
