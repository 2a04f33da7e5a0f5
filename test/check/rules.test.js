import { describe, expect, test } from "vitest";
import { DictLoader, Environment, TemplateSyntaxError } from "../../src/index.js";

const LIBRARY = {
  "base.html": "<title>{% block title %}{% endblock %}</title>{% block content %}{% endblock %}",
  "forms.html": `{% macro field(name, label, kind="text") %}{{ label }}<input name="{{ name }}" type="{{ kind }}">{% endmacro %}
    {% macro hint(text) %}{% if text %}{{ text }}{% endif %}{% endmacro %}
    {% macro any() %}{{ varargs }}{{ kwargs }}{% endmacro %}
    {% macro card() %}{{ caller() }}{% endmacro %}
    {% macro greet() %}{{ user.name }}{% endmacro %}
    {% macro _private() %}{% endmacro %}`,
};

function check(source, { name = "page.html", options, ignore } = {}) {
  return new Environment({ ...options, loader: new DictLoader({ ...LIBRARY, [name]: source }) }).check(name, {
    ignore,
  });
}

/** Each finding as its severity, its code and the text that it marks. */
function marks(source, settings) {
  const { errors, warnings } = check(source, settings);
  return [...errors, ...warnings].map(({ severity, code, line, column, endColumn }) => {
    const text = [...source.split("\n")[line - 1]].slice(column - 1, endColumn - 1).join("");
    return `${severity} ${code} ${text}`;
  });
}

const FIELD = '{% from "forms.html" import field %}';
const FORMS = '{% import "forms.html" as f %}';
const CHILD = '{% extends "base.html" %}';

describe("an error", () => {
  test.each([
    ['{% from "forms.html" import feild %}{{ feild("a") }}', "unknown-import feild", 'Did you mean "field"?'],
    [`${FORMS}{{ f.feild("a") }}`, "unknown-import feild", 'Did you mean "field"?'],
    [`${FORMS}{{ f._private() }}`, "unknown-import _private", "private"],
    [`${FIELD}{{ field("a", lable="A") }}`, "macro-arguments lable", 'Did you mean "label"?'],
    [`${FIELD}{{ field(1, 2, 3, 4) }}`, "macro-arguments field", "name, label, kind"],
    [`${FIELD}{{ field(1, 2, name=3) }}`, "macro-arguments name", "name, label, kind"],
    [`${FIELD}{% call field(1, 2) %}{% endcall %}`, "macro-arguments field", "caller()"],
    [`${CHILD}${FORMS}{% block content %}{{ f.hint(1, 2) }}{% endblock %}`, "macro-arguments f.hint", "text"],
    ['{{ "😀"|truncate(lenght=3) }}', "filter-arguments lenght", 'Did you mean "length"?'],
    ["{{ a is null }}", "unknown-test null", '"none"'],
    ['{{ "a"|upper(1) }}', "filter-arguments upper", "no parameters"],
    ['{{ "a"|replace("a") }}', "filter-arguments replace", "old, new"],
    ['{{ ["a"]|map("replace", "a")|list }}', "filter-arguments replace", "old, new"],
    ["{{ 4 is divisibleby }}", "filter-arguments divisibleby", "num"],
    ['{{ "a"|uper }}', "unknown-filter uper", 'Did you mean "upper"?'],
    ['{{ "a"|slugify }}', "unknown-filter slugify", "extras"],
    ["{{ 1 is evn }}", "unknown-test evn", 'Did you mean "even"?'],
    ['{% extends "page.html" %}', 'extends-cycle "page.html"', "another parent"],
  ])("%s", (source, mark, hint) => {
    expect(marks(source)).toEqual([`error ${mark}`]);
    expect(check(source).errors[0].hint).toContain(hint);
    const env = new Environment({ loader: new DictLoader({ ...LIBRARY, "page.html": source }) });
    expect(() => env.render("page.html")).toThrow();
  });

  test("is reported for every broken tag, beside the other findings", () => {
    const { errors } = check("{{ a b }}\n{% fro x in y %}\n{% if %}{{ x|uper }}{% endif %}\n{{ 1 + }}");
    expect(errors.map(({ line, code }) => `${line} ${code}`)).toEqual([
      "1 syntax",
      "2 syntax",
      "3 syntax",
      "3 unknown-filter",
      "4 syntax",
    ]);
    expect(errors[0]).toBeInstanceOf(TemplateSyntaxError);
  });
});

describe("a warning", () => {
  test.each([
    [`${CHILD}{% block contnet %}{% endblock %}`, "unknown-block contnet", 'Did you mean "content"?'],
    [`${CHILD} <p>lost</p> {% block content %}{% endblock %}`, "output-outside-block <p>lost</p>", "block"],
    ["{% block a %}{{ super() }}{% endblock %}", "no-super super", "parent"],
    [`${FIELD}{{ field("a") }}`, "missing-argument field", '"label"'],
    [`${FORMS}{{ f.card() }}`, "missing-argument f.card", "{% call %}"],
    ["{% set n = 0 %}{% for x in xs %}{% set n = n + x %}{% endfor %}{{ n }}", "set-in-loop n", "namespace"],
    [`${FORMS}{{ f.greet() }}`, 'import-without-context "forms.html"', "with context"],
    [`${CHILD}{% block title %}{{ super }}{% endblock %}`, "not-called super", "super()"],
    ["{% macro m() %}{{ caller }}{% endmacro %}", "not-called caller", "caller()"],
    [`${FORMS}{{ f.hint }}`, "not-called f.hint", "f.hint()"],
    [`${CHILD}{% block title %}{{ parent() }}{% endblock %}`, "foreign-name parent", "super()"],
    ["{% include base.html %}", "foreign-name base.html", '"base.html"'],
    ["{% import forms.html as f %}", "foreign-name forms.html", '"forms.html"'],
    ["{{ items.length }}", "foreign-name length", "|length"],
    ["{% if a == null %}{% endif %}", "foreign-name null", "none"],
    ["{% for x in xs %}{{ forloop.counter }}{% endfor %}", "foreign-name forloop", "loop.index"],
    ["{{ len(xs) }}", "foreign-name len", "|length"],
    ["{{ name.toUpperCase() }}", "foreign-name toUpperCase", "|upper"],
    ["{% for x in xs %}{{ loop.indx }}{% endfor %}", "undefined-key indx", 'Did you mean "index"?'],
    ['{% include "bse.html" %}', 'missing-template "bse.html"', 'Did you mean "base.html"?'],
    ["{% markdown %}`{#a[@]}` and `#}`{% endmarkdown %}", "lost-in-code {#", "jinjaInCode"],
  ])("%s", (source, mark, hint) => {
    expect(marks(source)).toEqual([`warning ${mark}`]);
    expect(check(source).warnings[0].hint).toContain(hint);
  });
});

test("text lost in code gets its advice once", () => {
  const [{ hint }] = check("`{#a}` and `#}`", { name: "a.md" }).warnings;
  expect(hint.match(/jinjaInCode/g)).toHaveLength(1);
});

test("a broken tag in Markdown gets the advice on code once, and only in code", () => {
  const { errors } = check("`{{ a b }}`\n\n{{ a b }}", { name: "a.md" });
  expect(errors.map(({ hint }) => hint?.match(/Braces count/g)?.length)).toEqual([1, undefined]);
});

describe("nothing is said of", () => {
  test.each([
    "{% extends layout %}{% block anything %}{% endblock %}",
    "{% from name import anything %}{{ anything(1, 2) }}",
    `${CHILD}{% block content %}{% block inner %}{% endblock %}{% endblock %}`,
    `${CHILD}{% block shared %}a{% endblock %}{% block content %}{{ self.shared() }}{% endblock %}`,
    `${CHILD}<!-- a note -->{% set a %}text{% endset %}{% macro m() %}text{% endmacro %}`,
    `{% if full %}${CHILD}{% endif %}alone{% block other %}{% endblock %}`,
    `${FORMS}{{ f.hint() }}{{ f.any(1, 2, a=3) }}{% call f.card() %}{% endcall %}`,
    `${FIELD}{{ field(*args) }}{{ field(**options) }}`,
    `${FIELD}{% if other %}{% set field = other %}{% endif %}{{ field(1, 2, 3, 4) }}`,
    `${FORMS}{% if f.extra is defined %}{{ f.extra() }}{% endif %}`,
    '{% import "forms.html" as f with context %}{{ f.greet() }}',
    "{% set ns = namespace(n=0) %}{% for x in xs %}{% set ns.n = x %}{% endfor %}{{ ns.n }}",
    "{% for x in xs %}{% set n = x %}{{ n }}{% endfor %}{% for x in xs %}{% set n = x %}{{ n }}{% endfor %}",
    "{{ song.title }} {{ song.length }}{% for x in xs %}{{ loop.length }}{% endfor %}",
    "{% include widget.template %}{{ caller }}{% macro m(caller=1) %}{{ caller }}{% endmacro %}{{ m.name }}",
    "{% set null = none %}{{ null }}",
    '{% if "slugify" is filter %}{{ a|slugify }}{% endif %}',
    '{% include "none.html" ignore missing %}{% include ["none.html", "base.html"] %}',
    "{% markdown %}`{{ version }}`{% endmarkdown %}",
  ])("%s", (source) => expect(marks(source)).toEqual([]));

  test("what the environment itself defines or replaces", () => {
    const env = new Environment({
      loader: new DictLoader({ ...LIBRARY, a: `${FORMS}{{ f.greet()|upper(1, 2) }}{{ len(null) }}` }),
    });
    env.addFilter("upper", (text) => text);
    for (const name of ["user", "len", "null"]) env.addGlobal(name, () => 1);
    expect(env.check("a")).toMatchObject({ errors: [], warnings: [] });
  });
});

describe("a finding is silenced", () => {
  test.each([
    ["{{ a.length }} {# burin-ignore #}\n{{ null }}", ["warning foreign-name null"]],
    ["{# burin-ignore foreign-name -- a song #}\n{{ a.length }}\n{{ null }}", ["warning foreign-name null"]],
    ["{{ a.length }}\n{{ a|uper }}\n{#- burin-ignore-file foreign-name, unknown-filter -#}", []],
    ["{{ null }}{# burin-ignore set-in-loop #}", ["warning foreign-name null"]],
    ["{{ null }}{% raw %}{# burin-ignore #}{% endraw %}", ["warning foreign-name null"]],
    ["{# burin-ignore foriegn-name #}", ["warning unknown-code foriegn-name"]],
  ])("by a comment: %j", (source, left) => expect(marks(source)).toEqual(left));

  test("in the environment's own delimiters", () => {
    const options = { commentStartString: "<#", commentEndString: "#>" };
    expect(marks("{{ null }}<# burin-ignore #>", { options })).toEqual([]);
  });

  test("by the option ignore, which refuses an unknown code", () => {
    expect(marks("{{ null }}", { ignore: ["foreign-name"] })).toEqual([]);
    expect(() => check("", { ignore: ["foreign"] })).toThrow('unknown code "foreign"');
  });
});
