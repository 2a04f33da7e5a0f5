import { describe, expect, test } from "vitest";
import { Environment, i18n, LimitError } from "../../src/index.js";
import { environment, thrownBy } from "../support/render.js";

const readsOption = (env, name) => env.addGlobal(name, (context) => context.options[name] ?? "-", { context: true });

async function streamed(chunks) {
  let text = "";
  for await (const chunk of chunks) text += chunk;
  return text;
}

/** Each way to render, as a function that gives a promise. */
const WAYS = {
  render: async (template, data, options) => template.render(data, options),
  renderAsync: (template, data, options) => template.renderAsync(data, options),
  stream: async (template, data, options) => streamed(template.stream(data, options)),
};

describe("locale", () => {
  test.each(Object.keys(WAYS))("is the render's, or else the environment's, in %s", async (way) => {
    const template = (options) => readsOption(new Environment(options), "locale").fromString("{{ locale() }}");
    expect(await WAYS[way](template({}))).toBe("-");
    expect(await WAYS[way](template({ locale: "de" }))).toBe("de");
    expect(await WAYS[way](template({ locale: "de" }), {}, { locale: undefined })).toBe("de");
    expect(await WAYS[way](template({ locale: "de" }), {}, { locale: "pt-BR" })).toBe("pt-BR");
  });

  test("leaves the caller's options as they are, and keeps their other keys", () => {
    const env = readsOption(new Environment({ locale: "de" }), "tenant");
    expect(env.renderString("{{ tenant() }}", {}, Object.freeze({ tenant: "a" }))).toBe("a");
  });

  test.each(["", "de_DE", "not a locale", 5, null, ["de"]])("%j is refused", (locale) => {
    const message = 'The option "locale" must be a BCP 47 language tag';
    expect(() => new Environment({ locale })).toThrow(message);
    expect(() => new Environment().renderString("", {}, { locale })).toThrow(message);
  });
});

describe('none: "empty"', () => {
  const data = { x: null, rows: [{ a: 1 }, { a: null }] };
  const filters = "upper lower title capitalize trim string safe e forceescape striptags urlize urlencode indent";

  test.each([
    ["Hi {{ x }}{{ none }}!", "Hi !"],
    ["{{ 'a' ~ x ~ none ~ 'b' }}", "ab"],
    ["{{ ['a', x, 'b']|join(',') }} {{ rows|join(',', 'a') }}", "a,,b 1,"],
    ["{% for v in [x, 1, x] %}[{{ v }}{{ v|upper }}]{% endfor %}", "[][11][]"],
    ["{{ '<%s>'|format(x)|length }} {{ '{}|{:>2}'.format(x, x) }}", "2 |  "],
    ...[...filters.split(" "), "truncate(5)", "wordwrap", "replace('N', 'x')", "format"].map((name) => [
      `[{{ x|${name} }}]`,
      "[]",
    ]),
    ["{{ x|wordcount }}", "0"],
    ["{{ x is none }} {{ x == '' }} {{ x|tojson }} {{ [x] }} {{ x|pprint }}", "True False null [None] None"],
  ])("%s", async (source, expected) => {
    for (const autoescape of [false, true]) {
      const template = new Environment({ none: "empty", autoescape }).fromString(source);
      for (const way of [WAYS.render, WAYS.render, WAYS.renderAsync]) expect(await way(template, data)).toBe(expected);
    }
  });

  test("is off by default, and takes no other value", () => {
    expect(new Environment().renderString("{{ x }} {{ x|upper }}", data)).toBe("None NONE");
    expect(() => new Environment({ none: "" })).toThrow('The option "none" must be "default" or "empty"');
  });
});

describe.each(Object.entries(WAYS))("the limits of one %s", (_, way) => {
  const files = {
    loop: "{% for i in xs %}{% endfor %}done",
    includes: "{% include 'loop' %}",
    macros: "{% macro m(xs) %}{% for i in xs %}{% endfor %}done{% endmacro %}",
    imports: "{% from 'macros' import m %}{{ m(xs) }}",
    output: "{% for i in xs %}{{ i }}{% endfor %}",
    value: "{{ 'a' * 500 }}",
    deep: "{% macro m(n) %}{{ m(n - 1) if n }}{% endmacro %}{{ m(20) }}",
  };
  const data = { xs: Array(5000).fill(1) };

  test.each([
    ["loop", { steps: 1000 }],
    ["includes", { steps: 1000 }],
    ["imports", { steps: 1000 }],
    ["loop", { milliseconds: 0 }],
    ["output", { outputSize: 4999 }],
    ["value", { outputSize: 499 }],
    ["value", { valueSize: 100 }],
    ["deep", { depth: 5 }],
  ])("hold for %s under %j, and for that render alone", async (name, limits) => {
    const template = environment(files, { autoescape: true }).getTemplate(name);
    const whole = await way(template, data);
    const error = await way(template, data, { limits }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(LimitError);
    expect(error.message).toContain(`limits.${Object.keys(limits)[0]}`);
    expect(await way(template, data)).toBe(whole);
  });

  test("let a render that is within them through", async () => {
    const limits = { outputSize: 5000, steps: 1e6, nesting: 200, depth: undefined };
    expect(await way(environment(files).getTemplate("output"), data, { limits })).toHaveLength(5000);
  });

  test("are never looser than the environment's", async () => {
    const template = environment(files, { limits: { steps: 1000 } }).getTemplate("loop");
    await expect(way(template, data, { limits: { steps: Infinity } })).rejects.toThrow("limit of 1000");
  });

  test.each([
    [{ step: 1 }, 'no option "limits.step". Did you mean "steps"?'],
    [{ steps: -1 }, '"limits.steps" must be a number'],
    [{ nesting: 3 }, "set it on the environment"],
    [10, '"limits" must be an object'],
  ])("refuse %j", async (limits, message) => {
    await expect(way(environment(files).getTemplate("loop"), data, { limits })).rejects.toThrow(message);
  });
});

describe.each(Object.entries(WAYS))("an imported template in %s", (_, way) => {
  const files = {
    ui: "{% set label = _('Open') %}",
    outer: "{% from 'ui' import label %}{% set text = label ~ '!' %}",
    counted: "{% set n = count() %}",
  };
  const speaking = (word) => ({ translations: { gettext: () => word } });

  test.each([
    ["{% import 'ui' as ui %}{{ ui.label }}", "#"],
    ["{% from 'outer' import text %}{{ text }}", "#!"],
    ["{% import 'ui' as ui %}{% from 'outer' import text %}{{ ui.label }}{{ text }}", "##!"],
  ])("has each render's language: %s", async (source, expected) => {
    const template = environment(files, { extensions: [i18n()] }).fromString(source);
    expect(await way(template)).toBe(expected.replaceAll("#", "Open"));
    for (const word of ["Öffnen", "Ouvrir"])
      expect(await way(template, {}, speaking(word))).toBe(expected.replaceAll("#", word));
  });

  test("runs once a render", async () => {
    const source = "{% for i in [1, 2] %}{% import 'counted' as c %}{{ c.n }}{% endfor %}";
    let runs = 0;
    const template = environment(files)
      .addGlobal("count", () => ++runs)
      .fromString(source);
    expect(`${await way(template)} ${await way(template)}`).toBe("11 22");
  });
});

test("a mistyped onWarning is refused", () => {
  expect(thrownBy(() => new Environment().renderString("", {}, { onWarning: true }))).toBeInstanceOf(TypeError);
});
