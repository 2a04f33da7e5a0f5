// The interpreter against compiled code. test/conformance.test.js compares their output; these compare how they fail.
import { describe, expect, test } from "vitest";
import { LimitError, TemplateError } from "../../src/index.js";
import { chunksOf, environment } from "../support/render.js";

const TEMPLATES = {
  base: "<h1>{% block title %}{{ user.no.name }}{% endblock %}</h1>\n{% block body %}{% endblock %}",
  part: "a\n  {{ 1 // zero }}",
  lib: "{% macro box(size) %}\n{{ size + 'px' }}{{ caller() }}{% endmacro %}{% macro wrap() %}{{ caller() }}{% endmacro %}",
  broken: "\n{% if %}",
  row: "{{ user.name }}",
  self: "{% include 'self' %}",
  "note.md": "# Hi\n\n{{ user.no.name }}",
};

function fail() {
  throw new RangeError("out of ink");
}

const DATA = { user: { name: "Ann" }, zero: 0, items: [1, 2, 0], fail };

const WAYS = {
  render: async (template) => template.render(DATA),
  renderAsync: (template) => template.renderAsync(DATA),
  "renderAsync with promises": (template) =>
    template.renderAsync({ ...DATA, user: Promise.resolve(DATA.user), zero: Promise.resolve(0) }),
  stream: (template) => chunksOf(template.stream(DATA)),
};

async function failure(source, way, options) {
  const env = environment({ ...TEMPLATES, page: source }, options);
  const error = await (async () => WAYS[way](env.getTemplate("page")))().then(
    () => expect.unreachable(`${source} rendered`),
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(TemplateError);
  const { constructor: type, message, reason, templateName, line, column, trace, cause } = error;
  return { type, message, reason, templateName, line, column, trace, cause };
}

describe.each(Object.keys(WAYS))("%s", (way) => {
  test.each([
    ["{{ user.no.name }}", "page:1:4"],
    ["a\n{{ usr.name }}", "page:2:4"],
    ["{{ 1 + 2 // zero }}", "page:1:10"],
    ["{{ 1 < 2 < 'a' }}", "page:1:10"],
    ["{{ -user }}", "page:1:4"],
    ["{{ user.name|round }}", "page:1:14"],
    ["{{ user.name|uper }}", "page:1:14"],
    ["{% if zero == 0 %}{{ user.name|uper }}{% endif %}", "page:1:32"],
    ["{{ [1,\n 1 // zero] }}", "page:1:4"],
    ["{% if zero %}\n{% elif 1 // zero %}{% endif %}", "page:2:11"],
    ["{% for n in items %}\n{{ 1 // n }}{% endfor %}", "page:2:6"],
    ["{% for n in items if 1 // n %}{% endfor %}", "page:1:24"],
    ["{% for n in zero %}{% endfor %}", "page:1:13"],
    ["{% for a, b in items %}{% endfor %}", "page:1:8"],
    ["{% for n in [items] recursive %}{{ loop(n) }}{% endfor %}", "page:1:13"],
    ["{% set user.name = 1 %}", "page:1:8"],
    ["{% filter round %}a{% endfilter %}", "page:1:11"],
    ["{{ fail() }}", "page:1:4"],
    ["{{ range(*zero) }}", "page:1:4"],
    ["{% break %}", "page:1:4"],
    ["{% extends 'base' %}", "base:1:25"],
    ["{% extends 'base' %}{% block title %}{{ super() }}{% endblock %}", "base:1:25"],
    ["{% extends 'nowhere' %}", "page:1:12"],
    ["\n{% include 'part' %}", "part:2:8"],
    ["{% include 'broken' %}", "broken:2:7"],
    ["{% from 'lib' import box %}{{ box(1) }}", "lib:2:9"],
    ["{% from 'lib' import box %}{{ box(1, 2) }}", "page:1:31"],
    ["{% from 'lib' import no %}{{ no() }}", "page:1:30"],
    ["{% import 'lib' as lib %}{% call lib.wrap() %}\n{{ 1 // zero }}{% endcall %}", "page:2:6"],
    ["{{ markdown('note.md') }}", "note.md:3:4"],
  ])("%j fails as compiled code does, at %s", async (source, place) => {
    const interpreted = await failure(source, way, { mode: "interpret" });
    expect(interpreted).toEqual(await failure(source, way, { mode: "compile" }));
    expect(`${interpreted.templateName}:${interpreted.line}:${interpreted.column}`).toBe(place);
  });

  test.each([
    ["steps", 1000, "{% for i in range(10 ** 12) %}{% endfor %}"],
    ["milliseconds", 20, "{% for i in range(10 ** 12) %}{% endfor %}"],
    ["outputSize", 100, "{% for i in range(10 ** 12) %}x{% endfor %}"],
    ["outputSize", 100, "{% set text %}{% for i in range(10 ** 12) %}x{% endfor %}{% endset %}"],
    ["outputSize", 100, "{{ 'x' * 101 }}"],
    ["valueSize", 100, "{{ 'x' * 60 ~ 'x' * 60 }}"],
    ["depth", 20, "{% include 'self' %}"],
    ["depth", 20, "{% macro f() %}{{ f() }}{% endmacro %}{{ f() }}"],
    ["depth", 20, "{% for x in [1] recursive %}{{ loop([1]) }}{% endfor %}"],
    ["depth", 20, "{% block a %}{{ self.a() }}{% endblock %}"],
    ["sourceSize", 5, "{{ 12 }}"],
    ["nesting", 3, "{{ [[[[1]]]] }}"],
  ])("%s of %d stops %j as it stops compiled code", async (limit, most, source) => {
    const limits = { [limit]: most };
    const interpreted = await failure(source, way, { mode: "interpret", limits });
    expect(interpreted).toEqual(await failure(source, way, { mode: "compile", limits }));
    expect(interpreted.type).toBe(LimitError);
    expect(interpreted.message).toContain(`limits.${limit}`);
  });
});

test("a signal stops an interpreted loop", async () => {
  const spin = environment({}, { mode: "interpret" }).fromString("{% for i in range(10 ** 12) %}{% endfor %}");
  await expect(spin.renderAsync({}, { signal: AbortSignal.timeout(10) })).rejects.toThrow("The render was aborted");
});

test.each(["render", "renderAsync"])("%s reaches the default depth before the stack ends", async (method) => {
  const source = `{% macro f(n) %}{% for i in [1] %}{% if n %}{% filter trim %}{{ f(n - 1)|upper }}{% endfilter %}
    {%- else %}end{% endif %}{% endfor %}{% endmacro %}{{ f(490) }}`;
  expect(await environment({}, { mode: "interpret" }).fromString(source)[method]()).toBe("END");
});

/** The lowest limit of steps under which a template renders. */
function stepsOf(source, mode) {
  const template = environment(TEMPLATES, { mode }).fromString(source);
  let [low, high] = [1, 2 ** 20];
  while (low < high) {
    const steps = (low + high) >> 1;
    try {
      template.render(DATA, { limits: { steps } });
      high = steps;
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      low = steps + 1;
    }
  }
  return low;
}

test.each([
  ["nothing", ""],
  ["a little output", "<li>{{ user.name|upper }} {{ loop.index }}</li>"],
  ["long text", "text ".repeat(2000)],
  ["many values", "{{ user.name }}".repeat(300)],
  ["many tags", "{% if i > 1 %}{% set a = i + 1 %}{% endif %}".repeat(200)],
  ["a long expression", `{{ i${" + i".repeat(500)} }}`],
  ["an inner loop with a test", "{% for n in items if n %}{{ n }}{% endfor %}"],
  ["an inner loop whose test fails", "{% for n in range(50) if false %}{% endfor %}"],
  ["an include", "{% include 'row' %}"],
  ["a call block", "{% from 'lib' import wrap %}{% call wrap() %}{{ i }}{% endcall %}"],
])("a loop with %s takes steps of the same order in both modes", (_, body) => {
  const source = `{% for i in range(100) %}${body}{% endfor %}`;
  const [compiled, interpreted] = [stepsOf(source, "compile"), stepsOf(source, "interpret")];
  expect(compiled).toBeGreaterThanOrEqual(100);
  expect(Math.max(compiled / interpreted, interpreted / compiled)).toBeLessThan(3);
});
