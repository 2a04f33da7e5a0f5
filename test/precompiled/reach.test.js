// All environments of a process share their methods, so one module's imports could hide a gap in another's.
// These tests take away every method but those that the module imports.
import { afterEach, expect, test } from "vitest";
import * as all from "../../src/builtins/methods/all.js";
import * as burin from "../../src/index.js";
import { METHODS, provideMethods } from "../../src/runtime/calls/methods.js";
import { caseFiles, expected, optionsFor, outcome, readCases } from "../support/cases.js";
import { environment } from "../support/render.js";

afterEach(() => provideMethods(all));

function imported(env, kind) {
  const text = burin.precompile(env, { names: env.listTemplates() });
  return Array.from(text.matchAll(new RegExp(`(\\w+) as ${kind}\\d`, "g")), (match) => match[1]);
}

function keepOnly(keys) {
  for (const table of Object.values(METHODS)) table.clear();
  provideMethods(Object.fromEntries(Object.entries(all).filter(([key]) => keys.includes(key))));
}

test.each(caseFiles)("the cases of %s need no method beyond those imported", async (file) => {
  for (const recorded of readCases(file).filter((each) => !each.error)) {
    const templates = { ...recorded.templates, main: recorded.template };
    const env = new burin.Environment(optionsFor(burin, { ...recorded, templates }));
    if (env.listTemplates().some((name) => env.check(name).errors.length > 0)) continue;
    keepOnly(imported(env, "method"));
    const result = await outcome(recorded, (data) => env.fromString(recorded.template).render(data));
    expect.soft(result, recorded.name).toEqual(expected(recorded));
  }
});

test.each([
  "{{ date.year }}",
  "{{ date['year'] }}",
  "{{ date[key] }}",
  "{{ date['ye' + 'ar'] }}",
  "{{ date['%s' % key] }}",
  "{{ date|attr(key) }}",
  "{{ date|attr(name='year') }}",
  "{{ [date]|map('attr', 'year')|first }}",
  "{{ [date]|map(filter, key)|first }}",
  "{{ [[date]]|map(attribute='0.year')|first }}",
  "{{ [date]|map(**{'attribute': key})|first }}",
  "{{ [date]|sum('year') }}",
  "{{ [date]|join(*['', key]) }}",
  "{{ ([date]|groupby(attribute=key))[0][0] }}",
  "{{ 2023 + [date]|selectattr('year')|list|length }}",
  "{{ '{0.year}'.format(date) }}",
  "{{ pattern.format(date) }}",
  "{{ pattern['format'](date) }}",
  "{% set text | attr('upper') %}a{% endset %}{{ 2023 + text()|length }}",
])("%s reaches its method", (main) => {
  const env = environment({ main }, { output: "text" });
  keepOnly(imported(env, "method"));
  expect(env.render("main", { date: new Date("2024-05-06"), key: "year", filter: "attr", pattern: "{0.year}" })).toBe(
    "2024",
  );
});

test("methods are really gone when they are not imported", () => {
  const env = environment();
  keepOnly([]);
  expect(env.renderString("{{ 'a'.upper is defined }}")).toBe("False");
});

test.each([
  ["{{ a.b }} {{ a[0] }} {{ a[-1] }} {{ a[i - 1] }} {{ a['b'] }} {{ a|sort(attribute='b.c') }}", []],
  ["{{ post.title }}", ["str_title"]],
  ["{{ '{}'.format(a) }}", ["str_format"]],
])("%s imports only %j", (main, methods) => {
  expect(imported(environment({ main }), "method")).toEqual(methods);
});

test("filters and tests are imported as they are named, also as arguments", () => {
  const env = environment({ main: "{{ a|map('upper')|selectattr('b', '>=', 1)|list }}{{ range(2) }}" });
  expect(["filter", "test", "global"].map((kind) => imported(env, kind))).toEqual([
    ["list", "map", "selectattr", "upper"],
    ["ge"],
    ["range"],
  ]);
});
