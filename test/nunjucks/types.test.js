// `burin types --dialect nunjucks` and `env.variables`.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { DictLoader, Environment } from "../../src/index.js";
import { dialect } from "../../src/nunjucks/index.js";
import { CLI } from "../site/support.js";
import { scratchProject } from "../support/scratch.js";
import { typeErrors } from "../types/support.js";
import { GOVUK, govukFixtures } from "./govuk.js";

const FILES = {
  "base.njk": "{% for item in items %}{% block row %}{% endblock %}{% endfor %}",
  "parts/row.njk": "{{ loop.index }} {{ item.name }}",
  "parts/box.njk": "{{ caller() }}",
  "macros.njk": "{% macro link(to) %}{{ to.url }}{% endmacro %}",
};

/** The paths, with a "?" after each optional one. */
function pathsOf(source) {
  const env = new Environment({ dialect, loader: new DictLoader(FILES) });
  return env.findVariables(source, "parts/page.njk").map(({ path, optional }) => path + (optional ? "?" : ""));
}

test.each([
  ["{% set n = 0 %}{% for x in xs %}{% set n = n + x %}{% endfor %}{{ n }}", ["xs", "xs[]"]],
  ["{% set top = null %}{% for x in xs %}{% set top = x %}{% endfor %}{{ top.name }}", ["xs", "xs[].name"]],
  ["{% for x in xs %}{{ last }}{% set last = x %}{% endfor %}", ["last?", "xs"]],
  ["{% set a %}{% set b = 1 %}{% endset %}{{ b }}", []],
  ["{% if no %}{% set a = 1 %}{% endif %}{{ a }}{% set a = 2 %}", ["a?", "no?"]],
  ['{% extends "base.njk" %}{% block row %}{{ item.id }}{{ loop.last }}{% endblock %}', ["items", "items[].id"]],
  ['{% for item in items %}{% include "./row.njk" %}{% endfor %}', ["items", "items[].name"]],
  ['{% macro box() %}{% include "./box.njk" %}{% endmacro %}{% call box() %}{{ text }}{% endcall %}', ["text"]],
  ['{% block a %}{% from "macros.njk" import link %}{% endblock %}{% block b %}{{ link(x) }}{% endblock %}', ["x.url"]],
  ["{% switch kind %}{% case 1 %}{{ one }}{% endswitch %}{% set a, b = c %}{{ b }}", ["c", "kind?", "one?"]],
  ["{{ a === undefined }}{{ b == undefined }}{{ c in [undefined, null] }}{{ d is null }}", ["a?", "b?", "c?", "d?"]],
  ["{{ a == 1 }}{{ b | length }}{{ [1].includes(c) }}{% set d = e.f.g %}", ["a?", "b?", "c?", "e.f.g?"]],
  ["{% if user.tags.length %}{% endif %}", ["user.tags.length?"]],
  ["{{ name.toUpperCase() }}{{ tags.includes(1) }}", ["name", "tags"]],
  ["{% for key, value in { a: user } %}{{ value.name }}{% endfor %}", ["user.name"]],
])("%s reads %j", (source, paths) => {
  expect(pathsOf(source)).toEqual(paths);
});

/** The errors of `tsc` in some calls of `env.render`, under the views that the command writes. */
function errorsIn(calls, views, ...flags) {
  const start = 'import { Environment } from "burin";\nimport type { Views } from "./views.js";\n';
  const app = `${start}const env = new Environment<Views>();\n${calls.join("\n")}\n`;
  const cwd = scratchProject(views);
  writeFileSync(join(cwd, "app.mts"), app);
  const run = spawnSync(process.execPath, [CLI, "types", "--dialect", "nunjucks", "-o", "views.d.ts", ...flags], {
    cwd,
  });
  expect(run.status, String(run.stderr)).toBe(0);
  const errors = typeErrors(cwd, "--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext", "app.mts");
  return errors.map(({ line, message }) => `${calls[line - 4].slice(0, 200)} ${message}`);
}

test("JavaScript's members fit the values that have them, and no others", () => {
  const views = {
    "views/a.njk": "{{ tags.length }}{{ tags.includes(1) }}{{ name.length }}{{ name.trim() }}{{ day.getFullYear() }}",
    "views/b.njk":
      "{% for key, value in map %}{{ value.x }}{% endfor %}{% for p in map | list %}{{ p.key }}{% endfor %}",
    "views/c.njk": "{{ price.toFixed(2) }}{{ song.length }}{{ song.title }}",
  };
  const calls = [
    'env.render("a.njk", { tags: [1], name: "Ada", day: new Date() });',
    'env.render("b.njk", { map: { a: { x: 1 } } });',
    'env.render("b.njk", { map: [["a", { x: 1 }]] });',
    'env.render("c.njk", { price: 1, song: { length: 3, title: "a" } });',
    'env.render("c.njk", { price: "1", song: { length: 3, title: "a" } });',
    'env.render("c.njk", { price: 1, song: { title: "a" } });',
  ];
  expect(errorsIn(calls, views, "views")).toEqual([
    expect.stringContaining("price.toFixed is missing"),
    expect.stringContaining("song.length is missing"),
  ]);
});

test("the fixtures of GOV.UK Frontend lack only what their components always print or loop over", () => {
  const calls = govukFixtures().map(
    ({ component, params }) =>
      `env.render("govuk/components/${component}/template.njk", ${JSON.stringify({ params })});`,
  );
  const errors = errorsIn(calls, {}, GOVUK, "--exclude", "(?!.*njk$)");
  const mistakes = new Set(errors.flatMap((error) => error.match(/params[\w.[\]]* (is|may|cannot) [^"]*/g) ?? error));
  expect([...mistakes].sort()).toEqual(["params.items is missing", "params.tag is missing", "params.value is missing"]);
});
