import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { components, DictLoader, Environment, FileSystemLoader, precompile } from "../../dist/index.js";
import { dialect } from "../../dist/nunjucks.js";
import * as runtime from "../../dist/runtime.js";
import { load } from "../precompiled/support.js";
import { scratch } from "../support/scratch.js";

const LIBRARY = {
  "components/button.html": `{% macro button(label, kind="plain") %}<button{{ attrs({"class": ["btn", kind]}, kwargs) }}>{{ label }}</button>{% endmacro %}
    {# {% macro card() %} was moved #}{% macro _private() %}{% endmacro %}`,
  "components/boxes/card.html": `{% macro card() %}[{{ caller() }}{% if slots.footer %}|{{ slots.footer }}{% endif %}]{% endmacro %}
    {% macro rows(items) %}{% for item in items %}{{ caller(item) }}{% else %}{{ slots.empty }}{% endfor %}{% endmacro %}
    {% macro bare() %}{{ slots.top }}/{{ slots.low is defined and "low" or "none" }}{% endmacro %}`,
  "components/more.html": `{% macro danger() %}{% call card() %}!{{ caller() }}{% slot footer %} {{ slots.note }} {% endslot %}{% endcall %}{% endmacro %}
    {% macro same() %}{{ card(caller=caller) }}{% endmacro %}
    {% macro who() %}{{ user }}{% endmacro %}
    {% macro field(attrs) %}<input{{ attrs(attrs) }}>{% endmacro %}
    {% macro twice() %}1{% endmacro %}`,
  "components/other.html": "{% macro twice() %}2{% endmacro %}",
  "components/button.html~": "{% macro button() %}old{% endmacro %}",
  "components/README.md": "{% macro card() %}a sample{% endmacro %}",
  "base.html": "{% macro who() %}parent's{% endmacro %}{% block main %}{% endblock %}",
  "shared.html": "{% set name = who() %}",
  "page.md": "# A\n\n{% call card() %}*b*{% slot footer %}c{% endslot %}{% endcall %}",
};

const DATA = { user: "<Ann>", yes: true, list: ["a", "b"], none_: [], card: "data" };

const CASES = [
  ["needs no import", '{{ button("<b>") }}', '<button class="btn plain">&lt;b&gt;</button>'],
  [
    "takes further keywords",
    '{{ button("a", hx_get="/x", class="wide", disabled=false) }}',
    '<button class="btn plain wide" hx-get="/x">a</button>',
  ],
  ["is a value too", "{% set x = who() %}{{ x }}", "&lt;Ann&gt;"],
  ["sees the data, and no variable of the caller", '{% set user = "Bo" %}{{ who() }}', "&lt;Ann&gt;"],
  ["is not hidden by data", "{% call card() %}{{ card }}{% endcall %}", "[data]"],
  [
    "is not hidden by a loop's item",
    "{% for who in list %}{{ who }}{{ who() }}{% endfor %}",
    "a&lt;Ann&gt;b&lt;Ann&gt;",
  ],
  ["is no variable", "{% if button %}yes{% else %}no{% endif %}", "no"],
  ["yields to a template's own macro", "{% macro who() %}mine{% endmacro %}{{ who() }}", "mine"],
  ["yields to a parent's macro", '{% extends "base.html" %}{% block main %}{{ who() }}{% endblock %}', "parent's"],
  ["can have a parameter named attrs", '{{ field({"id": 1}) }}', '<input id="1">'],
  [
    "gets a slot",
    "{% call card() %}a{% slot footer %}<i>{{ user }}</i>{% endslot %}b{% endcall %}",
    "[ab|<i>&lt;Ann&gt;</i>]",
  ],
  ["gets slots alone", '{% call bare() %}{% slot "top" %}t{% endslot top %}{% endcall %}', "t/none"],
  ["gets no slots", "{{ bare() }}", "/none"],
  [
    "gets a slot under a condition",
    "{% call bare() %}{% if yes %}{% slot top %}1{% endslot %}{% else %}{% slot low %}2{% endslot %}{% endif %}{% endcall %}",
    "1/none",
  ],
  [
    "gets a slot that reads what the body sets",
    "{% call card() %}{% set a = 1 %}{% set b = a + 1 %}{{ b }}{% slot footer %}{{ b }}{% endslot %}{% endcall %}",
    "[2|2]",
  ],
  [
    "gets a slot in a loop",
    "{% for x in list %}{% call card() %}{% slot footer %}{{ x }}{{ loop.index }}{% endslot %}{% endcall %}{% endfor %}",
    "[|a1][|b2]",
  ],
  [
    "gets slots beside a body with parameters",
    "{% for each in [list, none_] %}{% call(x) rows(each) %}{{ x }}{% slot empty %}0{% endslot %}{% endcall %}{% endfor %}",
    "ab0",
  ],
  [
    "keeps its slots from the calls inside",
    "{% call card() %}{% call card() %}in{% endcall %}{% slot footer %}{% call card() %}{% slot footer %}2{% endslot %}{% endcall %}{% endslot %}{% endcall %}",
    "[[in]|[|2]]",
  ],
  ["hands its body on", "{% call danger() %}a{% endcall %}", "[!a]"],
  ["hands a slot on", "{% call danger() %}a{% slot note %}n{% endslot %}{% endcall %}", "[!a| n ]"],
  ["hands on its body with the slots", "{% call same() %}a{% slot footer %}f{% endslot %}{% endcall %}", "[a|f]"],
  ["works in Markdown", '{{ markdown("page.md")|trim }}', "<h1>A</h1>\n<p>[<em>b</em>|c]</p>"],
];

const FILES = { ...LIBRARY, ...Object.fromEntries(CASES.map(([, source], index) => [`${index}.html`, source])) };

const compiling = (options, files = FILES) =>
  new Environment({ loader: new DictLoader(files), extensions: [components()], ...options });

describe.each([
  ["Jinja", {}],
  ["Nunjucks", { dialect }],
])("in %s, a component", (_, language) => {
  const environments = [compiling({ ...language, mode: "compile" }), compiling({ ...language, mode: "interpret" })];

  test.each(CASES.map(([title, , output], index) => [title, `${index}.html`, output]))(
    "%s",
    async (_, name, output) => {
      for (const env of environments) {
        expect(env.render(name, DATA)).toBe(output);
        expect(await env.renderAsync(name, { ...DATA })).toBe(output);
      }
      const { errors, warnings } = environments[0].check(name);
      expect([...errors, ...warnings]).toEqual([]);
    },
  );

  test("is precompiled with the templates that call it", async () => {
    const names = CASES.map((_, index) => `${index}.html`);
    const templates = await load(precompile(environments[0], { names }));
    const env = new runtime.Environment({ templates, extensions: [runtime.components()] });
    expect(env.listTemplates()).not.toContain("components/other.html");
    for (const [index, name] of names.entries()) {
      expect(env.render(name, DATA)).toBe(CASES[index][2]);
      expect(await env.renderAsync(name, DATA)).toBe(CASES[index][2]);
    }
  });

  test("waits for promises in a slot, and for the loader", async () => {
    const loader = {
      load: async (name) => LIBRARY[name] && { source: LIBRARY[name] },
      list: () => Object.keys(LIBRARY),
    };
    const source = "{% call card() %}{% slot footer %}{{ late }}{% endslot %}{% endcall %}";
    const output = compiling({ ...language, loader }).renderStringAsync(source, { late: Promise.resolve("x") });
    expect(await output).toBe("[|x]");
  });

  test("that two files define is an error where it is called", () => {
    expect(() => environments[0].renderString("\n{{ twice() }}")).toThrow(
      /:2:4: The component "twice" is defined in components\/more.html and in components\/other.html/,
    );
  });

  test("is private if its name starts with an underscore", () => {
    expect(() => environments[0].renderString("{{ _private() }}")).toThrow(/_private.* undefined/);
  });

  test("carries no data into a later render through an import", () => {
    const source = '{% import "shared.html" as shared %}{{ shared.name }}';
    expect(["a", "b"].map((user) => environments[0].renderString(source, { user }))).toEqual(["a", "b"]);
  });
});

test("an earlier folder wins", () => {
  const macros = (text, ...names) => names.map((name) => `{% macro ${name}() %}${text}{% endmacro %}`).join("");
  const files = { "mine/x.html": macros("mine", "a"), "theme/y.html": macros("theme", "a", "b") };
  const env = compiling({ extensions: [components({ folder: ["./mine/", "theme"] })] }, files);
  expect(env.renderString("{{ a() }} {{ b() }}")).toBe("mine theme");
  expect(() => components({ folder: "../x" })).toThrow('The option "folder" must be');
});

test("a broken file fails only the calls of its own macros", () => {
  const env = compiling({}, { ...LIBRARY, "components/bad.html": "{% macro bad() %}{{ }}{% endmacro %}" });
  expect(env.renderString("{{ who() }}", { user: "a" })).toBe("a");
  expect(() => env.renderString("{{ bad() }}")).toThrow("components/bad.html:1:21");
});

test("components that are added, changed and moved are found", () => {
  const folder = scratch({ "components/a.html": "{% macro a() %}1{% endmacro %}" });
  const env = compiling({ loader: new FileSystemLoader(folder) });
  expect(env.renderString("{{ a() }}")).toBe("1");
  writeFileSync(join(folder, "components/b.html"), "\ufeff{% macro b() %}2{% endmacro %}\r\n");
  expect(env.renderString("{{ b() }}")).toBe("2");
  rmSync(join(folder, "components/a.html"));
  writeFileSync(join(folder, "components/b.html"), "{% macro a() %}three{% endmacro %}");
  expect(env.renderString("{{ a() }}")).toBe("three");
});

test("without autoReload the folder is listed once, and never if no component is called", () => {
  let lists = 0;
  const files = { ...LIBRARY };
  const loader = { load: (name) => files[name] && { source: files[name] }, list: () => ++lists && Object.keys(files) };
  const env = compiling({ loader, autoReload: false });
  env.renderString("{{ f() }}{{ range(2) }}", { f: () => 1 });
  expect(lists).toBe(0);
  const seen = [];
  for (const user of "ab")
    env.renderString(
      "{{ who() }}",
      { user },
      { onLoad: (name) => seen.push(name), onComponent: (name) => seen.push(name) },
    );
  expect([lists, ...seen]).toEqual([1, "who", "components/more.html", "who", "components/more.html"]);
  files["components/new.html"] = "{% macro fresh() %}new{% endmacro %}";
  env.clearCache("components/new.html");
  expect(env.renderString("{{ fresh() }}")).toBe("new");
});

test.each([
  ["{% slot a %}{% endslot %}", 'A slot must stand directly in a "call"'],
  [
    "{% call card() %}{% for x in y %}{% slot a %}{% endslot %}{% endfor %}{% endcall %}",
    "A loop goes inside the slot",
  ],
  ["{% call(x) rows([]) %}{% slot empty %}{{ x }}{% endslot %}{% endcall %}", 'A slot cannot read "x"'],
  ["{{ buton() }}", 'Did you mean "button"?'],
  ["{{ card() }}", "Give the macro a body with {% call %}"],
])("%s is refused", (source, words) => {
  expect(() => compiling().renderString(source)).toThrow(words);
});

test("templates that were written without components keep their meaning", () => {
  const render = (source, data) => compiling().renderString(source, data);
  expect(render("{% macro times() %}{{ slots|join }}{% endmacro %}{{ times() }}", { slots: [9, 10] })).toBe("910");
  const passesBody = "{% macro a() %}{% call caller() %}in{% endcall %}{% endmacro %}";
  expect(render(`${passesBody}{% macro b() %}{% call a() %}({{ caller() }}){% endcall %}{% endmacro %}{{ b() }}`)).toBe(
    "(in)",
  );
});

test("env.variables follows the data into a component, and lists no component", () => {
  const source =
    "{{ who() }}{% call card() %}{% slot footer %}{{ note.text }}{% endslot %}{% endcall %}{{ button(title, id=id) }}";
  const variables = compiling().findVariables(source);
  expect(variables.map(({ path, optional }) => path + (optional ? "?" : ""))).toEqual([
    "id?",
    "note.text",
    "title",
    "user",
  ]);
});
